//! Network diversion: the cheapest edges to close so that S still reaches T, but only over EDGE.
//!
//! With EDGE, the closed edges split the graph into two sides. The ends of EDGE are its *posts*, and
//! each side holds one post and one *leg* of the route: from S to the first post, and from the second
//! post to T. A cheapest cut through EDGE is not enough, for it may break a leg:
//!
//! ```text
//!   s --- a === b --- t      Closing s--t and c--t diverts all traffic over a--b.
//!   |      \         /|      Closing s--t and s--a cuts s from t too, but leaves no route.
//!   |       `-- c --' |
//!   '-----------------'
//! ```

mod blame;
mod block;
mod dual;
mod instance;
mod legs;
mod outcome;
mod problem;
mod search;
mod solve;
mod subgraph;

pub(crate) use outcome::{Blockage, Bound, Cause, Diversion, Findings, Method, Move, Obstacle, Outcome};
pub(crate) use problem::DiversionProblem;
pub(crate) use solve::solve;
