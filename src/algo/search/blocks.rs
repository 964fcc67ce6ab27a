//! The blocks of a network, directions ignored: its largest parts that no single vertex disconnects.
//!
//! By the depth-first search of Hopcroft and Tarjan (1973), in O(n + m) time. A question then takes
//! time linear in the number of blocks on the way to the root.

use super::network::{Network, Vertex, WeightedNeighbour};
use crate::base::control::{Cancelled, Control};

const UNSEEN: u32 = u32::MAX;

/// A block goes by the name of the first vertex below its top in the depth-first tree.
#[derive(Debug)]
pub(crate) struct BlockTree {
    /// Each vertex's place in depth-first order.
    ranks: Vec<u32>,
    /// Each vertex's parent; a root is its own.
    parents: Vec<Vertex>,
    /// The block that holds the edge to each vertex's parent.
    blocks: Vec<Vertex>,
}

impl BlockTree {
    pub(crate) fn new(network: &Network, control: &Control) -> Result<Self, Cancelled> {
        let vertices = (0..network.len()).map(Vertex::new);
        let (mut ranks, mut parents): (Vec<u32>, Vec<Vertex>) =
            (vec![UNSEEN; network.len()], vertices.clone().collect());
        // The lowest rank that an edge leads to from each vertex's subtree.
        let mut lows: Vec<u32> = vec![UNSEEN; network.len()];
        let mut order: Vec<Vertex> = Vec::with_capacity(network.len());
        let mut stack: Vec<(Vertex, &[WeightedNeighbour])> = Vec::new();
        for root in vertices {
            let mut fresh: Option<Vertex> = (ranks[root.index()] == UNSEEN).then_some(root);
            loop {
                if let Some(vertex) = fresh.take() {
                    control.check()?;
                    ranks[vertex.index()] = order.len() as u32;
                    order.push(vertex);
                    stack.push((vertex, network.incident(vertex)));
                }
                let Some((vertex, rest)) = stack.pop() else { break };
                let Some((next, rest)) = rest.split_first() else {
                    let parent: usize = parents[vertex.index()].index();
                    lows[parent] = lows[parent].min(lows[vertex.index()]);
                    continue;
                };
                stack.push((vertex, rest));
                lows[vertex.index()] = lows[vertex.index()].min(ranks[next.to.index()]);
                if ranks[next.to.index()] == UNSEEN {
                    (parents[next.to.index()], fresh) = (vertex, Some(next.to));
                }
            }
        }
        let mut blocks: Vec<Vertex> = parents.clone();
        for vertex in order {
            let parent: Vertex = parents[vertex.index()];
            let starts_block: bool = lows[vertex.index()] >= ranks[parent.index()];
            blocks[vertex.index()] = if starts_block { vertex } else { blocks[parent.index()] };
        }
        Ok(Self { ranks, parents, blocks })
    }

    /// The vertex through which both `ends` reach the block of an edge, if it is the same for both. A
    /// route between the ends over that edge would pass it twice. The edge must not be a self-loop.
    pub(crate) fn common_gate(&self, edge: [Vertex; 2], ends: [Vertex; 2]) -> Option<Vertex> {
        let lower: Vertex = edge[usize::from(self.ranks[edge[0].index()] < self.ranks[edge[1].index()])];
        let block: Vertex = self.blocks[lower.index()];
        let top: Vertex = self.parents[block.index()];
        let root: Vertex = self.climb(top).last()?;
        let [one, other]: [Option<Vertex>; 2] = ends.map(|end: Vertex| {
            let mut way = self.climb(end);
            // What does not hang below the block enters it at its top, if it is in its component at all.
            let gate: Vertex =
                way.find(|&vertex: &Vertex| self.blocks[vertex.index()] == block || self.is_root(vertex))?;
            if self.is_root(gate) { (gate == root).then_some(top) } else { Some(gate) }
        });
        one.filter(|_| one == other)
    }

    /// A vertex, and then the top of each block on the way to its root.
    fn climb(&self, from: Vertex) -> impl Iterator<Item = Vertex> {
        let top = |&vertex: &Vertex| (!self.is_root(vertex)).then(|| self.parents[self.blocks[vertex.index()].index()]);
        std::iter::successors(Some(from), top)
    }

    fn is_root(&self, vertex: Vertex) -> bool {
        self.parents[vertex.index()] == vertex
    }
}
