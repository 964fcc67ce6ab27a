//! A lower bound from rings that grow round EDGE.
//!
//! A minimum cut may isolate S and a post separately, and so knows nothing of the distance between
//! them. But a closed walk that the routes from S and from T to EDGE must both meet has nodes on
//! both sides, so every diversion cuts it twice. Such a ring wears down its edges' weights, and
//! each unit worn adds two to the bound. An edge that is worn through is replaced by a way round
//! it. The ring then still holds the ends of all worn edges, which is where both routes meet it,
//! and this goes on until worn edges part S from T. In a planar graph it is Dijkstra's search of
//! the faces, but it needs no faces. An edge counts with the
//! cheaper of its two directions. Each worn edge takes one search, which is mostly short.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fastrand::Rng;

use crate::algo::divert::instance::{Instance, Split};
use crate::algo::divert::subgraph::Subgraph;
use crate::algo::flow::Dart;
use crate::algo::search::dijkstra::Dijkstra;
use crate::base::clock::{Budget, Clock, Halt};
use crate::graph::{Cost, EdgeId, NodeId};

#[derive(Clone, Copy)]
struct Wear {
    /// How often the ring passes the edge: 0, 1 or 2.
    passes: u8,
    /// What was left of its weight at the time `since`.
    left: f64,
    since: f64,
    is_worn: bool,
}

impl Wear {
    fn due(self) -> Cost {
        Cost::from_units(self.since + self.left / f64::from(self.passes))
    }
}

/// A way round an edge.
enum Detour {
    Found(Vec<EdgeId>),
    /// There is none, and the piece that is cut off holds this many of S and T.
    Blocked(usize),
}

/// What a detour should avoid. Any choice gives a true bound, so many are tried at random.
struct DetourWeights {
    /// A factor for an edge that the ring passes 0, 1 or 2 times.
    by_passes: [f64; 3],
    lengths: Vec<f64>,
}

impl DetourWeights {
    /// Light edges are long, since they soon wear through. So are those of the best cut known, since the
    /// bound can only meet its cost if no ring crosses it more than twice. The ranges were fitted on streets.
    fn random(graph: &Subgraph, best: &Split, rng: &mut Rng) -> Self {
        let weight = |edge: EdgeId| graph.weight(Dart::along(edge)).min(graph.weight(Dart::along(edge).twin()));
        let mean: f64 = (graph.edges().map(weight).sum::<f64>() / graph.edge_count() as f64).max(f64::MIN_POSITIVE);
        let (noise, floor, cut_penalty): (f64, f64, f64) =
            (1.5 * rng.f64(), 0.1 + rng.f64(), 1.0 + 3.0 * rng.f64().powi(2));
        let length = |edge: EdgeId| (1.0 + noise * rng.f64()) / (floor + weight(edge) / mean);
        let mut lengths: Vec<f64> = graph.edges().map(length).collect();
        for dart in graph.leaving(&best.source_side) {
            lengths[dart.edge().index()] *= cut_penalty;
        }
        Self { by_passes: [1.0, 1.0 + 5.0 * rng.f64(), 0.1 + 2.0 * rng.f64()], lengths }
    }
}

struct Ring<'a> {
    instance: &'a Instance,
    wear: Vec<Wear>,
    now: f64,
    events: BinaryHeap<Reverse<(Cost, EdgeId)>>,
    weights: DetourWeights,
    search: Dijkstra<NodeId, Dart>,
    /// The nodes that searches have reached since the clock was last told.
    work: usize,
}

/// What no diversion can beat; if time runs out, as much of it as is proved.
pub(super) fn bound(instance: &Instance, best: &Split, rng: &mut Rng, clock: &Clock<'_>) -> Result<Cost, Halt> {
    /// The work of reaching a node, in steps.
    const NODE_STEPS: usize = 8;
    let graph: &Subgraph = &instance.graph;
    clock.spend(4 * graph.edge_count())?;
    let fresh =
        |edge: EdgeId| Wear { passes: 0, left: graph.cheaper_capacity(edge).units(), since: 0.0, is_worn: false };
    let mut ring: Ring<'_> = Ring {
        instance,
        wear: graph.edges().map(fresh).collect(),
        now: 0.0,
        events: BinaryHeap::new(),
        weights: DetourWeights::random(graph, best, rng),
        search: Dijkstra::new(graph.node_count()),
        work: 0,
    };
    // Far from the plane every detour is long, and the rings must be cut short: sooner where arcs make them weak.
    let most_nodes: usize = if graph.is_symmetric() { 2_000_000 } else { 500_000 };
    let budget: Budget = clock.budget((NODE_STEPS * (most_nodes + 10 * graph.edge_count())) as u64);
    let first: EdgeId = instance.dart_from(instance.posts[0]).edge();
    ring.set_passes(first, 1);
    if !ring.replace(first) {
        return Ok(ring.wear[first.index()].due());
    }
    while let Some(Reverse((due, edge))) =
        ring.events.pop().filter(|next: &Reverse<(Cost, EdgeId)>| next.0.0.is_finite())
    {
        let wear: Wear = ring.wear[edge.index()];
        if wear.is_worn || wear.due() != due {
            continue;
        }
        ring.now = due.units();
        ring.wear[edge.index()].is_worn = true;
        match clock.spend(NODE_STEPS * std::mem::take(&mut ring.work)) {
            Ok(()) if clock.within(budget) && ring.replace(edge) => {}
            Err(Halt::Cancelled) => return Err(Halt::Cancelled),
            _ => break,
        }
    }
    Ok(Cost::from_units(2.0 * ring.now))
}

impl Ring<'_> {
    /// Leads the ring round an edge as well as over it. Tells whether S still reaches T.
    fn replace(&mut self, edge: EdgeId) -> bool {
        let twice: bool = self.wear[edge.index()].passes == 2;
        match self.detour(edge) {
            // The ring stays connected, and keeps an even number of passes at every node.
            Detour::Found(edges) => {
                for other in edges {
                    match (self.wear[other.index()].passes, twice) {
                        (0, true) | (1, false) => self.set_passes(other, 2),
                        (_, false) => self.set_passes(other, 1),
                        (_, true) => {}
                    }
                }
                true
            }
            Detour::Blocked(ends) => ends != 1,
        }
    }

    fn set_passes(&mut self, edge: EdgeId, passes: u8) {
        let wear: &mut Wear = &mut self.wear[edge.index()];
        let left: f64 = (wear.left - f64::from(wear.passes) * (self.now - wear.since)).max(0.0);
        *wear = Wear { passes, left, since: self.now, is_worn: false };
        self.events.push(Reverse((wear.due(), edge)));
    }

    /// Searches ever further from each end in turn, so that a small piece is never paid for with a large one.
    fn detour(&mut self, edge: EdgeId) -> Detour {
        /// Enough nodes for the way round a few city blocks.
        const FIRST_LIMIT: usize = 64;
        let (mut from, mut to): (NodeId, NodeId) = self.instance.graph.ends(edge);
        let mut limit: usize = FIRST_LIMIT;
        loop {
            let detour: Option<Detour> = self.search(edge, from, to, limit);
            self.work += self.search.reached().len();
            if let Some(detour) = detour {
                return detour;
            }
            (from, to, limit) = (to, from, 2 * limit);
        }
    }

    fn search(&mut self, edge: EdgeId, from: NodeId, to: NodeId, limit: usize) -> Option<Detour> {
        /// A doubled detour adds no wear to the edges that the ring has, so they are nearly free.
        const SHARED: f64 = 0.01;
        let (graph, twice): (&Subgraph, bool) = (&self.instance.graph, self.wear[edge.index()].passes == 2);
        let search: &mut Dijkstra<NodeId, Dart> = &mut self.search;
        search.reset(graph.node_count());
        search.add_source(from);
        while let Some((node, length)) = search.settle() {
            if node == to {
                let entry = |node: NodeId| (node != from).then(|| search.via(node));
                let darts = std::iter::successors(entry(to), |&dart: &Dart| entry(graph.tail(dart)));
                return Some(Detour::Found(darts.map(Dart::edge).collect()));
            }
            if search.reached().len() > limit {
                return None;
            }
            for next in graph.neighbours(node) {
                let other: EdgeId = next.dart.edge();
                let Wear { passes, is_worn, .. } = self.wear[other.index()];
                if !is_worn && other != edge {
                    let factor: f64 =
                        if twice && passes > 0 { SHARED } else { self.weights.by_passes[usize::from(passes)] };
                    search.relax(
                        next.node,
                        length + Cost::from_units(factor * self.weights.lengths[other.index()]),
                        next.dart,
                    );
                }
            }
        }
        let ends = self.instance.ends.iter().filter(|&&end: &&NodeId| search.distance(end).is_finite());
        Some(Detour::Blocked(ends.count()))
    }
}
