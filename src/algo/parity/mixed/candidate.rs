//! The cheapest walk of a branch, which may yet repeat a node.

use fixedbitset::FixedBitSet;

use super::copies::{Itinerary, MixedProblem, NodeCopy};
use super::leg_search::LegRoute;
use crate::graph::{Cost, EdgeId, Graph, Hop, NodeId, Walk};

/// The cheapest way along each leg under some bans.
#[derive(Clone, Debug)]
pub(super) struct Candidate {
    /// The index of the root that its branch descends from.
    pub(super) root: usize,
    pub(super) routes: Vec<LegRoute>,
    pub(super) cost: Cost,
}

impl Candidate {
    pub(super) fn copies(&self) -> impl DoubleEndedIterator<Item = NodeCopy> + Clone {
        self.routes.iter().flat_map(|route: &LegRoute| route.copies.iter().copied())
    }

    pub(super) fn walk(&self, problem: MixedProblem<'_>, itinerary: &Itinerary) -> Walk {
        let mut edges: Vec<EdgeId> = self.routes[0].edges.clone();
        edges.extend(itinerary.crossing.map(|hop: Hop| hop.edge));
        edges.extend(self.routes[1..].iter().flat_map(|route: &LegRoute| &route.edges));
        Walk::along(problem.trip.graph, problem.trip.source, edges)
    }
}

pub(super) fn is_simple(walk: &Walk, graph: &Graph) -> bool {
    let mut seen: FixedBitSet = FixedBitSet::with_capacity(graph.node_count());
    walk.nodes.iter().all(|node: &NodeId| !seen.put(node.index()))
}
