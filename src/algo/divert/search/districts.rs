//! A lower bound from two districts: one round EDGE, and the rest.
//!
//! Each edge belongs to one of them, and each holds a piece of both legs: between S or T and the border, and between
//! the border and the posts. So each is a diversion problem of its own, and their optima add up to a bound. Branching
//! takes time exponential in the cost that it proves, and so gets much further on the two apart than on the whole.

use std::cell::OnceCell;

use super::branch::{Branching, next_aim};
use crate::algo::divert::instance::Instance;
use crate::algo::divert::subgraph::{Subgraph, SubgraphEdge};
use crate::algo::flow::{CutSide, Dart, FlowNeighbour};
use crate::algo::search::dijkstra::Dijkstra;
use crate::base::clock::{Budget, Clock, Halt};
use crate::graph::{Cost, EdgeId, NodeId};

/// Where the border may lie, as shares of the way from EDGE to the nearer of S and T.
const BORDERS: [f64; 7] = [0.15, 0.3, 0.42, 0.55, 0.67, 0.78, 0.88];

/// The inner and the outer district of each border that has been tried.
pub(super) type Partitions = [OnceCell<[Instance; 2]>; BORDERS.len()];

pub(super) struct Districts<'a> {
    instance: &'a Instance,
    partitions: &'a Partitions,
    /// For each node, its share of the way from EDGE to the nearer end; at least 1 from there on.
    remoteness: Vec<f64>,
    /// A place in `BORDERS`.
    border: usize,
    /// The inner and the outer.
    districts: [District<'a>; 2],
    bound: Cost,
}

struct District<'a> {
    instance: &'a Instance,
    /// No diversion pays less than this for the district's edges.
    bound: Cost,
    /// What the branching is to prove next, or 0 before it is chosen.
    aim: Cost,
    branching: Option<Branching<'a>>,
    is_solved: bool,
}

impl<'a> Districts<'a> {
    /// `None` if there is no room for a border between EDGE and an end.
    pub(super) fn new(instance: &'a Instance, partitions: &'a Partitions) -> Option<Self> {
        let (remoteness, border): (Vec<f64>, usize) = (remoteness(instance)?, BORDERS.len() / 2);
        let districts: [District<'a>; 2] = districts_at(instance, partitions, &remoteness, border);
        Some(Self { instance, partitions, remoteness, border, districts, bound: Cost::ZERO })
    }

    /// What no diversion can beat.
    pub(super) fn bound(&self) -> Cost {
        self.bound
    }

    /// Whether the bound can rise no further.
    pub(super) fn is_finished(&self) -> bool {
        self.districts.iter().all(|district: &District<'_>| district.is_solved)
    }

    /// Gives each district a short turn. `best` is the cost of some diversion.
    pub(super) fn advance(&mut self, best: Cost, clock: &Clock<'_>) -> Result<(), Halt> {
        /// The steps of a turn, which take some milliseconds.
        const TURN: u64 = 500_000;
        for index in 0..2 {
            let outcome: Result<(), Halt> = self.districts[index].climb(best, clock.budget(TURN), clock);
            self.bound = self.bound.max(self.districts[0].bound + self.districts[1].bound);
            outcome?;
        }
        self.move_border(clock)
    }

    /// A district that is solved has time to spare, so it takes ground from the other.
    fn move_border(&mut self, clock: &Clock<'_>) -> Result<(), Halt> {
        /// The district that shrinks can mostly still prove this share of its bound.
        const KEPT: f64 = 0.9;
        let (border, growing): (usize, usize) =
            match self.districts.each_ref().map(|part: &District<'_>| part.is_solved) {
                [true, false] => (self.border + 1, 0),
                [false, true] => (self.border.wrapping_sub(1), 1),
                _ => return Ok(()),
            };
        if self.partitions.get(border).is_some_and(|cell: &OnceCell<[Instance; 2]>| cell.get().is_none()) {
            clock.spend(30 * self.instance.graph.edge_count())?;
            let mut districts: [District<'a>; 2] =
                districts_at(self.instance, self.partitions, &self.remoteness, border);
            districts[growing].bound = self.districts[growing].bound;
            districts[1 - growing].aim = Cost::from_units(KEPT * self.districts[1 - growing].bound.units());
            (self.border, self.districts) = (border, districts);
        }
        Ok(())
    }
}

impl District<'_> {
    /// Proves ever higher bounds while the budget lasts.
    fn climb(&mut self, best: Cost, budget: Budget, clock: &Clock<'_>) -> Result<(), Halt> {
        while !self.is_solved && clock.within(budget) {
            if self.aim <= self.bound {
                self.aim = next_aim(self.bound, best);
                self.branching.iter_mut().for_each(|branching: &mut Branching<'_>| branching.restart(self.aim));
            }
            let branching: &mut Branching<'_> =
                self.branching.get_or_insert_with(|| Branching::new(self.instance, &[], self.aim));
            branching.advance(budget, clock)?;
            // A search that ends below its aim has found the district's optimum.
            if branching.is_finished() {
                self.bound = self.bound.max(branching.ceiling);
                self.is_solved = branching.ceiling < self.aim || self.bound >= best;
            }
        }
        Ok(())
    }
}

/// A node's length is about what it costs to fence a leg in there.
fn remoteness(instance: &Instance) -> Option<Vec<f64>> {
    let graph: &Subgraph = &instance.graph;
    let mut search: Dijkstra<NodeId> = Dijkstra::new(graph.node_count());
    instance.posts.into_iter().for_each(|post: NodeId| search.add_source(post));
    loop {
        let (node, distance): (NodeId, Cost) = search.settle()?;
        if instance.ends.contains(&node) {
            let share = |node: NodeId| search.distance(node).units() / distance.units();
            return (distance > Cost::ZERO).then(|| graph.nodes().map(share).collect());
        }
        let around: f64 = CutSide::BOTH.into_iter().map(|side: CutSide| graph.weight_around(node, side)).sum();
        for next in graph.neighbours(node) {
            let own: f64 = graph.weight(next.dart) + graph.weight(next.dart.twin());
            search.relax(next.node, distance + Cost::from_units((around - 2.0 * own).max(0.0)), ());
        }
    }
}

fn districts_at<'a>(
    instance: &Instance,
    partitions: &'a Partitions,
    remoteness: &[f64],
    border: usize,
) -> [District<'a>; 2] {
    let is_near = |node: NodeId| remoteness[node.index()] < BORDERS[border];
    let partition = || [true, false].map(|is_inner: bool| district(instance, is_near, is_inner).reduced().instance);
    partitions[border].get_or_init(partition).each_ref().map(|instance: &'a Instance| District {
        instance,
        bound: Cost::ZERO,
        aim: Cost::ZERO,
        branching: None,
        is_solved: false,
    })
}

/// The inner district has the edges between near nodes. Nodes 0 and 1 stand for the two terminals that lie beyond the
/// border, and are joined to it at no cost.
fn district(instance: &Instance, is_near: impl Fn(NodeId) -> bool, is_inner: bool) -> Instance {
    const BEYOND: [NodeId; 2] = [NodeId::new(0), NodeId::new(1)];
    let graph: &Subgraph = &instance.graph;
    let (mut images, mut count): (Vec<Option<NodeId>>, usize) = (vec![None; graph.node_count()], BEYOND.len());
    let mut image = |node: NodeId| {
        *images[node.index()].get_or_insert_with(|| {
            count += 1;
            NodeId::new(count - 1)
        })
    };
    let mut edges: Vec<SubgraphEdge> = Vec::new();
    for edge in graph.edges().map(|edge: EdgeId| graph.edge_along(Dart::along(edge))) {
        if (is_near(edge.from) && is_near(edge.to)) == is_inner {
            edges.push(SubgraphEdge { from: image(edge.from), to: image(edge.to), ..edge });
        }
    }
    for node in graph.nodes().filter(|&node: &NodeId| is_near(node)) {
        for side in CutSide::BOTH {
            // The source's leg comes in over the border, and the target's goes out.
            if graph.onward(node, side.opposite()).any(|next: FlowNeighbour| !is_near(next.node)) {
                let mut costs: [Option<Cost>; 2] = [None; 2];
                costs[usize::from((side == CutSide::Source) != is_inner)] = Some(Cost::ZERO);
                edges.push(SubgraphEdge { from: BEYOND[side.index()], to: image(node), costs });
            }
        }
    }
    let (ends, posts): ([NodeId; 2], [NodeId; 2]) = if is_inner {
        (BEYOND, instance.posts.map(image))
    } else {
        edges.push(SubgraphEdge { from: BEYOND[0], to: BEYOND[1], costs: [None; 2] });
        (instance.ends.map(image), BEYOND)
    };
    Instance { graph: Subgraph::new(count, &edges), ends, posts, is_reversible: is_inner && instance.is_reversible }
}
