//! `reach`, `reach-gain` and `cycles`.

mod condensed;
mod cycles;
mod direction;
mod entry;
mod finding;
mod gain;
mod marks;
mod steps;
mod tables;
#[cfg(test)]
mod tests;

use crate::query::entry::Entry;

pub(in crate::query) const ENTRIES: &[Entry] = &[entry::REACH, gain::REACH_GAIN, cycles::CYCLES];
