//! An edge's shape as the well-known text that OSMnx and every GIS write: `LINESTRING (7.4 43.7, 7.5 43.8)`.

use std::fmt::Write;

use super::importer::numbers::finite;
use crate::base::csr::Csr;
use crate::graph::{AttributeId, AttributeValue, EdgeId, Graph, NodeId, Point};
use crate::text;

/// The edge attribute that shapes are written as.
pub(super) const GEOMETRY: &str = "geometry";

/// The attributes that they are read from.
const SOURCES: [&str; 4] = [GEOMETRY, "wkt", "geom", "the_geom"];

/// Turns the lines in an attribute into shapes, and places the nodes at their ends that have no place yet.
/// A value that is no line, or that lies nowhere near its nodes, stays an attribute.
pub(super) fn extract(graph: &mut Graph) {
    let Some(attribute) = SOURCES.iter().find_map(|name: &&str| graph.edge_attributes().find(name)) else { return };
    let mut positions: Vec<Option<Point>> = graph.nodes().map(|node: NodeId| graph.position(node)).collect();
    let (mut shapes, mut used): (Csr<Point>, Vec<EdgeId>) = Default::default();
    for edge in graph.edges() {
        let line: Option<Vec<Point>> = line_of(graph, attribute, edge).filter(|_| graph.shape(edge).is_empty());
        match line.and_then(|line: Vec<Point>| bends(line, graph.ends(edge).into(), &mut positions)) {
            Some(bends) => {
                shapes.push_row(bends);
                used.push(edge);
            }
            None => shapes.push_row(graph.shape(edge).iter().copied()),
        }
    }
    if !used.is_empty() {
        graph.set_positions(positions);
        graph.set_shapes(shapes);
        used.into_iter().for_each(|edge: EdgeId| graph.edge_attributes_mut().unset(attribute, edge));
    }
}

/// It has at least two points. A third coordinate is dropped.
fn line_of(graph: &Graph, attribute: AttributeId, edge: EdgeId) -> Option<Vec<Point>> {
    let AttributeValue::Text(text) = graph.edge_attributes().get(attribute, edge)? else { return None };
    let (kind, body): (&str, &str) = text.split_once('(')?;
    let kind: &str = kind.rsplit(';').next()?.split_whitespace().next()?;
    if !kind.eq_ignore_ascii_case("LINESTRING") && !kind.eq_ignore_ascii_case("MULTILINESTRING") {
        return None;
    }
    let point = |pair: &str| {
        let mut numbers = pair.split_whitespace().map(finite);
        Some(Point { x: numbers.next()??, y: numbers.next()?? })
    };
    let body: &str = body.trim_start_matches(['(', ' ']).trim_end_matches([')', ' ']);
    body.split(',').map(point).collect::<Option<Vec<Point>>>().filter(|line: &Vec<Point>| line.len() >= 2)
}

/// The line from the first end to the second, without those ends. An undirected graph may store it either way round.
fn bends(mut line: Vec<Point>, ends: [NodeId; 2], positions: &mut [Option<Point>]) -> Option<Vec<Point>> {
    let distance = |a: Point, b: Point| (a.x - b.x).hypot(a.y - b.y);
    let gap = |tips: [Point; 2]| -> f64 {
        ends.iter().zip(tips).filter_map(|(end, tip)| Some(distance(positions[end.index()]?, tip))).sum()
    };
    let (first, last): (Point, Point) = (line[0], line[line.len() - 1]);
    let (forward, backward): (f64, f64) = (gap([first, last]), gap([last, first]));
    // A line that misses its nodes by more than its own length is in other coordinates than they are.
    if forward.min(backward) > line.windows(2).map(|pair: &[Point]| distance(pair[0], pair[1])).sum() {
        return None;
    }
    if backward < forward {
        line.reverse();
    }
    let from: Point = *positions[ends[0].index()].get_or_insert(line[0]);
    let to: Point = *positions[ends[1].index()].get_or_insert(line[line.len() - 1]);
    line.pop_if(|last: &mut Point| *last == to);
    Some(line.split_off(usize::from(line[0] == from)))
}

/// The whole line, with its ends, if the edge has bends.
pub(super) fn well_known_text(graph: &Graph, edge: EdgeId) -> Option<String> {
    let bends: &[Point] = Some(graph.shape(edge)).filter(|bends: &&[Point]| !bends.is_empty())?;
    let (from, to): (NodeId, NodeId) = graph.ends(edge);
    let mut line: String = "LINESTRING (".to_owned();
    for point in graph.position(from).iter().chain(bends).chain(&graph.position(to)) {
        let _ = write!(line, "{} {}, ", text::number(point.x), text::number(point.y));
    }
    line.truncate(line.len() - 2);
    Some(line + ")")
}
