//! A* on labels, with the size of the minimum cover as its estimate.
//!
//! It returns a shortest route around failures, in exponential time at worst. Labels are no dense
//! ids and neighbours are too many to list, so it cannot be the shared `Dijkstra`.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::cover::{Coverage, set_bits};
use super::failed_labels::FailedLabels;
use crate::base::id::dense_id;
use crate::graph::Orthogonal;

/// About 200 MB.
const MOST_MOVES: usize = 4_000_000;

dense_id! {
    /// A gap, in the order found.
    GapId
}

/// The state of the search: a route grown from both ends, with a gap left between them.
#[derive(Clone, Copy, Debug)]
struct Gap {
    ends: [u128; 2],
    hops: u32,
    /// Which of `ends` takes the next hop: the one that more failures touch, or else the first.
    mover: usize,
    parent: Option<GapId>,
}

/// A hop that may be tried. Moves compare by their fields in order, and the least comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Move {
    /// No route that takes this hop is shorter.
    bound: u32,
    hops_left: u32,
    bits_left: u32,
    from: GapId,
    mode: u32,
    /// The bits of the mode in which the ends differ after the hop.
    wrong: u128,
}

/// A node may have 2^127 neighbours, so moves are made on demand. A mode's best move leaves no bit
/// wrong; one more wrong bit never lowers the bound, so it is offered once the move without it is tried.
pub(super) struct DetourSearch<'a> {
    rule: &'a Orthogonal,
    coverage: &'a Coverage,
    failed: &'a FailedLabels,
    gaps: Vec<Gap>,
    seen: FxHashSet<[u128; 2]>,
    moves: BinaryHeap<Reverse<Move>>,
    /// Of the last move tried.
    bound: u32,
}

impl<'a> DetourSearch<'a> {
    pub(super) fn new(
        rule: &'a Orthogonal,
        coverage: &'a Coverage,
        failed: &'a FailedLabels,
        ends: (u128, u128),
    ) -> Self {
        let (gaps, seen, moves) = Default::default();
        let mut search = Self { rule, coverage, failed, gaps, seen, moves, bound: 0 };
        search.open(ends.into(), None);
        search
    }

    /// No route is shorter than this.
    pub(super) fn lower_bound(&self) -> u32 {
        self.bound
    }

    /// Whether it has shown that every route has more than this many hops.
    pub(super) fn rules_out(&self, hops: u32) -> bool {
        self.moves.peek().is_none_or(|Reverse(next): &Reverse<Move>| next.bound > hops)
    }

    /// Whether it has no move left to try, or no room for more.
    pub(super) fn is_spent(&self) -> bool {
        self.moves.is_empty() || self.moves.len() > MOST_MOVES
    }

    /// Tries the most promising move, and returns the route if that closes the gap.
    pub(super) fn advance(&mut self) -> Option<Vec<u128>> {
        let Reverse(Move { bound, from, mode, wrong, .. }) = self.moves.pop()?;
        self.bound = bound;
        let mask = self.rule.mask(mode);
        for bit in set_bits(mask).filter(|&bit| 1 << bit > wrong) {
            self.offer(from, mode, wrong | 1 << bit);
        }
        let Gap { mut ends, mover, .. } = self.gaps[from.index()];
        let (here, there) = (ends[mover], ends[1 - mover]);
        ends[mover] = there ^ ((here ^ there) & !mask | wrong);
        if self.failed.blocks(here, ends[mover]) {
            return None;
        }
        if ends[0] == ends[1] {
            return Some(self.route(from));
        }
        self.open(ends, Some(from));
        None
    }

    /// The estimate is consistent, so the first way to a gap is the shortest.
    fn open(&mut self, ends: [u128; 2], parent: Option<GapId>) {
        if !self.seen.insert(ends) {
            return;
        }
        let id = GapId::new(self.gaps.len());
        let hops = parent.map_or(0, |parent| self.gaps[parent.index()].hops + 1);
        let [first, second] = ends.map(|end| self.failed.around(end, self.coverage));
        self.gaps.push(Gap { ends, hops, mover: usize::from(second > first), parent });
        for &mode in self.rule.modes() {
            self.offer(id, mode, 0);
        }
    }

    fn offer(&mut self, from: GapId, mode: u32, wrong: u128) {
        let Gap { ends, hops, .. } = self.gaps[from.index()];
        let tag = (ends[0] ^ ends[1]) & !self.rule.mask(mode) | wrong;
        let hops_left = self.coverage.distance(tag);
        self.moves.push(Reverse(Move {
            bound: hops + 1 + hops_left,
            hops_left,
            bits_left: tag.count_ones(),
            from,
            mode,
            wrong,
        }));
    }

    /// The nodes from the first end to the second, when one hop closes the gap.
    fn route(&self, last: GapId) -> Vec<u128> {
        let chain = std::iter::successors(Some(last), |gap| self.gaps[gap.index()].parent);
        let outward: Vec<[u128; 2]> = chain.map(|gap| self.gaps[gap.index()].ends).collect();
        let mut nodes: Vec<u128> =
            outward.iter().rev().map(|ends| ends[0]).chain(outward.iter().map(|ends| ends[1])).collect();
        nodes.dedup();
        nodes
    }
}
