//! A position for every node.

mod free;
mod given;
mod pivot;
mod simple_graph;
mod stress;

use std::sync::Arc;

pub(super) use free::arrange;
pub(super) use simple_graph::{SimpleGraph, UNREACHED};

use super::geometry::Bounds;
use super::map::Atlas;
use super::positions::LabelPositions;
use crate::base::control::{Cancelled, Control};
use crate::graph::{Graph, NodeId, Point};

/// Where the nodes of one graph lie, whatever the pane. Cheap to clone.
#[derive(Clone, Debug)]
pub(crate) struct Layout {
    pub(super) atlas: Arc<Atlas>,
    /// Whether the positions are the file's own, which the user will recognise.
    pub(super) is_given: bool,
    /// Whether edges are so many and so long that a map of them all shows nothing.
    pub(super) is_hairball: bool,
    /// The node with the most edges.
    pub(super) hub: Option<NodeId>,
    pub(super) label_positions: Arc<LabelPositions>,
}

impl Layout {
    /// Takes seconds on a million nodes. With the graph and layout from before an edit, nodes
    /// that kept their names move little.
    pub(crate) fn new(graph: &Graph, previous: Option<(&Graph, &Self)>, control: &Control) -> Result<Self, Cancelled> {
        control.report("laying out", 0, 0)?;
        let simple = SimpleGraph::of(graph);
        let coordinates = given::coordinates(graph);
        let is_given = coordinates.is_some();
        let previous = previous.filter(|(_, layout)| layout.is_given == is_given);
        let points = match (coordinates, previous.and_then(|(old, layout)| layout.carried_over(old, graph))) {
            (Some(known), _) => given::complete(&simple, &known, control)?,
            (None, Some(known)) => settled(&simple, given::complete(&simple, &known, control)?),
            (None, None) => arrange(&simple, control)?,
        };
        let label_positions =
            previous.map(|(old, layout)| layout.label_positions.carried_over(old, graph)).unwrap_or_default();
        Ok(Self {
            is_given,
            is_hairball: !is_given && is_hairball(&simple, &points),
            hub: graph.nodes().rev().max_by_key(|node| simple.degree(node.index())),
            atlas: Arc::new(Atlas::new(&simple, points, control)?),
            label_positions: Arc::new(label_positions),
        })
    }

    pub(super) fn point(&self, node: NodeId) -> Point {
        self.atlas.points[node.index()]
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

/// In a small world every edge spans a good part of the page, and together they cover it many times.
fn is_hairball(simple: &SimpleGraph, points: &[Point]) -> bool {
    let bounds = Bounds::around(points.iter().copied());
    let extent = bounds.width().max(bounds.height());
    let ink: f64 = simple.edges().map(|[a, b]| (points[a] - points[b]).norm()).sum();
    ink * 16.0 > extent * simple.edges().count() as f64 && ink > 60.0 * extent
}
