//! A blossom search and how it ended, with the blossoms that are worth showing.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::algo::parity::{Blossom, BlossomTrace, Demand, Rank};
use crate::algo::search::network::{Network, Vertex};
use crate::algo::shortest::Trip;
use crate::graph::{EdgeId, NodeId, Walk};

/// More outlines than this hide the graph.
const MOST_FEATURED: usize = 12;
/// A search with no more blossoms than this shows them all, so that the drawing agrees with the table.
const FEW: usize = 4;

#[derive(Debug)]
pub(in crate::query::problems::paths) struct Story {
    network: Arc<Network>,
    pub(super) trace: BlossomTrace,
    pub(super) demand: Demand,
    pub(super) ends: (NodeId, NodeId),
    pub(super) walk: Option<Walk>,
}

/// The tag of the blossom with this index: `B1`.
pub(super) fn tag(index: usize) -> String {
    format!("B{}", index + 1)
}

impl Story {
    pub(in crate::query::problems::paths) fn new(
        trip: &Trip<'_>,
        demand: Demand,
        trace: BlossomTrace,
        walk: Option<Walk>,
    ) -> Self {
        Self { network: trip.network.clone(), trace, demand, ends: (trip.source, trip.target), walk }
    }

    pub(super) fn node(&self, vertex: Vertex) -> NodeId {
        self.network.node(vertex)
    }

    /// Every node of a blossom, its base first.
    pub(super) fn members(&self, index: usize) -> Vec<NodeId> {
        self.trace.members(index).into_iter().map(|vertex: Vertex| self.node(vertex)).collect()
    }

    /// Whether a blossom only passes a second label on to one more node, and so is no new cycle.
    pub(super) fn is_extension(&self, index: usize) -> bool {
        let Blossom { bridge, passed, inner, .. } = &self.trace.blossoms[index];
        inner.len() == 1 && bridge.rank == Rank::Second && *passed == [bridge.ends[1]]
    }

    /// The blossoms worth drawing with the answer, outermost first: the odd cycles that the route goes
    /// round, and a few that hold no other. The outermost ones soon swallow the whole graph.
    pub(super) fn featured(&self) -> Vec<usize> {
        if self.trace.blossoms.len() <= FEW {
            return (0..self.trace.blossoms.len()).rev().collect();
        }
        let route: FxHashSet<EdgeId> = self.walk.iter().flat_map(|walk: &Walk| walk.edges.iter().copied()).collect();
        let blossoms: &[Blossom] = &self.trace.blossoms;
        let is_used =
            |&index: &usize| blossoms[index].bridge.rank == Rank::First && route.contains(&blossoms[index].bridge.edge);
        let innermost =
            (0..blossoms.len()).filter(|index: &usize| blossoms[*index].inner.is_empty() && !is_used(index));
        let mut featured: Vec<usize> =
            (0..blossoms.len()).filter(is_used).chain(innermost).take(MOST_FEATURED).collect();
        featured.sort_unstable_by(|a: &usize, b: &usize| b.cmp(a));
        featured
    }

    /// Those of the first `count` blossoms that none of the others holds, oldest first.
    pub(super) fn outermost(&self, count: usize) -> Vec<usize> {
        let held: FxHashSet<usize> =
            self.trace.blossoms[..count].iter().flat_map(|blossom: &Blossom| blossom.inner.iter().copied()).collect();
        (0..count).filter(|index: &usize| !held.contains(index)).collect()
    }

    /// What a step draws of the first `count` blossoms, outermost first: all that no other holds, and
    /// the latest cycles inside those.
    pub(super) fn nested(&self, count: usize) -> Vec<usize> {
        let mut drawn: Vec<usize> = self.outermost(count);
        drawn.extend((0..count).rev().filter(|&index: &usize| !self.is_extension(index)).take(MOST_FEATURED / 2));
        drawn.sort_unstable_by(|a: &usize, b: &usize| b.cmp(a));
        drawn.dedup();
        drawn
    }

    /// For each of the first `count` blossoms, the one directly round it.
    pub(super) fn parents(&self, count: usize) -> Vec<Option<usize>> {
        let mut parents: Vec<Option<usize>> = vec![None; count];
        for (index, blossom) in self.trace.blossoms[..count].iter().enumerate() {
            blossom.inner.iter().for_each(|&inner: &usize| parents[inner] = Some(index));
        }
        parents
    }
}
