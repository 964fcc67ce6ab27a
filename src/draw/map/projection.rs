//! From a file's coordinates to the layout's.

use crate::draw::geometry::Bounds;
use crate::graph::{Coordinates, Graph, NodeId, Point};

const METRES_PER_DEGREE: f64 = 111_195.0;
/// Nearer the poles than this, one scale for all longitudes is no use.
const GLOBE: Bounds = Bounds { low: Point { x: -180.0, y: -80.0 }, high: Point { x: 180.0, y: 80.0 } };

/// Puts the nodes within the unit square. Degrees get an equirectangular projection, true at the middle latitude.
#[derive(Clone, Copy, Debug)]
pub(in crate::draw) struct Projection {
    /// This and `extent` are halved, so that no difference overflows.
    corner: Point,
    extent: f64,
    squeeze: f64,
    pub(in crate::draw) metres_per_unit: Option<f64>,
}

impl Projection {
    /// `None` if most nodes have no coordinates, or all have the same.
    pub(in crate::draw) fn of(graph: &Graph) -> Option<Self> {
        let given = || graph.nodes().filter_map(|node: NodeId| graph.position(node));
        let bounds: Bounds = Bounds::around(given().map(|point: Point| point * 0.5));
        let extent: f64 = bounds.width().max(bounds.height());
        if given().count() * 2 < graph.node_count() || !extent.is_normal() {
            return None;
        }
        let in_degrees: bool = graph.origin().coordinates != Coordinates::Plane
            && given().all(|point: Point| GLOBE.contains(point))
            && given().any(|point: Point| (point.y * 2.0).fract() != 0.0);
        let squeeze: f64 = if in_degrees { (bounds.centre().y * 2.0).to_radians().cos() } else { 1.0 };
        let metres_per_unit: Option<f64> =
            (in_degrees && graph.has_geographic_positions()).then_some(2.0 * extent * METRES_PER_DEGREE);
        Some(Self { corner: bounds.low, extent, squeeze, metres_per_unit })
    }

    #[inline]
    pub(in crate::draw) fn apply(&self, point: Point) -> Point {
        let from_corner: Point = point * 0.5 - self.corner;
        Point { x: from_corner.x / self.extent * self.squeeze, y: from_corner.y / self.extent }
    }
}
