//! `Method::Best`: the fewest conflicts, then the fewest alternating lanes, then the lightest routes.
//!
//! The first takes exponential time at worst, and stops at the deadline. The tie-breaks have fixed budgets.

use super::corridors::{Bundling, CorridorGraph, Leg};
use super::lane_use::Tally;
use super::local::LocalSearch;
use super::orientation::Orientation;
use super::solution::{Solution, Watcher};
use super::turns::Turns;
use super::{bottleneck, cheapest};
use crate::base::clock::{Clock, Halt, until_deadline};

/// The steps for lighter routes: pair by pair, several pairs together, and exactly.
const SHORTENING_STEPS: u64 = 8_000_000;
const JOINT_STEPS: u64 = 3_000_000;
const EXACT_STEPS: u64 = 500_000;
/// How often, for each pair, several are rerouted together.
const JOINT_TRIES: usize = 8;
/// The steps after the deadline for straightening routes that were chosen for their conflicts alone.
const LAST_STEPS: u64 = 1_500_000;

/// Improves `start` until it is proved the best, or time runs out.
pub(super) fn improve(
    corridors: &CorridorGraph<'_>,
    start: Solution,
    clock: &Clock<'_>,
    watcher: Watcher<'_>,
) -> Result<Solution, Halt> {
    watcher(&|| start.clone());
    let bound: Tally =
        bottleneck::total(&start.bottlenecks).max(Tally { conflicts: start.lower_bound, alternating: 0 });
    let mut turns: Turns<'_> = match Turns::new(corridors, start.orientation.legs(corridors), bound, clock) {
        Err(Halt::OutOfTime) => return Ok(start),
        turns => turns?,
    };
    let so_far = |turns: &Turns<'_>| {
        let mut solution: Solution = Solution { lower_bound: turns.bound.conflicts, ..start.clone() };
        keep_better(corridors, &mut solution, &turns.incumbent.routes);
        solution
    };
    let mut told: (Tally, usize) = (turns.incumbent.tally(), bound.conflicts);
    clock.report("separating the routes", 0, 0)?;
    let outcome: Result<(), Halt> = turns.separate(&start.bottlenecks, |turns: &Turns<'_>| {
        let news: (Tally, usize) = (turns.incumbent.tally(), turns.bound.conflicts);
        if std::mem::replace(&mut told, news) != news {
            watcher(&|| so_far(turns));
        }
        true
    });
    until_deadline(outcome)?;
    clock.report("shortening the routes", 0, 0)?;
    clock.grant_grace(LAST_STEPS);
    let resumed: Result<(), Halt> = turns.local.resume_from(&turns.incumbent);
    until_deadline(resumed.and_then(|()| turns.local.shorten(&mut turns.incumbent, clock.budget(SHORTENING_STEPS))))?;
    clock.grant_grace(0);
    let mut solution: Solution = so_far(&turns);
    if outcome.is_ok() {
        until_deadline(lighten(corridors, &mut solution, clock))?;
    }
    Ok(solution)
}

/// Looks for lighter routes with the same conflicts, telling parallel lanes apart by weight.
fn lighten(corridors: &CorridorGraph<'_>, solution: &mut Solution, clock: &Clock<'_>) -> Result<(), Halt> {
    let by_weight =
        corridors.has_mixed_weights().then(|| CorridorGraph::new(corridors.floor, Bundling::ByWeight, None, clock));
    let by_weight = by_weight.transpose()?;
    let corridors = by_weight.as_ref().unwrap_or(corridors);
    let mut local = LocalSearch::new(corridors, solution.orientation.legs(corridors), clock)?;
    let mut incumbent = local.incumbent();
    let tries = JOINT_TRIES * incumbent.routes.len();
    let outcome = local
        .shorten_together(&mut incumbent, tries, clock.budget(JOINT_STEPS))
        .and_then(|()| cheapest::search(corridors, &mut incumbent, clock, clock.budget(EXACT_STEPS)))
        .and_then(|()| local.resume_from(&incumbent))
        .and_then(|()| local.shorten(&mut incumbent, clock.budget(0)));
    keep_better(corridors, solution, &incumbent.routes);
    outcome
}

pub(super) fn keep_better(corridors: &CorridorGraph<'_>, solution: &mut Solution, routes: &[Vec<Leg>]) {
    let rank = |orientation: &Orientation| (orientation.tally(), orientation.cost(corridors.graph));
    let found = Orientation::from_legs(corridors, routes);
    if rank(&found) < rank(&solution.orientation) {
        solution.orientation = found;
    }
}
