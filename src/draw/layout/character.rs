//! What kind of picture suits a graph that is too large for a schematic.

use super::simple_graph::SimpleGraph;
use crate::base::flood::Flood;
use crate::draw::geometry::Bounds;
use crate::graph::{Graph, Neighbour, NodeId, Point};

/// Arcs flow one way if at most one in this many closes a cycle.
pub(in crate::draw) const ARCS_PER_BACK_ARC: usize = 6;
/// Edges are long if this many of them, end to end, would cross the page.
const LONG_EDGES_PER_PAGE: f64 = 16.0;
/// Long edges make a hairball once together they would cross the page this often.
const HAIRBALL_CROSSINGS: f64 = 24.0;
/// How many sources are compared for the root of a hierarchy.
const ROOT_CANDIDATES: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::draw) enum Character {
    /// Places mean something, as in streets and backbones, so a map shows it.
    Spatial,
    /// Arcs that mostly flow one way, as dependencies do.
    Hierarchy,
    /// A small world, whose edges would cover a map many times.
    Hairball,
}

impl Character {
    /// O(n + m).
    pub(super) fn of(graph: &Graph, simple: &SimpleGraph, points: &[Point], is_given: bool) -> Self {
        let bounds: Bounds = Bounds::around(points.iter().copied());
        let extent: f64 = bounds.width().max(bounds.height());
        let ink: f64 = simple.edges().map(|[a, b]: [usize; 2]| (points[a] - points[b]).norm()).sum();
        let has_long_edges: bool = ink * LONG_EDGES_PER_PAGE > extent * simple.edges().count() as f64;
        // The places that a drawing program gave to a hierarchy leave it long edges, unlike a street plan.
        let is_map: bool = is_given && (!has_long_edges || graph.has_geographic_positions());
        let has_only_arcs: bool = graph.is_directed() && graph.arc_count() == graph.edge_count();
        if !is_map && has_only_arcs && back_arcs(graph) * ARCS_PER_BACK_ARC <= graph.arc_count() {
            Self::Hierarchy
        } else if !is_given && has_long_edges && ink > HAIRBALL_CROSSINGS * extent {
            Self::Hairball
        } else {
            Self::Spatial
        }
    }
}

/// How many arcs lead back into the path of a depth-first search. Without them there would be no cycle.
fn back_arcs(graph: &Graph) -> usize {
    let (mut is_seen, mut is_on_path): (Vec<bool>, Vec<bool>) =
        (vec![false; graph.node_count()], vec![false; graph.node_count()]);
    let (mut path, mut count): (Vec<(NodeId, usize)>, usize) = (Vec::new(), 0);
    for root in graph.nodes() {
        path.extend((!is_seen[root.index()]).then_some((root, 0)));
        while let Some((node, next)) = path.pop() {
            let arc: Option<&Neighbour> = graph.adjacency().outgoing(node).get(next);
            (is_seen[node.index()], is_on_path[node.index()]) = (true, arc.is_some());
            if let Some(arc) = arc {
                count += usize::from(is_on_path[arc.node.index()]);
                path.push((node, next + 1));
                path.extend((!is_seen[arc.node.index()]).then_some((arc.node, 0)));
            }
        }
    }
    count
}

/// Of the sources with the most arcs, the one that leads to most nodes.
pub(super) fn main_source(graph: &Graph) -> Option<NodeId> {
    let children = |node: NodeId| graph.adjacency().outgoing(node).iter().map(|child: &Neighbour| child.node);
    let mut sources: Vec<NodeId> =
        graph.nodes().filter(|&node: &NodeId| graph.adjacency().incoming(node).is_empty()).collect();
    sources.sort_by_key(|&node: &NodeId| std::cmp::Reverse(children(node).len()));
    sources.truncate(ROOT_CANDIDATES);
    sources
        .into_iter()
        .rev()
        .max_by_key(|&node: &NodeId| Flood::from(graph.node_count(), [node], children).reached().len())
}
