//! One search back from the target, which then steers every search towards it.
//!
//! It returns lower bounds for A* (Hart, Nilsson and Raphael, 1968), in the time of one run of
//! Dijkstra's algorithm that stops at the source.

use super::space::{Ceilings, Move, Space, State};
use crate::algo::search::dijkstra::Dijkstra;
use crate::algo::search::network::Vertex;
use crate::algo::search::pool::Pool;
use crate::algo::shortest::Trip;
use crate::base::control::Cancelled;
use crate::graph::{Cost, Direction};

/// Each state's distance to the target, or the source's if that is less. It is a consistent
/// estimate for A*, and stays one when moves are forbidden or made dearer.
#[derive(Clone, Copy)]
pub(crate) struct Estimate<'a> {
    search: &'a Dijkstra<State>,
    limit: Cost,
}

impl Estimate<'_> {
    /// Lends the estimate to `work`. `None` when the source does not reach the target.
    pub(crate) fn with<R>(
        trip: &Trip<'_>,
        space: &impl Space,
        work: impl FnOnce(Estimate<'_>) -> Result<R, Cancelled>,
    ) -> Result<Option<R>, Cancelled> {
        Pool::<Dijkstra<State>>::of(trip.graph).with(|search: &mut Dijkstra<State>| {
            let limit: Option<Cost> = search_to_source(trip, space, search)?;
            limit.map(|limit: Cost| work(Estimate { search, limit })).transpose()
        })
    }

    #[inline]
    pub(crate) fn of(&self, state: State) -> Cost {
        self.search.distance(state).min(self.limit)
    }
}

/// The source's distance to the target.
fn search_to_source(
    trip: &Trip<'_>,
    space: &impl Space,
    search: &mut Dijkstra<State>,
) -> Result<Option<Cost>, Cancelled> {
    let mut ceilings: Ceilings<Cost> = Ceilings::default();
    search.reset(space.len());
    search.add_source(space.target());
    while let Some((state, distance)) = search.settle() {
        trip.control.check()?;
        if state == space.source() {
            return Ok(Some(distance));
        }
        let hub: Option<Vertex> = space.hub(state, Direction::Backward);
        if ceilings.rule_out(hub, distance) {
            continue;
        }
        let mut worst: Cost = Cost::ZERO;
        space.moves(state, Direction::Backward, |step: Move| {
            search.relax(step.to, distance + step.cost, ());
            if hub.is_some() {
                worst = worst.max(search.distance(step.to));
            }
        });
        ceilings.record(hub, worst);
    }
    Ok(None)
}
