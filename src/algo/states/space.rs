//! What the searches walk on, and its simplest form: the graph itself.

use rustc_hash::FxHashMap;

use crate::algo::search::network::{Network, Vertex};
use crate::algo::shortest::Trip;
use crate::base::id::dense_id;
use crate::graph::{Cost, Direction, EdgeId, NodeId, Restrictions};

dense_id! {
    /// Where a route can be: at a node, or at one of its entries or exits.
    State
}

/// A step along an edge, or from an entry of a node to one of its exits.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Move {
    pub(crate) to: State,
    pub(crate) edge: Option<EdgeId>,
    pub(crate) cost: Cost,
}

/// A directed graph of states, with only the moves that the restrictions allow.
pub(crate) trait Space {
    fn len(&self) -> usize;

    fn source(&self) -> State;

    fn target(&self) -> State;

    fn node(&self, state: State) -> NodeId;

    /// The states in which a route can arrive at an inner node.
    fn entries(&self, node: NodeId) -> Vec<State>;

    /// The state in which a route arrives at an inner node by one of its edges.
    fn entry(&self, node: NodeId, edge: EdgeId) -> State;

    fn moves(&self, from: State, direction: Direction, visit: impl FnMut(Move));

    /// The state's vertex if it is a hub: it has many states that all move to the same many others.
    fn hub(&self, from: State, direction: Direction) -> Option<Vertex>;
}

/// The worst label behind each hub. A state that is no better cannot improve any of
/// them, so a hub with thousands of technologies is not crossed once for each pair of them.
#[derive(Debug, Default)]
pub(crate) struct Ceilings<K>(FxHashMap<Vertex, K>);

impl<K: Ord> Ceilings<K> {
    #[inline]
    pub(crate) fn rule_out(&self, hub: Option<Vertex>, label: K) -> bool {
        hub.and_then(|vertex| self.0.get(&vertex)).is_some_and(|ceiling| label >= *ceiling)
    }

    #[inline]
    pub(crate) fn record(&mut self, hub: Option<Vertex>, worst: K) {
        if let Some(vertex) = hub {
            self.0.insert(vertex, worst);
        }
    }
}

/// One state for each node, so transitions cost nothing.
pub(crate) struct Plain<'a> {
    network: &'a Network,
    restrictions: &'a Restrictions,
    source: State,
    target: State,
}

impl<'a> Plain<'a> {
    pub(crate) fn new(trip: &'a Trip<'a>) -> Self {
        let network: &Network = &trip.network;
        let [source, target]: [State; 2] =
            [trip.source, trip.target].map(|end: NodeId| state(network.vertex(end.index())));
        Self { network, restrictions: trip.restrictions, source, target }
    }
}

fn state(vertex: Vertex) -> State {
    State::new(vertex.index())
}

impl Space for Plain<'_> {
    fn len(&self) -> usize {
        self.network.len()
    }

    fn source(&self) -> State {
        self.source
    }

    fn target(&self) -> State {
        self.target
    }

    #[inline]
    fn node(&self, state: State) -> NodeId {
        self.network.node(Vertex::new(state.index()))
    }

    fn entries(&self, node: NodeId) -> Vec<State> {
        vec![state(self.network.vertex(node.index()))]
    }

    fn entry(&self, node: NodeId, _: EdgeId) -> State {
        state(self.network.vertex(node.index()))
    }

    #[inline]
    fn moves(&self, from: State, direction: Direction, mut visit: impl FnMut(Move)) {
        for next in self.network.allowed(self.restrictions, direction, Vertex::new(from.index())) {
            visit(Move { to: state(next.to), edge: Some(next.edge), cost: next.cost });
        }
    }

    fn hub(&self, _: State, _: Direction) -> Option<Vertex> {
        None
    }
}
