//! The panes: each keeps its own place, and draws itself.

mod answer;
mod drawing;
mod editor;
mod guide;
mod labels;
mod nodes;
mod pairs;
mod plotter;

pub(super) use answer::AnswerPane;
pub(super) use drawing::DrawingPane;
pub(super) use editor::Editor;
pub(super) use labels::LabelsPane;
pub(super) use nodes::NodesPane;
pub(super) use pairs::{PairsPane, Saved};

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::document::Document;
use super::inquiry::Inquiry;
use super::layout::Pane;
use super::paint::{BAD, KEY, PLAIN, Painter, span};
use super::question::Question;
use crate::draw::Selection;

/// What a pane is drawn from, besides its own state.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub(super) area: Rect,
    pub(super) focused: bool,
    /// Whether Nodes and Pairs share one frame.
    pub(super) tabbed: bool,
    /// Whether the editor has the keys.
    pub(super) editing: bool,
    pub(super) document: &'a Document,
    pub(super) inquiry: &'a Inquiry,
    /// What the cursor in focus is on.
    pub(super) selection: &'a Selection,
}

/// The frame of Nodes or of Pairs, which names both where they take turns in it.
fn list_frame(painter: &mut Painter<'_>, context: Context<'_>, pane: Pane, details: &[Span<'_>]) {
    let (names, shown) = (["1 Nodes", "2 Pairs"], usize::from(pane == Pane::Pairs));
    if context.tabbed && details.is_empty() {
        painter.tabbed_frame(context.area, &names, shown, details, context.focused);
    } else {
        painter.frame(context.area, names[shown], details, context.focused);
    }
}

/// The letter before a node in a list, with the space after it.
fn role(question: &Question, name: &str) -> Span<'static> {
    let is = |end: &Option<String>| end.as_deref() == Some(name);
    match (question.has_failed(name), is(&question.source), is(&question.target)) {
        (true, ..) => span(" x ", BAD),
        (_, true, true) => span("ST ", KEY),
        (_, true, _) => span(" S ", KEY),
        (_, _, true) => span(" T ", KEY),
        _ => span("   ", PLAIN),
    }
}
