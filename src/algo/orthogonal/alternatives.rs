//! Several shortest routes, without listing them all.
//!
//! The routes not yet found are split by where they first leave those that are, as in Lawler's
//! method for the K best solutions (1972). Each part is one search around failures that stops at
//! the known length, so K routes of L hops take at most K · (L + 1) searches.

use std::collections::BTreeMap;

use super::cover::Coverage;
use super::detour::reordered;
use super::failed_labels::FailedLabels;
use super::itinerary::Itinerary;
use super::search::DetourSearch;
use crate::base::clock::{Clock, Halt, until_deadline};
use crate::base::control::Cancelled;
use crate::graph::Orthogonal;

/// What a move of the search costs beside a look at one edge, about.
const STEPS_PER_MOVE: usize = 64;

#[derive(Debug)]
pub(crate) struct Alternatives {
    /// All different, and all as short as the first.
    pub(crate) routes: Vec<Itinerary>,
    /// Whether time or memory ran out before as many as were wanted, or all, were found.
    pub(crate) is_cut_short: bool,
}

/// Up to `wanted` routes, of which `first` is one. It must be a shortest route around the failures.
pub(crate) fn alternatives(
    rule: &Orthogonal,
    coverage: &Coverage,
    failed: &FailedLabels,
    first: Itinerary,
    wanted: usize,
    clock: &Clock<'_>,
) -> Result<Alternatives, Cancelled> {
    let mut routes: Vec<Itinerary> = vec![first];
    let outcome: Result<(), Halt> = add_routes(rule, coverage, failed, &mut routes, wanted, clock);
    until_deadline(outcome)?;
    Ok(Alternatives { routes, is_cut_short: outcome.is_err() })
}

fn add_routes(
    rule: &Orthogonal,
    coverage: &Coverage,
    failed: &FailedLabels,
    routes: &mut Vec<Itinerary>,
    wanted: usize,
    clock: &Clock<'_>,
) -> Result<(), Halt> {
    let length: usize = routes[0].modes.len();
    let target: u128 = routes[0].nodes[length];
    // Each part holds the routes that follow a known route for so many hops, and then go to none of
    // the nodes listed. Fewest hops come first, since routes that part early have the least in common.
    let mut waiting: BTreeMap<(usize, usize), Vec<u128>> =
        (0..length).map(|hops: usize| ((hops, 0), vec![routes[0].nodes[hops + 1]])).collect();
    while routes.len() < wanted
        && let Some(((hops, route), mut taken)) = waiting.pop_first()
    {
        let mut nodes: Vec<u128> = routes[route].nodes[..=hops].to_vec();
        let fork: u128 = nodes[hops];
        // A shortest route never comes back to a node, so only the links out of the fork need closing.
        let mut closed: FailedLabels = failed.clone();
        taken.iter().for_each(|&next: &u128| closed.fail_link(fork, next));
        let Some(rest) = route_within(rule, coverage, &closed, (fork, target), (length - hops) as u32, clock)? else {
            continue;
        };
        nodes.extend(&rest[1..]);
        taken.push(rest[1]);
        waiting.insert((hops, route), taken);
        waiting.extend((hops + 1..length).map(|later: usize| ((later, routes.len()), vec![nodes[later + 1]])));
        routes.push(Itinerary::through(rule, nodes));
    }
    Ok(())
}

/// The nodes of a route of at most `hops` between two different working nodes, if there is one.
fn route_within(
    rule: &Orthogonal,
    coverage: &Coverage,
    failed: &FailedLabels,
    (source, target): (u128, u128),
    hops: u32,
    clock: &Clock<'_>,
) -> Result<Option<Vec<u128>>, Halt> {
    clock.spend(STEPS_PER_MOVE * hops as usize)?;
    if let Some(itinerary) = reordered(coverage, (source, target), failed) {
        return Ok(Some(itinerary.nodes));
    }
    // As in `detour`, the search from one end may see at once what keeps the other busy for ever.
    let mut searches: [DetourSearch<'_>; 2] =
        [(source, target), (target, source)].map(|ends: (u128, u128)| DetourSearch::new(rule, coverage, failed, ends));
    loop {
        for search in &mut searches {
            clock.spend(STEPS_PER_MOVE)?;
            if search.rules_out(hops) {
                return Ok(None);
            }
            if search.is_spent() {
                return Err(Halt::OutOfTime);
            }
            if let Some(mut nodes) = search.advance() {
                if nodes[0] != source {
                    nodes.reverse();
                }
                return Ok(Some(nodes));
            }
        }
    }
}
