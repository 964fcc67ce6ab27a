//! Parts of a graph that are small enough for a schematic.

use rustc_hash::FxHashSet;

use super::marks::Selection;
use crate::graph::{EdgeId, Graph, NodeId};

/// The most neighbours shown of one node.
const MOST_NEIGHBOURS: usize = 24;

/// The nodes, and all edges between them.
pub(super) fn induced(graph: &Graph, nodes: Vec<NodeId>) -> Selection {
    let edges = edges_from(graph, &nodes, &nodes.iter().copied().collect());
    Selection { nodes, edges }
}

/// The core with up to `extra` neighbours, which its nodes take turns to add, and the edges from
/// the core to them. If those would be a tangle, only the core's own edges and one for each neighbour.
pub(super) fn around(graph: &Graph, core: &Selection, extra: usize) -> Selection {
    let mut nodes = core.nodes.clone();
    nodes.extend(core.edges.iter().flat_map(|&edge| <[NodeId; 2]>::from(graph.ends(edge))));
    let mut members = FxHashSet::default();
    nodes.retain(|&node| members.insert(node));
    let inner = nodes.len();
    let mut edges = core.edges.clone();
    for turn in 0..MOST_NEIGHBOURS {
        for index in 0..inner {
            let neighbour = graph.adjacency().incident(nodes[index]).get(turn);
            if let Some(neighbour) =
                neighbour.filter(|neighbour| nodes.len() < inner + extra && members.insert(neighbour.node))
            {
                nodes.push(neighbour.node);
                edges.push(neighbour.edge);
            }
        }
    }
    let all = edges_from(graph, &nodes[..inner], &members);
    if all.len() <= 2 * nodes.len() + 4 {
        edges = all;
    }
    edges.sort_unstable();
    edges.dedup();
    Selection { nodes, edges }
}

fn edges_from(graph: &Graph, nodes: &[NodeId], to: &FxHashSet<NodeId>) -> Vec<EdgeId> {
    let neighbours = nodes.iter().flat_map(|&node| graph.adjacency().incident(node));
    let mut edges: Vec<EdgeId> =
        neighbours.filter(|neighbour| to.contains(&neighbour.node)).map(|neighbour| neighbour.edge).collect();
    edges.sort_unstable();
    edges.dedup();
    edges
}
