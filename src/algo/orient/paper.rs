//! The paper's method: red pairs by breadth-first search, then green pairs by its lane costs.
//!
//! It takes one graph search for each pair. The paper also lists every simple path, which here has a fixed budget.

use fixedbitset::FixedBitSet;

use super::corridors::{CorridorGraph, Journey, Leg};
use super::flood::CorridorFlood;
use super::floor::colour_of;
use super::lane_use::{LaneUse, LaneUses};
use super::orientation::Orientation;
use super::router::Router;
use crate::base::clock::{Clock, Halt};
use crate::graph::{Colour, Cost, EdgeId, Graph, NodeId, Walk};

/// The steps for listing simple paths, over all green pairs together.
const LISTING_STEPS: u64 = 1_000_000;

/// What the paper charges a green route for a lane.
const PER_USE: i64 = 10;
const ALTERNATING: i64 = 1;
const ALONG_GREEN: i64 = -1;

pub(super) struct Paper {
    pub(super) orientation: Orientation,
    pub(super) unlisted_pairs: usize,
}

/// The pairs in the order that the paper routes them: red, then green.
pub(crate) fn order(graph: &Graph) -> Vec<usize> {
    let mut order: Vec<usize> = (0..graph.pairs().len()).collect();
    order.sort_by_key(|&index| colour_of(graph.pairs()[index]) != Colour::Red);
    order
}

/// The paper's orientation, or else the pairs that have no route.
pub(super) fn orient(corridors: &CorridorGraph<'_>, clock: &Clock<'_>) -> Result<Result<Paper, Vec<usize>>, Halt> {
    let graph = corridors.graph;
    let mut method = PaperMethod::new(corridors, clock);
    let mut routes: Vec<Walk> = graph.pairs().iter().map(|pair| Walk::along(graph, pair.source, Vec::new())).collect();
    let mut stranded = Vec::new();
    for (done, index) in order(graph).into_iter().enumerate() {
        clock.report("routing the pairs", done, routes.len())?;
        let is_barred: bool = corridors.floor.barred_end(graph.pairs()[index]).is_some();
        match if is_barred { Ok(None) } else { method.route(corridors.journeys[index]) } {
            Ok(Some(route)) => routes[index] = route,
            Ok(None) => stranded.push(index),
            Err(Halt::OutOfTime) if !stranded.is_empty() => break,
            Err(halt) => return Err(halt),
        }
    }
    if !stranded.is_empty() {
        stranded.sort_unstable();
        return Ok(Err(stranded));
    }
    Ok(Ok(Paper { orientation: Orientation::new(graph, routes), unlisted_pairs: method.unlisted_pairs }))
}

/// The paper's bookkeeping. A lane's uses are relative to its corridor.
struct Ledger<'a> {
    corridors: &'a CorridorGraph<'a>,
    uses: Vec<LaneUses>,
    /// The paper makes a lane blue only when a green route is its third use.
    blue: Vec<bool>,
    /// No fewer than the legs that cost `ALONG_GREEN`.
    green_legs: i64,
}

impl Ledger<'_> {
    fn lanes(&self, leg: Leg, colour: Colour) -> impl Iterator<Item = EdgeId> {
        self.corridors.lanes_for(leg.corridor(), leg.lane_use(colour))
    }

    fn lane_cost(&self, lane: EdgeId, green: LaneUse) -> i64 {
        match self.uses[lane.index()] {
            _ if self.blue[lane.index()] => ALTERNATING,
            uses if uses.has(green) => ALONG_GREEN,
            uses => PER_USE * uses.count() as i64,
        }
    }

    /// What a green route pays for a leg's cheapest lane.
    fn cost(&self, leg: Leg) -> Option<i64> {
        self.lanes(leg, Colour::Green).map(|lane| self.lane_cost(lane, leg.lane_use(Colour::Green))).min()
    }

    /// Enters a route's use of a leg, and gives the lane. The paper does not say which of several
    /// a red route takes: here, the one that it disturbs least.
    fn take(&mut self, leg: Leg, colour: Colour) -> Option<EdgeId> {
        let lane_use = leg.lane_use(colour);
        let lane = match colour {
            Colour::Green => self.lanes(leg, colour).min_by_key(|&lane| self.lane_cost(lane, lane_use)),
            Colour::Red => self.lanes(leg, colour).min_by_key(|lane| {
                let uses = self.uses[lane.index()];
                (!uses.has(lane_use), uses.with(lane_use).tally())
            }),
        }?;
        let uses = &mut self.uses[lane.index()];
        if colour == Colour::Green && !uses.has(lane_use) {
            self.blue[lane.index()] |= uses.count() >= 2;
            self.green_legs += 1;
        }
        *uses = uses.with(lane_use);
        Some(lane)
    }
}

struct PaperMethod<'a> {
    ledger: Ledger<'a>,
    clock: &'a Clock<'a>,
    flood: CorridorFlood<'a>,
    router: Router<'a>,
    listing_steps: u64,
    unlisted_pairs: usize,
}

impl<'a> PaperMethod<'a> {
    fn new(corridors: &'a CorridorGraph<'a>, clock: &'a Clock<'a>) -> Self {
        let lanes = corridors.graph.edge_count();
        Self {
            ledger: Ledger { corridors, uses: vec![LaneUses::NONE; lanes], blue: vec![false; lanes], green_legs: 0 },
            clock,
            flood: CorridorFlood::new(corridors, clock),
            router: Router::new(corridors, clock),
            listing_steps: LISTING_STEPS,
            unlisted_pairs: 0,
        }
    }

    fn route(&mut self, journey: Journey) -> Result<Option<Walk>, Halt> {
        let (corridors, colour) = (self.ledger.corridors, journey.colour);
        let legs = match colour {
            Colour::Red => {
                match self.flood.path(journey.source, journey.target, |leg: Leg| corridors.permits(journey, leg))? {
                    Some(legs) if corridors.weight(&legs) > journey.limit => self.router.route(journey, |_| 1.0)?,
                    legs => legs,
                }
            }
            Colour::Green => self.green_route(journey)?,
        };
        let lanes = legs.and_then(|legs| legs.into_iter().map(|leg| self.ledger.take(leg, colour)).collect());
        Ok(lanes.map(|lanes| Walk::along(corridors.graph, journey.source, lanes)))
    }

    fn green_route(&mut self, journey: Journey) -> Result<Option<Vec<Leg>>, Halt> {
        let ledger = &self.ledger;
        // A hop costs 1 and the paper's unit more than any route has hops, so that ties go to the shorter.
        let unit = ledger.corridors.graph.node_count() as f64;
        let toll = |leg| ledger.cost(leg).unwrap_or_default().max(0) as f64 * unit + 1.0;
        let Some(route) = self.router.route(journey, toll)? else { return Ok(None) };
        if ledger.green_legs == 0 || route.is_empty() {
            return Ok(Some(route));
        }
        let listed = self.list_paths(journey, &route)?;
        self.unlisted_pairs += usize::from(listed.is_none());
        Ok(Some(listed.unwrap_or(route)))
    }

    /// The cheapest simple path, which is `known` unless one costs less; nothing once past the budget.
    fn list_paths(&mut self, journey: Journey, known: &[Leg]) -> Result<Option<Vec<Leg>>, Halt> {
        if self.listing_steps == 0 {
            return Ok(None);
        }
        let (ledger, corridors) = (&self.ledger, self.ledger.corridors);
        let mut best = known.to_vec();
        let mut least: i64 = known.iter().filter_map(|&leg| ledger.cost(leg)).sum();
        let mut on_path = FixedBitSet::with_capacity(corridors.graph.node_count());
        on_path.insert(journey.source.index());
        let mut stack = vec![Visit {
            node: journey.source,
            arrival: Leg::default(),
            tried: 0,
            cost: 0,
            green_legs: 0,
            weight: Cost::ZERO,
        }];
        while let Some(visit) = stack.last_mut() {
            if self.listing_steps == 0 {
                return Ok(None);
            }
            self.listing_steps -= 1;
            self.clock.spend(1)?;
            let Some(next) = corridors.neighbours(visit.node).get(visit.tried) else {
                on_path.remove(visit.node.index());
                stack.pop();
                continue;
            };
            visit.tried += 1;
            let weight: Cost = visit.weight + corridors.cost(next.leg.corridor());
            let is_allowed: bool =
                !on_path.contains(next.to.index()) && corridors.permits(journey, next.leg) && weight <= journey.limit;
            let Some(price) = is_allowed.then(|| ledger.cost(next.leg)).flatten() else {
                continue;
            };
            let (cost, green_legs) = (visit.cost + price, visit.green_legs + i64::from(price == ALONG_GREEN));
            if next.to == journey.target {
                if cost < least {
                    least = cost;
                    best = stack[1..].iter().map(|visit| visit.arrival).chain([next.leg]).collect();
                }
            } else if cost + (ledger.green_legs - green_legs) * ALONG_GREEN < least {
                // Only green legs lower the cost, and with all that are left this path could still win.
                on_path.insert(next.to.index());
                stack.push(Visit { node: next.to, arrival: next.leg, tried: 0, cost, green_legs, weight });
            }
        }
        Ok(Some(best))
    }
}

/// A node on the path being listed.
struct Visit {
    node: NodeId,
    arrival: Leg,
    /// How many of its neighbours have been tried.
    tried: usize,
    cost: i64,
    green_legs: i64,
    weight: Cost,
}
