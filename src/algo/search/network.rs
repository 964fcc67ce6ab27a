//! A graph laid out for fast searching: neighbours lie near each other in memory, and a vertex's
//! weights lie with its edges. Building it takes O(n + m) time.

use std::ops::Range;
use std::sync::Arc;

use super::vertex_order::clustered_order;
use crate::base::control::{Cancelled, Control};
use crate::base::csr::Csr;
use crate::base::id::dense_id;
use crate::base::prefetch::{large_vec, prefetch};
use crate::graph::{Cost, Direction, EdgeId, Graph, NodeId, Restrictions};

const STAGE: &str = "arranging the graph";

/// A network with fewer vertices stays in the processor's caches, however they are numbered.
const LARGE: usize = 30_000;

dense_id! {
    /// A place in a network's own order.
    Vertex
}

/// What a network is built from. The ends are the caller's own indices.
#[derive(Clone, Copy, Debug)]
pub(crate) struct NetworkEdge {
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) edge: EdgeId,
    pub(crate) cost: Cost,
    pub(crate) one_way: bool,
}

/// An edge seen from one of its ends.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct WeightedNeighbour {
    pub(crate) to: Vertex,
    pub(crate) edge: EdgeId,
    pub(crate) cost: Cost,
}

/// With any arc, a vertex has three runs of neighbours: out, two-way and in. Otherwise it has one.
/// A self-loop is one two-way neighbour.
#[derive(Debug)]
pub(crate) struct Network {
    runs: usize,
    neighbours: Csr<WeightedNeighbour>,
    numbering: Arc<Numbering>,
}

/// What the networks of all the weightings of one topology share.
#[derive(Debug)]
struct Numbering {
    vertices: Vec<Vertex>,
    indices: Vec<u32>,
}

/// The network that was built for a topology first, which those of its other weightings copy.
struct FirstNetwork(Arc<Network>);

impl Network {
    /// The graph's own network, built on first use. Its indices are those of the nodes, and every
    /// weighting of one topology has the same vertices.
    pub(crate) fn of(graph: &Graph, control: &Control) -> Result<Arc<Self>, Cancelled> {
        let edges = graph.edges().map(|edge: EdgeId| {
            let (from, to): (NodeId, NodeId) = graph.ends(edge);
            let (cost, one_way): (Cost, bool) = (graph.cost(edge), graph.is_arc(edge));
            NetworkEdge { from: from.index(), to: to.index(), edge, cost, one_way }
        });
        let own: Arc<Arc<Self>> = graph.derived(|| {
            let mut is_first: bool = false;
            let first: Arc<FirstNetwork> = graph.topology().derived(|| {
                is_first = true;
                Self::new(graph.node_count(), edges, control).map(Arc::new).map(FirstNetwork)
            })?;
            Ok(if is_first { first.0.clone() } else { Arc::new(first.0.reweighted(|edge: EdgeId| graph.cost(edge))) })
        })?;
        Ok(Arc::clone(&*own))
    }

    /// The ends of the edges are below `count`.
    pub(crate) fn new(
        count: usize,
        edges: impl Iterator<Item = NetworkEdge> + Clone,
        control: &Control,
    ) -> Result<Self, Cancelled> {
        control.report(STAGE, 0, 2)?;
        let edges = edges.take_while(|_| control.check().is_ok());
        let indices: Vec<u32> = if count >= LARGE {
            clustered_order(count, edges.clone().map(|edge: NetworkEdge| (edge.from, edge.to)), control)?
        } else {
            (0..count as u32).collect()
        };
        let mut vertices: Vec<Vertex> = large_vec(Vertex::default(), count);
        for (place, &index) in indices.iter().enumerate() {
            vertices[index as usize] = Vertex::new(place);
        }
        let runs: usize = if edges.clone().any(|edge: NetworkEdge| edge.one_way) { 3 } else { 1 };
        let sides = |NetworkEdge { from, to, edge, cost, one_way }: NetworkEdge| {
            let (from, to): (Vertex, Vertex) = (vertices[from], vertices[to]);
            let (tail, head): (usize, usize) = if one_way && from != to { (0, 2) } else { (runs / 2, runs / 2) };
            let back: (usize, WeightedNeighbour) =
                (to.index() * runs + head, WeightedNeighbour { to: from, edge, cost });
            ((from.index() * runs + tail, WeightedNeighbour { to, edge, cost }), (from != to).then_some(back))
        };
        control.report(STAGE, 1, 2)?;
        let neighbours: Csr<WeightedNeighbour> = Csr::two_sided(count * runs, edges.map(sides));
        control.check()?;
        Ok(Self { runs, neighbours, numbering: Arc::new(Numbering { vertices, indices }) })
    }

    /// The same vertices and edges under other costs, in one pass over the neighbours.
    pub(crate) fn reweighted(&self, cost: impl Fn(EdgeId) -> Cost) -> Self {
        let neighbours: Csr<WeightedNeighbour> =
            self.neighbours.map(|next: &WeightedNeighbour| WeightedNeighbour { cost: cost(next.edge), ..*next });
        Self { runs: self.runs, neighbours, numbering: self.numbering.clone() }
    }

    /// The neighbours of all the vertices: each edge twice, and a self-loop once.
    pub(crate) fn all_neighbours(&self) -> &[WeightedNeighbour] {
        self.neighbours.items()
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.numbering.indices.len()
    }

    /// Whether it is too large for the processor's caches, so that order and prefetching pay.
    pub(crate) fn is_large(&self) -> bool {
        self.len() >= LARGE
    }

    /// The vertex for one of the caller's indices.
    #[inline]
    pub(crate) fn vertex(&self, index: usize) -> Vertex {
        self.numbering.vertices[index]
    }

    /// The caller's index for a vertex.
    #[inline]
    pub(crate) fn index(&self, vertex: Vertex) -> usize {
        self.numbering.indices[vertex.index()] as usize
    }

    /// In a graph's own network, the node that a vertex stands for.
    #[inline]
    pub(crate) fn node(&self, vertex: Vertex) -> NodeId {
        NodeId::new(self.index(vertex))
    }

    /// In a graph's own network, the rule for the methods that need an undirected graph: a test of
    /// whether a simple path between the ends may go on to a neighbour. It does not see closed directions.
    pub(crate) fn working<'a>(
        &'a self,
        restrictions: &'a Restrictions,
    ) -> impl Fn(&WeightedNeighbour) -> bool + Copy + 'a {
        let allows_all: bool = restrictions.is_empty();
        move |next: &WeightedNeighbour| {
            allows_all || (!restrictions.bars_edge(next.edge) && restrictions.allows_node(self.node(next.to)))
        }
    }

    /// In a graph's own network, the neighbours that a search in this direction may go on to.
    #[inline]
    pub(crate) fn allowed<'a>(
        &'a self,
        restrictions: &'a Restrictions,
        direction: Direction,
        vertex: Vertex,
    ) -> impl Iterator<Item = &'a WeightedNeighbour> + Clone + 'a {
        let allows_all: bool = restrictions.is_empty();
        let neighbours: &[WeightedNeighbour] =
            if direction == Direction::Forward { self.outgoing(vertex) } else { self.incoming(vertex) };
        neighbours.iter().filter(move |next: &&WeightedNeighbour| {
            allows_all || restrictions.allows_step(direction, self.node(vertex), next.edge, self.node(next.to))
        })
    }

    #[inline]
    pub(crate) fn outgoing(&self, vertex: Vertex) -> &[WeightedNeighbour] {
        self.between(vertex, 0, self.runs.div_ceil(2))
    }

    #[inline]
    pub(crate) fn incoming(&self, vertex: Vertex) -> &[WeightedNeighbour] {
        self.between(vertex, self.runs / 2, self.runs)
    }

    /// Where `outgoing`, or backward `incoming`, lies in `all_neighbours`.
    #[inline]
    pub(crate) fn span(&self, direction: Direction, vertex: Vertex) -> Range<usize> {
        let (base, two_way): (usize, usize) = (vertex.index() * self.runs, self.runs / 2);
        self.neighbours.span(if direction == Direction::Forward {
            base..base + two_way + 1
        } else {
            base + two_way..base + self.runs
        })
    }

    /// Every edge at the vertex, once, whatever its direction.
    #[inline]
    pub(crate) fn incident(&self, vertex: Vertex) -> &[WeightedNeighbour] {
        self.between(vertex, 0, self.runs)
    }

    /// Starts to fetch the neighbours of a vertex that a search will soon come to.
    #[inline]
    pub(crate) fn prefetch(&self, vertex: Vertex) {
        if let [first, .., last] = self.incident(vertex) {
            prefetch(first);
            prefetch(last);
        }
    }

    #[inline]
    fn between(&self, vertex: Vertex, first: usize, end: usize) -> &[WeightedNeighbour] {
        let base: usize = vertex.index() * self.runs;
        self.neighbours.rows(base + first..base + end)
    }
}
