//! The text editor. `ratatui-textarea` holds the text, the cursor and the history.

use std::hash::BuildHasher;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use ratatui::layout::Rect;
use ratatui_textarea::{CursorMove, DataCursor, TextArea};
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::text::diagnostic::Diagnostic;
use crate::tui::completion::Completions;
use crate::tui::document::text;
use crate::tui::keymap::{Move, Turn};

pub(super) struct Cycle {
    pub(super) completions: Completions,
    /// The candidate that is in the text.
    pub(super) index: usize,
    /// The revision and the cursor that it left. Any other ends the cycle.
    pub(super) left_at: (u64, (usize, usize)),
}

pub(in crate::tui) struct Editor {
    pub(super) text: TextArea<'static>,
    /// Grows with every change.
    pub(super) revision: u64,
    /// Hashes of the texts at which undo and redo stop, so that they take a word at a time.
    pub(super) stops: FxHashSet<u64>,
    /// Where the last edit left the cursor, if it was inside a word.
    pub(super) mid_word: Option<DataCursor>,
    /// While Tab goes through candidates.
    pub(super) cycle: Option<Cycle>,
    /// The first line and column in view, and where the lines go.
    pub(super) top: usize,
    pub(super) left: usize,
    pub(super) area: Rect,
}

impl Editor {
    pub(in crate::tui) fn new(lines: Vec<String>) -> Self {
        let mut text = TextArea::new(lines);
        text.set_max_histories(100_000);
        let stops = FxHashSet::default();
        Self { text, revision: 0, stops, mid_word: None, cycle: None, top: 0, left: 0, area: Rect::ZERO }
    }

    /// With other lines, in a change that can be undone.
    pub(in crate::tui) fn replaced(mut self, lines: Vec<String>) -> Self {
        if lines != self.lines() {
            let DataCursor(row, column) = self.text.cursor();
            self.edit(|text| {
                text.select_all();
                text.insert_str(lines.join("\n"))
            });
            self.jump(row, column);
        }
        self
    }

    pub(in crate::tui) fn lines(&self) -> &[String] {
        self.text.lines()
    }

    pub(in crate::tui) fn revision(&self) -> u64 {
        self.revision
    }

    /// The line and the character in it, both from 0.
    pub(in crate::tui) fn cursor(&self) -> (usize, usize) {
        let DataCursor(row, column) = self.text.cursor();
        (row, column)
    }

    fn hash(&self) -> u64 {
        FxBuildHasher.hash_one(self.lines())
    }

    /// A change that is undone as a whole.
    pub(super) fn edit(&mut self, change: impl FnOnce(&mut TextArea<'static>) -> bool) {
        self.mid_word = None;
        self.stops.insert(self.hash());
        self.revision += u64::from(change(&mut self.text));
        self.stops.insert(self.hash());
    }

    /// Types, or moves and deletes with the text area's own keys.
    pub(in crate::tui) fn press(&mut self, key: KeyEvent) {
        let control = key.modifiers.contains(KeyModifiers::CONTROL);
        match key.code {
            KeyCode::PageUp => self.step(Move::PageUp),
            KeyCode::PageDown => self.step(Move::PageDown),
            KeyCode::Home if control => self.jump(0, 0),
            KeyCode::End if control => self.jump(usize::MAX, usize::MAX),
            KeyCode::Char(_) | KeyCode::Tab
                if !control && self.lines()[self.cursor().0].len() >= text::LONGEST_LINE => {}
            KeyCode::Enter if self.lines().len() >= text::MOST_LINES + 1000 => {}
            code => {
                let before = (self.mid_word != Some(self.text.cursor())).then(|| self.hash());
                if self.text.input(key) {
                    self.revision += 1;
                    self.stops.extend(before);
                    let in_word = matches!(code, KeyCode::Backspace | KeyCode::Char('!'..)) && !control;
                    self.mid_word = in_word.then(|| self.text.cursor());
                }
            }
        }
    }

    /// Tells whether there was room for it.
    pub(in crate::tui) fn paste(&mut self, pasted: &str) -> bool {
        let added = text::lines(pasted);
        let fits = text::fits(&[self.lines(), &added].concat());
        if fits {
            self.edit(|text| text.insert_str(added.join("\n")));
        }
        fits
    }

    /// Adds a line at the end, and leaves the cursor where it is.
    pub(in crate::tui) fn append(&mut self, line: &str) {
        let (row, column) = self.cursor();
        let start = if self.lines().last().is_some_and(String::is_empty) { "" } else { "\n" };
        self.jump(usize::MAX, usize::MAX);
        self.edit(|text| text.insert_str(format!("{start}{line}\n")));
        self.jump(row, column);
    }

    /// Undoes or redoes, and tells whether there was anything.
    pub(in crate::tui) fn travel(&mut self, turn: Turn) -> bool {
        let before = self.revision;
        self.mid_word = None;
        self.stops.insert(self.hash());
        while if turn == Turn::Back { self.text.undo() } else { self.text.redo() } {
            self.revision += 1;
            if self.stops.contains(&self.hash()) {
                break;
            }
        }
        self.revision != before
    }

    pub(in crate::tui) fn is_selecting(&self) -> bool {
        self.text.is_selecting()
    }

    pub(in crate::tui) fn copy(&mut self) -> Option<String> {
        self.is_selecting().then(|| {
            self.text.copy();
            self.text.yank_text()
        })
    }

    pub(in crate::tui) fn cut(&mut self) {
        if !self.is_selecting() {
            let row = self.cursor().0;
            self.jump(row, 0);
            self.text.start_selection();
            self.text.move_cursor(if row + 1 < self.lines().len() { CursorMove::Down } else { CursorMove::End });
        }
        self.edit(TextArea::cut);
    }

    pub(in crate::tui) fn paste_cut(&mut self) -> bool {
        self.paste(&self.text.yank_text())
    }

    /// Goes as near to a line and a character as the text allows.
    pub(in crate::tui) fn jump(&mut self, row: usize, column: usize) {
        self.text.cancel_selection();
        self.reach(row, column);
    }

    /// Like `jump`, but a selection grows.
    pub(super) fn reach(&mut self, row: usize, column: usize) {
        let [row, column] = [row, column].map(|place| u16::try_from(place).unwrap_or(u16::MAX));
        self.text.move_cursor(CursorMove::Jump(row, column));
    }

    pub(in crate::tui) fn step(&mut self, direction: Move) {
        let ((row, column), page) = (self.cursor(), usize::from(self.area.height.max(1)));
        self.top = direction.applied(self.top, page, self.lines().len().saturating_sub(page) + 1);
        self.jump(direction.applied(row, page, self.lines().len()), column);
    }

    /// Marks every match of `sought`, in any letter case.
    pub(in crate::tui) fn seek(&mut self, sought: &str) {
        let literal: String = sought.chars().map(|letter| format!("\\x{{{:x}}}", u32::from(letter))).collect();
        let pattern = if sought.is_empty() { String::new() } else { format!("(?i){literal}") };
        if self.text.set_search_pattern(pattern).is_err() {
            self.seek("");
        }
    }

    /// Goes to the next match, which may be the one at the cursor if `here`. Tells whether there is one.
    pub(in crate::tui) fn find(&mut self, turn: Turn, here: bool) -> bool {
        self.text.cancel_selection();
        if turn == Turn::Forward { self.text.search_forward(here) } else { self.text.search_back(here) }
    }

    pub(in crate::tui) fn go_to_error(&mut self, error: &Diagnostic) {
        self.jump(error.line.saturating_sub(1), error.column.saturating_sub(1));
    }

    pub(in crate::tui) fn next_error(&mut self, errors: &[Diagnostic]) {
        let (row, column) = self.cursor();
        let later = errors.iter().find(|error| (error.line, error.column) > (row + 1, column + 1));
        later.or(errors.first()).into_iter().for_each(|error| self.go_to_error(error));
    }
}
