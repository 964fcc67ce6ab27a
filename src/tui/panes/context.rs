//! What the panes share when they draw themselves.

use ratatui::layout::Rect;
use ratatui::text::Span;

use crate::draw::Selection;
use crate::text;
use crate::tui::document::Document;
use crate::tui::layout::Pane;
use crate::tui::paint::{BAD, KEY, PLAIN, Painter, span};
use crate::tui::query_session::QuerySession;

/// What a pane is drawn from, besides its own state.
#[derive(Clone, Copy)]
pub(in crate::tui) struct Context<'a> {
    pub(in crate::tui) area: Rect,
    pub(in crate::tui) focused: bool,
    /// Whether Nodes and Pairs share one frame.
    pub(in crate::tui) tabbed: bool,
    /// Whether the editor has the keys.
    pub(in crate::tui) editing: bool,
    pub(in crate::tui) document: &'a Document,
    pub(in crate::tui) session: &'a QuerySession,
    /// What the cursor in focus is on.
    pub(in crate::tui) selection: &'a Selection,
}

/// The frame of Nodes or of Pairs, which names both where they take turns in it.
pub(super) fn list_frame(painter: &mut Painter<'_>, context: Context<'_>, pane: Pane, details: &[Span<'_>]) {
    let (names, shown) = (["1 Nodes", "2 Pairs"], usize::from(pane == Pane::Pairs));
    if context.tabbed && details.is_empty() {
        painter.tabbed_frame(context.area, &names, shown, details, context.focused);
    } else {
        painter.frame(context.area, names[shown], details, context.focused);
    }
}

/// The letter before a node in a list, with the space after it.
pub(super) fn role(has_failed: bool, is_source: bool, is_target: bool) -> Span<'static> {
    match (has_failed, is_source, is_target) {
        (true, ..) => span(" x ", BAD),
        (_, true, true) => span("ST ", KEY),
        (_, true, _) => span(" S ", KEY),
        (_, _, true) => span(" T ", KEY),
        _ => span("   ", PLAIN),
    }
}

/// The width that nine in ten of a list's names fit in, judged from a sample.
pub(super) fn usual_width(count: usize, name: impl Fn(usize) -> String) -> usize {
    const SAMPLE: usize = 300;
    let mut widths: Vec<usize> =
        (0..count).step_by(count / SAMPLE + 1).map(|item: usize| text::width(&name(item))).collect();
    widths.sort_unstable();
    widths.get(widths.len() * 9 / 10).copied().unwrap_or(0)
}
