//! Each node's edges, grouped by technology.
//!
//! The grouping is built once for a topology, and its costs once for each weighting. Both take
//! memory linear in the graph, however many technologies there are, and O(m log m) time.

use std::ops::Range;
use std::sync::Arc;

use super::transition_costs::{Class, FREE, TransitionCosts};
use crate::algo::search::network::{Network, Vertex};
use crate::base::control::{Cancelled, Control};
use crate::base::csr::Csr;
use crate::base::id::dense_id;
use crate::graph::{Cost, Direction, EdgeId, Graph, Restrictions};

const STAGE: &str = "sorting links by technology";

/// A vertex with more ports than this is a hub: trying every change of technology there, which
/// takes the square of their number, would outweigh the rest of a search.
pub(super) const MOST_PORTS: usize = 12;

dense_id! {
    /// The edges of one class at one vertex. A vertex where every change is free has just one port.
    Port
}

/// An edge seen from one of its ports.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct PortNeighbour {
    pub(super) to: Port,
    pub(super) edge: EdgeId,
}

/// Whether a change is free does not depend on the weighting, so neither do the ports.
#[derive(Debug)]
pub(super) struct Ports {
    /// Where each vertex's ports start. They are sorted by class.
    starts: Vec<u32>,
    ports: Vec<(Vertex, Class)>,
    /// Forward, and then backward if there are arcs.
    neighbours: Vec<Csr<PortNeighbour>>,
}

/// An edge seen from a vertex: its class, its far end and itself.
type ClassifiedNeighbour = (Class, Vertex, EdgeId);

/// Every vertex's neighbours in one direction, with their classes.
fn classified(
    graph: &Graph,
    network: &Network,
    transitions: &TransitionCosts,
    direction: Direction,
) -> Csr<ClassifiedNeighbour> {
    let anything: Restrictions = Restrictions::default();
    let mut unsorted: Csr<(Vertex, EdgeId)> = Csr::default();
    for vertex in (0..network.len()).map(Vertex::new) {
        unsorted.push_row(network.allowed(&anything, direction, vertex).map(|next| (next.to, next.edge)));
    }
    // The edges lie all over memory, and one tight loop lets the processor fetch many at once.
    unsorted.map(|&(to, edge): &(Vertex, EdgeId)| (transitions.class(graph, edge), to, edge))
}

impl Ports {
    fn new(
        graph: &Graph,
        network: &Network,
        transitions: &TransitionCosts,
        control: &Control,
    ) -> Result<Self, Cancelled> {
        control.report(STAGE, 0, 0)?;
        let directions = [Direction::Forward].into_iter().chain(graph.is_directed().then_some(Direction::Backward));
        let by_direction: Vec<Csr<ClassifiedNeighbour>> =
            directions.map(|direction: Direction| classified(graph, network, transitions, direction)).collect();
        let mut built: Self = Self { starts: vec![0], ports: Vec::new(), neighbours: Vec::new() };
        let mut classes: Vec<Class> = Vec::new();
        for index in 0..network.len() {
            control.check()?;
            classes.clear();
            classes.extend(by_direction.iter().flat_map(|rows| rows.row(index)).map(|&(class, ..)| class));
            classes.sort_unstable();
            classes.dedup();
            built.add_vertex(transitions, &classes);
        }
        built.neighbours = by_direction.iter().map(|rows| built.by_port(rows, control)).collect::<Result<_, _>>()?;
        Ok(built)
    }

    fn add_vertex(&mut self, transitions: &TransitionCosts, classes: &[Class]) {
        let vertex: Vertex = Vertex::new(self.starts.len() - 1);
        let is_free =
            |&from: &Class| classes.iter().all(|&to: &Class| transitions.cost(vertex, from, to) == Cost::ZERO);
        let classes: &[Class] =
            if classes.len() <= MOST_PORTS && classes.iter().all(is_free) { &[FREE] } else { classes };
        self.ports.extend(classes.iter().map(|&class: &Class| (vertex, class)));
        self.starts.push(self.ports.len() as u32);
    }

    /// Splits each vertex's row into one for each of its ports.
    fn by_port(&self, rows: &Csr<ClassifiedNeighbour>, control: &Control) -> Result<Csr<PortNeighbour>, Cancelled> {
        let mut split: Csr<PortNeighbour> = Csr::default();
        let mut here: Vec<ClassifiedNeighbour> = Vec::new();
        for vertex in (0..rows.row_count()).map(Vertex::new) {
            control.check()?;
            here.clear();
            here.extend(rows.row(vertex.index()));
            here.sort_by_key(|&(class, ..)| class);
            let mut rest: &[ClassifiedNeighbour] = &here;
            for port in self.at(vertex).map(Port::new) {
                let count: usize = rest.iter().take_while(|&&(class, ..)| self.find(vertex, class) == port).count();
                split.push_row(
                    rest[..count].iter().map(|&(class, to, edge)| PortNeighbour { to: self.find(to, class), edge }),
                );
                rest = &rest[count..];
            }
        }
        Ok(split)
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

    #[inline]
    fn find(&self, vertex: Vertex, class: Class) -> Port {
        // The first port needs no comparison, which also serves a vertex whose one port takes every class.
        let range: Range<usize> = self.at(vertex);
        let later: &[(Vertex, Class)] = &self.ports[range.start + 1..range.end];
        Port::new(range.start + later.partition_point(|&(_, other)| other <= class))
    }
}

/// The ports under one weighting.
#[derive(Debug)]
pub(super) struct WeightedPorts {
    pub(super) ports: Arc<Ports>,
    transitions: TransitionCosts,
    /// In the order of the ports' neighbours.
    weights: Vec<Csr<Cost>>,
}

impl WeightedPorts {
    /// Built on first use.
    pub(super) fn of(graph: &Graph, network: &Network, control: &Control) -> Result<Arc<Self>, Cancelled> {
        graph.derived(|| {
            let transitions: TransitionCosts = TransitionCosts::new(graph, network);
            let ports: Arc<Ports> = graph.topology().derived(|| Ports::new(graph, network, &transitions, control))?;
            let weigh = |next: &PortNeighbour| graph.cost(next.edge);
            let weights: Vec<Csr<Cost>> = ports.neighbours.iter().map(|rows| rows.map(weigh)).collect();
            Ok(Self { ports, transitions, weights })
        })
    }

    /// The port of one of the vertex's edges.
    pub(super) fn of_edge(&self, graph: &Graph, vertex: Vertex, edge: EdgeId) -> Port {
        self.ports.find(vertex, self.transitions.class(graph, edge))
    }

    /// What it costs to change between two ports of one vertex.
    #[inline]
    pub(super) fn change(&self, from: Port, to: Port) -> Cost {
        let (vertex, class): (Vertex, Class) = self.ports.ports[from.index()];
        self.transitions.cost(vertex, class, self.ports.ports[to.index()].1)
    }

    #[inline]
    pub(super) fn neighbours(&self, port: Port, direction: Direction) -> impl Iterator<Item = (PortNeighbour, Cost)> {
        let which: usize = if direction == Direction::Forward { 0 } else { self.weights.len() - 1 };
        let neighbours: &[PortNeighbour] = self.ports.neighbours[which].row(port.index());
        neighbours.iter().copied().zip(self.weights[which].row(port.index()).iter().copied())
    }
}
