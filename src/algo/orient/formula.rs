//! What the exact search has learnt of some corridors and cuts, as clauses.
//!
//! A corridor takes a constant number of clauses, and a cut of k corridors O(k²) literals.

use batsat::Lit;

use super::barrier::Barrier;
use super::corridors::{CorridorGraph, CorridorId};
use super::lane_use::{LaneUse, LaneUses, Tally};
use super::maxsat::{Objective, SatResult, Solver};
use super::width::Width;
use crate::base::clock::{Budget, Clock, Halt};
use crate::graph::Colour;

const COLOURS: [Colour; 2] = [Colour::Red, Colour::Green];

/// The variables of one corridor.
struct Gate {
    corridor: CorridorId,
    /// By use, whether it is admitted.
    admits: [Lit; 4],
    /// By colour, whether it is admitted some way, and whether both ways.
    ways: [[Lit; 2]; 2],
    /// These three are numbers in unary: literal `i` is true when there are more than `i`.
    conflicts: Vec<Lit>,
    alternating: Vec<Lit>,
    twins: Vec<Lit>,
}

impl Gate {
    /// The solver starts from `guess`.
    fn new(solver: &mut Solver<'_>, corridors: &CorridorGraph<'_>, corridor: CorridorId, guess: LaneUses) -> Self {
        let (open, mut widths): (LaneUses, &[Width]) = (corridors.open(corridor), corridors.widths(corridor));
        // A twin that lowers no price needs no variable.
        while let [.., narrower, widest] = widths
            && narrower == widest
        {
            widths = &widths[..widths.len() - 1];
        }
        let prices = widths.iter().flat_map(|width: &Width| open.subsets().map(|uses: LaneUses| width.price(uses)));
        let most = |count: fn(Tally) -> usize| {
            prices.clone().filter(|&price: &Tally| price != Width::IMPOSSIBLE).map(count).max().unwrap_or(0)
        };
        let most_alternating: usize =
            if corridors.spare_lanes.is_some() { 0 } else { most(|price: Tally| price.alternating) };
        let gate: Self = Self {
            corridor,
            ways: COLOURS.map(|colour: Colour| [1, 2].map(|ways: usize| solver.literal(guess.ways(colour) >= ways))),
            admits: LaneUse::ALL.map(|lane_use: LaneUse| solver.literal(guess.has(lane_use))),
            conflicts: (0..most(|price: Tally| price.conflicts)).map(|_| solver.literal(false)).collect(),
            alternating: (0..most_alternating).map(|_| solver.literal(false)).collect(),
            twins: (1..widths.len()).map(|_| solver.literal(false)).collect(),
        };
        for lane_use in LaneUses::ALL.minus(open).iter() {
            solver.require([!gate.admits[lane_use.index()]]);
        }
        for (colour, [some_way, both_ways]) in COLOURS.into_iter().zip(gate.ways) {
            let [forward, backward] = [true, false].map(|way| gate.admits[LaneUse::new(colour, way).index()]);
            solver.require([!some_way, forward, backward]);
            [some_way, forward, backward].into_iter().for_each(|literal| solver.require([!both_ways, literal]));
        }
        // One use is free, so no model need do without.
        solver.require(gate.ways.map(|[some_way, _]| some_way));
        gate.twins.windows(2).for_each(|two: &[Lit]| solver.require([two[0], !two[1]]));
        for (count, &width) in widths.iter().enumerate() {
            // These prices hold unless the corridor has more twins than `count`.
            let wider: Option<Lit> = gate.twins.get(count).copied();
            gate.charge(solver, [wider, None], open, |uses: LaneUses| width.price(uses) == Width::IMPOSSIBLE);
            for (fewer, &literal) in gate.alternating.iter().enumerate() {
                gate.charge(solver, [wider, Some(literal)], open, |uses: LaneUses| {
                    width.price(uses).alternating > fewer
                });
            }
            for (fewer, &literal) in gate.conflicts.iter().enumerate() {
                gate.charge(solver, [wider, Some(literal)], open, |uses: LaneUses| width.price(uses).conflicts > fewer);
            }
        }
        gate
    }

    /// Makes one of `outcomes` true whenever `is_due` accepts what is admitted, a subset of `open`. It
    /// is said both of uses and of colours, so that a proof can do without directions.
    fn charge(
        &self,
        solver: &mut Solver<'_>,
        outcomes: [Option<Lit>; 2],
        open: LaneUses,
        is_due: impl Fn(LaneUses) -> bool,
    ) {
        let outcomes = outcomes.into_iter().flatten();
        let alike = |a: LaneUses, b: LaneUses| COLOURS.iter().all(|&colour| a.ways(colour) == b.ways(colour));
        let by_colours = |uses: LaneUses| open.subsets().filter(|&other| alike(uses, other)).all(&is_due);
        let is_least = |uses: LaneUses, due: &dyn Fn(LaneUses) -> bool| {
            due(uses) && uses.iter().all(|lane_use| !due(uses.without(lane_use)))
        };
        for uses in open.subsets() {
            if is_least(uses, &is_due) {
                solver.require(uses.iter().map(|lane_use| !self.admits[lane_use.index()]).chain(outcomes.clone()));
            }
            if is_least(uses, &by_colours) {
                let ways = COLOURS
                    .into_iter()
                    .zip(self.ways)
                    .filter_map(|(colour, ways)| Some(!ways[uses.ways(colour).checked_sub(1)?]));
                solver.require(ways.chain(outcomes.clone()));
            }
        }
    }
}

/// Minimises the conflicts, and then the alternating lanes.
pub(super) struct Formula<'a> {
    corridors: &'a CorridorGraph<'a>,
    solver: Solver<'a>,
    conflicts: Objective,
    /// Once the conflicts are settled.
    alternating: Option<Objective>,
    /// The twins of all the gates together, in unary.
    twins: Vec<Lit>,
    gates: Vec<Gate>,
    gate_of: Vec<Option<u32>>,
}

impl<'a> Formula<'a> {
    pub(super) fn new(corridors: &'a CorridorGraph<'a>, clock: &'a Clock<'a>) -> Self {
        Self {
            corridors,
            solver: Solver::new(clock),
            conflicts: Objective::default(),
            alternating: None,
            twins: Vec::new(),
            gates: Vec::new(),
            gate_of: vec![None; corridors.len()],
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

    /// Starts to count a corridor's conflicts. `guess` is a likely set of uses for it.
    pub(super) fn add_corridor(&mut self, corridor: CorridorId, guess: LaneUses) {
        let gate = Gate::new(&mut self.solver, self.corridors, corridor, guess);
        if let Some(spare) = self.corridors.spare_lanes.filter(|_| !gate.twins.is_empty()) {
            self.twins = self.solver.add(&self.twins, &gate.twins, spare + 1);
            if let Some(&too_many) = self.twins.get(spare) {
                self.solver.require([!too_many]);
            }
        }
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
    pub(super) fn add_bottleneck(&mut self, members: &[CorridorId], incumbent: Tally) {
        let core = members.iter().filter_map(|&corridor| self.gate(corridor)?.conflicts.first().copied()).collect();
        self.conflicts.raise(&mut self.solver, core, incumbent.conflicts);
    }

    /// Requires a way through a barrier, all of whose corridors are known.
    pub(super) fn add_barrier(&mut self, barrier: &Barrier) {
        let clauses: Vec<Vec<Lit>> = match barrier {
            Barrier::Legs { legs, colour } => {
                let admits = legs
                    .iter()
                    .filter_map(|leg| Some(self.gate(leg.corridor())?.admits[leg.lane_use(*colour).index()]));
                vec![admits.collect()]
            }
            Barrier::Cut { members, ways } => {
                ways.iter().enumerate().flat_map(|(colour, &ways)| self.crossings(members, colour, ways)).collect()
            }
        };
        clauses.into_iter().for_each(|clause| self.solver.require(clause));
    }

    /// To cross one way, some corridor admits the colour; for both ways, two do, or one does twice.
    fn crossings(&self, members: &[CorridorId], colour: usize, ways: usize) -> Vec<Vec<Lit>> {
        let gates: Vec<[Lit; 2]> =
            members.iter().filter_map(|&corridor| Some(self.gate(corridor)?.ways[colour])).collect();
        let clause = |doubled: Option<usize>| {
            gates.iter().enumerate().map(|(place, gate)| gate[usize::from(Some(place) == doubled)]).collect()
        };
        match ways {
            0 => Vec::new(),
            1 => vec![clause(None)],
            _ => (0..gates.len()).map(Some).map(clause).collect(),
        }
    }

    /// Says whether there is a model at the bound. If there is none, the bound rises toward `incumbent`.
    pub(super) fn solve(&mut self, incumbent: Tally, budget: Budget) -> Result<bool, Halt> {
        if self.alternating.is_none() && self.conflicts.bound() == incumbent.conflicts {
            self.conflicts.unwanted().into_iter().for_each(|literal| self.solver.require([!literal]));
            let alternating = self.alternating.insert(Objective::default());
            self.gates
                .iter()
                .flat_map(|gate: &Gate| &gate.alternating)
                .for_each(|&literal: &Lit| alternating.add(literal));
        }
        let (objective, ceiling) = match &mut self.alternating {
            Some(alternating) => (alternating, incumbent.alternating),
            None => (&mut self.conflicts, incumbent.conflicts),
        };
        match self.solver.solve(&objective.unwanted(), budget)? {
            SatResult::Satisfied => return Ok(true),
            SatResult::Core(core) => objective.raise(&mut self.solver, core, ceiling),
            SatResult::OverBudget => {}
        }
        Ok(false)
    }

    /// Each known corridor with what the model admits, and whatever more comes at no higher price.
    pub(super) fn model(&self) -> impl Iterator<Item = (CorridorId, LaneUses)> {
        self.gates.iter().map(|gate| {
            let solver: &Solver<'_> = &self.solver;
            let value = |unary: &[Lit]| unary.iter().filter(|&&literal: &&Lit| solver.is_true(literal)).count();
            let width: Width = self.corridors.widths(gate.corridor)[value(&gate.twins)];
            let paid: Tally = Tally {
                conflicts: value(&gate.conflicts),
                alternating: if self.alternating.is_some() { value(&gate.alternating) } else { usize::MAX },
            };
            let admitted =
                LaneUses::ALL.iter().filter(|lane_use| solver.is_true(gate.admits[lane_use.index()])).collect();
            let widen = |uses: LaneUses, lane_use| {
                if width.price(uses.with(lane_use)).fits_in(paid) { uses.with(lane_use) } else { uses }
            };
            (gate.corridor, self.corridors.open(gate.corridor).iter().fold(admitted, widen))
        })
    }
}
