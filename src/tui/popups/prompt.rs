//! The line for queries and commands, with completion and history.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use ratatui::layout::Rect;

use crate::graph::Graph;
use crate::query::catalogue;
use crate::text;
use crate::tui::command::{Command, Verb};
use crate::tui::completion::{self, Completions};
use crate::tui::keymap::Turn;
use crate::tui::layout::{Bars, cut_bottom};
use crate::tui::line_input::LineInput;
use crate::tui::paint::{self, FAINT, PLAIN, Painter, span};
use crate::tui::same::Same;
use crate::tui::task::Task;

pub(in crate::tui) struct Prompt {
    pub(in crate::tui) field: LineInput,
    /// By the text before the cursor.
    pub(in crate::tui) completions: Task<String, Completions>,
    /// While Tab goes through the candidates: the one in the line, and the line that it made.
    cycling: Option<(usize, String)>,
    /// Whether a completion has just ended in a space.
    spaced: bool,
    /// Whether the command's argument is only a suggestion, which typing replaces.
    suggested: bool,
    /// While the arrows go through the history: the entry, and what had been typed.
    recalled: Option<(usize, String)>,
}

impl Prompt {
    pub(in crate::tui) fn new(typed: &str) -> Self {
        Self {
            field: LineInput::new(typed, ""),
            completions: Task::new("completing"),
            cycling: None,
            spaced: false,
            suggested: false,
            recalled: None,
        }
    }

    /// A command with an argument that is ready to accept, edit or type over.
    pub(in crate::tui) fn suggesting(line: &str) -> Self {
        Self { suggested: true, ..Self::new(line) }
    }

    /// The command in the line, if it holds one.
    pub(in crate::tui) fn verb(&self) -> Option<Verb> {
        Some(Command::parse(self.field.text())?.ok()?.verb)
    }

    pub(in crate::tui) fn sync(&mut self, graph: Option<&Same<Graph>>) {
        let typed = self.field.halves().0.to_owned();
        self.cycling.take_if(|(_, made)| *made != typed);
        if self.cycling.is_none() {
            let graph = graph.cloned();
            self.completions
                .want(typed.clone(), move |worker| completion::complete(&typed, graph.as_deref(), &worker.control));
        }
    }

    /// A completed word brings its own space, so one that is typed out of habit only accepts it.
    pub(in crate::tui) fn press(&mut self, key: KeyEvent) {
        self.cycling = None;
        let is_typing = matches!(key.code, KeyCode::Char(_)) && KeyModifiers::SHIFT.contains(key.modifiers);
        if std::mem::take(&mut self.suggested) && is_typing {
            self.field = LineInput::new(self.field.text().split_inclusive(' ').next().unwrap_or_default(), "");
        }
        if !(std::mem::take(&mut self.spaced) && key.code == KeyCode::Char(' ')) {
            self.field.press(key);
        }
    }

    pub(in crate::tui) fn complete(&mut self, turn: Turn) {
        let Some(Completions { stem, candidates }) = self.completions.current() else { return };
        let index = match self.cycling {
            Some((index, _)) => turn.around(index, candidates.len()),
            None if turn == Turn::Back => candidates.len().saturating_sub(1),
            None => 0,
        };
        if let Some(candidate) = candidates.get(index) {
            self.field = LineInput::new(&format!("{stem}{}", candidate.text), self.field.halves().1);
            self.spaced = candidate.text.ends_with(' ');
            self.cycling = (candidates.len() > 1).then(|| (index, self.field.halves().0.to_owned()));
        }
    }

    /// Goes through the earlier lines that start with what was typed.
    pub(in crate::tui) fn recall(&mut self, turn: Turn, history: &[String]) {
        let recalled = self.recalled.take().filter(|(index, _)| history[*index] == self.field.text());
        let (now, typed) = recalled.unwrap_or_else(|| (history.len(), self.field.text().to_owned()));
        let suits = |&index: &usize| history[index].starts_with(&typed) && history[index] != self.field.text();
        let found = match turn {
            Turn::Back => (0..now).rfind(suits).or((now < history.len()).then_some(now)),
            Turn::Forward => (now + 1..history.len()).find(suits),
        };
        self.field = LineInput::new(found.map_or(&typed, |index| &history[index]), "");
        self.recalled = found.map(|index| (index, typed));
    }

    pub(in crate::tui) fn render(&self, painter: &mut Painter<'_>, bars: Bars, with_candidates: bool) {
        const MOST_ROWS: usize = 7;
        self.field.render(painter, bars.query, " :");
        let Some(Completions { stem, candidates }) = self.completions.latest() else { return };
        if candidates.is_empty() || !with_candidates {
            return;
        }
        let usage = stem.split(' ').next().and_then(catalogue::find).map(|entry| entry.usage());
        let look = painter.look;
        let names = candidates.iter().map(|candidate| text::width(&look.text(&candidate.text))).max().unwrap_or(0);
        let meanings = candidates.iter().map(|candidate| text::width(&candidate.meaning)).max().unwrap_or(0);
        let width = (names + meanings + 6).max(usage.as_ref().map_or(12, |usage| usage.len() + 4));
        let area = cut_bottom(bars.body, candidates.len().min(MOST_ROWS) as u16 + 2).1;
        let area = Rect { width: width.min(area.width.into()) as u16, ..area };
        painter.frame(area, usage.as_deref().unwrap_or("Tab completes"), &[], false);
        let (inner, chosen) = (paint::inside(area), self.cycling.as_ref().map(|&(index, _)| index));
        let top = chosen.map_or(0, |index| (index + 1).saturating_sub(inner.height.into()));
        for (index, candidate) in candidates.iter().enumerate().skip(top).take(inner.height.into()) {
            let row = paint::row(inner, index - top);
            painter.line(row, &[span(" ", PLAIN), span(&candidate.text, PLAIN)]);
            painter.line(paint::after(row, names + 3), &[span(&candidate.meaning, FAINT)]);
            if chosen == Some(index) {
                painter.select(row);
            }
        }
        painter.scrollbar(area, top, inner.height.into(), candidates.len());
    }
}
