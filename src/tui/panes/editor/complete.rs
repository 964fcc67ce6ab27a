//! Tab in the editor.

use crossterm::event::KeyCode;
use ratatui_textarea::TextArea;

use super::state::{Cycle, Editor};
use crate::graph::Graph;
use crate::tui::completion::{Candidate, Completions, complete_statement};

impl Editor {
    /// Completes the word before the cursor, or takes the next candidate. Gives what there is to tell.
    pub(in crate::tui) fn complete(&mut self, graph: &Graph) -> Option<String> {
        const MOST_NAMED: usize = 4;
        let (row, column): (usize, usize) = self.cursor();
        let (completions, index): (Completions, usize) = match self.cycle.take() {
            Some(cycle) if cycle.left_at == (self.revision, (row, column)) => {
                let next: usize = (cycle.index + 1) % cycle.completions.candidates.len();
                (cycle.completions, next)
            }
            _ => {
                let typed: String = self.lines()[row].chars().take(column).collect();
                let Some(completions) =
                    complete_statement(&typed, graph).filter(|_: &Completions| !self.is_selecting())
                else {
                    self.press(KeyCode::Tab.into());
                    return None;
                };
                (completions, 0)
            }
        };
        let Some(candidate) = completions.candidates.get(index) else { return Some("nothing starts so".to_owned()) };
        self.jump(row, completions.stem.chars().count());
        self.edit(|text: &mut TextArea<'static>| {
            text.start_selection();
            text.move_cursor(ratatui_textarea::CursorMove::Jump(row as u16, column as u16));
            text.insert_str(&candidate.text)
        });
        let (before, after): (&[Candidate], &[Candidate]) = completions.candidates.split_at(index);
        let others = after[1..].iter().chain(before).take(MOST_NAMED);
        let others: Vec<&str> = others.map(|other: &Candidate| other.text.trim_end()).collect();
        let notice: Option<String> = (!others.is_empty()).then(|| format!("Tab: {}", others.join(" · ")));
        self.cycle = notice.is_some().then(|| Cycle { completions, index, left_at: (self.revision, self.cursor()) });
        notice
    }
}
