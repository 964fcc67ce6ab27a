//! The graph as corridors: bundles of parallel lanes, without failures or self-loops.

use super::flow::{Flow, Width};
use crate::base::clock::{Clock, Halt};
use crate::base::csr::Csr;
use crate::base::id::dense_id;
use crate::graph::{Colour, Cost, EdgeId, Graph, Neighbour, NodeId, Restrictions, Walk};

dense_id! {
    /// A bundle of parallel lanes.
    CorridorId
}

/// A corridor, walked one way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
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
    pub(super) fn flow(self, colour: Colour) -> Flow {
        Flow::new(colour, self.is_forward())
    }
}

/// A leg that starts at some node, and where it ends. Its lanes may all be arcs the other way.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Exit {
    pub(super) leg: Leg,
    pub(super) to: NodeId,
}

/// Which parallel lanes make one corridor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bundling {
    /// All of them. Conflicts are exact, but a corridor weighs what its lightest lane does.
    ByEnds,
    /// Those of equal weight, so that costs are exact too.
    ByWeight,
}

pub(super) struct Network<'a> {
    pub(super) graph: &'a Graph,
    ends: Vec<(NodeId, NodeId)>,
    widths: Vec<Width>,
    costs: Vec<Cost>,
    lane_starts: Vec<u32>,
    lanes: Vec<EdgeId>,
    corridor_of_lane: Vec<CorridorId>,
    exits: Csr<Exit>,
}

impl<'a> Network<'a> {
    pub(super) fn new(
        graph: &'a Graph,
        restrictions: &Restrictions,
        bundling: Bundling,
        clock: &Clock<'_>,
    ) -> Result<Self, Halt> {
        let mut network = Self {
            graph,
            ends: Vec::new(),
            widths: Vec::new(),
            costs: Vec::new(),
            lane_starts: vec![0],
            lanes: Vec::new(),
            corridor_of_lane: vec![CorridorId::default(); graph.edge_count()],
            exits: Csr::default(),
        };
        let together = |a: &Neighbour, b: &Neighbour| {
            a.node == b.node && (bundling == Bundling::ByEnds || graph.cost(a.edge) == graph.cost(b.edge))
        };
        let mut links: Vec<Neighbour> = Vec::new();
        for node in graph.nodes().filter(|&node| !restrictions.closes_node(node)) {
            let incident = graph.adjacency().incident(node);
            clock.spend(incident.len() + 1)?;
            links.clear();
            links.extend(incident.iter().filter(|&&link| {
                link.node > node && !(restrictions.bars_edge(link.edge) || restrictions.closes_node(link.node))
            }));
            links.sort_unstable_by_key(|link| (link.node, graph.cost(link.edge), link.edge));
            links.chunk_by(together).for_each(|bundle| network.add_corridor(node, bundle));
        }
        network.list_exits(clock)?;
        Ok(network)
    }

    fn add_corridor(&mut self, from: NodeId, bundle: &[Neighbour]) {
        let mut width = Width::default();
        for link in bundle {
            width = width.beside(lane_width(self.graph, link.edge, from));
            self.corridor_of_lane[link.edge.index()] = CorridorId::new(self.ends.len());
            self.lanes.push(link.edge);
        }
        self.ends.push((from, bundle[0].node));
        self.widths.push(width);
        self.costs.push(self.graph.cost(bundle[0].edge));
        self.lane_starts.push(self.lanes.len() as u32);
    }

    fn list_exits(&mut self, clock: &Clock<'_>) -> Result<(), Halt> {
        clock.spend(self.ends.len())?;
        let exit = |leg: Leg| (self.start(leg).index(), Exit { leg, to: self.start(leg.reversed()) });
        let sides =
            self.corridors().map(|corridor| (exit(Leg::new(corridor, true)), Some(exit(Leg::new(corridor, false)))));
        self.exits = Csr::two_sided(self.graph.node_count(), sides);
        Ok(())
    }

    pub(super) fn corridor_count(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn corridors(&self) -> impl Iterator<Item = CorridorId> + Clone + use<> {
        (0..self.corridor_count()).map(CorridorId::new)
    }

    pub(super) fn ends(&self, corridor: CorridorId) -> (NodeId, NodeId) {
        self.ends[corridor.index()]
    }

    #[inline]
    pub(super) fn start(&self, leg: Leg) -> NodeId {
        let (from, to) = self.ends(leg.corridor());
        if leg.is_forward() { from } else { to }
    }

    #[inline]
    pub(super) fn width(&self, corridor: CorridorId) -> Width {
        self.widths[corridor.index()]
    }

    /// Whether some lane may be walked this way.
    #[inline]
    pub(super) fn leads(&self, leg: Leg) -> bool {
        self.width(leg.corridor()).leads(leg.is_forward())
    }

    /// The weight of its lightest lane.
    #[inline]
    pub(super) fn cost(&self, corridor: CorridorId) -> Cost {
        self.costs[corridor.index()]
    }

    /// Lightest first.
    #[inline]
    pub(super) fn lanes(&self, corridor: CorridorId) -> &[EdgeId] {
        &self.lanes[self.lane_starts[corridor.index()] as usize..self.lane_starts[corridor.index() + 1] as usize]
    }

    /// For a lane that has not failed and is no self-loop.
    pub(super) fn corridor_of(&self, lane: EdgeId) -> CorridorId {
        self.corridor_of_lane[lane.index()]
    }

    #[inline]
    pub(super) fn exits(&self, node: NodeId) -> &[Exit] {
        self.exits.row(node.index())
    }

    /// Whether some corridor has lanes of different weights.
    pub(super) fn has_mixed_weights(&self) -> bool {
        let is_mixed =
            |corridor| self.lanes(corridor)[1..].iter().any(|&lane| self.graph.cost(lane) != self.cost(corridor));
        self.corridors().any(is_mixed)
    }

    pub(super) fn legs(&self, walk: &Walk) -> Vec<Leg> {
        walk.hops().map(|hop| Leg::new(self.corridor_of(hop.edge), hop.from < hop.to)).collect()
    }
}

/// One lane as a corridor whose first end is `from`.
pub(super) fn lane_width(graph: &Graph, lane: EdgeId, from: NodeId) -> Width {
    if graph.is_arc(lane) { Width::arc(graph.ends(lane).0 == from) } else { Width::SINGLE }
}
