//! Keys in, screen rows out: the whole explorer but for the terminal.

mod answer_first;
mod asking;
mod attributes;
mod drawing;
mod editing;
mod manual;
mod random;
mod rankings;
mod reading;
mod streets;

use std::time::{Duration, Instant};

use crossterm::event::Event;
use ratatui::buffer::Buffer;
use ratatui::style::Modifier;

use super::app::App;
use super::document::Source;
use super::paint::Look;
use super::terminal::Decoder;
use crate::formats::LoadOptions;

const ESC: &str = "\x1b";

/// The cheapest way from s to t costs 7. The odd one goes round a blossom, and costs 14.
const BLOSSOM: &str =
    "s -- base 1\nbase -- up 3\nup -- over 3\nover -- join 3\nbase -- down 1\ndown -- join 1\njoin -- t 4\n";

struct Explorer {
    app: App,
}

/// Runs a test in a small window and in a large one.
fn at_both_sizes(text: &str, test: impl Fn(&mut Explorer)) {
    for size in [(80, 24), (160, 50)] {
        test(&mut Explorer::new(Source::memory("test.graph", text), size, None));
    }
}

impl Explorer {
    fn new(source: Source, size: (u16, u16), state: Option<&std::path::Path>) -> Self {
        Self::reading(source, LoadOptions::default(), size, state)
    }

    fn reading(
        source: Source,
        options: LoadOptions,
        (width, height): (u16, u16),
        state: Option<&std::path::Path>,
    ) -> Self {
        let look = Look { ascii: false, colour: true };
        let mut explorer = Self { app: App::new(Some(source), options, look, state) };
        explorer.app.handle(Event::Resize(width, height));
        explorer.settle();
        explorer
    }

    /// Sends what a terminal would, without waiting for anything.
    fn send(&mut self, keys: &str) -> &mut Self {
        let (mut decoder, mut events) = (Decoder::default(), Vec::new());
        decoder.feed(keys.as_bytes(), &mut events);
        decoder.give_up(&mut events);
        for event in events {
            self.app.handle(event);
        }
        self
    }

    /// Like a user who waits for the screen after each key.
    fn press(&mut self, keys: &str) -> &mut Self {
        if keys.contains(ESC) {
            self.send(keys).settle();
        } else {
            keys.chars().for_each(|key| self.send(&key.to_string()).settle());
        }
        self
    }

    fn until(&mut self, done: impl Fn(&mut Self) -> bool) {
        let started = Instant::now();
        loop {
            self.app.advance();
            if done(self) {
                return;
            }
            assert!(started.elapsed() < Duration::from_secs(60), "it hangs:\n{}", self.screen());
            std::thread::sleep(Duration::from_micros(200));
        }
    }

    fn settle(&mut self) {
        self.until(|explorer| explorer.app.activities().is_empty());
    }

    fn frame(&self) -> Buffer {
        let mut frame = Buffer::empty(self.app.area());
        self.app.render(&mut frame);
        frame
    }

    fn screen(&self) -> String {
        let frame = self.frame();
        let rows = frame.content.chunks(frame.area.width.into());
        rows.map(|row| row.iter().map(|cell| cell.symbol()).collect::<String>() + "\n").collect()
    }

    /// The text in reverse video.
    fn highlighted(&self) -> String {
        self.frame()
            .content
            .iter()
            .filter(|cell| cell.modifier.contains(Modifier::REVERSED))
            .map(|cell| cell.symbol())
            .collect()
    }

    /// Runs of spaces count as one.
    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Self {
        assert!(squeezed(&self.screen()).contains(text), "no `{text}` in\n{}", self.screen());
        self
    }

    #[track_caller]
    fn hides(&mut self, text: &str) -> &mut Self {
        assert!(!squeezed(&self.screen()).contains(text), "`{text}` in\n{}", self.screen());
        self
    }

    /// The column and the row at which a text first stands, from 1.
    #[track_caller]
    fn place(&self, text: &str) -> (usize, usize) {
        let screen = self.screen();
        let found = screen
            .lines()
            .enumerate()
            .find_map(|(row, line)| Some((line[..line.find(text)?].chars().count() + 1, row + 1)));
        found.unwrap_or_else(|| panic!("no `{text}` in\n{screen}"))
    }

    #[track_caller]
    fn click(&mut self, text: &str) -> &mut Self {
        let (column, row) = self.place(text);
        self.press(&format!("\x1b[<0;{column};{row}M"))
    }
}

fn squeezed(screen: &str) -> String {
    screen.split(' ').filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}
