//! Cheapest simple paths of a given parity, by Derigs' blossom search.
//!
//! Every edge has a parity bit. With all bits set the search finds odd and even paths; with one
//! set, paths through that edge; and in a dual graph, diversions.
//!
//! ```text
//!   s --- a --- t      The path s a t is even. The bridge a--b closes the odd cycle s a b,
//!    \   /             which gives a a second label, for the route s b a, and so t one too.
//!      b
//! ```

mod observer;
mod paths;
mod record;
mod search;
mod unwind;

pub(crate) use observer::{Bridge, Observer, Rank};
pub(crate) use paths::{Demand, path};
pub(crate) use record::{Moment, Record};
pub(crate) use search::{Problem, Search};

/// Whether a route has passed an even or an odd number of the edges that count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Parity {
    #[default]
    Even,
    Odd,
}

impl Parity {
    pub(crate) fn of(count: usize) -> Self {
        Self::Even.flipped_if(count % 2 == 1)
    }

    #[inline]
    pub(crate) fn flipped_if(self, flip: bool) -> Self {
        if (self == Self::Odd) == flip { Self::Even } else { Self::Odd }
    }

    pub(crate) fn flipped(self) -> Self {
        self.flipped_if(true)
    }
}
