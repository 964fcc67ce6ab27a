//! Diversion in a block that is not planar, where no polynomial method is known.
//!
//! Heuristics (`corridor`, `skeleton`, `polish`) find ever cheaper diversions, `rings` bounds the
//! cost from below, and `branch` closes the gap if time allows. They take turns by the work done and
//! never by the clock, so a search that ends in time always ends with the same answer.

mod branch;
mod corridor;
mod instance;
mod polish;
mod rings;
mod skeleton;
#[cfg(test)]
mod tests;

use fastrand::Rng;

use super::blocks::Block;
use super::{Diversion, Findings, Listener, Method, Question};
use crate::base::clock::Deadline;
use crate::base::control::{Cancelled, Control};
use crate::graph::{Cost, EdgeId};
use branch::Branching;
use instance::{Instance, Minor, Split};

/// Either of S and T may be joined to either end of EDGE.
const WAYS: usize = 4;
/// The tries at a bound from rings in each turn.
const RINGS: usize = 10;
/// The first turn of branching reads about this many edges. Each later one reads that many more.
const FIRST_TURN: usize = 4_000_000;

/// What led to a cheaper diversion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Move {
    /// Closing every edge beside a path to EDGE.
    Fence,
    /// The exact answer for a planar subgraph.
    Skeleton,
    /// Solving stretches of an earlier cut exactly.
    Polish,
    /// A minimum cut, with some nodes pinned to their sides.
    Branch,
}

/// What is known of the cheapest diversion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bound {
    /// It has been found.
    Proved,
    AtLeast(Cost),
}

/// Why a search ends before its work is done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Halt {
    Cancelled,
    OutOfTime,
    /// The bound has met the best diversion.
    Proved,
}

impl From<Cancelled> for Halt {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

#[derive(Clone, Copy)]
struct Clock<'a> {
    control: &'a Control,
    deadline: Deadline,
}

impl Clock<'_> {
    fn check(self) -> Result<(), Halt> {
        self.control.check()?;
        if self.deadline.passed() { Err(Halt::OutOfTime) } else { Ok(()) }
    }
}

struct Search<'a> {
    block: &'a Block,
    reduced: &'a Minor,
    instance: &'a Instance,
    clock: Clock<'a>,
    listener: Listener<'a>,
    whole_costs: bool,
    rng: Rng,
    best: Split,
    lower: Cost,
    history: Vec<(Move, Vec<EdgeId>)>,
}

pub(super) fn run(question: &Question<'_>, block: &Block, listener: Listener<'_>) -> Result<Diversion, Cancelled> {
    question.control.report("searching for a diversion", 0, 0)?;
    let posts = block.part.ends(Block::EDGE).into();
    let reduced = Instance { part: block.part.clone(), ends: block.gates, posts }.reduced();
    let mut search = Search {
        block,
        reduced: &reduced,
        instance: &reduced.instance,
        clock: Clock { control: question.control, deadline: question.deadline },
        listener,
        whole_costs: question.graph.has_whole_costs(),
        rng: Rng::with_seed(0),
        best: corridor::first(&reduced.instance),
        lower: Cost::ZERO,
        history: Vec::new(),
    };
    match search.record(Move::Fence).and_then(|()| search.pursue()) {
        Err(Halt::Cancelled) => Err(Cancelled),
        _ => Ok(search.diversion()),
    }
}

impl<'a> Search<'a> {
    /// Works until something halts it.
    fn pursue(&mut self) -> Result<(), Halt> {
        for way in 0..WAYS {
            if let Some(split) = self.corridor(way, false)? {
                self.offer(&split, Move::Fence)?;
            }
        }
        self.grow_rings(1)?;
        self.polish(self.best.clone())?;
        let mut branching = self.next_branching();
        let cases = (FIRST_TURN / self.instance.part.edge_count()).clamp(2, 5000);
        for turn in 1.. {
            self.clock.control.report("searching for a cheaper diversion", 0, 0)?;
            self.branch(&mut branching, cases * turn)?;
            self.start_afresh()?;
            self.grow_rings(RINGS)?;
        }
        Ok(())
    }

    fn branch(&mut self, branching: &mut Branching<'a>, mut cases: usize) -> Result<(), Halt> {
        while cases > 0 {
            branching.ceiling = branching.ceiling.min(self.best.cost);
            if let Some(split) = branching.advance(&mut cases, self.clock)? {
                self.offer(&split, Move::Branch)?;
            } else if branching.is_finished() || branching.ceiling <= self.lower {
                self.raise(branching.ceiling)?;
                *branching = self.next_branching();
            }
        }
        Ok(())
    }

    fn corridor(&mut self, way: usize, noisy: bool) -> Result<Option<Split>, Halt> {
        self.clock.check()?;
        let ends = (self.instance.ends[way % 2], self.instance.posts[way / 2]);
        corridor::cheapest(self.instance, ends, noisy.then_some(&mut self.rng), self.clock)
    }

    /// Finds diversions that owe nothing to the best, and polishes those that show promise.
    fn start_afresh(&mut self) -> Result<(), Halt> {
        if let Some(split) = skeleton::solve(self.instance, &mut self.rng, self.clock)? {
            self.offer(&split, Move::Skeleton)?;
            self.polish(split)?;
        }
        for way in 0..WAYS {
            let promising = Cost::from_units(2.5 * self.best.cost.units());
            if let Some(split) = self.corridor(way, true)?.filter(|split| split.cost < promising) {
                self.offer(&split, Move::Fence)?;
                self.polish(split)?;
            }
        }
        Ok(())
    }

    fn polish(&mut self, mut split: Split) -> Result<(), Halt> {
        const WINDOW: usize = 48;
        // In a small instance a window is most of it, and branching does better.
        if self.instance.part.node_count() < 2 * WINDOW {
            return Ok(());
        }
        while let Some(better) = polish::pass(self.instance, &split, WINDOW, self.clock)? {
            self.offer(&better, Move::Polish)?;
            split = better;
        }
        Ok(())
    }

    /// Stops trying once rings fall far short of the bound that there is.
    fn grow_rings(&mut self, tries: usize) -> Result<(), Halt> {
        /// More than the rings' sums can be out by.
        const ROUNDING: f64 = 1e-9;
        for _ in 0..tries {
            let bound = rings::bound(self.instance, &self.best, &mut self.rng, self.clock)?;
            self.raise(self.rounded_up(bound.units() * (1.0 - ROUNDING)))?;
            if bound + bound < self.lower {
                break;
            }
        }
        Ok(())
    }

    fn rounded_up(&self, units: f64) -> Cost {
        Cost::from_units(if self.whole_costs { units.ceil() } else { units })
    }

    /// Branching that aims at part of the gap only, so that the bound rises even if the whole is out of reach.
    fn next_branching(&self) -> Branching<'a> {
        let (lower, best) = (self.lower.units(), self.best.cost.units());
        let ceiling = self.rounded_up(lower + best / 12.0).min(self.best.cost);
        Branching::new(self.instance, std::iter::empty(), if ceiling > self.lower { ceiling } else { self.best.cost })
    }

    fn raise(&mut self, bound: Cost) -> Result<(), Halt> {
        self.lower = self.lower.max(bound);
        if self.lower >= self.best.cost { Err(Halt::Proved) } else { Ok(()) }
    }

    fn offer(&mut self, split: &Split, how: Move) -> Result<(), Halt> {
        if split.cost >= self.best.cost {
            return Ok(());
        }
        self.best = split.clone();
        self.record(how)
    }

    /// Notes the best split, as edges of the graph, and tells the listener.
    fn record(&mut self, how: Move) -> Result<(), Halt> {
        let source_side = self.reduced.lift(&self.best).source_side;
        let mut cut =
            self.block.graph_edges(self.block.part.boundary(&source_side).filter(|&edge| edge != Block::EDGE));
        cut.sort_unstable();
        self.history.push((how, cut));
        self.raise(Cost::ZERO)?;
        (self.listener)(&self.diversion());
        Ok(())
    }

    fn diversion(&self) -> Diversion {
        let findings = Findings {
            size: (self.block.part.node_count(), self.block.part.edge_count()),
            history: self.history.clone(),
            bound: if self.lower >= self.best.cost { Bound::Proved } else { Bound::AtLeast(self.lower) },
        };
        let cut = self.history.last().map(|(_, cut)| cut.clone()).unwrap_or_default();
        Diversion { cut, method: Method::Search(findings) }
    }
}
