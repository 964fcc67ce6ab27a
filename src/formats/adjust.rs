//! What `--weight`, `--directed` and `--undirected` do to a graph of any format.

use super::source::{cited, is_one_of};
use super::weights::Choice;
use super::{Cause, Format, LoadOptions};
use crate::control::Control;
use crate::graph::{Graph, Point};
use crate::text;

const EARTH_RADIUS_KM: f64 = 6371.0;

/// Weights come first, since they decide which opposite arcs are equal.
pub(super) fn apply(graph: &mut Graph, options: &LoadOptions, control: &Control) -> Result<(), Cause> {
    match Choice::of(options) {
        Choice::Automatic => {}
        Choice::Unit => {
            graph.reweigh(|_, _| 1.0);
            graph.origin_mut().weight = "unit".to_owned();
        }
        Choice::Geo => weigh_by_distance(graph)?,
        Choice::Attribute(name) => check_attribute(graph, name)?,
    }
    match options.directed {
        Some(true) if graph.orthogonal().is_some() => {
            return Err(Cause::File("an orthogonal graph is undirected, so --directed does not apply".to_owned()));
        }
        Some(true) if graph.arc_count() < graph.edge_count() => {
            graph.make_directed();
            graph.origin_mut().notes.push("Each link is read as an arc from its first node to its second.".to_owned());
        }
        Some(false) if graph.is_directed() => {
            let joined = graph.make_undirected(control)?;
            let note = match joined {
                0 => "Arcs are read as edges.".to_owned(),
                _ => format!(
                    "Arcs are read as edges, with one edge for each of {} of opposite arcs.",
                    text::count(joined, "pair")
                ),
            };
            graph.origin_mut().notes.push(note);
            if joined > 0 && graph.saved_queries().iter().any(|query| query.contains('@')) {
                graph
                    .origin_mut()
                    .notes
                    .push("Edges are numbered anew, which affects `@` in saved queries.".to_owned());
            }
        }
        _ => {}
    }
    Ok(())
}

/// Readers of formats with attributes have already looked for it.
fn check_attribute(graph: &Graph, name: &str) -> Result<(), Cause> {
    let origin = graph.origin();
    let has_no_attributes = [Format::Dsl, Format::Dimacs, Format::Metis, Format::MatrixMarket].map(Format::name);
    if !has_no_attributes.contains(&origin.format) || (origin.weight == "file" && is_one_of(name, &["weight", "file"]))
    {
        return Ok(());
    }
    let (format, name) = (origin.format, cited(name));
    Err(Cause::File(format!("edges in the {format} format have no attribute {name}; --weight can be `geo` or `unit`")))
}

fn weigh_by_distance(graph: &mut Graph) -> Result<(), Cause> {
    let refuse =
        |problem: String| Err(Cause::File(format!("--weight geo needs longitudes and latitudes, but {problem}")));
    let ends = || graph.edges().flat_map(|edge| <[_; 2]>::from(graph.ends(edge)));
    if graph.is_implicit() || (graph.edge_count() > 0 && graph.nodes().all(|node| graph.position(node).is_none())) {
        return refuse("no node has coordinates".to_owned());
    }
    let mut unplaced: Vec<_> = ends().filter(|&node| graph.position(node).is_none()).collect();
    unplaced.sort_unstable();
    unplaced.dedup();
    if !unplaced.is_empty() {
        const NAMED: usize = 3;
        let named = unplaced.iter().take(NAMED).map(|&node| cited(graph.name(node)));
        let others = (unplaced.len() > NAMED).then(|| text::count(unplaced.len() - NAMED, "other node"));
        return refuse(format!("there are no coordinates for {}", text::listed(named.chain(others), "and")));
    }
    let is_off_earth = |point: &Point| point.x.abs() > 360.0 || point.y.abs() > 90.0;
    if let Some((node, point)) = ends().find_map(|node| Some((node, graph.position(node).filter(is_off_earth)?))) {
        return refuse(format!(
            "{} is at {} {}",
            cited(graph.name(node)),
            text::number(point.x),
            text::number(point.y)
        ));
    }
    graph.reweigh(|graph, edge| {
        let [from, to] = <[_; 2]>::from(graph.ends(edge)).map(|node| graph.position(node).unwrap_or_default());
        great_circle(from, to)
    });
    graph.origin_mut().weight = "geo".to_owned();
    Ok(())
}

/// Kilometres by the haversine formula, rounded to the millimetre so that sums are exact.
fn great_circle(from: Point, to: Point) -> f64 {
    let haversine = |degrees: f64| (degrees.to_radians() / 2.0).sin().powi(2);
    let across = from.y.to_radians().cos() * to.y.to_radians().cos() * haversine((to.x - from.x).abs());
    let angle = 2.0 * (haversine((to.y - from.y).abs()) + across).sqrt().min(1.0).asin();
    (angle * EARTH_RADIUS_KM * 1e6).round() / 1e6
}
