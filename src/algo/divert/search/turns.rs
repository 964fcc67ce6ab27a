//! Lets the heuristics, the bounds and the branching take turns. Turns are counted in work and never
//! by the clock, so a search that ends in time always ends with the same answer.

use std::cell::OnceCell;

use fastrand::Rng;
use fixedbitset::FixedBitSet;

use super::branch::{self, Branching};
use super::chains::Chains;
use super::districts::{Districts, Partitions};
use super::drawing::Drawing;
use super::incumbent::{End, Incumbent};
use super::planarise::Planarisation;
use super::{coarsen, fence, polish, rings};
use crate::algo::divert::block::Block;
use crate::algo::divert::instance::{Instance, Minor, Split};
use crate::algo::divert::legs::Leg;
use crate::algo::divert::outcome::{Bound, Findings, Listener, Move, Outcome};
use crate::algo::divert::problem::DiversionProblem;
use crate::algo::flow::{CutSide, FlowNeighbour};
use crate::base::clock::{Budget, Clock, Halt};
use crate::base::control::{Cancelled, Control};
use crate::graph::{Cost, NodeId};

/// The steps of a part's first turn, which take some tens of milliseconds. Turn n is n times as long.
const FIRST_TURN: u64 = 3_000_000;

/// How many times as long the turns of these parts are as those of the rings. They were fitted on cities.
const FACES_SHARE: u64 = 8;
const BRANCHING_SHARE: u64 = 6;
const HEURISTICS_SHARE: u64 = 3;

struct Turns<'a> {
    instance: &'a Instance,
    clock: &'a Clock<'a>,
    incumbent: Incumbent<'a>,
    rng: Rng,
    drawing: &'a OnceCell<Drawing>,
    faces: FaceStage<'a>,
    branching: Option<Branching<'a>>,
    partitions: &'a Partitions,
    districts: Option<Districts<'a>>,
    /// The best that rings have proved, once they have been tried.
    ring_bound: Option<Cost>,
}

/// How far the method for nearly planar graphs has got.
enum FaceStage<'a> {
    Unstarted,
    Drawing(Box<Planarisation<'a>>),
    Bounding(Box<Chains<'a>>),
    Over,
}

/// No diversion costs less than `lower`.
pub(in crate::algo::divert) fn run(
    problem: &DiversionProblem<'_>,
    block: &Block,
    lower: Cost,
    listener: Listener<'_>,
) -> Result<Outcome, Cancelled> {
    problem.control.report("searching for a diversion", 0, 0)?;
    let (reduced, clock): (Minor, Clock<'_>) =
        (block.instance.reduced(), Clock::new(problem.control, problem.deadline));
    let findings: Findings = Findings {
        size: (block.instance.graph.node_count(), block.instance.graph.edge_count()),
        is_directed: !block.instance.is_reversible || !block.instance.graph.is_symmetric(),
        rejected: None,
        history: Vec::new(),
        bound: Bound::AtLeast(lower),
    };
    let (drawing, partitions): (OnceCell<Drawing>, Partitions) = Default::default();
    let mut turns: Turns<'_> = Turns {
        instance: &reduced.instance,
        clock: &clock,
        incumbent: Incumbent { problem, block, reduced: &reduced, listener, best: None, lower, findings },
        rng: Rng::with_seed(0),
        drawing: &drawing,
        faces: FaceStage::Unstarted,
        branching: None,
        partitions: &partitions,
        districts: None,
        ring_bound: None,
    };
    if turns.take_turns() == Err(End::Halted(Halt::Cancelled)) {
        return Err(Cancelled);
    }
    if problem.wants_steps {
        clock.grant_grace(FIRST_TURN);
        branch::minimum_cut(&reduced.instance, &clock)
            .into_iter()
            .flatten()
            .for_each(|cut: FixedBitSet| turns.incumbent.note_rejected(&cut));
    }
    Ok(turns.incumbent.outcome())
}

impl<'a> Turns<'a> {
    /// Works until something ends it.
    fn take_turns(&mut self) -> Result<(), End> {
        let pass: u64 = self.instance.graph.edge_count() as u64;
        self.find_first()?;
        for leg in self.legs() {
            self.fence(leg, |_| 1.0, self.incumbent.ceiling())?;
        }
        // Most problems on small networks end here, and so do those with EDGE near S or T.
        self.branch(self.clock.budget((2000 * pass).min(FIRST_TURN)))?;
        if let Some(best) = self.incumbent.best.clone() {
            self.polish(best)?;
        }
        self.grow_rings(self.clock.budget(1))?;
        self.districts = Districts::new(self.instance, self.partitions);
        let mut heuristics_share: u64 = HEURISTICS_SHARE;
        for turn in 1.. {
            self.clock.report("searching for a cheaper diversion", 0, 0).map_err(Halt::from)?;
            let (steps, lower): (u64, Cost) = (turn * FIRST_TURN, self.incumbent.lower);
            self.follow_faces(self.clock.budget(FACES_SHARE * steps), self.clock.budget(steps / 4))?;
            let share = |is_leading: bool| if is_leading { BRANCHING_SHARE } else { 1 };
            self.branch_in_districts(self.clock.budget(share(!self.is_proof_in_reach()) * steps))?;
            self.branch(self.clock.budget(share(self.is_proof_in_reach() || self.incumbent.best.is_none()) * steps))?;
            let best: Cost = self.incumbent.ceiling();
            self.start_afresh(self.clock.budget(heuristics_share * steps))?;
            // Once they find nothing better, the time is better spent on the bound.
            heuristics_share = if self.incumbent.ceiling() < best { HEURISTICS_SHARE } else { 1 };
            self.grow_rings(self.clock.budget(steps))?;
            if self.incumbent.lower > lower {
                self.incumbent.tell_listener();
            }
        }
        Ok(())
    }

    /// Only branching on the whole closes a gap, but districts do more to narrow a wide one.
    fn is_proof_in_reach(&self) -> bool {
        /// The share of the best cost that the bound must have reached.
        const NEAR: f64 = 0.7;
        self.districts.is_none() || self.incumbent.lower.units() >= NEAR * self.incumbent.ceiling().units()
    }

    fn branch_in_districts(&mut self, budget: Budget) -> Result<(), End> {
        while let (Some(districts), Some(best)) = (&mut self.districts, &self.incumbent.best)
            && self.clock.within(budget)
        {
            let outcome: Result<(), Halt> = districts.advance(best.cost, self.clock);
            let (bound, is_finished): (Cost, bool) = (districts.bound(), districts.is_finished());
            self.incumbent.raise(self.incumbent.rounded_up(bound.units()))?;
            outcome?;
            if is_finished {
                self.districts = None;
            }
        }
        Ok(())
    }

    /// Looks for any diversion, for a while even after the deadline.
    fn find_first(&mut self) -> Result<(), End> {
        /// As long as some dozens of maximum flows.
        const GRACE_PASSES: u64 = 2000;
        if let Some(split) = fence::first(self.instance) {
            return self.incumbent.offer(&split, Move::Fence);
        }
        self.clock.grant_grace(FIRST_TURN + GRACE_PASSES * self.instance.graph.edge_count() as u64);
        for leg in self.legs() {
            if self.incumbent.best.is_none() {
                self.fence(leg, |_| 1.0, Cost::INFINITE)?;
            }
        }
        if self.incumbent.best.is_none() {
            self.branch(self.clock.budget(FIRST_TURN))?;
        }
        self.clock.grant_grace(0);
        Ok(())
    }

    fn legs(&self) -> Vec<Leg<'a>> {
        self.instance.crossings().flat_map(|posts: [NodeId; 2]| Leg::both(self.instance, posts)).collect()
    }

    /// Routes a leg, and cuts round it if that costs less than the ceiling.
    fn fence(&mut self, leg: Leg<'_>, factor: impl FnMut(NodeId) -> f64, ceiling: Cost) -> Result<Option<Split>, End> {
        let Some(path) = fence::cheapest_path(leg, factor, self.clock)? else { return Ok(None) };
        let split: Option<Split> = fence::round_path(leg, &path, ceiling, self.clock)?;
        split.iter().try_for_each(|split: &Split| self.incumbent.offer(split, Move::Fence))?;
        Ok(split)
    }

    /// Finds diversions that owe nothing to the best, and improves those that show promise.
    fn start_afresh(&mut self, budget: Budget) -> Result<(), End> {
        /// Rerouting seldom takes more off a cut than this factor.
        const WORTH_REROUTING: f64 = 2.5;
        let legs: Vec<Leg<'a>> = self.legs();
        while self.clock.within(budget) {
            let leg: Leg<'_> = legs[self.rng.usize(..legs.len())];
            let ceiling: Cost = Cost::from_units(WORTH_REROUTING * self.incumbent.ceiling().units());
            let split: Option<Split> = if self.rng.u8(..3) == 0 {
                let noise = fence::noise(&mut self.rng);
                self.fence(leg, noise, ceiling)?
            } else {
                coarsen::solve(self.instance, ceiling, &mut self.rng, self.clock)?
            };
            if let Some(split) = split {
                self.incumbent.offer(&split, Move::Fence)?;
                self.improve(split)?;
            }
        }
        self.incumbent.best.clone().map_or(Ok(()), |best: Split| self.improve(best))
    }

    /// Reroutes the leg of the smaller side and cuts again while that helps, and then polishes.
    fn improve(&mut self, mut split: Split) -> Result<(), End> {
        /// Each try takes another route, so one may help after another has not.
        const MOST_FAILURES: usize = 2;
        let mut failures: usize = 0;
        while failures < MOST_FAILURES {
            match self.reroute(&split.source_side, split.cost)? {
                Some(better) => split = better,
                None => failures += 1,
            }
        }
        if split.cost < self.promising() { self.polish(split) } else { Ok(()) }
    }

    /// Cuts round a new leg for the smaller of two sides, which keeps mostly within that side and away from its rim.
    fn reroute(&mut self, source_side: &FixedBitSet, ceiling: Cost) -> Result<Option<Split>, End> {
        /// What a node costs on the rim of its side and further in, beside 1 on the other side.
        const ON_THE_RIM: f64 = 0.3;
        const WELL_INSIDE: f64 = 0.01;
        let is_source: bool = 2 * source_side.count_ones(..) <= source_side.len();
        let is_inside = |node: NodeId| source_side.contains(node.index()) == is_source;
        let side: CutSide = if is_source { CutSide::Source } else { CutSide::Target };
        let Some(leg) = self.legs().into_iter().find(|leg: &Leg<'_>| leg.side == side && is_inside(leg.post)) else {
            return Ok(None);
        };
        let mut noise = fence::noise(&mut self.rng);
        let factor = |node: NodeId| {
            let is_on_rim = || leg.instance.graph.onward(node, side).any(|next: FlowNeighbour| !is_inside(next.node));
            noise(node)
                * if !is_inside(node) {
                    1.0
                } else if is_on_rim() {
                    ON_THE_RIM
                } else {
                    WELL_INSIDE
                }
        };
        self.fence(leg, factor, ceiling)
    }

    fn polish(&mut self, mut split: Split) -> Result<(), End> {
        /// The nodes of a window, few enough for branching to settle at once.
        const WINDOW: usize = 48;
        // In a small instance a window is most of it, and branching does better.
        if self.instance.graph.node_count() < 2 * WINDOW {
            return Ok(());
        }
        while let Some(better) = polish::pass(self.instance, &split, WINDOW, self.clock)? {
            self.incumbent.offer(&better, Move::Polish)?;
            split = better;
        }
        Ok(())
    }

    /// Offers the cut of some cycles of faces, or else a diversion near it.
    fn repair(&mut self, source_side: &FixedBitSet) -> Result<(), End> {
        self.clock.spend(10 * self.instance.graph.edge_count())?;
        if let Some(split) = self.instance.split(source_side).filter(|split: &Split| split.cost.is_finite()) {
            self.incumbent.offer(&split, Move::Faces)?;
            // The faces know nothing of what it costs to close an overpass.
            return if split.cost < self.promising() { self.polish(split) } else { Ok(()) };
        }
        self.reroute(source_side, self.promising())?.map_or(Ok(()), |split: Split| self.improve(split))
    }

    /// Polishing seldom takes a cut that costs more than this below the best.
    fn promising(&self) -> Cost {
        const FACTOR: f64 = 1.4;
        Cost::from_units(FACTOR * self.incumbent.ceiling().units())
    }

    /// Has only the `short` budget while a drawing looks out of reach.
    fn follow_faces(&mut self, budget: Budget, short: Budget) -> Result<(), End> {
        let control: &'a Control = self.incumbent.problem.control;
        while self.clock.within(budget) {
            match &mut self.faces {
                FaceStage::Unstarted => {
                    let planarisation: Option<Planarisation<'a>> =
                        Planarisation::new(self.instance, control, self.clock)?;
                    self.faces = planarisation.map(Box::new).map_or(FaceStage::Over, FaceStage::Drawing);
                }
                FaceStage::Drawing(planarisation) if planarisation.looks_hopeless() && !self.clock.within(short) => {
                    break;
                }
                FaceStage::Drawing(planarisation) => {
                    if let Some(drawing) = planarisation.advance(self.clock)? {
                        let drawing: &'a Drawing = self.drawing.get_or_init(|| drawing);
                        let chains: Chains<'a> = Chains::new(self.instance, drawing, control, self.clock)?;
                        let guess: Option<FixedBitSet> =
                            if self.instance.graph.is_symmetric() { None } else { chains.guess()? };
                        self.faces = FaceStage::Bounding(Box::new(chains));
                        guess.iter().try_for_each(|guess: &FixedBitSet| self.repair(guess))?;
                    } else if planarisation.is_over() {
                        self.faces = FaceStage::Over;
                    }
                }
                FaceStage::Bounding(chains) => {
                    let guesses: Option<Vec<FixedBitSet>> = chains.advance(self.clock)?;
                    self.incumbent.raise(chains.bound())?;
                    if guesses.is_none() {
                        self.faces = FaceStage::Over;
                    }
                    guesses.iter().flatten().try_for_each(|guess: &FixedBitSet| self.repair(guess))?;
                }
                FaceStage::Over => break,
            }
        }
        Ok(())
    }

    fn branch(&mut self, budget: Budget) -> Result<(), End> {
        while self.clock.within(budget) {
            let mut branching: Branching<'a> =
                self.branching.take().unwrap_or_else(|| Branching::new(self.instance, &[], self.next_aim()));
            branching.ceiling = branching.ceiling.min(self.incumbent.ceiling());
            if let Some(split) = branching.advance(budget, self.clock)? {
                self.incumbent.offer(&split, Move::Branch)?;
            }
            if branching.is_finished() || branching.ceiling <= self.incumbent.lower {
                self.incumbent.raise(branching.ceiling)?;
                branching.restart(self.next_aim());
            }
            self.branching = Some(branching);
        }
        Ok(())
    }

    fn next_aim(&self) -> Cost {
        let (lower, best): (Cost, Cost) = (self.incumbent.lower, self.incumbent.ceiling());
        let aim: Cost = self.incumbent.rounded_up(branch::next_aim(lower, best).units()).min(best);
        if aim > lower { aim } else { best }
    }

    /// Tries while the budget lasts, unless rings have fallen far short of the bound that there is.
    fn grow_rings(&mut self, budget: Budget) -> Result<(), End> {
        /// Another try seldom does better than the best so far, unless that has this share of the bound.
        const PROMISING: f64 = 0.85;
        while let Some(best) = &self.incumbent.best
            && self.clock.within(budget)
            && self.ring_bound.is_none_or(|bound: Cost| bound.units() >= PROMISING * self.incumbent.lower.units())
        {
            let bound: Cost = rings::bound(self.instance, best, &mut self.rng, self.clock)?;
            self.ring_bound = self.ring_bound.max(Some(bound));
            self.incumbent.raise(self.incumbent.rounded_up(bound.units()))?;
        }
        Ok(())
    }
}
