//! One line of typed text.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use ratatui::layout::Rect;
use ratatui_textarea::{CursorMove, TextArea};

use super::paint::{KEY, PLAIN, Painter, after, span};
use crate::text;

/// In bytes: the text area counts columns in 16 bits.
const LONGEST: usize = 16_000;

#[derive(Debug, Default)]
pub(super) struct LineInput(Box<TextArea<'static>>);

impl LineInput {
    /// With the cursor between the two parts.
    pub(super) fn new(before: &str, after: &str) -> Self {
        let mut field = Self::default();
        field.paste(after);
        field.0.move_cursor(CursorMove::Head);
        field.paste(before);
        field
    }

    pub(super) fn text(&self) -> &str {
        &self.0.lines()[0]
    }

    /// The text before and after the cursor.
    pub(super) fn halves(&self) -> (&str, &str) {
        let text = self.text();
        text.split_at(text.char_indices().nth(self.0.cursor().1).map_or(text.len(), |(at, _)| at))
    }

    /// Types a character, or edits with the keys of a shell.
    pub(super) fn press(&mut self, key: KeyEvent) {
        match (key.code, key.modifiers) {
            (KeyCode::Char('u'), KeyModifiers::CONTROL) => drop(self.0.delete_line_by_head()),
            (KeyCode::Char('m'), KeyModifiers::CONTROL) | (KeyCode::Enter | KeyCode::Tab, _) => {}
            (KeyCode::Char(character), KeyModifiers::NONE | KeyModifiers::SHIFT) => self.paste(&character.to_string()),
            (KeyCode::Char('y'), KeyModifiers::CONTROL) => self.paste(&self.0.yank_text()),
            _ => drop(self.0.input(KeyEvent::new(key.code, key.modifiers - KeyModifiers::SHIFT))),
        }
    }

    /// Line ends and other control codes become spaces, so that a paste never submits itself.
    pub(super) fn paste(&mut self, pasted: &str) {
        let mut line = pasted.trim_end_matches(['\r', '\n']).replace(text::is_control, " ");
        let room = LONGEST.saturating_sub(self.text().len()).min(line.len());
        line.truncate((0..=room).rfind(|&end| line.is_char_boundary(end)).unwrap_or(0));
        self.0.insert_str(line);
    }

    /// Draws the line after a sign such as `:`, scrolled so that the cursor is in view.
    pub(super) fn render(&self, painter: &mut Painter<'_>, area: Rect, sign: &str) {
        let area = after(area, painter.clipped(area, &[span(sign, KEY)]));
        let (before, rest) = self.halves();
        let before = painter.look.text(before);
        let mut room = usize::from(area.width.saturating_sub(1));
        let too_far = |&(_, letter): &(usize, char)| {
            room.checked_sub(text::width(letter.encode_utf8(&mut [0; 4]))).map(|left| room = left).is_none()
        };
        let start = before.char_indices().rev().find(too_far).map_or(0, |(at, letter)| at + letter.len_utf8());
        let cursor = after(area, painter.clipped(area, &[span(&before[start..], PLAIN)]));
        painter.clipped(cursor, &[span(rest, PLAIN)]);
        painter.cursor = Some(cursor.as_position());
    }
}
