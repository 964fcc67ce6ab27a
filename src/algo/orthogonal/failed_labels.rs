//! Failed nodes and links, by label.

use rustc_hash::FxHashSet;

use super::cover::Coverage;

#[derive(Clone, Debug, Default)]
pub(crate) struct FailedLabels {
    nodes: FxHashSet<u128>,
    /// The lower label first.
    links: FxHashSet<(u128, u128)>,
}

impl FailedLabels {
    pub(crate) fn fail_node(&mut self, node: u128) {
        self.nodes.insert(node);
    }

    pub(crate) fn fail_link(&mut self, a: u128, b: u128) {
        self.links.insert((a.min(b), a.max(b)));
    }

    pub(crate) fn has_node(&self, node: u128) -> bool {
        self.nodes.contains(&node)
    }

    /// Whether a route may not hop from a working node to this neighbour.
    pub(crate) fn blocks(&self, from: u128, to: u128) -> bool {
        self.has_node(to) || self.links.contains(&(from.min(to), from.max(to)))
    }

    /// The first hop between these nodes that is blocked, counted from 0.
    pub(crate) fn first_blocked(&self, nodes: &[u128]) -> Option<usize> {
        nodes.windows(2).position(|hop| self.blocks(hop[0], hop[1]))
    }

    /// How many of the failures touch this working node.
    pub(super) fn around(&self, node: u128, coverage: &Coverage) -> usize {
        let nodes = self.nodes.iter().filter(|&&failed| coverage.is_one_hop(failed ^ node));
        nodes.count() + self.links.iter().filter(|&&(a, b)| a == node || b == node).count()
    }

    /// The most edges of a hypercube of this dimension that the failures can take away.
    pub(super) fn most_cube_edges(&self, dimension: usize) -> usize {
        self.nodes.len() * dimension + self.links.len()
    }
}
