//! The cheapest two disjoint routes where no transition costs anything.
//!
//! It is Suurballe's algorithm, in O(m log n) time, arranged for road networks. The first path comes
//! from the search from both ends that `path` uses. Its two sets of labels together are the
//! potentials for the second search, so that no search has to cover the whole way on its own.
//!
//! The second search does not use the shared Dijkstra, because it takes its vertices a bucket at a
//! time, and looks a potential up only for an offer that wins.

use super::outcome::{Attempt, Outcome, Technique};
use super::problem::{Disjointness, Problem};
use super::routes::{Detour, Routes, reassemble};
use crate::algo::search::network::{Network, Vertex};
use crate::algo::search::pool::Pool;
use crate::algo::shortest::{BidirectionalDijkstra, BucketQueue, BucketWidth, Trip};
use crate::base::control::Cancelled;
use crate::base::prefetch::large_vec;
use crate::graph::{Cost, Direction, EdgeId, NodeId, Walk};

/// The backward search gets this many times the forward one's work. The second search is steered
/// well only where the backward one has been, and covers again all that the forward one did. On street
/// maps anything from 4 to 16 does about as well.
const BACKWARD_SHARE: usize = 8;

/// Reduced costs are far smaller than weights, so the second search needs narrower buckets; by trial on street maps.
const NARROWING: f64 = 16.0;

/// The ends must differ.
pub(super) fn solve(problem: Problem<'_>) -> Result<Outcome, Cancelled> {
    let trip: &Trip<'_> = problem.trip;
    let attempt: Option<Attempt> = Pool::of(trip.graph).with(|both_ends: &mut BidirectionalDijkstra| {
        let Some(first) = both_ends.cheapest_mostly_backward(trip, BACKWARD_SHARE)? else { return Ok(None) };
        let length: Cost = first.cost(trip.graph);
        let behind: Cost = both_ends.radius(Direction::Backward).min(length);
        let potentials: Potentials<'_> = Potentials { both_ends, radii: [length - behind, behind] };
        Pool::of(trip.graph).with(|search: &mut SecondSearch| search.run(problem, first, potentials).map(Some))
    })?;
    let routes: Option<Routes> = attempt.as_ref().and_then(|attempt: &Attempt| attempt.routes.clone());
    Ok(Outcome {
        lower_bound: routes.as_ref().map(Routes::cost),
        routes,
        attempts: Vec::from_iter(attempt),
        relaxations: 1,
    })
}

/// Lower bounds on the way to the target, less a constant. Along the first path they are exact.
#[derive(Clone, Copy)]
struct Potentials<'a> {
    both_ends: &'a BidirectionalDijkstra,
    /// Forward and backward. They add up to the first path's cost, and every label within them is final.
    radii: [Cost; 2],
}

impl Potentials<'_> {
    #[inline]
    fn of(self, vertex: Vertex) -> Cost {
        let [from_source, to_target]: [Cost; 2] = self.both_ends.labels_of(vertex);
        let within = |label: Cost, radius: Cost| if label < radius { label } else { radius };
        within(to_target, self.radii[1]) - within(from_source, self.radii[0])
    }
}

#[derive(Clone, Copy, Debug)]
struct Label {
    /// The reduced distance less the potential, which an offer can be compared with directly.
    distance: Cost,
    reduced: Cost,
    edge: EdgeId,
    /// For a vertex of the first path, one more than its place there; otherwise 0.
    stop: u32,
}

const UNREACHED: Label = Label { distance: Cost::INFINITE, reduced: Cost::INFINITE, edge: EdgeId::new(0), stop: 0 };

/// How the second path gets to leave the first at some place.
#[derive(Clone, Copy, Debug)]
struct Departure {
    reduced: Cost,
    /// The place at which it met the first path, and from which it went back.
    met: usize,
}

/// The search in the residual graph. It can be used again, and resets in time linear in what it reached.
#[derive(Debug, Default)]
struct SecondSearch {
    labels: Vec<Label>,
    reached: Vec<Vertex>,
    queue: BucketQueue<Vertex>,
    batch: Vec<(Cost, Vertex)>,
}

impl SecondSearch {
    fn run(&mut self, problem: Problem<'_>, first: Walk, potentials: Potentials<'_>) -> Result<Attempt, Cancelled> {
        let (trip, network): (&Trip<'_>, &Network) = (problem.trip, &problem.trip.network);
        let stops: Vec<Vertex> = first.nodes.iter().map(|node: &NodeId| network.vertex(node.index())).collect();
        self.reset(trip, &stops);
        let (last, mut batch): (usize, Vec<(Cost, Vertex)>) = (first.edges.len(), std::mem::take(&mut self.batch));
        let mut departures: Vec<Departure> = vec![Departure { reduced: Cost::INFINITE, met: 0 }; last];
        departures[0].reduced = Cost::ZERO;
        self.expand(trip, potentials, stops[0], Cost::ZERO, Some(first.edges[0]));
        let mut turns: usize = 0;
        while self.queue.lowest().is_some_and(|lowest: Cost| lowest < self.labels[stops[last].index()].reduced) {
            trip.control.check()?;
            self.queue.take(&mut batch);
            for &(reduced, vertex) in &batch {
                let label: Label = self.labels[vertex.index()];
                if reduced > label.reduced || vertex == stops[last] {
                    continue;
                }
                turns += 1;
                let Some(met) = (label.stop as usize).checked_sub(1) else {
                    self.expand(trip, potentials, vertex, reduced, None);
                    continue;
                };
                // Going back along the first path is free, so all of it behind the meeting opens at once.
                // Routes that may share a node can also go on from the meeting itself.
                for place in (0..met + usize::from(problem.disjointness == Disjointness::Edge)).rev() {
                    if departures[place].reduced <= reduced {
                        break;
                    }
                    turns += 1;
                    departures[place] = Departure { reduced, met };
                    self.expand(trip, potentials, stops[place], reduced, Some(first.edges[place]));
                }
            }
            // Costs that crowd into one bucket could give vertices many turns each. Sorting gives them one.
            if turns > network.len() {
                self.queue.sort_exactly();
            }
        }
        self.batch = batch;
        let is_reached: bool = self.labels[stops[last].index()].reduced.is_finite();
        let detours: Option<Vec<Detour>> = is_reached.then(|| self.detours(trip, &first, &departures));
        Ok(attempt(problem, first, detours))
    }

    fn reset(&mut self, trip: &Trip<'_>, stops: &[Vertex]) {
        if self.labels.len() < trip.network.len() {
            self.labels = large_vec(UNREACHED, trip.network.len());
        }
        self.reached.drain(..).for_each(|vertex: Vertex| self.labels[vertex.index()] = UNREACHED);
        self.reached.extend(stops);
        (1..).zip(stops).for_each(|(stop, vertex): (u32, &Vertex)| self.labels[vertex.index()].stop = stop);
        self.queue.reset(BucketWidth::of(trip).map(|width: BucketWidth| width.narrowed(NARROWING)));
    }

    /// Offers a way to each neighbour, but not over the edge that the first path has `taken`.
    #[inline(always)]
    fn expand(
        &mut self,
        trip: &Trip<'_>,
        potentials: Potentials<'_>,
        from: Vertex,
        reduced: Cost,
        taken: Option<EdgeId>,
    ) {
        let (network, here): (&Network, Cost) = (&trip.network, reduced - potentials.of(from));
        for next in network.outgoing(from) {
            let (label, distance): (&mut Label, Cost) = (&mut self.labels[next.to.index()], here + next.cost);
            if distance >= label.distance || Some(next.edge) == taken {
                continue;
            }
            // With rounding a step could seem to gain, and tie the labels into a loop.
            let further: Cost = distance + potentials.of(next.to);
            let further: Cost = if further < reduced { reduced } else { further };
            if further < label.reduced
                && (trip.restrictions.is_empty()
                    || trip.restrictions.allows(network.node(from), next.edge, network.node(next.to)))
            {
                (label.distance, label.reduced, label.edge) = (distance, further, next.edge);
                self.reached.push(next.to);
                self.queue.push(further, next.to);
            }
        }
    }

    /// The stretches of the second path that lie between its ways back, from the source on.
    fn detours(&self, trip: &Trip<'_>, first: &Walk, departures: &[Departure]) -> Vec<Detour> {
        let label = |node: NodeId| self.labels[trip.network.vertex(node.index()).index()];
        let (mut detours, mut rejoins): (Vec<Detour>, usize) = (Vec::new(), first.edges.len());
        while rejoins > 0 {
            let (mut node, mut edges): (NodeId, Vec<EdgeId>) = (first.nodes[rejoins], Vec::new());
            while edges.is_empty() || label(node).stop == 0 {
                edges.push(label(node).edge);
                node = trip.graph.other_end(label(node).edge, node);
            }
            edges.reverse();
            let leaves: usize = label(node).stop as usize - 1;
            detours.push(Detour { leaves, rejoins, edges });
            rejoins = departures[leaves].met;
        }
        detours.reverse();
        detours
    }
}

fn attempt(problem: Problem<'_>, first: Walk, detours: Option<Vec<Detour>>) -> Attempt {
    let (mut second, mut overlap, mut place): (Vec<EdgeId>, Vec<EdgeId>, usize) = Default::default();
    for detour in detours.iter().flatten() {
        let way_back = first.edges[detour.leaves..place].iter().rev();
        overlap.extend(way_back.clone());
        second.extend(way_back.chain(&detour.edges));
        place = detour.rejoins;
    }
    let second: Option<Walk> = detours.is_some().then(|| Walk::along(problem.trip.graph, problem.trip.source, second));
    let routes: Option<Routes> =
        detours.map(|detours: Vec<Detour>| Routes::along(problem, reassemble(&first.edges, &detours)));
    Attempt { technique: Technique::Suurballe, first, second, overlap, routes }
}
