//! Routing in orthogonal graphs, from the rule alone: nothing here lists the 2^m nodes.
//!
//! "The paper" is Bhatia, Hirschberg and Scherson, "Shortest paths in orthogonal graphs" (1991).

mod alternatives;
mod cover;
mod detour;
mod enclosure;
mod facts;
mod failed_labels;
mod itinerary;
mod search;

pub(crate) use alternatives::{Alternatives, alternatives};
pub(crate) use cover::{Coverage, set_bits};
pub(crate) use detour::{Detour, detour};
pub(crate) use facts::Facts;
pub(crate) use failed_labels::FailedLabels;
pub(crate) use itinerary::Itinerary;
