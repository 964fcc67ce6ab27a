//! Finds diversions that follow rivers and railways, by solving a coarser network: a multilevel heuristic.
//!
//! A fence prices each node of a leg alone, and so misses a district that is cheap to close as a whole.
//! Contracting heavy edges makes such a district one node. Each round takes linear time.

use fastrand::Rng;

use super::branch::Branching;
use super::fence;
use crate::algo::divert::instance::{Instance, Minor, Split};
use crate::algo::divert::legs::Leg;
use crate::algo::divert::subgraph::Subgraph;
use crate::algo::flow::{CutSide, FlowNeighbour};
use crate::base::clock::{Budget, Clock, Halt};
use crate::graph::{Cost, EdgeId, NodeId};

/// A split below the ceiling, from a random coarsening.
pub(super) fn solve(
    instance: &Instance,
    ceiling: Cost,
    rng: &mut Rng,
    clock: &Clock<'_>,
) -> Result<Option<Split>, Halt> {
    /// Each round leaves about 60% of the nodes, so a coarse node is a few city blocks, or some dozens.
    const ROUNDS: std::ops::RangeInclusive<usize> = 2..=7;
    /// The branching may take as long as so many passes over the whole graph.
    const PASSES: u64 = 40;
    let mut minor: Minor = instance.contracted(heavy_matching(instance, rng).into_iter());
    for _ in 1..rng.usize(ROUNDS) {
        clock.spend(20 * minor.instance.graph.edge_count())?;
        minor = minor.contracted(heavy_matching(&minor.instance, rng).into_iter());
    }
    let (coarse, mut best): (&Instance, Option<Split>) = (&minor.instance, None);
    let to_beat = |best: &Option<Split>| best.as_ref().map_or(ceiling, |split: &Split| split.cost);
    for leg in coarse.crossings().flat_map(|posts: [NodeId; 2]| Leg::both(coarse, posts)) {
        if let Some(path) = fence::cheapest_path(leg, |_| 1.0, clock)? {
            best = fence::round_path(leg, &path, to_beat(&best), clock)?.or(best);
        }
    }
    let mut branching: Branching<'_> = Branching::new(coarse, &[], to_beat(&best));
    let budget: Budget = clock.budget(PASSES * instance.graph.edge_count() as u64);
    while let Some(split) = branching.advance(budget, clock)? {
        best = Some(split);
    }
    Ok(best.and_then(|split: Split| instance.split(&minor.lift(&split.source_side))))
}

/// Edges that share no end, each about the heaviest at one of its own. They are two-way, so that a leg
/// can cross a contracted node in any direction, and none touches a terminal.
fn heavy_matching(instance: &Instance, rng: &mut Rng) -> Vec<EdgeId> {
    /// A node stays alone rather than give up an edge lighter than this share of its heaviest.
    const LIGHTEST: f64 = 0.6;
    let graph: &Subgraph = &instance.graph;
    let weight = |next: &FlowNeighbour| graph.weight(next.dart) + graph.weight(next.dart.twin());
    let mut is_taken: Vec<bool> = graph.nodes().map(|node: NodeId| instance.is_terminal(node)).collect();
    let mut order: Vec<NodeId> = graph.nodes().collect();
    rng.shuffle(&mut order);
    let partner = |node: NodeId| {
        let least: f64 = LIGHTEST * graph.neighbours(node).iter().map(weight).fold(0.0, f64::max);
        let is_free = |next: &FlowNeighbour| {
            !is_taken[node.index()]
                && !is_taken[next.node.index()]
                && graph.is_open(next.dart.twin())
                && weight(next) >= least
        };
        let free = graph.onward(node, CutSide::Source).filter(is_free);
        let next: FlowNeighbour =
            free.max_by(|a: &FlowNeighbour, b: &FlowNeighbour| weight(a).total_cmp(&weight(b)))?;
        (is_taken[node.index()], is_taken[next.node.index()]) = (true, true);
        Some(next.dart.edge())
    };
    order.into_iter().filter_map(partner).collect()
}
