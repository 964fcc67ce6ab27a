//! One setting on a line: its name, and its values with the chosen one marked.

use ratatui::layout::Rect;
use ratatui::text::Span;

use crate::text;
use crate::tui::paint::{ACCENT, BOLD, FAINT, KEY, PLAIN, Painter, REVERSED, span};

/// The cells for a setting's name, which `transitions` fills.
const NAME_WIDTH: usize = 12;

/// The values scroll, so that the chosen one and the next are in view. `is_active` if the arrows change it.
pub(super) fn render(
    painter: &mut Painter<'_>,
    area: Rect,
    name: &str,
    values: &[String],
    chosen: Option<usize>,
    is_active: bool,
) {
    let mut spans: Vec<Span<'_>> =
        vec![span(format!("{}{name:NAME_WIDTH$}", if is_active { "› " } else { "  " }), BOLD)];
    let (at, room): (usize, usize) = (chosen.unwrap_or(0), usize::from(area.width).saturating_sub(NAME_WIDTH + 4));
    let needed = |first: usize| {
        values.iter().take(at + 2).skip(first).map(|value: &String| text::width(value) + 2).sum::<usize>()
    };
    let first: usize = (at.saturating_sub(room)..at).find(|&first: &usize| needed(first) <= room).unwrap_or(at);
    spans.extend((first > 0).then(|| span("‹", FAINT)));
    for (index, value) in values.iter().enumerate().skip(first).take(room.max(1)) {
        let marked = if is_active { KEY } else { ACCENT }.patch(REVERSED);
        spans.push(span(format!(" {value} "), if Some(index) == chosen { marked } else { PLAIN }));
    }
    painter.line(area, &spans);
}
