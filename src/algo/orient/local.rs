//! Local search: take out the routes through one place, and put them back one by one.
//!
//! It is rip-up and reroute, as in wire routing. A change takes one search for each route that it moves.

use std::hash::BuildHasher;

use fastrand::Rng;
use rustc_hash::FxBuildHasher;

use super::corridors::{CorridorGraph, CorridorId, Leg};
use super::lane_use::{LaneUse, Tally};
use super::plan::{Incumbent, Plan};
use super::router::Router;
use crate::base::clock::{Budget, Clock, Halt};
use crate::graph::Colour;

/// How a route that is put back chooses its way.
#[derive(Clone, Copy)]
pub(super) enum Tolls {
    /// Few conflicts, and then few lanes that its use does not have yet, which leaves room for others.
    /// The seed varies the tolls a little, and a conflict in the shunned corridor counts double.
    Sparing { seed: u64, shunned: Option<CorridorId> },
    /// Few conflicts, and then little weight. An alternating lane costs this much more than a shared one.
    Direct { penalty: f64 },
}

impl Tolls {
    // Ranked as the answer is: a conflict outweighs any likely detour, and alternating makes it a little worse.
    const OWN_LANE: f64 = 1.0;
    const NEW_LANE: f64 = 4.0;
    const CONFLICT: f64 = 1000.0;
    const ALTERNATING: f64 = 100.0;

    #[inline]
    pub(super) fn of(self, corridors: &CorridorGraph<'_>, plan: &Plan<'_>, leg: Leg, colour: Colour) -> f64 {
        match (self, plan.added_by(leg, colour)) {
            (Self::Sparing { .. }, None) => Self::OWN_LANE,
            (Self::Sparing { seed, shunned }, Some(added)) => {
                let conflicts = added.conflicts * (1 + usize::from(shunned == Some(leg.corridor())));
                let toll =
                    Self::NEW_LANE + conflicts as f64 * Self::CONFLICT + added.alternating as f64 * Self::ALTERNATING;
                // Up to half as much again, so that each change tries other routes.
                let noise = FxBuildHasher.hash_one((seed, leg.corridor())) % 64;
                toll * (1.0 + noise as f64 / 128.0)
            }
            (Self::Direct { penalty }, added) => {
                let added = added.unwrap_or_default();
                corridors.cost(leg.corridor()).units() + (added.conflicts * 8 + added.alternating) as f64 * penalty
            }
        }
    }
}

/// Pairs with the routes that they had.
type Undo = Vec<(usize, Vec<Leg>)>;

pub(super) struct LocalSearch<'a> {
    corridors: &'a CorridorGraph<'a>,
    clock: &'a Clock<'a>,
    plan: Plan<'a>,
    router: Router<'a>,
    rng: Rng,
    direct: Tolls,
}

impl<'a> LocalSearch<'a> {
    /// One change in this many is kept although it adds a conflict, to leave a local optimum.
    const UPHILL_ODDS: u32 = 10;

    pub(super) fn new(
        corridors: &'a CorridorGraph<'a>,
        routes: Vec<Vec<Leg>>,
        clock: &'a Clock<'a>,
    ) -> Result<Self, Halt> {
        let all_weights: f64 = corridors.ids().map(|corridor| corridors.cost(corridor).units()).sum();
        Ok(Self {
            corridors,
            clock,
            plan: Plan::new(corridors, routes, clock)?,
            router: Router::new(corridors, clock),
            rng: Rng::with_seed(1),
            direct: Tolls::Direct { penalty: if all_weights > 0.0 { all_weights } else { 1.0 } },
        })
    }

    pub(super) fn incumbent(&self) -> Incumbent {
        Incumbent::of(&self.plan)
    }

    /// Goes on from the incumbent's routes.
    pub(super) fn resume_from(&mut self, incumbent: &Incumbent) -> Result<(), Halt> {
        for (pair, route) in incumbent.routes.iter().enumerate() {
            self.clock.spend(route.len() + 1)?;
            self.plan.replace(pair, route.clone());
        }
        Ok(())
    }

    /// Routes all pairs afresh, and keeps that if it has fewer conflicts.
    pub(super) fn rebuild(&mut self, incumbent: &mut Incumbent) -> Result<(), Halt> {
        let before = self.plan.tally();
        let tolls = Tolls::Sparing { seed: self.rng.u64(..), shunned: None };
        let undo = self.reroute((0..self.plan.routes().len()).collect(), tolls, before.conflicts)?;
        self.keep_if(self.plan.tally() <= before, undo, incumbent);
        Ok(())
    }

    /// Works on one conflict after another, until the incumbent is down to `goal`.
    pub(super) fn separate(&mut self, incumbent: &mut Incumbent, goal: Tally, budget: Budget) -> Result<(), Halt> {
        while incumbent.tally() > goal && self.clock.within(budget) {
            let Some(&corridor) = self.rng.choice(self.plan.conflicts()) else { break };
            let before = self.plan.tally();
            // The plan counts the conflicts that spare lanes would remove, and the incumbent does not.
            let level: usize = incumbent.tally().conflicts + self.corridors.spare_lanes.unwrap_or(0);
            let may_climb = before.conflicts <= level + 1 && self.rng.u32(..Self::UPHILL_ODDS) == 0;
            let most = before.conflicts + usize::from(may_climb);
            let pairs = self.pairs_near(corridor)?;
            let tolls = Tolls::Sparing { seed: self.rng.u64(..), shunned: Some(corridor) };
            let undo = self.reroute(pairs, tolls, most)?;
            self.keep_if(self.plan.tally().conflicts <= most, undo, incumbent);
        }
        Ok(())
    }

    /// Reroutes each pair by weight, until none gains.
    pub(super) fn shorten(&mut self, incumbent: &mut Incumbent, budget: Budget) -> Result<(), Halt> {
        loop {
            let before = self.plan.rank();
            for pair in 0..self.plan.routes().len() {
                let old = self.plan.route(pair).to_vec();
                let (tally, cost) = (self.plan.tally(), self.plan.cost(pair));
                if let Err(halt) = self.reroute(vec![pair], self.direct, usize::MAX) {
                    self.plan.replace(pair, old);
                    incumbent.offer(&self.plan);
                    return Err(halt);
                }
                if (self.plan.tally(), self.plan.cost(pair)) >= (tally, cost) {
                    self.plan.replace(pair, old);
                }
            }
            incumbent.offer(&self.plan);
            if self.plan.rank() >= before || !self.clock.within(budget) {
                return Ok(());
            }
        }
    }

    /// Reroutes by weight all the pairs around some corridor, so many times.
    pub(super) fn shorten_together(
        &mut self,
        incumbent: &mut Incumbent,
        tries: usize,
        budget: Budget,
    ) -> Result<(), Halt> {
        for _ in (0..tries).take_while(|_| self.clock.within(budget)) {
            let pair = self.rng.usize(..self.plan.routes().len());
            let Some(&leg) = self.rng.choice(self.plan.route(pair)) else { continue };
            let before = self.plan.rank();
            let pairs = self.pairs_near(leg.corridor())?;
            let undo = self.reroute(pairs, self.direct, before.0.conflicts)?;
            self.keep_if(self.plan.rank() <= before, undo, incumbent);
        }
        Ok(())
    }

    /// By chance: the pairs of one use in a corridor, all in it, or all that pass one of its ends.
    fn pairs_near(&mut self, corridor: CorridorId) -> Result<Vec<usize>, Halt> {
        let (corridors, clock) = (self.corridors, self.clock);
        match self.rng.u8(..8) {
            0..6 => {
                let uses: Vec<LaneUse> = self.plan.uses(corridor).iter().collect();
                let chosen = self.rng.choice(uses);
                self.plan.users(clock, |leg, lane_use| leg.corridor() == corridor && Some(lane_use) == chosen)
            }
            6 => self.plan.users(clock, |leg, _| leg.corridor() == corridor),
            _ => {
                let node = corridors.start(Leg::new(corridor, self.rng.bool()));
                self.plan.users(clock, |leg, _| corridors.start(leg) == node || corridors.start(leg.reversed()) == node)
            }
        }
    }

    /// Puts the pairs back in a random order, but gives up once there are more than `most` conflicts.
    fn reroute(&mut self, mut pairs: Vec<usize>, tolls: Tolls, most: usize) -> Result<Undo, Halt> {
        self.rng.shuffle(&mut pairs);
        let undo: Undo = pairs.into_iter().map(|pair| (pair, self.plan.replace(pair, Vec::new()))).collect();
        self.clock.spend(undo.iter().map(|(_, old)| old.len() + 4).sum())?;
        for (pair, old) in &undo {
            let (corridors, colour) = (self.corridors, self.plan.colour(*pair));
            let route =
                self.router.route(corridors.journeys[*pair], |leg| tolls.of(corridors, &self.plan, leg, colour))?;
            self.plan.replace(*pair, route.unwrap_or_else(|| old.clone()));
            if self.plan.tally().conflicts > most {
                break;
            }
        }
        Ok(undo)
    }

    fn keep_if(&mut self, keep: bool, undo: Undo, incumbent: &mut Incumbent) {
        if keep {
            incumbent.offer(&self.plan);
        } else {
            for (pair, route) in undo {
                self.plan.replace(pair, route);
            }
        }
    }
}
