//! What the exact search has learnt of some corridors and cuts, as clauses.

use batsat::Lit;

use super::barrier::Barrier;
use super::flow::{Flow, Flows, Tally, Width};
use super::maxsat::{Objective, Solver, Verdict};
use super::network::{CorridorId, Network};
use crate::base::clock::{Budget, Clock, Halt};
use crate::graph::Colour;

const COLOURS: [Colour; 2] = [Colour::Red, Colour::Green];

/// The variables of one corridor.
struct Gate {
    corridor: CorridorId,
    /// By flow, whether it is admitted.
    admits: [Lit; 4],
    /// By colour, whether it is admitted some way, and whether both ways.
    ways: [[Lit; 2]; 2],
    /// Its conflicts, in unary.
    conflicts: Vec<Lit>,
    alternating: Lit,
}

impl Gate {
    /// The solver starts from `guess`.
    fn new(solver: &mut Solver<'_>, corridor: CorridorId, width: Width, guess: Flows) -> Self {
        let gate = Self {
            corridor,
            ways: COLOURS.map(|colour| [1, 2].map(|ways| solver.literal(guess.ways(colour) >= ways))),
            admits: Flow::ALL.map(|flow| solver.literal(guess.has(flow))),
            conflicts: (0..width.price(width.possible()).conflicts).map(|_| solver.literal(false)).collect(),
            alternating: solver.literal(false),
        };
        for flow in Flows::ALL.iter().filter(|&flow| !width.possible().has(flow)) {
            solver.require([!gate.admits[flow.index()]]);
        }
        for (colour, [some_way, both_ways]) in COLOURS.into_iter().zip(gate.ways) {
            let [forward, backward] = [true, false].map(|way| gate.admits[Flow::new(colour, way).index()]);
            solver.require([!some_way, forward, backward]);
            [some_way, forward, backward].into_iter().for_each(|literal| solver.require([!both_ways, literal]));
        }
        // One flow is free, so no model need do without.
        solver.require(gate.ways.map(|[some_way, _]| some_way));
        gate.charge(solver, gate.alternating, width, |price| price.alternating > 0);
        for (fewer, &literal) in gate.conflicts.iter().enumerate() {
            gate.charge(solver, literal, width, |price| price.conflicts > fewer);
        }
        gate
    }

    /// Makes `literal` true whenever what is admitted has a price that `is_due` accepts. It is said
    /// both of flows and of colours, so that a proof can do without directions.
    fn charge(&self, solver: &mut Solver<'_>, literal: Lit, width: Width, is_due: impl Fn(Tally) -> bool) {
        let by_flows = |flows: Flows| is_due(width.price(flows));
        let alike = |a: Flows, b: Flows| COLOURS.iter().all(|&colour| a.ways(colour) == b.ways(colour));
        let by_colours = |flows: Flows| width.possible_sets().filter(|&other| alike(flows, other)).all(by_flows);
        let is_least = |flows: Flows, due: &dyn Fn(Flows) -> bool| {
            due(flows) && flows.iter().all(|flow| !due(flows.without(flow)))
        };
        for flows in width.possible_sets() {
            if is_least(flows, &by_flows) {
                solver.require(flows.iter().map(|flow| !self.admits[flow.index()]).chain([literal]));
            }
            if is_least(flows, &by_colours) {
                let ways = COLOURS
                    .into_iter()
                    .zip(self.ways)
                    .filter_map(|(colour, ways)| Some(!ways[flows.ways(colour).checked_sub(1)?]));
                solver.require(ways.chain([literal]));
            }
        }
    }
}

/// Minimises the conflicts, and then the alternating lanes.
pub(super) struct Formula<'a> {
    network: &'a Network<'a>,
    solver: Solver<'a>,
    conflicts: Objective,
    /// Once the conflicts are settled.
    alternating: Option<Objective>,
    gates: Vec<Gate>,
    gate_of: Vec<Option<u32>>,
}

impl<'a> Formula<'a> {
    pub(super) fn new(network: &'a Network<'a>, clock: &'a Clock<'a>) -> Self {
        Self {
            network,
            solver: Solver::new(clock),
            conflicts: Objective::default(),
            alternating: None,
            gates: Vec::new(),
            gate_of: vec![None; network.corridor_count()],
        }
    }

    /// No plan is better than this.
    pub(super) fn bound(&self) -> Tally {
        Tally { conflicts: self.conflicts.bound(), alternating: self.alternating.as_ref().map_or(0, Objective::bound) }
    }

    #[inline]
    pub(super) fn knows(&self, corridor: CorridorId) -> bool {
        self.gate(corridor).is_some()
    }

    #[inline]
    fn gate(&self, corridor: CorridorId) -> Option<&Gate> {
        self.gate_of[corridor.index()].map(|place| &self.gates[place as usize])
    }

    /// Starts to count a corridor's conflicts. `guess` is a likely set of flows for it.
    pub(super) fn add_corridor(&mut self, corridor: CorridorId, guess: Flows) {
        let gate = Gate::new(&mut self.solver, corridor, self.network.width(corridor), guess);
        for &literal in &gate.conflicts {
            match self.alternating {
                Some(_) => self.solver.require([!literal]),
                None => self.conflicts.add(literal),
            }
        }
        self.gate_of[corridor.index()] = Some(self.gates.len() as u32);
        self.gates.push(gate);
    }

    /// Takes it as proved that one of these corridors, all newly added, has a conflict.
    pub(super) fn add_bottleneck(&mut self, corridors: &[CorridorId], record: Tally) {
        let core = corridors.iter().filter_map(|&corridor| self.gate(corridor)?.conflicts.first().copied()).collect();
        self.conflicts.raise(&mut self.solver, core, record.conflicts);
    }

    /// Requires a way through a barrier, all of whose corridors are known.
    pub(super) fn add_barrier(&mut self, barrier: &Barrier) {
        let clauses: Vec<Vec<Lit>> = match barrier {
            Barrier::Legs { legs, colour } => {
                let admits =
                    legs.iter().filter_map(|leg| Some(self.gate(leg.corridor())?.admits[leg.flow(*colour).index()]));
                vec![admits.collect()]
            }
            Barrier::Cut { corridors, ways } => {
                ways.iter().enumerate().flat_map(|(colour, &ways)| self.crossings(corridors, colour, ways)).collect()
            }
        };
        clauses.into_iter().for_each(|clause| self.solver.require(clause));
    }

    /// To cross one way, some corridor admits the colour; for both ways, two do, or one does twice.
    fn crossings(&self, corridors: &[CorridorId], colour: usize, ways: usize) -> Vec<Vec<Lit>> {
        let gates: Vec<[Lit; 2]> =
            corridors.iter().filter_map(|&corridor| Some(self.gate(corridor)?.ways[colour])).collect();
        let clause = |doubled: Option<usize>| {
            gates.iter().enumerate().map(|(place, gate)| gate[usize::from(Some(place) == doubled)]).collect()
        };
        match ways {
            0 => Vec::new(),
            1 => vec![clause(None)],
            _ => (0..gates.len()).map(Some).map(clause).collect(),
        }
    }

    /// Says whether there is a model at the bound. If there is none, the bound rises toward `record`.
    pub(super) fn solve(&mut self, record: Tally, budget: Budget) -> Result<bool, Halt> {
        if self.alternating.is_none() && self.conflicts.bound() == record.conflicts {
            self.conflicts.unwanted().into_iter().for_each(|literal| self.solver.require([!literal]));
            let alternating = self.alternating.insert(Objective::default());
            self.gates.iter().for_each(|gate| alternating.add(gate.alternating));
        }
        let (objective, ceiling) = match &mut self.alternating {
            Some(alternating) => (alternating, record.alternating),
            None => (&mut self.conflicts, record.conflicts),
        };
        match self.solver.solve(&objective.unwanted(), budget)? {
            Verdict::Satisfied => return Ok(true),
            Verdict::Core(core) => objective.raise(&mut self.solver, core, ceiling),
            Verdict::OverBudget => {}
        }
        Ok(false)
    }

    /// Each known corridor with what the model admits, and whatever more comes at no higher price.
    pub(super) fn model(&self) -> impl Iterator<Item = (CorridorId, Flows)> {
        self.gates.iter().map(|gate| {
            let (width, solver) = (self.network.width(gate.corridor), &self.solver);
            let paid = Tally {
                conflicts: gate.conflicts.iter().filter(|&&literal| solver.is_true(literal)).count(),
                alternating: usize::from(self.alternating.is_none() || solver.is_true(gate.alternating)),
            };
            let admitted = Flows::ALL.iter().filter(|flow| solver.is_true(gate.admits[flow.index()])).collect();
            let widen =
                |flows: Flows, flow| if width.price(flows.with(flow)).fits_in(paid) { flows.with(flow) } else { flows };
            (gate.corridor, width.possible().iter().fold(admitted, widen))
        })
    }
}
