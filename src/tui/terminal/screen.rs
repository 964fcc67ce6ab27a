//! Sending a frame as its difference from the one before.
//!
//! ratatui's backend spells even the basic colours as 256-colour codes, and writes on every frame
//! whether or not anything changed. This one uses the sixteen-colour codes, and short moves.

use std::fmt::Write;

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::Position;
use ratatui::style::{Color, Modifier};

use crate::text;
use crate::tui::paint::COLOURS;

/// What the terminal shows now.
#[derive(Debug, Default)]
pub(in crate::tui) struct ScreenWriter {
    shown: Buffer,
    cursor: Option<Position>,
}

impl ScreenWriter {
    /// The codes that turn the screen into `frame`: none at all if it is the same.
    pub(in crate::tui) fn update(&mut self, frame: Buffer, cursor: Option<Position>) -> String {
        let mut out = String::new();
        if self.shown.area != frame.area {
            out.push_str("\x1b[0m\x1b[?25l\x1b[2J");
            *self = Self { shown: Buffer::empty(frame.area), cursor: None };
        }
        self.erase_unsure_rows(&frame, &mut out);
        let plain = pen(&Cell::EMPTY);
        let (mut at, mut held) = (None, plain);
        for (x, y, cell) in self.shown.diff(&frame) {
            go(&mut out, at, Position { x, y });
            if pen(cell) != held {
                held = pen(cell);
                change_pen(&mut out, held);
            }
            let symbol = if cell.symbol().chars().any(text::is_control) { "?" } else { cell.symbol() };
            out.push_str(symbol);
            // Terminals disagree on the width of anything but a single narrow character.
            at = (symbol.chars().count() == 1 && text::width(symbol) == 1).then_some(Position { x: x + 1, y });
        }
        if held != plain {
            change_pen(&mut out, plain);
        }
        if let Some(place) = cursor.filter(|_| !out.is_empty() || cursor != self.cursor) {
            go(&mut out, None, place);
        }
        if cursor.is_some() != self.cursor.is_some() {
            out.push_str(if cursor.is_some() { "\x1b[?25h" } else { "\x1b[?25l" });
        }
        *self = Self { shown: frame, cursor };
        out
    }

    /// A terminal may spread a cluster, as of Devanagari, over more cells than were meant for it, so
    /// a row that had one is written afresh when it changes.
    fn erase_unsure_rows(&mut self, frame: &Buffer, out: &mut String) {
        let width = usize::from(frame.area.width.max(1));
        for (y, (old, new)) in (0..).zip(self.shown.content.chunks_mut(width).zip(frame.content.chunks(width))) {
            if old.iter().any(|cell| cell.symbol().chars().nth(1).is_some()) && old != new {
                go(out, None, Position { x: 0, y });
                out.push_str("\x1b[2K");
                old.fill(Cell::EMPTY);
            }
        }
    }
}

type Pen = (Color, Color, Modifier);

fn pen(cell: &Cell) -> Pen {
    (cell.fg, cell.bg, cell.modifier)
}

fn go(out: &mut String, from: Option<Position>, to: Position) {
    let _ = match from {
        Some(from) if from == to => Ok(()),
        Some(from) if from.y == to.y && from.x + 1 == to.x => write!(out, "\x1b[C"),
        Some(from) if from.y == to.y && from.x < to.x => write!(out, "\x1b[{}C", to.x - from.x),
        _ => write!(out, "\x1b[{};{}H", to.y + 1, to.x + 1),
    };
}

fn change_pen(out: &mut String, (foreground, background, modifier): Pen) {
    use Modifier as M;
    let modifiers =
        [(M::BOLD, 1), (M::DIM, 2), (M::ITALIC, 3), (M::UNDERLINED, 4), (M::REVERSED, 7), (M::CROSSED_OUT, 9)];
    let codes = modifiers.into_iter().filter(|&(wanted, _)| modifier.contains(wanted)).map(|(_, code)| code);
    out.push_str("\x1b[0");
    for code in codes.chain(colour_code(foreground)).chain(colour_code(background).map(|code| code + 10)) {
        let _ = write!(out, ";{code}");
    }
    out.push('m');
}

fn colour_code(colour: Color) -> Option<usize> {
    let number = COLOURS.iter().position(|&known| known == colour)?;
    Some(if number < 8 { 30 + number } else { 90 + number - 8 })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_changed_row_with_a_cluster_is_erased() {
        let mut screen = ScreenWriter::default();
        screen.update(Buffer::with_lines(["हिन्दी 1", "हिन्दी 1", "plain 1 "]), None);
        let out = screen.update(Buffer::with_lines(["हिन्दी 1", "हिन्दी 2", "plain 2 "]), None);
        assert!(out.starts_with("\x1b[2;1H\x1b[2K") && out.matches("\x1b[2K").count() == 1, "{out:?}");
    }
}
