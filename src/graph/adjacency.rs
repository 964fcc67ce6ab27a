//! Every node's edges, in one flat array.

use super::{EdgeId, Graph, NodeId, group};

/// An edge seen from one of its ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Link {
    /// The other end.
    pub(crate) node: NodeId,
    pub(crate) edge: EdgeId,
}

/// A node's links lie in three runs, each in file order: arcs out, two-way edges, arcs in.
/// A self-loop, arc or not, is one link in the middle run.
#[derive(Debug)]
pub(crate) struct Adjacency {
    starts: Vec<u32>,
    links: Vec<Link>,
}

const OUT: usize = 0;
const BOTH: usize = 1;
const IN: usize = 2;
const RUNS: usize = 3;

impl Adjacency {
    pub(super) fn new(graph: &Graph) -> Self {
        let sides = graph.edges().map(|edge| {
            let (from, to) = graph.ends(edge);
            let (tail, head) = if graph.is_arc(edge) && from != to { (OUT, IN) } else { (BOTH, BOTH) };
            let back = (to.index() * RUNS + head, Link { node: from, edge });
            ((from.index() * RUNS + tail, Link { node: to, edge }), (from != to).then_some(back))
        });
        let (starts, links) = group(graph.node_count() * RUNS, sides);
        Self { starts, links }
    }

    /// The links along which a route can leave `node`.
    #[inline]
    pub(crate) fn outgoing(&self, node: NodeId) -> &[Link] {
        self.runs(node, OUT, BOTH)
    }

    /// The links along which a route can arrive at `node`.
    #[inline]
    pub(crate) fn incoming(&self, node: NodeId) -> &[Link] {
        self.runs(node, BOTH, IN)
    }

    /// Every edge at `node`, once, whatever its direction.
    #[inline]
    pub(crate) fn incident(&self, node: NodeId) -> &[Link] {
        self.runs(node, OUT, IN)
    }

    #[inline]
    fn runs(&self, node: NodeId, first: usize, last: usize) -> &[Link] {
        let base = node.index() * RUNS;
        &self.links[self.starts[base + first] as usize..self.starts[base + last + 1] as usize]
    }
}
