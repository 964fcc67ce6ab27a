//! Weights from longitudes and latitudes.

use std::collections::VecDeque;

use super::Cause;
use super::source::cited;
use crate::control::{Cancelled, Control};
use crate::graph::{Graph, NodeId, Point};
use crate::text;

pub(super) const GEO: &str = "geo";
pub(super) const GEO_ESTIMATE: &str = "geo-estimate";

const EARTH_RADIUS_KM: f64 = 6371.0;

/// Estimates are final once none moves further than this many radii, or this many links were visited.
const SETTLED: f64 = 1e-13;
const MAX_VISITS: usize = 50_000_000;

/// A place as a unit vector, so that a mean is right across the date line and the poles.
type Vector = [f64; 3];

/// The value of `--weight` that suits the graph's coordinates, if they can be degrees.
pub(super) fn offer(graph: &Graph) -> Option<&'static str> {
    check_degrees(graph).ok()?;
    Some(if unplaced(graph).is_empty() { GEO } else { GEO_ESTIMATE })
}

/// `mode` is [`GEO`] or [`GEO_ESTIMATE`].
pub(super) fn weigh(graph: &mut Graph, mode: &str, control: &Control) -> Result<(), Cause> {
    let refusal =
        |problem: String| Cause::File(format!("--weight {mode} needs longitudes and latitudes, but {problem}"));
    check_degrees(graph).map_err(refusal)?;
    let unplaced = unplaced(graph);
    if mode == GEO && !unplaced.is_empty() {
        let advice = format!("--weight {GEO_ESTIMATE} puts such nodes among their neighbours");
        return Err(refusal(format!("there are no coordinates for {}; {advice}", named(graph, &unplaced, 3))));
    }
    let estimates = estimate(graph, &unplaced, control)?;
    let stranded: Vec<NodeId> = unplaced.iter().copied().filter(|node| estimates[node.index()].is_none()).collect();
    if !stranded.is_empty() {
        return Err(refusal(format!("no node that has them is connected to {}", named(graph, &stranded, 3))));
    }
    graph.reweigh(|graph, edge| {
        let place = |node: NodeId| graph.position(node).or_else(|| estimates[node.index()].map(point));
        let [from, to] = <[_; 2]>::from(graph.ends(edge)).map(|node| place(node).unwrap_or_default());
        great_circle(from, to)
    });
    mode.clone_into(&mut graph.origin_mut().weight);
    let warning = estimate_warning(graph).map(|warning| format!("Some lengths are guesses: {warning}."));
    let notes = &mut graph.origin_mut().notes;
    notes.push("The weights are great-circle kilometres, rounded to the metre.".to_owned());
    notes.extend(warning);
    Ok(())
}

/// Which nodes `--weight geo-estimate` had to place. It concerns no one line of the file.
pub(crate) fn estimate_warning(graph: &Graph) -> Option<String> {
    let nodes = (graph.origin().weight == GEO_ESTIMATE).then(|| unplaced(graph)).filter(|nodes| !nodes.is_empty())?;
    Some(format!("coordinates were estimated from the neighbours of {}", named(graph, &nodes, 20)))
}

fn ends(graph: &Graph) -> impl Iterator<Item = NodeId> {
    graph.edges().flat_map(|edge| <[_; 2]>::from(graph.ends(edge)))
}

fn check_degrees(graph: &Graph) -> Result<(), String> {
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
fn unplaced(graph: &Graph) -> Vec<NodeId> {
    let mut nodes: Vec<_> = ends(graph).filter(|&node| graph.position(node).is_none()).collect();
    nodes.sort_unstable();
    nodes.dedup();
    nodes
}

fn named(graph: &Graph, nodes: &[NodeId], most: usize) -> String {
    let names = nodes.iter().take(most).map(|&node| cited(graph.name(node)));
    let others = (nodes.len() > most).then(|| text::count(nodes.len() - most, "other node"));
    text::listed(names.chain(others), "and")
}

/// A place for each node that is connected to a placed one; empty if none is wanted.
///
/// Places spread outward from the known ones. Then each estimate moves to the mean of its
/// neighbours until all are still, which spaces a chain evenly.
fn estimate(graph: &Graph, unplaced: &[NodeId], control: &Control) -> Result<Vec<Option<Vector>>, Cancelled> {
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

/// Kilometres by the haversine formula, rounded to the metre so that sums are exact.
fn great_circle(from: Point, to: Point) -> f64 {
    let haversine = |degrees: f64| (degrees.to_radians() / 2.0).sin().powi(2);
    let across = from.y.to_radians().cos() * to.y.to_radians().cos() * haversine((to.x - from.x).abs());
    let angle = 2.0 * (haversine((to.y - from.y).abs()) + across).sqrt().min(1.0).asin();
    (angle * EARTH_RADIUS_KM * 1e3).round() / 1e3
}
