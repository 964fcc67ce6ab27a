//! How `divert` and `cut` list and mark what they close, and the two sides.

use std::borrow::Cow;

use crate::graph::{Cost, EdgeId, Graph, Hop, NodeId, Restrictions};
use crate::query::show;
use crate::scene::Align::{Left, Right};
use crate::scene::{Align, Cell, EdgeMark, Group, Overlay, Row, Sample, Stroke, Table, Tone, cells, places};
use crate::text;

const CLOSED: &str = "closed";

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

/// The closed edges, at the costs that `closing` gives them. A street is listed with its mark on the map, the
/// cross street at which its sign stands, and the one that it would have led to.
pub(super) fn table(closing: &Graph, hops: &[Hop]) -> Table {
    let has_streets: bool = closing.has_streets();
    let place: &[(&str, Align)] = if has_streets {
        &[("mark", Left), ("edge", Right), ("sign at", Left), ("towards", Left)]
    } else {
        &[("close", Left), ("edge", Right)]
    };
    let mut table: Table = Table::new("closed", &[place, &[("weight", Right), ("total", Right)]].concat());
    table.spare = &["total", "edge", "weight"];
    let mut total: Cost = Cost::ZERO;
    for (index, &Hop { from, edge, to }) in hops.iter().enumerate() {
        total += closing.cost(edge);
        let mut row: Vec<Cell> = if has_streets {
            cells![format!("X{}", index + 1), edge, corner(closing, edge, from), corner(closing, edge, to)].into()
        } else {
            vec![Cell::Ends(edge), Cell::Edge(edge)]
        };
        row.extend(cells![closing.weight(edge), closing.value(total)]);
        table.rows.push(Row::new(row).about([from, to], [edge]));
    }
    table
}

/// Writes beside each closed edge the mark that its row of `closed` has, if it has one. The legend shows the first.
pub(super) fn number(overlay: &mut Overlay, closed: &Table) {
    for row in &closed.rows {
        if let (Some(Cell::Text(mark)), &[edge]) = (row.cells.first(), &row.edges[..]) {
            overlay.edges.entry(edge).or_default().note = Some(mark.clone());
            let is_line = |entry: &&mut (Sample, String)| entry.1 == CLOSED && matches!(entry.0, Sample::Line(..));
            overlay
                .legend
                .iter_mut()
                .filter(is_line)
                .for_each(|entry: &mut (Sample, String)| entry.0 = Sample::Symbol(mark.clone(), Tone::Closed));
        }
    }
}

fn corner(graph: &Graph, edge: EdgeId, node: NodeId) -> Cell {
    if places::is_junction(graph.topology(), node) { Cell::Corner(node, edge) } else { Cell::Node(node) }
}

/// "S's side (6 nodes) and T's (2 nodes)"
pub(super) fn sides_phrase(graph: &Graph, ends: [NodeId; 2], sides: &[Vec<NodeId>; 2]) -> String {
    let [source, target]: [Cow<'_, str>; 2] = match ends.map(|end: NodeId| places::is_junction(graph.topology(), end)) {
        [false, false] => ends.map(|end: NodeId| graph.label_or_name(end)),
        _ => ["S", "T"].map(Cow::from),
    };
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
    // A side that is only S or T has its badge already.
    if nodes.len() > 1 {
        overlay.groups.push(Group { tone, symbol, tag: None, nodes });
        overlay.explain(Sample::Symbol(symbol.to_string(), tone), meaning);
    }
}

/// Marks EDGE, and keeps the arrow of a route over it.
pub(super) fn mark_chosen(overlay: &mut Overlay, edge: EdgeId) {
    let mark: &mut EdgeMark = overlay.edges.entry(edge).or_default();
    (mark.stroke, mark.tone) = (Stroke::Double, Tone::Notice);
    // On a map it may be shorter than a cell, and in a step the route to cross is doubled too.
    mark.note = Some("EDGE".to_owned());
    overlay.explain(Sample::Line(Stroke::Double, Tone::Notice), "EDGE");
}

pub(super) fn mark_closed(overlay: &mut Overlay, cut: &[EdgeId]) {
    mark_all(overlay, cut, EdgeMark::new(Stroke::Dashed, Tone::Closed), CLOSED);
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
