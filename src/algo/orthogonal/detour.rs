//! Shortest routes around failures: A* with the size of the minimum cover as its estimate.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::flood::{Flood, flood};
use super::{Coverage, Faults, Itinerary, set_bits};
use crate::control::{Cancelled, Control, Deadline};
use crate::graph::{Orthogonal, dense_id};

/// About 200 MB for each of the two searches.
const MOST_MOVES: usize = 4_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Detour {
    Shortest(Itinerary),
    /// The failures leave this end with only so many nodes to reach, itself included.
    CutOff {
        end: u128,
        nodes: usize,
    },
    /// There is a route, but time or memory ran out before it was found.
    Unfinished {
        lower_bound: u32,
    },
}

/// A shortest route between two different working nodes, whose tag the modes cover.
///
/// A flood from each end settles in polynomial time whether there is one. Then two searches take
/// turns, one favouring each end, since failures near its goal can keep a search busy for
/// exponential time where its mirror image meets them at once.
pub(crate) fn detour(
    rule: &Orthogonal,
    coverage: &Coverage,
    (source, target): (u128, u128),
    faults: &Faults,
    deadline: Deadline,
    control: &Control,
) -> Result<Detour, Cancelled> {
    let shortest = |mut nodes: Vec<u128>| {
        if nodes[0] != source {
            nodes.reverse();
        }
        let modes = nodes.windows(2).filter_map(|hop| rule.mode_between(hop[0], hop[1])).collect();
        Detour::Shortest(Itinerary { nodes, modes })
    };
    let both_ways = [(source, target), (target, source)];
    let mut enclosures = Vec::new();
    for ends in both_ways {
        match flood(rule, coverage, ends, faults, control)? {
            Flood::Arrived(nodes) => return Ok(shortest(nodes)),
            Flood::Enclosed(nodes) => enclosures.push((nodes, ends.0)),
            Flood::Escaped => {}
        }
    }
    if let Some((nodes, end)) = enclosures.into_iter().min_by_key(|&(nodes, _)| nodes) {
        return Ok(Detour::CutOff { end, nodes });
    }
    control.report("searching for a detour", 0, 0)?;
    let mut searches = both_ways.map(|ends| Search::new(rule, coverage, faults, ends));
    loop {
        for _ in 0..256 {
            control.check()?;
            if let Some(nodes) = searches.iter_mut().find_map(Search::advance) {
                return Ok(shortest(nodes));
            }
        }
        if deadline.passed() || searches.iter().any(|search| !(1..MOST_MOVES).contains(&search.moves.len())) {
            return Ok(Detour::Unfinished { lower_bound: searches[0].bound.max(searches[1].bound) });
        }
    }
}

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
struct Search<'a> {
    rule: &'a Orthogonal,
    coverage: &'a Coverage,
    faults: &'a Faults,
    gaps: Vec<Gap>,
    seen: FxHashSet<[u128; 2]>,
    moves: BinaryHeap<Reverse<Move>>,
    /// Of the last move tried.
    bound: u32,
}

impl<'a> Search<'a> {
    fn new(rule: &'a Orthogonal, coverage: &'a Coverage, faults: &'a Faults, ends: (u128, u128)) -> Self {
        let (gaps, seen, moves) = Default::default();
        let mut search = Self { rule, coverage, faults, gaps, seen, moves, bound: 0 };
        search.open(ends.into(), None);
        search
    }

    /// Tries the most promising move, and returns the route if that closes the gap.
    fn advance(&mut self) -> Option<Vec<u128>> {
        let Reverse(Move { bound, from, mode, wrong, .. }) = self.moves.pop()?;
        self.bound = bound;
        let mask = self.rule.mask(mode);
        for bit in set_bits(mask).filter(|&bit| 1 << bit > wrong) {
            self.offer(from, mode, wrong | 1 << bit);
        }
        let Gap { mut ends, mover, .. } = self.gaps[from.index()];
        let (here, there) = (ends[mover], ends[1 - mover]);
        ends[mover] = there ^ ((here ^ there) & !mask | wrong);
        if self.faults.blocks(here, ends[mover]) {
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
        let [first, second] = ends.map(|end| self.faults.around(end, self.coverage));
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
