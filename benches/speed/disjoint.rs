//! The disjoint benchmark.

pub(crate) fn run() {}
