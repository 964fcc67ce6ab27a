//! What sentences call nodes and edges. On a street map, junctions go by their streets and not by their numbers.

use std::borrow::Cow;

use crate::graph::{EdgeId, Graph, Hop, NodeId};
use crate::query::show;
use crate::scene::{Naming, places};
use crate::text::syntax::quote;

pub(in crate::query) fn node(graph: &Graph, node: NodeId) -> Cow<'_, str> {
    places::node(graph.topology(), node)
}

/// With `joint` between; of a long list, only a part.
pub(super) fn nodes(graph: &Graph, nodes: &[NodeId], joint: &str) -> String {
    Naming::Captions.nodes(graph.topology(), nodes, joint)
}

/// `a--b`, or between junctions `Mill Lane (@7)`.
pub(in crate::query) fn edge(graph: &Graph, edge: EdgeId) -> String {
    street(graph, edge).unwrap_or_else(|| show::edge_ends(graph, edge))
}

/// `a--b (@7)` or `Mill Lane (@7)`.
pub(super) fn numbered_edge(graph: &Graph, edge: EdgeId) -> String {
    street(graph, edge).unwrap_or_else(|| format!("{} (@{})", show::edge_ends(graph, edge), edge.number()))
}

/// `a=>b`, or between junctions `Mill Lane (@7) towards Quay Road`.
pub(in crate::query) fn hop(graph: &Graph, Hop { from, edge, to }: Hop) -> String {
    match street(graph, edge) {
        Some(street) if graph.is_arc(edge) => street,
        Some(street) => {
            let corner: Cow<'_, str> = places::corner(graph.topology(), to, edge);
            format!("{street} towards {}", corner.trim_start_matches(places::NEAR))
        }
        None => format!("{}=>{}", quote(&graph.label_or_name(from)), quote(&graph.label_or_name(to))),
    }
}

/// EDGE, in the direction that was asked for if it must be entered at `entry`.
pub(in crate::query) fn chosen(graph: &Graph, chosen: EdgeId, entry: Option<NodeId>) -> String {
    let directed = |from: NodeId| hop(graph, Hop { from, edge: chosen, to: graph.other_end(chosen, from) });
    entry.map_or_else(|| edge(graph, chosen), directed)
}

fn street(graph: &Graph, edge: EdgeId) -> Option<String> {
    let ends: [NodeId; 2] = graph.ends(edge).into();
    let has_junction: bool = ends.into_iter().any(|end: NodeId| places::is_junction(graph.topology(), end));
    let street: Cow<'_, str> = has_junction.then(|| places::street(graph.topology(), edge))??;
    let lead: &str = if graph.street(edge).is_some() { "" } else { "a street " };
    Some(format!("{lead}{street} (@{})", edge.number()))
}
