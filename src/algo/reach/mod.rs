//! Reachability.

mod spread;

pub(crate) use spread::{Heading, spread};
