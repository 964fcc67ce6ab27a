//! Orthogonal graphs, which are given by a rule instead of a list of edges.

use super::{Builder, Direction, NodeId};

/// The most edges that are ever listed for an orthogonal graph.
const MAX_LISTED_EDGES: usize = 1 << 20;

/// The graph on all m-bit labels in which a mode changes any of m − n neighbouring bits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Orthogonal {
    n: u32,
    m: u32,
    modes: Vec<u32>,
}

impl Orthogonal {
    pub(crate) const MAX_BITS: u32 = 128;

    /// Needs n < m ≤ `MAX_BITS`, and every mode below m.
    pub(crate) fn new(n: u32, m: u32, mut modes: Vec<u32>) -> Self {
        debug_assert!(n < m && m <= Self::MAX_BITS && modes.iter().all(|&mode| mode < m));
        modes.sort_unstable();
        modes.dedup();
        Self { n, m, modes }
    }

    /// The bits that every mode leaves alone.
    pub(crate) fn n(&self) -> u32 {
        self.n
    }

    /// The bits in a label.
    pub(crate) fn m(&self) -> u32 {
        self.m
    }

    /// In ascending order.
    pub(crate) fn modes(&self) -> &[u32] {
        &self.modes
    }

    /// The bits that `mode` may change: m − n of them from (mode + n) mod m, wrapping round.
    pub(crate) fn mask(&self, mode: u32) -> u128 {
        (self.n..self.m).fold(0, |mask, offset| mask | 1 << ((mode + offset) % self.m))
    }

    /// The name of a node. Bit 0 is the rightmost.
    pub(crate) fn label(&self, bits: u128) -> String {
        format!("{bits:0width$b}", width = self.m as usize)
    }

    /// The bits of a name, or why it names no node.
    pub(crate) fn parse_label(&self, label: &str) -> Result<u128, String> {
        let m = self.m;
        if label.is_empty() || label.bytes().any(|byte| !matches!(byte, b'0' | b'1')) {
            return Err(format!("`{label}` is not a node: the nodes of this graph are strings of {m} zeros and ones"));
        }
        if label.len() != m as usize {
            return Err(format!("`{label}` has {} bits, but the labels of this graph have m={m}", label.len()));
        }
        Ok(label.bytes().fold(0, |bits, byte| bits << 1 | u128::from(byte - b'0')))
    }

    /// Lists the nodes and edges, if there are few enough. A node's id is then its label's value.
    pub(super) fn list_into(&self, builder: &mut Builder) {
        if self.m > MAX_LISTED_EDGES.ilog2() || (self.m + (self.m - self.n) - 1) > MAX_LISTED_EDGES.ilog2() + 1 {
            return;
        }
        let mut changes: Vec<usize> = Vec::new();
        for &mode in &self.modes {
            let mask = self.mask(mode) as usize;
            changes
                .extend(std::iter::successors(Some(mask), |&part| Some((part - 1) & mask).filter(|&next| next != 0)));
        }
        changes.sort_unstable();
        changes.dedup();
        let nodes = 1_usize << self.m;
        if nodes * changes.len() / 2 > MAX_LISTED_EDGES {
            return;
        }
        // The size was checked above, so the builder's limits cannot be reached.
        for bits in 0..nodes {
            let _ = builder.node(&self.label(bits as u128));
        }
        for from in 0..nodes {
            for to in changes.iter().map(|change| from ^ change).filter(|&to| to > from) {
                let _ = builder.edge(NodeId::new(from), NodeId::new(to), Direction::TwoWay, 1.0);
            }
        }
    }
}
