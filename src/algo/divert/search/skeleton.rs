//! Diversions of a nearly planar part: leave out the few edges that cross, and solve the rest exactly.

use std::collections::VecDeque;

use fastrand::Rng;
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::instance::{Instance, Split};
use super::{Clock, Halt};
use crate::algo::divert::dual::Dual;
use crate::algo::divert::part::Part;
use crate::graph::{EdgeId, NodeId};

/// All the planarity tests for one skeleton may read this many edges.
const EFFORT: usize = 12_000_000;

/// The cheapest diversion of a maximal planar subgraph, with the edges left out closed where they must be.
pub(super) fn solve(instance: &Instance, rng: &mut Rng, clock: Clock<'_>) -> Result<Option<Split>, Halt> {
    let Some(skeleton) = planar_subgraph(instance, rng, clock)? else { return Ok(None) };
    let ([source, target], edge) = (instance.ends, EdgeId::new(0));
    let Some(route) = detour(&skeleton, source, target, edge, usize::MAX) else { return Ok(None) };
    let Some(dual) = Dual::of_part(&skeleton, clock.control)? else { return Ok(None) };
    let Some(cycle) = dual.cheapest_cycle(edge, route.into_iter(), clock.control)? else { return Ok(None) };
    let closed: FixedBitSet = cycle.into_iter().chain([edge]).map(EdgeId::index).collect();
    Ok(instance.split(&skeleton.flood(source, |link| !closed.contains(link.edge.index()))))
}

/// Keeps each edge that leaves the subgraph planar, testing many at once while that succeeds. EDGE is
/// first, and edges on no short cycle, as a flyover is, are last. Gives up on a part with many crossings.
fn planar_subgraph(instance: &Instance, rng: &mut Rng, clock: Clock<'_>) -> Result<Option<Part>, Halt> {
    const NEARBY: usize = 200;
    const MOST_FLYOVERS: usize = 1000;
    let (part, first) = (&instance.part, instance.edge());
    if part.edge_count() > EFFORT / 100 {
        return Ok(None);
    }
    let mut order: Vec<(usize, EdgeId)> = Vec::new();
    let mut flyovers = 0;
    for edge in part.edges().filter(|&edge| edge != first) {
        clock.check()?;
        let (from, to) = part.ends(edge);
        let around = detour(part, from, to, edge, NEARBY).map_or(NEARBY, |route| route.len());
        flyovers += usize::from(around == NEARBY);
        if flyovers > MOST_FLYOVERS {
            return Ok(None);
        }
        // A little noise makes each skeleton different.
        order.push((around * 16 + rng.usize(..32), edge));
    }
    order.sort_unstable();
    let (mut kept, mut untried) = (vec![first], order.as_slice());
    let (mut batch, mut effort) = (order.len().div_ceil(2), 0);
    while !untried.is_empty() {
        clock.check()?;
        let (before, tried) = (kept.len(), batch.min(untried.len()));
        kept.extend(untried[..tried].iter().map(|&(_, edge)| edge));
        effort += kept.len();
        if effort > EFFORT {
            return Ok(None);
        }
        if part.with_edges(&kept).embedding(clock.control)?.is_some() {
            (untried, batch) = (&untried[tried..], tried + tried.div_ceil(2));
        } else {
            kept.truncate(before);
            (untried, batch) = (&untried[usize::from(tried == 1)..], tried.div_ceil(2));
        }
    }
    Ok(Some(part.with_edges(&kept)))
}

/// The edges of a route with the fewest hops that avoids `closed`, if it is found among `limit` nodes.
fn detour(part: &Part, from: NodeId, to: NodeId, closed: EdgeId, limit: usize) -> Option<Vec<EdgeId>> {
    let mut entries = FxHashMap::from_iter([(from, None)]);
    let mut queue = VecDeque::from([from]);
    while !entries.contains_key(&to) {
        let node = queue.pop_front().filter(|_| entries.len() < limit)?;
        for link in part.links(node).iter().filter(|link| link.edge != closed).take(limit) {
            entries.entry(link.node).or_insert_with(|| {
                queue.push_back(link.node);
                Some((node, link.edge))
            });
        }
    }
    Some(std::iter::successors(entries[&to], |(node, _)| entries[node]).map(|(_, edge)| edge).collect())
}
