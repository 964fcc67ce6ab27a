//! All that one node reaches, or all that reach it, by breadth-first search in O(n + m) time.

use fixedbitset::FixedBitSet;

use crate::base::control::{Cancelled, Control};
use crate::base::flood::Flood;
use crate::graph::{Direction, Graph, Neighbour, NodeId, Restrictions};

/// The indices of the nodes that a search from `start` finds, itself included; none if it has failed.
pub(crate) fn spread(
    graph: &Graph,
    start: NodeId,
    direction: Direction,
    restrictions: &Restrictions,
    control: &Control,
) -> Result<FixedBitSet, Cancelled> {
    let mut flood: Flood<NodeId> = Flood::new(graph.node_count());
    if !restrictions.closes_node(start) {
        flood.seed(start);
    }
    while let Some(here) = flood.pop() {
        control.check()?;
        // Every node found is the other end of some route, so a terminal may be found but not passed.
        if here != start && restrictions.is_terminal(here) {
            continue;
        }
        for &Neighbour { node, edge } in graph.adjacency().towards(direction, here) {
            let (from, to): (NodeId, NodeId) =
                if direction == Direction::Forward { (here, node) } else { (node, here) };
            if !(restrictions.bars_edge(edge)
                || restrictions.closes_direction(from, edge, to)
                || restrictions.closes_node(node))
            {
                flood.reach(node, ());
            }
        }
    }
    Ok(flood.into_set())
}
