//! The blossom search: it returns the cheapest simple path of a given parity in an undirected network.
//!
//! Derigs' algorithm (1985), as Simonnes presents it in "Diverting Networks with Odd Paths" (2024),
//! with two labels a vertex in place of the mirror graph. O(m log n) time. It cannot use the shared
//! Dijkstra, since its one queue holds bridges as well as vertices.

use super::observer::{Bridge, Observer, Rank};
use crate::algo::search::network::{Network, Vertex, WeightedNeighbour};
use crate::algo::search::parity::Parity;
use crate::algo::search::radix_heap::RadixHeap;
use crate::base::control::{Cancelled, Control};
use crate::base::prefetch::{large_vec, prefetch};
use crate::graph::{Cost, EdgeId};

/// A question for the blossom search. The usable edges must be two-way, with no negative weight.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ParityProblem<'a, Counts, Usable> {
    pub(crate) network: &'a Network,
    pub(crate) source: Vertex,
    pub(crate) target: Vertex,
    pub(crate) wanted: Parity,
    /// `Fn(EdgeId) -> bool`: the edge's parity bit.
    pub(crate) counts: Counts,
    /// `Fn(&WeightedNeighbour) -> bool`: whether the path may take this edge and enter its far end.
    pub(crate) usable: Usable,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Stage {
    #[default]
    Queued,
    /// It has its first label.
    Settled,
    /// It has both.
    Shrunk,
}

/// All that the search knows of a vertex, in half a cache line.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(32))]
pub(super) struct Mark {
    /// The first label.
    cost: Cost,
    parity: Parity,
    pub(super) parent: Vertex,
    pub(super) edge: EdgeId,
    depth: u32,
    /// The union-find link towards the base of its outermost blossom.
    base: Vertex,
    /// Twice the index of the blossom that gave the second label, plus the end of its bridge
    /// that lies below this vertex.
    pub(super) blossom: u32,
    stage: Stage,
    /// The other fields mean nothing unless this is the search's round.
    round: u16,
}

#[derive(Clone, Copy, Debug)]
enum Event {
    Settle(Vertex),
    Cross(Bridge),
}

/// The state of a blossom search. It can be used again, on any network, and resets in constant time.
#[derive(Debug, Default)]
pub(crate) struct BlossomSearch {
    pub(super) marks: Vec<Mark>,
    /// The bridge and the priority of each blossom, in the order shrunk.
    pub(super) blossoms: Vec<(Bridge, Cost)>,
    round: u16,
    queue: RadixHeap<Event>,
    passed: Vec<Vertex>,
}

impl BlossomSearch {
    /// The cost and the edges, from the source, of the cheapest simple path of the wanted parity.
    ///
    /// One queue holds vertices, at twice their labels, and bridges. Priorities never fall, so every
    /// label is final when it is given, and the search stops once the target has the one wanted.
    pub(crate) fn run(
        &mut self,
        problem: &ParityProblem<'_, impl Fn(EdgeId) -> bool, impl Fn(&WeightedNeighbour) -> bool>,
        observer: &mut impl Observer,
        control: &Control,
    ) -> Result<Option<(Cost, Vec<EdgeId>)>, Cancelled> {
        let (source, target): (Vertex, Vertex) = (problem.source, problem.target);
        if source == target && problem.wanted == Parity::Odd {
            return Ok(None);
        }
        self.reset(problem.network.len());
        self.marks[source.index()] = Mark { parent: source, round: self.round, ..Mark::default() };
        self.queue.push(Cost::ZERO, Event::Settle(source));
        while let Some((priority, event)) = self.queue.pop() {
            control.check()?;
            match event {
                Event::Settle(vertex) => self.settle(problem, vertex, observer),
                Event::Cross(bridge) => self.shrink(problem, bridge, priority, observer),
            }
            let mark: Mark = self.marks[target.index()];
            let (cost, rank): (Cost, Rank) = match mark.stage {
                _ if mark.round != self.round => continue,
                Stage::Settled if mark.parity == problem.wanted => (mark.cost, Rank::First),
                Stage::Shrunk => (self.second_label(mark), Rank::Second),
                _ => continue,
            };
            return Ok(Some((cost, self.unwind(source, target, rank))));
        }
        Ok(None)
    }

    fn reset(&mut self, vertices: usize) {
        if self.marks.len() < vertices || self.round == u16::MAX {
            self.marks = large_vec(Mark::default(), vertices);
            self.round = 0;
        }
        self.round += 1;
        self.blossoms.clear();
        self.queue.clear();
    }

    /// Gives a vertex its first label, and looks along its edges for cheaper labels and for bridges.
    fn settle(
        &mut self,
        problem: &ParityProblem<'_, impl Fn(EdgeId) -> bool, impl Fn(&WeightedNeighbour) -> bool>,
        vertex: Vertex,
        observer: &mut impl Observer,
    ) {
        let here: &mut Mark = &mut self.marks[vertex.index()];
        if here.stage != Stage::Queued {
            return;
        }
        (here.stage, here.base) = (Stage::Settled, vertex);
        let here: Mark = *here;
        observer.labelled(vertex, here.cost, here.parity, (here.parent != vertex).then_some(here.edge));
        problem
            .network
            .incident(vertex)
            .iter()
            .for_each(|next: &WeightedNeighbour| prefetch(&self.marks[next.to.index()]));
        for next in problem.network.incident(vertex).iter().filter(|next: &&WeightedNeighbour| (problem.usable)(next)) {
            let (cost, parity): (Cost, Parity) =
                (here.cost + next.cost, here.parity.flipped_if((problem.counts)(next.edge)));
            let (there, edge): (Mark, EdgeId) = (self.marks[next.to.index()], next.edge);
            let unseen: bool = there.round != self.round;
            if unseen || there.stage == Stage::Queued {
                if unseen || cost < there.cost {
                    let (depth, round): (u32, u16) = (here.depth + 1, self.round);
                    self.marks[next.to.index()] =
                        Mark { cost, parity, parent: vertex, edge, depth, round, ..Mark::default() };
                    problem.network.prefetch(next.to);
                    self.queue.push(cost + cost, Event::Settle(next.to));
                }
            } else if there.parity != parity {
                // The two tree paths and this edge make an odd cycle. A self-loop is on no simple path.
                if next.to != vertex {
                    self.offer(
                        Bridge { ends: [next.to, vertex], edge, rank: Rank::First },
                        there.cost + cost,
                        observer,
                    );
                }
            } else if there.stage == Stage::Shrunk {
                // The first labels agree, so it is the neighbour's second label that gives the other parity.
                let priority: Cost = self.second_label(there) + cost;
                self.offer(Bridge { ends: [next.to, vertex], edge, rank: Rank::Second }, priority, observer);
            }
        }
    }

    /// Climbs from both ends of a bridge until the two ways meet, and merges all that was passed.
    fn shrink(
        &mut self,
        problem: &ParityProblem<'_, impl Fn(EdgeId) -> bool, impl Fn(&WeightedNeighbour) -> bool>,
        bridge: Bridge,
        priority: Cost,
        observer: &mut impl Observer,
    ) {
        let mut bases: [Vertex; 2] = [self.base_of(bridge.ends[0]), self.base_of(bridge.ends[1])];
        if bases[0] == bases[1] {
            return observer.dropped(bridge);
        }
        let mut passed: Vec<Vertex> = std::mem::take(&mut self.passed);
        passed.clear();
        while bases[0] != bases[1] {
            // The deeper base climbs, so that neither can pass the place where the two ways meet.
            let side: usize = usize::from(self.marks[bases[0].index()].depth < self.marks[bases[1].index()].depth);
            let mark: &mut Mark = &mut self.marks[bases[side].index()];
            (mark.stage, mark.blossom) = (Stage::Shrunk, (self.blossoms.len() * 2 + side) as u32);
            let parent: Vertex = mark.parent;
            passed.push(bases[side]);
            bases[side] = self.base_of(parent);
        }
        let base: Vertex = bases[0];
        self.blossoms.push((bridge, priority));
        observer.shrunk(bridge, priority, base, &passed);
        for vertex in &passed {
            self.marks[vertex.index()].base = base;
        }
        for &vertex in &passed {
            // An edge that is a bridge between first labels was offered, more cheaply, before.
            let here: Mark = self.marks[vertex.index()];
            for next in
                problem.network.incident(vertex).iter().filter(|next: &&WeightedNeighbour| (problem.usable)(next))
            {
                let there: Mark = self.marks[next.to.index()];
                let labelled: bool = there.round == self.round && there.stage != Stage::Queued;
                let agrees: bool = there.parity == here.parity.flipped_if((problem.counts)(next.edge));
                if labelled && agrees && self.base_of(next.to) != base {
                    let bridge: Bridge = Bridge { ends: [vertex, next.to], edge: next.edge, rank: Rank::Second };
                    problem.network.prefetch(next.to);
                    self.offer(bridge, priority - here.cost + next.cost + there.cost, observer);
                }
            }
        }
        self.passed = passed;
    }

    #[inline]
    fn offer(&mut self, bridge: Bridge, priority: Cost, observer: &mut impl Observer) {
        observer.offered(bridge, priority);
        self.queue.push(priority, Event::Cross(bridge));
    }

    /// The two ways round a blossom to one vertex add up to the priority of its bridge.
    #[inline]
    fn second_label(&self, mark: Mark) -> Cost {
        self.blossoms[mark.blossom as usize / 2].1 - mark.cost
    }

    /// The base of the outermost blossom round a vertex, by union-find with path halving.
    #[inline]
    fn base_of(&mut self, mut vertex: Vertex) -> Vertex {
        loop {
            let up: Vertex = self.marks[vertex.index()].base;
            let further: Vertex = self.marks[up.index()].base;
            if up == further {
                return up;
            }
            self.marks[vertex.index()].base = further;
            vertex = further;
        }
    }
}
