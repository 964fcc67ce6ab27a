//! Corridor orientation: a route for every pair, with the fewest shared or alternating lanes.
//!
//! A *lane use* is one colour going one way, and a lane with two or more is a *conflict*. The
//! searches see the parallel lanes between two rooms as one *corridor*, whose conflicts follow from
//! the uses in it, and choose the lanes last. A *twin* is a new two-way lane beside an existing one.
//!
//! "The paper" is Chukkayapally, Minde, Yendapally, Indurthi and Kanth, "Generating an Orientation
//! to Minimize Shared Links".

mod additions;
mod barrier;
mod best;
mod bottleneck;
mod cheapest;
mod corridors;
mod cuts;
mod flood;
mod floor;
mod formula;
mod lane_use;
mod local;
mod maxsat;
mod orientation;
mod paper;
mod plan;
mod proof;
mod router;
mod solution;
mod solve;
mod turns;
mod twins;
mod width;

pub(crate) use additions::add_lanes;
pub(crate) use bottleneck::Bottleneck;
pub(crate) use floor::{Floor, colour_of};
pub(crate) use lane_use::{LaneKind, LaneUses, Tally};
pub(crate) use orientation::Orientation;
pub(crate) use paper::order as paper_order;
pub(crate) use solution::{Added, Outcome, Solution};
pub(crate) use solve::{Method, Problem, solve};
