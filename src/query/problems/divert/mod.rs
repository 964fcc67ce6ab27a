//! Closures: `divert`, which forces traffic over an edge, and `cut`, which stops it.

mod closures;
mod cut;
mod diversion;
mod no_diversion;
mod scene;
mod steps;

use crate::query::entry::Entry;

pub(in crate::query) const ENTRIES: &[Entry] = &[diversion::ENTRY, cut::ENTRY];
