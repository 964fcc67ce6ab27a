//! A street network's edges by class of road, so that a map from far away can leave out the minor ones.

use fixedbitset::FixedBitSet;

use super::box_tree::{BoxTree, z_order};
use crate::graph::{AttributeId, EdgeId, Graph, Neighbour, NodeId, Point};

/// OpenStreetMap's values of `highway`, from the most important. A `_link` counts with its road.
const CLASSES: [&[&str]; 6] = [
    &["motorway", "trunk"],
    &["primary"],
    &["secondary"],
    &["tertiary"],
    &["residential", "unclassified", "living_street"],
    &["service", "track", "pedestrian", "footway", "path", "cycleway", "steps", "bridleway"],
];
/// The class of a road that has none of these values.
pub(in crate::draw) const ORDINARY_ROAD: u8 = 4;
/// How many arcs of a junction are searched for the other half of a two-way street.
const MOST_ARMS: usize = 16;

#[derive(Debug)]
pub(in crate::draw) struct Streets {
    /// From the major roads to the minor. Of two opposite arcs along one street, only one is here.
    pub(super) classes: Vec<BoxTree<EdgeId>>,
    one_way: FixedBitSet,
}

impl Streets {
    /// Whether a graph's edges have shapes, names or classes.
    pub(super) fn are_in(graph: &Graph) -> bool {
        graph.has_streets()
            || graph.edge_attributes().find("highway").is_some()
            || graph.edges().any(|edge: EdgeId| !graph.shape(edge).is_empty())
    }

    /// `line` gives an edge's points in the unit square. O(m log m), and linear in the points.
    pub(super) fn new<I: Iterator<Item = Point>>(graph: &Graph, line: impl Fn(EdgeId) -> I) -> Self {
        let highway: Option<AttributeId> = graph.edge_attributes().find("highway");
        let mut classes: Vec<Vec<EdgeId>> = vec![Vec::new(); CLASSES.len()];
        let mut one_way: FixedBitSet = FixedBitSet::with_capacity(graph.edge_count());
        for edge in graph.edges() {
            let opposite: Option<EdgeId> = opposite_arc(graph, edge);
            one_way.set(edge.index(), graph.is_arc(edge) && opposite.is_none());
            if opposite.is_none_or(|opposite: EdgeId| edge < opposite) {
                classes[usize::from(class_of(graph, highway, edge))].push(edge);
            }
        }
        let indexed = |mut edges: Vec<EdgeId>| {
            edges.sort_by_cached_key(|&edge: &EdgeId| line(edge).next().map(z_order));
            BoxTree::new(edges, &line)
        };
        Self { classes: classes.into_iter().map(indexed).collect(), one_way }
    }

    pub(in crate::draw) fn is_one_way(&self, edge: EdgeId) -> bool {
        self.one_way.contains(edge.index())
    }
}

/// An edge that was merged from several ways has the class of the most important.
fn class_of(graph: &Graph, highway: Option<AttributeId>, edge: EdgeId) -> u8 {
    let value = highway.and_then(|highway: AttributeId| graph.edge_attributes().get(highway, edge));
    let classes = value.into_iter().flat_map(|value| value.members()).filter_map(|member| {
        let word = member.to_text();
        CLASSES.iter().position(|words: &&[&str]| words.contains(&word.trim_end_matches("_link")))
    });
    classes.min().map_or(ORDINARY_ROAD, |class: usize| class as u8)
}

/// The arc that runs back along the same bends.
fn opposite_arc(graph: &Graph, edge: EdgeId) -> Option<EdgeId> {
    let (from, to): (NodeId, NodeId) = graph.ends(edge);
    let arms: &[Neighbour] = if graph.is_arc(edge) { graph.adjacency().outgoing(to) } else { &[] };
    let runs_back = |arm: &&Neighbour| {
        arm.node == from
            && arm.edge != edge
            && graph.is_arc(arm.edge)
            && graph.shape(arm.edge).iter().rev().eq(graph.shape(edge))
    };
    arms.iter().take(MOST_ARMS).find(runs_back).map(|arm: &Neighbour| arm.edge)
}
