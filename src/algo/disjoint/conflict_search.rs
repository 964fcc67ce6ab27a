//! Branch and bound for routes that must be told apart, as shared risks demand: one route may use
//! several edges of a risk, but two routes may not, and no flow can say that.
//!
//! It is conflict-based search (Sharon, Stern, Felner and Sturtevant, 2015). Each route is a
//! cheapest path under bans of its own. Where routes meet on an element, one branch for each route
//! gives the element to that route, and one more may let them share it. The paths pay the prices of
//! a minimum-cost flow, which lifts every bound to the flow's cost at least.
//!
//! It returns the best routes found in time and a bound. The time is exponential at worst.

use std::rc::Rc;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::agenda::{Agenda, leaves_no_room};
use super::min_cost_flow::Price;
use super::outcome::TimeLimit;
use super::problem::{Instance, Problem};
use super::routes::{Routes, elements_of, repeated, repetition};
use crate::algo::elements::{Element, Risks};
use crate::algo::shortest::Trip;
use crate::algo::states::{Move, Space, State, SteeredSearch, edges_of};
use crate::base::control::Cancelled;
use crate::graph::{Cost, EdgeId, Hop, Walk};

/// How many conflicts are tried out before a branch is split on the one that raises its bound
/// most. Each try takes a search for each route, and on long routes there may be hundreds.
const MOST_CONFLICTS_TRIED: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    CheapestDisjoint,
    /// To learn whether there are any.
    AnyDisjoint,
    /// The fewest common elements, and then the least cost.
    LeastShared,
}

/// How good some routes are, or can be at best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Score {
    pub(super) common: usize,
    pub(super) cost: Cost,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Ban {
    Element(Element),
    Hop(Hop),
}

/// By state and edge, as in [`Price`].
type Prices = FxHashMap<(State, Option<EdgeId>), Price>;

/// A cheapest path under some bans and prices.
struct PricedPath {
    walk: Walk,
    /// With the prices.
    cost: Cost,
    elements: Vec<Element>,
    /// The prices that it pays.
    paid: Vec<(State, Option<EdgeId>)>,
}

/// One route of a branch.
#[derive(Clone)]
struct Slot {
    bans: Vec<Ban>,
    path: Rc<PricedPath>,
}

/// The answers in which each route obeys its bans, and all that is `shared` counts as common.
#[derive(Clone)]
struct Branch {
    slots: Vec<Slot>,
    /// Sorted.
    shared: Vec<Element>,
    prices: Rc<Prices>,
}

impl Branch {
    /// Routes that share no more than this branch does pay each price at most once.
    fn bound(&self) -> Score {
        let paid: Cost = self.slots.iter().map(|slot: &Slot| slot.path.cost).sum();
        let once: Cost = self.prices.values().map(|price: &Price| price.amount).sum();
        Score { common: self.shared.len(), cost: paid - once }
    }

    fn is_symmetric(&self) -> bool {
        self.slots.iter().all(|slot: &Slot| slot.bans == self.slots[0].bans)
    }

    /// Some of the elements that its routes have in common but may not. Risks come first, since
    /// banning one bans many edges, and the rest are spread evenly.
    fn conflicts(&self) -> Vec<Element> {
        let mut common: Vec<Element> = repeated(self.slots.iter().flat_map(|slot| slot.path.elements.iter().copied()));
        common.retain(|element: &Element| self.shared.binary_search(element).is_err());
        let risks: Vec<Element> =
            common.split_off(common.partition_point(|element| !matches!(element, Element::Risk(_))));
        let spacing: usize = common.len().div_ceil(MOST_CONFLICTS_TRIED).max(1);
        risks.into_iter().chain(common.into_iter().step_by(spacing)).take(MOST_CONFLICTS_TRIED).collect()
    }
}

pub(super) struct ConflictSearch<'a, S> {
    problem: Problem<'a>,
    space: &'a S,
    risks: &'a Risks,
    goal: Goal,
    limit: TimeLimit<'a>,
    search: SteeredSearch<'a, S>,
    /// The edges that the search in hand may not take.
    barred: FixedBitSet,
    pub(super) best: Option<(Score, Routes)>,
    /// No routes cost less, among those with the fewest common elements.
    pub(super) lower_bound: Cost,
    /// The risks that a branch was split on.
    pub(super) contested: Vec<Element>,
    pub(super) branch_count: usize,
}

impl<'a, S: Space> ConflictSearch<'a, S> {
    pub(super) fn new(instance: &'a Instance<'a, S>, risks: &'a Risks, goal: Goal, limit: TimeLimit<'a>) -> Self {
        let Instance { problem, space, estimate } = *instance;
        Self {
            problem,
            space,
            risks,
            goal,
            limit,
            search: SteeredSearch::new(space, estimate, problem.trip.control),
            barred: FixedBitSet::with_capacity(problem.trip.graph.edge_count()),
            best: None,
            lower_bound: Cost::ZERO,
            contested: Vec::new(),
            branch_count: 0,
        }
    }

    /// Keeps the routes if they meet the goal, once their loops are gone, and beat the best so far.
    pub(super) fn offer(&mut self, routes: &Routes) {
        for routes in [routes, &routes.shortened(self.problem)] {
            let common: usize = routes.common(self.problem.disjointness, self.risks).len();
            let score: Score = Score { common, cost: routes.cost() };
            if (common == 0 || self.goal == Goal::LeastShared)
                && self.best.as_ref().is_none_or(|(best, _)| score < *best)
                && routes.walks.iter().all(|walk: &Walk| repetition(walk, self.problem.disjointness).is_none())
            {
                (self.limit.on_improvement)(routes, self.lower_bound.min(score.cost));
                self.best = Some((score, routes.clone()));
            }
        }
    }

    /// Whether a bound leaves no room for better routes.
    pub(super) fn closes(&self, bound: Score) -> bool {
        self.best.as_ref().is_some_and(|(best, _)| {
            self.goal == Goal::AnyDisjoint
                || bound.common > best.common
                || (bound.common == best.common && leaves_no_room(self.problem.trip.graph, bound.cost, best.cost))
        })
    }

    /// The cheapest path, if the element's failure leaves one.
    pub(super) fn avoiding(&mut self, failed: Option<Element>) -> Result<Option<Walk>, Cancelled> {
        let slot: Option<Slot> = self.route(failed.into_iter().map(Ban::Element).collect(), &Prices::default())?;
        Ok(slot.map(|slot: Slot| slot.path.walk.clone()))
    }

    /// Searches all answers that share at least `shared`, which have the given bound. `None` when
    /// it has seen them all, and else the bound on what is left.
    pub(super) fn run(
        &mut self,
        shared: Vec<Element>,
        prices: &[Price],
        bound: Score,
    ) -> Result<Option<Score>, Cancelled> {
        let prices: Prices = prices.iter().map(|&price: &Price| ((price.state, price.edge), price)).collect();
        let Some(slot) = self.route(Vec::new(), &prices)? else { return Ok(None) };
        let mut agenda: Agenda<Score, Branch> = Agenda::default();
        agenda.push(bound, Branch { slots: vec![slot; self.problem.route_count], shared, prices: Rc::new(prices) });
        while let Some((bound, branch)) = agenda.pop() {
            self.problem.trip.control.report("closing the gap", 0, 0)?;
            if !self.closes(bound) {
                self.complete(&branch)?;
            }
            if self.closes(bound) {
                continue;
            }
            let lowest: Score = agenda.lowest_bound(bound);
            if self.goal != Goal::LeastShared {
                self.lower_bound = lowest.cost;
            }
            if self.limit.deadline.passed() {
                return Ok(Some(lowest));
            }
            self.branch_count += 1;
            for child in self.split(&branch)? {
                // A child that shares more may cost less than its parent could, and ranks after it anyway.
                let bound: Score = child.bound().max(bound);
                if !self.closes(bound) {
                    agenda.push(bound, child);
                }
            }
        }
        Ok(None)
    }

    /// The branches that together hold every better answer of this one.
    fn split(&mut self, branch: &Branch) -> Result<Vec<Branch>, Cancelled> {
        let mut strongest: Option<(Cost, Element, Vec<Branch>)> = None;
        for conflict in branch.conflicts() {
            let children: Vec<Branch> = self.by_owner(branch, conflict)?;
            let weakest: Cost =
                children.iter().map(|child: &Branch| child.bound().cost).min().unwrap_or(Cost::INFINITE);
            // A split with a single child costs the search nothing.
            let strength: Cost = if children.len() <= 1 && !branch.is_symmetric() { Cost::INFINITE } else { weakest };
            if strongest.as_ref().is_none_or(|(known, ..)| strength > *known) {
                strongest = Some((strength, conflict, children));
            }
            if !strength.is_finite() {
                break;
            }
        }
        if let Some((_, conflict, mut children)) = strongest {
            if matches!(conflict, Element::Risk(_)) && !self.contested.contains(&conflict) {
                self.contested.push(conflict);
            }
            if self.goal == Goal::LeastShared
                && !self.closes(Score { common: branch.shared.len() + 1, cost: Cost::ZERO })
            {
                let mut sharing: Branch = branch.clone();
                sharing.shared.insert(branch.shared.partition_point(|&element| element < conflict), conflict);
                children.extend(self.repriced(sharing, |price: &Price| price.element != conflict)?);
            }
            return Ok(children);
        }
        for (index, slot) in branch.slots.iter().enumerate() {
            // Only transitions make a loop worth taking. A route without one leaves out one of its two hops.
            if let Some(hops) = repetition(&slot.path.walk, self.problem.disjointness) {
                let [first, second] = hops.map(|hop: Hop| self.with_ban(branch, Ban::Hop(hop), |slot| slot == index));
                return Ok(first?.into_iter().chain(second?).collect());
            }
        }
        self.offer(&Routes::along(self.problem, branch.slots.iter().map(|slot| slot.path.walk.edges.clone())));
        // Routes without a conflict are the branch's best only if they pay every price.
        let is_paid =
            |price: &Price| branch.slots.iter().any(|slot| slot.path.paid.contains(&(price.state, price.edge)));
        if branch.prices.values().all(is_paid) {
            return Ok(Vec::new());
        }
        Ok(Vec::from_iter(self.repriced(branch.clone(), is_paid)?))
    }

    /// One branch for each route that may keep the element. Routes with the same bans are alike, so one stands for all.
    fn by_owner(&mut self, branch: &Branch, element: Element) -> Result<Vec<Branch>, Cancelled> {
        let mut children: Vec<Branch> = Vec::new();
        for (owner, slot) in branch.slots.iter().enumerate() {
            let is_new: bool = branch.slots[..owner].iter().all(|earlier: &Slot| earlier.bans != slot.bans);
            if is_new && !slot.bans.contains(&Ban::Element(element)) {
                children.extend(self.with_ban(branch, Ban::Element(element), |slot: usize| slot != owner)?);
            }
        }
        Ok(children)
    }

    /// `None` when a route that `is_banned` has no path left.
    fn with_ban(
        &mut self,
        branch: &Branch,
        ban: Ban,
        is_banned: impl Fn(usize) -> bool,
    ) -> Result<Option<Branch>, Cancelled> {
        let mut child: Branch = branch.clone();
        for (_, slot) in child.slots.iter_mut().enumerate().filter(|&(index, _)| is_banned(index)) {
            slot.bans.push(ban);
            if !matches!(ban, Ban::Element(element) if slot.path.elements.binary_search(&element).is_err()) {
                let Some(rerouted) = self.route(std::mem::take(&mut slot.bans), &branch.prices)? else {
                    return Ok(None);
                };
                *slot = rerouted;
            }
        }
        Ok(Some(child))
    }

    fn repriced(&mut self, mut branch: Branch, keeps: impl Fn(&Price) -> bool) -> Result<Option<Branch>, Cancelled> {
        if !branch.prices.values().all(&keeps) {
            Rc::make_mut(&mut branch.prices).retain(|_, price: &mut Price| keeps(price));
            for slot in &mut branch.slots {
                let Some(rerouted) = self.route(std::mem::take(&mut slot.bans), &branch.prices)? else {
                    return Ok(None);
                };
                *slot = rerouted;
            }
        }
        Ok(Some(branch))
    }

    /// Looks for better routes by keeping one of the branch's, and finding each further one in what is left.
    fn complete(&mut self, branch: &Branch) -> Result<(), Cancelled> {
        let mut paths: Vec<Rc<PricedPath>> = vec![branch.slots[self.branch_count % branch.slots.len()].path.clone()];
        while paths.len() < self.problem.route_count {
            let taken = paths
                .iter()
                .flat_map(|path| &path.elements)
                .filter(|taken| branch.shared.binary_search(taken).is_err());
            let Some(next) = self.route(taken.copied().map(Ban::Element).collect(), &Prices::default())? else {
                return Ok(());
            };
            paths.push(next.path);
        }
        self.offer(&Routes::along(self.problem, paths.iter().map(|path| path.walk.edges.clone())));
        Ok(())
    }

    fn route(&mut self, bans: Vec<Ban>, prices: &Prices) -> Result<Option<Slot>, Cancelled> {
        let Trip { graph, source, .. } = *self.problem.trip;
        let (mut edges, mut hops): (Vec<EdgeId>, Vec<Hop>) = (Vec::new(), Vec::new());
        for &ban in &bans {
            match ban {
                Ban::Element(element) => edges.extend(element.edges(graph, self.risks)),
                Ban::Hop(hop) => hops.push(hop),
            }
        }
        edges.iter().for_each(|edge: &EdgeId| self.barred.insert(edge.index()));
        let (barred, space): (&FixedBitSet, &S) = (&self.barred, self.space);
        let keys = |step: Move| {
            [Some((step.to, None)), step.edge.map(|edge: EdgeId| (step.to, Some(edge)))].into_iter().flatten()
        };
        let moves: Option<Vec<Move>> = self.search.cheapest(space.source(), |_, step: Move| {
            let is_banned = |edge: EdgeId| {
                barred.contains(edge.index())
                    || hops.iter().any(|hop| hop.edge == edge && hop.to == space.node(step.to))
            };
            (!step.edge.is_some_and(is_banned))
                .then(|| keys(step).filter_map(|key| Some(prices.get(&key)?.amount)).sum())
        })?;
        edges.iter().for_each(|edge: &EdgeId| self.barred.remove(edge.index()));
        Ok(moves.map(|moves: Vec<Move>| {
            let walk: Walk = Walk::along(graph, source, edges_of(&moves));
            let elements: Vec<Element> = elements_of(&walk, self.problem.disjointness, self.risks);
            let cost: Cost = moves.iter().map(|step: &Move| step.cost).sum();
            let paid = moves.iter().copied().flat_map(keys).filter(|key| prices.contains_key(key));
            Slot { bans, path: Rc::new(PricedPath { walk, cost, elements, paid: paid.collect() }) }
        }))
    }
}
