//! The searches for one leg among the copies that are not banned.
//!
//! The cheapest way comes from A*, in O(m log n) time, and the copies that every way must pass from
//! one flood along it, in O(n + m) time.

use fixedbitset::FixedBitSet;

use super::copies::{Itinerary, Leg, MixedProblem, NodeCopy};
use crate::algo::search::dijkstra::Dijkstra;
use crate::base::clock::{Clock, Halt};
use crate::base::flood::Flood;
use crate::graph::{Cost, Direction, EdgeId, NodeId};

/// The steps of the clock that one copy counts for: about its edges in a street network.
const STEPS_PER_COPY: usize = 3;

/// A way along one leg. It repeats no copy, but may hold both copies of a node.
#[derive(Clone, Debug)]
pub(super) struct LegRoute {
    pub(super) cost: Cost,
    pub(super) copies: Vec<NodeCopy>,
    pub(super) edges: Vec<EdgeId>,
}

pub(super) struct LegSearch<'a> {
    problem: MixedProblem<'a>,
    clock: &'a Clock<'a>,
    pub(super) banned: FixedBitSet,
    dijkstra: Dijkstra<NodeCopy, EdgeId>,
    flood: Flood<NodeCopy>,
    /// While `unavoidable` runs, each copy's place on the route; otherwise, and off the route, 0.
    places: Vec<u32>,
}

impl<'a> LegSearch<'a> {
    pub(super) fn new(problem: MixedProblem<'a>, clock: &'a Clock<'a>) -> Self {
        let count: usize = problem.copy_count();
        Self {
            problem,
            clock,
            banned: FixedBitSet::with_capacity(count),
            dijkstra: Dijkstra::new(count),
            flood: Flood::new(count),
            places: vec![0; count],
        }
    }

    /// Every copy's distance to the goal of its leg. More bans only lengthen these, so they stay
    /// good estimates for A*.
    pub(super) fn distances_to_goals(&mut self, itinerary: &Itinerary) -> Result<Vec<Cost>, Halt> {
        self.dijkstra.reset(self.problem.copy_count());
        for leg in itinerary.legs.iter().filter(|leg: &&Leg| !self.banned.contains(leg.goal.index())) {
            self.dijkstra.add_source(leg.goal);
        }
        let mut distances: Vec<Cost> = vec![Cost::INFINITE; self.problem.copy_count()];
        while let Some((copy, distance)) = self.dijkstra.settle() {
            self.clock.spend(STEPS_PER_COPY)?;
            distances[copy.index()] = distance;
            for (next, weight, edge) in self.problem.neighbours(Direction::Backward, copy) {
                if !self.banned.contains(next.index()) {
                    self.dijkstra.relax(next, distance + weight, edge);
                }
            }
        }
        Ok(distances)
    }

    /// The cheapest way along a leg, if one costs less than `limit`.
    pub(super) fn cheapest(&mut self, leg: Leg, estimates: &[Cost], limit: Cost) -> Result<Option<LegRoute>, Halt> {
        self.dijkstra.reset(self.problem.copy_count());
        if self.banned.contains(leg.start.index()) || estimates[leg.start.index()] >= limit {
            return Ok(None);
        }
        self.dijkstra.relax_towards(leg.start, Cost::ZERO, estimates[leg.start.index()], EdgeId::default());
        while let Some((copy, distance)) = self.dijkstra.settle() {
            self.clock.spend(STEPS_PER_COPY)?;
            if copy == leg.goal {
                return Ok(Some(self.trace(leg)));
            }
            for (next, weight, edge) in self.problem.neighbours(Direction::Forward, copy) {
                let estimate: Cost = estimates[next.index()];
                if distance + weight + estimate < limit && !self.banned.contains(next.index()) {
                    self.dijkstra.relax_towards(next, distance + weight, estimate, edge);
                }
            }
        }
        Ok(None)
    }

    fn trace(&self, leg: Leg) -> LegRoute {
        let (mut copies, mut edges): (Vec<NodeCopy>, Vec<EdgeId>) = (vec![leg.goal], Vec::new());
        let mut copy: NodeCopy = leg.goal;
        while copy != leg.start {
            let edge: EdgeId = self.dijkstra.via(copy);
            let before: NodeId = self.problem.trip.graph.other_end(edge, self.problem.node(copy));
            copy = self.problem.beside(copy, self.problem.trip.network.vertex(before.index()));
            copies.push(copy);
            edges.push(edge);
        }
        copies.reverse();
        edges.reverse();
        LegRoute { cost: self.dijkstra.distance(leg.goal), copies, edges }
    }

    /// The copies that every way between the ends of `route` passes, in order, with those ends.
    ///
    /// It floods the rest of the graph from each copy of the route in turn. A copy is unavoidable
    /// when nothing before it leads to the route beyond it.
    pub(super) fn unavoidable(&mut self, route: &LegRoute) -> Result<Vec<NodeCopy>, Halt> {
        let last: u32 = route.copies.len() as u32 - 1;
        self.flood.clear();
        for (place, &copy) in (0_u32..).zip(&route.copies) {
            self.places[copy.index()] = place;
            self.flood.seed(copy);
        }
        // The route's own copies count as reached, but wait for their turns.
        while self.flood.pop().is_some() {}
        let (mut unavoidable, mut furthest): (Vec<NodeCopy>, u32) = (Vec::new(), 0);
        for (place, &start) in (0_u32..).zip(&route.copies) {
            unavoidable.extend((furthest <= place).then_some(start));
            let mut pending: Option<NodeCopy> = Some(start);
            while let Some(copy) = pending.filter(|_| furthest < last) {
                for (next, _, _) in self.problem.neighbours(Direction::Forward, copy) {
                    if !self.banned.contains(next.index()) && !self.flood.reach(next, ()) {
                        furthest = furthest.max(self.places[next.index()]);
                    }
                }
                pending = self.flood.pop();
            }
        }
        route.copies.iter().for_each(|copy: &NodeCopy| self.places[copy.index()] = 0);
        self.clock.spend(self.flood.reached().len())?;
        Ok(unavoidable)
    }
}
