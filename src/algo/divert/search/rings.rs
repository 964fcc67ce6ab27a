//! A lower bound from rings that grow round EDGE.
//!
//! A minimum cut may isolate S and a post separately, and so knows nothing of the distance between
//! them. But a closed walk that the routes from S and from T to EDGE must both meet has nodes on
//! both sides, so every diversion cuts it twice. Such a ring wears down its edges' weights, and
//! each unit worn adds two to the bound. An edge that is worn through is replaced by a way round
//! it. The ring then still holds the ends of all worn edges, which is where both routes meet it,
//! and this goes on until worn edges part S from T. In a planar graph it is Dijkstra's search of
//! the faces, but it needs no faces.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fastrand::Rng;
use rustc_hash::FxHashMap;

use super::instance::{Instance, Split};
use super::{Clock, Halt};
use crate::algo::divert::part::Part;
use crate::graph::{Cost, EdgeId, NodeId};

#[derive(Clone, Copy)]
struct Wear {
    /// How often the ring passes the edge: 0, 1 or 2.
    passes: u8,
    /// What was left of its weight at the time `since`.
    left: f64,
    since: f64,
    worn: bool,
}

impl Wear {
    fn due(self) -> Cost {
        Cost::from_units(self.since + self.left / f64::from(self.passes))
    }
}

enum Way {
    Round(Vec<EdgeId>),
    /// There is none, and the piece that is cut off holds this many of S and T.
    Blocked(usize),
}

/// What a way round should avoid. Any choice gives a true bound, so many are tried at random.
struct Taste {
    /// A factor for an edge that the ring passes 0, 1 or 2 times.
    by_passes: [f64; 3],
    lengths: Vec<f64>,
}

impl Taste {
    /// Light edges are long, since they soon wear through. So are those of the best cut known, since the
    /// bound can only meet its cost if no ring crosses it more than twice.
    fn random(part: &Part, best: &Split, rng: &mut Rng) -> Self {
        let mean = part.edges().map(|edge| part.cost(edge).units()).sum::<f64>() / part.edge_count() as f64;
        let (noise, indifference, shyness) = (1.5 * rng.f64(), 0.1 + rng.f64(), 1.0 + 3.0 * rng.f64().powi(2));
        let length = |edge| (1.0 + noise * rng.f64()) / (indifference + part.cost(edge).units() / mean);
        let mut lengths: Vec<f64> = part.edges().map(length).collect();
        for edge in part.boundary(&best.source_side) {
            lengths[edge.index()] *= shyness;
        }
        Self { by_passes: [1.0, 1.0 + 5.0 * rng.f64(), 0.1 + 2.0 * rng.f64()], lengths }
    }
}

struct Ring<'a> {
    instance: &'a Instance,
    wear: Vec<Wear>,
    now: f64,
    events: BinaryHeap<Reverse<(Cost, EdgeId)>>,
    taste: Taste,
    /// How many more nodes the long searches for a way round may visit. Far from the plane, all are long.
    patience: usize,
}

/// What no diversion can beat; if time runs out, as much of it as is proved. `best` must cost more than nothing.
pub(super) fn bound(instance: &Instance, best: &Split, rng: &mut Rng, clock: Clock<'_>) -> Result<Cost, Halt> {
    clock.check()?;
    let fresh = |edge| Wear { passes: 0, left: instance.part.cost(edge).units(), since: 0.0, worn: false };
    let wear = instance.part.edges().map(fresh).collect();
    let taste = Taste::random(&instance.part, best, rng);
    let patience = 500_000 + 10 * instance.part.edge_count();
    let mut ring = Ring { instance, wear, now: 0.0, events: BinaryHeap::new(), taste, patience };
    let first = instance.edge();
    ring.set_passes(first, 1);
    if !ring.replace(first) {
        return Ok(instance.part.cost(first));
    }
    while let Some(Reverse((due, edge))) = ring.events.pop() {
        let wear = ring.wear[edge.index()];
        if wear.worn || wear.due() != due {
            continue;
        }
        ring.now = due.units();
        ring.wear[edge.index()].worn = true;
        clock.control.check()?;
        if clock.deadline.passed() || ring.patience == 0 || !ring.replace(edge) {
            break;
        }
    }
    Ok(Cost::from_units(2.0 * ring.now))
}

impl Ring<'_> {
    /// Leads the ring round an edge as well as over it. Tells whether S still reaches T.
    fn replace(&mut self, edge: EdgeId) -> bool {
        let twice = self.wear[edge.index()].passes == 2;
        match self.way_round(edge) {
            // The ring stays connected, and keeps an even number of passes at every node.
            Way::Round(way) => {
                for other in way {
                    match (self.wear[other.index()].passes, twice) {
                        (0, true) | (1, false) => self.set_passes(other, 2),
                        (_, false) => self.set_passes(other, 1),
                        (_, true) => {}
                    }
                }
                true
            }
            Way::Blocked(ends) => ends != 1,
        }
    }

    fn set_passes(&mut self, edge: EdgeId, passes: u8) {
        let wear = &mut self.wear[edge.index()];
        let left = (wear.left - f64::from(wear.passes) * (self.now - wear.since)).max(0.0);
        *wear = Wear { passes, left, since: self.now, worn: false };
        self.events.push(Reverse((wear.due(), edge)));
    }

    /// Searches ever further from each end in turn, so that a small piece is never paid for with a large one.
    fn way_round(&mut self, edge: EdgeId) -> Way {
        let (mut from, mut to) = self.instance.part.ends(edge);
        let mut limit = 64;
        loop {
            if let Some(way) = self.search(edge, from, to, limit) {
                return way;
            }
            self.patience = self.patience.saturating_sub(limit);
            (from, to, limit) = (to, from, 2 * limit);
        }
    }

    fn search(&self, edge: EdgeId, from: NodeId, to: NodeId, limit: usize) -> Option<Way> {
        let twice = self.wear[edge.index()].passes == 2;
        let mut labels = FxHashMap::from_iter([(from, (Cost::ZERO, None))]);
        let mut queue = BinaryHeap::from([Reverse((Cost::ZERO, from))]);
        while let Some(Reverse((length, node))) = queue.pop() {
            if node == to {
                let hops = std::iter::successors(labels[&to].1, |(node, _)| labels[node].1);
                return Some(Way::Round(hops.map(|(_, edge)| edge).collect()));
            }
            if labels.len() > limit {
                return None;
            }
            for link in self.instance.part.links(node).iter().filter(|link| link.edge != edge) {
                let Wear { passes, worn, .. } = self.wear[link.edge.index()];
                let factor = if twice && passes > 0 { 0.01 } else { self.taste.by_passes[usize::from(passes)] };
                let further = length + Cost::from_units(factor * self.taste.lengths[link.edge.index()]);
                if !worn && labels.get(&link.node).is_none_or(|label| further < label.0) {
                    labels.insert(link.node, (further, Some((node, link.edge))));
                    queue.push(Reverse((further, link.node)));
                }
            }
        }
        Some(Way::Blocked(self.instance.ends.iter().filter(|end| labels.contains_key(end)).count()))
    }
}
