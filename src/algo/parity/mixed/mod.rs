//! Odd, even and via paths on any mix of edges and arcs, where they are NP-hard.
//!
//! Each node has two copies: reached by an even or an odd number of edges, or before and after the
//! via edge. The cheapest walk among the copies is a path unless it uses both copies of some node.
//! No path does, so banning one copy or the other splits the problem in two.
//!
//! ```text
//!   s --> m --> t      The cheapest walk over u-->v is s m u v m t, which passes m twice.
//!   |    / ^           With m banned after the edge there is no walk; with m banned
//!   |   v   \          before it, the cheapest is s u v m t, which is a path.
//!   '-> u -> v
//! ```

mod blame;
mod branch_and_bound;
mod candidate;
mod copies;
mod leg_search;
mod log;
mod open_branches;
mod relaxation;

pub(crate) use blame::{nodes_passed_twice, wrong_ways};
pub(crate) use branch_and_bound::{Outcome, any_path, cheapest_path};
pub(crate) use copies::MixedProblem;
pub(crate) use log::{Ban, BranchId, BranchLog, Child, Event};
