//! Improves a diversion by solving small windows along its cut exactly, with the rest held: a large
//! neighbourhood search. A pass takes time linear in the graph, and quadratic in the cut.

use fixedbitset::FixedBitSet;

use super::branch::Branching;
use crate::algo::divert::instance::{Instance, Minor, Split};
use crate::algo::divert::legs::Pin;
use crate::algo::divert::subgraph::Subgraph;
use crate::algo::flow::Dart;
use crate::base::clock::{Budget, Clock, Halt};
use crate::base::flood::Flood;
use crate::graph::{EdgeId, NodeId};

/// The steps that branching may take in one window, which is some hundreds of cases.
const WINDOW_STEPS: u64 = 100_000;

/// One pass along the cut, with windows of this many nodes. Gives a cheaper split if it finds one,
/// even when time runs out midway.
pub(super) fn pass(
    instance: &Instance,
    split: &Split,
    window: usize,
    clock: &Clock<'_>,
) -> Result<Option<Split>, Halt> {
    clock.spend(10 * instance.graph.edge_count())?;
    // Setting up a window takes a pass over the instance, so all that is far from the cut goes first.
    let rim: Vec<NodeId> =
        instance.graph.leaving(&split.source_side).map(|dart: Dart| instance.graph.tail(dart)).collect();
    let band: Minor = hold_rest(instance, split, &ball(&instance.graph, &rim, rim.len() * window));
    let mut polisher: Polisher<'_> = Polisher { instance, best: band.lower(split), band: &band, lifted: None };
    let mut covered: FixedBitSet = FixedBitSet::with_capacity(band.instance.graph.node_count());
    for centre in rim.iter().map(|node: &NodeId| band.images[node.index()]) {
        if covered.contains(centre.index()) {
            continue;
        }
        // Windows overlap, so that every stretch of the cut is well inside one.
        covered.union_with(&ball(&band.instance.graph, &[centre], window / 4));
        match polisher.solve_window(&ball(&band.instance.graph, &[centre], window), clock) {
            Err(Halt::OutOfTime) => break,
            other => other?,
        }
    }
    Ok(polisher.lifted.filter(|better: &Split| better.cost < split.cost))
}

struct Polisher<'a> {
    instance: &'a Instance,
    band: &'a Minor,
    /// The best split of the band.
    best: Split,
    /// The same in the whole instance, once it has improved.
    lifted: Option<Split>,
}

impl Polisher<'_> {
    fn solve_window(&mut self, free: &FixedBitSet, clock: &Clock<'_>) -> Result<(), Halt> {
        clock.spend(10 * self.band.instance.graph.edge_count())?;
        let minor: Minor = hold_rest(&self.band.instance, &self.best, free);
        let mut held: Vec<Pin> =
            free.zeroes().map(|node: usize| (minor.images[node], self.best.side(NodeId::new(node)))).collect();
        held.dedup();
        let mut branching: Branching<'_> = Branching::new(&minor.instance, &held, self.best.cost);
        let budget: Budget = clock.budget(WINDOW_STEPS);
        while let Some(better) = branching.advance(budget, clock)? {
            let source_side: FixedBitSet = minor.lift(&better.source_side);
            // Contraction forgets which way arcs lead within a group, so only the whole instance can vouch for it.
            clock.spend(4 * self.instance.graph.edge_count())?;
            if let Some(lifted) = self.instance.split(&self.band.lift(&source_side)) {
                (self.best, self.lifted) = (Split { source_side, cost: better.cost }, Some(lifted));
            }
        }
        Ok(())
    }
}

/// Contracts the edges that are not cut and have no free end.
fn hold_rest(instance: &Instance, split: &Split, free: &FixedBitSet) -> Minor {
    let is_held = |&edge: &EdgeId| {
        let (from, to): (NodeId, NodeId) = instance.graph.ends(edge);
        !free.contains(from.index()) && !free.contains(to.index()) && split.side(from) == split.side(to)
    };
    instance.contracted(instance.graph.edges().filter(is_held))
}

/// About this many nodes nearest to the centres. It does not spread through a hub, such as a contracted side.
fn ball(graph: &Subgraph, centres: &[NodeId], size: usize) -> FixedBitSet {
    /// No junction of streets has this many edges.
    const HUB: usize = 32;
    let mut flood: Flood<NodeId> = Flood::new(graph.node_count());
    for &centre in centres {
        flood.seed(centre);
    }
    while let Some(node) = flood.pop().filter(|_| flood.reached().len() < size) {
        for next in graph.neighbours(node) {
            if graph.neighbours(next.node).len() < HUB {
                flood.reach(next.node, ());
            }
        }
    }
    flood.into_set()
}
