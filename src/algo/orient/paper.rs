//! The paper's method: red pairs by breadth-first search, then green pairs by its lane costs.

use fixedbitset::FixedBitSet;

use super::flood::Flood;
use super::flow::{Flow, Flows, Width};
use super::network::{Leg, Network};
use super::orientation::{Orientation, colour_of};
use super::router::Router;
use crate::base::clock::{Clock, Halt};
use crate::graph::{Colour, EdgeId, Graph, NodeId, Pair, Restrictions, Walk};

/// The steps for listing simple paths, over all green pairs together.
const LISTING_STEPS: u64 = 1_000_000;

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
pub(super) fn orient(
    network: &Network<'_>,
    restrictions: &Restrictions,
    clock: &Clock<'_>,
) -> Result<Result<Paper, Vec<usize>>, Halt> {
    let graph = network.graph;
    let mut method = Method::new(network, clock);
    let mut routes: Vec<Walk> = graph.pairs().iter().map(|pair| Walk::along(graph, pair.source, Vec::new())).collect();
    let mut stranded = Vec::new();
    for (done, index) in order(graph).into_iter().enumerate() {
        clock.report("routing the pairs", done, routes.len())?;
        let pair = graph.pairs()[index];
        let has_failed = restrictions.closes_node(pair.source) || restrictions.closes_node(pair.target);
        match if has_failed { Ok(None) } else { method.route(pair) } {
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

/// The paper's bookkeeping. A lane's flows are relative to its corridor.
struct Ledger<'a> {
    network: &'a Network<'a>,
    flows: Vec<Flows>,
    /// The paper makes a lane blue only when a green route is its third use.
    blue: Vec<bool>,
    /// No fewer than the legs that cost `ALONG_GREEN`.
    green_legs: i64,
}

impl Ledger<'_> {
    fn lanes(&self, leg: Leg) -> impl Iterator<Item = EdgeId> {
        let (graph, lanes) = (self.network.graph, self.network.lanes(leg.corridor()));
        let leads = move |&lane: &EdgeId| !graph.is_arc(lane) || graph.ends(lane).0 == self.network.start(leg);
        lanes.iter().copied().filter(leads)
    }

    fn lane_cost(&self, lane: EdgeId, green: Flow) -> i64 {
        match self.flows[lane.index()] {
            _ if self.blue[lane.index()] => ALTERNATING,
            flows if flows.has(green) => ALONG_GREEN,
            flows => PER_USE * flows.count() as i64,
        }
    }

    /// What a green route pays for a leg's cheapest lane.
    fn cost(&self, leg: Leg) -> Option<i64> {
        self.lanes(leg).map(|lane| self.lane_cost(lane, leg.flow(Colour::Green))).min()
    }

    /// Enters a route's use of a leg, and gives the lane. The paper does not say which of several
    /// a red route takes: here, the one that it disturbs least.
    fn take(&mut self, leg: Leg, colour: Colour) -> Option<EdgeId> {
        let flow = leg.flow(colour);
        let lane = match colour {
            Colour::Green => self.lanes(leg).min_by_key(|&lane| self.lane_cost(lane, flow)),
            Colour::Red => self.lanes(leg).min_by_key(|lane| {
                let flows = self.flows[lane.index()];
                (!flows.has(flow), Width::SINGLE.price(flows.with(flow)))
            }),
        }?;
        let flows = &mut self.flows[lane.index()];
        if colour == Colour::Green && !flows.has(flow) {
            self.blue[lane.index()] |= flows.count() >= 2;
            self.green_legs += 1;
        }
        *flows = flows.with(flow);
        Some(lane)
    }
}

struct Method<'a> {
    ledger: Ledger<'a>,
    clock: &'a Clock<'a>,
    flood: Flood<'a>,
    router: Router<'a>,
    listing_steps: u64,
    unlisted_pairs: usize,
}

impl<'a> Method<'a> {
    fn new(network: &'a Network<'a>, clock: &'a Clock<'a>) -> Self {
        let lanes = network.graph.edge_count();
        Self {
            ledger: Ledger { network, flows: vec![Flows::NONE; lanes], blue: vec![false; lanes], green_legs: 0 },
            clock,
            flood: Flood::new(network, clock),
            router: Router::new(network, clock),
            listing_steps: LISTING_STEPS,
            unlisted_pairs: 0,
        }
    }

    fn route(&mut self, pair: Pair) -> Result<Option<Walk>, Halt> {
        let (network, colour) = (self.ledger.network, colour_of(pair));
        let legs = match colour {
            Colour::Red => self.flood.path(pair.source, pair.target, |leg| network.leads(leg))?,
            Colour::Green => self.green_route(pair)?,
        };
        let lanes = legs.and_then(|legs| legs.into_iter().map(|leg| self.ledger.take(leg, colour)).collect());
        Ok(lanes.map(|lanes| Walk::along(network.graph, pair.source, lanes)))
    }

    fn green_route(&mut self, pair: Pair) -> Result<Option<Vec<Leg>>, Halt> {
        let ledger = &self.ledger;
        // A hop costs 1 and the paper's unit more than any route has hops, so that ties go to the shorter.
        let unit = ledger.network.graph.node_count() as f64;
        let toll = |leg| ledger.cost(leg).unwrap_or_default().max(0) as f64 * unit + 1.0;
        let Some(route) = self.router.route(pair, toll)? else { return Ok(None) };
        if ledger.green_legs == 0 || route.is_empty() {
            return Ok(Some(route));
        }
        let listed = self.list_paths(pair, &route)?;
        self.unlisted_pairs += usize::from(listed.is_none());
        Ok(Some(listed.unwrap_or(route)))
    }

    /// The cheapest simple path, which is `known` unless one costs less; nothing once past the budget.
    fn list_paths(&mut self, pair: Pair, known: &[Leg]) -> Result<Option<Vec<Leg>>, Halt> {
        if self.listing_steps == 0 {
            return Ok(None);
        }
        let (ledger, network) = (&self.ledger, self.ledger.network);
        let mut best = known.to_vec();
        let mut least: i64 = known.iter().filter_map(|&leg| ledger.cost(leg)).sum();
        let mut on_path = FixedBitSet::with_capacity(network.graph.node_count());
        on_path.insert(pair.source.index());
        let mut stack = vec![Visit { node: pair.source, arrival: Leg::default(), tried: 0, cost: 0, green_legs: 0 }];
        while let Some(visit) = stack.last_mut() {
            if self.listing_steps == 0 {
                return Ok(None);
            }
            self.listing_steps -= 1;
            self.clock.spend(1)?;
            let Some(exit) = network.exits(visit.node).get(visit.tried) else {
                on_path.remove(visit.node.index());
                stack.pop();
                continue;
            };
            visit.tried += 1;
            let Some(price) = (!on_path.contains(exit.to.index())).then(|| ledger.cost(exit.leg)).flatten() else {
                continue;
            };
            let (cost, green_legs) = (visit.cost + price, visit.green_legs + i64::from(price == ALONG_GREEN));
            if exit.to == pair.target {
                if cost < least {
                    least = cost;
                    best = stack[1..].iter().map(|visit| visit.arrival).chain([exit.leg]).collect();
                }
            } else if cost + (ledger.green_legs - green_legs) * ALONG_GREEN < least {
                on_path.insert(exit.to.index());
                stack.push(Visit { node: exit.to, arrival: exit.leg, tried: 0, cost, green_legs });
            }
        }
        Ok(Some(best))
    }
}

/// A node on the path being listed.
struct Visit {
    node: NodeId,
    arrival: Leg,
    /// How many of its exits have been tried.
    tried: usize,
    cost: i64,
    green_legs: i64,
}
