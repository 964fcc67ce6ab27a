//! Routes that no single failure breaks together, at the least transmission plus transition cost.
//!
//! "The paper" in this folder is Chia-Ching Li, "Find-Reassemble-Path Algorithm for Finding Node
//! Disjoint Paths in Telecommunication Networks with Two Technologies" (2001).

mod a_star;
mod agenda;
mod conflict_search;
mod exact;
mod frp;
mod jgl;
mod min_cost_flow;
mod outcome;
mod plain_pair;
mod problem;
mod routes;
mod rules;
mod shared_risks;
mod solve;
mod suurballe;
mod weak_points;

pub(crate) use conflict_search::Goal;
pub(crate) use outcome::{Attempt, Outcome, Technique, TimeLimit};
pub(crate) use problem::{Disjointness, Method, Problem};
pub(crate) use routes::Routes;
pub(crate) use shared_risks::{RiskOutcome, solve_with_risks};
pub(crate) use solve::{Connectivity, connectivity, solve};
pub(crate) use weak_points::{lacks_pair_by_shape, weak_points};
