//! The finished hierarchy, and the cheapest path in it. On roads a query looks at a few hundred nodes.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::witness::{ArcId, Neighbour, Remainder};
use crate::algo::search::pool::Pool;
use crate::base::csr::Csr;
use crate::base::id::dense_id;
use crate::graph::{Cost, EdgeId, NodeId, Walk};

dense_id! {
    /// A node's place in the order of contraction.
    Rank
}

/// What an arc stands for.
#[derive(Clone, Copy, Debug)]
pub(super) enum Makeup {
    /// With the node that it leads to.
    Edge(EdgeId, NodeId),
    Shortcut(ArcId, ArcId),
}

/// An arc between a node and one above it.
#[derive(Clone, Copy, Debug, Default)]
struct Above {
    rank: Rank,
    arc: ArcId,
    cost: Cost,
}

/// What the index takes for each arc.
pub(super) const BYTES_AN_ARC: usize = size_of::<Above>() + size_of::<Makeup>();

const FORWARD: usize = 0;
const BACKWARD: usize = 1;

pub(super) struct Hierarchy {
    ranks: Vec<Rank>,
    /// Two rows for each rank: the arcs that lead up from it, and those that lead down to it.
    arcs: Csr<Above>,
    makeups: Vec<Makeup>,
    /// Whether some edge weighs 0, so that a cheapest walk may have a loop.
    has_free_edges: bool,
    searches: Pool<UpwardSearches>,
}

#[derive(Clone, Copy)]
struct Label {
    distance: Cost,
    parent: Rank,
    arc: ArcId,
}

const UNREACHED: Label = Label { distance: Cost::INFINITE, parent: Rank::new(0), arc: ArcId::new(0) };

/// Dijkstra's algorithm upward from both ends. It is not the shared one, since each side must
/// also read the other's labels and its own arcs downward, and its heap stays tiny.
#[derive(Default)]
struct UpwardSearches {
    labels: Vec<[Label; 2]>,
    touched: Vec<Rank>,
    /// Keyed by a distance's bits, which order as the distance does.
    heaps: [BinaryHeap<Reverse<(u64, Rank)>>; 2],
    /// The arcs still to unpack, the last first.
    pending: Vec<ArcId>,
}

impl Hierarchy {
    pub(super) fn new(order: &[NodeId], upward: &Remainder, mut makeups: Vec<Makeup>, has_free_edges: bool) -> Self {
        let mut ranks: Vec<Rank> = vec![Rank::default(); order.len()];
        order.iter().enumerate().for_each(|(rank, node): (usize, &NodeId)| ranks[node.index()] = Rank::new(rank));
        let mut arcs: Csr<Above> = Csr::default();
        for row in
            order.iter().flat_map(|node: &NodeId| [&upward.outgoing[node.index()], &upward.incoming[node.index()]])
        {
            arcs.push_row(row.iter().map(|&Neighbour { node, arc, cost }| Above {
                rank: ranks[node.index()],
                arc,
                cost,
            }));
        }
        makeups.shrink_to_fit();
        Self { ranks, arcs, makeups, has_free_edges, searches: Pool::default() }
    }

    /// A cheapest simple path, if there is any.
    pub(super) fn path(&self, source: NodeId, target: NodeId) -> Option<Walk> {
        let mut walk: Walk = self.searches.with(|searches: &mut UpwardSearches| {
            let ends: [Rank; 2] = [source, target].map(|node: NodeId| self.ranks[node.index()]);
            searches.peak(self, ends).map(|peak: Rank| searches.unpack(self, ends, peak, source))
        })?;
        if self.has_free_edges {
            remove_loops(&mut walk);
        }
        Some(walk)
    }

    #[inline]
    fn above(&self, rank: Rank, side: usize) -> &[Above] {
        self.arcs.row(2 * rank.index() + side)
    }
}

impl UpwardSearches {
    /// The highest node of a cheapest path.
    fn peak(&mut self, hierarchy: &Hierarchy, ends: [Rank; 2]) -> Option<Rank> {
        self.labels.resize(hierarchy.ranks.len(), [UNREACHED; 2]);
        self.touched.drain(..).for_each(|rank: Rank| self.labels[rank.index()] = [UNREACHED; 2]);
        for side in [FORWARD, BACKWARD] {
            self.heaps[side].clear();
            self.relax(side, ends[side], Label { distance: Cost::ZERO, ..UNREACHED });
        }
        let (mut least, mut peak, mut side): (Cost, Option<Rank>, usize) = (Cost::INFINITE, None, BACKWARD);
        loop {
            side = if self.heaps[1 - side].is_empty() { side } else { 1 - side };
            let Some(Reverse((bits, rank))) = self.heaps[side].pop() else { return peak };
            let (distance, labels): (Cost, [Label; 2]) =
                (Cost::from_units(f64::from_bits(bits)), self.labels[rank.index()]);
            // The first meeting need not be the best, so each side goes on until it alone is too dear.
            if distance >= least {
                self.heaps[side].clear();
                continue;
            }
            if distance > labels[side].distance {
                continue;
            }
            if distance + labels[1 - side].distance < least {
                (least, peak) = (distance + labels[1 - side].distance, Some(rank));
            }
            // Stall on demand: a node that is nearer from above lies on no cheapest way up.
            let is_nearer = |above: &Above| self.labels[above.rank.index()][side].distance + above.cost < distance;
            if hierarchy.above(rank, 1 - side).iter().any(is_nearer) {
                continue;
            }
            for above in hierarchy.above(rank, side) {
                if distance + above.cost < self.labels[above.rank.index()][side].distance.min(least) {
                    self.relax(
                        side,
                        above.rank,
                        Label { distance: distance + above.cost, parent: rank, arc: above.arc },
                    );
                }
            }
        }
    }

    #[inline]
    fn relax(&mut self, side: usize, rank: Rank, label: Label) {
        self.labels[rank.index()][side] = label;
        self.touched.push(rank);
        self.heaps[side].push(Reverse((label.distance.units().to_bits(), rank)));
    }

    fn unpack(&mut self, hierarchy: &Hierarchy, ends: [Rank; 2], peak: Rank, source: NodeId) -> Walk {
        const USUAL_EDGES: usize = 128;
        for side in [BACKWARD, FORWARD] {
            let mut rank: Rank = peak;
            while rank != ends[side] {
                let label: Label = self.labels[rank.index()][side];
                self.pending.push(label.arc);
                rank = label.parent;
            }
            if side == BACKWARD {
                self.pending.reverse();
            }
        }
        let mut walk: Walk = Walk { nodes: Vec::with_capacity(USUAL_EDGES), edges: Vec::with_capacity(USUAL_EDGES) };
        walk.nodes.push(source);
        while let Some(mut arc) = self.pending.pop() {
            loop {
                match hierarchy.makeups[arc.index()] {
                    Makeup::Shortcut(first, second) => {
                        self.pending.push(second);
                        arc = first;
                    }
                    Makeup::Edge(edge, head) => {
                        walk.edges.push(edge);
                        walk.nodes.push(head);
                        break;
                    }
                }
            }
        }
        walk
    }
}

/// Goes on from each node's last visit.
fn remove_loops(walk: &mut Walk) {
    let last: FxHashMap<NodeId, usize> = walk.nodes.iter().copied().zip(0..).collect();
    if last.len() < walk.nodes.len() {
        let after = |&place: &usize| walk.nodes.get(place + 1).map(|node: &NodeId| last[node]);
        let places: Vec<usize> = std::iter::successors(Some(last[&walk.nodes[0]]), after).collect();
        walk.edges = places.iter().filter_map(|&place: &usize| walk.edges.get(place).copied()).collect();
        walk.nodes = places.iter().map(|&place: &usize| walk.nodes[place]).collect();
    }
}
