//! A contraction hierarchy, for when thousands of cheapest paths are wanted from one graph.
//!
//! Geisberger, Sanders, Schultes and Delling, "Contraction hierarchies: faster and simpler
//! hierarchical routing in road networks" (2008). Nodes are taken out one by one, the least important
//! first, and shortcuts keep the distances among the rest. Every cheapest path then has a twin that
//! only climbs and then only descends, which two small searches find:
//!
//! ```text
//!        c ═══════ d        ═══ a shortcut for c, x, d
//!      ╱   ╲     ╱   ╲
//!    s       x         t
//! ```
//!
//! The crate `fast_paths` does the same, but with whole-number weights, without weights of 0, and
//! without naming the edges of a path or letting a node forbid transit.

mod contraction;
mod index;
mod policy;
mod witness;

pub(crate) use policy::{indexed_path, prepare};

#[cfg(test)]
mod tests;
