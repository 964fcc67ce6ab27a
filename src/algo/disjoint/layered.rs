//! The transformed graph: an entry and an exit for each technology at each node.
//!
//! ```text
//!   fibre ──▶ entry ──0──▶ exit ──▶ fibre
//!                    ╲3 ╱4
//!                     ╳
//!   radio ──▶ entry ──0──▶ exit ──▶ radio
//! ```
//!
//! The paper joins one copy of the node for each technology. With three technologies that would
//! let a route change twice in one visit, at less than the listed cost.

use std::ops::Range;

use super::ports::{CROWD, Port, Ports};
use super::space::{Move, Space, State, Way};
use super::{Kind, Problem};
use crate::algo::search::network::{Network, Vertex};
use crate::graph::{EdgeId, NodeId};

/// Nothing is charged at the ends, so the source is a single exit and the target a single entry.
pub(super) struct Layered<'a> {
    problem: Problem<'a>,
    network: &'a Network,
    ports: &'a Ports,
    source_ports: Range<usize>,
    target_ports: Range<usize>,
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
fn crosses(state: State, way: Way) -> bool {
    (state == entry(port(state))) == (way == Way::Forward)
}

impl<'a> Layered<'a> {
    pub(super) fn new(problem: Problem<'a>, network: &'a Network, ports: &'a Ports) -> Self {
        let [source_ports, target_ports] =
            [problem.source, problem.target].map(|end| ports.at(network.vertex(end.index())));
        Self { problem, network, ports, source_ports, target_ports }
    }

    #[inline]
    fn cross(&self, from: Port, way: Way, mut visit: impl FnMut(Move)) {
        for other in self.ports.at(self.ports.vertex(from)).map(Port::new) {
            visit(match way {
                Way::Forward => Move { to: exit(other), edge: None, cost: self.ports.change(from, other) },
                Way::Backward => Move { to: entry(other), edge: None, cost: self.ports.change(other, from) },
            });
        }
    }

    #[inline]
    fn travel(&self, from: Port, way: Way, mut visit: impl FnMut(Move)) {
        let restrictions = self.problem.restrictions;
        let all_well = restrictions.is_empty();
        for cable in self.ports.cables(from, way) {
            let failed = !all_well
                && (restrictions.bars_edge(cable.edge) || restrictions.closes_node(self.node(entry(cable.to))));
            let revisits = cable.to == from && self.problem.kind == Kind::Node;
            if let Some(to) = self.arrival(cable.to, way).filter(|_| !failed && !revisits) {
                visit(Move { to, edge: Some(cable.edge), cost: cable.cost });
            }
        }
    }

    /// No route gains by coming back to the end that it started from.
    #[inline]
    fn arrival(&self, port: Port, way: Way) -> Option<State> {
        if self.source_ports.contains(&port.index()) {
            (way == Way::Backward).then(|| self.source())
        } else if self.target_ports.contains(&port.index()) {
            (way == Way::Forward).then(|| self.target())
        } else {
            Some(if way == Way::Forward { entry(port) } else { exit(port) })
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
        entry(self.ports.of_edge(self.problem.graph, self.network.vertex(node.index()), edge))
    }

    #[inline]
    fn moves(&self, from: State, way: Way, mut visit: impl FnMut(Move)) {
        let port = port(from);
        if crosses(from, way) {
            return self.cross(port, way, visit);
        }
        let end = if way == Way::Forward { &self.source_ports } else { &self.target_ports };
        let ports = if port.index() == end.start { end.clone() } else { port.index()..port.index() + 1 };
        for port in ports.map(Port::new) {
            self.travel(port, way, &mut visit);
        }
    }

    #[inline]
    fn crowd(&self, from: State, way: Way) -> Option<Vertex> {
        let vertex = crosses(from, way).then(|| self.ports.vertex(port(from)))?;
        (self.ports.at(vertex).len() > CROWD).then_some(vertex)
    }
}
