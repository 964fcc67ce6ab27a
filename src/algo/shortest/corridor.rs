//! The few vertices that a path only a little dearer than the cheapest can pass.

use fixedbitset::FixedBitSet;

use super::Trip;
use super::bidirectional::{BidirectionalDijkstra, State};
use crate::algo::search::network::Vertex;
use crate::algo::search::radix_heap::RadixHeap;
use crate::base::control::Cancelled;
use crate::graph::Cost;

impl BidirectionalDijkstra {
    /// Adds the vertices whose distances from the source and to the target add up to at most `limit`.
    /// The last search must have been for a path, with every working edge two-way.
    ///
    /// Once the two radii add up to more than the limit, each such vertex has one of its distances
    /// settled. The other comes from carrying each search on, from where they met, through only
    /// those vertices that stay within the limit.
    pub(crate) fn add_corridor(
        &mut self,
        trip: &Trip<'_>,
        limit: Cost,
        corridor: &mut FixedBitSet,
    ) -> Result<(), Cancelled> {
        self.grow(trip, |_, radii| radii > limit)?;
        let working = trip.network.working(trip.restrictions);
        let mut queue: RadixHeap<State> = RadixHeap::default();
        for side in 0..2 {
            let offer = |queue: &mut RadixHeap<State>, cost: Cost, state: State| {
                if cost + self.label(1 - side, state) <= limit {
                    queue.push(cost, state);
                }
            };
            queue.clear();
            self.met.iter().for_each(|&state| offer(&mut queue, self.label(side, state), state));
            let mut settled = FixedBitSet::with_capacity(trip.network.len());
            while let Some((cost, state)) = queue.pop() {
                trip.control.check()?;
                if !settled.put(state.index()) {
                    corridor.insert(state.index());
                    for spoke in trip.network.incident(Vertex::new(state.index())).iter().filter(|spoke| working(spoke))
                    {
                        if !settled.contains(spoke.to.index()) {
                            offer(&mut queue, cost + spoke.cost, State::new(spoke.to.index()));
                        }
                    }
                }
            }
        }
        Ok(())
    }
}
