//! `Method::Best`: local search and the exact search take turns, each turn longer than the last.

use super::flow::Tally;
use super::local::LocalSearch;
use super::network::{Bundling, Network};
use super::orientation::Orientation;
use super::plan::Record;
use super::proof::Proof;
use super::{Solution, Watcher, bottleneck, cheapest};
use crate::base::clock::{Budget, Clock, Halt, until_deadline};
use crate::graph::Restrictions;

/// The steps of the first turn, for each pair and corridor.
const FIRST_TURN: u64 = 20;
/// The longest turn, so that news of a better record is never far off.
const LONGEST_TURN: u64 = 5_000_000;
/// Within this many conflicts of the bound the record is mostly the optimum already, and the exact
/// search gets turns so many times as long.
const NEAR: usize = 2;
const NEAR_FAVOUR: u64 = 8;
/// The steps for fewer alternating lanes, once the conflicts are proved.
const ALTERNATING_STEPS: u64 = 40_000_000;
/// The steps for lighter routes: pair by pair, several pairs together, and exactly.
const SHORTENING_STEPS: u64 = 8_000_000;
const JOINT_STEPS: u64 = 3_000_000;
const EXACT_STEPS: u64 = 500_000;
/// The steps after the deadline for straightening routes that were chosen for their conflicts alone.
const LAST_STEPS: u64 = 1_500_000;

/// Improves `start` until it is proved the best, or time runs out.
pub(super) fn improve(
    network: &Network<'_>,
    restrictions: &Restrictions,
    start: Solution,
    clock: &Clock<'_>,
    watcher: Watcher<'_>,
) -> Result<Solution, Halt> {
    watcher(&|| start.clone());
    let mut local = match LocalSearch::new(network, start.orientation.legs(network), clock) {
        Err(Halt::OutOfTime) => return Ok(start),
        local => local?,
    };
    let bound = bottleneck::total(&start.bottlenecks);
    let mut search = Search { network, clock, record: local.record(), bound, tie_break: None, start };
    let outcome = search.separate(&mut local, watcher);
    until_deadline(outcome)?;
    clock.report("shortening the routes", 0, 0)?;
    clock.grant_grace(LAST_STEPS);
    until_deadline(search.shorten(&mut local))?;
    clock.grant_grace(0);
    let mut solution = search.solution();
    if outcome.is_ok() {
        until_deadline(lighten(network, restrictions, &mut solution, clock))?;
    }
    Ok(solution)
}

struct Search<'a> {
    network: &'a Network<'a>,
    clock: &'a Clock<'a>,
    start: Solution,
    record: Record,
    bound: Tally,
    tie_break: Option<Budget>,
}

impl<'a> Search<'a> {
    fn solution(&self) -> Solution {
        let mut solution = Solution { lower_bound: self.bound.conflicts, ..self.start.clone() };
        keep_better(self.network, &mut solution, &self.record);
        solution
    }

    /// Whether the tally may yet fall. The alternating lanes get a budget once the conflicts are proved.
    fn is_open(&mut self) -> bool {
        if self.record.tally().conflicts > self.bound.conflicts {
            return true;
        }
        let budget = *self.tie_break.get_or_insert(self.clock.budget(ALTERNATING_STEPS));
        self.record.tally() > self.bound && self.clock.within(budget)
    }

    /// Brings the record and the bound together.
    fn separate(&mut self, local: &mut LocalSearch<'a>, watcher: Watcher<'_>) -> Result<(), Halt> {
        let (network, clock) = (self.network, self.clock);
        let mut turn =
            (FIRST_TURN * (network.corridor_count() * self.record.routes.len()) as u64).clamp(1000, LONGEST_TURN);
        let mut told = (self.record.tally(), self.bound.conflicts);
        let mut proof = None;
        if self.record.tally() > self.bound {
            clock.report("separating the routes", 0, 0)?;
            local.rebuild(&mut self.record)?;
        }
        while self.is_open() {
            if told != (self.record.tally(), self.bound.conflicts) {
                told = (self.record.tally(), self.bound.conflicts);
                watcher(&|| self.solution());
            }
            local.separate(&mut self.record, self.bound, clock.budget(turn))?;
            if self.is_open() {
                let is_near = self.record.tally().conflicts <= self.bound.conflicts + NEAR;
                self.prove(&mut proof, if is_near { turn * NEAR_FAVOUR } else { turn })?;
            }
            turn = (turn * 2).min(LONGEST_TURN);
        }
        Ok(())
    }

    fn prove(&mut self, proof: &mut Option<Proof<'a>>, steps: u64) -> Result<(), Halt> {
        let proof = match proof {
            Some(proof) => proof,
            None => proof.insert(Proof::new(self.network, &self.record, &self.start.bottlenecks, self.clock)?),
        };
        let outcome = proof.advance(&mut self.record, self.clock.budget(steps));
        self.bound = self.bound.max(proof.bound());
        outcome
    }

    fn shorten(&mut self, local: &mut LocalSearch<'a>) -> Result<(), Halt> {
        local.resume_from(&self.record)?;
        local.shorten(&mut self.record, self.clock.budget(SHORTENING_STEPS))
    }
}

/// Looks for lighter routes with the same conflicts, telling parallel lanes apart by weight.
fn lighten(
    network: &Network<'_>,
    restrictions: &Restrictions,
    solution: &mut Solution,
    clock: &Clock<'_>,
) -> Result<(), Halt> {
    let by_weight =
        network.has_mixed_weights().then(|| Network::new(network.graph, restrictions, Bundling::ByWeight, clock));
    let by_weight = by_weight.transpose()?;
    let network = by_weight.as_ref().unwrap_or(network);
    let mut local = LocalSearch::new(network, solution.orientation.legs(network), clock)?;
    let mut record = local.record();
    let tries = 8 * record.routes.len();
    let outcome = local
        .shorten_together(&mut record, tries, clock.budget(JOINT_STEPS))
        .and_then(|()| cheapest::search(network, &mut record, clock, clock.budget(EXACT_STEPS)))
        .and_then(|()| local.resume_from(&record))
        .and_then(|()| local.shorten(&mut record, clock.budget(0)));
    keep_better(network, solution, &record);
    outcome
}

fn keep_better(network: &Network<'_>, solution: &mut Solution, record: &Record) {
    let rank = |orientation: &Orientation| (orientation.tally(), orientation.cost(network.graph));
    let found = Orientation::from_legs(network, &record.routes);
    if rank(&found) < rank(&solution.orientation) {
        solution.orientation = found;
    }
}
