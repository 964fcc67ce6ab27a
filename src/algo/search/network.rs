//! A graph laid out for fast searching: neighbours lie near each other in memory, and a vertex's
//! weights lie with its edges.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

use fixedbitset::FixedBitSet;

use crate::base::control::{Cancelled, Control};
use crate::base::csr::Csr;
use crate::base::id::dense_id;
use crate::base::prefetch::{large_vec, prefetch};
use crate::graph::{Cost, Direction, EdgeId, Graph, NodeId, Restrictions};

const STAGE: &str = "arranging the graph";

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

/// With any arc, a vertex has three runs of spokes: out, two-way and in. Otherwise it has one.
/// A self-loop is one two-way spoke.
#[derive(Debug)]
pub(crate) struct Network {
    runs: usize,
    spokes: Csr<WeightedNeighbour>,
    vertices: Vec<Vertex>,
    indices: Vec<u32>,
    /// Where each weak component starts, and then where the last ends.
    components: Vec<u32>,
}

impl Network {
    /// The graph's own network, built on first use. Its indices are those of the nodes.
    pub(crate) fn of(graph: &Graph, control: &Control) -> Result<Arc<Self>, Cancelled> {
        let wires = graph.edges().map(|edge| {
            let (from, to) = graph.ends(edge);
            NetworkEdge {
                from: from.index(),
                to: to.index(),
                edge,
                cost: graph.cost(edge),
                one_way: graph.is_arc(edge),
            }
        });
        graph.derived(|| Self::new(graph.node_count(), wires, control))
    }

    /// The ends of the wires are below `count`.
    pub(crate) fn new(
        count: usize,
        wires: impl Iterator<Item = NetworkEdge> + Clone,
        control: &Control,
    ) -> Result<Self, Cancelled> {
        control.report(STAGE, 0, 2)?;
        let wires = wires.take_while(|_| control.check().is_ok());
        let (indices, components) = clustered_order(count, wires.clone(), control)?;
        let mut vertices = large_vec(Vertex::default(), count);
        for (place, &index) in indices.iter().enumerate() {
            vertices[index as usize] = Vertex::new(place);
        }
        let runs = if wires.clone().any(|wire| wire.one_way) { 3 } else { 1 };
        let sides = |NetworkEdge { from, to, edge, cost, one_way }| {
            let (from, to) = (vertices[from], vertices[to]);
            let (tail, head) = if one_way && from != to { (0, 2) } else { (runs / 2, runs / 2) };
            let back = (to.index() * runs + head, WeightedNeighbour { to: from, edge, cost });
            ((from.index() * runs + tail, WeightedNeighbour { to, edge, cost }), (from != to).then_some(back))
        };
        control.report(STAGE, 1, 2)?;
        let spokes = Csr::two_sided(count * runs, wires.map(sides));
        control.check()?;
        Ok(Self { runs, spokes, vertices, indices, components })
    }

    pub(crate) fn len(&self) -> usize {
        self.indices.len()
    }

    /// The vertices of each weak component. All but its first come after one of their neighbours.
    pub(crate) fn components(&self) -> impl Iterator<Item = Range<usize>> {
        self.components.windows(2).map(|bounds| bounds[0] as usize..bounds[1] as usize)
    }

    /// The place of a vertex's component among the `components`.
    pub(crate) fn component(&self, vertex: Vertex) -> usize {
        self.components.partition_point(|&start| start as usize <= vertex.index()) - 1
    }

    /// The vertex for one of the caller's indices.
    #[inline]
    pub(crate) fn vertex(&self, index: usize) -> Vertex {
        self.vertices[index]
    }

    /// The caller's index for a vertex.
    #[inline]
    pub(crate) fn index(&self, vertex: Vertex) -> usize {
        self.indices[vertex.index()] as usize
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
        let all_well: bool = restrictions.is_empty();
        move |next| all_well || (!restrictions.bars_edge(next.edge) && restrictions.allows_node(self.node(next.to)))
    }

    /// In a graph's own network, the neighbours that a search in this direction may go on to.
    #[inline]
    pub(crate) fn allowed<'a>(
        &'a self,
        restrictions: &'a Restrictions,
        direction: Direction,
        vertex: Vertex,
    ) -> impl Iterator<Item = &'a WeightedNeighbour> + Clone + 'a {
        let all_well: bool = restrictions.is_empty();
        let neighbours = if direction == Direction::Forward { self.outgoing(vertex) } else { self.incoming(vertex) };
        neighbours.iter().filter(move |next| {
            all_well || restrictions.allows_step(direction, self.node(vertex), next.edge, self.node(next.to))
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

    /// Every edge at the vertex, once, whatever its direction.
    #[inline]
    pub(crate) fn incident(&self, vertex: Vertex) -> &[WeightedNeighbour] {
        self.between(vertex, 0, self.runs)
    }

    /// Starts to fetch the spokes of a vertex that a search will soon come to.
    #[inline]
    pub(crate) fn prefetch(&self, vertex: Vertex) {
        if let [first, .., last] = self.incident(vertex) {
            prefetch(first);
            prefetch(last);
        }
    }

    #[inline]
    fn between(&self, vertex: Vertex, first: usize, end: usize) -> &[WeightedNeighbour] {
        let base = vertex.index() * self.runs;
        self.spokes.rows(base + first..base + end)
    }
}

/// All indices, as small balls that each grow from the rim of the earlier ones. Also where each
/// component starts among them, and then their end.
fn clustered_order(
    count: usize,
    wires: impl Iterator<Item = NetworkEdge> + Clone,
    control: &Control,
) -> Result<(Vec<u32>, Vec<u32>), Cancelled> {
    const BALL: usize = 1024;
    let sides = wires.map(|wire| ((wire.from, wire.to as u32), Some((wire.to, wire.from as u32))));
    let neighbours = Csr::two_sided(count, sides);
    let mut order: Vec<u32> = Vec::with_capacity(count);
    let (mut placed, mut waiting) = (FixedBitSet::with_capacity(count), FixedBitSet::with_capacity(count));
    let mut rim: VecDeque<u32> = VecDeque::new();
    let mut fresh = 0..count as u32;
    let mut components: Vec<u32> = Vec::new();
    while let Some((seed, is_fresh)) = rim.pop_front().map(|seed| (seed, false)).or_else(|| Some((fresh.next()?, true)))
    {
        if placed.put(seed as usize) {
            continue;
        }
        control.check()?;
        components.extend(is_fresh.then_some(order.len() as u32));
        let mut next = order.len();
        let full = next + BALL;
        order.push(seed);
        while let Some(&index) = order.get(next) {
            next += 1;
            for &neighbour in neighbours.row(index as usize) {
                if order.len() < full {
                    if !placed.put(neighbour as usize) {
                        neighbours.row(neighbour as usize).first().into_iter().for_each(prefetch);
                        order.push(neighbour);
                    }
                } else if !placed.contains(neighbour as usize) && !waiting.put(neighbour as usize) {
                    rim.push_back(neighbour);
                }
            }
        }
    }
    components.push(count as u32);
    Ok((order, components))
}
