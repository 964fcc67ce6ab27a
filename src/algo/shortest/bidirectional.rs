//! The cheapest path, or the cheapest walk of one parity, by two searches that grow until they meet.
//!
//! Bidirectional Dijkstra (Pohl, 1971), in O(m log n) time. It does not use the shared Dijkstra, because
//! each relaxation reads both searches' labels, which are therefore kept side by side, and because it
//! takes its vertices a bucket at a time. It keeps out of the dead ends in which no end lies.

use std::ops::Range;
use std::sync::Arc;

use super::bucket_queue::{BucketQueue, BucketWidth};
use super::trip::Trip;
use crate::algo::search::dead_ends::DeadEnds;
use crate::algo::search::network::{Network, Vertex, WeightedNeighbour};
use crate::algo::search::parity::Parity;
use crate::base::control::Cancelled;
use crate::base::id::dense_id;
use crate::base::prefetch::{large_buffer, large_vec};
use crate::graph::{Cost, Direction, EdgeId, NodeId, Restrictions, Walk};

dense_id! {
    /// A vertex; or, in a search for walks, twice a vertex plus the parity of the way from the source.
    State
}

const FORWARD: usize = Direction::Forward as usize;
const BACKWARD: usize = Direction::Backward as usize;

/// In place of an edge, at a state where a search began. No graph has so many edges.
const ROOT: EdgeId = EdgeId::new(u32::MAX as usize);

/// The labels of a dead end. No offer beats them, so keeping out of it costs a search nothing.
const BARRED: [Cost; 2] = [Cost::from_units(f64::NEG_INFINITY); 2];
const UNREACHED: [Cost; 2] = [Cost::INFINITE; 2];

/// The searches take turns of about this many neighbours, which suits the processor better than single steps.
const TURN: usize = 128;

/// Which rule tells the searches what they may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Passage {
    /// That for a route from the source to the target.
    OneWay,
    /// That for the parts of such a route in an undirected graph, which may be searched in either direction.
    EitherWay,
}

/// A label that may be lower than the one that its state has.
#[derive(Clone, Copy, Debug, Default)]
struct Offer {
    cost: Cost,
    from: State,
    /// The neighbour's place among all those of the network.
    place: u32,
}

/// The state of a search from both ends. It can be used again on the same topology, and resets in time linear in
/// what it reached, unless it changes between paths and walks.
#[derive(Debug, Default)]
pub(crate) struct BidirectionalDijkstra {
    /// For each state, the cheapest way so far from the source, and to the target.
    labels: Vec<[Cost; 2]>,
    /// The edges by which those labels were given.
    edges: Vec<[EdgeId; 2]>,
    /// A state is here once for each label that it was given.
    reached: Vec<State>,
    /// The states of the dead ends that this search may enter.
    opened: Vec<State>,
    /// 1 when states have a parity, or else 0.
    parity_bits: usize,
    queues: [BucketQueue<State>; 2],
    batch: Vec<(Cost, State)>,
    offers: Vec<Offer>,
    /// The neighbours that each search has looked at. The one that has done less goes next.
    effort: [usize; 2],
    /// How many times the forward search's effort counts in that choice.
    backward_share: usize,
    /// The states that both searches have reached.
    pub(super) met: Vec<State>,
    best: Option<(Cost, State)>,
}

impl BidirectionalDijkstra {
    /// The cheapest walk of this parity, or with `None` the cheapest path.
    pub(crate) fn cheapest(&mut self, trip: &Trip<'_>, parity: Option<Parity>) -> Result<Option<Walk>, Cancelled> {
        self.reset(trip, parity.is_some(), &[]);
        let [source, target]: [usize; 2] = trip.ends().map(|end: Vertex| end.index() << self.parity_bits);
        self.improve(FORWARD, State::new(source), Cost::ZERO, ROOT);
        self.meet(trip, State::new(target + usize::from(parity == Some(Parity::Odd))), Passage::OneWay)
    }

    /// The cheapest path, with `share` times as much work for the backward search as for the forward one.
    pub(crate) fn cheapest_mostly_backward(
        &mut self,
        trip: &Trip<'_>,
        share: usize,
    ) -> Result<Option<Walk>, Cancelled> {
        self.reset(trip, false, &[]);
        self.backward_share = share;
        let [source, target]: [State; 2] = trip.ends().map(|end: Vertex| State::new(end.index()));
        self.improve(FORWARD, source, Cost::ZERO, ROOT);
        self.meet(trip, target, Passage::OneWay)
    }

    /// Starts a search from both `roots`, and stops it once one of the trip's ends has its final label.
    /// It returns the ends, that one first.
    pub(super) fn spread_to_nearer_end(
        &mut self,
        trip: &Trip<'_>,
        roots: [Vertex; 2],
    ) -> Result<Option<[Vertex; 2]>, Cancelled> {
        self.reset(trip, false, &roots);
        roots.into_iter().for_each(|root: Vertex| self.improve(FORWARD, State::new(root.index()), Cost::ZERO, ROOT));
        let ends: [Vertex; 2] = trip.ends();
        loop {
            let [source, target]: [Cost; 2] = ends.map(|end: Vertex| self.labels_of(end)[FORWARD]);
            if source.min(target) <= self.radius(Direction::Forward) {
                return Ok(source.min(target).is_finite().then_some(if source <= target {
                    ends
                } else {
                    [ends[1], ends[0]]
                }));
            }
            self.advance(trip, FORWARD, Passage::EitherWay)?;
        }
    }

    /// The cheapest way to `target` from where the forward search began, which goes on as it was left.
    pub(super) fn meet(&mut self, trip: &Trip<'_>, target: State, passage: Passage) -> Result<Option<Walk>, Cancelled> {
        self.improve(BACKWARD, target, Cost::ZERO, ROOT);
        self.grow(trip, passage, |search: &Self, radii: Cost| search.best.is_some_and(|(cost, _)| radii >= cost))?;
        let Some((_, middle)) = self.best else { return Ok(None) };
        // Room for a route across a town, which spares the vectors their first doublings.
        const TYPICAL_HOPS: usize = 128;
        let mut walk: Walk = Walk { nodes: Vec::with_capacity(TYPICAL_HOPS), edges: Vec::with_capacity(TYPICAL_HOPS) };
        walk.nodes.push(trip.network.node(self.vertex(middle)));
        self.trace(trip, FORWARD, middle, &mut walk);
        walk.nodes.reverse();
        walk.edges.reverse();
        self.trace(trip, BACKWARD, middle, &mut walk);
        Ok(Some(walk))
    }

    /// Goes on until the sum of the two radii is `enough`, or one search has nothing left.
    pub(super) fn grow(
        &mut self,
        trip: &Trip<'_>,
        passage: Passage,
        enough: impl Fn(&Self, Cost) -> bool,
    ) -> Result<(), Cancelled> {
        let mut radii: [Option<Cost>; 2] = self.queues.each_mut().map(BucketQueue::lowest);
        while let [Some(ahead), Some(behind)] = radii
            && !enough(self, ahead + behind)
        {
            let side: usize =
                usize::from(self.effort[BACKWARD] / TURN < self.effort[FORWARD] / TURN * self.backward_share);
            self.advance(trip, side, passage)?;
            radii[side] = self.queues[side].lowest();
        }
        Ok(())
    }

    /// The cheapest label in a search's queue, or infinite if that is empty. Every label below it is final.
    pub(crate) fn radius(&mut self, direction: Direction) -> Cost {
        self.queues[direction as usize].lowest().unwrap_or(Cost::INFINITE)
    }

    /// Gives one search its next batch of states. Its radius must have been asked for since the last.
    #[inline]
    fn advance(&mut self, trip: &Trip<'_>, side: usize, passage: Passage) -> Result<(), Cancelled> {
        self.queues[side].take(&mut self.batch);
        match (side, self.parity_bits) {
            (FORWARD, 0) => self.scan::<FORWARD, 0>(trip, passage),
            (FORWARD, _) => self.scan::<FORWARD, 1>(trip, passage),
            (_, 0) => self.scan::<BACKWARD, 0>(trip, passage),
            (_, _) => self.scan::<BACKWARD, 1>(trip, passage),
        }
        // Weights that crowd into one bucket could give vertices many turns each. Sorting gives them one.
        if self.effort[side] > trip.network.all_neighbours().len() << self.parity_bits {
            self.queues[side].sort_exactly();
        }
        trip.control.check()
    }

    /// Gives the neighbours of the batch the labels that it offers them.
    fn scan<const SIDE: usize, const PARITY_BITS: usize>(&mut self, trip: &Trip<'_>, passage: Passage) {
        let (network, restrictions): (&Network, &Restrictions) = (&trip.network, trip.restrictions);
        let direction: Direction = if SIDE == FORWARD { Direction::Forward } else { Direction::Backward };
        let (all, working) = (network.all_neighbours(), network.working(restrictions));
        let allows_all: bool = restrictions.is_empty();
        if network.is_large() {
            for &(_, state) in &self.batch {
                network.prefetch(self.vertex(state));
            }
        }
        for index in 0..self.collect_offers(network, direction, PARITY_BITS) {
            let Offer { cost, from, place } = self.offers[index];
            let next: &WeightedNeighbour = &all[place as usize];
            let there: State = next_state(from, next.to, PARITY_BITS);
            let is_allowed = || match passage {
                Passage::OneWay => restrictions.allows_step(
                    direction,
                    network.node(self.vertex(from)),
                    next.edge,
                    network.node(next.to),
                ),
                Passage::EitherWay => working(next),
            };
            // An earlier offer of this batch may have been lower still.
            if cost < self.labels[there.index()][SIDE] && (allows_all || is_allowed()) {
                self.improve(SIDE, there, cost, next.edge);
            }
        }
    }

    /// Puts the batch's offers that beat a label at the start of `offers`, and counts them.
    ///
    /// The processor cannot guess whether an offer wins, and its wrong guesses would take much of the
    /// time. So every offer is written, and only the count depends on whether it wins.
    #[inline(always)]
    fn collect_offers(&mut self, network: &Network, direction: Direction, parity_bits: usize) -> usize {
        let (all, labels): (&[WeightedNeighbour], &[[Cost; 2]]) = (network.all_neighbours(), &self.labels);
        let (side, mut count, mut effort): (usize, usize, usize) = (direction as usize, 0, 0);
        for &(cost, from) in &self.batch {
            let span: Range<usize> = network.span(direction, Vertex::new(from.index() >> parity_bits));
            // A state whose label has fallen since is in the queue again, and offers nothing now.
            let degree: usize = span.len() * usize::from(cost <= labels[from.index()][side]);
            effort += degree;
            if self.offers.len() < count + degree {
                self.offers.resize(2 * (count + degree), Offer::default());
            }
            let offers: &mut [Offer] = &mut self.offers;
            for (offset, next) in all[span.start..span.start + degree].iter().enumerate() {
                let cost: Cost = cost + next.cost;
                let label: Cost = labels[next_state(from, next.to, parity_bits).index()][side];
                offers[count] = Offer { cost, from, place: (span.start + offset) as u32 };
                count += usize::from(cost < label);
            }
        }
        self.effort[side] += effort;
        count
    }

    /// How many neighbours the two searches have looked at.
    pub(crate) fn effort(&self) -> usize {
        self.effort[FORWARD] + self.effort[BACKWARD]
    }

    /// The cheapest way found so far from the source, or backward to the target.
    #[inline]
    pub(super) fn label(&self, direction: Direction, state: State) -> Cost {
        unbarred(self.labels[state.index()][direction as usize])
    }

    /// Both labels of a vertex, in a search without parity.
    #[inline]
    pub(crate) fn labels_of(&self, vertex: Vertex) -> [Cost; 2] {
        self.labels[vertex.index()].map(unbarred)
    }

    /// `roots` are where a search begins, if not at the trip's ends.
    fn reset(&mut self, trip: &Trip<'_>, with_parity: bool, roots: &[Vertex]) {
        let (bits, dead_ends): (usize, Arc<DeadEnds>) =
            (usize::from(with_parity), DeadEnds::of(trip.graph, &trip.network));
        let states: usize = trip.network.len() << bits;
        self.parity_bits = bits;
        self.reached.drain(..).for_each(|state: State| self.labels[state.index()] = UNREACHED);
        self.opened.drain(..).for_each(|state: State| self.labels[state.index()] = BARRED);
        if self.labels.len() != states {
            // A way into a tree and back has an even number of edges, so not even a walk needs one.
            let at_rest =
                |state: usize| if dead_ends.contains(Vertex::new(state >> bits)) { BARRED } else { UNREACHED };
            self.labels = large_buffer(states);
            self.labels.extend((0..states).map(at_rest));
            self.edges = large_vec([EdgeId::default(); 2], states);
        }
        for vertex in trip.ends().iter().chain(roots).flat_map(|&end: &Vertex| dead_ends.way_out(end)) {
            self.opened.extend((vertex.index() << bits..(vertex.index() + 1) << bits).map(State::new));
        }
        self.opened.iter().for_each(|state: &State| self.labels[state.index()] = UNREACHED);
        let width: Option<BucketWidth> = BucketWidth::of(trip);
        self.queues.iter_mut().for_each(|queue: &mut BucketQueue<State>| queue.reset(width));
        self.met.clear();
        (self.effort, self.backward_share, self.best) = ([0; 2], 1, None);
    }

    #[inline]
    fn vertex(&self, state: State) -> Vertex {
        Vertex::new(state.index() >> self.parity_bits)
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

    /// Adds the way from `state`, at which the walk ends, back to where one of the searches began.
    fn trace(&self, trip: &Trip<'_>, side: usize, mut state: State, walk: &mut Walk) {
        let mut node: NodeId = trip.network.node(self.vertex(state));
        while self.edges[state.index()][side] != ROOT {
            let edge: EdgeId = self.edges[state.index()][side];
            node = trip.graph.other_end(edge, node);
            walk.edges.push(edge);
            walk.nodes.push(node);
            state = next_state(state, trip.network.vertex(node.index()), self.parity_bits);
        }
    }
}

/// A barred dead end counts as unreached. No other label is negative.
#[inline(always)]
fn unbarred(label: Cost) -> Cost {
    Cost::from_units(label.units().abs())
}

/// The state one edge on, at `vertex`.
#[inline(always)]
fn next_state(state: State, vertex: Vertex, parity_bits: usize) -> State {
    State::new(vertex.index() << parity_bits | (!state.index() & parity_bits))
}
