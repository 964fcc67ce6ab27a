//! What the searches walk on, and its simplest form: the graph itself.

use rustc_hash::FxHashMap;

use super::Problem;
use crate::algo::search::network::{Network, Vertex};
use crate::base::id::dense_id;
use crate::graph::{Cost, EdgeId, NodeId, Restrictions};

dense_id! {
    /// Where a route can be: at a node, or at one of its entries or exits.
    State
}

/// A step along an edge, or from an entry of a node to one of its exits.
#[derive(Clone, Copy, Debug)]
pub(super) struct Move {
    pub(super) to: State,
    pub(super) edge: Option<EdgeId>,
    pub(super) cost: Cost,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Way {
    Forward,
    /// Against the direction of travel.
    Backward,
}

/// A directed graph of states, without what has failed.
pub(super) trait Space {
    fn len(&self) -> usize;

    fn source(&self) -> State;

    fn target(&self) -> State;

    fn node(&self, state: State) -> NodeId;

    /// The states in which a route can arrive at an inner node.
    fn entries(&self, node: NodeId) -> Vec<State>;

    /// The state in which a route arrives at an inner node by one of its edges.
    fn entry(&self, node: NodeId, edge: EdgeId) -> State;

    fn moves(&self, from: State, way: Way, visit: impl FnMut(Move));

    /// The state's vertex, if it has many states that all move to the same many others.
    fn crowd(&self, from: State, way: Way) -> Option<Vertex>;
}

/// The worst label behind each crowded vertex. A state that is no better cannot improve any of
/// them, so a hub with thousands of technologies is not crossed once for each pair of them.
#[derive(Debug, Default)]
pub(super) struct Ceilings<K>(FxHashMap<Vertex, K>);

impl<K: Ord> Ceilings<K> {
    #[inline]
    pub(super) fn rule_out(&self, crowd: Option<Vertex>, label: K) -> bool {
        crowd.and_then(|vertex| self.0.get(&vertex)).is_some_and(|ceiling| label >= *ceiling)
    }

    #[inline]
    pub(super) fn record(&mut self, crowd: Option<Vertex>, worst: K) {
        if let Some(vertex) = crowd {
            self.0.insert(vertex, worst);
        }
    }
}

/// One state for each node, so transitions cost nothing.
pub(super) struct Plain<'a> {
    network: &'a Network,
    restrictions: &'a Restrictions,
    source: State,
    target: State,
}

impl<'a> Plain<'a> {
    pub(super) fn new(problem: Problem<'a>, network: &'a Network) -> Self {
        let [source, target] = [problem.source, problem.target].map(|end| state(network.vertex(end.index())));
        Self { network, restrictions: problem.restrictions, source, target }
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
    fn moves(&self, from: State, way: Way, mut visit: impl FnMut(Move)) {
        let vertex = Vertex::new(from.index());
        let spokes = if way == Way::Forward { self.network.outgoing(vertex) } else { self.network.incoming(vertex) };
        let working = self.network.working(self.restrictions);
        for spoke in spokes.iter().filter(|spoke| working(spoke)) {
            visit(Move { to: state(spoke.to), edge: Some(spoke.edge), cost: spoke.cost });
        }
    }

    fn crowd(&self, _: State, _: Way) -> Option<Vertex> {
        None
    }
}
