//! The model: a topology with names and attributes, its weightings, and what a route may use.

mod adjacency;
mod attributes;
mod builder;
mod captions;
mod cost;
mod derived;
mod elements;
mod fields;
pub(crate) mod geo;
mod ids;
mod model;
mod names;
mod nearest;
mod origin;
mod orthogonal;
mod reshape;
mod restrictions;
mod topology;
mod walk;
mod weighting;
mod weights;

pub(crate) use adjacency::{Adjacency, Neighbour};
pub(crate) use attributes::{AttributeId, AttributeType, AttributeValue, Attributes, Code};
pub(crate) use builder::Builder;
pub(crate) use cost::{Cost, Scale};
pub(crate) use elements::{
    Colour, Direction, EdgeKind, Limit, MAX_EDGES, MAX_NAME_BYTES, MAX_NODES, Pair, Point, Transition, TransitionKey,
};
pub(crate) use fields::{EdgeField, RISK_NAMES};
pub(crate) use ids::{EdgeId, NodeId, PairId, TechId};
pub use model::Graph;
pub(crate) use nearest::Distance;
pub(crate) use origin::{Choices, Coordinates, Origin};
pub(crate) use orthogonal::Orthogonal;
pub(crate) use restrictions::Restrictions;
pub(crate) use topology::Topology;
pub(crate) use walk::{Hop, Walk};
pub(crate) use weighting::{Weighting, WeightingError};

pub(crate) use crate::text::syntax::MAX_WEIGHT;
