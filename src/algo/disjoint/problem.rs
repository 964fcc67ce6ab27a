//! What is asked.

use crate::algo::elements::Element;
use crate::algo::shortest::Trip;
use crate::algo::states::{Estimate, Space};
use crate::base::control::Cancelled;
use crate::graph::Hop;

/// What the routes may not share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Disjointness {
    /// No node but the ends, and no edge. No route passes a node twice.
    Node,
    /// No edge. No route takes an edge twice, but it may come back to a node.
    Edge,
}

impl Disjointness {
    /// What a hop uses up, unless it ends at the target.
    pub(super) fn element(self, hop: Hop) -> Element {
        match self {
            Self::Node => Element::Node(hop.to),
            Self::Edge => Element::Edge(hop.edge),
        }
    }
}

/// All but `Exact` are for two node-disjoint routes only.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    Exact,
    Frp,
    Jgl1,
    Jgl2,
    Jgl3,
}

#[derive(Clone, Copy)]
pub(crate) struct Problem<'a> {
    pub(crate) trip: &'a Trip<'a>,
    pub(crate) disjointness: Disjointness,
    /// At least 1.
    pub(crate) route_count: usize,
}

/// A problem with the space that it is searched in, and the distances to its target there.
pub(super) struct Instance<'a, S> {
    pub(super) problem: Problem<'a>,
    pub(super) space: &'a S,
    pub(super) estimate: Estimate<'a>,
}

impl<S: Space> Instance<'_, S> {
    /// Lends the instance to `work`. `None` when the source does not reach the target.
    pub(super) fn with<R>(
        problem: Problem<'_>,
        space: &S,
        work: impl FnOnce(&Instance<'_, S>) -> Result<R, Cancelled>,
    ) -> Result<Option<R>, Cancelled> {
        Estimate::with(problem.trip, space, |estimate: Estimate<'_>| work(&Instance { problem, space, estimate }))
    }
}
