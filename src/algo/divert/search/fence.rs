//! Diversions made by choosing one leg, and closing the cheapest cut round it. They are heuristic,
//! and take about the time of a shortest path and a maximum flow.

use std::collections::VecDeque;

use fastrand::Rng;
use fixedbitset::FixedBitSet;

use super::branch::Branching;
use crate::algo::divert::instance::{Instance, Split};
use crate::algo::divert::legs::{Leg, Pin};
use crate::algo::divert::subgraph::Subgraph;
use crate::algo::flow::{CutSide, Dart, FlowNeighbour};
use crate::algo::search::dijkstra::Dijkstra;
use crate::base::clock::{Budget, Clock, Halt};
use crate::graph::{Cost, NodeId};

/// A first diversion, in linear time. In a block, Menger's theorem promises two disjoint paths from
/// S and T to the posts, and one of them is fenced in. Arcs and kept edges may spoil both.
pub(super) fn first(instance: &Instance) -> Option<Split> {
    let mut paths: DisjointPaths<'_> = DisjointPaths { instance, previous: vec![None; instance.graph.node_count()] };
    for end in instance.ends {
        paths.augment(end);
    }
    let splits = instance.posts.into_iter().filter_map(|post: NodeId| fence(instance, &paths.ending_at(post)));
    splits.filter(|split: &Split| split.cost.is_finite()).min_by_key(|split: &Split| split.cost)
}

/// The diversion that has the path, and all that it cuts off, as one side.
fn fence(instance: &Instance, path: &[NodeId]) -> Option<Split> {
    let mut nodes: FixedBitSet = FixedBitSet::with_capacity(instance.graph.node_count());
    nodes.extend(path.iter().map(|node: &NodeId| node.index()));
    if nodes.contains(instance.ends[1].index()) {
        nodes.toggle_range(..);
    }
    instance.split(&nodes)
}

/// The path for this leg that looks cheapest to fence in, with each node's price multiplied by `factor`.
pub(super) fn cheapest_path(
    leg: Leg<'_>,
    mut factor: impl FnMut(NodeId) -> f64,
    clock: &Clock<'_>,
) -> Result<Option<Vec<NodeId>>, Halt> {
    let graph: &Subgraph = &leg.instance.graph;
    let weight = |dart: Dart| graph.weight(leg.side.downstream(dart));
    let mut search: Dijkstra<NodeId, Dart> = Dijkstra::new(graph.node_count());
    search.add_source(leg.end);
    while let Some((node, cost)) = search.settle() {
        clock.spend(4 * graph.neighbours(node).len())?;
        if node == leg.post {
            return Ok(Some(leg.traced(|node: NodeId| search.via(node))));
        }
        // Passing a node closes all its edges but the two that the path uses.
        let behind: f64 = if node == leg.end { 0.0 } else { weight(search.via(node).twin()) };
        let (others, factor): (f64, f64) = (graph.weight_around(node, leg.side) - behind, factor(node));
        for next in graph.onward(node, leg.side) {
            if next.node == leg.post || !leg.instance.is_terminal(next.node) {
                let price: f64 = (others - weight(next.dart)).max(0.0) * factor;
                search.relax(next.node, cost + Cost::from_units(price), next.dart);
            }
        }
    }
    Ok(None)
}

/// Factors for `cheapest_path` that make each try take another route: some a little, and some far afield.
pub(super) fn noise(rng: &mut Rng) -> impl FnMut(NodeId) -> f64 + use<> {
    let (mut rng, steepness): (Rng, i32) = (rng.fork(), rng.i32(1..=5));
    move |_| (0.25 + rng.f64()).powi(steepness)
}

/// A split below the ceiling that has this path on this side. It is the cheapest such, unless the
/// other leg takes much branching.
pub(super) fn round_path(
    instance: &Instance,
    path: &[NodeId],
    side: CutSide,
    ceiling: Cost,
    clock: &Clock<'_>,
) -> Result<Option<Split>, Halt> {
    /// The branching may take as long as so many passes over the graph.
    const PASSES: u64 = 20;
    let pins: Vec<Pin> = path.iter().map(|&node: &NodeId| (node, side)).collect();
    let mut branching: Branching<'_> = Branching::new(instance, &pins, ceiling);
    clock.spend(10 * instance.graph.edge_count())?;
    let budget: Budget = clock.budget(PASSES * instance.graph.edge_count() as u64);
    let mut best: Option<Split> = None;
    while let Some(split) = branching.advance(budget, clock)? {
        best = Some(split);
    }
    Ok(best.or_else(|| fence(instance, path).filter(|split: &Split| split.cost < ceiling)))
}

/// A flow in which every node carries at most one unit, from the ends to the posts, whatever the
/// directions. It is no `MaxFlow`, since two augmenting paths need no network of split nodes.
struct DisjointPaths<'a> {
    instance: &'a Instance,
    /// The node before each one on its path; a path's first node has itself.
    previous: Vec<Option<NodeId>>,
}

impl DisjointPaths<'_> {
    /// Adds a path from `start`, rerouting an earlier one if need be. The search goes from one node's
    /// exit to the next exit: a free node's own, or else that of the node before it on its path.
    fn augment(&mut self, start: NodeId) {
        let Instance { graph, ends, posts, .. } = self.instance;
        // For each exit reached: the exit before, and the node entered between them.
        let mut steps: Vec<Option<(NodeId, NodeId)>> = vec![None; graph.node_count()];
        let mut queue: VecDeque<NodeId> = VecDeque::from([start]);
        steps[start.index()] = Some((start, start));
        self.previous[start.index()] = Some(start);
        let taken: Option<NodeId> =
            posts.iter().copied().find(|post: &NodeId| *post != start && self.previous[post.index()].is_some());
        while let Some(mut exit) = queue.pop_front() {
            if posts.contains(&exit) && Some(exit) != taken {
                while let Some((before, entered)) = steps[exit.index()].filter(|_| exit != start) {
                    self.previous[entered.index()] = (before != entered).then_some(before);
                    exit = before;
                }
                return;
            }
            let backwards: Option<NodeId> = self.previous[exit.index()].map(|_| exit);
            for entered in graph.neighbours(exit).iter().map(|next: &FlowNeighbour| next.node).chain(backwards) {
                let next: NodeId = self.previous[entered.index()].unwrap_or(entered);
                if !ends.contains(&entered) && steps[next.index()].is_none() {
                    steps[next.index()] = Some((exit, entered));
                    queue.push_back(next);
                }
            }
        }
    }

    fn ending_at(&self, post: NodeId) -> Vec<NodeId> {
        let before = |&node: &NodeId| self.previous[node.index()].filter(|&before: &NodeId| before != node);
        std::iter::successors(Some(post), before).collect()
    }
}
