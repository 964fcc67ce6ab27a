//! Cheapest paths and walks, with or without a demand on their parity.

mod blossoms;
mod branch_steps;
mod dijkstra_steps;
mod found;
mod no_route;
mod path;
mod simple;
#[cfg(test)]
mod tests;
mod walks;
mod words;

use crate::query::entry::Entry;

pub(in crate::query) const ENTRIES: &[Entry] =
    &[path::PATH, simple::ODD_PATH, simple::EVEN_PATH, walks::ODD_WALK, walks::EVEN_WALK, simple::VIA];
