//! A large graph or a street network as a map: fine lines for the graph, and shapes only for the answer.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::figure::{Curve, Figure, Vertex, names_on_map};
use crate::draw::captions;
use crate::draw::geometry::{Bounds, halfway};
use crate::draw::layout::Layout;
use crate::draw::map::{Camera, Detail, Line, Medium};
use crate::draw::marks::Marks;
use crate::graph::{EdgeId, NodeId, Point};

/// The room around the frame, for both sides together.
const MARGIN: Point = Point { x: 80.0, y: 60.0 };
/// A page is no narrower than this share of its usual width, nor lower than this share of its height.
const LEAST_SHARE: f64 = 0.6;
/// A graph with more edges is drawn at a third of the page's resolution, which keeps the file to a few megabytes.
const MOST_EXACT_EDGES: usize = 150_000;
const COARSE_PIXELS: f64 = 3.0;
/// With no more nodes in view than this, each has a dot. Of more, only so many are tried for a name.
const MOST_DOTS: usize = 1200;
const MOST_NAMED: usize = 80;

pub(super) fn figure(marks: &Marks<'_>, layout: &Layout, frame: Bounds, page: Point) -> Figure {
    let (graph, atlas) = (marks.graph, &*layout.atlas);
    // The page takes the frame's shape, and a tall frame gets a square one.
    let most: Point = Point { x: page.x, y: page.x.max(page.y) };
    let scale: f64 = Camera::fitted(frame, most, MARGIN).scale();
    let size: Point = Point {
        x: (frame.width() * scale + MARGIN.x).max(LEAST_SHARE * page.x).round(),
        y: (frame.height() * scale + MARGIN.y).max(LEAST_SHARE * page.y).round(),
    };
    let camera: Camera = Camera::fitted(frame, size, MARGIN);
    let pixels: f64 = if graph.edge_count() > MOST_EXACT_EDGES { COARSE_PIXELS } else { 1.0 };
    let mut detail: Detail = Detail::new(
        graph,
        atlas,
        &Camera::fitted(frame, size * (1.0 / pixels), MARGIN * (1.0 / pixels)),
        Medium::FineLines,
    );
    detail.lines.iter_mut().for_each(|line: &mut Line| line.ends = line.ends.map(|end: Point| end * pixels));

    let mut curves: Vec<Curve> = Vec::new();
    for &edge in marks.overlay.edges.keys() {
        for [from, to] in atlas.legs(graph, edge).filter_map(|[from, to]: [Point; 2]| camera.clip(from, to)) {
            match curves.last_mut().filter(|last: &&mut Curve| continues(last, edge, from)) {
                Some(curve) => curve.points.push(to),
                None => curves.push(Curve { edge, points: vec![from, to] }),
            }
        }
    }
    let nodes: Vec<NodeId> = shown_nodes(marks, &detail);
    let vertex = |(&node, name): (&NodeId, Vec<String>)| {
        let is_bare: bool = captions::is_bare_id(graph, node) && name == [graph.name(node)];
        let name: Vec<String> = if is_bare && atlas.has_streets() { Vec::new() } else { name };
        Some(Vertex::dot(
            node,
            camera.dot(layout.point(node))?,
            match marks.badge(node) {
                Some(_) if is_lettered(marks, node) => 10.0,
                Some(_) => 6.5,
                None => 3.0,
            },
            name,
        ))
    };
    Figure {
        size,
        vertices: nodes.iter().zip(names_on_map(graph, &nodes)).filter_map(vertex).collect(),
        curves,
        one_way: one_way_arrows(&detail, layout),
        background: Some(detail),
        metres_per_pixel: atlas
            .metres_per_unit()
            .filter(|_| atlas.has_streets())
            .map(|metres: f64| metres / camera.scale()),
    }
}

/// Whether a map writes the node's badge inside its dot: a lone `S`, `T` or `x`.
pub(super) fn is_lettered(marks: &Marks<'_>, node: NodeId) -> bool {
    marks.has_vital_badge(node)
        && marks.node_shade(node).is_none()
        && marks.badge(node).is_some_and(|(badge, _)| badge.len() == 1)
}

fn one_way_arrows(detail: &Detail, layout: &Layout) -> Vec<(Point, Point)> {
    /// The pixels that a street needs to show its arrow.
    const ARROW_LENGTH: f64 = 48.0;
    let arrow = |(edge, lines): (EdgeId, &[Line])| {
        let legs: Vec<[Point; 2]> = lines.iter().map(|line: &Line| line.ends).collect();
        let is_long: bool = legs.iter().map(|&[from, to]: &[Point; 2]| (to - from).norm()).sum::<f64>() >= ARROW_LENGTH;
        halfway(&legs)
            .filter(|_| is_long && layout.atlas.streets.as_ref().is_some_and(|streets| streets.is_one_way(edge)))
    };
    detail.streets().filter_map(arrow).collect()
}

fn continues(curve: &Curve, edge: EdgeId, from: Point) -> bool {
    curve.edge == edge && curve.points.last().is_some_and(|&last: &Point| (last - from).norm() < 0.01)
}

/// The nodes with a badge, and then those with a name to show, by degree.
fn shown_nodes(marks: &Marks<'_>, detail: &Detail) -> Vec<NodeId> {
    let mut nodes: Vec<NodeId> =
        marks.overlay.nodes.keys().copied().filter(|&node: &NodeId| marks.badge(node).is_some()).collect();
    nodes.sort_by_key(|&node: &NodeId| !marks.is_end(node));
    nodes.truncate(MOST_DOTS);
    let badged: FxHashSet<NodeId> = nodes.iter().copied().collect();
    let in_view = detail.nodes.iter().map(|entry: &(NodeId, Point)| entry.0);
    let mut others: Vec<NodeId> =
        in_view.filter(|node: &NodeId| !badged.contains(node) && !captions::is_bare_id(marks.graph, *node)).collect();
    others.sort_by_key(|&node: &NodeId| Reverse(marks.graph.adjacency().incident(node).len()));
    others.truncate(if others.len() > MOST_DOTS { MOST_NAMED } else { MOST_DOTS });
    [nodes, others].concat()
}
