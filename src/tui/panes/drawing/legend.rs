//! A drawing's legend, on as many rows as it needs.

use ratatui::layout::Rect;
use ratatui::text::Span;

use crate::draw::{self, Emphasis};
use crate::scene::Overlay;
use crate::tui::paint::{self, BOLD, FAINT, Look, PLAIN, Painter, REVERSED, span, toned};

pub(super) struct Legend {
    /// No entry is split between two.
    rows: Vec<Vec<Span<'static>>>,
}

impl Legend {
    /// `missing` names the marks that found no room.
    pub(super) fn new(overlay: &Overlay, missing: Option<String>, width: u16, look: Look) -> Self {
        let entries = draw::legend(overlay, look.ascii).into_iter().map(|entry: [draw::Span; 2]| entry.map(styled));
        let missing: Option<[Span<'static>; 2]> =
            missing.map(|missing: String| [span("no room for ", FAINT), span(missing, FAINT)]);
        let mut rows: Vec<Vec<Span<'static>>> = Vec::new();
        for [sample, meaning] in entries.chain(missing) {
            let entry: [Span<'static>; 4] = [span(" ", PLAIN), sample, meaning, span(" ", PLAIN)];
            match rows
                .last_mut()
                .filter(|row: &&mut Vec<Span<'_>>| look.width(row) + look.width(&entry) <= width.into())
            {
                Some(row) => row.extend(entry),
                None => rows.push(entry.into()),
            }
        }
        Self { rows }
    }

    pub(super) fn rows_above_border(&self) -> usize {
        self.rows.len().saturating_sub(1)
    }

    /// On the last `free` rows inside a frame, and then in its bottom border.
    pub(super) fn render(&self, painter: &mut Painter<'_>, frame: Rect, free: usize) {
        let (inner, count): (Rect, usize) = (paint::inside(frame), self.rows_above_border().min(free));
        for (index, row) in self.rows[..count].iter().enumerate() {
            painter.line(paint::row(inner, (usize::from(inner.height) + index).saturating_sub(count)), row);
        }
        painter.footer(frame, self.rows[count..].concat());
    }
}

pub(super) fn styled(part: draw::Span) -> Span<'static> {
    let emphasis = match part.emphasis {
        Emphasis::Normal => PLAIN,
        Emphasis::Strong => BOLD,
        Emphasis::Selected => REVERSED,
    };
    span(part.text, toned(part.tone).patch(emphasis))
}
