//! Replacement paths: what the cheapest route costs after each single failure on it.
//!
//! A way round a node or an edge follows the route, leaves it before the failure, and rejoins it
//! after. One A* search serves all failures in order from the source: each adds one place from which
//! the route may be left, and takes away one at which it may be rejoined. Labels only fall, and the
//! search goes no further than the failure in hand needs. That is O(k m log m) time for k edges at
//! worst, and usually about that of one search. The shared Dijkstra cannot serve, as it never reopens a node.
//!
//! A risk may lie anywhere, so each risk on the route takes a search of its own.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::demands::increase;
use crate::algo::elements::{Element, ElementKind, RiskId, Risks};
use crate::algo::shortest::Trip;
use crate::algo::states::{Estimate, Move, Plain, Space, State, SteeredSearch};
use crate::base::control::Cancelled;
use crate::graph::{Cost, Direction, EdgeId, Walk};

/// Each failure that makes `route`, a cheapest path, dearer, with what it adds: infinite if it cuts
/// the target off. Nodes and edges come in the route's order.
pub(crate) fn replacement_costs(
    trip: &Trip<'_>,
    route: &Walk,
    failing: ElementKind,
    risks: &Risks,
) -> Result<Vec<(Element, Cost)>, Cancelled> {
    let space: Plain<'_> = Plain::new(trip);
    let costs: Option<Vec<(Element, Cost)>> = Estimate::with(trip, &space, |estimate: Estimate<'_>| match failing {
        ElementKind::Risk => without_each_risk(trip, &space, estimate, route, risks),
        _ => Detours::new(trip, &space, estimate, route).sweep(failing),
    })?;
    let before: Cost = route.cost(trip.graph);
    let added = costs.into_iter().flatten().map(|(element, after)| (element, increase(trip.graph, before, after)));
    Ok(added.filter(|&(_, added)| added > Cost::ZERO).collect())
}

fn without_each_risk(
    trip: &Trip<'_>,
    space: &Plain<'_>,
    estimate: Estimate<'_>,
    route: &Walk,
    risks: &Risks,
) -> Result<Vec<(Element, Cost)>, Cancelled> {
    let mut search: SteeredSearch<'_, Plain<'_>> = SteeredSearch::new(space, estimate, trip.control);
    let cost_without = |risk: RiskId| {
        let toll = |_, step: Move| step.edge.filter(|&edge| !risks.on(edge).contains(&risk)).map(|_| Cost::ZERO);
        let moves: Option<Vec<Move>> = search.cheapest(space.source(), toll)?;
        Ok((Element::Risk(risk), moves.map_or(Cost::INFINITE, |moves| moves.iter().map(|step| step.cost).sum())))
    };
    risks.along(&route.edges).into_iter().map(cost_without).collect()
}

/// The search for ways off the route and back onto it.
struct Detours<'a> {
    trip: &'a Trip<'a>,
    space: &'a Plain<'a>,
    estimate: Estimate<'a>,
    route: &'a Walk,
    /// The route's states, each with the cost from the source.
    stops: Vec<(State, Cost)>,
    places: FxHashMap<State, usize>,
    /// From the source, by a way that has left the route once and not come back before its end.
    distances: Vec<Cost>,
    /// By estimated total, and of equals the furthest on, so that ties do not widen the search.
    queue: BinaryHeap<(Reverse<Cost>, Cost, State)>,
}

impl<'a> Detours<'a> {
    fn new(trip: &'a Trip<'a>, space: &'a Plain<'a>, estimate: Estimate<'a>, route: &'a Walk) -> Self {
        let mut stops: Vec<(State, Cost)> = vec![(space.source(), Cost::ZERO)];
        for (place, hop) in route.hops().enumerate() {
            stops.push((space.entry(hop.to, hop.edge), stops[place].1 + trip.graph.cost(hop.edge)));
        }
        let places: FxHashMap<State, usize> = stops.iter().map(|&(state, _)| state).zip(0..).collect();
        let distances: Vec<Cost> = vec![Cost::INFINITE; space.len()];
        Self { trip, space, estimate, route, stops, places, distances, queue: BinaryHeap::new() }
    }

    fn sweep(mut self, failing: ElementKind) -> Result<Vec<(Element, Cost)>, Cancelled> {
        let mut costs: Vec<(Element, Cost)> = Vec::new();
        for (place, hop) in self.route.hops().enumerate() {
            let (element, rejoin_from): (Element, usize) = match failing {
                ElementKind::Node if hop.to == self.trip.target => break,
                ElementKind::Node => (Element::Node(hop.to), place + 2),
                _ => (Element::Edge(hop.edge), place + 1),
            };
            self.expand(self.stops[place].0, self.stops[place].1, Some(hop.edge));
            costs.push((element, self.cheapest_rejoining(rejoin_from)?));
        }
        Ok(costs)
    }

    fn expand(&mut self, state: State, distance: Cost, except: Option<EdgeId>) {
        self.space.moves(state, Direction::Forward, |step: Move| {
            let further: Cost = distance + step.cost;
            if further < self.distances[step.to.index()] && step.edge != except {
                self.distances[step.to.index()] = further;
                // On the route the estimate is exact, so that there the key is the whole cost.
                self.queue.push((Reverse(further + self.estimate.of(step.to)), further, step.to));
            }
        });
    }

    /// The cost of the best way that rejoins the route at this place or later. It stays in the
    /// queue, since it may serve the next failure too.
    fn cheapest_rejoining(&mut self, first_place: usize) -> Result<Cost, Cancelled> {
        while let Some(&(Reverse(total), distance, state)) = self.queue.peek() {
            self.trip.control.check()?;
            let place: Option<usize> = self.places.get(&state).copied();
            if place.is_some_and(|place: usize| place >= first_place) {
                return Ok(total);
            }
            self.queue.pop();
            if place.is_none() && distance == self.distances[state.index()] {
                self.expand(state, distance, None);
            }
        }
        Ok(Cost::INFINITE)
    }
}
