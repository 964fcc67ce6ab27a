//! The readers benchmark.

pub(crate) fn run() {}
