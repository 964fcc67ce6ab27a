//! A graph with a capacity for each direction of each edge.

use fixedbitset::FixedBitSet;

use crate::base::csr::Csr;
use crate::base::id::dense_id;
use crate::graph::{Cost, EdgeId, NodeId};

dense_id! {
    /// One direction of an edge.
    Dart
}

impl Dart {
    /// From the edge's first end to its second.
    #[inline]
    pub(crate) const fn along(edge: EdgeId) -> Self {
        Self::new(2 * edge.index())
    }

    /// The other direction.
    #[inline]
    pub(crate) const fn twin(self) -> Self {
        Self::new(self.index() ^ 1)
    }

    #[inline]
    pub(crate) const fn edge(self) -> EdgeId {
        EdgeId::new(self.index() / 2)
    }
}

/// What a network is built from.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FlowEdge {
    pub(crate) from: NodeId,
    pub(crate) to: NodeId,
    /// Along the edge and against it, which for an arc is zero. Either may be infinite, and neither negative.
    pub(crate) capacities: [Cost; 2],
}

/// An edge seen from one of its ends.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct FlowNeighbour {
    /// The other end.
    pub(crate) node: NodeId,
    /// The direction that leads there.
    pub(crate) dart: Dart,
}

/// Its node and edge ids are its own: edges are numbered in the order given.
#[derive(Clone, Debug)]
pub(crate) struct FlowNetwork {
    heads: Vec<NodeId>,
    capacities: Vec<Cost>,
    neighbours: Csr<FlowNeighbour>,
}

impl FlowNetwork {
    /// In linear time. The ends of the edges are below `node_count`.
    pub(crate) fn new(node_count: usize, edges: impl Iterator<Item = FlowEdge>) -> Self {
        let darts: usize = 2 * edges.size_hint().0;
        let (mut heads, mut capacities): (Vec<NodeId>, Vec<Cost>) =
            (Vec::with_capacity(darts), Vec::with_capacity(darts));
        for edge in edges {
            heads.extend([edge.to, edge.from]);
            capacities.extend(edge.capacities);
        }
        let filed = |dart: usize| (heads[dart ^ 1].index(), FlowNeighbour { node: heads[dart], dart: Dart::new(dart) });
        let neighbours: Csr<FlowNeighbour> = Csr::new(node_count, (0..heads.len()).map(filed));
        Self { heads, capacities, neighbours }
    }

    pub(crate) fn node_count(&self) -> usize {
        self.neighbours.row_count()
    }

    pub(crate) fn edge_count(&self) -> usize {
        self.heads.len() / 2
    }

    pub(crate) fn nodes(&self) -> impl Iterator<Item = NodeId> + Clone + use<> {
        (0..self.node_count()).map(NodeId::new)
    }

    pub(crate) fn edges(&self) -> impl ExactSizeIterator<Item = EdgeId> + Clone + use<> {
        (0..self.edge_count()).map(EdgeId::new)
    }

    pub(crate) fn darts(&self) -> impl ExactSizeIterator<Item = Dart> + Clone + use<> {
        (0..self.heads.len()).map(Dart::new)
    }

    #[inline]
    pub(crate) fn head(&self, dart: Dart) -> NodeId {
        self.heads[dart.index()]
    }

    #[inline]
    pub(crate) fn tail(&self, dart: Dart) -> NodeId {
        self.head(dart.twin())
    }

    #[inline]
    pub(crate) fn ends(&self, edge: EdgeId) -> (NodeId, NodeId) {
        (self.tail(Dart::along(edge)), self.head(Dart::along(edge)))
    }

    #[inline]
    pub(crate) fn capacity(&self, dart: Dart) -> Cost {
        self.capacities[dart.index()]
    }

    /// Every dart that leaves the node, whatever its capacity.
    #[inline]
    pub(crate) fn neighbours(&self, node: NodeId) -> &[FlowNeighbour] {
        self.neighbours.row(node.index())
    }

    /// The darts that lead out of a set of nodes, in the order of their edges.
    pub(crate) fn leaving<'a>(&'a self, nodes: &'a FixedBitSet) -> impl Iterator<Item = Dart> + 'a {
        self.edges().map(Dart::along).filter_map(|dart: Dart| {
            let is_inside: bool = nodes.contains(self.tail(dart).index());
            (is_inside != nodes.contains(self.head(dart).index())).then_some(if is_inside { dart } else { dart.twin() })
        })
    }
}
