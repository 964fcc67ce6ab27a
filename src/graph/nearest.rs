//! The node nearest to a place.

use std::convert::Infallible;

use super::elements::Point;
use super::geo;
use super::ids::NodeId;
use super::model::Graph;

/// The placed nodes that have an edge, from south to north.
struct Places {
    nodes: Vec<(Point, NodeId)>,
    are_geographic: bool,
}

/// How far a node is from a place.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Distance {
    Metres(f64),
    /// In the unit of coordinates that are not geographical.
    Units(f64),
}

impl Graph {
    /// The nearest node that has an edge; of several, the first in the file. It looks only at the band
    /// of latitudes that could hold a nearer one, which is about √n nodes of an evenly covered map.
    pub(crate) fn nearest(&self, place: Point) -> Option<(NodeId, Distance)> {
        let Ok(places) = self.topology().derived(|| {
            let linked = self.nodes().filter(|&node| !self.adjacency().incident(node).is_empty());
            let mut nodes: Vec<(Point, NodeId)> =
                linked.filter_map(|node| Some((self.position(node)?, node))).collect();
            nodes.sort_by(|a, b| a.0.y.total_cmp(&b.0.y));
            Ok::<_, Infallible>(Places { nodes, are_geographic: self.has_geographic_positions() })
        });
        let away = |point: Point| {
            if places.are_geographic { geo::metres(place, point) } else { (point.x - place.x).hypot(point.y - place.y) }
        };
        let (south, north) = places.nodes.split_at(places.nodes.partition_point(|entry| entry.0.y < place.y));
        let sides: [&mut dyn Iterator<Item = &(Point, NodeId)>; 2] = [&mut south.iter().rev(), &mut north.iter()];
        let mut best: Option<(f64, NodeId)> = None;
        for side in sides {
            for &(point, node) in side {
                // No node further on is nearer than this latitude is.
                if best.is_some_and(|(least, _)| away(Point { x: place.x, y: point.y }) > least) {
                    break;
                }
                best = best.filter(|&best| best < (away(point), node)).or(Some((away(point), node)));
            }
        }
        best.map(|(distance, node)| {
            (node, if places.are_geographic { Distance::Metres } else { Distance::Units }(distance))
        })
    }
}
