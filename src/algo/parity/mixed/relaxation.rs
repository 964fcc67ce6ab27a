//! The same problem with directions ignored, which the blossom search solves in O(m log n) time.
//!
//! Its cost is a lower bound. Where every arc has an opposite of equal weight, it is also the answer.

use super::copies::MixedProblem;
use crate::algo::parity::demand::Demand;
use crate::algo::parity::paths::blossom_search;
use crate::algo::parity::trace::BlossomTrace;
use crate::algo::search::network::{Network, WeightedNeighbour};
use crate::base::control::Cancelled;
use crate::graph::{Direction, EdgeId, Hop, Walk};

impl MixedProblem<'_> {
    /// The cheapest path that meets the demand, if it may take any edge in either direction.
    pub(super) fn ignoring_directions(&self) -> Result<Option<Walk>, Cancelled> {
        blossom_search(self.trip, self.demand, |_| true, &mut BlossomTrace::default())
    }

    /// The cheapest edge that a path may really take in place of this hop. The via edge has no stand-in.
    pub(super) fn lawful_edge(&self, hop: Hop) -> Option<EdgeId> {
        if self.demand == Demand::Via(hop.edge) {
            return self.crossings().contains(&hop).then_some(hop.edge);
        }
        let network: &Network = &self.trip.network;
        let allowed = network.allowed(self.trip.restrictions, Direction::Forward, network.vertex(hop.from.index()));
        let parallel = allowed.filter(|next: &&WeightedNeighbour| network.node(next.to) == hop.to);
        parallel.min_by_key(|next: &&WeightedNeighbour| next.cost).map(|next: &WeightedNeighbour| next.edge)
    }

    /// A path through the same nodes that obeys every direction, if there is one.
    pub(super) fn made_lawful(&self, walk: &Walk) -> Option<Walk> {
        let edges: Vec<EdgeId> = walk.hops().map(|hop: Hop| self.lawful_edge(hop)).collect::<Option<_>>()?;
        Some(Walk { nodes: walk.nodes.clone(), edges })
    }
}
