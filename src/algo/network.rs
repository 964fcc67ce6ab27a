//! A graph laid out for fast searching: neighbours lie near each other in memory, and a vertex's
//! weights lie with its edges.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

use fixedbitset::FixedBitSet;

use crate::control::{Cancelled, Control};
use crate::graph::{Cost, EdgeId, Failures, Graph, NodeId, dense_id, group};
use crate::memory::{large_vec, prefetch};

const STAGE: &str = "arranging the graph";

dense_id! {
    /// A place in a network's own order.
    Vertex
}

/// What a network is built from. The ends are the caller's own indices.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wire {
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) edge: EdgeId,
    pub(crate) cost: Cost,
    pub(crate) one_way: bool,
}

/// An edge seen from one of its ends.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Spoke {
    pub(crate) to: Vertex,
    pub(crate) edge: EdgeId,
    pub(crate) cost: Cost,
}

/// With any arc, a vertex has three runs of spokes: out, two-way and in. Otherwise it has one.
/// A self-loop is one two-way spoke.
#[derive(Debug)]
pub(crate) struct Network {
    runs: usize,
    starts: Vec<u32>,
    spokes: Vec<Spoke>,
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
            Wire { from: from.index(), to: to.index(), edge, cost: graph.cost(edge), one_way: graph.is_arc(edge) }
        });
        graph.derived(|| Self::new(graph.node_count(), wires, control))
    }

    /// The ends of the wires are below `count`.
    pub(crate) fn new(
        count: usize,
        wires: impl Iterator<Item = Wire> + Clone,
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
        let sides = |Wire { from, to, edge, cost, one_way }| {
            let (from, to) = (vertices[from], vertices[to]);
            let (tail, head) = if one_way && from != to { (0, 2) } else { (runs / 2, runs / 2) };
            let back = (to.index() * runs + head, Spoke { to: from, edge, cost });
            ((from.index() * runs + tail, Spoke { to, edge, cost }), (from != to).then_some(back))
        };
        control.report(STAGE, 1, 2)?;
        let (starts, spokes) = group(count * runs, wires.map(sides));
        control.check()?;
        Ok(Self { runs, starts, spokes, vertices, indices, components })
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

    /// In a graph's own network, a test of whether a spoke has escaped the failures.
    pub(crate) fn working<'a>(&'a self, failures: &'a Failures) -> impl Fn(&Spoke) -> bool + Copy + 'a {
        let all_well = failures.is_empty();
        move |spoke| all_well || !(failures.has_edge(spoke.edge) || failures.has_node(self.node(spoke.to)))
    }

    #[inline]
    pub(crate) fn outgoing(&self, vertex: Vertex) -> &[Spoke] {
        self.between(vertex, 0, self.runs.div_ceil(2))
    }

    #[inline]
    pub(crate) fn incoming(&self, vertex: Vertex) -> &[Spoke] {
        self.between(vertex, self.runs / 2, self.runs)
    }

    /// Every edge at the vertex, once, whatever its direction.
    #[inline]
    pub(crate) fn incident(&self, vertex: Vertex) -> &[Spoke] {
        self.between(vertex, 0, self.runs)
    }

    /// Starts to fetch the spokes of a vertex that a search will soon come to.
    #[inline]
    pub(crate) fn expect(&self, vertex: Vertex) {
        if let [first, .., last] = self.incident(vertex) {
            prefetch(first);
            prefetch(last);
        }
    }

    #[inline]
    fn between(&self, vertex: Vertex, first: usize, end: usize) -> &[Spoke] {
        let base = vertex.index() * self.runs;
        &self.spokes[self.starts[base + first] as usize..self.starts[base + end] as usize]
    }
}

/// All indices, as small balls that each grow from the rim of the earlier ones. Also where each
/// component starts among them, and then their end.
fn clustered_order(
    count: usize,
    wires: impl Iterator<Item = Wire> + Clone,
    control: &Control,
) -> Result<(Vec<u32>, Vec<u32>), Cancelled> {
    const BALL: usize = 1024;
    let sides = wires.map(|wire| ((wire.from, wire.to as u32), Some((wire.to, wire.from as u32))));
    let (starts, neighbours) = group(count, sides);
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
            for &neighbour in &neighbours[starts[index as usize] as usize..starts[index as usize + 1] as usize] {
                if order.len() < full {
                    if !placed.put(neighbour as usize) {
                        neighbours.get(starts[neighbour as usize] as usize).into_iter().for_each(prefetch);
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
