//! A SAT solver that obeys the clock, and lower bounds on how many of some literals are true.
//!
//! The bounds are the OLL scheme of Morgado, Dodaro and Marques-Silva (2014). Solving takes exponential time at worst.

use batsat::{Callbacks, Lit, SolverInterface, SolverOpts, lbool};

use crate::base::clock::{Budget, Clock, Halt};

/// What one of the solver's decisions takes, about.
const STEPS_PER_DECISION: usize = 200;

struct Limit<'a> {
    clock: &'a Clock<'a>,
    budget: Budget,
}

impl Callbacks for Limit<'_> {
    fn stop(&self) -> bool {
        self.clock.spend(STEPS_PER_DECISION).is_err() || !self.clock.within(self.budget)
    }
}

pub(super) enum SatResult {
    Satisfied,
    /// At least one of these literals is true.
    Core(Vec<Lit>),
    OverBudget,
}

pub(super) struct Solver<'a>(batsat::Solver<Limit<'a>>);

impl<'a> Solver<'a> {
    pub(super) fn new(clock: &'a Clock<'a>) -> Self {
        // The default is a share of the clauses, of which there are few at first.
        let options = SolverOpts { min_learnts_lim: 3000, ..SolverOpts::default() };
        Self(batsat::Solver::new(options, Limit { clock, budget: clock.budget(0) }))
    }

    /// A new variable, which the solver first tries with the value `guess`.
    pub(super) fn literal(&mut self, guess: bool) -> Lit {
        Lit::new(self.0.new_var_default(), !guess)
    }

    /// At least one of the literals must be true.
    pub(super) fn require(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.0.add_clause_reuse(&mut clause.into_iter().collect());
    }

    /// Looks for a model in which all of `unwanted` are false.
    pub(super) fn solve(&mut self, unwanted: &[Lit], budget: Budget) -> Result<SatResult, Halt> {
        self.0.cb_mut().budget = budget;
        let assumptions: Vec<Lit> = unwanted.iter().map(|&literal| !literal).collect();
        let answer = self.0.solve_limited(&assumptions);
        self.0.cb().clock.spend(self.0.num_vars() as usize)?;
        Ok(if answer == lbool::TRUE {
            SatResult::Satisfied
        } else if answer == lbool::FALSE {
            SatResult::Core(self.0.unsat_core().to_vec())
        } else {
            SatResult::OverBudget
        })
    }

    /// In the last model.
    pub(super) fn is_true(&self, literal: Lit) -> bool {
        self.0.value_lit(literal) == lbool::TRUE
    }

    /// A totalizer: literal `i` of the result is true when more than `i` of `inputs` are, up to `most` literals.
    fn count(&mut self, inputs: &[Lit], most: usize) -> Vec<Lit> {
        let mut counts: Vec<Vec<Lit>> = inputs.iter().map(|&input| vec![input]).collect();
        while counts.len() > 1 {
            let merge = |two: &[Vec<Lit>]| if let [a, b] = two { self.add(a, b, most) } else { two.concat() };
            counts = counts.chunks(2).map(merge).collect();
        }
        counts.concat()
    }

    /// The sum of two numbers in unary, up to `most` literals.
    pub(super) fn add(&mut self, left: &[Lit], right: &[Lit], most: usize) -> Vec<Lit> {
        let sum: Vec<Lit> = (0..most.min(left.len() + right.len())).map(|_| self.literal(false)).collect();
        let below = |count: &[Lit], value: usize| value.checked_sub(1).map(|place| !count[place]);
        for a in 0..=left.len() {
            for b in (0..=right.len()).filter(|b| (1..=sum.len()).contains(&(a + b))) {
                self.require(below(left, a).into_iter().chain(below(right, b)).chain([sum[a + b - 1]]));
            }
        }
        sum
    }
}

/// A count of true literals to be minimised, by cores: it always equals `bound`
/// plus what the terms add, and each core moves one from the terms to the bound.
#[derive(Default)]
pub(super) struct Objective {
    bound: usize,
    /// Each term is a number in unary, highest literal first; it adds nothing while its last is false.
    terms: Vec<Vec<Lit>>,
}

impl Objective {
    pub(super) fn bound(&self) -> usize {
        self.bound
    }

    pub(super) fn add(&mut self, literal: Lit) {
        self.terms.push(vec![literal]);
    }

    /// The count is down to `bound` just when all of these are false.
    pub(super) fn unwanted(&self) -> Vec<Lit> {
        self.terms.iter().filter_map(|term| term.last().copied()).collect()
    }

    /// Takes in a core of unwanted literals. The bound will never be raised past `ceiling`.
    pub(super) fn raise(&mut self, solver: &mut Solver<'_>, mut core: Vec<Lit>, ceiling: usize) {
        // An empty core means that there is no model at all.
        self.bound = if core.is_empty() { ceiling } else { self.bound + 1 };
        core.sort_unstable();
        for term in &mut self.terms {
            term.pop_if(|last| core.binary_search(last).is_ok());
        }
        let beyond_first = solver.count(&core, ceiling.saturating_sub(self.bound) + 2).into_iter().skip(1);
        self.terms.push(beyond_first.rev().collect());
        self.terms.retain(|term| !term.is_empty());
        solver.require(core);
    }
}
