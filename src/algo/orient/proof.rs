//! The exact search: MaxSAT over the uses that each corridor admits, grown as it is needed.
//!
//! The formula starts almost empty, and is always a relaxation, so its bound always holds. When a
//! model leaves a pair without a route, the barrier that stops it joins the formula. When the routes
//! conflict in a corridor that the formula does not know, that corridor joins it. A model that needs
//! neither is an optimum. It takes exponential time at worst.

use super::barrier::Barriers;
use super::bottleneck::Bottleneck;
use super::corridors::{CorridorGraph, CorridorId, Journey, Leg};
use super::formula::Formula;
use super::lane_use::{LaneUses, Tally};
use super::local::Tolls;
use super::plan::{Incumbent, Plan};
use super::router::{CLOSED, Router};
use crate::base::clock::{Budget, Clock, Halt};

/// What it takes to add a corridor to the formula, about.
const STEPS_PER_CORRIDOR: usize = 500;

pub(super) struct Proof<'a> {
    corridors: &'a CorridorGraph<'a>,
    clock: &'a Clock<'a>,
    formula: Formula<'a>,
    /// By corridor, what the last model admits.
    admitted: Vec<LaneUses>,
    /// The routes that fit the last model, and older ones for the pairs that it strands.
    plan: Plan<'a>,
    router: Router<'a>,
    barriers: Barriers<'a>,
}

impl<'a> Proof<'a> {
    /// Starts with the bound that the bottlenecks give.
    pub(super) fn new(
        corridors: &'a CorridorGraph<'a>,
        incumbent: &Incumbent,
        bottlenecks: &[Bottleneck],
        clock: &'a Clock<'a>,
    ) -> Result<Self, Halt> {
        let mut proof = Self {
            corridors,
            clock,
            formula: Formula::new(corridors, clock),
            admitted: vec![LaneUses::ALL; corridors.len()],
            plan: Plan::new(corridors, incumbent.routes.clone(), clock)?,
            router: Router::new(corridors, clock),
            barriers: Barriers::new(corridors, clock),
        };
        for bottleneck in bottlenecks {
            let mut members: Vec<CorridorId> =
                bottleneck.lanes.iter().map(|&lane| corridors.corridor_of(lane)).collect();
            members.sort_unstable();
            members.dedup();
            proof.add_corridors(&members)?;
            proof.formula.add_bottleneck(&members, incumbent.tally());
        }
        Ok(proof)
    }

    /// No plan is better than this.
    pub(super) fn bound(&self) -> Tally {
        self.formula.bound()
    }

    /// Raises the bound and lowers the incumbent until they meet, or the budget is spent. It also
    /// returns as soon as the conflicts are proved, and turns to the alternating lanes at the next call.
    pub(super) fn advance(&mut self, incumbent: &mut Incumbent, budget: Budget) -> Result<(), Halt> {
        let was_proved = self.bound().conflicts == incumbent.tally().conflicts;
        let goal = |incumbent: &Incumbent| Tally {
            alternating: if was_proved { incumbent.tally().alternating } else { 0 },
            ..incumbent.tally()
        };
        while self.bound() < goal(incumbent) && self.clock.within(budget) {
            if self.formula.solve(incumbent.tally(), budget)? {
                let stranded = self.follow_model()?;
                incumbent.offer(&self.plan);
                for barrier in self.barriers.find(&stranded, &self.admitted)? {
                    self.formula.add_barrier(&barrier);
                }
                let conflicts = self.plan.conflicts().to_vec();
                self.add_corridors(&conflicts)?;
            }
        }
        Ok(())
    }

    fn add_corridors(&mut self, members: &[CorridorId]) -> Result<(), Halt> {
        for &corridor in members {
            if !self.formula.knows(corridor) {
                self.clock.spend(STEPS_PER_CORRIDOR)?;
                self.formula.add_corridor(corridor, self.plan.uses(corridor));
            }
        }
        Ok(())
    }

    /// Reroutes the pairs that the model displaces, and gives those that it strands.
    fn follow_model(&mut self) -> Result<Vec<Journey>, Halt> {
        for (corridor, uses) in self.formula.model() {
            self.clock.spend(8)?;
            self.admitted[corridor.index()] = uses;
        }
        let mut stranded = Vec::new();
        for index in
            self.plan.users(self.clock, |leg, lane_use| !self.admitted[leg.corridor().index()].has(lane_use))?
        {
            let journey: Journey = self.corridors.journeys[index];
            let toll = |leg: Leg| {
                if !self.formula.knows(leg.corridor()) {
                    Tolls::Sparing { seed: 0, shunned: None }.of(self.corridors, &self.plan, leg, journey.colour)
                } else if self.admitted[leg.corridor().index()].has(leg.lane_use(journey.colour)) {
                    1.0
                } else {
                    CLOSED
                }
            };
            match self.router.route(journey, toll)? {
                Some(route) => drop(self.plan.replace(index, route)),
                None => stranded.push(journey),
            }
        }
        Ok(stranded)
    }
}
