//! The least conflict with which some lanes, side by side, carry each set of uses.
//!
//! There are only four uses, so every way to share them out is tried, in constant time.

use super::lane_use::{LaneUse, LaneUses, Tally};

/// The lanes of a corridor or across a cut, counted by the uses that they admit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct LaneCounts([u8; LaneUses::SETS]);

impl LaneCounts {
    /// With one more lane. More lanes of a kind than there are uses would change nothing.
    pub(super) fn with(mut self, admits: LaneUses) -> Self {
        self.0[admits.index()] = (self.0[admits.index()] + 1).min(LaneUse::ALL.len() as u8);
        self
    }

    /// What the lanes admit, each set once.
    pub(super) fn kinds(self) -> impl Iterator<Item = LaneUses> + Clone {
        LaneUses::ALL.subsets().filter(move |kind: &LaneUses| self.0[kind.index()] > 0)
    }

    /// The further lanes, open to all, that would give each use one of its own. By Hall's theorem
    /// that is the most by which some of the uses outnumber the lanes that admit any of them.
    pub(super) fn shortfall(self, uses: LaneUses) -> usize {
        let excess = |some: LaneUses| {
            let fitting = self.kinds().filter(|&kind: &LaneUses| kind & some != LaneUses::NONE);
            some.count().saturating_sub(fitting.map(|kind: LaneUses| usize::from(self.0[kind.index()])).sum())
        };
        uses.subsets().map(excess).max().unwrap_or(0)
    }

    /// `None` if no lane admits one of the uses. It recurses once for each lane used, so at most four deep.
    pub(super) fn price(self, uses: LaneUses) -> Option<Tally> {
        let Some(first) = uses.iter().next() else { return Some(Tally::ZERO) };
        let mut least: Option<Tally> = None;
        for kind in self.kinds().filter(|kind: &LaneUses| kind.has(first)) {
            let mut rest: Self = self;
            rest.0[kind.index()] -= 1;
            for together in (uses & kind).subsets().filter(|together: &LaneUses| together.has(first)) {
                let price: Option<Tally> = rest.price(uses.minus(together)).map(|rest: Tally| rest + together.tally());
                least = least.into_iter().chain(price).min();
                if least == Some(Tally::ZERO) {
                    return least;
                }
            }
        }
        least
    }

    /// The price with the best `count` more lanes, each of one of the kinds in `offered`, and those kinds.
    pub(super) fn price_with(self, offered: Self, count: usize, uses: LaneUses) -> Option<(Tally, Vec<LaneUses>)> {
        let Some(fewer) = count.checked_sub(1) else { return Some((self.price(uses)?, Vec::new())) };
        let with = |kind: LaneUses| {
            let (price, mut kinds): (Tally, Vec<LaneUses>) = self.with(kind).price_with(offered, fewer, uses)?;
            kinds.push(kind);
            Some((price, kinds))
        };
        offered.kinds().filter_map(with).min_by_key(|&(price, _): &(Tally, Vec<LaneUses>)| price)
    }
}

impl FromIterator<LaneUses> for LaneCounts {
    fn from_iter<I: IntoIterator<Item = LaneUses>>(lanes: I) -> Self {
        lanes.into_iter().fold(Self::default(), Self::with)
    }
}

/// A corridor's prices as a table in one word, since the searches ask for them at every step. Each
/// set of uses has two bits for its conflicts and two for its alternating lanes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Width(u64);

impl Width {
    /// The price of uses that the lanes do not admit. Four uses never make more than two conflicts.
    pub(super) const IMPOSSIBLE: Tally = Tally { conflicts: 3, alternating: 3 };

    pub(super) fn new(price: impl Fn(LaneUses) -> Option<Tally>) -> Self {
        let entry = |uses: LaneUses| {
            let price: Tally = price(uses).unwrap_or(Self::IMPOSSIBLE);
            ((price.conflicts << 2 | price.alternating) as u64) << (4 * uses.index())
        };
        Self(LaneUses::ALL.subsets().map(entry).sum())
    }

    /// Neither count ever falls when a use is added.
    #[inline]
    pub(super) fn price(self, uses: LaneUses) -> Tally {
        let entry: usize = (self.0 >> (4 * uses.index())) as usize;
        Tally { conflicts: entry >> 2 & 3, alternating: entry & 3 }
    }

    /// The uses that some lane admits.
    pub(super) fn possible(self) -> LaneUses {
        LaneUses::ALL.iter().filter(|&only: &LaneUse| self.price(LaneUses::NONE.with(only)) == Tally::ZERO).collect()
    }
}
