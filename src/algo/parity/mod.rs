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

mod blossom;
mod demand;
pub(crate) mod mixed;
mod observer;
mod paths;
mod trace;
mod unwind;
mod via;

pub(crate) use blossom::{BlossomSearch, ParityProblem};
pub(crate) use demand::Demand;
pub(crate) use observer::{Bridge, Rank};
pub(crate) use paths::path;
pub(crate) use trace::{Blossom, BlossomTrace, Moment};
pub(crate) use via::gate_to;

pub(crate) use super::search::parity::Parity;
