//! One folder for each problem. Nothing here knows more than the graph model.

pub(crate) mod components;
pub(crate) mod disjoint;
pub(crate) mod distances;
pub(crate) mod divert;
pub(crate) mod elements;
pub(crate) mod flow;
pub(crate) mod orient;
pub(crate) mod orthogonal;
pub(crate) mod parity;
pub(crate) mod planar;
pub(crate) mod planning;
pub(crate) mod reach;
pub(crate) mod search;
pub(crate) mod shortest;
pub(crate) mod states;
