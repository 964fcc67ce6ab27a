//! Lengths from longitudes and latitudes.

use std::collections::VecDeque;

use super::elements::Point;
use super::ids::NodeId;
use super::topology::Topology;
use crate::base::control::{Cancelled, Control};
use crate::text::{self, cited};

pub(crate) const GEO: &str = "geo";
pub(crate) const GEO_ESTIMATE: &str = "geo-estimate";

const EARTH_RADIUS_KM: f64 = 6371.0;

/// Estimates are final once none moves further than this many radii, or this many links were visited.
const SETTLED: f64 = 1e-13;
const MAX_VISITS: usize = 50_000_000;

/// A place as a unit vector, so that a mean is right across the date line and the poles.
type Vector = [f64; 3];

/// What to do about a node without coordinates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unplaced {
    /// `geo`
    Refuse,
    /// `geo-estimate`
    Estimate,
}

/// The weight that suits the graph's coordinates, [`GEO`] or [`GEO_ESTIMATE`], if they can be degrees.
pub(crate) fn offer(graph: &Topology) -> Option<&'static str> {
    check_degrees(graph).ok()?;
    Some(if unplaced(graph).is_empty() { GEO } else { GEO_ESTIMATE })
}

/// Whether there are coordinates, and all could be longitudes and latitudes.
pub(super) fn are_degrees(graph: &Topology) -> bool {
    check_degrees(graph).is_ok()
}

/// Each edge's great-circle kilometres, or what is wrong with the coordinates. `setting` is how the
/// user would name another weight: `--weight ` or `weight=`.
pub(crate) fn lengths(
    graph: &Topology,
    mode: Unplaced,
    setting: &str,
    control: &Control,
) -> Result<Result<Vec<f64>, String>, Cancelled> {
    let name: &str = if mode == Unplaced::Refuse { GEO } else { GEO_ESTIMATE };
    let refusal = |problem: String| Ok(Err(format!("{setting}{name} needs longitudes and latitudes, but {problem}")));
    if let Err(problem) = check_degrees(graph) {
        return refusal(problem);
    }
    let unplaced: Vec<NodeId> = unplaced(graph);
    if mode == Unplaced::Refuse && !unplaced.is_empty() {
        let advice: String = format!("{setting}{GEO_ESTIMATE} puts such nodes among their neighbours");
        return refusal(format!("there are no coordinates for {}; {advice}", named(graph, &unplaced, 3)));
    }
    let estimates: Vec<Option<Vector>> = estimate(graph, &unplaced, control)?;
    let stranded: Vec<NodeId> = unplaced.iter().copied().filter(|node| estimates[node.index()].is_none()).collect();
    if !stranded.is_empty() {
        return refusal(format!("no node that has them is connected to {}", named(graph, &stranded, 3)));
    }
    let place = |node: NodeId| graph.position(node).or_else(|| estimates[node.index()].map(point)).unwrap_or_default();
    Ok(Ok(graph.edges().map(|edge| graph.ends(edge)).map(|(from, to)| great_circle(place(from), place(to))).collect()))
}

/// Which nodes [`GEO_ESTIMATE`] has to place, if any.
pub(crate) fn estimate_warning(graph: &Topology) -> Option<String> {
    let nodes: Vec<NodeId> = Some(unplaced(graph)).filter(|nodes| !nodes.is_empty())?;
    Some(format!("coordinates were estimated from the neighbours of {}", named(graph, &nodes, 20)))
}

fn ends(graph: &Topology) -> impl Iterator<Item = NodeId> {
    graph.edges().flat_map(|edge| <[_; 2]>::from(graph.ends(edge)))
}

fn check_degrees(graph: &Topology) -> Result<(), String> {
    if graph.is_implicit() || (graph.edge_count() > 0 && graph.nodes().all(|node| graph.position(node).is_none())) {
        return Err("no node has coordinates".to_owned());
    }
    let is_off_earth = |point: &Point| point.x.abs() > 360.0 || point.y.abs() > 90.0;
    match ends(graph).find_map(|node| Some((node, graph.position(node).filter(is_off_earth)?))) {
        Some((node, Point { x, y })) => {
            Err(format!("{} is at {} {}", cited(graph.name(node)), text::number(x), text::number(y)))
        }
        None => Ok(()),
    }
}

/// The ends of edges that lack coordinates, each once.
fn unplaced(graph: &Topology) -> Vec<NodeId> {
    let mut nodes: Vec<_> = ends(graph).filter(|&node| graph.position(node).is_none()).collect();
    nodes.sort_unstable();
    nodes.dedup();
    nodes
}

fn named(graph: &Topology, nodes: &[NodeId], most: usize) -> String {
    let names = nodes.iter().take(most).map(|&node| cited(graph.name(node)));
    let others = (nodes.len() > most).then(|| text::count(nodes.len() - most, "other node"));
    text::listed(names.chain(others), "and")
}

/// A place for each node that is connected to a placed one; empty if none is wanted.
///
/// Places spread outward from the known ones. Then each estimate moves to the mean of its
/// neighbours until all are still, which spaces a chain evenly.
fn estimate(graph: &Topology, unplaced: &[NodeId], control: &Control) -> Result<Vec<Option<Vector>>, Cancelled> {
    if unplaced.is_empty() {
        return Ok(Vec::new());
    }
    let adjacency = graph.adjacency();
    let mut places: Vec<Option<Vector>> = graph.nodes().map(|node| graph.position(node).map(vector)).collect();
    let mut queue: VecDeque<NodeId> = graph.nodes().filter(|node| places[node.index()].is_some()).collect();
    while let Some(node) = queue.pop_front() {
        for link in adjacency.incident(node) {
            if places[link.node.index()].is_none() {
                places[link.node.index()] = places[node.index()];
                queue.push_back(link.node);
            }
        }
    }
    let links: usize = unplaced.iter().map(|&node| adjacency.incident(node).len()).sum();
    for _ in 0..=MAX_VISITS / links.max(1) {
        control.check()?;
        let mut is_settled = true;
        for &node in unplaced {
            let around = adjacency.incident(node).iter().filter_map(|link| places[link.node.index()]);
            if let (Some(new), Some(old)) = (mean(around), &mut places[node.index()]) {
                is_settled &= (0..3).all(|axis| (new[axis] - old[axis]).abs() < SETTLED);
                *old = new;
            }
        }
        if is_settled {
            break;
        }
    }
    Ok(places)
}

/// Opposite places have none.
fn mean(places: impl Iterator<Item = Vector>) -> Option<Vector> {
    let sum = places.fold([0.0; 3], |sum, place| [0, 1, 2].map(|axis| sum[axis] + place[axis]));
    let length = sum.iter().map(|part| part * part).sum::<f64>().sqrt();
    (length > 1e-9).then(|| sum.map(|part| part / length))
}

fn vector(point: Point) -> Vector {
    let (longitude, latitude) = (point.x.to_radians(), point.y.to_radians());
    [latitude.cos() * longitude.cos(), latitude.cos() * longitude.sin(), latitude.sin()]
}

fn point([x, y, z]: Vector) -> Point {
    Point { x: y.atan2(x).to_degrees(), y: z.atan2(x.hypot(y)).to_degrees() }
}

/// Kilometres, rounded to the metre so that sums are exact.
fn great_circle(from: Point, to: Point) -> f64 {
    metres(from, to).round() / 1e3
}

/// The great-circle distance, by the haversine formula.
pub(crate) fn metres(from: Point, to: Point) -> f64 {
    let haversine = |degrees: f64| (degrees.to_radians() / 2.0).sin().powi(2);
    let across = from.y.to_radians().cos() * to.y.to_radians().cos() * haversine((to.x - from.x).abs());
    let angle = 2.0 * (haversine((to.y - from.y).abs()) + across).sqrt().min(1.0).asin();
    angle * EARTH_RADIUS_KM * 1e3
}
