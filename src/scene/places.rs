//! Places on a street map, whose junctions have only numbers, in words that a reader can find on the ground.

use std::borrow::Cow;

use crate::graph::{EdgeId, Neighbour, NodeId, Topology};

/// Starts the name of a place that is on no named street of its own.
pub(crate) const NEAR: &str = "near ";
pub(crate) const NO_NAME: &str = "(no name)";

/// How many nodes are looked at for a named street, and how many edges of each.
const MOST_SEARCHED: usize = 32;

/// Whether the node has neither a label nor a name in words, among edges that do have names.
pub(crate) fn is_junction(graph: &Topology, node: NodeId) -> bool {
    let is_number: bool = graph.name(node).trim_start_matches('-').bytes().all(|byte: u8| byte.is_ascii_digit());
    is_number && graph.has_streets() && graph.label(node).is_none()
}

/// The node's caption; or, where no named street meets it, `near Mill Lane`.
pub(crate) fn node(graph: &Topology, node: NodeId) -> Cow<'_, str> {
    let caption: Cow<'_, str> = graph.caption(node);
    let is_nameless: bool = caption == graph.name(node) && is_junction(graph, node);
    is_nameless.then(|| near(graph, node, None)).flatten().unwrap_or(caption)
}

/// A street that meets the edge at its end `node`, other than its own.
pub(crate) fn cross_street(graph: &Topology, node: NodeId, edge: EdgeId) -> Option<Cow<'_, str>> {
    other_street(graph, node, graph.street(edge).as_deref())
}

/// An end of an edge, for someone who knows the edge's street: the cross street, or else the nearest one behind that end.
pub(crate) fn corner(graph: &Topology, node: NodeId, edge: EdgeId) -> Cow<'_, str> {
    let street = || cross_street(graph, node, edge).or_else(|| near(graph, node, Some(edge)));
    is_junction(graph, node).then(street).flatten().unwrap_or_else(|| graph.label_or_name(node))
}

/// The edge's street, or `near Mill Lane`.
pub(crate) fn street(graph: &Topology, edge: EdgeId) -> Option<Cow<'_, str>> {
    graph.street(edge).or_else(|| near(graph, graph.ends(edge).0, None))
}

/// The streets along some junctions, each once: those that join one to the next, or else those that they are on.
pub(crate) fn along<'a>(graph: &'a Topology, nodes: &[NodeId]) -> Vec<Cow<'a, str>> {
    let joining = |two: &[NodeId]| {
        edges_at(graph, two[0])
            .find(|next: &&Neighbour| next.node == two[1])
            .and_then(|next: &Neighbour| graph.street(next.edge))
    };
    let mut found: Vec<Cow<'a, str>> = nodes.windows(2).filter_map(joining).collect();
    if found.is_empty() {
        found = nodes.iter().map(|&junction: &NodeId| node(graph, junction)).collect();
    }
    let mut streets: Vec<Cow<'a, str>> = Vec::new();
    for street in found {
        if !streets.contains(&street) {
            streets.push(street);
        }
    }
    streets
}

fn edges_at(graph: &Topology, node: NodeId) -> impl Iterator<Item = &Neighbour> {
    graph.adjacency().incident(node).iter().take(MOST_SEARCHED)
}

fn other_street<'a>(graph: &'a Topology, node: NodeId, own: Option<&str>) -> Option<Cow<'a, str>> {
    let mut streets = edges_at(graph, node).filter_map(|next: &Neighbour| graph.street(next.edge));
    streets.find(|street: &Cow<'_, str>| Some(&**street) != own)
}

/// The named street fewest edges away. It neither takes the edge `without`, nor counts that edge's street.
fn near(graph: &Topology, start: NodeId, without: Option<EdgeId>) -> Option<Cow<'static, str>> {
    let own: Option<Cow<'_, str>> = without.and_then(|edge: EdgeId| graph.street(edge));
    let mut queue: Vec<NodeId> = vec![start];
    for place in 0..MOST_SEARCHED {
        let node: NodeId = *queue.get(place)?;
        if let Some(street) = other_street(graph, node, own.as_deref()) {
            return Some(format!("{NEAR}{street}").into());
        }
        for next in edges_at(graph, node).filter(|next: &&Neighbour| Some(next.edge) != without) {
            if !queue.contains(&next.node) {
                queue.push(next.node);
            }
        }
    }
    None
}
