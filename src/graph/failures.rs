//! The nodes and edges that a query must do without.

use fixedbitset::FixedBitSet;

use super::{EdgeId, Graph, Link, NodeId};

/// What `avoid=` names. With nothing failed it holds no memory, and each test is one comparison.
#[derive(Clone, Debug, Default)]
pub(crate) struct Failures {
    nodes: FixedBitSet,
    edges: FixedBitSet,
}

impl Failures {
    pub(crate) fn fail_node(&mut self, node: NodeId) {
        self.nodes.grow_and_insert(node.index());
    }

    pub(crate) fn fail_edge(&mut self, edge: EdgeId) {
        self.edges.grow_and_insert(edge.index());
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.nodes.is_empty() && self.edges.is_empty()
    }

    #[inline]
    pub(crate) fn has_node(&self, node: NodeId) -> bool {
        self.nodes.contains(node.index())
    }

    /// Whether the edge itself was named. See `disables` for its ends too.
    #[inline]
    pub(crate) fn has_edge(&self, edge: EdgeId) -> bool {
        self.edges.contains(edge.index())
    }

    /// Whether a search may not follow this link.
    #[inline]
    pub(crate) fn blocks(&self, link: Link) -> bool {
        self.has_edge(link.edge) || self.has_node(link.node)
    }

    /// Whether the edge or either of its ends has failed.
    pub(crate) fn disables(&self, graph: &Graph, edge: EdgeId) -> bool {
        let (from, to) = graph.ends(edge);
        self.has_edge(edge) || self.has_node(from) || self.has_node(to)
    }

    pub(crate) fn nodes(&self) -> impl Iterator<Item = NodeId> {
        self.nodes.ones().map(NodeId::new)
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = EdgeId> {
        self.edges.ones().map(EdgeId::new)
    }
}
