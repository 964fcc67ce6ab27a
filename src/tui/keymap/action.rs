//! What a key can ask for.

use super::drawing_action::DrawingAction;
use super::motion::{Move, Turn};
use crate::tui::layout::Pane;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Action {
    Move(Move),
    /// Enter: whatever the row or line in focus is for.
    Accept,
    Escape,
    /// Tab: to the next pane, completion or option.
    Cycle(Turn),
    Focus(Pane),
    Fill,
    Filter,
    Source,
    Target,
    Swap,
    Algorithm,
    Weight,
    Fold,
    Attributes,
    ChooseEdge,
    Fail,
    RestoreAll,
    AddPair,
    SaveQuery,
    Step(Turn),
    Leap(Turn),
    View(Turn),
    Drawing(DrawingAction),
    FlipBit,
    Rerun,
    Undirected,
    Copy,
    Info,
    Prompt,
    Edit,
    EditNode,
    Save,
    Text(TextAction),
    Start,
    Help,
    Quit,
    Suspend,
    Redraw,
}

/// What only the editor does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum TextAction {
    Complete,
    Undo,
    Redo,
    Find,
    FindNext,
    NextError,
    Cut,
    Paste,
}
