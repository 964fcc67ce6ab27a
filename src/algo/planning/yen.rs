//! The K cheapest simple paths.
//!
//! J. Y. Yen, "Finding the K shortest loopless paths in a network" (1971), with Lawler's partition
//! (1972): the paths that are left fall into classes, each with a fixed start and some edges that may
//! not come next. A class is searched only when its lower bound is the lowest, by A* towards the
//! target. That takes O(K n) searches at worst, and usually a few for each path.
//!
//! With transitions, a class's cheapest walk may pass a node twice. It is then split like a path but
//! not returned, and the time can be exponential.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use fixedbitset::FixedBitSet;

use crate::algo::shortest::Trip;
use crate::algo::states::{Estimate, Layered, Move, Plain, Space, State, SteeredSearch, edges_of};
use crate::base::clock::Deadline;
use crate::base::control::Cancelled;
use crate::graph::{Cost, Direction, EdgeId, Walk};

/// With this many classes a search with transitions gives up as if time had run out, since each
/// holds memory until the end.
const MOST_CLASSES: usize = 5_000_000;

#[derive(Debug, Default)]
pub(crate) struct Ranking {
    /// The cheapest of all, in order.
    pub(crate) routes: Vec<(Walk, Cost)>,
    /// When time ran out: no further path costs less.
    pub(crate) lower_bound: Option<Cost>,
}

/// The paths that begin as `moves[..fixed]`, and do not go on by any of `barred`.
struct Class {
    /// Once the class is searched, its cheapest walk. Until then, the walk that it branches from.
    moves: Rc<[Move]>,
    fixed: usize,
    barred: Vec<EdgeId>,
    is_searched: bool,
}

/// Up to `count` paths. With `deadline`, transitions count, and the search ends then.
pub(crate) fn cheapest_paths(trip: &Trip<'_>, count: usize, deadline: Option<Deadline>) -> Result<Ranking, Cancelled> {
    if trip.source == trip.target {
        let empty: Walk = Walk::along(trip.graph, trip.source, Vec::new());
        return Ok(Ranking { routes: vec![(empty, Cost::ZERO)], lower_bound: None });
    }
    match deadline.map(|_| Layered::new(trip)).transpose()?.flatten() {
        Some(layered) => rank(trip, &layered, count, deadline),
        None => rank(trip, &Plain::new(trip), count, None),
    }
}

fn rank<S: Space>(trip: &Trip<'_>, space: &S, count: usize, deadline: Option<Deadline>) -> Result<Ranking, Cancelled> {
    let ranking: Option<Ranking> = Estimate::with(trip, space, |estimate: Estimate<'_>| {
        let search: SteeredSearch<'_, S> = SteeredSearch::new(space, estimate, trip.control);
        let passed: FixedBitSet = FixedBitSet::with_capacity(trip.graph.node_count());
        Yen { trip, space, estimate, search, passed, classes: Vec::new(), queue: BinaryHeap::new() }
            .run(count, deadline)
    })?;
    Ok(ranking.unwrap_or_default())
}

struct Yen<'a, S> {
    trip: &'a Trip<'a>,
    space: &'a S,
    estimate: Estimate<'a>,
    search: SteeredSearch<'a, S>,
    /// The nodes on the fixed start in hand.
    passed: FixedBitSet,
    classes: Vec<Option<Class>>,
    /// By bound. Of equals a searched class comes first, and then the newest.
    queue: BinaryHeap<(Reverse<Cost>, bool, usize)>,
}

impl<S: Space> Yen<'_, S> {
    fn run(&mut self, count: usize, deadline: Option<Deadline>) -> Result<Ranking, Cancelled> {
        let mut ranking: Ranking = Ranking::default();
        self.push(Cost::ZERO, Class { moves: Rc::new([]), fixed: 0, barred: Vec::new(), is_searched: false });
        let mut has_looped: bool = false;
        while ranking.routes.len() < count
            && let Some((Reverse(bound), _, index)) = self.queue.pop()
            && let Some(class) = self.classes[index].take()
        {
            self.trip.control.report("finding further routes", ranking.routes.len(), count)?;
            // Until a walk has looped, the work is that of the plain problem, which needs no limit.
            if has_looped && (deadline.is_some_and(Deadline::passed) || index > MOST_CLASSES) {
                ranking.lower_bound = Some(bound);
                break;
            }
            if !class.is_searched {
                self.search_class(class)?;
            } else if self.split(&class) {
                ranking.routes.push((Walk::along(self.trip.graph, self.trip.source, edges_of(&class.moves)), bound));
            } else {
                has_looped = true;
            }
        }
        // Rounding in the bounds can swap paths whose costs differ in the last digit.
        ranking.routes.sort_by_key(|&(_, cost)| cost);
        Ok(ranking)
    }

    fn push(&mut self, bound: Cost, class: Class) {
        self.queue.push((Reverse(bound), class.is_searched, self.classes.len()));
        self.classes.push(Some(class));
    }

    fn mark(&mut self, moves: &[Move], is_passed: bool) {
        self.passed.set(self.trip.source.index(), is_passed);
        moves.iter().for_each(|step: &Move| self.passed.set(self.space.node(step.to).index(), is_passed));
    }

    fn search_class(&mut self, class: Class) -> Result<(), Cancelled> {
        let start: &[Move] = &class.moves[..class.fixed];
        let spur: State = start.last().map_or(self.space.source(), |step: &Move| step.to);
        self.mark(start, true);
        let (space, passed): (&S, &FixedBitSet) = (self.space, &self.passed);
        let rest: Option<Vec<Move>> = self.search.cheapest(spur, |from: State, step: Move| {
            let is_barred = |edge: EdgeId| {
                passed.contains(space.node(step.to).index())
                    || (class.barred.contains(&edge) && space.node(from) == space.node(spur))
            };
            (!step.edge.is_some_and(is_barred)).then_some(Cost::ZERO)
        })?;
        self.mark(start, false);
        if let Some(rest) = rest {
            let moves: Rc<[Move]> = start.iter().copied().chain(rest).collect();
            self.push(moves.iter().map(|step: &Move| step.cost).sum(), Class { moves, is_searched: true, ..class });
        }
        Ok(())
    }

    /// Queues the rest of a searched class as one class for each place at which a path can part from
    /// its walk. Tells whether that walk is a path.
    fn split(&mut self, class: &Class) -> bool {
        let moves: &[Move] = &class.moves;
        let total: Cost = moves.iter().map(|step: &Move| step.cost).sum();
        self.mark(&moves[..class.fixed], true);
        // The start that is fixed so far, which always ends with an edge, and its cost.
        let mut fixed: usize = class.fixed;
        let mut cost: Cost = moves[..fixed].iter().map(|step: &Move| step.cost).sum();
        let (mut barred, mut is_path): (Vec<EdgeId>, bool) = (class.barred.clone(), true);
        for (index, step) in moves.iter().enumerate().skip(class.fixed) {
            let Some(edge) = step.edge else { continue };
            barred.push(edge);
            let spur: State = moves[..fixed].last().map_or(self.space.source(), |step: &Move| step.to);
            let onward: Cost = self.least_onward(spur, &barred);
            let barred: Vec<EdgeId> = std::mem::take(&mut barred);
            if onward.is_finite() {
                self.push(
                    total.max(cost + onward),
                    Class { moves: class.moves.clone(), fixed, barred, is_searched: false },
                );
            }
            if self.passed.put(self.space.node(step.to).index()) {
                // No path begins with a loop, so the later places hold none.
                is_path = false;
                break;
            }
            cost += moves[fixed..=index].iter().map(|step: &Move| step.cost).sum();
            fixed = index + 1;
        }
        self.mark(moves, false);
        is_path
    }

    /// A lower bound on the way to the target that leaves the state's node by an edge that is not barred.
    fn least_onward(&self, state: State, barred: &[EdgeId]) -> Cost {
        let mut least: Cost = Cost::INFINITE;
        let mut leave = |paid: Cost, step: Move| {
            if step.edge.is_some_and(|edge| !barred.contains(&edge))
                && !self.passed.contains(self.space.node(step.to).index())
            {
                least = least.min(paid + step.cost + self.estimate.of(step.to));
            }
        };
        self.space.moves(state, Direction::Forward, |step: Move| match step.edge {
            Some(_) => leave(Cost::ZERO, step),
            None => self.space.moves(step.to, Direction::Forward, |next: Move| leave(step.cost, next)),
        });
        least
    }
}
