//! The cheapest pair, by branch and bound.
//!
//! Suurballe's algorithm on the transformed graph lets each entry and exit be used once, which is
//! a relaxation: two routes may still cross at a node in different technologies, or take an edge
//! in opposite directions. Lagrangian prices on such clashes raise the bound, and branching on
//! the entry by which the part may be used removes them. The time is exponential at worst, and
//! that of one run of Suurballe's algorithm when its routes do not clash.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use fastrand::Rng;

use super::routes::{Clash, Part, Routes};
use super::rules::{Pace, Rules, Usage};
use super::space::{Plain, Space};
use super::suurballe::Suurballe;
use super::{Budget, Kind, Outcome, Setting, Technique, frp, jgl};
use crate::base::control::Cancelled;
use crate::graph::Cost;

/// Rounds of pricing before the first split, and before each later one.
const ROOT_ROUNDS: usize = 20;
const BRANCH_ROUNDS: usize = 3;

/// A first price, as a share of the mean cost of a hop.
const FIRST_STRIDE: f64 = 0.2;

/// One branch in this many is searched for a better pair.
const DIVE_PERIOD: usize = 4;

/// With more branches waiting than this, the search goes depth first to save memory.
const MOST_WAITING: usize = 20_000;

/// The best pair found within the budget, with a lower bound. It is never dearer than a heuristic's.
pub(super) fn solve<S: Space>(
    setting: &Setting<'_, S>,
    plain: &Plain<'_>,
    budget: Budget<'_>,
) -> Result<Outcome, Cancelled> {
    let mut flow = Suurballe::new(setting);
    let Some(root) = flow.run(Technique::Suurballe, |_| Some(Cost::ZERO))? else { return Ok(Outcome::default()) };
    let relaxed = root.routes.clone();
    let outcome = Outcome { attempts: vec![root], relaxations: 1, ..Outcome::default() };
    let Some(relaxed) = relaxed else { return Ok(outcome) };
    let Some(best) = first_pair(setting, plain, &relaxed)? else { return Ok(outcome) };
    let mut tree = Tree::new(setting, flow, budget, &relaxed, best);
    let lower_bound = Some(tree.search()?);
    Ok(Outcome { routes: Some(tree.best), lower_bound, relaxations: tree.relaxations, ..outcome })
}

/// Disjoint routes to start from, if there are any.
fn first_pair(
    setting: &Setting<'_, impl Space>,
    plain: &Plain<'_>,
    relaxed: &Routes,
) -> Result<Option<Routes>, Cancelled> {
    let problem = setting.problem;
    let mended = relaxed.mended(problem);
    if problem.kind == Kind::Edge || mended.as_ref().is_some_and(|mended| mended.cost() <= relaxed.cost()) {
        return Ok(mended);
    }
    let Some(blind) = jgl::ignoring_transitions(problem, plain)?.and_then(|attempt| attempt.routes) else {
        return Ok(None);
    };
    let mut pairs = vec![Some(blind), mended];
    if let Some(removal) = jgl::by_removal(setting)? {
        pairs.extend([removal.routes, frp::by_reversal(setting, removal.first)?.routes]);
    }
    Ok(pairs.into_iter().flatten().min_by_key(Routes::cost))
}

#[derive(Clone, Debug)]
struct Branch {
    rules: Rules,
    /// No disjoint routes that obey the rules cost less.
    bound: Cost,
}

/// The branches that wait: the lowest bound first, and of equals the newest.
#[derive(Default)]
struct Agenda {
    waiting: BTreeMap<(Cost, Reverse<usize>), Rules>,
    /// What came while `waiting` was full.
    urgent: Vec<Branch>,
    pushed: usize,
}

impl Agenda {
    fn push(&mut self, branch: Branch) {
        self.pushed += 1;
        if self.waiting.len() < MOST_WAITING {
            self.waiting.insert((branch.bound, Reverse(self.pushed)), branch.rules);
        } else {
            self.urgent.push(branch);
        }
    }

    fn pop(&mut self) -> Option<Branch> {
        self.urgent.pop().or_else(|| self.waiting.pop_first().map(|((bound, _), rules)| Branch { rules, bound }))
    }

    fn lowest_bound(&self) -> Cost {
        let first = self.waiting.keys().next().map_or(Cost::INFINITE, |&(bound, _)| bound);
        self.urgent.iter().map(|branch| branch.bound).fold(first, Cost::min)
    }
}

/// The cheapest routes under some rules.
struct Relaxation {
    usage: Usage,
    clashes: Vec<Clash>,
    bound: Cost,
}

enum Verdict {
    /// The branch holds nothing better than the best so far.
    Closed,
    Split(Clash),
    OutOfTime,
}

struct Tree<'a, S> {
    setting: &'a Setting<'a, S>,
    flow: Suurballe<'a, S>,
    budget: Budget<'a>,
    pace: Pace,
    rng: Rng,
    best: Routes,
    /// The bound on all pairs, as last worked out.
    floor: Cost,
    relaxations: usize,
}

impl<'a, S: Space> Tree<'a, S> {
    fn new(
        setting: &'a Setting<'a, S>,
        flow: Suurballe<'a, S>,
        budget: Budget<'a>,
        relaxed: &Routes,
        best: Routes,
    ) -> Self {
        let hops: usize = best.walks.iter().map(|walk| walk.edges.len()).sum();
        let total = best.cost().units();
        // This leaves a double 9 bits for sums that are larger than the total.
        let grain = (total.log2().floor() - 44.0).exp2().max(f64::MIN_POSITIVE);
        let pace = Pace { first_stride: total / hops as f64 * FIRST_STRIDE, grain };
        Self { setting, flow, budget, pace, rng: Rng::with_seed(0), best, floor: relaxed.cost(), relaxations: 1 }
    }

    /// Takes branches until none is left or time runs out, and gives the final bound.
    fn search(&mut self) -> Result<Cost, Cancelled> {
        if self.closes(self.floor) {
            return Ok(self.best.cost());
        }
        (self.budget.on_improvement)(&self.best, self.floor);
        self.dive(Rules::default())?;
        let mut agenda = Agenda::default();
        agenda.push(Branch { rules: Rules::default(), bound: self.floor });
        for taken in 0.. {
            let Some(mut branch) = agenda.pop() else { break };
            self.setting.problem.control.report("closing the gap", 0, 0)?;
            let verdict = self.tighten(&mut branch, if taken == 0 { ROOT_ROUNDS } else { BRANCH_ROUNDS })?;
            self.floor = self.rounded_up(branch.bound.min(agenda.lowest_bound()));
            match verdict {
                Verdict::Closed => {}
                Verdict::OutOfTime => return Ok(self.floor),
                Verdict::Split(clash) => {
                    if taken % DIVE_PERIOD == 0 {
                        self.dive(branch.rules.clone())?;
                    }
                    for side in 0..2 {
                        let mut child = branch.clone();
                        child.rules.take_side(self.setting, clash, side);
                        agenda.push(child);
                    }
                }
            }
        }
        Ok(self.best.cost())
    }

    /// Adjusts the branch's prices for some rounds, and leaves it with those of its best bound.
    fn tighten(&mut self, branch: &mut Branch, rounds: usize) -> Result<Verdict, Cancelled> {
        let (mut rules, mut highest) = (branch.rules.clone(), None);
        let mut tally: BTreeMap<Part, (usize, Clash)> = BTreeMap::new();
        for round in 0.. {
            if self.closes(branch.bound) {
                break;
            }
            if let Some(&(_, clash)) = tally.values().max_by_key(|(count, _)| count).filter(|_| round >= rounds) {
                return Ok(Verdict::Split(clash));
            }
            if self.budget.deadline.passed() {
                return Ok(Verdict::OutOfTime);
            }
            let Some(Relaxation { usage, clashes, bound }) = self.relax(&rules)? else { break };
            if highest < Some(bound) {
                (highest, branch.rules, branch.bound) = (Some(bound), rules.clone(), branch.bound.max(bound));
            }
            for &clash in &clashes {
                tally.entry(clash.part).or_insert((0, clash)).0 += round + 1;
            }
            if !clashes.is_empty() || round < rounds {
                rules.reprice(&usage, &clashes, self.pace);
            } else if !rules.waive_idle(&usage) {
                break;
            }
        }
        Ok(Verdict::Closed)
    }

    /// Looks for a better pair by settling all clashes at once, again and again.
    fn dive(&mut self, mut rules: Rules) -> Result<(), Cancelled> {
        while !self.budget.deadline.passed() {
            let Some(relaxation) = self.relax(&rules)? else { break };
            if relaxation.clashes.is_empty() || self.closes(relaxation.bound) {
                break;
            }
            for clash in relaxation.clashes {
                rules.take_side(self.setting, clash, usize::from(self.rng.bool()));
            }
        }
        Ok(())
    }

    /// Also keeps the routes, if they can be mended into the best so far.
    fn relax(&mut self, rules: &Rules) -> Result<Option<Relaxation>, Cancelled> {
        let (setting, kind) = (self.setting, self.setting.problem.kind);
        self.relaxations += 1;
        let attempt = self.flow.run(Technique::Suurballe, |step| rules.toll(setting, step))?;
        let Some(routes) = attempt.and_then(|attempt| attempt.routes) else { return Ok(None) };
        if let Some(better) = routes.mended(setting.problem).filter(|mended| mended.cost() < self.best.cost()) {
            self.best = better;
            (self.budget.on_improvement)(&self.best, self.floor.min(self.best.cost()));
        }
        let usage = Usage::new(&routes, kind);
        Ok(Some(Relaxation { bound: routes.cost() + rules.balance(&usage), clashes: routes.clashes(kind), usage }))
    }

    /// Whether a bound leaves no room for a better pair.
    fn closes(&self, bound: Cost) -> bool {
        // Costs that are not whole add up only to about 15 digits.
        let noise = if self.setting.problem.graph.has_whole_costs() { 0.0 } else { 1e-15 };
        self.rounded_up(bound).units() >= self.best.cost().units() * (1.0 - noise)
    }

    fn rounded_up(&self, bound: Cost) -> Cost {
        if self.setting.problem.graph.has_whole_costs() { Cost::from_units(bound.units().ceil()) } else { bound }
    }
}
