//! A floor as corridors: bundles of the parallel lanes that are open. Building it takes O(m log m)
//! time, and under a limit on detours one run of Dijkstra's algorithm for each pair.

use rustc_hash::FxHashMap;

use super::floor::{Floor, colour_of};
use super::lane_use::{LaneUse, LaneUses, Tally};
use super::width::{LaneCounts, Width};
use crate::algo::search::dijkstra::Dijkstra;
use crate::base::clock::{Clock, Halt};
use crate::base::csr::Csr;
use crate::base::id::dense_id;
use crate::graph::{Colour, Cost, Direction, EdgeId, Graph, Hop, Neighbour, NodeId, Pair, Walk};

/// A corridor's own lanes take at least one of the four uses, so it never needs more twins.
const MOST_TWINS: usize = 3;

/// Lets a route of just the limit pass, though 1.15 × 100 comes out a little below 115.
const ROUNDING: f64 = 1e-13;

dense_id! {
    /// A bundle of parallel lanes.
    CorridorId
}

/// A corridor, walked one way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Leg(u32);

impl Leg {
    #[inline]
    pub(super) fn new(corridor: CorridorId, forward: bool) -> Self {
        Self(corridor.index() as u32 * 2 + u32::from(!forward))
    }

    #[inline]
    pub(super) fn corridor(self) -> CorridorId {
        CorridorId::new(self.0 as usize / 2)
    }

    #[inline]
    pub(super) fn is_forward(self) -> bool {
        self.0 & 1 == 0
    }

    #[inline]
    pub(super) fn reversed(self) -> Self {
        Self(self.0 ^ 1)
    }

    #[inline]
    pub(super) fn lane_use(self, colour: Colour) -> LaneUse {
        LaneUse::new(colour, self.is_forward())
    }
}

/// A leg that starts at some node, and where it ends. Its lanes may all be arcs the other way.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct CorridorNeighbour {
    pub(super) leg: Leg,
    pub(super) to: NodeId,
}

/// A pair, with what decides where it may go.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Journey {
    pub(super) source: NodeId,
    pub(super) target: NodeId,
    pub(super) colour: Colour,
    /// The most that its route may weigh.
    pub(super) limit: Cost,
}

/// Which parallel lanes make one corridor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bundling {
    /// All of them. Conflicts are exact, but a corridor weighs what its lightest lane does. A limit
    /// on detours needs exact weights, and so overrules this.
    ByEnds,
    /// Those of equal weight, so that costs are exact too.
    ByWeight,
}

pub(super) struct CorridorGraph<'a> {
    pub(super) graph: &'a Graph,
    pub(super) floor: &'a Floor<'a>,
    /// In the order of the pairs.
    pub(super) journeys: Vec<Journey>,
    /// In a search for lanes to add, how many there may be. Only conflicts count in such a search.
    pub(super) spare_lanes: Option<usize>,
    ends: Vec<(NodeId, NodeId)>,
    /// Each corridor's width, and then its widths with one twin more each, up to `most_twins`.
    widths: Vec<Width>,
    /// What each corridor admits, with twins if there may be any.
    open: Vec<LaneUses>,
    costs: Vec<Cost>,
    lanes: Csr<EdgeId>,
    corridor_of_lane: Vec<CorridorId>,
    neighbours: Csr<CorridorNeighbour>,
}

/// By a corridor's lanes and the twins that they offer: its widths, and what it can admit. Most corridors are alike.
type KnownWidths = FxHashMap<[LaneCounts; 2], (Vec<Width>, LaneUses)>;

impl<'a> CorridorGraph<'a> {
    pub(super) fn new(
        floor: &'a Floor<'a>,
        bundling: Bundling,
        spare_lanes: Option<usize>,
        clock: &Clock<'_>,
    ) -> Result<Self, Halt> {
        let graph: &Graph = floor.graph;
        let journey = |&pair: &Pair| Journey {
            source: pair.source,
            target: pair.target,
            colour: colour_of(pair),
            limit: Cost::INFINITE,
        };
        let mut corridors: Self = Self {
            graph,
            floor,
            journeys: graph.pairs().iter().map(journey).collect(),
            spare_lanes,
            ends: Vec::new(),
            widths: Vec::new(),
            open: Vec::new(),
            costs: Vec::new(),
            lanes: Csr::default(),
            corridor_of_lane: vec![CorridorId::default(); graph.edge_count()],
            neighbours: Csr::default(),
        };
        let by_ends: bool = bundling == Bundling::ByEnds && floor.detour.is_none();
        let together =
            |a: &Neighbour, b: &Neighbour| a.node == b.node && (by_ends || graph.cost(a.edge) == graph.cost(b.edge));
        let (mut higher, mut known): (Vec<Neighbour>, KnownWidths) = Default::default();
        for node in graph.nodes() {
            let incident: &[Neighbour] = graph.adjacency().incident(node);
            clock.spend(incident.len() + 1)?;
            higher.clear();
            higher.extend(
                incident
                    .iter()
                    .filter(|next: &&Neighbour| next.node > node && floor.admits(next.edge) != LaneUses::NONE),
            );
            higher.sort_unstable_by_key(|next: &Neighbour| (next.node, graph.cost(next.edge), next.edge));
            higher.chunk_by(together).for_each(|bundle: &[Neighbour]| corridors.add_corridor(node, bundle, &mut known));
        }
        corridors.list_neighbours(clock)?;
        if let Some(factor) = floor.detour {
            corridors.set_limits(factor, clock)?;
        }
        Ok(corridors)
    }

    fn add_corridor(&mut self, from: NodeId, bundle: &[Neighbour], known: &mut KnownWidths) {
        let corridor: CorridorId = CorridorId::new(self.len());
        bundle.iter().for_each(|next: &Neighbour| self.corridor_of_lane[next.edge.index()] = corridor);
        self.lanes.push_row(bundle.iter().map(|next: &Neighbour| next.edge));
        self.ends.push((from, bundle[0].node));
        self.costs.push(self.graph.cost(bundle[0].edge));
        let [lanes, twins]: [LaneCounts; 2] = self.lanes_and_twins(corridor);
        let (widths, open): &(Vec<Width>, LaneUses) = known.entry([lanes, twins]).or_insert_with(|| {
            let width = |count: usize| Width::new(|uses: LaneUses| Some(lanes.price_with(twins, count, uses)?.0));
            ((0..=self.most_twins()).map(width).collect(), width(self.most_twins()).possible())
        });
        self.widths.extend(widths);
        self.open.push(*open);
    }

    fn list_neighbours(&mut self, clock: &Clock<'_>) -> Result<(), Halt> {
        clock.spend(self.len())?;
        let filed = |leg: Leg| (self.start(leg).index(), CorridorNeighbour { leg, to: self.start(leg.reversed()) });
        let sides = self
            .ids()
            .map(|corridor: CorridorId| (filed(Leg::new(corridor, true)), Some(filed(Leg::new(corridor, false)))));
        self.neighbours = Csr::two_sided(self.graph.node_count(), sides);
        Ok(())
    }

    fn set_limits(&mut self, factor: f64, clock: &Clock<'_>) -> Result<(), Halt> {
        let mut search: Dijkstra<NodeId> = Dijkstra::default();
        for pair in 0..self.journeys.len() {
            let journey: Journey = self.journeys[pair];
            self.measure(journey, Direction::Forward, |_| true, &mut search, clock)?;
            self.journeys[pair].limit =
                Cost::from_units(search.distance(journey.target).units() * factor * (1.0 + ROUNDING));
        }
        Ok(())
    }

    /// Leaves in `search` the weights from the journey's source, or backward to its target, over the
    /// open legs that it may take. They are exact up to its limit, or without one up to its other end.
    pub(super) fn measure(
        &self,
        journey: Journey,
        direction: Direction,
        is_open: impl Fn(Leg) -> bool,
        search: &mut Dijkstra<NodeId>,
        clock: &Clock<'_>,
    ) -> Result<(), Halt> {
        let is_forward: bool = direction == Direction::Forward;
        let (start, goal): (NodeId, NodeId) =
            if is_forward { (journey.source, journey.target) } else { (journey.target, journey.source) };
        search.reset(self.graph.node_count());
        search.add_source(start);
        while let Some((node, distance)) = search.settle() {
            if distance > journey.limit || (node == goal && !journey.limit.is_finite()) {
                break;
            }
            clock.spend(self.neighbours(node).len() + 2)?;
            for next in self.neighbours(node) {
                let leg: Leg = if is_forward { next.leg } else { next.leg.reversed() };
                if self.permits(journey, leg) && is_open(leg) {
                    search.relax(next.to, distance + self.cost(leg.corridor()), ());
                }
            }
        }
        Ok(())
    }

    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn ids(&self) -> impl Iterator<Item = CorridorId> + Clone + use<> {
        (0..self.len()).map(CorridorId::new)
    }

    /// The lower first.
    pub(super) fn ends(&self, corridor: CorridorId) -> (NodeId, NodeId) {
        self.ends[corridor.index()]
    }

    #[inline]
    pub(super) fn start(&self, leg: Leg) -> NodeId {
        let (from, to): (NodeId, NodeId) = self.ends(leg.corridor());
        if leg.is_forward() { from } else { to }
    }

    /// The most twins that one corridor may get.
    #[inline]
    pub(super) fn most_twins(&self) -> usize {
        self.spare_lanes.unwrap_or(0).min(MOST_TWINS)
    }

    /// With no twin, with one, and so on.
    #[inline]
    pub(super) fn widths(&self, corridor: CorridorId) -> &[Width] {
        let count: usize = self.most_twins() + 1;
        &self.widths[corridor.index() * count..][..count]
    }

    /// The least conflict with which the corridor, as it is, carries these uses.
    #[inline]
    pub(super) fn price(&self, corridor: CorridorId, uses: LaneUses) -> Tally {
        self.widths[corridor.index() * (self.most_twins() + 1)].price(uses)
    }

    /// What the corridor's lanes admit, and what their twins would.
    pub(super) fn lanes_and_twins(&self, corridor: CorridorId) -> [LaneCounts; 2] {
        [Floor::admits, Floor::twin_admits].map(|admits: fn(&Floor<'a>, EdgeId) -> LaneUses| {
            self.lanes(corridor).iter().map(|&lane: &EdgeId| admits(self.floor, lane)).collect()
        })
    }

    /// The uses that some lane of the corridor admits, or some twin that it may get.
    #[inline]
    pub(super) fn open(&self, corridor: CorridorId) -> LaneUses {
        self.open[corridor.index()]
    }

    /// Whether the journey may take the leg, its limit aside.
    #[inline]
    pub(super) fn permits(&self, journey: Journey, leg: Leg) -> bool {
        let may_touch = |node: NodeId, own_end: NodeId| node == own_end || !self.floor.restrictions.is_terminal(node);
        self.open(leg.corridor()).has(leg.lane_use(journey.colour))
            && (!self.floor.restrictions.has_terminals()
                || (may_touch(self.start(leg), journey.source)
                    && may_touch(self.start(leg.reversed()), journey.target)))
    }

    /// The weight of its lightest lane.
    #[inline]
    pub(super) fn cost(&self, corridor: CorridorId) -> Cost {
        self.costs[corridor.index()]
    }

    pub(super) fn weight(&self, route: &[Leg]) -> Cost {
        route.iter().map(|leg: &Leg| self.cost(leg.corridor())).sum()
    }

    /// Lightest first.
    #[inline]
    pub(super) fn lanes(&self, corridor: CorridorId) -> &[EdgeId] {
        self.lanes.row(corridor.index())
    }

    /// Those of the corridor's lanes that admit a use, lightest first.
    pub(super) fn lanes_for(&self, corridor: CorridorId, lane_use: LaneUse) -> impl Iterator<Item = EdgeId> {
        self.lanes(corridor).iter().copied().filter(move |&lane: &EdgeId| self.floor.admits(lane).has(lane_use))
    }

    /// For a lane that admits something.
    pub(super) fn corridor_of(&self, lane: EdgeId) -> CorridorId {
        self.corridor_of_lane[lane.index()]
    }

    #[inline]
    pub(super) fn neighbours(&self, node: NodeId) -> &[CorridorNeighbour] {
        self.neighbours.row(node.index())
    }

    /// Whether some corridor has lanes of different weights.
    pub(super) fn has_mixed_weights(&self) -> bool {
        self.ids().any(|corridor: CorridorId| {
            self.lanes(corridor).iter().any(|&lane: &EdgeId| self.graph.cost(lane) != self.cost(corridor))
        })
    }

    pub(super) fn legs(&self, walk: &Walk) -> Vec<Leg> {
        walk.hops().map(|hop: Hop| Leg::new(self.corridor_of(hop.edge), hop.from < hop.to)).collect()
    }
}
