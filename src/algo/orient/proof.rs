//! The exact search: MaxSAT over the flows that each corridor admits, grown as it is needed.
//!
//! The formula starts almost empty, and is always a relaxation, so its bound always holds. When a
//! model leaves a pair without a route, the cut that stops it becomes a clause. When the routes
//! conflict in a corridor that the formula does not know, that corridor joins it. A model that needs
//! neither is an optimum.

use batsat::Lit;

use super::bottleneck::Bottleneck;
use super::clock::{Budget, Clock, Halt};
use super::flood::Flood;
use super::flow::{Flow, Flows, Tally};
use super::local::Tolls;
use super::maxsat::{Objective, Solver, Verdict};
use super::network::{CorridorId, Leg, Network};
use super::orientation::colour_of;
use super::plan::{Plan, Record};
use super::router::{CLOSED, Router};
use crate::graph::{NodeId, Pair};

/// What the formula knows of a corridor.
struct Gate {
    corridor: CorridorId,
    /// By flow, whether it is admitted.
    admits: [Lit; 4],
    /// Its conflicts, in unary.
    conflicts: Vec<Lit>,
    alternating: Lit,
}

pub(super) struct Proof<'a> {
    network: &'a Network<'a>,
    clock: &'a Clock<'a>,
    solver: Solver<'a>,
    conflicts: Objective,
    /// Once the conflicts are settled.
    alternating: Option<Objective>,
    gates: Vec<Gate>,
    gate_of: Vec<Option<u32>>,
    /// By corridor, what the last model admits.
    admitted: Vec<Flows>,
    plan: Plan<'a>,
    router: Router<'a>,
    floods: [Flood<'a>; 2],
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
            solver: Solver::new(clock),
            conflicts: Objective::default(),
            alternating: None,
            gates: Vec::new(),
            gate_of: vec![None; network.corridor_count()],
            admitted: vec![Flows::ALL; network.corridor_count()],
            plan: Plan::new(network, record.routes.clone(), clock)?,
            router: Router::new(network, clock),
            floods: [Flood::new(network, clock), Flood::new(network, clock)],
        };
        for bottleneck in bottlenecks {
            clock.spend(proof.gates.len() + 1)?;
            let mut corridors: Vec<CorridorId> =
                bottleneck.lanes.iter().map(|&lane| network.corridor_of(lane)).collect();
            corridors.sort_unstable();
            corridors.dedup();
            let core = corridors
                .into_iter()
                .filter_map(|corridor| proof.add_gate(corridor).conflicts.first().copied())
                .collect();
            proof.conflicts.raise(&mut proof.solver, core, record.tally().conflicts);
        }
        Ok(proof)
    }

    /// No plan is better than this.
    pub(super) fn bound(&self) -> Tally {
        Tally { conflicts: self.conflicts.bound(), alternating: self.alternating.as_ref().map_or(0, Objective::bound) }
    }

    /// Raises the bound and lowers the record until they meet, or the budget is spent.
    pub(super) fn advance(&mut self, record: &mut Record, budget: Budget) -> Result<(), Halt> {
        while self.bound() < record.tally() && self.clock.within(budget) {
            if self.alternating.is_none() && self.conflicts.bound() == record.tally().conflicts {
                self.settle_conflicts();
            }
            let (objective, ceiling) = match &mut self.alternating {
                Some(alternating) => (alternating, record.tally().alternating),
                None => (&mut self.conflicts, record.tally().conflicts),
            };
            match self.solver.solve(&objective.unwanted(), budget)? {
                Verdict::Core(core) => objective.raise(&mut self.solver, core, ceiling),
                Verdict::Satisfied => self.try_model(record)?,
                Verdict::OverBudget => break,
            }
        }
        Ok(())
    }

    /// Allows only the fewest conflicts from now on, and turns to the alternating lanes.
    fn settle_conflicts(&mut self) {
        self.conflicts.unwanted().into_iter().for_each(|literal| self.solver.require([!literal]));
        let alternating = self.alternating.insert(Objective::default());
        self.gates.iter().for_each(|gate| alternating.add(gate.alternating));
    }

    fn add_gate(&mut self, corridor: CorridorId) -> &Gate {
        let (width, solver) = (self.network.width(corridor), &mut self.solver);
        let admits = Flow::ALL.map(|flow| solver.literal(self.plan.flows(corridor).has(flow)));
        let conflicts: Vec<Lit> = (0..width.price(width.possible()).conflicts).map(|_| solver.literal(false)).collect();
        let alternating = solver.literal(false);
        let mut imply = |literal: Lit, holds: &dyn Fn(Tally) -> bool| {
            let is_minimal = |flows: Flows| flows.iter().all(|flow| !holds(width.price(flows.without(flow))));
            for flows in width.possible_sets().filter(|&flows| holds(width.price(flows)) && is_minimal(flows)) {
                solver.require(flows.iter().map(|flow| !admits[flow.index()]).chain([literal]));
            }
        };
        imply(alternating, &|price| price.alternating > 0);
        for (fewer, &literal) in conflicts.iter().enumerate() {
            imply(literal, &|price| price.conflicts > fewer);
        }
        for &literal in &conflicts {
            match self.alternating {
                Some(_) => solver.require([!literal]),
                None => self.conflicts.add(literal),
            }
        }
        self.gate_of[corridor.index()] = Some(self.gates.len() as u32);
        self.gates.push(Gate { corridor, admits, conflicts, alternating });
        &self.gates[self.gates.len() - 1]
    }

    /// Reroutes the pairs that the model displaces, and adds to the formula whatever it overlooked.
    fn try_model(&mut self, record: &mut Record) -> Result<(), Halt> {
        self.read_model()?;
        let network = self.network;
        let displaced = self.plan.users(self.clock, |leg, flow| !self.admitted[leg.corridor().index()].has(flow))?;
        for index in displaced {
            let (pair, colour) = (network.graph.pairs()[index], self.plan.colour(index));
            let tolls = Tolls::Sparing { seed: 0, shunned: None };
            let toll = |leg: Leg| match self.gate_of[leg.corridor().index()] {
                None => tolls.of(network, &self.plan, leg, colour),
                Some(_) if self.admitted[leg.corridor().index()].has(leg.flow(colour)) => 1.0,
                Some(_) => CLOSED,
            };
            match self.router.route(pair, toll)? {
                Some(route) => drop(self.plan.replace(index, route)),
                None => self.require_cuts(pair)?,
            }
        }
        record.offer(&self.plan);
        for corridor in self.plan.conflicts().to_vec() {
            if self.gate_of[corridor.index()].is_none() {
                self.clock.spend(100)?;
                self.add_gate(corridor);
            }
        }
        Ok(())
    }

    /// Admits what the model does, and whatever more comes at no higher price.
    fn read_model(&mut self) -> Result<(), Halt> {
        for gate in &self.gates {
            self.clock.spend(8)?;
            let (width, solver) = (self.network.width(gate.corridor), &self.solver);
            let paid = Tally {
                conflicts: gate.conflicts.iter().filter(|&&literal| solver.is_true(literal)).count(),
                alternating: usize::from(self.alternating.is_none() || solver.is_true(gate.alternating)),
            };
            let mut flows: Flows =
                width.possible().iter().filter(|flow| solver.is_true(gate.admits[flow.index()])).collect();
            for flow in self.plan.flows(gate.corridor).iter().chain(width.possible().iter()) {
                if width.price(flows.with(flow)).fits_in(paid) {
                    flows = flows.with(flow);
                }
            }
            self.admitted[gate.corridor.index()] = flows;
        }
        Ok(())
    }

    /// For a pair with no route, requires a way through the closed cut nearest to each of its ends.
    fn require_cuts(&mut self, pair: Pair) -> Result<(), Halt> {
        self.require_cut(pair, pair.source, pair.target, |leg| leg)?;
        self.require_cut(pair, pair.target, pair.source, Leg::reversed)
    }

    /// `walked` turns a leg that leads away from `near` into the one that the pair would walk.
    fn require_cut(&mut self, pair: Pair, near: NodeId, far: NodeId, walked: fn(Leg) -> Leg) -> Result<(), Halt> {
        let (network, colour) = (self.network, colour_of(pair));
        let [inside, outside] = &mut self.floods;
        let is_open = |leg: Leg| network.leads(leg) && self.admitted[leg.corridor().index()].has(leg.flow(colour));
        inside.spread(near, None, |exit| is_open(walked(exit.leg)))?;
        // Legs into dead ends would only weaken the clause.
        outside.spread(far, None, |exit| !inside.has(exit.to) && network.leads(walked(exit.leg.reversed())))?;
        let across = inside.reached().iter().flat_map(|&node| network.exits(node)).filter(|exit| outside.has(exit.to));
        let legs = across.map(|exit| walked(exit.leg)).filter(|&leg| network.leads(leg));
        let admits = |leg: Leg| {
            let gate = self.gate_of[leg.corridor().index()]?;
            Some(self.gates[gate as usize].admits[leg.flow(colour).index()])
        };
        self.solver.require(legs.filter_map(admits));
        Ok(())
    }
}
