//! The explorer benchmark.

pub(crate) fn run() {}
