//! The reach benchmark.

pub(crate) fn run() {}
