//! A building's rules: who may use each room and lane, and how far round they may be sent.

use rustc_hash::FxHashMap;

use super::lane_use::LaneUses;
use crate::base::id::DenseId;
use crate::graph::{Attributes, Colour, EdgeId, Graph, NodeId, Pair, Restrictions};
use crate::text::cited;

/// The attribute that reserves a room or a lane for one colour.
const ONLY: &str = "only";

/// A plain pair is routed as green.
pub(crate) fn colour_of(pair: Pair) -> Colour {
    pair.colour.unwrap_or(Colour::Green)
}

/// No lane that is open may have a negative weight.
#[derive(Clone)]
pub(crate) struct Floor<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) restrictions: &'a Restrictions,
    /// No route may weigh more than this many times its pair's lightest.
    pub(crate) detour: Option<f64>,
    /// In the graph's order.
    pub(crate) reserved_rooms: Vec<(NodeId, Colour)>,
    pub(crate) reserved_lanes: Vec<(EdgeId, Colour)>,
    /// By lane, what it would admit if it were no arc. Forward is from its lower end to its higher.
    open: Vec<LaneUses>,
}

impl<'a> Floor<'a> {
    /// Fails on an `only=` that names no colour.
    pub(crate) fn new(graph: &'a Graph, restrictions: &'a Restrictions, detour: Option<f64>) -> Result<Self, String> {
        let room = |node: NodeId| format!("node {}", cited(graph.name(node)));
        let lane = |edge: EdgeId| format!("edge @{}", edge.number());
        let reserved_rooms: Vec<(NodeId, Colour)> = reserved(graph.node_attributes(), NodeId::new, room)?;
        let reserved_lanes: Vec<(EdgeId, Colour)> = reserved(graph.edge_attributes(), EdgeId::new, lane)?;
        let rooms: FxHashMap<NodeId, Colour> = reserved_rooms.iter().copied().collect();
        let open_in =
            |room: NodeId| rooms.get(&room).map_or(LaneUses::ALL, |&colour: &Colour| LaneUses::of_colour(colour));
        let open_on = |lane: EdgeId| {
            let (a, b): (NodeId, NodeId) = graph.ends(lane);
            // A self-loop is on no simple route.
            if a == b || restrictions.bars_edge(lane) || restrictions.disables(graph, lane) {
                return LaneUses::NONE;
            }
            let mut open: LaneUses = open_in(a) & open_in(b);
            for (from, to) in [(a, b), (b, a)] {
                if restrictions.closes_direction(from, lane, to) {
                    open = open.minus(LaneUses::of_direction(from < to));
                }
            }
            open
        };
        let mut open: Vec<LaneUses> = graph.edges().map(open_on).collect();
        for &(lane, colour) in &reserved_lanes {
            open[lane.index()] = open[lane.index()] & LaneUses::of_colour(colour);
        }
        Ok(Self { graph, restrictions, detour, reserved_rooms, reserved_lanes, open })
    }

    /// The same rules on `graph`, which has one more edge for each of the lanes `twinned`.
    pub(super) fn with_twins(&self, graph: &'a Graph, twinned: &[EdgeId]) -> Self {
        let mut floor: Self = Self { graph, ..self.clone() };
        floor.open.extend(twinned.iter().map(|&lane: &EdgeId| self.twin_admits(lane)));
        floor
    }

    /// Forward is from the lane's lower end to its higher, as in a corridor.
    pub(super) fn admits(&self, lane: EdgeId) -> LaneUses {
        let (from, to): (NodeId, NodeId) = self.graph.ends(lane);
        let ways: LaneUses = if self.graph.is_arc(lane) { LaneUses::of_direction(from < to) } else { LaneUses::ALL };
        self.open[lane.index()] & ways
    }

    /// A twin is no arc, but is otherwise under its lane's rules.
    pub(super) fn twin_admits(&self, lane: EdgeId) -> LaneUses {
        self.open[lane.index()]
    }

    /// Whether some twin would admit more than its lane does.
    pub(super) fn has_open_arcs(&self) -> bool {
        self.graph.edges().any(|lane: EdgeId| self.admits(lane) != self.twin_admits(lane))
    }

    /// Whether a pair can be kept from a lane or a room that others use.
    pub(crate) fn is_selective(&self) -> bool {
        !self.reserved_rooms.is_empty() || !self.reserved_lanes.is_empty() || self.restrictions.has_terminals()
    }

    /// An end of the pair that has failed, or is reserved for the other colour.
    pub(crate) fn barred_end(&self, pair: Pair) -> Option<NodeId> {
        [pair.source, pair.target].into_iter().find(|&end: &NodeId| {
            let place: Result<usize, usize> =
                self.reserved_rooms.binary_search_by_key(&end, |&(room, _): &(NodeId, Colour)| room);
            self.restrictions.closes_node(end)
                || place.is_ok_and(|place: usize| self.reserved_rooms[place].1 != colour_of(pair))
        })
    }
}

/// The rooms or lanes that have `only=`, in order.
fn reserved<Id: DenseId>(
    attributes: &Attributes<Id>,
    id: fn(usize) -> Id,
    describe: impl Fn(Id) -> String,
) -> Result<Vec<(Id, Colour)>, String> {
    let mut found: Vec<(Id, Colour)> = Vec::new();
    let Some(only) = attributes.find(ONLY) else { return Ok(found) };
    for (row, value) in attributes.values(only) {
        match value.to_text().trim().to_lowercase().as_str() {
            "" => {}
            "red" => found.push((id(row), Colour::Red)),
            "green" => found.push((id(row), Colour::Green)),
            _ => {
                let (place, value): (String, String) = (describe(id(row)), cited(&format!("{ONLY}={value}")));
                return Err(format!(
                    "{place} has {value}; write only=red or only=green, or leave it out to admit both"
                ));
            }
        }
    }
    Ok(found)
}
