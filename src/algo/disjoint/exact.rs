//! The cheapest disjoint routes, by branch and bound; or, when time runs out, the best found and a bound.
//!
//! A minimum-cost flow on the transformed graph lets each entry and exit be used once, which is
//! a relaxation: two routes may still cross at a node in different technologies, or take an edge
//! in opposite directions. Lagrangian prices on such clashes raise the bound, and branching on
//! the entry by which the element may be used removes them. The time is exponential at worst, and
//! that of one flow when its routes do not clash.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::agenda::{Agenda, leaves_no_room, rounded_up};
use super::min_cost_flow::MinCostFlow;
use super::outcome::{Attempt, Outcome, Technique, TimeLimit};
use super::problem::{Disjointness, Instance, Problem};
use super::routes::{Clash, Routes};
use super::rules::{PriceScale, Rules, Usage};
use super::suurballe::Suurballe;
use super::{frp, jgl, min_cost_flow};
use crate::algo::elements::Element;
use crate::algo::states::{Move, Plain, Space};
use crate::base::control::Cancelled;
use crate::graph::Cost;

/// Rounds of pricing before the first split, and before each later one. A branch inherits
/// its parent's prices, so it needs far fewer.
const ROOT_ROUNDS: usize = 20;
const BRANCH_ROUNDS: usize = 3;

/// A first price, as a share of the mean cost of a hop, which is the scale of a way round one node.
const FIRST_STEP_SIZE: f64 = 0.2;

/// One branch in this many is searched for better routes, since a dive takes several flows.
const DIVE_PERIOD: usize = 4;

/// The best routes found in time, with a lower bound. They are never dearer than a heuristic's.
pub(super) fn solve<S: Space>(
    instance: &Instance<'_, S>,
    plain: &Plain<'_>,
    limit: TimeLimit<'_>,
) -> Result<Outcome, Cancelled> {
    let mut flow: Flow<'_, S> = Flow::new(instance);
    let (relaxed, attempt): (Option<Routes>, Option<Attempt>) = flow.run(|_| Some(Cost::ZERO))?;
    let outcome: Outcome = Outcome { attempts: Vec::from_iter(attempt), relaxations: 1, ..Outcome::default() };
    let Some(relaxed) = relaxed else { return Ok(outcome) };
    let Some(best) = first_routes(instance, plain, &relaxed)? else { return Ok(outcome) };
    let mut tree: BranchAndBound<'_, S> = BranchAndBound::new(instance, flow, limit, &relaxed, best);
    let lower_bound: Option<Cost> = Some(tree.search()?);
    Ok(Outcome { routes: Some(tree.best), lower_bound, relaxations: tree.relaxations, ..outcome })
}

/// For two routes Suurballe's algorithm is the faster, and has steps to show.
enum Flow<'a, S> {
    Pair(Suurballe<'a, S>),
    Any(MinCostFlow<'a, S>),
}

impl<'a, S: Space> Flow<'a, S> {
    fn new(instance: &'a Instance<'a, S>) -> Self {
        match instance.problem.route_count {
            2 => Self::Pair(Suurballe::new(instance)),
            _ => Self::Any(MinCostFlow::new(instance)),
        }
    }

    fn run(&mut self, toll: impl Fn(Move) -> Option<Cost>) -> Result<(Option<Routes>, Option<Attempt>), Cancelled> {
        Ok(match self {
            Self::Pair(suurballe) => {
                let attempt: Option<Attempt> = suurballe.run(Technique::Suurballe, toll)?;
                (attempt.as_ref().and_then(|attempt: &Attempt| attempt.routes.clone()), attempt)
            }
            Self::Any(flow) => (flow.run(&[], toll)?, None),
        })
    }
}

/// Disjoint routes to start from, if there are any.
fn first_routes(
    instance: &Instance<'_, impl Space>,
    plain: &Plain<'_>,
    relaxed: &Routes,
) -> Result<Option<Routes>, Cancelled> {
    let problem: Problem<'_> = instance.problem;
    let mended: Option<Routes> = relaxed.mended(problem);
    if problem.disjointness == Disjointness::Edge
        || mended.as_ref().is_some_and(|mended| mended.cost() <= relaxed.cost())
    {
        return Ok(mended);
    }
    if problem.route_count != 2 {
        let blind: Option<Routes> = min_cost_flow::ignoring_transitions(problem, plain, &[])?;
        return Ok(blind.into_iter().chain(mended).min_by_key(Routes::cost));
    }
    let Some(blind) = jgl::ignoring_transitions(problem, plain)?.and_then(|attempt| attempt.routes) else {
        return Ok(None);
    };
    let mut pairs: Vec<Option<Routes>> = vec![Some(blind), mended];
    if let Some(removal) = jgl::by_removal(instance)? {
        pairs.extend([removal.routes, frp::by_reversal(instance, removal.first)?.routes]);
    }
    Ok(pairs.into_iter().flatten().min_by_key(Routes::cost))
}

#[derive(Clone, Debug)]
struct Branch {
    rules: Rules,
    /// No disjoint routes that obey the rules cost less.
    bound: Cost,
}

/// The cheapest routes under some rules.
struct Relaxation {
    usage: Usage,
    clashes: Vec<Clash>,
    bound: Cost,
}

enum BranchOutcome {
    /// The branch holds nothing better than the best so far.
    Closed,
    Split(Clash),
    OutOfTime,
}

struct BranchAndBound<'a, S> {
    instance: &'a Instance<'a, S>,
    flow: Flow<'a, S>,
    limit: TimeLimit<'a>,
    scale: PriceScale,
    rng: Rng,
    best: Routes,
    /// The bound on all answers, as last worked out.
    lower_bound: Cost,
    relaxations: usize,
}

impl<'a, S: Space> BranchAndBound<'a, S> {
    fn new(
        instance: &'a Instance<'a, S>,
        flow: Flow<'a, S>,
        limit: TimeLimit<'a>,
        relaxed: &Routes,
        best: Routes,
    ) -> Self {
        let hops: usize = best.walks.iter().map(|walk| walk.edges.len()).sum();
        let total: f64 = best.cost().units();
        // This leaves a double 9 bits for sums that are larger than the total.
        let grain: f64 = (total.log2().floor() - 44.0).exp2().max(f64::MIN_POSITIVE);
        let scale: PriceScale = PriceScale { first_step_size: total / hops as f64 * FIRST_STEP_SIZE, grain };
        Self { instance, flow, limit, scale, rng: Rng::with_seed(0), best, lower_bound: relaxed.cost(), relaxations: 1 }
    }

    /// Takes branches until none is left or time runs out, and gives the final bound.
    fn search(&mut self) -> Result<Cost, Cancelled> {
        if self.closes(self.lower_bound) {
            return Ok(self.best.cost());
        }
        (self.limit.on_improvement)(&self.best, self.lower_bound);
        self.dive(Rules::default())?;
        let mut agenda: Agenda<Cost, Rules> = Agenda::default();
        agenda.push(self.lower_bound, Rules::default());
        for taken in 0.. {
            let Some((bound, rules)) = agenda.pop() else { break };
            let mut branch: Branch = Branch { rules, bound };
            self.instance.problem.trip.control.report("closing the gap", 0, 0)?;
            let outcome: BranchOutcome =
                self.tighten(&mut branch, if taken == 0 { ROOT_ROUNDS } else { BRANCH_ROUNDS })?;
            self.lower_bound = rounded_up(self.instance.problem.trip.graph, agenda.lowest_bound(branch.bound));
            match outcome {
                BranchOutcome::Closed => {}
                BranchOutcome::OutOfTime => return Ok(self.lower_bound),
                BranchOutcome::Split(clash) => {
                    if taken % DIVE_PERIOD == 0 {
                        self.dive(branch.rules.clone())?;
                    }
                    for kept_hop in 0..2 {
                        let mut child: Rules = branch.rules.clone();
                        child.keep_one_hop(self.instance, clash, kept_hop);
                        agenda.push(branch.bound, child);
                    }
                }
            }
        }
        Ok(self.best.cost())
    }

    /// Adjusts the branch's prices for some rounds, and leaves it with those of its best bound.
    fn tighten(&mut self, branch: &mut Branch, rounds: usize) -> Result<BranchOutcome, Cancelled> {
        let (mut rules, mut highest): (Rules, Option<Cost>) = (branch.rules.clone(), None);
        let mut tally: BTreeMap<Element, (usize, Clash)> = BTreeMap::new();
        for round in 0.. {
            if self.closes(branch.bound) {
                break;
            }
            if let Some(&(_, clash)) = tally.values().max_by_key(|(count, _)| count).filter(|_| round >= rounds) {
                return Ok(BranchOutcome::Split(clash));
            }
            if self.limit.deadline.passed() {
                return Ok(BranchOutcome::OutOfTime);
            }
            let Some(Relaxation { usage, clashes, bound }) = self.relax(&rules)? else { break };
            if highest < Some(bound) {
                (highest, branch.rules, branch.bound) = (Some(bound), rules.clone(), branch.bound.max(bound));
            }
            // The search splits on the clash that prices failed to remove, so late rounds weigh most.
            for &clash in &clashes {
                tally.entry(clash.element).or_insert((0, clash)).0 += round + 1;
            }
            // Routes without a clash prove the branch done only once nothing idle has a price.
            if !clashes.is_empty() || round < rounds {
                rules.reprice(&usage, &clashes, self.scale);
            } else if !rules.waive_idle(&usage) {
                break;
            }
        }
        Ok(BranchOutcome::Closed)
    }

    /// Looks for better routes by settling all clashes at once, again and again.
    fn dive(&mut self, mut rules: Rules) -> Result<(), Cancelled> {
        while !self.limit.deadline.passed() {
            let Some(relaxation) = self.relax(&rules)? else { break };
            if relaxation.clashes.is_empty() || self.closes(relaxation.bound) {
                break;
            }
            for clash in relaxation.clashes {
                rules.keep_one_hop(self.instance, clash, usize::from(self.rng.bool()));
            }
        }
        Ok(())
    }

    /// Also keeps the routes, if they can be mended into the best so far.
    fn relax(&mut self, rules: &Rules) -> Result<Option<Relaxation>, Cancelled> {
        let (instance, disjointness): (&Instance<'_, S>, Disjointness) =
            (self.instance, self.instance.problem.disjointness);
        self.relaxations += 1;
        let (Some(routes), _) = self.flow.run(|step: Move| rules.toll(instance, step))? else { return Ok(None) };
        if let Some(better) = routes.mended(instance.problem).filter(|mended| mended.cost() < self.best.cost()) {
            self.best = better;
            (self.limit.on_improvement)(&self.best, self.lower_bound.min(self.best.cost()));
        }
        let usage: Usage = Usage::new(&routes, disjointness);
        Ok(Some(Relaxation {
            bound: routes.cost() + rules.balance(&usage),
            clashes: routes.clashes(disjointness),
            usage,
        }))
    }

    fn closes(&self, bound: Cost) -> bool {
        leaves_no_room(self.instance.problem.trip.graph, bound, self.best.cost())
    }
}
