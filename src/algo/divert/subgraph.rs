//! A piece of a graph, with node and edge ids of its own and a closing cost for each direction.

use std::ops::Deref;

use fixedbitset::FixedBitSet;

use crate::algo::flow::{CutSide, Dart, FlowEdge, FlowNeighbour, FlowNetwork};
use crate::algo::planar::{self, Embedding, Incidence};
use crate::base::control::{Cancelled, Control};
use crate::base::csr::Csr;
use crate::base::flood::Flood;
use crate::graph::{Cost, EdgeId, NodeId};

#[derive(Clone, Copy, Debug)]
pub(super) struct SubgraphEdge {
    pub(super) from: NodeId,
    pub(super) to: NodeId,
    /// What a cut pays to stop traffic along the edge, and against it; `None` where none may go.
    pub(super) costs: [Option<Cost>; 2],
}

/// It has no self-loops. Its network's capacities are the closing costs.
#[derive(Clone, Debug)]
pub(super) struct Subgraph {
    network: FlowNetwork,
    /// The darts that a leg may take.
    open: FixedBitSet,
    /// More than any finite cost.
    heavy: Cost,
}

impl Deref for Subgraph {
    type Target = FlowNetwork;

    #[inline]
    fn deref(&self) -> &FlowNetwork {
        &self.network
    }
}

impl Incidence for FlowNeighbour {
    fn far_end(&self) -> usize {
        self.node.index()
    }

    fn edge(&self) -> EdgeId {
        self.dart.edge()
    }
}

impl Subgraph {
    pub(super) fn new(node_count: usize, edges: &[SubgraphEdge]) -> Self {
        /// How many of the dearest edges a heuristic would rather close than one that is kept.
        const KEPT_WEIGHT: f64 = 100.0;
        let costs = edges.iter().flat_map(|edge: &SubgraphEdge| edge.costs);
        let mut open: FixedBitSet = FixedBitSet::with_capacity(2 * edges.len());
        let mut dearest: Cost = Cost::ZERO;
        for (dart, cost) in costs.enumerate() {
            open.set(dart, cost.is_some());
            dearest = dearest.max(cost.filter(|cost: &Cost| cost.is_finite()).unwrap_or_default());
        }
        let flow_edge = |&SubgraphEdge { from, to, costs }: &SubgraphEdge| FlowEdge {
            from,
            to,
            capacities: costs.map(Option::unwrap_or_default),
        };
        let heavy: Cost = Cost::from_units(KEPT_WEIGHT * dearest.units() + 1.0);
        Self { network: FlowNetwork::new(node_count, edges.iter().map(flow_edge)), open, heavy }
    }

    #[inline]
    pub(super) fn is_open(&self, dart: Dart) -> bool {
        self.open.contains(dart.index())
    }

    /// `None` if the dart is not open.
    #[inline]
    pub(super) fn cost(&self, dart: Dart) -> Option<Cost> {
        self.is_open(dart).then(|| self.capacity(dart))
    }

    /// Whether every edge is the same both ways, as if the graph were undirected.
    pub(super) fn is_symmetric(&self) -> bool {
        self.edges().map(Dart::along).all(|dart: Dart| self.cost(dart) == self.cost(dart.twin()))
    }

    /// What a cut pays for the edge at least, whichever way it crosses.
    #[inline]
    pub(super) fn cheaper_capacity(&self, edge: EdgeId) -> Cost {
        self.capacity(Dart::along(edge)).min(self.capacity(Dart::along(edge).twin()))
    }

    /// The capacity as a finite number, for heuristics that subtract and divide.
    #[inline]
    pub(super) fn weight(&self, dart: Dart) -> f64 {
        self.capacity(dart).min(self.heavy).units()
    }

    /// The weight of the cut that has only this node on this side.
    pub(super) fn weight_around(&self, node: NodeId, side: CutSide) -> f64 {
        self.neighbours(node).iter().map(|next: &FlowNeighbour| self.weight(side.downstream(next.dart))).sum()
    }

    /// The open ways on from a node: with the traffic for the source side, and against it for the target side.
    #[inline]
    pub(super) fn onward(&self, node: NodeId, side: CutSide) -> impl Iterator<Item = FlowNeighbour> + Clone {
        let neighbours = self.neighbours(node).iter().copied();
        neighbours.filter(move |next: &FlowNeighbour| self.is_open(side.downstream(next.dart)))
    }

    /// All that lies `onward` from `start`, by the steps that `allows` lets it take.
    pub(super) fn flood(&self, start: NodeId, side: CutSide, allows: impl Fn(FlowNeighbour) -> bool) -> FixedBitSet {
        let steps = |node: NodeId| self.onward(node, side).filter(|&next: &FlowNeighbour| allows(next));
        let nodes = |node: NodeId| steps(node).map(|next: FlowNeighbour| next.node);
        Flood::from(self.node_count(), [start], nodes).into_set()
    }

    /// A drawing without crossings, if there is one. The first face of an edge is always on the same hand of it.
    pub(super) fn embedding(&self, control: &Control) -> Result<Option<Embedding>, Cancelled> {
        if planar::is_too_dense(self.node_count(), self.edges().map(|edge: EdgeId| self.ends(edge))) {
            return Ok(None);
        }
        let neighbours = |node: usize| self.neighbours(NodeId::new(node));
        let head = |edge: EdgeId| self.ends(edge).1.index();
        planar::embed_directed(self.node_count(), self.edge_count(), neighbours, head, control)
    }

    /// The same nodes with only these edges, numbered in this order.
    pub(super) fn with_edges(&self, kept: &[EdgeId]) -> Self {
        let edges: Vec<SubgraphEdge> = kept.iter().map(|&edge: &EdgeId| self.edge_along(Dart::along(edge))).collect();
        Self::new(self.node_count(), &edges)
    }

    /// The subgraph in which each node has become its image, and parallel edges one edge.
    pub(super) fn merged(&self, images: &[NodeId], node_count: usize) -> Self {
        let image_ends = |dart: Dart| (images[self.tail(dart).index()], images[self.head(dart).index()]);
        let rising = self.darts().filter_map(|dart: Dart| {
            let (from, to): (NodeId, NodeId) = image_ends(dart);
            (from < to).then_some((from.index(), dart))
        });
        let darts: Csr<Dart> = Csr::new(node_count, rising);
        let mut edges: Vec<SubgraphEdge> = Vec::new();
        // For each node, where the last edge that leads to it is.
        let mut latest: Vec<usize> = vec![usize::MAX; node_count];
        for &dart in darts.items() {
            let (from, to): (NodeId, NodeId) = image_ends(dart);
            let costs: [Option<Cost>; 2] = self.edge_along(dart).costs;
            match edges.get_mut(latest[to.index()]) {
                Some(edge) if edge.from == from => {
                    for (sum, cost) in edge.costs.iter_mut().zip(costs) {
                        *sum = cost.map(|cost: Cost| cost + sum.unwrap_or_default()).or(*sum);
                    }
                }
                _ => {
                    latest[to.index()] = edges.len();
                    edges.push(SubgraphEdge { from, to, costs });
                }
            }
        }
        Self::new(node_count, &edges)
    }

    pub(super) fn edge_along(&self, dart: Dart) -> SubgraphEdge {
        SubgraphEdge { from: self.tail(dart), to: self.head(dart), costs: [self.cost(dart), self.cost(dart.twin())] }
    }
}
