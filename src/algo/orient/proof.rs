//! The exact search: MaxSAT over the flows that each corridor admits, grown as it is needed.
//!
//! The formula starts almost empty, and is always a relaxation, so its bound always holds. When a
//! model leaves a pair without a route, the barrier that stops it joins the formula. When the routes
//! conflict in a corridor that the formula does not know, that corridor joins it. A model that needs
//! neither is an optimum.

use super::barrier::Barriers;
use super::bottleneck::Bottleneck;
use super::flow::{Flows, Tally};
use super::formula::Formula;
use super::local::Tolls;
use super::network::{CorridorId, Leg, Network};
use super::plan::{Plan, Record};
use super::router::{CLOSED, Router};
use crate::base::clock::{Budget, Clock, Halt};
use crate::graph::Pair;

/// What it takes to add a corridor to the formula, about.
const STEPS_PER_CORRIDOR: usize = 500;

pub(super) struct Proof<'a> {
    network: &'a Network<'a>,
    clock: &'a Clock<'a>,
    formula: Formula<'a>,
    /// By corridor, what the last model admits.
    admitted: Vec<Flows>,
    /// The routes that fit the last model, and older ones for the pairs that it strands.
    plan: Plan<'a>,
    router: Router<'a>,
    barriers: Barriers<'a>,
}

impl<'a> Proof<'a> {
    /// Starts with the bound that the bottlenecks give.
    pub(super) fn new(
        network: &'a Network<'a>,
        record: &Record,
        bottlenecks: &[Bottleneck],
        clock: &'a Clock<'a>,
    ) -> Result<Self, Halt> {
        let mut proof = Self {
            network,
            clock,
            formula: Formula::new(network, clock),
            admitted: vec![Flows::ALL; network.corridor_count()],
            plan: Plan::new(network, record.routes.clone(), clock)?,
            router: Router::new(network, clock),
            barriers: Barriers::new(network, clock),
        };
        for bottleneck in bottlenecks {
            let mut corridors: Vec<CorridorId> =
                bottleneck.lanes.iter().map(|&lane| network.corridor_of(lane)).collect();
            corridors.sort_unstable();
            corridors.dedup();
            proof.add_corridors(&corridors)?;
            proof.formula.add_bottleneck(&corridors, record.tally());
        }
        Ok(proof)
    }

    /// No plan is better than this.
    pub(super) fn bound(&self) -> Tally {
        self.formula.bound()
    }

    /// Raises the bound and lowers the record until they meet, or the budget is spent. It also
    /// returns as soon as the conflicts are proved, and turns to the alternating lanes at the next call.
    pub(super) fn advance(&mut self, record: &mut Record, budget: Budget) -> Result<(), Halt> {
        let was_proved = self.bound().conflicts == record.tally().conflicts;
        let goal = |record: &Record| Tally {
            alternating: if was_proved { record.tally().alternating } else { 0 },
            ..record.tally()
        };
        while self.bound() < goal(record) && self.clock.within(budget) {
            if self.formula.solve(record.tally(), budget)? {
                let stranded = self.follow_model()?;
                record.offer(&self.plan);
                for barrier in self.barriers.find(&stranded, &self.admitted)? {
                    self.formula.add_barrier(&barrier);
                }
                let conflicts = self.plan.conflicts().to_vec();
                self.add_corridors(&conflicts)?;
            }
        }
        Ok(())
    }

    fn add_corridors(&mut self, corridors: &[CorridorId]) -> Result<(), Halt> {
        for &corridor in corridors {
            if !self.formula.knows(corridor) {
                self.clock.spend(STEPS_PER_CORRIDOR)?;
                self.formula.add_corridor(corridor, self.plan.flows(corridor));
            }
        }
        Ok(())
    }

    /// Reroutes the pairs that the model displaces, and gives those that it strands.
    fn follow_model(&mut self) -> Result<Vec<Pair>, Halt> {
        for (corridor, flows) in self.formula.model() {
            self.clock.spend(8)?;
            self.admitted[corridor.index()] = flows;
        }
        let mut stranded = Vec::new();
        for index in self.plan.users(self.clock, |leg, flow| !self.admitted[leg.corridor().index()].has(flow))? {
            let (pair, colour) = (self.network.graph.pairs()[index], self.plan.colour(index));
            let toll = |leg: Leg| {
                if !self.formula.knows(leg.corridor()) {
                    Tolls::Sparing { seed: 0, shunned: None }.of(self.network, &self.plan, leg, colour)
                } else if self.admitted[leg.corridor().index()].has(leg.flow(colour)) {
                    1.0
                } else {
                    CLOSED
                }
            };
            match self.router.route(pair, toll)? {
                Some(route) => drop(self.plan.replace(index, route)),
                None => stranded.push(pair),
            }
        }
        Ok(stranded)
    }
}
