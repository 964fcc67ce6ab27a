//! A route with the fewest edges, which shows that one node reaches another.
//!
//! Breadth-first search from both ends, a level at a time: O(n + m) time at worst.

use super::index::Index;
use crate::base::control::{Cancelled, Control};
use crate::base::flood::Flood;
use crate::graph::{Direction, EdgeId, Graph, Neighbour, NodeId, Restrictions, Walk};

/// Each node keeps the index of the edge that found it. A plain integer starts as zeroed memory,
/// which costs nothing until it is touched, so a short search of a huge graph stays cheap.
type HalfSearch = Flood<NodeId, u32>;

/// The edges from a found node back to where its half of the search started.
fn trail(graph: &Graph, half: &HalfSearch, mut node: NodeId) -> Vec<EdgeId> {
    let mut edges: Vec<EdgeId> = Vec::new();
    while node != half.reached()[0] {
        let edge: EdgeId = EdgeId::new(half.via(node) as usize);
        edges.push(edge);
        node = graph.other_end(edge, node);
    }
    edges
}

/// A route that the restrictions allow, if there is one. They must know the ends, and close neither.
pub(crate) fn witness(
    graph: &Graph,
    index: &Index,
    (source, target): (NodeId, NodeId),
    restrictions: &Restrictions,
    control: &Control,
) -> Result<Option<Walk>, Cancelled> {
    let [mut forward, mut backward]: [HalfSearch; 2] = [source, target].map(|start: NodeId| {
        let mut half: HalfSearch = Flood::new(graph.node_count());
        half.seed(start);
        half
    });
    let mut meeting: Option<NodeId> = (source == target).then_some(source);
    while meeting.is_none() && forward.queue_len() > 0 && backward.queue_len() > 0 {
        let (direction, near, far): (Direction, &mut HalfSearch, &HalfSearch) =
            if forward.queue_len() <= backward.queue_len() {
                (Direction::Forward, &mut forward, &backward)
            } else {
                (Direction::Backward, &mut backward, &forward)
            };
        'level: for _ in 0..near.queue_len() {
            control.check()?;
            let Some(here) = near.pop() else { break };
            for &Neighbour { node, edge } in graph.adjacency().towards(direction, here) {
                let (from, to): (NodeId, NodeId) =
                    if direction == Direction::Forward { (node, target) } else { (source, node) };
                // Restrictions only ever take routes away, so what the index excludes stays excluded.
                if near.has(node)
                    || !restrictions.allows_step(direction, here, edge, node)
                    || index.glance(from, to) == Some(false)
                {
                    continue;
                }
                near.reach(node, edge.index() as u32);
                if far.has(node) {
                    meeting = Some(node);
                    break 'level;
                }
            }
        }
    }
    Ok(meeting.map(|middle: NodeId| {
        let edges = trail(graph, &forward, middle).into_iter().rev().chain(trail(graph, &backward, middle));
        Walk::along(graph, source, edges.collect())
    }))
}
