//! All that one node reaches, or all that reach it.

use fixedbitset::FixedBitSet;

use crate::base::control::{Cancelled, Control};
use crate::graph::{Adjacency, Graph, Neighbour, NodeId, Restrictions};

/// Whether a search follows arcs or goes against them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Heading {
    Forward,
    Backward,
}

impl Heading {
    pub(super) fn links(self, adjacency: &Adjacency, node: NodeId) -> &[Neighbour] {
        match self {
            Self::Forward => adjacency.outgoing(node),
            Self::Backward => adjacency.incoming(node),
        }
    }
}

/// The indices of the nodes that a search from `start` finds, itself included; none if it has
/// failed. Takes O(n + m) time.
pub(crate) fn spread(
    graph: &Graph,
    start: NodeId,
    heading: Heading,
    restrictions: &Restrictions,
    control: &Control,
) -> Result<FixedBitSet, Cancelled> {
    let adjacency = graph.adjacency();
    let mut found = FixedBitSet::with_capacity(graph.node_count());
    if restrictions.closes_node(start) {
        return Ok(found);
    }
    found.insert(start.index());
    let mut waiting = vec![start];
    while let Some(node) = waiting.pop() {
        control.check()?;
        for &link in heading.links(adjacency, node) {
            if !(restrictions.bars_edge(link.edge) || restrictions.closes_node(link.node))
                && !found.put(link.node.index())
            {
                waiting.push(link.node);
            }
        }
    }
    Ok(found)
}
