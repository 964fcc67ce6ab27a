//! The block that holds EDGE: all that shares a cycle with it. No diversion closes anything else.

use rustc_hash::FxHashSet;

use super::part::Part;
use super::{Obstacle, Question};
use crate::algo::search::network::{Network, Vertex, WeightedNeighbour};
use crate::base::control::Cancelled;
use crate::graph::{Cost, EdgeId, NodeId};

const UNSEEN: u32 = u32::MAX;

pub(super) struct Block {
    /// Here EDGE costs nothing.
    pub(super) part: Part,
    /// The two different nodes of the part at which S and T enter it.
    pub(super) gates: [NodeId; 2],
    /// The graph's number for each edge of the part.
    edges: Vec<EdgeId>,
}

/// A vertex in a depth-first tree, whose index in the tree is its rank.
#[derive(Clone, Copy)]
struct Branch {
    vertex: Vertex,
    parent: u32,
    /// The lowest rank that any edge leads to from its subtree.
    low: u32,
}

impl Block {
    /// The part's number for EDGE.
    pub(super) const EDGE: EdgeId = EdgeId::new(0);

    /// By Hopcroft and Tarjan's depth-first search, in linear time. S must reach T.
    pub(super) fn around(question: &Question<'_>) -> Result<Result<Self, Obstacle>, Cancelled> {
        let network = Network::of(question.graph, question.control)?;
        let (ranks, tree) = search(question, &network)?;
        // A subtree that leads no lower than its parent hangs on that parent, outside the block.
        let mut gates: Vec<Vertex> = Vec::with_capacity(tree.len());
        for (rank, branch) in tree.iter().enumerate() {
            let parent = branch.parent as usize;
            let inside = rank < 2 || (branch.low < branch.parent && gates[parent] == tree[parent].vertex);
            gates.push(if inside { branch.vertex } else { gates[parent] });
        }
        let gate = |vertex: Vertex| gates.get(ranks[vertex.index()] as usize).copied();
        Ok(match [question.source, question.target].map(|end| gate(network.vertex(end.index()))) {
            [Some(first), Some(second)] if first == second => Err(Obstacle::Behind(network.node(first))),
            [Some(first), Some(second)] => {
                let members = (0..network.len()).map(Vertex::new).filter(|&vertex| gate(vertex) == Some(vertex));
                Ok(Self::new(question, &network, &members.collect::<Vec<_>>(), [first, second]))
            }
            _ => Err(Obstacle::Elsewhere),
        })
    }

    fn new(question: &Question<'_>, network: &Network, members: &[Vertex], gates: [Vertex; 2]) -> Self {
        let mut locals = vec![None; network.len()];
        for (index, member) in members.iter().enumerate() {
            locals[member.index()] = Some(NodeId::new(index));
        }
        let working = network.working(question.restrictions);
        let (mut edges, mut ends) = (vec![question.edge], vec![Default::default()]);
        for (index, &member) in members.iter().enumerate() {
            for spoke in network.incident(member).iter().filter(|spoke| spoke.to > member && working(spoke)) {
                let Some(to) = locals[spoke.to.index()] else { continue };
                if spoke.edge == question.edge {
                    ends[Self::EDGE.index()] = (NodeId::new(index), to, Cost::ZERO);
                } else {
                    ends.push((NodeId::new(index), to, spoke.cost));
                    edges.push(spoke.edge);
                }
            }
        }
        let gates = gates.map(|gate| NodeId::new(members.partition_point(|&member| member < gate)));
        Self { part: Part::new(members.len(), ends), gates, edges }
    }

    /// The graph's numbers for edges of the part.
    pub(super) fn graph_edges(&self, edges: impl IntoIterator<Item = EdgeId>) -> Vec<EdgeId> {
        edges.into_iter().map(|edge| self.edges[edge.index()]).collect()
    }

    /// The part's numbers for those of the graph's edges that it holds.
    pub(super) fn local_edges(&self, edges: &[EdgeId]) -> impl Iterator<Item = EdgeId> {
        let wanted: FxHashSet<EdgeId> = edges.iter().copied().collect();
        self.part.edges().filter(move |edge| wanted.contains(&self.edges[edge.index()]))
    }
}

/// Each vertex's rank, and the tree of a depth-first search whose first step is along EDGE.
fn search(question: &Question<'_>, network: &Network) -> Result<(Vec<u32>, Vec<Branch>), Cancelled> {
    let working = network.working(question.restrictions);
    let (from, to) = question.graph.ends(question.edge);
    let mut ranks = vec![UNSEEN; network.len()];
    let mut tree: Vec<Branch> = Vec::new();
    let mut path: Vec<(u32, &[WeightedNeighbour])> = Vec::new();
    for (rank, vertex) in (0..).zip([from, to].map(|end| network.vertex(end.index()))) {
        ranks[vertex.index()] = rank;
        tree.push(Branch { vertex, parent: 0, low: 0 });
        path.push((rank, network.incident(vertex)));
    }
    while let Some((here, unread)) = path.last_mut() {
        let here = *here;
        let Some(spoke) = unread.split_off_first() else {
            question.control.check()?;
            let Branch { parent, low, .. } = tree[here as usize];
            tree[parent as usize].low = tree[parent as usize].low.min(low);
            path.pop();
            continue;
        };
        match ranks[spoke.to.index()] {
            _ if !working(spoke) => {}
            UNSEEN => {
                let rank = tree.len() as u32;
                ranks[spoke.to.index()] = rank;
                tree.push(Branch { vertex: spoke.to, parent: here, low: rank });
                path.push((rank, network.incident(spoke.to)));
            }
            rank => tree[here as usize].low = tree[here as usize].low.min(rank),
        }
    }
    Ok((ranks, tree))
}
