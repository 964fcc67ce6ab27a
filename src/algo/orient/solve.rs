//! Routes every pair of a floor, or names those that have no route.
//!
//! The paper's method takes one graph search for each pair. The best method starts from its result,
//! may take exponential time, and stops at the deadline.

use super::best;
use super::bottleneck::{self, Bottleneck};
use super::corridors::{Bundling, CorridorGraph};
use super::floor::Floor;
use super::paper::{self, Paper};
use super::solution::{Outcome, Solution, Watcher};
use crate::base::clock::{Clock, Deadline, Halt};
use crate::base::control::{Cancelled, Control};

/// The steps that the paper's method and the first bound may take after the deadline, so that even
/// `time=0` gives an answer on all but very large inputs.
pub(super) const GRACE: u64 = 12_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    Paper,
    Best,
}

#[derive(Clone, Copy)]
pub(crate) struct Problem<'a> {
    pub(crate) floor: &'a Floor<'a>,
    pub(crate) control: &'a Control,
    pub(crate) deadline: Deadline,
}

impl Problem<'_> {
    /// Gives `work` a clock with grace. If it runs out of time even so, that is the outcome.
    pub(super) fn timed(self, work: impl FnOnce(&Clock<'_>) -> Result<Outcome, Halt>) -> Result<Outcome, Cancelled> {
        let clock: Clock<'_> = Clock::new(self.control, self.deadline);
        clock.grant_grace(GRACE);
        match work(&clock) {
            Ok(outcome) => Ok(outcome),
            Err(Halt::OutOfTime) => Ok(Outcome::OutOfTime),
            Err(Halt::Cancelled) => Err(Cancelled),
        }
    }
}

pub(crate) fn solve(problem: Problem<'_>, method: Method, watcher: Watcher<'_>) -> Result<Outcome, Cancelled> {
    problem.timed(|clock: &Clock<'_>| {
        let corridors: CorridorGraph<'_> = CorridorGraph::new(problem.floor, Bundling::ByEnds, None, clock)?;
        let mut solution: Solution = match first_solution(&corridors, clock)? {
            Ok(solution) => solution,
            Err(stranded) => return Ok(Outcome::Stranded(stranded)),
        };
        if method == Method::Best {
            clock.grant_grace(0);
            solution = best::improve(&corridors, solution, clock, watcher)?;
        }
        Ok(Outcome::Routed(Box::new(solution)))
    })
}

/// The paper's orientation with the bottlenecks' bound, or else the pairs that have no route.
pub(super) fn first_solution(
    corridors: &CorridorGraph<'_>,
    clock: &Clock<'_>,
) -> Result<Result<Solution, Vec<usize>>, Halt> {
    let Paper { orientation, unlisted_pairs } = match paper::orient(corridors, clock)? {
        Ok(paper) => paper,
        Err(stranded) => return Ok(Err(stranded)),
    };
    let bottlenecks: Vec<Bottleneck> = bottleneck::find(corridors, &orientation, clock)?;
    let lower_bound: usize = bottleneck::total(&bottlenecks).conflicts;
    Ok(Ok(Solution { paper: orientation.clone(), orientation, lower_bound, bottlenecks, unlisted_pairs, added: None }))
}
