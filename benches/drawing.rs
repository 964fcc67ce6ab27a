//! The drawing benchmark.

fn main() {}
