//! A position for every node.

mod free;
mod given;
mod net;
mod pivot;
mod stress;

use std::sync::Arc;

pub(super) use free::arrange;
pub(super) use net::{Net, UNREACHED};

use super::geometry::Bounds;
use super::map::Atlas;
use super::memory::Memory;
use crate::base::control::{Cancelled, Control};
use crate::graph::{Graph, NodeId, Point};

/// Where the nodes of one graph lie, whatever the pane. Cheap to clone.
#[derive(Clone, Debug)]
pub(crate) struct Layout {
    pub(super) atlas: Arc<Atlas>,
    /// Whether the positions are the file's own, which the user will recognise.
    pub(super) is_given: bool,
    /// Whether edges are so many and so long that a map of them all shows nothing.
    pub(super) is_smear: bool,
    /// The node with the most edges.
    pub(super) hub: Option<NodeId>,
    pub(super) memory: Arc<Memory>,
}

impl Layout {
    /// Takes seconds on a million nodes. With the graph and layout from before an edit, nodes
    /// that kept their names move little.
    pub(crate) fn new(graph: &Graph, previous: Option<(&Graph, &Self)>, control: &Control) -> Result<Self, Cancelled> {
        control.report("laying out", 0, 0)?;
        let net = Net::of(graph);
        let coordinates = given::coordinates(graph);
        let is_given = coordinates.is_some();
        let previous = previous.filter(|(_, layout)| layout.is_given == is_given);
        let points = match (coordinates, previous.and_then(|(old, layout)| layout.carried_over(old, graph))) {
            (Some(known), _) => given::complete(&net, &known, control)?,
            (None, Some(known)) => settled(&net, given::complete(&net, &known, control)?),
            (None, None) => arrange(&net, control)?,
        };
        let memory = previous.map(|(old, layout)| layout.memory.carried_over(old, graph)).unwrap_or_default();
        Ok(Self {
            is_given,
            is_smear: !is_given && is_smear(&net, &points),
            hub: graph.nodes().rev().max_by_key(|node| net.degree(node.index())),
            atlas: Arc::new(Atlas::new(&net, points, control)?),
            memory: Arc::new(memory),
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
fn settled(net: &Net, points: Vec<Point>) -> Vec<Point> {
    if net.len() <= free::STRESS_LIMIT && net.components().len() == 1 { stress::settle(net, points) } else { points }
}

/// In a small world every edge spans a good part of the page, and together they cover it many times.
fn is_smear(net: &Net, points: &[Point]) -> bool {
    let bounds = Bounds::around(points.iter().copied());
    let extent = bounds.width().max(bounds.height());
    let ink: f64 = net.edges().map(|[a, b]| (points[a] - points[b]).norm()).sum();
    ink * 16.0 > extent * net.edges().count() as f64 && ink > 60.0 * extent
}
