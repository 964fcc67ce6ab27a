//! The corridor of a trip: the few vertices that a path only a little dearer than the cheapest can pass.
//!
//! It carries on from a bidirectional search, and takes O(k log k) more time for a corridor with k edges.

use fixedbitset::FixedBitSet;

use super::bidirectional::{BidirectionalDijkstra, Passage, State};
use super::trip::Trip;
use crate::algo::search::dijkstra::Dijkstra;
use crate::algo::search::network::Vertex;
use crate::algo::search::pool::Pool;
use crate::base::control::Cancelled;
use crate::graph::{Cost, Direction};

impl BidirectionalDijkstra {
    /// Adds the vertices whose distances from the source and to the target add up to at most `limit`.
    /// The last search must have been for this trip's path.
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
        self.grow(trip, Passage::OneWay, |_, radii: Cost| radii > limit)?;
        Pool::of(trip.graph).with(|onward: &mut Dijkstra<State>| {
            for (direction, opposite) in
                [(Direction::Forward, Direction::Backward), (Direction::Backward, Direction::Forward)]
            {
                let offer = |onward: &mut Dijkstra<State>, state: State, cost: Cost| {
                    if cost + self.label(opposite, state) <= limit {
                        onward.relax(state, cost, ());
                    }
                };
                onward.reset(trip.network.len());
                self.met.iter().for_each(|&state: &State| offer(onward, state, self.label(direction, state)));
                while let Some((state, cost)) = onward.settle() {
                    trip.control.check()?;
                    corridor.insert(state.index());
                    for next in trip.network.allowed(trip.restrictions, direction, Vertex::new(state.index())) {
                        offer(onward, State::new(next.to.index()), cost + next.cost);
                    }
                }
            }
            Ok(())
        })
    }
}
