//! A position for every node.

mod character;
mod free;
mod given;
mod pivot;
mod simple_graph;
mod stress;

use std::sync::Arc;

pub(super) use character::{ARCS_PER_BACK_ARC, Character};
pub(super) use free::arrange;
pub(super) use simple_graph::{SimpleGraph, UNREACHED};

use super::geometry::Bounds;
use super::map::{Atlas, Projection};
use super::marks::Selection;
use super::positions::LabelPositions;
use crate::base::control::{Cancelled, Control};
use crate::graph::{EdgeId, Graph, NodeId, Point};

/// The share of an answer's extent that a map adds on each side, for its names and surroundings.
const FRAME_MARGIN: f64 = 0.1;
/// However short the answer, its map is this many ordinary edges across.
const LEAST_FRAME_EDGES: f64 = 3.0;

/// The explorer keeps no more nodes of an answer than this, so one that has as many may reach anywhere.
const MOST_FRAMED_NODES: usize = 10_000;

/// Where the nodes of one graph lie, whatever the pane. Cheap to clone.
#[derive(Clone, Debug)]
pub(crate) struct Layout {
    pub(super) atlas: Arc<Atlas>,
    /// Whether the positions are the file's own, which the user will recognise.
    pub(super) is_given: bool,
    pub(super) character: Character,
    /// The mean length of an edge.
    edge_length: f64,
    /// Where a view of a part starts: a hierarchy's main source, or else the node with the most edges.
    pub(super) hub: Option<NodeId>,
    pub(super) label_positions: Arc<LabelPositions>,
}

impl Layout {
    /// Takes seconds on a million nodes. With the graph and layout from before an edit, nodes
    /// that kept their names move little.
    pub(crate) fn new(graph: &Graph, previous: Option<(&Graph, &Self)>, control: &Control) -> Result<Self, Cancelled> {
        control.report("laying out", 0, 0)?;
        let simple = SimpleGraph::of(graph);
        let projection: Option<Projection> = Projection::of(graph);
        let coordinates: Option<Vec<Option<Point>>> = projection.map(|projection: Projection| {
            graph.nodes().map(|node: NodeId| graph.position(node).map(|point: Point| projection.apply(point))).collect()
        });
        let is_given = coordinates.is_some();
        let previous = previous.filter(|(_, layout)| layout.is_given == is_given);
        let points = match (coordinates, previous.and_then(|(old, layout)| layout.carried_over(old, graph))) {
            (Some(known), _) => given::complete(&simple, &known, control)?,
            (None, Some(known)) => settled(&simple, given::complete(&simple, &known, control)?),
            (None, None) => arrange(&simple, control)?,
        };
        let label_positions =
            previous.map(|(old, layout)| layout.label_positions.carried_over(old, graph)).unwrap_or_default();
        let character: Character = Character::of(graph, &simple, &points, is_given);
        let source: Option<NodeId> =
            (character == Character::Hierarchy).then(|| character::main_source(graph)).flatten();
        let lengths = simple.edges().map(|[a, b]: [usize; 2]| (points[a] - points[b]).norm());
        Ok(Self {
            is_given,
            character,
            edge_length: lengths.sum::<f64>() / simple.edges().count().max(1) as f64,
            hub: source.or_else(|| graph.nodes().rev().max_by_key(|node| simple.degree(node.index()))),
            atlas: Arc::new(Atlas::new(graph, &simple, points, projection, control)?),
            label_positions: Arc::new(label_positions),
        })
    }

    pub(super) fn point(&self, node: NodeId) -> Point {
        self.atlas.points[node.index()]
    }

    /// Whether the positions are a map that the user knows, which even an excerpt should keep to.
    pub(super) fn is_geography(&self) -> bool {
        self.is_given && self.character == Character::Spatial
    }

    pub(super) fn bounds_of(&self, graph: &Graph, part: &Selection) -> Bounds {
        let lines = part.edges.iter().flat_map(|&edge: &EdgeId| self.atlas.line(graph, edge));
        Bounds::around(part.nodes.iter().map(|&node: &NodeId| self.point(node)).chain(lines))
    }

    /// What a map of a part should show: the part and some surroundings. `None` if that is the whole graph, or the
    /// part is a single node, which says nothing of a scale.
    pub(super) fn frame_of(&self, graph: &Graph, part: &Selection) -> Option<Bounds> {
        if (part.nodes.len() < 2 && part.edges.is_empty()) || part.nodes.len() >= MOST_FRAMED_NODES {
            return None;
        }
        let (tight, whole): (Bounds, Bounds) = (self.bounds_of(graph, part), self.atlas.bounds);
        let margin = |side: f64| (FRAME_MARGIN * side).max((LEAST_FRAME_EDGES * self.edge_length - side) / 2.0);
        let frame: Bounds = tight.grown(margin(tight.width()), margin(tight.height()));
        let frame: Bounds =
            Bounds::around([whole.nearest(frame.low), whole.nearest(frame.high), tight.low, tight.high]);
        (frame != whole && frame.width().max(frame.height()) > 0.0).then_some(frame)
    }

    /// The positions of the nodes that an edit kept, if those are most of them.
    fn carried_over(&self, old: &Graph, new: &Graph) -> Option<Vec<Option<Point>>> {
        let known: Vec<_> = new.nodes().map(|node| old.find(new.name(node)).map(|node| self.point(node))).collect();
        (known.iter().flatten().count() * 2 > new.node_count()).then_some(known)
    }
}

/// Lets a small connected graph adapt to its new edges.
fn settled(simple: &SimpleGraph, points: Vec<Point>) -> Vec<Point> {
    if simple.len() <= free::STRESS_LIMIT && simple.components().len() == 1 {
        stress::settle(simple, points)
    } else {
        points
    }
}
