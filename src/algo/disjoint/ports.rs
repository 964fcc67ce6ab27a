//! Each node's edges, grouped by technology. It is built once for a graph, in memory that is
//! linear in the graph however many technologies there are.

use std::ops::Range;

use super::space::Way;
use super::tariff::{Class, Tariff};
use crate::algo::network::{Network, Spoke, Vertex};
use crate::control::{Cancelled, Control};
use crate::graph::{Cost, EdgeId, Graph, dense_id};

const STAGE: &str = "sorting links by technology";

/// A vertex with more ports than this is too dear to cross in every possible way.
pub(super) const CROWD: usize = 12;

dense_id! {
    /// The edges of one class at one vertex. A vertex where every change is free has just one port.
    Port
}

/// An edge seen from one of its ports.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cable {
    pub(super) to: Port,
    pub(super) edge: EdgeId,
    pub(super) cost: Cost,
}

#[derive(Debug, Default)]
struct Cables {
    starts: Vec<u32>,
    cables: Vec<Cable>,
}

#[derive(Debug)]
pub(super) struct Ports {
    tariff: Tariff,
    /// Where each vertex's ports start. They are sorted by class.
    starts: Vec<u32>,
    ports: Vec<(Vertex, Class)>,
    outgoing: Cables,
    /// Without arcs these are the outgoing ones.
    incoming: Option<Cables>,
}

impl Ports {
    pub(super) fn new(graph: &Graph, network: &Network, control: &Control) -> Result<Self, Cancelled> {
        control.report(STAGE, 0, 0)?;
        let tariff = Tariff::new(graph, network);
        let (mut starts, mut ports, mut classes) = (vec![0], Vec::new(), Vec::new());
        for vertex in (0..network.len()).map(Vertex::new) {
            control.check()?;
            classes.clear();
            classes.extend(network.incident(vertex).iter().map(|spoke| tariff.class(graph, spoke.edge)));
            classes.sort_unstable();
            classes.dedup();
            let is_free = |&from: &Class| classes.iter().all(|&to| tariff.cost(vertex, from, to) == Cost::ZERO);
            if classes.len() <= CROWD && classes.iter().all(is_free) {
                ports.push((vertex, None));
            } else {
                ports.extend(classes.iter().map(|&class| (vertex, class)));
            }
            starts.push(ports.len() as u32);
        }
        let mut built = Self { tariff, starts, ports, outgoing: Cables::default(), incoming: None };
        built.outgoing = built.lay(graph, |vertex| network.outgoing(vertex), control)?;
        if graph.is_directed() {
            built.incoming = Some(built.lay(graph, |vertex| network.incoming(vertex), control)?);
        }
        Ok(built)
    }

    fn lay<'a>(
        &self,
        graph: &Graph,
        spokes: impl Fn(Vertex) -> &'a [Spoke],
        control: &Control,
    ) -> Result<Cables, Cancelled> {
        let vertices = (0..self.starts.len() - 1).map(Vertex::new);
        let mut cables = Vec::with_capacity(vertices.clone().map(|vertex| spokes(vertex).len()).sum());
        let mut starts = vec![0; self.len() + 1];
        let mut here: Vec<(Class, Spoke)> = Vec::new();
        for vertex in vertices {
            control.check()?;
            here.clear();
            here.extend(spokes(vertex).iter().map(|&spoke| (self.tariff.class(graph, spoke.edge), spoke)));
            here.sort_by_key(|&(class, _)| class);
            for &(class, Spoke { to, edge, cost }) in &here {
                starts[self.find(vertex, class).index() + 1] += 1;
                cables.push(Cable { to: self.find(to, class), edge, cost });
            }
        }
        for index in 1..starts.len() {
            starts[index] += starts[index - 1];
        }
        Ok(Cables { starts, cables })
    }

    pub(super) fn len(&self) -> usize {
        self.ports.len()
    }

    /// The indices of a vertex's ports. There is always one.
    #[inline]
    pub(super) fn at(&self, vertex: Vertex) -> Range<usize> {
        self.starts[vertex.index()] as usize..self.starts[vertex.index() + 1] as usize
    }

    #[inline]
    pub(super) fn vertex(&self, port: Port) -> Vertex {
        self.ports[port.index()].0
    }

    /// The port of one of the vertex's edges.
    pub(super) fn of_edge(&self, graph: &Graph, vertex: Vertex, edge: EdgeId) -> Port {
        self.find(vertex, self.tariff.class(graph, edge))
    }

    #[inline]
    fn find(&self, vertex: Vertex, class: Class) -> Port {
        let range = self.at(vertex);
        let later = &self.ports[range.start + 1..range.end];
        Port::new(range.start + later.partition_point(|&(_, other)| other <= class))
    }

    /// What it costs to change between two ports of one vertex.
    #[inline]
    pub(super) fn change(&self, from: Port, to: Port) -> Cost {
        let (vertex, class) = self.ports[from.index()];
        self.tariff.cost(vertex, class, self.ports[to.index()].1)
    }

    #[inline]
    pub(super) fn cables(&self, port: Port, way: Way) -> &[Cable] {
        let side = self.incoming.as_ref().filter(|_| way == Way::Backward).unwrap_or(&self.outgoing);
        &side.cables[side.starts[port.index()] as usize..side.starts[port.index() + 1] as usize]
    }
}
