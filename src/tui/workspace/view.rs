//! The header, the panes and the query line of an open graph.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::state::Workspace;
use crate::graph::Graph;
use crate::scene::Tone;
use crate::text;
use crate::tui::answer_view::{AnswerView, Body};
use crate::tui::details::Details;
use crate::tui::layout::Pane;
use crate::tui::paint::{ACCENT, BAD, BOLD, FAINT, KEY, PLAIN, Painter, span, toned};
use crate::tui::panes::{Context, SvgJob, guide};
use crate::tui::task::Activity;

impl Workspace {
    pub(super) fn is_tabbed(&self) -> bool {
        self.areas.of(Pane::Nodes).is_none() || self.areas.of(Pane::Pairs).is_none()
    }

    pub(in crate::tui) fn render(&self, painter: &mut Painter<'_>) {
        for (pane, area) in self.areas.iter() {
            let (document, session, selection) = (&self.document, &self.session, &self.selection);
            let focused = pane == self.arrangement.focus;
            let (tabbed, editing) = (self.is_tabbed(), self.is_editing());
            let context = Context { area, focused, tabbed, editing, document, session, selection };
            match (pane, &self.labels) {
                (Pane::Nodes, Some(labels)) => labels.render(painter, context),
                (Pane::Nodes, None) => self.nodes.render(painter, context),
                (Pane::Pairs, _) => self.pairs.render(painter, context),
                (Pane::Drawing, _) => self.drawing.render(painter, context),
                (Pane::Answer, _) => {
                    let headline = |room: usize| guide::headline(document, session, room);
                    self.answer.render(painter, context, "4 Answer", headline, guide::progress(session));
                }
                (Pane::Row, _) => self.row.render(painter, context, "This row", |_: usize| Vec::new(), None),
                (Pane::Editor, _) => document.editor().into_iter().for_each(|editor| editor.render(painter, context)),
            }
        }
        if let Some(area) = self.areas.details {
            Details::render(self.details.as_ref(), painter, area);
        }
    }

    /// The file and the facts about its graph.
    pub(in crate::tui) fn header(&self, width: u16) -> Vec<Span<'_>> {
        let (document, graph) = (&self.document, &*self.graph);
        let mut parts = Vec::new();
        parts.extend(document.is_modified().then(|| span("unsaved", toned(Tone::Notice).patch(BOLD))));
        parts.extend(document.has_changed_on_disk().then(|| span("changed on disk", BAD)));
        parts.extend((!document.errors.is_empty()).then(|| span(text::count(document.errors.len(), "error"), BAD)));
        let reading = document.activity().filter(Activity::is_noticeable);
        parts.extend(reading.map(|activity| span(activity.describe(), ACCENT)));
        parts.extend(document.reloading.is_stopped().then(|| span("reading stopped", BAD)));
        parts.extend(size(graph).map(|part| span(part, PLAIN)));
        parts.push(span(direction(graph), PLAIN));
        parts.extend(self.planarity().map(|word| span(word, PLAIN)));
        parts.extend(document.options().weight.as_ref().map(|name| span(format!("by {name}"), PLAIN)));
        let remarks = graph.origin().notes.len() + graph.origin().warnings.len() + graph.origin().file_warnings.len();
        match document.doubts().count() {
            0 => parts.extend(
                (remarks > 0).then(|| span(format!("{} (i)", text::count(remarks, "note")), toned(Tone::Notice))),
            ),
            // It comes first, so that a narrow window never cuts it off.
            doubts => parts
                .insert(0, span(format!("{} (i)", text::count(doubts, "warning")), toned(Tone::Notice).patch(BOLD))),
        }
        let mut spans: Vec<_> = parts.into_iter().flat_map(|part| [span(" · ", FAINT), part]).collect();
        let room = usize::from(width).saturating_sub(self.look.width(&spans) + 1).max(20);
        spans.insert(0, span(format!(" {}", self.look.cut(&document.source.name(), room)), BOLD));
        let title = graph.title().map(|title| [span(" · ", FAINT), span(title, FAINT)]);
        let room = usize::from(width).saturating_sub(self.look.width(&spans));
        spans.extend(title.filter(|title| self.look.width(title) < room).into_iter().flatten());
        spans
    }

    /// The work that makes a vector drawing of the view on screen, under a line that says what it shows.
    pub(in crate::tui) fn svg(&self) -> Result<SvgJob, String> {
        let (headline, subtitle): (String, Option<String>) =
            match self.session.drawn().map(|view: &AnswerView| &view.body) {
                Some(Body::Answer(answer)) => answer.title(&self.graph),
                Some(Body::Step(step)) if !step.sentence.is_empty() => (step.sentence.clone(), None),
                _ => (self.graph.title().map_or_else(|| self.document.source.name(), str::to_owned), None),
            };
        self.drawing.svg(headline, subtitle)
    }

    pub(in crate::tui) fn planarity(&self) -> Option<&'static str> {
        let planar = *self.planar.current().filter(|_| self.graph.node_count() > 0)?;
        Some(if planar { "planar" } else { "not planar" })
    }

    /// The query that the keys have built. Tells how many columns it took.
    pub(in crate::tui) fn render_query(&self, painter: &mut Painter<'_>, area: Rect) -> usize {
        let mut spans = vec![span(" :", KEY)];
        for (index, (word, real)) in self.session.builder.words().into_iter().enumerate() {
            spans.push(span(if index == 0 { word } else { format!(" {word}") }, if real { PLAIN } else { FAINT }));
        }
        painter.line(area, &spans)
    }
}

pub(in crate::tui) fn size(graph: &Graph) -> [String; 2] {
    match graph.orthogonal().filter(|_| graph.is_implicit()) {
        Some(rule) => [format!("2^{} nodes", rule.m()), text::count(rule.modes().len(), "mode")],
        None => [text::count(graph.node_count(), "node"), text::count(graph.edge_count(), "edge")],
    }
}

pub(in crate::tui) fn direction(graph: &Graph) -> &'static str {
    match graph.arc_count() {
        0 => "undirected",
        arcs if arcs == graph.edge_count() => "directed",
        _ => "mixed",
    }
}
