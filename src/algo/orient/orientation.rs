//! A route for every pair, and what those routes make of each lane.

use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::corridors::{CorridorGraph, CorridorId, Leg};
use super::floor::colour_of;
use super::lane_use::{LaneKind, LaneUse, LaneUses, Tally};
use crate::graph::{Colour, Cost, EdgeId, Graph, NodeId, Pair, Walk};

#[derive(Clone, Debug)]
pub(crate) struct Orientation {
    /// In the order of the pairs.
    pub(crate) routes: Vec<Walk>,
    /// The lanes in use, lowest number first. Forward is the direction of `Graph::ends`.
    pub(crate) lanes: Vec<(EdgeId, LaneUses)>,
}

impl Orientation {
    /// From a route for each of the graph's pairs. A walk without edges uses nothing.
    pub(crate) fn new(graph: &Graph, routes: Vec<Walk>) -> Self {
        let mut uses = vec![LaneUses::NONE; graph.edge_count()];
        for (&pair, route) in graph.pairs().iter().zip(&routes) {
            for hop in route.hops() {
                let lane_use = LaneUse::new(colour_of(pair), graph.ends(hop.edge).0 == hop.from);
                uses[hop.edge.index()] = uses[hop.edge.index()].with(lane_use);
            }
        }
        Self { routes, lanes: graph.edges().zip(uses).filter(|&(_, uses)| uses != LaneUses::NONE).collect() }
    }

    /// Gives each use in each corridor a lane, with the fewest conflicts and then the least weight.
    pub(super) fn from_legs(corridors: &CorridorGraph<'_>, routes: &[Vec<Leg>]) -> Self {
        let graph = corridors.graph;
        let mut traffic: BTreeMap<CorridorId, [usize; 4]> = BTreeMap::new();
        for (&pair, route) in graph.pairs().iter().zip(routes) {
            for leg in route.iter().filter(|leg| corridors.lanes(leg.corridor()).len() > 1) {
                traffic.entry(leg.corridor()).or_default()[leg.lane_use(colour_of(pair)).index()] += 1;
            }
        }
        let chosen: FxHashMap<CorridorId, [EdgeId; 4]> = traffic
            .into_iter()
            .map(|(corridor, traffic)| (corridor, choose_lanes(corridors, corridor, traffic)))
            .collect();
        let walk = |(&pair, route): (&Pair, &Vec<Leg>)| {
            let lane = |leg: &Leg| match corridors.lanes(leg.corridor()) {
                &[only] => only,
                _ => chosen[&leg.corridor()][leg.lane_use(colour_of(pair)).index()],
            };
            Walk::along(graph, pair.source, route.iter().map(lane).collect())
        };
        Self::new(graph, graph.pairs().iter().zip(routes).map(walk).collect())
    }

    pub(super) fn legs(&self, corridors: &CorridorGraph<'_>) -> Vec<Vec<Leg>> {
        self.routes.iter().map(|route| corridors.legs(route)).collect()
    }

    /// What the routes put on a lane.
    pub(crate) fn uses(&self, lane: EdgeId) -> LaneUses {
        self.lanes.binary_search_by_key(&lane, |&(edge, _)| edge).map_or(LaneUses::NONE, |place| self.lanes[place].1)
    }

    pub(crate) fn tally(&self) -> Tally {
        self.lanes.iter().map(|&(_, uses)| uses.tally()).sum()
    }

    /// The weights of all routes together.
    pub(crate) fn cost(&self, graph: &Graph) -> Cost {
        self.routes.iter().map(|route| route.cost(graph)).sum()
    }

    /// The ends of the alternating lanes, in the graph's order.
    pub(crate) fn waiting_rooms(&self, graph: &Graph) -> Vec<NodeId> {
        let alternating = self.lanes.iter().filter(|(_, uses)| uses.kind() == LaneKind::Alternating);
        let mut rooms: Vec<NodeId> = alternating.flat_map(|&(lane, _)| <[NodeId; 2]>::from(graph.ends(lane))).collect();
        rooms.sort_unstable();
        rooms.dedup();
        rooms
    }

    /// The nodes that both colours use, ends of routes included, in the graph's order.
    pub(crate) fn mixed_rooms(&self, graph: &Graph) -> Vec<NodeId> {
        let [red, green]: [FixedBitSet; 2] = [Colour::Red, Colour::Green].map(|colour: Colour| {
            let routes =
                graph.pairs().iter().zip(&self.routes).filter(|&(&pair, _): &(&Pair, &Walk)| colour_of(pair) == colour);
            routes.flat_map(|(_, route): (&Pair, &Walk)| &route.nodes).map(|node: &NodeId| node.index()).collect()
        });
        red.intersection(&green).map(NodeId::new).collect()
    }
}

/// A lane for each use, by trying every way. `traffic` counts the routes of each use.
fn choose_lanes(corridors: &CorridorGraph<'_>, corridor: CorridorId, traffic: [usize; 4]) -> [EdgeId; 4] {
    let graph = corridors.graph;
    let used: LaneUses = LaneUses::ALL.iter().filter(|lane_use| traffic[lane_use.index()] > 0).collect();
    let options = LaneUse::ALL.map(|lane_use| {
        // The other uses cannot fill all of this many, so a heavier lane is never needed.
        let lightest = corridors.lanes_for(corridor, lane_use).take(used.count());
        if used.has(lane_use) { lightest.collect() } else { vec![EdgeId::default()] }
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
        for lane_use in used.iter() {
            let lane = lanes[lane_use.index()];
            let together: LaneUses = used.iter().filter(|other| lanes[other.index()] == lane).collect();
            if together.iter().next() == Some(lane_use) {
                tally = tally + together.tally();
            }
            weight += Cost::from_units(graph.cost(lane).units() * traffic[lane_use.index()] as f64);
        }
        (tally, weight)
    };
    (0..options.iter().map(Vec::len).product()).map(choice).min_by_key(rank).unwrap_or_default()
}
