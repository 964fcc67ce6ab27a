//! Who uses a lane and which way, and the conflicts that follow.

use std::iter::Sum;
use std::ops::{Add, Sub};

use crate::graph::Colour;

/// One colour going one way. Forward is from the first end of a lane or corridor to its second.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Flow(u8);

impl Flow {
    pub(super) const ALL: [Self; 4] = [Self(0), Self(1), Self(2), Self(3)];

    #[inline]
    pub(super) fn new(colour: Colour, forward: bool) -> Self {
        Self(u8::from(colour == Colour::Green) * 2 + u8::from(!forward))
    }

    pub(super) fn is_forward(self) -> bool {
        self.0 & 1 == 0
    }

    /// Its place in `ALL`.
    #[inline]
    pub(super) fn index(self) -> usize {
        usize::from(self.0)
    }
}

/// A set of flows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Flows(u8);

impl Flows {
    pub(crate) const NONE: Self = Self(0);
    pub(super) const ALL: Self = Self(0b1111);
    const FORWARD: u8 = 0b0101;

    pub(super) fn every_set() -> impl Iterator<Item = Self> {
        (0..=Self::ALL.0).map(Self)
    }

    #[inline]
    pub(super) fn has(self, flow: Flow) -> bool {
        self.0 & (1 << flow.0) != 0
    }

    #[inline]
    pub(super) fn with(self, flow: Flow) -> Self {
        Self(self.0 | (1 << flow.0))
    }

    #[inline]
    pub(super) fn without(self, flow: Flow) -> Self {
        Self(self.0 & !(1 << flow.0))
    }

    pub(super) fn iter(self) -> impl Iterator<Item = Flow> {
        Flow::ALL.into_iter().filter(move |&flow| self.has(flow))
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
        usize::from(self.has(Flow::new(colour, true))) + usize::from(self.has(Flow::new(colour, false)))
    }

    /// What a single lane is that carries these flows, of which there is at least one.
    pub(crate) fn lane_use(self) -> LaneUse {
        match (self.going(true), self.going(false)) {
            (1.., 1..) => LaneUse::Alternating,
            (2, _) | (_, 2) => LaneUse::Shared,
            _ if self.ways(Colour::Red) > 0 => LaneUse::Red,
            _ => LaneUse::Green,
        }
    }
}

impl FromIterator<Flow> for Flows {
    fn from_iter<I: IntoIterator<Item = Flow>>(flows: I) -> Self {
        flows.into_iter().fold(Self::NONE, Self::with)
    }
}

/// The four kinds of lane, worst first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum LaneUse {
    /// Used in both directions, by anyone.
    Alternating,
    /// Used in one direction, by both colours.
    Shared,
    Red,
    Green,
}

impl LaneUse {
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

/// The lanes that lie side by side in a corridor or across a cut. Counts stop at 255.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Width {
    pub(super) two_way: u8,
    pub(super) forward: u8,
    pub(super) backward: u8,
}

impl Width {
    /// One lane that is no arc.
    pub(super) const SINGLE: Self = Self { two_way: 1, forward: 0, backward: 0 };

    pub(super) fn arc(forward: bool) -> Self {
        Self { two_way: 0, forward: u8::from(forward), backward: u8::from(!forward) }
    }

    pub(super) fn reversed(self) -> Self {
        Self { forward: self.backward, backward: self.forward, ..self }
    }

    pub(super) fn beside(self, other: Self) -> Self {
        Self {
            two_way: self.two_way.saturating_add(other.two_way),
            forward: self.forward.saturating_add(other.forward),
            backward: self.backward.saturating_add(other.backward),
        }
    }

    #[inline]
    pub(super) fn leads(self, forward: bool) -> bool {
        self.two_way > 0 || (if forward { self.forward } else { self.backward }) > 0
    }

    /// The further lanes that would give each flow one of its own.
    pub(super) fn shortfall(self, flows: Flows) -> usize {
        usize::from(self.lacking(flows.going(true), flows.going(false)))
    }

    #[inline]
    fn lacking(self, forward: u8, backward: u8) -> u8 {
        (forward.saturating_sub(self.forward) + backward.saturating_sub(self.backward)).saturating_sub(self.two_way)
    }

    /// The least conflict with which these lanes carry `flows`, all of which they must lead.
    /// Neither count ever falls when a flow is added.
    #[inline]
    pub(super) fn price(self, flows: Flows) -> Tally {
        let (forward, backward) = (flows.going(true), flows.going(false));
        if self.lacking(forward, backward) == 0 {
            Tally::ZERO
        } else if self.lacking(forward.min(1), backward) == 0 || self.lacking(forward, backward.min(1)) == 0 {
            Tally { conflicts: 1, alternating: 0 }
        } else if self.two_way > 0 {
            Tally { conflicts: 1, alternating: 1 }
        } else {
            Tally { conflicts: 2, alternating: 0 }
        }
    }

    /// The flows that these lanes lead.
    pub(super) fn possible(self) -> Flows {
        Flows::ALL.iter().filter(|flow| self.leads(flow.is_forward())).collect()
    }

    /// Every set of flows that these lanes lead.
    pub(super) fn possible_sets(self) -> impl Iterator<Item = Flows> {
        Flows::every_set().filter(move |flows| flows.iter().all(|flow| self.leads(flow.is_forward())))
    }
}
