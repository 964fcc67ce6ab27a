//! A small graph as circles and lines, with every node and edge apart from the others. O(n² + n · m).

use rustc_hash::FxHashMap;

use super::figure::{Curve, Figure, NAME_FONT, Vertex, bezier, ending_before, names, normal};
use crate::draw::geometry::{Bounds, median};
use crate::draw::layout::Layout;
use crate::graph::{EdgeId, Graph, NodeId, Point};

/// The length of an ordinary edge, where the page has room for it.
const EDGE_LENGTH: f64 = 150.0;
/// The pixels of the page that each node needs.
const AREA_PER_NODE: f64 = 9000.0;
/// The radius of a node with its name beside it, and with it inside.
const DOT_RADIUS: f64 = 7.0;
const DISC_RADIUS: f64 = 16.0;
/// The least gap between two nodes.
const GAP: f64 = 34.0;
const SPREADING_ROUNDS: usize = 40;
/// How far apart parallel edges are at their middles.
const LANE_GAP: f64 = 26.0;
/// The room above and below the nodes, for names, loops and outlines.
const MARGIN: f64 = 64.0;

/// `roominess` enlarges it beyond what fits `page`.
pub(super) fn figure(graph: &Graph, layout: &Layout, page: Point, roominess: f64) -> Figure {
    let nodes: Vec<NodeId> = graph.nodes().collect();
    let names: Vec<Vec<String>> = names(graph, &nodes);
    let widest: f64 = names.iter().map(|name: &Vec<String>| 2.0 * NAME_FONT.half_extent(name).x).fold(0.0, f64::max);
    let has_name_inside: bool = widest <= 1.7 * DISC_RADIUS && names.iter().all(|name: &Vec<String>| name.len() <= 1);
    let radius: f64 = if has_name_inside { DISC_RADIUS } else { DOT_RADIUS };
    let margin: Point =
        Point { x: if has_name_inside { MARGIN } else { MARGIN.max(widest.min(160.0) + 24.0) }, y: MARGIN };

    let bounds: Bounds = layout.atlas.bounds;
    let lengths =
        graph.edges().map(|edge: EdgeId| graph.ends(edge)).map(|(a, b)| (layout.point(a) - layout.point(b)).norm());
    let usual: f64 =
        median(lengths.filter(|&length: &f64| length > 0.0)).unwrap_or(bounds.width().max(bounds.height()) / 3.0);
    let crowding: f64 = (nodes.len() as f64 * AREA_PER_NODE / (page.x * page.y)).sqrt().max(1.0);
    let fitting: f64 =
        ((page.x - 2.0 * margin.x).max(GAP) / bounds.width()).min((page.y - 2.0 * margin.y).max(GAP) / bounds.height());
    let scale: f64 = Some((EDGE_LENGTH / usual).min(fitting * crowding) * roominess)
        .filter(|scale: &f64| scale.is_finite())
        .unwrap_or(1.0);
    let placed = |node: &NodeId| {
        Point { x: layout.point(*node).x - bounds.low.x, y: bounds.high.y - layout.point(*node).y } * scale
    };
    let mut points: Vec<Point> = nodes.iter().map(placed).collect();
    spread(&mut points, 2.0 * radius + GAP);

    let used: Bounds = Bounds::around(points.iter().copied()).grown(margin.x, margin.y);
    let vertex = |((node, point), name): ((NodeId, Point), Vec<String>)| Vertex {
        has_name_inside,
        ..Vertex::dot(node, point - used.low, radius, name)
    };
    let vertices: Vec<Vertex> = nodes.into_iter().zip(points).zip(names).map(vertex).collect();
    Figure { size: used.high - used.low, curves: curves(graph, &vertices), vertices, ..Figure::default() }
}

/// Pushes apart the points that are nearer than `least`.
fn spread(points: &mut [Point], least: f64) {
    for _ in 0..SPREADING_ROUNDS {
        for (a, b) in (0..points.len()).flat_map(|a: usize| (0..a).map(move |b: usize| (a, b))) {
            let between: Point = points[a] - points[b];
            if between.norm() < least {
                let away: Point =
                    if between.norm() > 1e-6 { between * (1.0 / between.norm()) } else { Point::polar(1.0, a as f64) };
                let push: Point = away * ((least - between.norm()) / 2.0);
                (points[a], points[b]) = (points[a] + push, points[b] - push);
            }
        }
    }
}

fn curves(graph: &Graph, vertices: &[Vertex]) -> Vec<Curve> {
    let pair = |edge: EdgeId| (graph.ends(edge).0.min(graph.ends(edge).1), graph.ends(edge).0.max(graph.ends(edge).1));
    let mut parallel: FxHashMap<(NodeId, NodeId), Vec<EdgeId>> = FxHashMap::default();
    graph.edges().for_each(|edge: EdgeId| parallel.entry(pair(edge)).or_default().push(edge));
    let curve = |edge: EdgeId| {
        let (low, high): (&Vertex, &Vertex) = (&vertices[pair(edge).0.index()], &vertices[pair(edge).1.index()]);
        let lanes: &[EdgeId] = &parallel[&pair(edge)];
        let lane: f64 = lanes.partition_point(|&other: &EdgeId| other < edge) as f64;
        let mut points: Vec<Point> = match lanes.len() {
            _ if low.node == high.node => self_loop(low, lane),
            1 => {
                // A line through another node would seem to end there, so it bows out if that helps.
                let mut ways = [0.0, 1.0, -1.0, 1.6, -1.6]
                    .map(|side: f64| bowed(low.at, high.at, side * (2.0 * low.half.x + 8.0)))
                    .into_iter();
                ways.find(|way: &Vec<Point>| is_clear(way, vertices, [low.node, high.node]))
                    .unwrap_or_else(|| vec![low.at, high.at])
            }
            count => {
                bowed(low.at, high.at, (lane - (count - 1) as f64 / 2.0) * LANE_GAP.min(4.0 * LANE_GAP / count as f64))
            }
        };
        points = ending_before(points, high.at, high.half.x);
        points.reverse();
        points = ending_before(points, low.at, low.half.x);
        if graph.ends(edge).0 == low.node {
            points.reverse();
        }
        Curve { edge, points }
    };
    graph.edges().map(curve).collect()
}

/// A curve whose middle is `bulge` beside the straight line.
fn bowed(from: Point, to: Point, bulge: f64) -> Vec<Point> {
    if bulge == 0.0 {
        return vec![from, to];
    }
    let (aside, quarter): (Point, Point) = (normal(to - from) * (bulge * 4.0 / 3.0), (to - from) * 0.25);
    bezier([from, from + quarter + aside, to - quarter + aside, to]).collect()
}

/// Each further loop of a node is larger and points another way.
pub(super) fn self_loop(vertex: &Vertex, number: f64) -> Vec<Point> {
    let (reach, heading): (f64, f64) =
        (vertex.half.y + 48.0 + 2.0 * number.min(10.0), -std::f64::consts::FRAC_PI_2 + 1.3 * number);
    let control = |turn: f64| vertex.at + Point::polar(reach, heading + turn);
    bezier([vertex.at, control(-0.6), control(0.6), vertex.at]).collect()
}

fn is_clear(way: &[Point], vertices: &[Vertex], ends: [NodeId; 2]) -> bool {
    let mut others = vertices.iter().filter(|vertex: &&Vertex| !ends.contains(&vertex.node));
    others.all(|vertex: &Vertex| {
        way.windows(2).all(|leg: &[Point]| vertex.at.distance_to([leg[0], leg[1]]) > vertex.half.x + 3.0)
    })
}
