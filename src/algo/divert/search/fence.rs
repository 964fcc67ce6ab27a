//! Diversions made by choosing one leg, and closing the cheapest cut round it. They are heuristic,
//! and take about the time of two shortest paths and a maximum flow.

use std::collections::VecDeque;

use fastrand::Rng;
use fixedbitset::FixedBitSet;

use crate::algo::divert::instance::{Instance, Split};
use crate::algo::divert::legs::Leg;
use crate::algo::divert::subgraph::Subgraph;
use crate::algo::flow::{Dart, FlowNeighbour, MaxFlow};
use crate::algo::search::dijkstra::Dijkstra;
use crate::base::clock::{Clock, Halt};
use crate::base::flood::Flood;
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

/// A split below the ceiling that has this path as this leg, and is about the cheapest such.
pub(super) fn round_path(
    leg: Leg<'_>,
    path: &[NodeId],
    ceiling: Cost,
    clock: &Clock<'_>,
) -> Result<Option<Split>, Halt> {
    /// How many nodes at each end of the other leg are pinned at first.
    const FIRST_REACH: usize = 4;
    let Some(other) = distant_path(leg.other(), path, clock)? else { return Ok(None) };
    let mut flow: MaxFlow<'_> = MaxFlow::new(&leg.instance.graph);
    path.iter().for_each(|&node: &NodeId| _ = flow.pin(node, leg.side));
    // The other leg may run through a district that is cheaper to fence in, so it is pinned only as far as it must be.
    let mut reach: usize = FIRST_REACH;
    loop {
        let ends = other.iter().take(reach).chain(other.iter().rev().take(reach));
        ends.for_each(|&node: &NodeId| _ = flow.pin(node, leg.side.opposite()));
        let Some(whole) = flow.maximise(ceiling, clock)? else { return Ok(None) };
        clock.spend(4 * leg.instance.graph.edge_count())?;
        let split: Option<Split> = leg.instance.split(&flow.source_side(whole));
        if split.is_some() || reach >= other.len() {
            return Ok(split);
        }
        reach *= 2;
    }
}

/// A path for the leg that stays as far from the nodes to `shun` as it can, and has none of them.
fn distant_path(leg: Leg<'_>, shun: &[NodeId], clock: &Clock<'_>) -> Result<Option<Vec<NodeId>>, Halt> {
    let graph: &Subgraph = &leg.instance.graph;
    clock.spend(10 * graph.edge_count())?;
    let mut hops: Flood<NodeId, u32> = Flood::new(graph.node_count());
    shun.iter().for_each(|&node: &NodeId| _ = hops.seed(node));
    while let Some(node) = hops.pop() {
        graph.neighbours(node).iter().for_each(|next: &FlowNeighbour| _ = hops.reach(next.node, hops.via(node) + 1));
    }
    let mut search: Dijkstra<NodeId, Dart> = Dijkstra::new(graph.node_count());
    search.add_source(leg.end);
    while let Some((node, cost)) = search.settle().filter(|&(node, _): &(NodeId, Cost)| hops.via(node) > 0) {
        if node == leg.post {
            return Ok(Some(leg.traced(|node: NodeId| search.via(node))));
        }
        for next in graph.onward(node, leg.side).filter(|next: &FlowNeighbour| hops.via(next.node) > 0) {
            let price: Cost = Cost::from_units(f64::from(hops.via(next.node)).powi(-2));
            search.relax(next.node, cost + price, next.dart);
        }
    }
    Ok(None)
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
