//! How `divert` and `cut` list and mark what they close, and the two sides.

use std::borrow::Cow;

use crate::graph::{Cost, EdgeId, Graph, Hop, Neighbour, NodeId, Restrictions};
use crate::query::show;
use crate::scene::Align::{Left, Right};
use crate::scene::{Align, Cell, EdgeMark, Group, Overlay, Row, Sample, Stroke, Table, Tone, cells};
use crate::text;

pub(super) const ALL_FREE: &str = "it costs nothing because every edge to close has weight 0";

/// `needs` starts the sentence, as in "cut needs weights".
pub(super) fn refuse_negative(graph: &Graph, restrictions: &Restrictions, needs: &str) -> Result<(), String> {
    let is_negative = |&edge: &EdgeId| graph.cost(edge) < Cost::ZERO && !restrictions.disables(graph, edge);
    let Some(edge) = graph.has_negative_weight().then(|| graph.edges().find(is_negative)).flatten() else {
        return Ok(());
    };
    let (ends, weight): (String, String) = (show::edge_ends(graph, edge), text::number(graph.weight(edge)));
    Err(format!("{needs} of 0 or more, but edge @{} ({ends}) has {weight}", edge.number()))
}

/// The edge as traffic from the source side meets it. That side is in file order.
pub(super) fn outward(graph: &Graph, edge: EdgeId, source_side: &[NodeId]) -> Hop {
    let (first, second): (NodeId, NodeId) = graph.ends(edge);
    let from: NodeId = if graph.is_arc(edge) || source_side.binary_search(&first).is_ok() { first } else { second };
    Hop { from, edge, to: graph.other_end(edge, from) }
}

/// The closed edges, at the costs that `closing` gives them. A street is listed with the cross
/// street at which its sign stands, and the one that it would have led to.
pub(super) fn table(closing: &Graph, hops: &[Hop]) -> Table {
    let has_streets: bool = closing.has_streets();
    let place: &[(&str, Align)] = if has_streets {
        &[("edge", Right), ("sign at", Left), ("towards", Left)]
    } else {
        &[("close", Left), ("edge", Right)]
    };
    let mut table: Table = Table::new("closed", &[place, &[("weight", Right), ("total", Right)]].concat());
    let mut total: Cost = Cost::ZERO;
    for &Hop { from, edge, to } in hops {
        total += closing.cost(edge);
        let mut row: Vec<Cell> = if has_streets {
            vec![Cell::Edge(edge), cross_street(closing, edge, from), cross_street(closing, edge, to)]
        } else {
            vec![Cell::Ends(edge), Cell::Edge(edge)]
        };
        row.extend(cells![closing.weight(edge), closing.value(total)]);
        table.rows.push(Row::new(row).about([from, to], [edge]));
    }
    table
}

/// Adds the streets' names to a step's `table`. An answer's own tables get them as any table of edges does.
pub(super) fn name_streets(graph: &Graph, table: &mut Table) {
    if graph.has_streets() {
        table.columns.insert(1, (show::STREET.to_owned(), Left));
        for row in &mut table.rows {
            row.cells.insert(1, graph.street(row.edges[0]).map(String::from).into());
        }
    }
}

/// The node's label; or another street that meets the edge there; or the node's name.
fn cross_street(graph: &Graph, edge: EdgeId, node: NodeId) -> Cell {
    let own: Option<Cow<'_, str>> = graph.street(edge);
    let mut streets = graph.adjacency().incident(node).iter().filter_map(|next: &Neighbour| graph.street(next.edge));
    let is_nameless: bool = graph.label_or_name(node) != graph.caption(node);
    let other: Option<Cow<'_, str>> = streets.find(|street: &Cow<'_, str>| is_nameless && Some(street) != own.as_ref());
    other.map_or(Cell::Node(node), |street: Cow<'_, str>| Cell::Text(street.into_owned()))
}

/// "S's side (6 nodes) and T's (2 nodes)"
pub(super) fn sides_phrase(graph: &Graph, ends: [NodeId; 2], sides: &[Vec<NodeId>; 2]) -> String {
    let [source, target]: [Cow<'_, str>; 2] = ends.map(|end: NodeId| graph.label_or_name(end));
    let [first, second]: [String; 2] = sides.each_ref().map(|side: &Vec<NodeId>| text::count(side.len(), "node"));
    format!("{source}'s side ({first}) and {target}'s ({second})")
}

/// The larger side is all the rest, and marks on it would hide the few that matter.
pub(super) fn mark_smaller_side(overlay: &mut Overlay, [source_side, target_side]: [Vec<NodeId>; 2]) {
    let (nodes, tone, symbol, meaning): (Vec<NodeId>, Tone, char, &str) = if source_side.len() <= target_side.len() {
        (source_side, Tone::Tint(0), '+', "side of S")
    } else {
        (target_side, Tone::Tint(1), 'o', "side of T")
    };
    overlay.groups.push(Group { tone, symbol, tag: None, nodes });
    overlay.explain(Sample::Symbol(symbol.to_string(), tone), meaning);
}

/// Marks EDGE, and keeps the arrow of a route over it.
pub(super) fn mark_chosen(overlay: &mut Overlay, edge: EdgeId) {
    let mark: &mut EdgeMark = overlay.edges.entry(edge).or_default();
    (mark.stroke, mark.tone) = (Stroke::Double, Tone::Notice);
    overlay.explain(Sample::Line(Stroke::Double, Tone::Notice), "chosen edge");
}

pub(super) fn mark_closed(overlay: &mut Overlay, cut: &[EdgeId]) {
    mark_all(overlay, cut, EdgeMark::new(Stroke::Dashed, Tone::Closed), "closed");
}

pub(super) fn mark_all(overlay: &mut Overlay, edges: &[EdgeId], mark: EdgeMark, meaning: &str) {
    if !edges.is_empty() {
        overlay.explain(Sample::Line(mark.stroke, mark.tone), meaning);
    }
    overlay.edges.extend(edges.iter().map(|&edge: &EdgeId| (edge, mark.clone())));
}

/// Marks what leaves no answer.
pub(super) fn mark_to_blame(overlay: &mut Overlay, nodes: &[NodeId], edges: &[EdgeId], meaning: &str) {
    const SIGN: &str = "!";
    for &node in nodes {
        if !overlay.nodes.contains_key(&node) {
            overlay.add_badge(node, Tone::Notice, SIGN);
        }
    }
    let mark: EdgeMark = EdgeMark { note: Some(SIGN.to_owned()), ..EdgeMark::new(Stroke::Heavy, Tone::Notice) };
    overlay.edges.extend(edges.iter().map(|&edge: &EdgeId| (edge, mark.clone())));
    overlay.explain(Sample::Symbol(SIGN.to_owned(), Tone::Notice), meaning);
}
