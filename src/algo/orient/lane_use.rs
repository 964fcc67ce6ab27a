//! Who uses a lane and which way, and the conflicts that follow.

use std::iter::Sum;
use std::ops::{Add, BitAnd, Sub};

use crate::graph::Colour;

/// One colour going one way. Forward is from the first end of a lane or corridor to its second.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct LaneUse(u8);

impl LaneUse {
    pub(super) const ALL: [Self; 4] = [Self(0), Self(1), Self(2), Self(3)];

    #[inline]
    pub(super) fn new(colour: Colour, forward: bool) -> Self {
        Self(u8::from(colour == Colour::Green) * 2 + u8::from(!forward))
    }

    /// Its place in `ALL`.
    #[inline]
    pub(super) fn index(self) -> usize {
        usize::from(self.0)
    }
}

/// A set of lane uses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct LaneUses(u8);

impl LaneUses {
    pub(crate) const NONE: Self = Self(0);
    pub(super) const ALL: Self = Self(0b1111);
    const FORWARD: u8 = 0b0101;

    /// How many different sets there are.
    pub(super) const SETS: usize = 16;

    /// Both ways.
    pub(super) fn of_colour(colour: Colour) -> Self {
        Self::NONE.with(LaneUse::new(colour, true)).with(LaneUse::new(colour, false))
    }

    /// Both colours.
    pub(super) fn of_direction(forward: bool) -> Self {
        Self(Self::FORWARD << u8::from(!forward))
    }

    /// Below `SETS`.
    #[inline]
    pub(super) fn index(self) -> usize {
        usize::from(self.0)
    }

    /// With the empty set and this one.
    pub(super) fn subsets(self) -> impl Iterator<Item = Self> + Clone {
        (0..=self.0).map(Self).filter(move |&subset: &Self| self.contains(subset))
    }

    pub(super) fn contains(self, other: Self) -> bool {
        self & other == other
    }

    pub(super) fn minus(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// As seen from the lane's other end.
    pub(super) fn reversed(self) -> Self {
        Self((self.0 & Self::FORWARD) << 1 | (self.0 >> 1) & Self::FORWARD)
    }

    /// What a single lane counts that has all these uses.
    pub(super) fn tally(self) -> Tally {
        Tally {
            conflicts: usize::from(self.count() > 1),
            alternating: usize::from(self.going(true) > 0 && self.going(false) > 0),
        }
    }

    #[inline]
    pub(super) fn has(self, lane_use: LaneUse) -> bool {
        self.0 & (1 << lane_use.0) != 0
    }

    #[inline]
    pub(super) fn with(self, lane_use: LaneUse) -> Self {
        Self(self.0 | (1 << lane_use.0))
    }

    #[inline]
    pub(super) fn without(self, lane_use: LaneUse) -> Self {
        Self(self.0 & !(1 << lane_use.0))
    }

    pub(super) fn iter(self) -> impl Iterator<Item = LaneUse> {
        LaneUse::ALL.into_iter().filter(move |&lane_use| self.has(lane_use))
    }

    pub(super) fn count(self) -> usize {
        self.0.count_ones() as usize
    }

    /// How many colours go this way.
    #[inline]
    pub(crate) fn going(self, forward: bool) -> u8 {
        let both = (self.0 >> u8::from(!forward)) & Self::FORWARD;
        (both & 1) + (both >> 2)
    }

    /// In how many directions a colour goes.
    #[inline]
    pub(crate) fn ways(self, colour: Colour) -> usize {
        usize::from(self.has(LaneUse::new(colour, true))) + usize::from(self.has(LaneUse::new(colour, false)))
    }

    /// What a single lane is that carries these uses, of which there is at least one.
    pub(crate) fn kind(self) -> LaneKind {
        match (self.going(true), self.going(false)) {
            (1.., 1..) => LaneKind::Alternating,
            (2, _) | (_, 2) => LaneKind::Shared,
            _ if self.ways(Colour::Red) > 0 => LaneKind::Red,
            _ => LaneKind::Green,
        }
    }
}

impl BitAnd for LaneUses {
    type Output = Self;
    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl FromIterator<LaneUse> for LaneUses {
    fn from_iter<I: IntoIterator<Item = LaneUse>>(uses: I) -> Self {
        uses.into_iter().fold(Self::NONE, Self::with)
    }
}

/// The four kinds of lane, worst first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum LaneKind {
    /// Used in both directions, by anyone.
    Alternating,
    /// Used in one direction, by both colours.
    Shared,
    Red,
    Green,
}

impl LaneKind {
    pub(crate) fn is_conflict(self) -> bool {
        matches!(self, Self::Shared | Self::Alternating)
    }
}

/// A count of conflicts, ordered from better to worse.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Tally {
    /// Shared and alternating lanes together.
    pub(crate) conflicts: usize,
    pub(crate) alternating: usize,
}

impl Tally {
    pub(super) const ZERO: Self = Self { conflicts: 0, alternating: 0 };

    pub(crate) fn shared(self) -> usize {
        self.conflicts - self.alternating
    }

    /// Whether neither count is above the other's.
    pub(super) fn fits_in(self, other: Self) -> bool {
        self.conflicts <= other.conflicts && self.alternating <= other.alternating
    }
}

impl Add for Tally {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { conflicts: self.conflicts + other.conflicts, alternating: self.alternating + other.alternating }
    }
}

impl Sub for Tally {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self { conflicts: self.conflicts - other.conflicts, alternating: self.alternating - other.alternating }
    }
}

impl Sum for Tally {
    fn sum<I: Iterator<Item = Self>>(tallies: I) -> Self {
        tallies.fold(Self::ZERO, Add::add)
    }
}
