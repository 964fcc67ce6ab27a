//! Clicks, drags and the wheel. Each does what some key does too.

use crossterm::event::{KeyModifiers, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::state::Workspace;
use crate::draw::Hit;
use crate::tui::keymap::{Action, Move};
use crate::tui::layout::Pane;

/// Rows for each notch of the wheel.
const NOTCH: usize = 3;

pub(in crate::tui) fn wheel(kind: MouseEventKind) -> Option<Move> {
    match kind {
        MouseEventKind::ScrollUp => Some(Move::Up),
        MouseEventKind::ScrollDown => Some(Move::Down),
        MouseEventKind::ScrollLeft => Some(Move::Left),
        MouseEventKind::ScrollRight => Some(Move::Right),
        _ => None,
    }
}

impl Workspace {
    pub(in crate::tui) fn mouse(&mut self, event: MouseEvent) {
        let place = Position::new(event.column, event.row);
        match (event.kind, self.areas.at(place), wheel(event.kind)) {
            (MouseEventKind::Drag(_), ..) => self.drag(place),
            (MouseEventKind::Down(_), Some((pane, area)), _) => {
                // The name of the list that is out of view stands after that of the one in view.
                let on_tab = self.is_tabbed() && place.y == area.y && place.x > area.x + 10;
                match pane {
                    Pane::Nodes if on_tab => self.focus(Pane::Pairs),
                    Pane::Pairs if on_tab => self.focus(Pane::Nodes),
                    _ => self.click(pane, place),
                }
            }
            (_, Some((Pane::Drawing, _)), Some(direction)) if event.modifiers.contains(KeyModifiers::CONTROL) => {
                self.drawing.zoom(if direction == Move::Up { 1 } else { -1 });
            }
            (_, Some((Pane::Drawing, _)), Some(direction)) => self.drawing.step(direction),
            (_, Some((pane, _)), Some(direction @ (Move::Up | Move::Down))) => {
                if !self.is_editing() {
                    self.focus(pane);
                }
                (0..NOTCH).for_each(|_| self.step(pane, direction));
            }
            _ => {}
        }
    }

    fn click(&mut self, pane: Pane, place: Position) {
        let was_focused = self.arrangement.focus == pane;
        self.grip = (pane == Pane::Drawing).then_some(place);
        match (pane, self.drawing.hit(place).filter(|_| pane == Pane::Drawing)) {
            (Pane::Editor, _) => {
                self.document.editor_mut().into_iter().for_each(|editor| editor.click(place, false, self.look))
            }
            (Pane::Drawing, Some(Hit::Node(node))) if self.is_editing() => {
                self.selection.nodes = vec![node];
                let _ = self.edit_node();
            }
            _ if self.is_editing() => {}
            (Pane::Drawing, hit) => {
                self.focus(pane);
                hit.into_iter().for_each(|hit: Hit| self.select(hit));
            }
            _ => {
                self.focus(pane);
                if self.list_mut().click(place) && was_focused {
                    let chooses = pane == Pane::Nodes && self.nodes.lists_edges() && self.session.builder.takes_edge();
                    let _ = self.act(if chooses { Action::ChooseEdge } else { Action::Accept });
                }
            }
        }
    }

    fn drag(&mut self, to: Position) {
        if let Some(from) = self.grip {
            self.drawing.pan(i32::from(from.x) - i32::from(to.x), i32::from(from.y) - i32::from(to.y));
            self.grip = Some(to);
        } else if self.is_editing() {
            self.document.editor_mut().into_iter().for_each(|editor| editor.click(to, true, self.look));
        }
    }
}
