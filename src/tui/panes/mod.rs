//! The panes: each keeps its own place, and draws itself.

mod answer;
mod answer_page;
mod context;
mod drawing;
mod editor;
pub(super) mod guide;
mod labels;
mod nodes;
mod pairs;
mod plotter;

pub(super) use answer::AnswerPane;
pub(super) use context::Context;
pub(super) use drawing::{DrawingPane, SvgJob};
pub(super) use editor::Editor;
pub(super) use labels::LabelsPane;
pub(super) use nodes::NodesPane;
pub(super) use pairs::{PairsPane, Saved};
