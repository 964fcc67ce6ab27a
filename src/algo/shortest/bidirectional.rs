//! Two searches, from the source and to the target, that grow until they meet.

use super::Trip;
use crate::algo::parity::Parity;
use crate::algo::search::network::Vertex;
use crate::algo::search::radix_heap::RadixHeap;
use crate::base::control::Cancelled;
use crate::base::id::dense_id;
use crate::base::prefetch::{large_vec, prefetch};
use crate::graph::{Cost, EdgeId, Walk};

dense_id! {
    /// A vertex; or, in a search for walks, twice a vertex plus the parity of the way from the source.
    State
}

const FORWARD: usize = 0;
const BACKWARD: usize = 1;

/// The searches take turns of about this many spokes, which suits the processor better than single steps.
const SPELL: usize = 128;

/// Both searches' labels of a state lie in one cache line, since each relaxation reads both.
#[derive(Clone, Copy, Debug)]
#[repr(align(32))]
struct Labels {
    costs: [Cost; 2],
    edges: [EdgeId; 2],
    /// The other fields mean nothing unless this is the search's round.
    round: u64,
}

const UNREACHED: Labels = Labels { costs: [Cost::INFINITE; 2], edges: [EdgeId::new(0); 2], round: 0 };

/// The state of a search from both ends. It can be used again, and resets in constant time.
#[derive(Debug, Default)]
pub(crate) struct BidirectionalDijkstra {
    labels: Vec<Labels>,
    round: u64,
    /// 1 when states have a parity, or else 0.
    parity_bits: usize,
    queues: [RadixHeap<State>; 2],
    /// The spokes that each search has looked at. The one that has done less goes next.
    effort: [usize; 2],
    /// The states that both searches have reached.
    pub(super) met: Vec<State>,
    best: Option<(Cost, State)>,
}

impl BidirectionalDijkstra {
    /// The cheapest walk of this parity, or with `None` the cheapest path.
    pub(crate) fn cheapest(&mut self, trip: &Trip<'_>, parity: Option<Parity>) -> Result<Option<Walk>, Cancelled> {
        self.reset(trip.network.len(), parity.is_some());
        let [source, target] = trip.ends().map(|end| end.index() << self.parity_bits);
        let roots = [State::new(source), State::new(target + usize::from(parity == Some(Parity::Odd)))];
        for side in [FORWARD, BACKWARD] {
            self.relax(side, roots[side], Cost::ZERO, EdgeId::default());
        }
        self.grow(trip, |search, radii| search.best.is_some_and(|(cost, _)| radii >= cost))?;
        let Some((_, middle)) = self.best else { return Ok(None) };
        let mut edges = self.trace(trip, FORWARD, middle, roots[FORWARD]);
        edges.reverse();
        edges.extend(self.trace(trip, BACKWARD, middle, roots[BACKWARD]));
        Ok(Some(Walk::along(trip.graph, trip.source, edges)))
    }

    /// Settles states until the sum of the two radii is `enough`, or one search has nothing left.
    pub(super) fn grow(&mut self, trip: &Trip<'_>, enough: impl Fn(&Self, Cost) -> bool) -> Result<(), Cancelled> {
        let (network, working) = (&*trip.network, trip.network.working(trip.restrictions));
        while let (Some(ahead), Some(behind)) = (self.queues[FORWARD].lowest(), self.queues[BACKWARD].lowest()) {
            trip.control.check()?;
            if enough(self, ahead + behind) {
                break;
            }
            let side = usize::from(self.effort[BACKWARD] / SPELL < self.effort[FORWARD] / SPELL);
            let Some((cost, state)) = self.queues[side].pop() else { break };
            if cost > self.labels[state.index()].costs[side] {
                continue;
            }
            let vertex = Vertex::new(state.index() >> self.parity_bits);
            let spokes = if side == FORWARD { network.outgoing(vertex) } else { network.incoming(vertex) };
            self.effort[side] += spokes.len();
            spokes.iter().for_each(|spoke| prefetch(&self.labels[self.next(state, spoke.to).index()]));
            for spoke in spokes.iter().filter(|spoke| working(spoke)) {
                if self.relax(side, self.next(state, spoke.to), cost + spoke.cost, spoke.edge) {
                    network.prefetch(spoke.to);
                }
            }
        }
        Ok(())
    }

    /// How many spokes the two searches have looked at.
    pub(crate) fn effort(&self) -> usize {
        self.effort[FORWARD] + self.effort[BACKWARD]
    }

    /// The cheapest way found so far from the source (side 0) or to the target (side 1).
    pub(super) fn label(&self, side: usize, state: State) -> Cost {
        let labels = &self.labels[state.index()];
        if labels.round == self.round { labels.costs[side] } else { Cost::INFINITE }
    }

    fn reset(&mut self, vertices: usize, with_parity: bool) {
        self.parity_bits = usize::from(with_parity);
        if self.labels.len() < vertices << self.parity_bits {
            self.labels = large_vec(UNREACHED, vertices << self.parity_bits);
        }
        self.round += 1;
        self.queues.iter_mut().for_each(RadixHeap::clear);
        self.met.clear();
        (self.effort, self.best) = ([0; 2], None);
    }

    /// The state one edge on, at `vertex`.
    #[inline]
    fn next(&self, state: State, vertex: Vertex) -> State {
        State::new(vertex.index() << self.parity_bits | (!state.index() & self.parity_bits))
    }

    /// Whether this search has now reached the state for the first time.
    #[inline(always)]
    fn relax(&mut self, side: usize, state: State, cost: Cost, edge: EdgeId) -> bool {
        let labels = &mut self.labels[state.index()];
        if labels.round != self.round {
            *labels = Labels { round: self.round, ..UNREACHED };
        } else if cost >= labels.costs[side] {
            return false;
        }
        let is_new = !labels.costs[side].is_finite();
        (labels.costs[side], labels.edges[side]) = (cost, edge);
        let through = cost + labels.costs[1 - side];
        self.queues[side].push(cost, state);
        if through.is_finite() {
            self.met.extend(is_new.then_some(state));
            if self.best.is_none_or(|(best, _)| through < best) {
                self.best = Some((through, state));
            }
        }
        is_new
    }

    /// The edges from `state` back to where one of the searches began.
    fn trace(&self, trip: &Trip<'_>, side: usize, mut state: State, root: State) -> Vec<EdgeId> {
        let mut edges = Vec::new();
        let mut node = trip.network.node(Vertex::new(state.index() >> self.parity_bits));
        while state != root {
            let edge = self.labels[state.index()].edges[side];
            edges.push(edge);
            node = trip.graph.other_end(edge, node);
            state = self.next(state, trip.network.vertex(node.index()));
        }
        edges
    }
}
