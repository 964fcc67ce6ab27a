//! The best diversion and the best bound of a search so far.

use fixedbitset::FixedBitSet;

use crate::algo::divert::block::Block;
use crate::algo::divert::instance::{Minor, Split};
use crate::algo::divert::outcome::{Bound, Diversion, Findings, Listener, Method, Move, Obstacle, Outcome};
use crate::algo::divert::problem::DiversionProblem;
use crate::algo::divert::subgraph::Subgraph;
use crate::algo::flow::Dart;
use crate::base::clock::Halt;
use crate::graph::{Cost, EdgeId};

/// Why a search ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum End {
    Halted(Halt),
    /// The bound has met the best diversion, or shown that there is none.
    Proved,
}

impl From<Halt> for End {
    fn from(halt: Halt) -> Self {
        Self::Halted(halt)
    }
}

pub(super) struct Incumbent<'a> {
    pub(super) problem: &'a DiversionProblem<'a>,
    pub(super) block: &'a Block,
    /// The splits here are of this reduction of the block.
    pub(super) reduced: &'a Minor,
    pub(super) listener: Listener<'a>,
    pub(super) best: Option<Split>,
    pub(super) lower: Cost,
    pub(super) findings: Findings,
}

impl Incumbent<'_> {
    /// What a diversion must beat.
    pub(super) fn ceiling(&self) -> Cost {
        self.best.as_ref().map_or(Cost::INFINITE, |best: &Split| best.cost)
    }

    /// Ends the search once the bound has met the best diversion.
    pub(super) fn raise(&mut self, bound: Cost) -> Result<(), End> {
        self.lower = self.lower.max(bound);
        if self.meets(self.ceiling()) { Err(End::Proved) } else { Ok(()) }
    }

    /// Keeps the split and tells the listener, if it is the best so far.
    pub(super) fn offer(&mut self, split: &Split, how: Move) -> Result<(), End> {
        if split.cost >= self.ceiling() {
            return Ok(());
        }
        let lifted: FixedBitSet = self.reduced.lift(&split.source_side);
        let lifted: Split = self.block.instance.split(&lifted).expect("a reduction keeps every split");
        self.findings.history.push((how, self.graph_cut(&lifted.source_side)));
        self.best = Some(split.clone());
        self.raise(Cost::ZERO)?;
        self.tell_listener();
        Ok(())
    }

    /// Notes a cut of the reduction for the steps to show, unless it is a diversion.
    pub(super) fn note_rejected(&mut self, source_side: &FixedBitSet) {
        if self.reduced.instance.split(source_side).is_none() {
            self.findings.rejected = Some(self.graph_cut(&self.reduced.lift(source_side)));
        }
    }

    pub(super) fn tell_listener(&self) {
        if let Outcome::Found(diversion) = self.outcome() {
            (self.listener)(&diversion);
        }
    }

    pub(super) fn outcome(&self) -> Outcome {
        let Some((_, cut)) = self.findings.history.last() else {
            return if self.lower.is_finite() { Outcome::Undecided } else { Outcome::Impossible(Obstacle::Exhausted) };
        };
        let bound: Bound = if self.meets(self.problem.cost(cut)) { Bound::Proved } else { Bound::AtLeast(self.lower) };
        Outcome::Found(Diversion {
            cut: cut.clone(),
            method: Method::Search(Findings { bound, ..self.findings.clone() }),
        })
    }

    /// No diversion costs between these units, which may be a sum of inexact parts, and the result.
    pub(super) fn rounded_up(&self, units: f64) -> Cost {
        /// More than such a sum can be out by, which must not carry it up to the next whole cost.
        const ROUNDING: f64 = 1e-9;
        Cost::from_units(if self.problem.closing.has_whole_costs() { (units * (1.0 - ROUNDING)).ceil() } else { units })
    }

    fn meets(&self, cost: Cost) -> bool {
        /// Sums of inexact weights differ by about this share, when they are added in another order.
        const ROUNDING: f64 = 1e-13;
        let slack: f64 = if self.problem.closing.has_whole_costs() { 0.0 } else { ROUNDING };
        self.lower.units() * (1.0 + slack) >= cost.units()
    }

    /// The graph's edges that lead out of these nodes of the block, in file order.
    fn graph_cut(&self, source_side: &FixedBitSet) -> Vec<EdgeId> {
        let graph: &Subgraph = &self.block.instance.graph;
        let darts = graph.leaving(source_side).filter(|&dart: &Dart| graph.is_open(dart));
        let mut cut: Vec<EdgeId> = darts.map(|dart: Dart| self.block.graph_edge(dart)).collect();
        cut.sort_unstable();
        cut
    }
}
