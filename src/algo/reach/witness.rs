//! A route that shows that one node reaches another.

use super::{Heading, Index};
use crate::base::control::{Cancelled, Control};
use crate::graph::{EdgeId, Graph, NodeId, Restrictions, Walk};

/// The breadth-first search from one end.
struct Side {
    start: NodeId,
    heading: Heading,
    /// For each node, the number of the edge that found it, or 0. Zeroed memory costs nothing
    /// until it is touched, so a short search of a huge graph stays cheap.
    found_by: Vec<u32>,
    frontier: Vec<NodeId>,
}

impl Side {
    fn new(graph: &Graph, start: NodeId, heading: Heading) -> Self {
        Self { start, heading, found_by: vec![0; graph.node_count()], frontier: vec![start] }
    }

    fn has(&self, node: NodeId) -> bool {
        node == self.start || self.found_by[node.index()] != 0
    }

    /// The edges from a found node back to the start.
    fn trail(&self, graph: &Graph, mut node: NodeId) -> Vec<EdgeId> {
        let mut edges = Vec::new();
        while node != self.start {
            let edge = EdgeId::new(self.found_by[node.index()] as usize - 1);
            edges.push(edge);
            node = graph.other_end(edge, node);
        }
        edges
    }
}

/// A route with the fewest edges that avoids the failures, if there is one. Neither end may have failed.
///
/// Breadth-first search from both ends, a level at a time, which leaves out the nodes that the
/// index excludes at a glance: failures only ever take routes away. O(n + m) at worst.
pub(crate) fn witness(
    graph: &Graph,
    index: &Index,
    (source, target): (NodeId, NodeId),
    restrictions: &Restrictions,
    control: &Control,
) -> Result<Option<Walk>, Cancelled> {
    let adjacency = graph.adjacency();
    let (mut forward, mut backward) =
        (Side::new(graph, source, Heading::Forward), Side::new(graph, target, Heading::Backward));
    let mut meeting = (source == target).then_some(source);
    while meeting.is_none() && !forward.frontier.is_empty() && !backward.frontier.is_empty() {
        let (near, far) = if forward.frontier.len() <= backward.frontier.len() {
            (&mut forward, &backward)
        } else {
            (&mut backward, &forward)
        };
        'level: for node in std::mem::take(&mut near.frontier) {
            control.check()?;
            for &link in near.heading.links(adjacency, node) {
                let (from, to) =
                    if near.heading == Heading::Forward { (link.node, target) } else { (source, link.node) };
                if near.has(link.node)
                    || restrictions.bars_edge(link.edge)
                    || restrictions.closes_node(link.node)
                    || index.glance(from, to) == Some(false)
                {
                    continue;
                }
                near.found_by[link.node.index()] = link.edge.number() as u32;
                near.frontier.push(link.node);
                if far.has(link.node) {
                    meeting = Some(link.node);
                    break 'level;
                }
            }
        }
    }
    Ok(meeting.map(|middle| {
        let edges = forward.trail(graph, middle).into_iter().rev().chain(backward.trail(graph, middle));
        Walk::along(graph, source, edges.collect())
    }))
}
