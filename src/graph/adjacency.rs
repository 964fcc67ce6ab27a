//! Every node's edges, in one flat array.

use super::elements::Direction;
use super::ids::{EdgeId, NodeId};
use crate::base::csr::Csr;

/// An edge seen from one of its ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Neighbour {
    /// The other end.
    pub(crate) node: NodeId,
    pub(crate) edge: EdgeId,
}

/// A node's neighbours lie in three runs, each in file order: arcs out, two-way edges, arcs in.
/// A self-loop, arc or not, is one neighbour in the middle run.
#[derive(Debug)]
pub(crate) struct Adjacency(Csr<Neighbour>);

const OUT: usize = 0;
const BOTH: usize = 1;
const IN: usize = 2;
const RUNS: usize = 3;

impl Adjacency {
    /// From each edge, its ends, and whether it is an arc.
    pub(super) fn new(
        node_count: usize,
        edges: impl Iterator<Item = (EdgeId, (NodeId, NodeId), bool)> + Clone,
    ) -> Self {
        let sides = edges.map(|(edge, (from, to), is_arc)| {
            let (tail, head) = if is_arc && from != to { (OUT, IN) } else { (BOTH, BOTH) };
            let back = (to.index() * RUNS + head, Neighbour { node: from, edge });
            ((from.index() * RUNS + tail, Neighbour { node: to, edge }), (from != to).then_some(back))
        });
        Self(Csr::two_sided(node_count * RUNS, sides))
    }

    /// The neighbours by which a route can leave `node`.
    #[inline]
    pub(crate) fn outgoing(&self, node: NodeId) -> &[Neighbour] {
        self.runs(node, OUT, BOTH)
    }

    /// The neighbours by which a route can arrive at `node`.
    #[inline]
    pub(crate) fn incoming(&self, node: NodeId) -> &[Neighbour] {
        self.runs(node, BOTH, IN)
    }

    /// `outgoing` for a forward search, and `incoming` for a backward one.
    #[inline]
    pub(crate) fn towards(&self, direction: Direction, node: NodeId) -> &[Neighbour] {
        if direction == Direction::Forward { self.outgoing(node) } else { self.incoming(node) }
    }

    /// Every edge at `node`, once, whatever its direction.
    #[inline]
    pub(crate) fn incident(&self, node: NodeId) -> &[Neighbour] {
        self.runs(node, OUT, IN)
    }

    #[inline]
    fn runs(&self, node: NodeId, first: usize, last: usize) -> &[Neighbour] {
        let base = node.index() * RUNS;
        self.0.rows(base + first..base + last + 1)
    }
}
