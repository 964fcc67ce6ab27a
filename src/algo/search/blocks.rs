//! The blocks of a graph with its directions ignored: its largest parts that no one node's failure splits.
//!
//! Hopcroft and Tarjan's depth-first search (1973) finds them in O(n + m) time, once for a topology.
//! They form a tree, so the single points of failure between two nodes take time for their number only.

use std::sync::Arc;

use super::network::{Network, Vertex, WeightedNeighbour};
use crate::algo::elements::Element;
use crate::base::control::{Cancelled, Control};
use crate::graph::{EdgeId, Graph};

/// What a vertex knows of the block by which it hangs from the root of its component.
#[derive(Clone, Copy, Debug, Default)]
struct Membership {
    /// The first vertex that the search found in the block after its head, which names the block.
    block: Vertex,
    /// The block's vertex nearest to the root. It belongs to a further block, unless it is the root.
    head: Vertex,
    /// The number of blocks up to the root.
    depth: u32,
    /// The block's only edge, if it has no other.
    bridge: Option<EdgeId>,
}

#[derive(Debug)]
pub(crate) struct Blocks(Vec<Membership>);

/// One of the blocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Block {
    /// As in [`Membership`].
    name: Vertex,
    head: Vertex,
}

/// A vertex in the depth-first tree, at the place of its rank.
#[derive(Clone, Copy)]
struct Visit {
    vertex: Vertex,
    /// The parent's rank, and the edge from there.
    parent: Option<(u32, EdgeId)>,
    /// The lowest rank that an edge outside the tree leads to from its subtree.
    low: u32,
    neighbours_seen: u32,
}

fn depth_first(network: &Network, control: &Control) -> Result<Vec<Visit>, Cancelled> {
    let mut ranks: Vec<Option<u32>> = vec![None; network.len()];
    let mut visits: Vec<Visit> = Vec::with_capacity(network.len());
    for root in (0..network.len()).map(Vertex::new) {
        let mut entering: Option<(Vertex, Option<(u32, EdgeId)>)> =
            ranks[root.index()].is_none().then_some((root, None));
        while let Some((vertex, parent)) = entering.take() {
            control.check()?;
            let mut rank: u32 = visits.len() as u32;
            ranks[vertex.index()] = Some(rank);
            visits.push(Visit { vertex, parent, low: rank, neighbours_seen: 0 });
            while entering.is_none() {
                let visit: &mut Visit = &mut visits[rank as usize];
                if let Some(&WeightedNeighbour { to, edge, .. }) =
                    network.incident(visit.vertex).get(visit.neighbours_seen as usize)
                {
                    visit.neighbours_seen += 1;
                    match ranks[to.index()] {
                        None => entering = Some((to, Some((rank, edge)))),
                        // It is the edge that is passed over and not the parent, since a parallel edge is a way round.
                        Some(_) if visit.parent.is_some_and(|(_, by)| by == edge) => {}
                        Some(other) => visit.low = visit.low.min(other),
                    }
                } else if let Visit { parent: Some((parent, _)), low, .. } = *visit {
                    rank = parent;
                    visits[rank as usize].low = visits[rank as usize].low.min(low);
                } else {
                    break;
                }
            }
        }
    }
    Ok(visits)
}

impl Blocks {
    /// Those of the graph's own network, built on first use.
    pub(crate) fn of(graph: &Graph, network: &Network, control: &Control) -> Result<Arc<Self>, Cancelled> {
        graph.topology().derived(|| {
            let visits: Vec<Visit> = depth_first(network, control)?;
            let mut members: Vec<Membership> = vec![Membership::default(); visits.len()];
            for &Visit { vertex, parent, low, .. } in &visits {
                let Some((rank, edge)) = parent else { continue };
                let head: Vertex = visits[rank as usize].vertex;
                let above: Membership = members[head.index()];
                // A subtree that leads no higher than its parent starts a block of its own.
                let own: Membership =
                    Membership { block: vertex, head, depth: above.depth + 1, bridge: (low > rank).then_some(edge) };
                members[vertex.index()] = if low >= rank { own } else { above };
            }
            Ok(Self(members))
        })
    }

    /// The nodes and edges on every route between the ends, in order from the source, as if nothing were
    /// restricted or one-way. `None` when the ends are in different components.
    pub(crate) fn between(&self, network: &Network, ends: [Vertex; 2]) -> Option<Vec<Element>> {
        let (mut tips, mut passed): ([Vertex; 2], [Vec<Element>; 2]) = (ends, Default::default());
        // Both ends climb towards the root until they meet.
        while tips[0] != tips[1] {
            let [first, second]: [Membership; 2] = tips.map(|tip: Vertex| self.0[tip.index()]);
            if first.depth == 0 && second.depth == 0 {
                return None;
            }
            // A bridge has only one vertex besides its head, so this block is none.
            if first.depth == second.depth && first.block == second.block {
                break;
            }
            let (end, member): (usize, Membership) = if first.depth >= second.depth { (0, first) } else { (1, second) };
            passed[end].extend(member.bridge.map(Element::Edge));
            // Where the two meet, the node is an end, or the other has listed it.
            passed[end].extend((member.head != tips[1 - end]).then(|| Element::Node(network.node(member.head))));
            tips[end] = member.head;
        }
        let [mut elements, from_target]: [Vec<Element>; 2] = passed;
        elements.extend(from_target.into_iter().rev());
        Some(elements)
    }

    /// The block of an edge with these ends, which must differ.
    pub(crate) fn of_edge(&self, edge: [Vertex; 2]) -> Block {
        // One end may be the head of the block, and so count as a member of the block above.
        let [one, other]: [Membership; 2] = edge.map(|end: Vertex| self.0[end.index()]);
        let own: Membership = if one.depth >= other.depth { one } else { other };
        Block { name: own.block, head: own.head }
    }

    #[inline]
    pub(crate) fn contains(&self, block: Block, vertex: Vertex) -> bool {
        let own: &Membership = &self.0[vertex.index()];
        vertex == block.head || (own.depth > 0 && own.block == block.name)
    }

    /// The vertex through which both `ends` reach the block of an edge, if it is the same for both. A
    /// route between the ends over that edge would pass it twice. The edge must not be a self-loop.
    pub(crate) fn common_gate(&self, edge: [Vertex; 2], ends: [Vertex; 2]) -> Option<Vertex> {
        let own: Block = self.of_edge(edge);
        let is_inside = |&vertex: &Vertex| self.contains(own, vertex);
        let root: Option<Vertex> = self.climb(own.head).last();
        // What does not hang below the block enters it at its head, if it is in its component at all.
        let [one, other]: [Option<Vertex>; 2] = ends.map(|end: Vertex| {
            self.climb(end).find(is_inside).or_else(|| (self.climb(end).last() == root).then_some(own.head))
        });
        one.filter(|_| one == other)
    }

    /// A vertex, and then the head of each block on the way to its root.
    fn climb(&self, from: Vertex) -> impl Iterator<Item = Vertex> {
        let head = |vertex: &Vertex| Some(self.0[vertex.index()]).filter(|own| own.depth > 0).map(|own| own.head);
        std::iter::successors(Some(from), head)
    }
}
