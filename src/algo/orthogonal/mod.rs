//! Routing in orthogonal graphs, from the rule alone: nothing here lists the 2^m nodes.
//!
//! The source is Bhatia, Hirschberg and Scherson, "Shortest paths in orthogonal graphs" (1991).

mod cover;
mod detour;
mod facts;
mod faults;
mod flood;
mod search;

pub(crate) use cover::{Coverage, set_bits};
pub(crate) use detour::{Detour, detour};
pub(crate) use facts::Facts;
pub(crate) use faults::Faults;

/// `modes[i]` leads from `nodes[i]` to `nodes[i + 1]`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Itinerary {
    pub(crate) nodes: Vec<u128>,
    pub(crate) modes: Vec<u32>,
}
