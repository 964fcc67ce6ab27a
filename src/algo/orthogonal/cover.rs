//! Covering a tag, the bits in which two labels differ, with the fewest modes.
//!
//! The paper's greedy method gives the size of a minimum cover, here in O(m) time, and each cover takes O(m²).
//!
//! ```text
//! tag     . . . 1 1 1 1 .
//! mode 3  . . . . . # # #
//! mode 5  . . . # # # . .     modes 3 and 5 cover the tag, so the route has two hops
//! ```

use super::itinerary::Itinerary;
use crate::graph::Orthogonal;

/// Which modes cover which bits: the paper's coverage graph.
#[derive(Debug)]
pub(crate) struct Coverage {
    /// By mode; 0 for a mode that the graph lacks.
    masks: Vec<u128>,
    /// By bit: the modes that cover it, in ascending order.
    covering: Vec<Vec<u32>>,
    /// By bit: of the masks that cover it, the one that runs on farthest to the left.
    farthest: Vec<u128>,
    covered: u128,
}

/// The positions of the ones, lowest first.
pub(crate) fn set_bits(bits: u128) -> impl Iterator<Item = u32> {
    let rests = std::iter::successors(Some(bits), |&rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(u128::trailing_zeros)
}

impl Coverage {
    /// Takes O(m²) time.
    pub(crate) fn new(rule: &Orthogonal) -> Self {
        let (n, m) = (rule.n(), rule.m());
        let masks: Vec<u128> = (0..m).map(|mode| rule.mask(mode)).collect();
        let covers = |bit: u32| (0..m).filter(|&mode| masks[mode as usize] >> bit & 1 == 1).collect();
        let covering: Vec<Vec<u32>> = (0..m).map(covers).collect();
        let farthest = (0..m).zip(&covering).map(|(bit, modes)| {
            let latest_start = modes.iter().min_by_key(|&&mode| (bit + 2 * m - mode - n) % m);
            latest_start.map_or(0, |&mode| masks[mode as usize])
        });
        let (farthest, covered) = (farthest.collect(), masks.iter().fold(0, |all, mask| all | mask));
        Self { masks, covering, farthest, covered }
    }

    /// The bits that some mode can change.
    pub(crate) fn covered(&self) -> u128 {
        self.covered
    }

    /// Whether one mode covers the whole of a tag that is not 0.
    pub(super) fn is_one_hop(&self, tag: u128) -> bool {
        self.openings(tag).any(|(_, rest)| rest == 0)
    }

    /// The size of a minimum cover, which is the distance. Every bit of the tag must be covered.
    ///
    /// This is the paper's greedy walk round the ring of bits. The paper starts it from every
    /// mode; those that cover the tag's lowest bit are enough, since every cover has one. There
    /// are at most m − n of them and a walk takes O(m / (m − n)) modes, so the time is O(m).
    pub(crate) fn distance(&self, tag: u128) -> u32 {
        if self.is_one_hop(tag) {
            return 1;
        }
        self.openings(tag).map(|(_, rest)| 1 + self.greedy(rest)).min().unwrap_or(0)
    }

    /// Up to `limit` minimum covers, each in ascending order, and sorted. Every bit of the tag
    /// must be covered. Takes O(m²) time for each at worst.
    pub(crate) fn minimum_covers(&self, tag: u128, limit: usize) -> Vec<Vec<u32>> {
        if tag == 0 {
            return vec![Vec::new()];
        }
        let size = self.distance(tag);
        let mut listing = Listing { coverage: self, needed: [0; 129], found: Vec::new(), limit };
        for (mode, rest) in self.openings(tag).filter(|&(_, rest)| 1 + self.greedy(rest) == size) {
            if listing.found.len() < limit {
                listing.prepare(rest);
                listing.complete(1 << mode, rest);
            }
        }
        let mut covers: Vec<Vec<u32>> = listing.found.into_iter().map(|modes| set_bits(modes).collect()).collect();
        covers.sort_unstable();
        covers
    }

    /// The route on which each mode of the cover, in turn, puts right all the bits that it can.
    pub(crate) fn itinerary(&self, source: u128, target: u128, cover: &[u32]) -> Itinerary {
        let mut nodes = vec![source];
        for (hop, &mode) in cover.iter().enumerate() {
            nodes.push(nodes[hop] ^ ((nodes[hop] ^ target) & self.masks[mode as usize]));
        }
        Itinerary { nodes, modes: cover.to_vec() }
    }

    /// Each mode that covers the tag's lowest bit, with the bits that it leaves.
    fn openings(&self, tag: u128) -> impl Iterator<Item = (u32, u128)> {
        let modes = self.covering.get(tag.trailing_zeros() as usize).into_iter().flatten();
        modes.map(move |&mode| (mode, tag & !self.masks[mode as usize]))
    }

    /// The fewest modes for what an opening leaves. The opening has cut the ring, so greed is right.
    fn greedy(&self, mut rest: u128) -> u32 {
        debug_assert_eq!(rest & !self.covered, 0);
        let mut modes = 0;
        while rest != 0 {
            rest &= !self.farthest[rest.trailing_zeros() as usize];
            modes += 1;
        }
        modes
    }
}

/// The search for minimum covers. It never meets a dead end.
struct Listing<'a> {
    coverage: &'a Coverage,
    /// By its lowest bit, 128 for none: the fewest modes for each tail of what the opening left.
    needed: [u8; 129],
    /// Sets of modes, a bit for each.
    found: Vec<u128>,
    limit: usize,
}

impl Listing<'_> {
    fn needed(&self, rest: u128) -> u8 {
        self.needed[rest.trailing_zeros() as usize]
    }

    fn prepare(&mut self, rest: u128) {
        for bit in (0..self.coverage.farthest.len()).rev().filter(|&bit| rest >> bit & 1 == 1) {
            self.needed[bit] = 1 + self.needed(rest >> bit << bit & !self.coverage.farthest[bit]);
        }
    }

    /// Recurses once for each mode, so at most 128 deep.
    fn complete(&mut self, chosen: u128, rest: u128) {
        // A cover with two modes on the tag's lowest bit arises from both.
        if rest == 0 && !self.found.contains(&chosen) {
            self.found.push(chosen);
        }
        for (mode, after) in self.coverage.openings(rest) {
            if self.found.len() < self.limit && self.needed(after) + 1 == self.needed(rest) {
                self.complete(chosen | 1 << mode, after);
            }
        }
    }
}
