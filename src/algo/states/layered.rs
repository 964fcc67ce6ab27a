//! The transformed graph: an entry and an exit for each technology at each node.
//!
//! ```text
//!   fibre ──▶ entry ──0──▶ exit ──▶ fibre
//!                    ╲3 ╱4
//!                     ╳
//!   radio ──▶ entry ──0──▶ exit ──▶ radio
//! ```
//!
//! Li's Find-Reassemble-Path paper (2001) joins one copy of the node for each technology. With three
//! technologies that would let a route change twice in one visit, at less than the listed cost.

use std::ops::Range;
use std::sync::Arc;

use super::ports::{MOST_PORTS, Port, Ports, WeightedPorts};
use super::space::{Move, Space, State};
use super::transition_costs::charged_transitions;
use crate::algo::search::network::{Network, Vertex};
use crate::algo::shortest::Trip;
use crate::base::control::Cancelled;
use crate::graph::{Direction, EdgeId, NodeId, Restrictions};

/// Nothing is charged at the ends, so the source is a single exit and the target a single entry.
pub(crate) struct Layered<'a> {
    trip: &'a Trip<'a>,
    network: &'a Network,
    ports: Arc<Ports>,
    weighted: Arc<WeightedPorts>,
    source_ports: Range<usize>,
    target_ports: Range<usize>,
    takes_self_loops: bool,
}

fn entry(port: Port) -> State {
    State::new(port.index() * 2)
}

fn exit(port: Port) -> State {
    State::new(port.index() * 2 + 1)
}

fn port(state: State) -> Port {
    Port::new(state.index() / 2)
}

/// Whether the state's moves stay within its node.
fn crosses(state: State, direction: Direction) -> bool {
    (state == entry(port(state))) == (direction == Direction::Forward)
}

impl<'a> Layered<'a> {
    /// `None` when no transition costs anything, so that the plain space will do. The ends must differ.
    pub(crate) fn new(trip: &'a Trip<'a>) -> Result<Option<Self>, Cancelled> {
        let network: &Network = &trip.network;
        if charged_transitions(trip.graph).next().is_none() {
            return Ok(None);
        }
        let weighted: Arc<WeightedPorts> = WeightedPorts::of(trip.graph, network, trip.control)?;
        let ports: Arc<Ports> = weighted.ports.clone();
        let [source_ports, target_ports]: [Range<usize>; 2] =
            [trip.source, trip.target].map(|end: NodeId| ports.at(network.vertex(end.index())));
        Ok(Some(Self { trip, network, ports, weighted, source_ports, target_ports, takes_self_loops: false }))
    }

    /// A route that may pass a node twice can use a self-loop to change technology in two cheaper steps.
    pub(crate) fn with_self_loops(self, takes_self_loops: bool) -> Self {
        Self { takes_self_loops, ..self }
    }

    #[inline]
    fn cross(&self, from: Port, direction: Direction, mut visit: impl FnMut(Move)) {
        for other in self.ports.at(self.ports.vertex(from)).map(Port::new) {
            visit(match direction {
                Direction::Forward => Move { to: exit(other), edge: None, cost: self.weighted.change(from, other) },
                Direction::Backward => Move { to: entry(other), edge: None, cost: self.weighted.change(other, from) },
            });
        }
    }

    #[inline]
    fn travel(&self, from: Port, direction: Direction, mut visit: impl FnMut(Move)) {
        let restrictions: &Restrictions = self.trip.restrictions;
        let allows_all: bool = restrictions.is_empty();
        for (next, cost) in self.weighted.neighbours(from, direction) {
            let is_allowed: bool = (next.to != from || self.takes_self_loops)
                && (allows_all
                    || restrictions.allows_step(
                        direction,
                        self.node(entry(from)),
                        next.edge,
                        self.node(entry(next.to)),
                    ));
            if let Some(to) = self.arrival(next.to, direction).filter(|_| is_allowed) {
                visit(Move { to, edge: Some(next.edge), cost });
            }
        }
    }

    /// No route gains by coming back to the end that it started from.
    #[inline]
    fn arrival(&self, port: Port, direction: Direction) -> Option<State> {
        if self.source_ports.contains(&port.index()) {
            (direction == Direction::Backward).then(|| self.source())
        } else if self.target_ports.contains(&port.index()) {
            (direction == Direction::Forward).then(|| self.target())
        } else {
            Some(if direction == Direction::Forward { entry(port) } else { exit(port) })
        }
    }
}

impl Space for Layered<'_> {
    fn len(&self) -> usize {
        self.ports.len() * 2
    }

    fn source(&self) -> State {
        exit(Port::new(self.source_ports.start))
    }

    fn target(&self) -> State {
        entry(Port::new(self.target_ports.start))
    }

    #[inline]
    fn node(&self, state: State) -> NodeId {
        self.network.node(self.ports.vertex(port(state)))
    }

    fn entries(&self, node: NodeId) -> Vec<State> {
        self.ports.at(self.network.vertex(node.index())).map(Port::new).map(entry).collect()
    }

    fn entry(&self, node: NodeId, edge: EdgeId) -> State {
        entry(self.weighted.of_edge(self.trip.graph, self.network.vertex(node.index()), edge))
    }

    #[inline]
    fn moves(&self, from: State, direction: Direction, mut visit: impl FnMut(Move)) {
        let port: Port = port(from);
        if crosses(from, direction) {
            return self.cross(port, direction, visit);
        }
        // The one state of the end that the search starts from stands for all of that node's ports.
        let end: &Range<usize> = if direction == Direction::Forward { &self.source_ports } else { &self.target_ports };
        let ports: Range<usize> = if port.index() == end.start { end.clone() } else { port.index()..port.index() + 1 };
        for port in ports.map(Port::new) {
            self.travel(port, direction, &mut visit);
        }
    }

    #[inline]
    fn hub(&self, from: State, direction: Direction) -> Option<Vertex> {
        let vertex: Vertex = crosses(from, direction).then(|| self.ports.vertex(port(from)))?;
        (self.ports.at(vertex).len() > MOST_PORTS).then_some(vertex)
    }
}
