//! A diversion problem on a subgraph, and smaller ones made from it by contracting edges.

use fixedbitset::FixedBitSet;

use super::subgraph::Subgraph;
use crate::algo::flow::{CutSide, Dart, FlowNeighbour};
use crate::base::union_find::UnionFind;
use crate::graph::{Cost, EdgeId, NodeId};

/// But for directions the graph is connected. It holds EDGE, which costs nothing and is not open.
#[derive(Clone, Debug)]
pub(super) struct Instance {
    pub(super) graph: Subgraph,
    /// S and T.
    pub(super) ends: [NodeId; 2],
    /// Where traffic enters EDGE, and where it leaves.
    pub(super) posts: [NodeId; 2],
    /// Whether it may also cross the other way.
    pub(super) is_reversible: bool,
}

/// A diversion, as two sides that each hold a leg. It closes the open darts that leave the source side.
#[derive(Clone, Debug)]
pub(super) struct Split {
    pub(super) source_side: FixedBitSet,
    pub(super) cost: Cost,
}

/// An instance with groups of nodes made into one.
pub(super) struct Minor {
    pub(super) instance: Instance,
    /// What each node of the original has become.
    pub(super) images: Vec<NodeId>,
}

impl Split {
    pub(super) fn side(&self, node: NodeId) -> CutSide {
        if self.source_side.contains(node.index()) { CutSide::Source } else { CutSide::Target }
    }
}

impl Instance {
    /// The posts in each order in which traffic may pass them.
    pub(super) fn crossings(&self) -> impl Iterator<Item = [NodeId; 2]> + Clone + use<> {
        let [first, second]: [NodeId; 2] = self.posts;
        [[first, second], [second, first]].into_iter().take(1 + usize::from(self.is_reversible))
    }

    /// The diversion that these nodes make as the source side, if S reaches one post within them and
    /// the other post still reaches T. Nodes that no route would pass change sides, so that nothing is
    /// closed in vain. Its cost is infinite if it closes a kept edge.
    pub(super) fn split(&self, nodes: &FixedBitSet) -> Option<Split> {
        let [source, target]: [NodeId; 2] = self.ends;
        if !nodes.contains(source.index()) || nodes.contains(target.index()) {
            return None;
        }
        let after_source: FixedBitSet =
            self.graph.flood(source, CutSide::Source, |next: FlowNeighbour| nodes.contains(next.node.index()));
        let mut source_side: FixedBitSet =
            self.graph.flood(target, CutSide::Target, |next: FlowNeighbour| !after_source.contains(next.node.index()));
        source_side.toggle_range(..);
        self.crossings().find(|[entry, exit]: &[NodeId; 2]| {
            after_source.contains(entry.index()) && !source_side.contains(exit.index())
        })?;
        let cost: Cost = self.graph.leaving(&source_side).map(|dart: Dart| self.graph.capacity(dart)).sum();
        Some(Split { source_side, cost })
    }

    /// Whether it is S, T or a post.
    pub(super) fn is_terminal(&self, node: NodeId) -> bool {
        self.ends.contains(&node) || self.posts.contains(&node)
    }

    /// EDGE, as it leaves this post.
    pub(super) fn dart_from(&self, post: NodeId) -> Dart {
        let mut neighbours = self.graph.neighbours(post).iter();
        neighbours.find(|next: &&FlowNeighbour| self.posts.contains(&next.node)).expect("posts are never merged").dart
    }

    /// A split of the minor costs what it does in the original. It may rely on a way through a group
    /// that arcs do not give it there.
    pub(super) fn contracted(&self, edges: impl Iterator<Item = EdgeId>) -> Minor {
        let mut groups: UnionFind = UnionFind::new(self.graph.node_count());
        for (from, to) in edges.map(|edge: EdgeId| self.graph.ends(edge)) {
            groups.join(from.index(), to.index());
        }
        let (mut images, mut count): (Vec<NodeId>, usize) = (Vec::with_capacity(self.graph.node_count()), 0);
        for node in 0..self.graph.node_count() {
            let lowest: usize = groups.find(node);
            images.push(if lowest == node { NodeId::new(count) } else { images[lowest] });
            count += usize::from(lowest == node);
        }
        let image = |node: NodeId| images[node.index()];
        let (graph, is_reversible): (Subgraph, bool) = (self.graph.merged(&images, count), self.is_reversible);
        Minor {
            instance: Self { graph, ends: self.ends.map(image), posts: self.posts.map(image), is_reversible },
            images,
        }
    }

    /// An instance with the same optimum, in which parallel edges are one and a chain is its cheapest edge.
    /// All its splits are the original's.
    pub(super) fn reduced(&self) -> Minor {
        /// Each round takes a pass over the graph, so rounds end when fewer than one node in so many would go.
        const LEAST_GAIN: usize = 50;
        let mut minor: Minor = self.contracted(self.chain_edges());
        while minor.instance.chain_edges().count() > minor.instance.graph.node_count() / LEAST_GAIN {
            minor = minor.contracted(minor.instance.chain_edges());
        }
        minor
    }

    /// For each node with at most two edges, one that no cut needs: in both directions it is at least
    /// as open and as dear as the other.
    fn chain_edges(&self) -> impl Iterator<Item = EdgeId> {
        let graph: &Subgraph = &self.graph;
        let covers = |a: FlowNeighbour, b: FlowNeighbour| {
            graph.cost(a.dart) >= graph.cost(b.dart.twin()) && graph.cost(a.dart.twin()) >= graph.cost(b.dart)
        };
        graph.nodes().filter(|&node: &NodeId| !self.is_terminal(node)).filter_map(move |node: NodeId| {
            match *graph.neighbours(node) {
                [only] => Some(only.dart.edge()),
                // Of equal edges the later goes, so that the nodes of a chain agree on which one stays.
                [earlier, later] if covers(later, earlier) => Some(later.dart.edge()),
                [earlier, later] if covers(earlier, later) => Some(earlier.dart.edge()),
                _ => None,
            }
        })
    }
}

impl Minor {
    /// A minor of the same original, with these edges of its own contracted too.
    pub(super) fn contracted(&self, edges: impl Iterator<Item = EdgeId>) -> Self {
        let Self { instance, images } = self.instance.contracted(edges);
        Self { instance, images: self.images.iter().map(|node: &NodeId| images[node.index()]).collect() }
    }

    /// The nodes of the original that have become these nodes.
    pub(super) fn lift(&self, nodes: &FixedBitSet) -> FixedBitSet {
        let mut lifted: FixedBitSet = FixedBitSet::with_capacity(self.images.len());
        lifted.extend((0..self.images.len()).filter(|&node: &usize| nodes.contains(self.images[node].index())));
        lifted
    }

    /// A split of the original that parts no group, as one of its own.
    pub(super) fn lower(&self, split: &Split) -> Split {
        let mut source_side: FixedBitSet = FixedBitSet::with_capacity(self.instance.graph.node_count());
        source_side.extend(split.source_side.ones().map(|node: usize| self.images[node].index()));
        Split { source_side, cost: split.cost }
    }
}
