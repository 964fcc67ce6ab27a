//! The attributes of the node, edge or pair that is selected.

use std::borrow::Cow;

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::paint::{self, BOLD, FAINT, KEY, PLAIN, Painter, span};
use crate::draw::street_names::JUNCTION;
use crate::graph::{AttributeValue, EdgeId, Graph, NodeId, Pair, PairId};
use crate::scene::places;
use crate::text;

/// A longer value, such as a street's shape, comes last, so that it hides nothing.
const LONG_VALUE: usize = 48;

pub(super) struct Attribute {
    pub(super) name: String,
    /// With every digit.
    pub(super) value: String,
    rounded: String,
}

impl Attribute {
    fn new(name: &str, value: AttributeValue<'_>) -> Self {
        const LONGEST: usize = 4000;
        let whole: String = text::one_line(&value.to_text()).chars().take(LONGEST).collect();
        let rounded: String = value.number().map_or_else(|| whole.clone(), text::rounded);
        Self { name: name.to_owned(), value: whole, rounded }
    }

    fn text(name: &str, value: &str) -> Self {
        Self::new(name, AttributeValue::Text(value))
    }
}

pub(super) struct Details {
    /// `node`, `edge @7` or `pair`.
    pub(super) kind: String,
    pub(super) title: String,
    /// Whether the title is a street or a junction.
    is_street: bool,
    pub(super) attributes: Vec<Attribute>,
}

impl Details {
    /// The attributes that one thing in this graph can have; 0 if the file gives none.
    pub(super) fn most_attributes(graph: &Graph) -> usize {
        let (of_nodes, of_edges): (usize, usize) =
            (graph.node_attributes().ids().count(), graph.edge_attributes().ids().count());
        match of_nodes.max(of_edges).max(graph.pair_attributes().ids().count()) {
            0 => 0,
            // An edge also has its ends and its weight, and a node its name, streets and place.
            most => most + 3,
        }
    }

    fn new(kind: String, title: &str, mut attributes: Vec<Attribute>) -> Self {
        let title: String = text::one_line(title).into_owned();
        attributes.retain(|attribute: &Attribute| attribute.value != title && !attribute.value.is_empty());
        attributes.sort_by_key(|attribute: &Attribute| attribute.value.len() > LONG_VALUE);
        Self { kind, title, is_street: false, attributes }
    }

    pub(super) fn of_node(graph: &Graph, node: NodeId) -> Self {
        let caption: Cow<'_, str> = graph.caption(node);
        let mut attributes: Vec<Attribute> = Vec::new();
        let others: Vec<Cow<'_, str>> =
            streets_at(graph, node).into_iter().filter(|street: &Cow<'_, str>| !caption.contains(&**street)).collect();
        attributes.push(Attribute::text(if caption.contains(JUNCTION) { "also" } else { "on" }, &others.join(", ")));
        attributes.extend(
            graph
                .node_attributes()
                .of(node)
                .map(|(name, value): (&str, AttributeValue<'_>)| Attribute::new(name, value)),
        );
        attributes.push(Attribute::text("node", graph.name(node)));
        if let Some(point) = graph.position(node) {
            let written = |number: fn(f64) -> String| format!("{},{}", number(point.x), number(point.y));
            attributes.push(Attribute {
                name: "at".into(),
                value: written(text::number),
                rounded: written(text::rounded),
            });
        }
        Self {
            is_street: places::is_junction(graph.topology(), node),
            ..Self::new("node".to_owned(), &caption, attributes)
        }
    }

    pub(super) fn of_edge(graph: &Graph, edge: EdgeId) -> Self {
        let (from, to): (NodeId, NodeId) = graph.ends(edge);
        let mut attributes: Vec<Attribute> = Vec::new();
        for (name, field) in graph.edge_fields() {
            attributes
                .extend(graph.edge_value(field, edge).map(|value: AttributeValue<'_>| Attribute::new(name, value)));
        }
        // What a route depends on comes first, and the numbers by which the file knows the edge last.
        attributes.sort_by_key(|attribute: &Attribute| {
            (
                !attribute.name.eq_ignore_ascii_case(&graph.origin().weight),
                attribute.name.to_lowercase().ends_with("id"),
            )
        });
        let title: Cow<'_, str> = match graph.street(edge).or(graph.has_streets().then(|| places::NO_NAME.into())) {
            Some(street) => {
                attributes.push(Attribute::text("from", &places::corner(graph.topology(), from, edge)));
                attributes.push(Attribute::text("to", &places::corner(graph.topology(), to, edge)));
                street
            }
            None => {
                let joint: &str = if graph.is_arc(edge) { "→" } else { "─" };
                format!("{} {joint} {}", graph.caption(from), graph.caption(to)).into()
            }
        };
        let kind: String = format!("{} @{}", if graph.is_arc(edge) { "arc" } else { "edge" }, edge.number());
        Self { is_street: graph.has_streets(), ..Self::new(kind, &title, attributes) }
    }

    /// A pair that was added by hand has no id.
    pub(super) fn of_pair(graph: &Graph, pair: Pair, id: Option<PairId>) -> Self {
        let values = id.into_iter().flat_map(|id: PairId| graph.pair_attributes().of(id));
        let attributes: Vec<Attribute> =
            values.map(|(name, value): (&str, AttributeValue<'_>)| Attribute::new(name, value)).collect();
        let title: String = format!("{} → {}", graph.caption(pair.source), graph.caption(pair.target));
        Self::new("pair".to_owned(), &title, attributes)
    }

    /// In a frame, or on one line if the area has no more.
    pub(super) fn render(details: Option<&Self>, painter: &mut Painter<'_>, area: Rect) {
        match details {
            Some(details) if area.height == 1 => details.render_line(painter, area),
            Some(details) => details.render_frame(painter, area),
            None if area.height > 1 => painter.frame(area, "Selected", &[], false),
            None => {}
        }
    }

    fn render_line(&self, painter: &mut Painter<'_>, area: Rect) {
        let width: usize = area.width.into();
        let room: usize = if self.attributes.is_empty() { width.saturating_sub(2) } else { width * 3 / 5 };
        let title: String = painter.look.shortened(&[&self.title], room, |_: usize| self.is_street).concat();
        let mut spans: Vec<Span<'_>> = vec![span(" ", PLAIN), span(title, BOLD)];
        for Attribute { name, rounded, .. } in &self.attributes {
            spans.extend([span(format!("  {name} "), FAINT), span(rounded, PLAIN)]);
        }
        let more: [Span<'_>; 2] = [span("I", KEY), span(" all ", PLAIN)];
        painter.ends(area, &spans, if painter.look.width(&spans) > width { &more } else { &[] });
    }

    fn render_frame(&self, painter: &mut Painter<'_>, area: Rect) {
        painter.frame(area, "Selected", &[span(&self.kind, PLAIN)], false);
        let inner: Rect = paint::padded(area);
        let title: String = painter
            .look
            .shortened(&[&self.title], usize::from(inner.width) * 3 / 2, |_: usize| self.is_street)
            .concat();
        let rest: Rect = painter.paragraph(inner, &title, BOLD);
        let names = self.attributes.iter().map(|attribute: &Attribute| text::width(&attribute.name));
        let indent: usize = names.max().unwrap_or(0).min(usize::from(inner.width / 2)) + 1;
        for (index, Attribute { name, rounded, .. }) in self.attributes.iter().enumerate() {
            let row: Rect = paint::row(rest, index);
            painter.line(row, &[span(painter.look.cut(name, indent - 1), FAINT)]);
            painter.line(paint::after(row, indent), &[span(rounded, PLAIN)]);
        }
        if let Some(more @ 1..) = self.attributes.len().checked_sub(rest.height.into()) {
            painter.footer(area, vec![span(" I", KEY), span(format!(" {more} more "), PLAIN)]);
        }
    }
}

/// The names of a node's edges, each once.
pub(super) fn streets_at(graph: &Graph, node: NodeId) -> Vec<Cow<'_, str>> {
    /// A hub may have a million named edges.
    const MOST_EDGES: usize = 64;
    let mut streets: Vec<Cow<'_, str>> = Vec::new();
    for neighbour in graph.adjacency().incident(node).iter().take(MOST_EDGES) {
        if let Some(street) = graph.street(neighbour.edge).filter(|street: &Cow<'_, str>| !streets.contains(street)) {
            streets.push(street);
        }
    }
    streets
}
