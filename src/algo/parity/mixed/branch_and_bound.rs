//! The cheapest simple path that meets a demand; or, when time runs out, the best found and a bound.
//!
//! Branch and bound on the copies of repeated nodes, cheapest branch first, in the manner of
//! conflict-based search (Sharon, Stern, Felner and Sturtevant, 2015). A branch takes O(m log n) time,
//! and there may be exponentially many.

use std::cmp::Reverse;
use std::time::Instant;

use fixedbitset::FixedBitSet;

use super::candidate::{Candidate, is_simple};
use super::copies::{Itinerary, Leg, MixedProblem, NodeCopy};
use super::leg_search::{LegRoute, LegSearch};
use super::log::{Ban, BranchId, BranchLog, Child, Event};
use super::open_branches::{Branch, OpenBranches};
use crate::algo::parity::demand::Demand;
use crate::base::clock::{Budget, Clock, Deadline, Halt, until_deadline};
use crate::base::control::Cancelled;
use crate::graph::{Cost, Graph, Hop, Walk};

/// The repeated nodes of a walk on which a split is tried before one is chosen.
const MOST_TRIALS: usize = 4;
/// What the difference between the two sides of a split adds to its score.
const DEARER_SIDE_SHARE: f64 = 1.0 / 6.0;
/// Once there is a path, one branch in this many tries for a better one by rerouting.
const REROUTE_EVERY: usize = 15;
const MOST_REROUTINGS: usize = 8;
/// Work is measured in sweeps: the steps of one search of the whole graph. After this many the
/// relaxation, which takes a few, adds little to the time.
const SWEEPS_BEFORE_RELAXING: u64 = 20;
/// What the first bounds and paths take. They are allowed this however short the time, up to `MOST_GRACE` steps.
const SWEEPS_OF_GRACE: u64 = 4;
const MOST_GRACE: u64 = 1_000_000;
/// What `any_path` may spend.
const SWEEPS_FOR_ANY_PATH: u64 = 50;
/// About a tenth of a second.
const STEPS_BETWEEN_REPORTS: u64 = 4_000_000;

#[derive(Clone, Debug)]
pub(crate) struct Outcome {
    pub(crate) walk: Option<Walk>,
    /// `None` once it is proved that `walk` is the cheapest, or that there is none.
    pub(crate) lower_bound: Option<Cost>,
}

/// `listener` hears of each better path, and now and then of a better bound.
pub(crate) fn cheapest_path(
    problem: MixedProblem<'_>,
    deadline: Deadline,
    log: &mut BranchLog,
    listener: &dyn Fn(&Outcome),
) -> Result<Outcome, Cancelled> {
    if let Demand::Length(parity) = problem.demand {
        // Most often the cheapest walk is a path, and a search from both ends finds it sooner.
        let walk: Option<Walk> = problem.trip.walk(parity)?;
        if walk.as_ref().is_none_or(|walk: &Walk| is_simple(walk, problem.trip.graph)) {
            return Ok(Outcome { walk, lower_bound: None });
        }
    }
    let clock: Clock<'_> = Clock::new(problem.trip.control, deadline);
    clock.grant_grace((SWEEPS_OF_GRACE * sweep(problem)).min(MOST_GRACE));
    let mut search: BranchAndBound<'_> = BranchAndBound::new(problem, &clock, log, listener);
    until_deadline(search.run(|_| true))?;
    Ok(search.outcome())
}

/// Some path that meets the demand, if a short search finds one.
pub(crate) fn any_path(problem: MixedProblem<'_>) -> Result<Option<Walk>, Cancelled> {
    const SMALLEST_SWEEP: u64 = 1000;
    let clock: Clock<'_> = Clock::new(problem.trip.control, Deadline::after(Instant::now(), f64::INFINITY));
    let budget: Budget = clock.budget(SWEEPS_FOR_ANY_PATH * sweep(problem).max(SMALLEST_SWEEP));
    let mut log: BranchLog = BranchLog::default();
    let mut search: BranchAndBound<'_> = BranchAndBound::new(problem, &clock, &mut log, &|_| {});
    until_deadline(search.run(|search: &BranchAndBound<'_>| search.best.is_none() && clock.within(budget)))?;
    Ok(search.best)
}

fn sweep(problem: MixedProblem<'_>) -> u64 {
    2 * problem.trip.network.all_neighbours().len() as u64
}

/// What all the branches of one itinerary share.
struct Root {
    itinerary: Itinerary,
    banned: FixedBitSet,
    /// Distances to the goals under those bans.
    estimates: Vec<Cost>,
    /// Whether it has had two branches open. Until then, each ban holds for the whole root.
    has_forked: bool,
}

/// The two copies of a repeated node, each with the cheapest walk without it, if one beats the best path.
type Split = [(NodeCopy, Option<Candidate>); 2];

struct BranchAndBound<'a> {
    problem: MixedProblem<'a>,
    clock: &'a Clock<'a>,
    log: &'a mut BranchLog,
    listener: &'a dyn Fn(&Outcome),
    legs: LegSearch<'a>,
    roots: Vec<Root>,
    open: OpenBranches,
    best: Option<Walk>,
    best_cost: Cost,
    /// The bound of the branch in hand, which is not among the open ones.
    in_hand: Cost,
    /// The bound from the relaxation.
    relaxed: Cost,
    /// Empty between uses.
    seen: FixedBitSet,
}

impl<'a> BranchAndBound<'a> {
    fn new(
        problem: MixedProblem<'a>,
        clock: &'a Clock<'a>,
        log: &'a mut BranchLog,
        listener: &'a dyn Fn(&Outcome),
    ) -> Self {
        Self {
            problem,
            clock,
            log,
            listener,
            legs: LegSearch::new(problem, clock),
            roots: Vec::new(),
            open: OpenBranches::default(),
            best: None,
            best_cost: Cost::INFINITE,
            in_hand: Cost::ZERO,
            relaxed: Cost::ZERO,
            seen: FixedBitSet::with_capacity(problem.copy_count()),
        }
    }

    fn lower_bound(&self) -> Cost {
        self.in_hand.min(self.open.lowest_bound()).max(self.relaxed)
    }

    fn outcome(&self) -> Outcome {
        let bound: Cost = self.lower_bound();
        Outcome { walk: self.best.clone(), lower_bound: (bound < self.best_cost).then_some(bound) }
    }

    fn run(&mut self, goes_on: impl Fn(&Self) -> bool) -> Result<(), Halt> {
        self.problem.itineraries().into_iter().try_for_each(|itinerary: Itinerary| self.add_root(itinerary))?;
        self.in_hand = Cost::INFINITE;
        let mut relax_after: Option<Budget> = Some(self.clock.budget(SWEEPS_BEFORE_RELAXING * sweep(self.problem)));
        let mut report_after: Budget = self.clock.budget(STEPS_BETWEEN_REPORTS);
        while goes_on(self) && self.lower_bound() < self.best_cost {
            if relax_after.take_if(|budget: &mut Budget| !self.clock.within(*budget)).is_some() {
                self.relax()?;
                continue;
            }
            if !self.clock.within(report_after) {
                report_after = self.clock.budget(STEPS_BETWEEN_REPORTS);
                (self.listener)(&self.outcome());
            }
            let Some(branch) = self.open.pop() else { break };
            self.in_hand = branch.bound.0;
            self.explore(branch)?;
            self.in_hand = Cost::INFINITE;
        }
        Ok(())
    }

    fn add_root(&mut self, itinerary: Itinerary) -> Result<(), Halt> {
        self.legs.banned.clear();
        for leg in &itinerary.legs {
            self.legs.banned.extend([leg.start.twin().index(), leg.goal.twin().index()]);
        }
        let estimates: Vec<Cost> = self.legs.distances_to_goals(&itinerary)?;
        let legs: Cost = itinerary.legs.iter().map(|leg: &Leg| estimates[leg.start.index()]).sum();
        let (bound, id): (Cost, BranchId) = (legs + self.crossing_cost(&itinerary), self.log.new_branch());
        let crossing: Option<Hop> = itinerary.crossing;
        self.log.keep(|| Event::Root { branch: id, crossing, bound: bound.is_finite().then_some(bound) });
        self.open.push(Branch { bound: Reverse(bound), id, root: self.roots.len(), bans: Vec::new() });
        self.roots.push(Root { itinerary, banned: self.legs.banned.clone(), estimates, has_forked: false });
        Ok(())
    }

    fn relax(&mut self) -> Result<(), Halt> {
        let graph: &Graph = self.problem.trip.graph;
        let walk: Option<Walk> = self.problem.ignoring_directions()?;
        self.relaxed = walk.as_ref().map_or(Cost::INFINITE, |walk: &Walk| walk.cost(graph));
        let lawful: Option<Walk> = walk.as_ref().and_then(|walk: &Walk| self.problem.made_lawful(walk));
        let better: Option<Walk> = lawful.filter(|walk: &Walk| walk.cost(graph) < self.best_cost);
        self.log.keep(|| Event::Relaxed { walk, lawful: better.clone() });
        if let Some(walk) = better {
            (self.best_cost, self.best, self.log.winner) = (walk.cost(graph), Some(walk), None);
            (self.listener)(&self.outcome());
        }
        Ok(())
    }

    /// Works on a branch for as long as only one side of each split can beat the best path.
    fn explore(&mut self, mut branch: Branch) -> Result<(), Halt> {
        self.legs.banned.clone_from(&self.roots[branch.root].banned);
        self.legs.banned.extend(branch.bans.iter().map(|copy: &NodeCopy| copy.index()));
        let mut current: Option<Candidate> = self.solve(branch.root, None)?;
        while let Some(candidate) = current.take().filter(|candidate: &Candidate| candidate.cost < self.best_cost) {
            self.in_hand = candidate.cost;
            let repeats: Vec<NodeCopy> = self.repeats(candidate.copies());
            if repeats.is_empty() {
                self.accept(&candidate, branch.id, false);
                break;
            }
            // The floods cost as much as many splits, and pay only where a failed search would be as slow.
            let is_early: bool = self.best.is_none() || !self.roots[branch.root].has_forked;
            if is_early && let Some(narrowed) = self.narrow(&mut branch, &candidate)? {
                current = narrowed;
                continue;
            }
            let split: Split = self.best_split(&candidate, &repeats)?;
            let ids: [BranchId; 2] = self.record_split(branch.id, &candidate, &split);
            let mut sides: Vec<(BranchId, NodeCopy, Candidate)> = Vec::new();
            for (id, (ban, side)) in ids.into_iter().zip(split) {
                let Some(side) = side else { continue };
                if self.repeats(side.copies()).is_empty() {
                    self.accept(&side, id, false);
                } else {
                    sides.push((id, ban, side));
                }
            }
            if !sides.is_empty() && (is_early || branch.id.0.is_multiple_of(REROUTE_EVERY)) {
                self.reroute(&candidate, branch.id)?;
            }
            sides.retain(|(_, _, side): &(BranchId, NodeCopy, Candidate)| side.cost < self.best_cost);
            if sides.len() == 2 {
                self.fork(&mut branch)?;
                for (id, ban, side) in sides {
                    let bans: Vec<NodeCopy> = [&branch.bans[..], &[ban]].concat();
                    self.open.push(Branch { bound: Reverse(side.cost), id, root: branch.root, bans });
                }
            } else if let Some((id, ban, side)) = sides.pop() {
                self.legs.banned.insert(ban.index());
                branch.bans.push(ban);
                (branch.id, current) = (id, Some(side));
            }
        }
        Ok(())
    }

    /// At a root's first fork, its bans so far become the root's own, and sharpen its estimates.
    fn fork(&mut self, branch: &mut Branch) -> Result<(), Halt> {
        let root: &mut Root = &mut self.roots[branch.root];
        if !std::mem::replace(&mut root.has_forked, true) && !branch.bans.is_empty() {
            branch.bans.clear();
            root.banned.clone_from(&self.legs.banned);
            root.estimates = self.legs.distances_to_goals(&root.itinerary)?;
        }
        Ok(())
    }

    /// Bans the twin of each copy that every walk needs. If that rules out the candidate, it gives the next.
    fn narrow(&mut self, branch: &mut Branch, candidate: &Candidate) -> Result<Option<Option<Candidate>>, Halt> {
        let mut bans: Vec<NodeCopy> = Vec::new();
        for route in &candidate.routes {
            bans.extend(self.legs.unavoidable(route)?.into_iter().map(NodeCopy::twin));
        }
        bans.retain(|ban: &NodeCopy| !self.legs.banned.put(ban.index()));
        branch.bans.extend(&bans);
        let Some(broken) = candidate.copies().find(|copy: &NodeCopy| self.legs.banned.contains(copy.index())) else {
            return Ok(None);
        };
        let next: Option<Candidate> = self.solve(branch.root, Some(candidate))?;
        let (problem, itinerary): (MixedProblem<'_>, &Itinerary) = (self.problem, &self.roots[branch.root].itinerary);
        self.log.keep(|| {
            bans.sort_by_key(|&ban: &NodeCopy| ban != broken);
            Event::Narrowed {
                branch: branch.id,
                walk: candidate.walk(problem, itinerary),
                bans: bans.iter().map(|&ban: &NodeCopy| Ban::of(problem, ban)).collect(),
                bound: next.as_ref().map(|next: &Candidate| next.cost),
            }
        });
        Ok(Some(next))
    }

    /// Tries a few repeated nodes, spread along the walk, and chooses the one whose sides cost most.
    fn best_split(&mut self, candidate: &Candidate, repeats: &[NodeCopy]) -> Result<Split, Halt> {
        let trials: usize = repeats.len().min(MOST_TRIALS);
        let mut best: Option<(Cost, Split)> = None;
        for trial in 0..trials {
            let second: NodeCopy = repeats[trial * (repeats.len() - 1) / (trials - 1).max(1)];
            let mut split: Split = [(second.twin(), None), (second, None)];
            for (ban, side) in &mut split {
                self.legs.banned.insert(ban.index());
                *side = self.solve(candidate.root, Some(candidate))?;
                self.legs.banned.remove(ban.index());
            }
            let [(_, Some(one)), (_, Some(other))] = &split else { return Ok(split) };
            // The cheaper side decides how far the bound rises; the dearer one counts for a little.
            let (low, high): (Cost, Cost) = (one.cost.min(other.cost), one.cost.max(other.cost));
            let score: Cost = low + Cost::from_units((high - low).units() * DEARER_SIDE_SHARE);
            if best.as_ref().is_none_or(|(best, _): &(Cost, Split)| score > *best) {
                best = Some((score, split));
            }
        }
        Ok(best.expect("a rejected walk repeats a node").1)
    }

    fn record_split(&mut self, branch: BranchId, candidate: &Candidate, split: &Split) -> [BranchId; 2] {
        let ids: [BranchId; 2] = [self.log.new_branch(), self.log.new_branch()];
        let (problem, itinerary): (MixedProblem<'_>, &Itinerary) =
            (self.problem, &self.roots[candidate.root].itinerary);
        let child = |side: usize| Child {
            id: ids[side],
            ban: Ban::of(problem, split[side].0),
            bound: split[side].1.as_ref().map(|side: &Candidate| side.cost),
        };
        self.log.keep(|| Event::Split {
            branch,
            walk: candidate.walk(problem, itinerary),
            children: [0, 1].map(child),
        });
        ids
    }

    /// Looks for a path near a rejected walk: keeps the walk up to its first repeat, and reroutes the
    /// rest round that. Then the same from the other end.
    fn reroute(&mut self, candidate: &Candidate, branch: BranchId) -> Result<(), Halt> {
        let banned: FixedBitSet = self.legs.banned.clone();
        for keeps_start in [true, false] {
            let mut current: Candidate = candidate.clone();
            for _ in 0..MOST_REROUTINGS {
                let mut copies: Vec<NodeCopy> = current.copies().collect();
                if !keeps_start {
                    copies.reverse();
                }
                let Some(&repeat) = self.repeats(copies.iter().copied()).first() else {
                    self.accept(&current, branch, true);
                    break;
                };
                let kept = copies.into_iter().take_while(|&copy: &NodeCopy| copy != repeat);
                self.legs.banned.extend(kept.map(|copy: NodeCopy| copy.twin().index()));
                let Some(next) = self.solve(current.root, Some(&current))? else { break };
                current = next;
            }
            self.legs.banned.clone_from(&banned);
        }
        Ok(())
    }

    /// The cheapest walk under the bans in force, if it beats the best path. It keeps those legs of
    /// `earlier`, which had fewer bans, that are still allowed.
    fn solve(&mut self, root: usize, earlier: Option<&Candidate>) -> Result<Option<Candidate>, Halt> {
        let Root { itinerary, estimates, .. } = &self.roots[root];
        let crossing: Cost = self.crossing_cost(itinerary);
        let mut routes: Vec<LegRoute> = Vec::with_capacity(itinerary.legs.len());
        for (index, &leg) in itinerary.legs.iter().enumerate() {
            let is_allowed =
                |route: &&LegRoute| !route.copies.iter().any(|copy: &NodeCopy| self.legs.banned.contains(copy.index()));
            if let Some(route) = earlier.map(|earlier: &Candidate| &earlier.routes[index]).filter(is_allowed) {
                routes.push(route.clone());
                continue;
            }
            let least_of =
                |other: usize| match routes.get(other).or(earlier.map(|earlier: &Candidate| &earlier.routes[other])) {
                    Some(route) => route.cost,
                    None => estimates[itinerary.legs[other].start.index()],
                };
            let others: Cost = (0..itinerary.legs.len()).filter(|&other: &usize| other != index).map(least_of).sum();
            if !others.is_finite() {
                return Ok(None);
            }
            let Some(route) = self.legs.cheapest(leg, estimates, self.best_cost - crossing - others)? else {
                return Ok(None);
            };
            routes.push(route);
        }
        let cost: Cost = crossing + routes.iter().map(|route: &LegRoute| route.cost).sum();
        Ok((cost < self.best_cost).then_some(Candidate { root, routes, cost }))
    }

    /// The second visit to each node that is visited twice, in order.
    fn repeats(&mut self, copies: impl Iterator<Item = NodeCopy> + Clone) -> Vec<NodeCopy> {
        let repeats: Vec<NodeCopy> =
            copies.clone().filter(|copy: &NodeCopy| self.seen.put(copy.vertex().index())).collect();
        copies.for_each(|copy: NodeCopy| self.seen.remove(copy.vertex().index()));
        repeats
    }

    /// Takes a walk that repeats no node as the best path, if it is.
    fn accept(&mut self, candidate: &Candidate, branch: BranchId, is_rerouted: bool) {
        if candidate.cost < self.best_cost {
            let walk: Walk = candidate.walk(self.problem, &self.roots[candidate.root].itinerary);
            self.log.keep(|| Event::Found { branch, walk: walk.clone(), is_rerouted });
            (self.best_cost, self.best, self.log.winner) = (candidate.cost, Some(walk), Some(branch));
            (self.listener)(&self.outcome());
        }
    }

    fn crossing_cost(&self, itinerary: &Itinerary) -> Cost {
        itinerary.crossing.map_or(Cost::ZERO, |hop: Hop| self.problem.trip.graph.cost(hop.edge))
    }
}
