//! Improving a diversion by solving small windows along its cut exactly.

use fixedbitset::FixedBitSet;

use super::branch::Branching;
use super::instance::{Instance, Minor, Split};
use super::{Clock, Halt};
use crate::algo::divert::part::Part;
use crate::graph::{EdgeId, NodeId};

/// The cases that one window may take.
const CASES: usize = 200;

/// One pass along the cut, with windows of this many nodes. Gives a cheaper split if it finds one,
/// even when time runs out midway.
pub(super) fn pass(instance: &Instance, split: &Split, window: usize, clock: Clock<'_>) -> Result<Option<Split>, Halt> {
    clock.check()?;
    // Setting up a window takes a pass over the instance, so all that is far from the cut goes first.
    let rim = rim(&instance.part, split);
    let band = hold_rest(instance, split, &ball(&instance.part, &rim, rim.len() * window));
    let mut best = band.lower(split);
    let mut covered = FixedBitSet::with_capacity(band.instance.part.node_count());
    for centre in rim.iter().map(|node| band.images[node.index()]) {
        if covered.contains(centre.index()) {
            continue;
        }
        covered.union_with(&ball(&band.instance.part, &[centre], window / 4));
        match solve_window(&band.instance, &mut best, &ball(&band.instance.part, &[centre], window), clock) {
            Err(Halt::OutOfTime) => break,
            other => other?,
        }
    }
    Ok((best.cost < split.cost).then(|| band.lift(&best)))
}

fn solve_window(instance: &Instance, split: &mut Split, free: &FixedBitSet, clock: Clock<'_>) -> Result<(), Halt> {
    let minor = hold_rest(instance, split, free);
    let held = free.zeroes().map(|node| (minor.images[node], split.side(NodeId::new(node))));
    let mut branching = Branching::new(&minor.instance, held, split.cost);
    let mut cases = CASES;
    while let Some(better) = branching.advance(&mut cases, clock)? {
        *split = minor.lift(&better);
    }
    Ok(())
}

/// Contracts the edges that are not cut and have no free end.
fn hold_rest(instance: &Instance, split: &Split, free: &FixedBitSet) -> Minor {
    let is_held = |&edge: &EdgeId| {
        let (from, to) = instance.part.ends(edge);
        !free.contains(from.index()) && !free.contains(to.index()) && split.side(from) == split.side(to)
    };
    instance.contracted(instance.part.edges().filter(is_held))
}

/// One end of each cut edge.
fn rim(part: &Part, split: &Split) -> Vec<NodeId> {
    part.boundary(&split.source_side).map(|edge| part.ends(edge).0).collect()
}

/// About this many nodes nearest to the centres. It does not spread through a hub, such as a contracted side.
fn ball(part: &Part, centres: &[NodeId], size: usize) -> FixedBitSet {
    const HUB: usize = 32;
    let mut inside = FixedBitSet::with_capacity(part.node_count());
    let mut order: Vec<NodeId> = centres.iter().copied().filter(|node| !inside.put(node.index())).collect();
    let mut next = 0;
    while let Some(&node) = order.get(next).filter(|_| order.len() < size) {
        next += 1;
        let neighbours = part.links(node).iter().map(|link| link.node);
        order.extend(neighbours.filter(|&node| part.links(node).len() < HUB && !inside.put(node.index())));
    }
    inside
}
