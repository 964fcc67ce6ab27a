//! The paths benchmark.

pub(crate) fn run() {}
