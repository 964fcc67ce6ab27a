//! One module for each problem: its catalogue entries, and how its result becomes an `Answer`.

pub(super) mod disjoint;
pub(super) mod distances;
pub(super) mod divert;
pub(super) mod naming;
pub(super) mod orient;
pub(super) mod paths;
pub(super) mod planning;
pub(super) mod reach;
pub(super) mod route;
