//! Corridor orientation: a route for every pair, with the fewest shared or alternating lanes.
//!
//! A *flow* is one colour going one way, and a lane that carries two or more is a *conflict*. The
//! searches see the parallel lanes between two rooms as one *corridor*, whose conflicts follow from
//! the flows in it, and choose the lanes last.

mod barrier;
mod best;
mod bottleneck;
mod cheapest;
mod cuts;
mod flood;
mod flow;
mod formula;
mod local;
mod maxsat;
mod network;
mod orientation;
mod paper;
mod plan;
mod proof;
mod router;

pub(crate) use bottleneck::Bottleneck;
pub(crate) use flow::{Flows, LaneUse, Tally};
pub(crate) use orientation::{Orientation, colour_of};
pub(crate) use paper::order as paper_order;

use crate::base::clock::Deadline;
use crate::base::clock::{Clock, Halt};
use crate::base::control::{Cancelled, Control};
use crate::graph::{Graph, Restrictions};
use network::{Bundling, Network};

/// The steps that the paper's method and the first bound may take after the deadline, so that even
/// `time=0` gives an answer on all but very large inputs.
const GRACE: u64 = 12_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    Paper,
    Best,
}

/// A graph's pairs, and the limits on routing them. No weight may be negative.
#[derive(Clone, Copy)]
pub(crate) struct Problem<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) restrictions: &'a Restrictions,
    pub(crate) control: &'a Control,
    pub(crate) deadline: Deadline,
}

#[derive(Debug)]
pub(crate) enum Outcome {
    Routed(Box<Solution>),
    /// These pairs, counted from 0 and at least one, have no route.
    Stranded(Vec<usize>),
    /// Time ran out before every pair had a route.
    OutOfTime,
}

#[derive(Clone, Debug)]
pub(crate) struct Solution {
    pub(crate) orientation: Orientation,
    /// No orientation has fewer conflicts.
    pub(crate) lower_bound: usize,
    /// No two have a lane in common.
    pub(crate) bottlenecks: Vec<Bottleneck>,
    /// What the paper's method gives.
    pub(crate) paper: Orientation,
    /// The green pairs for which the paper's listing of paths went past its budget.
    pub(crate) unlisted_pairs: usize,
}

impl Solution {
    pub(crate) fn is_optimal(&self) -> bool {
        self.orientation.tally().conflicts == self.lower_bound
    }
}

/// Routes every pair. `watcher` hears of each better solution or bound that `Method::Best` finds,
/// and calls its argument if it wants to see it.
///
/// The problem and `Method::Paper` are from Chukkayapally, Minde, Yendapally, Indurthi and Kanth,
/// "Generating an Orientation to Minimize Shared Links". That method takes one graph search for
/// each pair; `Method::Best` may take exponential time, and stops at the deadline.
pub(crate) fn solve(problem: Problem<'_>, method: Method, watcher: Watcher<'_>) -> Result<Outcome, Cancelled> {
    let clock = Clock::new(problem.control, problem.deadline);
    match run(problem, method, &clock, watcher) {
        Ok(outcome) => Ok(outcome),
        Err(Halt::OutOfTime) => Ok(Outcome::OutOfTime),
        Err(Halt::Cancelled) => Err(Cancelled),
    }
}

pub(crate) type Watcher<'a> = &'a dyn Fn(&dyn Fn() -> Solution);

fn run(problem: Problem<'_>, method: Method, clock: &Clock<'_>, watcher: Watcher<'_>) -> Result<Outcome, Halt> {
    clock.grant_grace(GRACE);
    let network = Network::new(problem.graph, problem.restrictions, Bundling::ByEnds, clock)?;
    let paper = match paper::orient(&network, problem.restrictions, clock)? {
        Ok(paper) => paper,
        Err(stranded) => return Ok(Outcome::Stranded(stranded)),
    };
    let bottlenecks = bottleneck::find(&network, &paper.orientation, clock)?;
    let mut solution = Solution {
        orientation: paper.orientation.clone(),
        lower_bound: bottleneck::total(&bottlenecks).conflicts,
        bottlenecks,
        paper: paper.orientation,
        unlisted_pairs: paper.unlisted_pairs,
    };
    if method == Method::Best {
        clock.grant_grace(0);
        solution = best::improve(&network, problem.restrictions, solution, clock, watcher)?;
    }
    Ok(Outcome::Routed(Box::new(solution)))
}
