//! A route for every pair, and what those routes make of each lane.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::flow::{Flow, Flows, LaneUse, Tally, Width};
use super::network::{CorridorId, Leg, Network, lane_width};
use crate::graph::{Colour, Cost, EdgeId, Graph, NodeId, Pair, Walk};

/// A plain pair is routed as green.
pub(crate) fn colour_of(pair: Pair) -> Colour {
    pair.colour.unwrap_or(Colour::Green)
}

#[derive(Clone, Debug)]
pub(crate) struct Orientation {
    /// In the order of the pairs.
    pub(crate) routes: Vec<Walk>,
    /// The lanes in use, lowest number first. Forward is the direction of `Graph::ends`.
    pub(crate) lanes: Vec<(EdgeId, Flows)>,
}

impl Orientation {
    /// From a route for each of the graph's pairs. A walk without edges uses nothing.
    pub(crate) fn new(graph: &Graph, routes: Vec<Walk>) -> Self {
        let mut flows = vec![Flows::NONE; graph.edge_count()];
        for (&pair, route) in graph.pairs().iter().zip(&routes) {
            for hop in route.hops() {
                let flow = Flow::new(colour_of(pair), graph.ends(hop.edge).0 == hop.from);
                flows[hop.edge.index()] = flows[hop.edge.index()].with(flow);
            }
        }
        Self { routes, lanes: graph.edges().zip(flows).filter(|&(_, flows)| flows != Flows::NONE).collect() }
    }

    /// Gives each flow in each corridor a lane, with the fewest conflicts and then the least weight.
    pub(super) fn from_legs(network: &Network<'_>, routes: &[Vec<Leg>]) -> Self {
        let graph = network.graph;
        let mut traffic: BTreeMap<CorridorId, [usize; 4]> = BTreeMap::new();
        for (&pair, route) in graph.pairs().iter().zip(routes) {
            for leg in route.iter().filter(|leg| network.lanes(leg.corridor()).len() > 1) {
                traffic.entry(leg.corridor()).or_default()[leg.flow(colour_of(pair)).index()] += 1;
            }
        }
        let chosen: FxHashMap<CorridorId, [EdgeId; 4]> = traffic
            .into_iter()
            .map(|(corridor, traffic)| (corridor, choose_lanes(network, corridor, traffic)))
            .collect();
        let walk = |(&pair, route): (&Pair, &Vec<Leg>)| {
            let lane = |leg: &Leg| match network.lanes(leg.corridor()) {
                &[only] => only,
                _ => chosen[&leg.corridor()][leg.flow(colour_of(pair)).index()],
            };
            Walk::along(graph, pair.source, route.iter().map(lane).collect())
        };
        Self::new(graph, graph.pairs().iter().zip(routes).map(walk).collect())
    }

    pub(super) fn legs(&self, network: &Network<'_>) -> Vec<Vec<Leg>> {
        self.routes.iter().map(|route| network.legs(route)).collect()
    }

    /// What the routes put on a lane.
    pub(crate) fn flows(&self, lane: EdgeId) -> Flows {
        self.lanes.binary_search_by_key(&lane, |&(edge, _)| edge).map_or(Flows::NONE, |place| self.lanes[place].1)
    }

    pub(crate) fn tally(&self) -> Tally {
        self.lanes.iter().map(|&(_, flows)| Width::SINGLE.price(flows)).sum()
    }

    /// The weights of all routes together.
    pub(crate) fn cost(&self, graph: &Graph) -> Cost {
        self.routes.iter().map(|route| route.cost(graph)).sum()
    }

    /// The ends of the alternating lanes, in the graph's order.
    pub(crate) fn waiting_rooms(&self, graph: &Graph) -> Vec<NodeId> {
        let alternating = self.lanes.iter().filter(|(_, flows)| flows.lane_use() == LaneUse::Alternating);
        let mut rooms: Vec<NodeId> = alternating.flat_map(|&(lane, _)| <[NodeId; 2]>::from(graph.ends(lane))).collect();
        rooms.sort_unstable();
        rooms.dedup();
        rooms
    }
}

/// A lane for each flow, by trying every way. `traffic` counts the routes of each flow.
fn choose_lanes(network: &Network<'_>, corridor: CorridorId, traffic: [usize; 4]) -> [EdgeId; 4] {
    let graph = network.graph;
    let used: Flows = Flows::ALL.iter().filter(|flow| traffic[flow.index()] > 0).collect();
    let options = Flow::ALL.map(|flow| {
        let leads = |&lane: &EdgeId| lane_width(graph, lane, network.ends(corridor).0).leads(flow.is_forward());
        // The other flows cannot fill all of this many, so a heavier lane is never needed.
        let lightest = network.lanes(corridor).iter().copied().filter(leads).take(used.count());
        if used.has(flow) { lightest.collect() } else { vec![EdgeId::default()] }
    });
    let choice = |mut number: usize| {
        options.each_ref().map(|lanes| {
            let lane = lanes[number % lanes.len()];
            number /= lanes.len();
            lane
        })
    };
    let rank = |lanes: &[EdgeId; 4]| {
        let (mut tally, mut weight) = (Tally::ZERO, Cost::ZERO);
        for flow in used.iter() {
            let lane = lanes[flow.index()];
            let together: Flows = used.iter().filter(|other| lanes[other.index()] == lane).collect();
            if together.iter().next() == Some(flow) {
                tally = tally + Width::SINGLE.price(together);
            }
            weight += Cost::from_units(graph.cost(lane).units() * traffic[flow.index()] as f64);
        }
        (tally, weight)
    };
    (0..options.iter().map(Vec::len).product()).map(choice).min_by_key(rank).unwrap_or_default()
}
