//! The divert benchmark.

pub(crate) fn run() {}
