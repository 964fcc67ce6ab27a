//! The cheapest even walk and the cheapest odd walk from one source to every node.
//!
//! Dijkstra's algorithm over two copies of each node, one for each parity, in which every edge
//! changes the copy: O(m + n log C) time. The cheaper of a node's two walks is its cheapest path.

use std::sync::Arc;

use super::search::dijkstra::Dijkstra;
use super::search::network::{Network, Vertex, WeightedNeighbour};
use crate::base::control::{Cancelled, Control};
use crate::base::id::dense_id;
use crate::graph::{Cost, Direction, EdgeId, Graph, NodeId, Restrictions, Walk};

dense_id! {
    /// A vertex, as reached by an even or an odd number of edges. The two lie side by side in memory.
    State
}

impl State {
    fn of(vertex: Vertex, is_odd: bool) -> Self {
        Self::new(2 * vertex.index() + usize::from(is_odd))
    }

    fn vertex(self) -> Vertex {
        Vertex::new(self.index() / 2)
    }

    fn is_odd(self) -> bool {
        self.index() % 2 == 1
    }
}

/// A node that the source reaches. A walk that does not exist has an infinite cost.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reached {
    pub(crate) node: NodeId,
    pub(crate) even: Cost,
    pub(crate) odd: Cost,
}

impl Reached {
    /// Of the cheapest path.
    pub(crate) fn cost(self) -> Cost {
        self.even.min(self.odd)
    }
}

#[derive(Debug)]
pub(crate) struct Distances {
    /// The source, and then the nearest first; equals in the graph's order.
    pub(crate) reached: Vec<Reached>,
    network: Arc<Network>,
    search: Dijkstra<State, EdgeId>,
    /// By vertex: whether the odd copy was settled first.
    odd_first: Vec<bool>,
}

impl Distances {
    /// The restrictions must have `source` as theirs, and no target. They must allow no negative weight.
    pub(crate) fn from(
        graph: &Graph,
        source: NodeId,
        restrictions: &Restrictions,
        control: &Control,
    ) -> Result<Self, Cancelled> {
        let network: Arc<Network> = Network::of(graph, control)?;
        control.report("searching", 0, 0)?;
        let mut search: Dijkstra<State, EdgeId> = Dijkstra::new(2 * network.len());
        let (mut is_found, mut odd_first): (Vec<bool>, Vec<bool>) =
            (vec![false; network.len()], vec![false; network.len()]);
        let mut order: Vec<Vertex> = Vec::new();
        search.add_source(State::of(network.vertex(source.index()), false));
        while let Some((state, distance)) = search.settle() {
            control.check()?;
            let vertex: Vertex = state.vertex();
            if !std::mem::replace(&mut is_found[vertex.index()], true) {
                odd_first[vertex.index()] = state.is_odd();
                order.push(vertex);
            }
            for next in network.allowed(restrictions, Direction::Forward, vertex) {
                if search.relax(State::of(next.to, !state.is_odd()), distance + next.cost, next.edge) {
                    network.prefetch(next.to);
                }
            }
        }
        let costs = |vertex: Vertex| Reached {
            node: network.node(vertex),
            even: search.distance(State::of(vertex, false)),
            odd: search.distance(State::of(vertex, true)),
        };
        let mut reached: Vec<Reached> = order.into_iter().map(costs).collect();
        for equals in reached[1..].chunk_by_mut(|a: &Reached, b: &Reached| a.cost() == b.cost()) {
            equals.sort_unstable_by_key(|reached: &Reached| reached.node);
        }
        if restrictions.is_terminal(source) {
            // The search may not come back to a terminal and go on, but a walk may end there.
            let mut round_trip: Restrictions = restrictions.clone();
            round_trip.set_ends(source, Some(source));
            let arrivals = network.allowed(&round_trip, Direction::Backward, network.vertex(source.index()));
            let cost = |last: &WeightedNeighbour| search.distance(State::of(last.to, false)) + last.cost;
            reached[0].odd = arrivals.map(cost).min().unwrap_or(Cost::INFINITE);
        }
        Ok(Self { reached, network, search, odd_first })
    }

    /// The last edge of a cheapest path to a node that was reached, unless that is the source.
    pub(crate) fn last_edge(&self, node: NodeId) -> Option<EdgeId> {
        let vertex: Vertex = self.network.vertex(node.index());
        // The copy that was settled first was reached from one that was settled earlier still, so
        // these edges form a tree even where weights of 0 make the two copies tie.
        (node != self.reached[0].node).then(|| self.search.via(State::of(vertex, self.odd_first[vertex.index()])))
    }

    /// A cheapest path to a node that was reached.
    pub(crate) fn path(&self, graph: &Graph, mut node: NodeId) -> Walk {
        let mut edges: Vec<EdgeId> = Vec::new();
        while let Some(edge) = self.last_edge(node) {
            edges.push(edge);
            node = graph.other_end(edge, node);
        }
        edges.reverse();
        Walk::along(graph, node, edges)
    }
}
