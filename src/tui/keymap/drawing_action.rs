//! What a key can ask of the drawing.

use super::motion::{Move, Turn};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum DrawingAction {
    Zoom(i32),
    Fit,
    Frame,
    Pan(Move),
    Weights,
    NextNode(Turn),
}
