//! The small values that a graph is made of, and its limits.

use super::cost::Cost;
use super::ids::{NodeId, TechId};
use crate::text;
use crate::text::syntax::MAX_WEIGHT;

pub(crate) const MAX_NODES: usize = 200_000_000;
pub(crate) const MAX_EDGES: usize = 500_000_000;
pub(crate) const MAX_NAME_BYTES: usize = 4096;

/// Something that a graph cannot hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Limit {
    #[error("too many nodes; the limit is {}", text::grouped(MAX_NODES))]
    Nodes,
    #[error("too many edges; the limit is {}", text::grouped(MAX_EDGES))]
    Edges,
    #[error("this name is too long; the limit is {} bytes", text::grouped(MAX_NAME_BYTES))]
    Name,
    #[error("a weight must be a number no larger than {MAX_WEIGHT:e}")]
    Weight,
    #[error("too many different attribute values; the limit is about a thousand million")]
    Values,
}

/// Whether a link is an edge or an arc.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EdgeKind {
    TwoWay,
    OneWay,
}

/// Which way a search goes: with the arcs, or against them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Forward,
    Backward,
}

/// A place on the map; y grows upward.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

/// The two groups that `orient` keeps apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Colour {
    Red,
    Green,
}

/// A source and a destination that the file names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pair {
    pub(crate) colour: Option<Colour>,
    pub(crate) source: NodeId,
    pub(crate) target: NodeId,
}

/// A change of technology, at one node or at all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TransitionKey {
    pub(crate) from: TechId,
    pub(crate) to: TechId,
    pub(crate) at: Option<NodeId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Transition {
    pub(crate) key: TransitionKey,
    pub(crate) cost: Cost,
}
