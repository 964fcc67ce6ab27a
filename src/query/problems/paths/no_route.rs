//! Why there is no answer, in the user's terms.

use super::parity_word;
use crate::algo::parity::{Demand, Parity};
use crate::algo::shortest::Trip;
use crate::base::control::Cancelled;
use crate::query::show;

pub(super) fn not_connected(trip: &Trip<'_>) -> String {
    let (source, target) = (trip.graph.name(trip.source), trip.graph.name(trip.target));
    let along = if trip.graph.is_directed() { " in the direction of the arcs" } else { "" };
    let without = if trip.restrictions.is_empty() { "" } else { " without the failed nodes and edges" };
    format!("{source} is not connected to {target}{along}{without}")
}

pub(super) fn for_walk(trip: &Trip<'_>, parity: Parity) -> Result<String, Cancelled> {
    Ok(if trip.path()?.is_none() { not_connected(trip) } else { every_route(trip, parity.flipped()) })
}

pub(super) fn for_path(trip: &Trip<'_>, demand: Demand) -> Result<String, Cancelled> {
    let (graph, source, target) = (trip.graph, trip.graph.name(trip.source), trip.graph.name(trip.target));
    Ok(match demand {
        _ if trip.source == trip.target => {
            format!("a path repeats no node, so the only one from {source} to itself has no edges")
        }
        _ if trip.path()?.is_none() => not_connected(trip),
        Demand::Via(edge) => {
            let edge = show::edge_ends(graph, edge);
            format!("no route from {source} to {target} can cross {edge} without repeating a node")
        }
        Demand::Length(parity) if trip.walk(parity)?.is_some() => {
            format!(
                "{} unless it repeats a node, as {}-walk may",
                every_route(trip, parity.flipped()),
                parity_word(parity)
            )
        }
        Demand::Length(parity) => every_route(trip, parity.flipped()),
    })
}

fn every_route(trip: &Trip<'_>, parity: Parity) -> String {
    let (source, target) = (trip.graph.name(trip.source), trip.graph.name(trip.target));
    format!("every route from {source} to {target} has an {} number of edges", parity_word(parity))
}
