//! A piece of a graph, with node and edge numbers of its own.

use fixedbitset::FixedBitSet;

use crate::algo::planar::{self, Embedding};
use crate::base::control::{Cancelled, Control};
use crate::base::csr::Csr;
use crate::graph::{Cost, EdgeId, Neighbour, NodeId};

/// An undirected graph without self-loops.
#[derive(Clone, Debug)]
pub(super) struct Part {
    edges: Vec<(NodeId, NodeId, Cost)>,
    links: Csr<Neighbour>,
}

impl Part {
    pub(super) fn new(node_count: usize, edges: Vec<(NodeId, NodeId, Cost)>) -> Self {
        let sides = edges.iter().enumerate().map(|(index, &(from, to, _))| {
            let edge = EdgeId::new(index);
            ((from.index(), Neighbour { node: to, edge }), Some((to.index(), Neighbour { node: from, edge })))
        });
        let links = Csr::two_sided(node_count, sides);
        Self { edges, links }
    }

    pub(super) fn node_count(&self) -> usize {
        self.links.row_count()
    }

    pub(super) fn edge_count(&self) -> usize {
        self.edges.len()
    }

    pub(super) fn nodes(&self) -> impl Iterator<Item = NodeId> + use<> {
        (0..self.node_count()).map(NodeId::new)
    }

    pub(super) fn edges(&self) -> impl ExactSizeIterator<Item = EdgeId> + Clone + use<> {
        (0..self.edge_count()).map(EdgeId::new)
    }

    #[inline]
    pub(super) fn ends(&self, edge: EdgeId) -> (NodeId, NodeId) {
        let (from, to, _) = self.edges[edge.index()];
        (from, to)
    }

    #[inline]
    pub(super) fn cost(&self, edge: EdgeId) -> Cost {
        self.edges[edge.index()].2
    }

    #[inline]
    pub(super) fn links(&self, node: NodeId) -> &[Neighbour] {
        self.links.row(node.index())
    }

    /// The cost of all the edges at a node.
    pub(super) fn cost_around(&self, node: NodeId) -> Cost {
        self.links(node).iter().map(|link| self.cost(link.edge)).sum()
    }

    pub(super) fn embedding(&self, control: &Control) -> Result<Option<Embedding>, Cancelled> {
        if planar::is_too_dense(self.node_count(), self.edges().map(|edge| self.ends(edge))) {
            return Ok(None);
        }
        planar::embed(self.node_count(), self.edge_count(), |node| self.links(NodeId::new(node)), control)
    }

    /// The same nodes with only these edges, numbered in this order.
    pub(super) fn with_edges(&self, kept: &[EdgeId]) -> Self {
        Self::new(self.node_count(), kept.iter().map(|edge| self.edges[edge.index()]).collect())
    }

    /// The nodes that `start` reaches by following the links that `open` allows.
    pub(super) fn flood(&self, start: NodeId, open: impl Fn(Neighbour) -> bool) -> FixedBitSet {
        let mut reached = FixedBitSet::with_capacity(self.node_count());
        reached.insert(start.index());
        let mut stack = vec![start];
        while let Some(node) = stack.pop() {
            for &link in self.links(node) {
                if open(link) && !reached.put(link.node.index()) {
                    stack.push(link.node);
                }
            }
        }
        reached
    }

    /// The edges with exactly one end among these nodes.
    pub(super) fn boundary<'a>(&'a self, nodes: &'a FixedBitSet) -> impl Iterator<Item = EdgeId> + 'a {
        self.edges().filter(|&edge| {
            let (from, to) = self.ends(edge);
            nodes.contains(from.index()) != nodes.contains(to.index())
        })
    }

    /// The part in which each node has become its `image`, and parallel edges one edge.
    pub(super) fn merged(&self, images: &[NodeId], node_count: usize) -> Self {
        let renamed = self.edges.iter().map(|&(from, to, cost)| (images[from.index()], images[to.index()], cost));
        let parallel = Self::new(node_count, renamed.filter(|(from, to, _)| from != to).collect());
        let mut edges: Vec<(NodeId, NodeId, Cost)> = Vec::new();
        // For each node, where the last edge that leads to it is.
        let mut latest = vec![usize::MAX; node_count];
        for node in parallel.nodes() {
            for link in parallel.links(node).iter().filter(|link| link.node > node) {
                match edges.get_mut(latest[link.node.index()]) {
                    Some((from, _, cost)) if *from == node => *cost += parallel.cost(link.edge),
                    _ => {
                        latest[link.node.index()] = edges.len();
                        edges.push((node, link.node, parallel.cost(link.edge)));
                    }
                }
            }
        }
        Self::new(node_count, edges)
    }
}
