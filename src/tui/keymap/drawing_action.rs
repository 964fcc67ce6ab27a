//! What a key can ask of the drawing.

use super::motion::Turn;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum DrawingAction {
    Zoom(i32),
    Fit,
    Weights,
    NextNode(Turn),
}
