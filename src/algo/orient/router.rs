//! Cheapest routes over corridors, under tolls that change from one search to the next.
//!
//! Dijkstra's algorithm from both ends, in O(m log n) time. It is not the shared one-to-all search,
//! because most of these routes are short or walled in at one end, which two ends notice at once.
//! Under a limit on weight it adds the Lagrangian relaxation of Handler and Zang (1980).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::corridors::{CorridorGraph, Journey, Leg};
use crate::base::clock::{Clock, Halt};
use crate::graph::NodeId;

/// The toll of a leg that may not be taken.
pub(super) const CLOSED: f64 = f64::INFINITY;

/// More rounds of trading toll against weight seldom find a better route.
const TRADING_ROUNDS: usize = 3;

/// Half of a search: from the source, or from the target.
struct HalfSearch {
    distances: Vec<f64>,
    /// The leg by which this side's search arrived.
    arrivals: Vec<Leg>,
    labelled: Vec<NodeId>,
    /// Keyed by a distance's bits, which order as the distance does.
    queue: BinaryHeap<Reverse<(u64, NodeId)>>,
}

impl HalfSearch {
    fn new(nodes: usize) -> Self {
        Self {
            distances: vec![CLOSED; nodes],
            arrivals: vec![Leg::default(); nodes],
            labelled: Vec::new(),
            queue: BinaryHeap::new(),
        }
    }

    fn restart(&mut self, start: NodeId) {
        for node in self.labelled.drain(..) {
            self.distances[node.index()] = CLOSED;
        }
        self.queue.clear();
        self.label(start, 0.0, Leg::default());
    }

    #[inline]
    fn label(&mut self, node: NodeId, distance: f64, arrival: Leg) {
        self.distances[node.index()] = distance;
        self.arrivals[node.index()] = arrival;
        self.labelled.push(node);
        self.queue.push(Reverse((distance.to_bits(), node)));
    }

    #[inline]
    fn radius(&self) -> f64 {
        self.queue.peek().map_or(CLOSED, |&Reverse((bits, _))| f64::from_bits(bits))
    }

    /// The legs by which the search came from `start` to `node`, last first.
    fn trace(&self, corridors: &CorridorGraph<'_>, start: NodeId, mut node: NodeId) -> Vec<Leg> {
        let mut legs = Vec::new();
        while node != start {
            legs.push(self.arrivals[node.index()]);
            node = corridors.start(self.arrivals[node.index()]);
        }
        legs
    }
}

pub(super) struct Router<'a> {
    corridors: &'a CorridorGraph<'a>,
    clock: &'a Clock<'a>,
    outward: HalfSearch,
    inward: HalfSearch,
}

impl<'a> Router<'a> {
    pub(super) fn new(corridors: &'a CorridorGraph<'a>, clock: &'a Clock<'a>) -> Self {
        let nodes = corridors.graph.node_count();
        Self { corridors, clock, outward: HalfSearch::new(nodes), inward: HalfSearch::new(nodes) }
    }

    /// A simple route within the journey's limit, if there is any over legs that are not `CLOSED`. It
    /// has the least toll, unless that one is too heavy. `toll` is asked only of legs that it may take.
    pub(super) fn route(&mut self, journey: Journey, toll: impl Fn(Leg) -> f64) -> Result<Option<Vec<Leg>>, Halt> {
        let corridors: &CorridorGraph<'_> = self.corridors;
        let fits = |route: &Vec<Leg>| !journey.limit.is_finite() || corridors.weight(route) <= journey.limit;
        let mut heavy: Vec<Leg> = match self.cheapest(journey, &toll)? {
            Some(route) if !fits(&route) => route,
            outcome => return Ok(outcome),
        };
        let weight = |leg: Leg| corridors.cost(leg.corridor()).units();
        let by_weight = |leg: Leg| if toll(leg) < CLOSED { weight(leg) } else { CLOSED };
        let Some(mut light) = self.cheapest(journey, by_weight)?.filter(fits) else { return Ok(None) };
        let total = |route: &[Leg]| route.iter().map(|&leg: &Leg| toll(leg)).sum::<f64>();
        for _ in 0..TRADING_ROUNDS {
            // At this toll for a unit of weight the two routes tie, so any that beats them lies between.
            let rate: f64 =
                (total(&light) - total(&heavy)) / (corridors.weight(&heavy) - corridors.weight(&light)).units();
            if !(rate > 0.0 && rate.is_finite()) {
                break;
            }
            match self.cheapest(journey, |leg: Leg| toll(leg) + rate * weight(leg))? {
                Some(between) if between == light || between == heavy => break,
                Some(between) if fits(&between) => light = between,
                Some(between) => heavy = between,
                None => break,
            }
        }
        Ok(Some(light))
    }

    /// The simple route of least toll, whatever it weighs.
    fn cheapest(&mut self, journey: Journey, toll: impl Fn(Leg) -> f64) -> Result<Option<Vec<Leg>>, Halt> {
        let Self { corridors, clock, outward, inward } = self;
        outward.restart(journey.source);
        inward.restart(journey.target);
        let (mut least, mut meeting) = (if journey.source == journey.target { 0.0 } else { CLOSED }, journey.source);
        while outward.radius() + inward.radius() < least {
            let is_outward = outward.labelled.len() <= inward.labelled.len();
            let (side, other) = if is_outward { (&mut *outward, &*inward) } else { (&mut *inward, &*outward) };
            let Some(Reverse((bits, node))) = side.queue.pop() else { break };
            let distance = f64::from_bits(bits);
            if distance > side.distances[node.index()] {
                continue;
            }
            let neighbours = corridors.neighbours(node);
            clock.spend(neighbours.len() + 2)?;
            for next in neighbours {
                let leg = if is_outward { next.leg } else { next.leg.reversed() };
                let known = side.distances[next.to.index()];
                if known <= distance || !corridors.permits(journey, leg) {
                    continue;
                }
                let further = distance + toll(leg);
                if further < known {
                    side.label(next.to, further, next.leg);
                    let through = further + other.distances[next.to.index()];
                    if through < least {
                        (least, meeting) = (through, next.to);
                    }
                }
            }
        }
        clock.spend(4)?;
        Ok((least < CLOSED).then(|| {
            let mut legs = outward.trace(corridors, journey.source, meeting);
            legs.reverse();
            legs.extend(inward.trace(corridors, journey.target, meeting).into_iter().map(Leg::reversed));
            legs
        }))
    }
}
