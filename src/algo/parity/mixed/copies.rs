//! The graph with two copies of each node, and the legs that a path must make through it.

use crate::algo::parity::demand::Demand;
use crate::algo::search::network::{Vertex, WeightedNeighbour};
use crate::algo::search::parity::Parity;
use crate::algo::shortest::Trip;
use crate::base::id::dense_id;
use crate::graph::{Cost, Direction, EdgeId, Graph, Hop, NodeId};

dense_id! {
    /// Twice a vertex, plus the parity of the edges that count on the way to it. For `via` only the
    /// via edge counts, so the even copy lies before it and the odd one after.
    NodeCopy
}

impl NodeCopy {
    pub(super) fn of(vertex: Vertex, parity: Parity) -> Self {
        Self::new(2 * vertex.index() + usize::from(parity == Parity::Odd))
    }

    #[inline]
    pub(super) fn vertex(self) -> Vertex {
        Vertex::new(self.index() / 2)
    }

    pub(super) fn parity(self) -> Parity {
        Parity::of(self.index())
    }

    /// The other copy of the same node.
    pub(super) fn twin(self) -> Self {
        Self::new(self.index() ^ 1)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Leg {
    pub(super) start: NodeCopy,
    pub(super) goal: NodeCopy,
}

/// One leg from the source to the target; or two, with one direction of the via edge between them.
#[derive(Clone, Debug)]
pub(super) struct Itinerary {
    pub(super) legs: Vec<Leg>,
    pub(super) crossing: Option<Hop>,
}

/// A demand on a simple path, in a graph that may have arcs.
#[derive(Clone, Copy)]
pub(crate) struct MixedProblem<'a> {
    pub(crate) trip: &'a Trip<'a>,
    pub(crate) demand: Demand,
    /// The end at which the via edge must be entered, if only one will do.
    pub(crate) entry: Option<NodeId>,
}

impl<'a> MixedProblem<'a> {
    /// Whether no direction matters, so that the blossom search can answer.
    pub(crate) fn is_undirected(&self) -> bool {
        let Trip { graph, restrictions, .. } = *self.trip;
        let is_open_arc = |edge: EdgeId| {
            let (from, to): (NodeId, NodeId) = graph.ends(edge);
            graph.is_arc(edge) && from != to && restrictions.allows_edge(graph, edge)
        };
        self.entry.is_none()
            && restrictions.closed_directions(graph).next().is_none()
            && !(graph.is_directed() && graph.edges().any(is_open_arc))
    }

    /// The directions in which a path may take the via edge.
    pub(crate) fn crossings(&self) -> Vec<Hop> {
        let Demand::Via(edge) = self.demand else { return Vec::new() };
        let graph: &Graph = self.trip.graph;
        let (one, other): (NodeId, NodeId) = graph.ends(edge);
        let both: [Hop; 2] = [Hop { from: one, edge, to: other }, Hop { from: other, edge, to: one }];
        let is_open = |hop: &Hop| {
            hop.from != hop.to
                && self.entry.is_none_or(|entry: NodeId| entry == hop.from)
                && self.trip.restrictions.allows(hop.from, edge, hop.to)
        };
        both.into_iter().take(if graph.is_arc(edge) { 1 } else { 2 }).filter(is_open).collect()
    }

    pub(super) fn itineraries(&self) -> Vec<Itinerary> {
        let start: NodeCopy = self.copy(self.trip.source, Parity::Even);
        let goal: NodeCopy = self.copy(self.trip.target, self.demand.wanted());
        if let Demand::Length(_) = self.demand {
            return vec![Itinerary { legs: vec![Leg { start, goal }], crossing: None }];
        }
        let through = |hop: Hop| Itinerary {
            legs: vec![
                Leg { start, goal: self.copy(hop.from, Parity::Even) },
                Leg { start: self.copy(hop.to, Parity::Odd), goal },
            ],
            crossing: Some(hop),
        };
        self.crossings().into_iter().map(through).collect()
    }

    pub(super) fn copy_count(&self) -> usize {
        2 * self.trip.network.len()
    }

    pub(super) fn copy(&self, node: NodeId, parity: Parity) -> NodeCopy {
        NodeCopy::of(self.trip.network.vertex(node.index()), parity)
    }

    pub(super) fn node(&self, copy: NodeCopy) -> NodeId {
        self.trip.network.node(copy.vertex())
    }

    /// The copy of `vertex` that one edge of a leg joins to `copy`.
    #[inline]
    pub(super) fn beside(&self, copy: NodeCopy, vertex: Vertex) -> NodeCopy {
        let flip: usize = usize::from(matches!(self.demand, Demand::Length(_)));
        NodeCopy::new(2 * vertex.index() + ((copy.index() ^ flip) & 1))
    }

    /// The steps within a leg. Self-loops are left out, since no path takes one.
    #[inline]
    pub(super) fn neighbours(
        self,
        direction: Direction,
        copy: NodeCopy,
    ) -> impl Iterator<Item = (NodeCopy, Cost, EdgeId)> + 'a {
        let allowed = self.trip.network.allowed(self.trip.restrictions, direction, copy.vertex());
        allowed
            .filter(move |next: &&WeightedNeighbour| next.to != copy.vertex())
            .map(move |next: &WeightedNeighbour| (self.beside(copy, next.to), next.cost, next.edge))
    }
}
