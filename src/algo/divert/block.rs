//! The block that holds EDGE: all that shares a cycle with it, whatever the directions. No diversion
//! closes anything else. By the depth-first search of Hopcroft and Tarjan (1973), in linear time.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::instance::Instance;
use super::outcome::Obstacle;
use super::problem::DiversionProblem;
use super::subgraph::{Subgraph, SubgraphEdge};
use crate::algo::flow::Dart;
use crate::algo::search::network::{Network, Vertex, WeightedNeighbour};
use crate::base::control::Cancelled;
use crate::graph::{Cost, EdgeId, NodeId};

const UNSEEN: u32 = u32::MAX;

pub(super) struct Block {
    /// Its ends are the two different nodes at which S and T enter the block.
    pub(super) instance: Instance,
    /// The graph's id for each node.
    nodes: Vec<NodeId>,
    /// The graph's id for each dart. The two of an edge differ where it stands for two opposite arcs.
    edges: Vec<EdgeId>,
}

/// A vertex in a depth-first tree, whose index in the tree is its rank.
#[derive(Clone, Copy)]
struct TreeVertex {
    vertex: Vertex,
    parent: u32,
    /// The lowest rank that any edge leads to from its subtree.
    low: u32,
}

impl Block {
    /// The block's id for EDGE.
    pub(super) const EDGE: EdgeId = EdgeId::new(0);

    /// S must reach T, and EDGE must work.
    pub(super) fn around(problem: &DiversionProblem<'_>) -> Result<Result<Self, Obstacle>, Cancelled> {
        let network: Arc<Network> = Network::of(problem.graph, problem.control)?;
        let (ranks, tree): (Vec<u32>, Vec<TreeVertex>) = depth_first_tree(problem, &network)?;
        // A subtree that leads no lower than its parent hangs on that parent, outside the block.
        let mut gates: Vec<Vertex> = Vec::with_capacity(tree.len());
        for (rank, &TreeVertex { vertex, parent, low }) in tree.iter().enumerate() {
            let is_inside: bool = rank < 2 || (low < parent && gates[parent as usize] == tree[parent as usize].vertex);
            gates.push(if is_inside { vertex } else { gates[parent as usize] });
        }
        let gate = |vertex: Vertex| gates.get(ranks[vertex.index()] as usize).copied();
        Ok(match [problem.source, problem.target].map(|end: NodeId| gate(network.vertex(end.index()))) {
            [Some(first), Some(second)] if first == second => Err(Obstacle::Behind(network.node(first))),
            [Some(first), Some(second)] => {
                let vertices = (0..network.len()).map(Vertex::new);
                let members: Vec<Vertex> = vertices.filter(|&vertex: &Vertex| gate(vertex) == Some(vertex)).collect();
                Ok(Self::new(problem, &network, &members, [first, second]))
            }
            _ => Err(Obstacle::Elsewhere),
        })
    }

    fn new(problem: &DiversionProblem<'_>, network: &Network, members: &[Vertex], gates: [Vertex; 2]) -> Self {
        let mut locals: Vec<Option<NodeId>> = vec![None; network.len()];
        for (index, member) in members.iter().enumerate() {
            locals[member.index()] = Some(NodeId::new(index));
        }
        let local = |vertex: Vertex| NodeId::new(members.partition_point(|&member: &Vertex| member < vertex));
        let entries: Vec<NodeId> = problem.entries();
        let posts: [NodeId; 2] = [entries[0], problem.graph.other_end(problem.edge, entries[0])]
            .map(|post: NodeId| local(network.vertex(post.index())));
        let mut edges: EdgeList = EdgeList::default();
        edges.push(SubgraphEdge { from: posts[0], to: posts[1], costs: [None; 2] }, problem.edge);
        let working = network.working(problem.restrictions);
        for (from, &member) in (0..).map(NodeId::new).zip(members) {
            for next in network.incident(member).iter().filter(|next: &&WeightedNeighbour| next.to > member) {
                let Some(to) = locals[next.to.index()].filter(|_| next.edge != problem.edge && working(next)) else {
                    continue;
                };
                let mut costs: [Option<Cost>; 2] = [member, next.to].map(|tail: Vertex| {
                    problem.leads_from(network.node(tail), next.edge).then(|| problem.closing_cost(next.edge))
                });
                // Beside an EDGE that is crossed one way, only that way matters, so it may as well be symmetric.
                if entries.len() == 1 && posts.contains(&from) && posts.contains(&to) {
                    costs = [costs[usize::from(from != posts[0])]; 2];
                }
                if costs != [None; 2] {
                    edges.push(SubgraphEdge { from, to, costs }, next.edge);
                }
            }
        }
        let graph: Subgraph = Subgraph::new(members.len(), &edges.edges);
        Self {
            instance: Instance { graph, ends: gates.map(local), posts, is_reversible: entries.len() == 2 },
            nodes: members.iter().map(|&member: &Vertex| network.node(member)).collect(),
            edges: edges.originals,
        }
    }

    pub(super) fn graph_node(&self, node: NodeId) -> NodeId {
        self.nodes[node.index()]
    }

    pub(super) fn graph_edge(&self, dart: Dart) -> EdgeId {
        self.edges[dart.index()]
    }

    /// The block's ids for those of the graph's edges that it holds.
    pub(super) fn local_edges(&self, edges: &[EdgeId]) -> Vec<EdgeId> {
        let wanted: FxHashSet<EdgeId> = edges.iter().copied().collect();
        let is_wanted = |dart: Dart| wanted.contains(&self.graph_edge(dart));
        let darts = self.instance.graph.edges().map(Dart::along);
        darts.filter(|&dart: &Dart| is_wanted(dart) || is_wanted(dart.twin())).map(Dart::edge).collect()
    }
}

/// Makes one edge of two opposite arcs of equal cost. A cut pays for just one of the two, as for an edge.
#[derive(Default)]
struct EdgeList {
    edges: Vec<SubgraphEdge>,
    /// The graph's id for each dart.
    originals: Vec<EdgeId>,
    /// The missing darts of the arcs so far, by their ends and the bits of their cost.
    missing: FxHashMap<(NodeId, NodeId, u64), Vec<Dart>>,
}

impl EdgeList {
    /// All edges between two nodes must come with their ends in the same order.
    fn push(&mut self, edge: SubgraphEdge, original: EdgeId) {
        if let [Some(cost), None] | [None, Some(cost)] = edge.costs {
            let along: Dart = Dart::along(EdgeId::new(self.edges.len()));
            let (tail, head, gap): (NodeId, NodeId, Dart) =
                if edge.costs[0].is_some() { (edge.from, edge.to, along.twin()) } else { (edge.to, edge.from, along) };
            if let Some(dart) = self.missing.get_mut(&(tail, head, cost.units().to_bits())).and_then(Vec::pop) {
                self.edges[dart.edge().index()].costs = [Some(cost); 2];
                self.originals[dart.index()] = original;
                return;
            }
            self.missing.entry((head, tail, cost.units().to_bits())).or_default().push(gap);
        }
        self.edges.push(edge);
        self.originals.extend([original; 2]);
    }
}

/// Each vertex's rank, and the tree of a depth-first search whose first step is along EDGE.
fn depth_first_tree(
    problem: &DiversionProblem<'_>,
    network: &Network,
) -> Result<(Vec<u32>, Vec<TreeVertex>), Cancelled> {
    let working = network.working(problem.restrictions);
    let posts: [NodeId; 2] = problem.graph.ends(problem.edge).into();
    let mut ranks: Vec<u32> = vec![UNSEEN; network.len()];
    let mut tree: Vec<TreeVertex> = Vec::new();
    let mut path: Vec<(u32, &[WeightedNeighbour])> = Vec::new();
    for (rank, vertex) in (0..).zip(posts.map(|post: NodeId| network.vertex(post.index()))) {
        ranks[vertex.index()] = rank;
        tree.push(TreeVertex { vertex, parent: 0, low: 0 });
        path.push((rank, network.incident(vertex)));
    }
    while let Some((here, unread)) = path.last_mut() {
        let here: u32 = *here;
        let Some(next) = unread.split_off_first() else {
            problem.control.check()?;
            let TreeVertex { parent, low, .. } = tree[here as usize];
            tree[parent as usize].low = tree[parent as usize].low.min(low);
            path.pop();
            continue;
        };
        match ranks[next.to.index()] {
            _ if !working(next) => {}
            UNSEEN => {
                let rank: u32 = tree.len() as u32;
                ranks[next.to.index()] = rank;
                tree.push(TreeVertex { vertex: next.to, parent: here, low: rank });
                path.push((rank, network.incident(next.to)));
            }
            rank => tree[here as usize].low = tree[here as usize].low.min(rank),
        }
    }
    Ok((ranks, tree))
}
