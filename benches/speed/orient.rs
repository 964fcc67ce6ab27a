//! The orient benchmark.

pub(crate) fn run() {}
