//! The cheapest path, or the cheapest walk of one parity, by two searches that grow until they meet.
//!
//! Bidirectional Dijkstra (Pohl, 1971), in O(m log n) time. It does not use the shared Dijkstra, because
//! each relaxation reads both searches' labels, which are therefore kept side by side, and because it
//! takes its vertices a bucket at a time.

use std::convert::Infallible;
use std::sync::Arc;

use super::bucket_queue::{BucketQueue, BucketWidth};
use super::trip::Trip;
use crate::algo::search::network::{Network, Vertex, WeightedNeighbour};
use crate::algo::search::parity::Parity;
use crate::base::control::Cancelled;
use crate::base::id::dense_id;
use crate::base::prefetch::{large_vec, prefetch};
use crate::graph::{Cost, Direction, EdgeId, NodeId, Walk};

dense_id! {
    /// A vertex; or, in a search for walks, twice a vertex plus the parity of the way from the source.
    State
}

const FORWARD: usize = Direction::Forward as usize;
const BACKWARD: usize = Direction::Backward as usize;

/// The searches take turns of about this many neighbours, which suits the processor better than single steps.
const TURN: usize = 128;

/// A network with fewer vertices stays in the processor's caches, and prefetching only costs time.
const PREFETCH_FROM: usize = 30_000;

/// The state of a search from both ends. It can be used again, and resets in time linear in what it reached.
#[derive(Debug, Default)]
pub(crate) struct BidirectionalDijkstra {
    /// For each state, the cheapest way so far from the source, and to the target.
    labels: Vec<[Cost; 2]>,
    /// The edges by which those labels were given.
    edges: Vec<[EdgeId; 2]>,
    /// A state is here once for each label that it was given.
    reached: Vec<State>,
    /// 1 when states have a parity, or else 0.
    parity_bits: usize,
    queues: [BucketQueue<State>; 2],
    batch: Vec<(Cost, State)>,
    /// The neighbours that each search has looked at. The one that has done less goes next.
    effort: [usize; 2],
    /// The states that both searches have reached.
    pub(super) met: Vec<State>,
    best: Option<(Cost, State)>,
}

impl BidirectionalDijkstra {
    /// The cheapest walk of this parity, or with `None` the cheapest path.
    pub(crate) fn cheapest(&mut self, trip: &Trip<'_>, parity: Option<Parity>) -> Result<Option<Walk>, Cancelled> {
        self.reset(trip, parity.is_some());
        let [source, target]: [usize; 2] = trip.ends().map(|end: Vertex| end.index() << self.parity_bits);
        let roots: [State; 2] = [State::new(source), State::new(target + usize::from(parity == Some(Parity::Odd)))];
        for side in [FORWARD, BACKWARD] {
            self.improve(side, roots[side], Cost::ZERO, EdgeId::default());
        }
        self.grow(trip, |search: &Self, radii: Cost| search.best.is_some_and(|(cost, _)| radii >= cost))?;
        let Some((_, middle)) = self.best else { return Ok(None) };
        let mut edges: Vec<EdgeId> = self.trace(trip, FORWARD, middle, roots[FORWARD]);
        edges.reverse();
        edges.extend(self.trace(trip, BACKWARD, middle, roots[BACKWARD]));
        Ok(Some(Walk::along(trip.graph, trip.source, edges)))
    }

    /// Goes on until the sum of the two radii is `enough`, or one search has nothing left. A search's
    /// radius is the cheapest label in its queue; every label below it is final.
    pub(super) fn grow(&mut self, trip: &Trip<'_>, enough: impl Fn(&Self, Cost) -> bool) -> Result<(), Cancelled> {
        let most_effort: usize = trip.network.all_neighbours().len() << self.parity_bits;
        let mut batch: Vec<(Cost, State)> = std::mem::take(&mut self.batch);
        let mut radii: [Option<Cost>; 2] = self.queues.each_mut().map(BucketQueue::lowest);
        while let [Some(ahead), Some(behind)] = radii
            && !enough(self, ahead + behind)
        {
            trip.control.check()?;
            let side: usize = usize::from(self.effort[BACKWARD] / TURN < self.effort[FORWARD] / TURN);
            self.queues[side].take(&mut batch);
            if side == FORWARD {
                self.scan::<FORWARD>(trip, &batch)
            } else {
                self.scan::<BACKWARD>(trip, &batch)
            }
            // Weights that crowd into one bucket could give vertices many turns each. Sorting gives them one.
            if self.effort[side] > most_effort {
                self.queues[side].sort_exactly();
            }
            radii[side] = self.queues[side].lowest();
        }
        self.batch = batch;
        Ok(())
    }

    /// Offers the labels of a batch of states to their neighbours.
    #[inline]
    fn scan<const SIDE: usize>(&mut self, trip: &Trip<'_>, batch: &[(Cost, State)]) {
        let (network, allows_all): (&Network, bool) = (&trip.network, trip.restrictions.is_empty());
        let direction: Direction = if SIDE == FORWARD { Direction::Forward } else { Direction::Backward };
        let is_large: bool = network.len() >= PREFETCH_FROM;
        for &(cost, state) in batch {
            if cost > self.labels[state.index()][SIDE] {
                continue;
            }
            let vertex: Vertex = self.vertex(state);
            let neighbours: &[WeightedNeighbour] =
                if SIDE == FORWARD { network.outgoing(vertex) } else { network.incoming(vertex) };
            self.effort[SIDE] += neighbours.len();
            if is_large {
                for next in neighbours {
                    prefetch(&self.labels[self.next(state, next.to).index()]);
                }
            }
            for next in neighbours {
                let (there, offer): (State, Cost) = (self.next(state, next.to), cost + next.cost);
                // Most offers fail, so the restrictions are asked only about the others.
                if offer < self.labels[there.index()][SIDE]
                    && (allows_all
                        || trip.restrictions.allows_step(
                            direction,
                            network.node(vertex),
                            next.edge,
                            network.node(next.to),
                        ))
                {
                    self.improve(SIDE, there, offer, next.edge);
                    if is_large {
                        network.prefetch(next.to);
                    }
                }
            }
        }
    }

    /// How many neighbours the two searches have looked at.
    pub(crate) fn effort(&self) -> usize {
        self.effort[FORWARD] + self.effort[BACKWARD]
    }

    /// The cheapest way found so far from the source, or backward to the target.
    #[inline]
    pub(super) fn label(&self, direction: Direction, state: State) -> Cost {
        self.labels[state.index()][direction as usize]
    }

    fn reset(&mut self, trip: &Trip<'_>, with_parity: bool) {
        self.parity_bits = usize::from(with_parity);
        let states: usize = trip.network.len() << self.parity_bits;
        if self.labels.len() < states {
            self.labels = large_vec([Cost::INFINITE; 2], states);
            self.edges = large_vec([EdgeId::default(); 2], states);
            self.reached.clear();
        }
        self.reached.drain(..).for_each(|state: State| self.labels[state.index()] = [Cost::INFINITE; 2]);
        let Ok(width): Result<Arc<Option<BucketWidth>>, Infallible> =
            trip.graph.derived(|| Ok(BucketWidth::suiting(&trip.network)));
        self.queues.iter_mut().for_each(|queue: &mut BucketQueue<State>| queue.reset(*width));
        self.met.clear();
        (self.effort, self.best) = ([0; 2], None);
    }

    #[inline]
    fn vertex(&self, state: State) -> Vertex {
        Vertex::new(state.index() >> self.parity_bits)
    }

    /// The state one edge on, at `vertex`.
    #[inline]
    fn next(&self, state: State, vertex: Vertex) -> State {
        State::new(vertex.index() << self.parity_bits | (!state.index() & self.parity_bits))
    }

    /// Gives a state a label that is lower than the one that it has.
    #[inline(always)]
    fn improve(&mut self, side: usize, state: State, cost: Cost, edge: EdgeId) {
        let before: [Cost; 2] = self.labels[state.index()];
        self.labels[state.index()][side] = cost;
        self.edges[state.index()][side] = edge;
        self.reached.push(state);
        self.queues[side].push(cost, state);
        if before[1 - side].is_finite() {
            self.met.extend((!before[side].is_finite()).then_some(state));
            // Of equal meetings the first is kept: its two halves share no state, even with weights of 0.
            let through: Cost = cost + before[1 - side];
            if self.best.is_none_or(|(best, _)| through < best) {
                self.best = Some((through, state));
            }
        }
    }

    /// The edges from `state` back to where one of the searches began.
    fn trace(&self, trip: &Trip<'_>, side: usize, mut state: State, root: State) -> Vec<EdgeId> {
        let mut edges: Vec<EdgeId> = Vec::new();
        let mut node: NodeId = trip.network.node(self.vertex(state));
        while state != root {
            let edge: EdgeId = self.edges[state.index()][side];
            edges.push(edge);
            node = trip.graph.other_end(edge, node);
            state = self.next(state, trip.network.vertex(node.index()));
        }
        edges
    }
}
