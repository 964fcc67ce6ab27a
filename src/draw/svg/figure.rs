//! A graph as it lies on a page, in pixels from the top left.

use super::markup::{Font, INK};
use crate::draw::captions;
use crate::draw::map::Detail;
use crate::draw::street_names::JUNCTION;
use crate::graph::{EdgeId, Graph, NodeId, Point};
use crate::scene::places;
use crate::text;

pub(super) const NAME_FONT: Font = Font::new(13.0, INK);
/// A name is cut to so many columns and lines.
pub(super) const NAME_WIDTH: usize = 44;
const MOST_LINES: usize = 5;
/// The straight pieces that stand for one curve.
const CURVE_PIECES: usize = 16;

#[derive(Debug)]
pub(super) struct Vertex {
    pub(super) node: NodeId,
    pub(super) at: Point,
    /// Half its width and height, which for a circle are its radius.
    pub(super) half: Point,
    /// The lines of its name; none if it has no name worth showing.
    pub(super) name: Vec<String>,
    pub(super) has_name_inside: bool,
}

impl Vertex {
    pub(super) fn dot(node: NodeId, at: Point, radius: f64, name: Vec<String>) -> Self {
        Self { node, at, half: Point { x: radius, y: radius }, name, has_name_inside: false }
    }

    pub(super) fn corner_radius(&self) -> f64 {
        if self.half.x == self.half.y { self.half.x } else { 5.0 }
    }
}

/// An edge, from its first end to its second.
#[derive(Debug)]
pub(super) struct Curve {
    pub(super) edge: EdgeId,
    pub(super) points: Vec<Point>,
}

impl Curve {
    pub(super) fn legs(&self) -> Vec<[Point; 2]> {
        self.points.windows(2).map(|leg: &[Point]| [leg[0], leg[1]]).collect()
    }
}

#[derive(Default)]
pub(super) struct Figure {
    pub(super) size: Point,
    pub(super) vertices: Vec<Vertex>,
    /// Every edge, or on a map those of the answer.
    pub(super) curves: Vec<Curve>,
    /// A map's other edges.
    pub(super) background: Option<Detail>,
    /// The middle and the heading of each one-way street that is long enough for an arrow.
    pub(super) one_way: Vec<(Point, Point)>,
    pub(super) metres_per_pixel: Option<f64>,
}

/// The lines of each node's caption.
pub(super) fn names(graph: &Graph, nodes: &[NodeId]) -> Vec<Vec<String>> {
    lines_of(&captions::distinct(graph, nodes))
}

/// The same for a map, where a junction has a line for each of its streets.
pub(super) fn names_on_map(graph: &Graph, nodes: &[NodeId]) -> Vec<Vec<String>> {
    let broken = |(caption, &node): (String, &NodeId)| {
        if places::is_junction(graph.topology(), node) { caption.replacen(JUNCTION, " &\n", 1) } else { caption }
    };
    lines_of(&captions::located(graph, nodes).into_iter().zip(nodes).map(broken).collect::<Vec<String>>())
}

fn lines_of(full: &[String]) -> Vec<Vec<String>> {
    let lines = |caption: &'_ String| text::name_lines(caption).map(str::to_owned).collect::<Vec<String>>();
    let all: Vec<Vec<String>> = full.iter().map(lines).collect();
    let mut short = text::shortened(&all.concat(), NAME_WIDTH).into_iter();
    let cut = |name: &Vec<String>| {
        let mut lines: Vec<String> = short.by_ref().take(name.len()).collect();
        if lines.len() > MOST_LINES {
            lines.splice(MOST_LINES - 1.., [format!("and {} more", name.len() + 1 - MOST_LINES)]);
        }
        lines
    };
    all.iter().map(cut).collect()
}

/// Points along a cubic Bézier curve.
pub(super) fn bezier([a, b, c, d]: [Point; 4]) -> impl Iterator<Item = Point> {
    (0..=CURVE_PIECES).map(move |step: usize| {
        let (gone, left): (f64, f64) = (step as f64 / CURVE_PIECES as f64, 1.0 - step as f64 / CURVE_PIECES as f64);
        a * left.powi(3) + b * (3.0 * left * left * gone) + c * (3.0 * left * gone * gone) + d * gone.powi(3)
    })
}

/// A quarter turn, at length 1.
pub(super) fn normal(along: Point) -> Point {
    Point { x: -along.y, y: along.x } * (1.0 / along.norm().max(f64::MIN_POSITIVE))
}

/// The same line, ending where it first comes within `radius` of `centre` for good.
pub(super) fn ending_before(mut points: Vec<Point>, centre: Point, radius: f64) -> Vec<Point> {
    let away = |point: Point| (point - centre).norm();
    if let Some(last) =
        points.iter().rposition(|&point: &Point| away(point) > radius).filter(|&last: &usize| last + 1 < points.len())
    {
        let (outside, inside): (Point, Point) = (points[last], points[last + 1]);
        points.truncate(last + 1);
        points.push(outside + (inside - outside) * ((away(outside) - radius) / (away(outside) - away(inside))));
    }
    points
}
