//! What is to blame when no simple path meets a demand: a junction, or some one-way streets.
//!
//! Each answer takes O(m log n) time.

use std::sync::Arc;
use std::time::Instant;

use rustc_hash::FxHashSet;

use super::copies::{Itinerary, MixedProblem, NodeCopy};
use super::leg_search::LegSearch;
use crate::algo::search::network::Network;
use crate::algo::shortest::Trip;
use crate::base::clock::{Clock, Deadline, Halt};
use crate::base::control::Cancelled;
use crate::graph::{Cost, EdgeId, Graph, Hop, NodeId, Walk};

/// Nodes of which every walk that meets the demand passes one twice: a single node, or one for each
/// direction of the via edge. Empty if there are no such nodes, or no such walks.
pub(crate) fn nodes_passed_twice(problem: MixedProblem<'_>) -> Result<Vec<NodeId>, Cancelled> {
    let clock: Clock<'_> = Clock::new(problem.trip.control, Deadline::after(Instant::now(), f64::INFINITY));
    let mut search: LegSearch<'_> = LegSearch::new(problem, &clock);
    let mut lists: Vec<Vec<NodeId>> = Vec::new();
    for itinerary in problem.itineraries() {
        lists.extend(needed_twice(problem, &itinerary, &mut search).map_err(|_: Halt| Cancelled)?);
    }
    if let [one, other] = &lists[..] {
        let other: FxHashSet<NodeId> = other.iter().copied().collect();
        if let Some(&common) = one.iter().find(|node: &&NodeId| other.contains(node)) {
            return Ok(vec![common]);
        }
    }
    Ok(lists.iter().map(|nodes: &Vec<NodeId>| nodes.first().copied()).collect::<Option<_>>().unwrap_or_default())
}

/// The nodes with two unavoidable copies, in the order of their second visits; `None` if there is no walk.
fn needed_twice(
    problem: MixedProblem<'_>,
    itinerary: &Itinerary,
    search: &mut LegSearch<'_>,
) -> Result<Option<Vec<NodeId>>, Halt> {
    let no_estimates: Vec<Cost> = vec![Cost::ZERO; problem.copy_count()];
    let mut needed: Vec<NodeCopy> = Vec::new();
    for &leg in &itinerary.legs {
        let Some(route) = search.cheapest(leg, &no_estimates, Cost::INFINITE)? else { return Ok(None) };
        needed.extend(search.unavoidable(&route)?);
    }
    let mut seen: FxHashSet<NodeId> = FxHashSet::default();
    let nodes = needed.into_iter().map(|copy: NodeCopy| problem.node(copy));
    Ok(Some(nodes.filter(|&node: &NodeId| !seen.insert(node)).collect()))
}

/// A few hops against their directions with which there would be a path. Empty if none would help.
pub(crate) fn wrong_ways(problem: MixedProblem<'_>) -> Result<Vec<Hop>, Cancelled> {
    let graph: &Graph = problem.trip.graph;
    let arcs = graph.edges().filter(|&edge: &EdgeId| graph.is_arc(edge));
    let arcs: FxHashSet<(NodeId, NodeId)> = arcs.map(|arc: EdgeId| graph.ends(arc)).collect();
    // Only one-way streets cost anything, so the path takes few of them, and fewer still the wrong way.
    let network: Network = problem.trip.network.reweighted(|edge: EdgeId| {
        let (from, to): (NodeId, NodeId) = graph.ends(edge);
        Cost::from_units(f64::from(graph.is_arc(edge) && !arcs.contains(&(to, from))))
    });
    let trip: Trip<'_> = Trip { network: Arc::new(network), ..problem.trip.clone() };
    let walk: Option<Walk> = MixedProblem { trip: &trip, demand: problem.demand, entry: None }.ignoring_directions()?;
    Ok(walk.iter().flat_map(Walk::hops).filter(|&hop: &Hop| problem.lawful_edge(hop).is_none()).collect())
}
