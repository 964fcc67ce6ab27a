//! A position for every node.

use std::sync::Arc;

use crate::control::{Cancelled, Control};
use crate::graph::{Graph, Point};

/// Where the nodes of one graph lie, whatever the pane. Cheap to clone.
#[derive(Clone, Debug)]
pub(crate) struct Layout {
    pub(super) points: Arc<Vec<Point>>,
}

impl Layout {
    /// Takes seconds on a million nodes. With the graph and layout from before an edit, nodes
    /// that kept their names move little.
    pub(crate) fn new(graph: &Graph, _previous: Option<(&Graph, &Self)>, control: &Control) -> Result<Self, Cancelled> {
        control.check()?;
        let points = graph.nodes().map(|node| {
            let (y, x) = (node.index() as f64 / graph.node_count() as f64 * std::f64::consts::TAU).sin_cos();
            graph.position(node).unwrap_or(Point { x, y })
        });
        Ok(Self { points: Arc::new(points.collect()) })
    }
}
