//! A diversion problem on a part, and smaller ones made from it by contracting edges.

use fixedbitset::FixedBitSet;

use crate::algo::divert::flow::Side;
use crate::algo::divert::part::Part;
use crate::base::union_find::UnionFind;
use crate::graph::{Cost, EdgeId, NodeId};

/// The part is connected, and it holds EDGE at no cost.
#[derive(Clone, Debug)]
pub(super) struct Instance {
    pub(super) part: Part,
    /// S and T.
    pub(super) ends: [NodeId; 2],
    /// The ends of EDGE.
    pub(super) posts: [NodeId; 2],
}

/// A diversion, as two connected sides that each hold one end and one post.
#[derive(Clone, Debug)]
pub(super) struct Split {
    pub(super) source_side: FixedBitSet,
    pub(super) cost: Cost,
}

/// An instance with groups of nodes made into one. Its splits are the original's, at the same cost.
pub(super) struct Minor {
    pub(super) instance: Instance,
    /// What each node of the original has become.
    pub(super) images: Vec<NodeId>,
}

impl Split {
    pub(super) fn side(&self, node: NodeId) -> Side {
        if self.source_side.contains(node.index()) { Side::Source } else { Side::Target }
    }
}

impl Instance {
    /// The diversion that these nodes make as the source side, if S reaches one post within them and T
    /// the other without. Stray pieces of a side change sides, which can only make the cut cheaper.
    pub(super) fn split(&self, nodes: &FixedBitSet) -> Option<Split> {
        let [source, target] = self.ends;
        if !nodes.contains(source.index()) || nodes.contains(target.index()) {
            return None;
        }
        let core = self.part.flood(source, |link| nodes.contains(link.node.index()));
        let mut source_side = self.part.flood(target, |link| !core.contains(link.node.index()));
        source_side.toggle_range(..);
        let [first, second] = self.posts.map(|post| source_side.contains(post.index()));
        let cost = self.part.boundary(&source_side).map(|edge| self.part.cost(edge)).sum();
        (first != second).then_some(Split { source_side, cost })
    }

    pub(super) fn is_terminal(&self, node: NodeId) -> bool {
        self.ends.contains(&node) || self.posts.contains(&node)
    }

    /// The edge between the posts.
    pub(super) fn edge(&self) -> EdgeId {
        let links = self.part.links(self.posts[0]);
        links.iter().find(|link| link.node == self.posts[1]).expect("the posts are never merged").edge
    }

    pub(super) fn contracted(&self, edges: impl Iterator<Item = EdgeId>) -> Minor {
        let mut groups = UnionFind::new(self.part.node_count());
        for (from, to) in edges.map(|edge| self.part.ends(edge)) {
            groups.join(from.index(), to.index());
        }
        let (mut images, mut count) = (Vec::with_capacity(self.part.node_count()), 0);
        for node in 0..self.part.node_count() {
            let lowest = groups.find(node);
            images.push(if lowest == node { NodeId::new(count) } else { images[lowest] });
            count += usize::from(lowest == node);
        }
        let image = |node: NodeId| images[node.index()];
        let part = self.part.merged(&images, count);
        Minor { instance: Self { part, ends: self.ends.map(image), posts: self.posts.map(image) }, images }
    }

    /// An instance with the same optimum, in which parallel edges are one and a chain is its cheapest edge.
    pub(super) fn reduced(&self) -> Minor {
        let mut minor = self.contracted(self.chain_edges());
        // Each round takes a pass over the part, so the rounds end when they gain little.
        while minor.instance.chain_edges().count() > minor.instance.part.node_count() / 50 {
            let Minor { instance, images } = minor.instance.contracted(minor.instance.chain_edges());
            minor = Minor { instance, images: minor.images.iter().map(|node| images[node.index()]).collect() };
        }
        minor
    }

    /// The dearer edge of each node that has no more than two.
    fn chain_edges(&self) -> impl Iterator<Item = EdgeId> {
        let links = self.part.nodes().filter(|&node| !self.is_terminal(node)).map(|node| self.part.links(node));
        let dearer = links.filter(|links| links.len() <= 2);
        dearer.filter_map(|links| links.iter().map(|link| link.edge).max_by_key(|&edge| (self.part.cost(edge), edge)))
    }
}

impl Minor {
    /// One of its splits as a split of the original.
    pub(super) fn lift(&self, split: &Split) -> Split {
        let mut source_side = FixedBitSet::with_capacity(self.images.len());
        source_side.extend((0..self.images.len()).filter(|&node| split.side(self.images[node]) == Side::Source));
        Split { source_side, cost: split.cost }
    }

    /// A split of the original that parts no group, as one of its own.
    pub(super) fn lower(&self, split: &Split) -> Split {
        let mut source_side = FixedBitSet::with_capacity(self.instance.part.node_count());
        source_side.extend(split.source_side.ones().map(|node| self.images[node].index()));
        Split { source_side, cost: split.cost }
    }
}
