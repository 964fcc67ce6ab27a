//! Each node's edges, grouped by technology. It is built once for a graph, in memory that is
//! linear in the graph however many technologies there are.

use std::ops::Range;

use super::space::Way;
use super::tariff::{Class, FREE, Tariff};
use crate::algo::search::network::{Network, Vertex, WeightedNeighbour};
use crate::base::control::{Cancelled, Control};
use crate::base::id::dense_id;
use crate::graph::{Cost, EdgeId, Graph};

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

/// Every vertex's spokes in one direction, with their classes.
struct Side<'a> {
    network: &'a Network,
    way: Way,
    classes: Vec<Class>,
}

impl<'a> Side<'a> {
    /// The edges lie all over memory, and one tight loop lets the processor fetch many at once.
    fn new(graph: &Graph, network: &'a Network, tariff: &Tariff, way: Way) -> Self {
        let edges: Vec<EdgeId> = runs(network, way).flatten().map(|spoke| spoke.edge).collect();
        Self { network, way, classes: edges.into_iter().map(|edge| tariff.class(graph, edge)).collect() }
    }

    fn by_vertex(&self) -> impl Iterator<Item = (&[WeightedNeighbour], &[Class])> {
        runs(self.network, self.way).scan(0, |end, spokes| {
            *end += spokes.len();
            Some((spokes, &self.classes[*end - spokes.len()..*end]))
        })
    }
}

fn runs(network: &Network, way: Way) -> impl Iterator<Item = &[WeightedNeighbour]> {
    let spokes = move |vertex| if way == Way::Forward { network.outgoing(vertex) } else { network.incoming(vertex) };
    (0..network.len()).map(Vertex::new).map(spokes)
}

impl Ports {
    pub(super) fn new(graph: &Graph, network: &Network, control: &Control) -> Result<Self, Cancelled> {
        control.report(STAGE, 0, 0)?;
        let tariff = Tariff::new(graph, network);
        let outgoing = Side::new(graph, network, &tariff, Way::Forward);
        let incoming = graph.is_directed().then(|| Side::new(graph, network, &tariff, Way::Backward));
        let mut built =
            Self { tariff, starts: vec![0], ports: Vec::new(), outgoing: Cables::default(), incoming: None };
        let (mut arriving, mut classes) = (incoming.iter().flat_map(Side::by_vertex), Vec::new());
        for (_, leaving) in outgoing.by_vertex() {
            control.check()?;
            classes.clear();
            classes.extend(leaving);
            classes.extend(arriving.next().map_or(&[][..], |(_, classes)| classes));
            classes.sort_unstable();
            classes.dedup();
            built.add_vertex(&classes);
        }
        built.outgoing = built.lay(&outgoing, control)?;
        built.incoming = incoming.as_ref().map(|side| built.lay(side, control)).transpose()?;
        Ok(built)
    }

    fn add_vertex(&mut self, classes: &[Class]) {
        let vertex = Vertex::new(self.starts.len() - 1);
        let is_free = |&from: &Class| classes.iter().all(|&to| self.tariff.cost(vertex, from, to) == Cost::ZERO);
        let classes = if classes.len() <= CROWD && classes.iter().all(is_free) { &[FREE] } else { classes };
        self.ports.extend(classes.iter().map(|&class| (vertex, class)));
        self.starts.push(self.ports.len() as u32);
    }

    fn lay(&self, side: &Side<'_>, control: &Control) -> Result<Cables, Cancelled> {
        let (mut cables, mut starts) = (Vec::with_capacity(side.classes.len()), vec![0; self.len() + 1]);
        let mut here: Vec<(Class, WeightedNeighbour)> = Vec::new();
        for (index, (spokes, classes)) in side.by_vertex().enumerate() {
            control.check()?;
            here.clear();
            here.extend(classes.iter().copied().zip(spokes.iter().copied()));
            here.sort_by_key(|&(class, _)| class);
            for &(class, WeightedNeighbour { to, edge, cost }) in &here {
                starts[self.find(Vertex::new(index), class).index() + 1] += 1;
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
