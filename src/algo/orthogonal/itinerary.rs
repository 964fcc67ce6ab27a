//! A route by labels, which needs no listed graph.

use crate::graph::Orthogonal;

/// `modes[i]` leads from `nodes[i]` to `nodes[i + 1]`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Itinerary {
    pub(crate) nodes: Vec<u128>,
    pub(crate) modes: Vec<u32>,
}

impl Itinerary {
    /// Each node must be a neighbour of the one before. A hop takes the lowest mode that can make it.
    pub(super) fn through(rule: &Orthogonal, nodes: Vec<u128>) -> Self {
        let modes: Vec<u32> = nodes.windows(2).filter_map(|hop: &[u128]| rule.mode_between(hop[0], hop[1])).collect();
        Self { nodes, modes }
    }
}
