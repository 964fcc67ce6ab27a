//! The node and the edge nearest to a map's cursor.

use std::ops::ControlFlow;

use super::atlas::{Atlas, Segment};
use super::box_tree::BoxTree;
use super::camera::Camera;
use crate::draw::geometry::Bounds;
use crate::graph::{EdgeId, Graph, Neighbour, NodeId, Point};

/// A cursor within this many dots of a node is on it, which is about one cell.
const ON_NODE: f64 = 2.5;
/// One search gives up after so many items. Only a hairball has more near one place, and there any will do.
const MOST_VISITS: usize = 200_000;

#[derive(Clone, Copy, Debug)]
pub(in crate::draw) struct Nearest {
    pub(in crate::draw) node: Option<NodeId>,
    pub(in crate::draw) edge: Option<EdgeId>,
    pub(in crate::draw) is_on_node: bool,
}

pub(in crate::draw) fn nearest(graph: &Graph, atlas: &Atlas, camera: &Camera, point: Point) -> Nearest {
    let (first_radius, exact): (f64, &[BoxTree<Segment>]) = (ON_NODE / camera.scale(), &atlas.levels[0].classes);
    let to_segment = |ends: Segment| point.distance_to(ends.map(|end: u32| atlas.places[end as usize]));
    let node: Option<(f64, Segment)> = search(&exact[..1], atlas, point, first_radius, to_segment);
    let edge: Option<EdgeId> = match &atlas.streets {
        Some(streets) => {
            let to_street = |edge: EdgeId| {
                atlas.legs(graph, edge).map(|leg: [Point; 2]| point.distance_to(leg)).fold(f64::INFINITY, f64::min)
            };
            search(&streets.classes, atlas, point, first_radius, to_street).map(|(_, edge): (f64, EdgeId)| edge)
        }
        None => search(&exact[1..], atlas, point, first_radius, to_segment).and_then(|(_, ends): (f64, Segment)| {
            let [from, to]: [NodeId; 2] = ends.map(|end: u32| atlas.nodes[end as usize]);
            let joining = graph.adjacency().incident(from).iter().filter(|other: &&Neighbour| other.node == to);
            joining.map(|other: &Neighbour| other.edge).min()
        }),
    };
    Nearest {
        node: node.map(|(_, [place, _]): (f64, Segment)| atlas.nodes[place as usize]),
        edge,
        is_on_node: node.is_some_and(|(distance, _): (f64, Segment)| distance <= first_radius),
    }
}

/// Looks in ever larger squares, until the best item is nearer than the square's side.
fn search<T: Copy>(
    trees: &[BoxTree<T>],
    atlas: &Atlas,
    point: Point,
    mut radius: f64,
    distance: impl Fn(T) -> f64,
) -> Option<(f64, T)> {
    let (mut best, mut visits): (Option<(f64, T)>, usize) = (None, 0);
    loop {
        let square: Bounds = Bounds::around([point]).grown(radius, radius);
        let outcome: ControlFlow<()> = trees.iter().try_for_each(|tree: &BoxTree<T>| {
            tree.visit(square, |item: T| {
                let away: f64 = distance(item);
                best = best.filter(|best: &(f64, T)| best.0 <= away).or(Some((away, item)));
                visits += 1;
                if visits < MOST_VISITS { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            })
        });
        let is_last: bool = outcome.is_break() || square.holds(atlas.bounds) || !radius.is_normal();
        if is_last || best.is_some_and(|best: (f64, T)| best.0 <= radius) {
            return best;
        }
        radius *= 4.0;
    }
}
