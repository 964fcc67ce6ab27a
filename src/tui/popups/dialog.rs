//! A question with a few answers, each on a key.

use std::time::{Duration, Instant};

use ratatui::layout::Rect;

use crate::tui::layout::middle;
use crate::tui::list::List;
use crate::tui::paint::{self, KEY, Look, PLAIN, Painter, span};

const WIDTH: u16 = 64;

/// A letter this soon after one that was no answer is part of the same text.
const TYPING: Duration = Duration::from_secs(1);

/// `T` says what each answer does.
pub(in crate::tui) struct Dialog<T> {
    title: &'static str,
    text: String,
    choices: Vec<(char, String, T)>,
    pub(in crate::tui) list: List,
    area: Rect,
    stray_letter: Option<Instant>,
}

impl<T> Dialog<T> {
    pub(in crate::tui) fn new(title: &'static str, text: String) -> Self {
        Self { title, text, choices: Vec::new(), list: List::default(), area: Rect::ZERO, stray_letter: None }
    }

    /// The first is the one that Enter takes, so it must lose nothing.
    pub(in crate::tui) fn choice(mut self, key: char, label: impl Into<String>, choice: T) -> Self {
        self.choices.push((key, label.into(), choice));
        self.list = List::new(self.choices.len(), |_| String::new());
        self
    }

    /// Selects the answer on a key, and tells whether there is one. Someone who is still typing
    /// has not seen the question, and chooses nothing.
    pub(in crate::tui) fn press(&mut self, key: char) -> bool {
        let found = self.choices.iter().position(|choice| choice.0 == key.to_ascii_lowercase());
        let found = found.filter(|_| self.stray_letter.is_none_or(|typed| typed.elapsed() >= TYPING));
        self.stray_letter = found.is_none().then(Instant::now);
        found.map(|index| self.list.select(index)).is_some()
    }

    pub(in crate::tui) fn into_choice(self) -> Option<T> {
        Some(self.choices.into_iter().nth(self.list.selected()?)?.2)
    }

    pub(in crate::tui) fn sync(&mut self, body: Rect, look: Look) {
        let lines = look.wrap(&self.text, WIDTH.min(body.width).saturating_sub(4)).len();
        self.area = middle(body, WIDTH.into(), lines + self.choices.len() + 3);
        let inner = paint::inside(self.area);
        self.list.sync(paint::below(inner, usize::from(inner.height).saturating_sub(self.choices.len())));
    }

    pub(in crate::tui) fn render(&self, painter: &mut Painter<'_>) {
        painter.frame(self.area, self.title, &[], true);
        let inner = paint::padded(self.area);
        let height = inner.height.saturating_sub(self.choices.len() as u16);
        painter.paragraph(Rect { height, ..inner }, &self.text, PLAIN);
        self.list.render(painter, self.area, true, |painter, row, index| {
            let (key, label, _) = &self.choices[index];
            painter.line(row, &[span(format!(" {key}  "), KEY), span(label, PLAIN)]);
        });
    }
}
