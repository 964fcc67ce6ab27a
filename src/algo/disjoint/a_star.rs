//! A* from the source, with the paper's rule for ties. Its caller decides what each label may do.
//!
//! It returns a cheapest path as labels, in O(m log m) time. The shared Dijkstra cannot serve: this
//! search orders equal costs by effort, and keeps several labels for a state of the first path.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::problem::Instance;
use crate::algo::search::network::Vertex;
use crate::algo::states::{Ceilings, Move, Space, State};
use crate::base::control::Cancelled;
use crate::base::id::dense_id;
use crate::graph::{Cost, Direction, EdgeId};

dense_id! {
    /// A label, in order of making.
    LabelId
}

/// Orders paths by cost, then by their number of edges and paid transitions, and then puts
/// those that keep one technology first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    cost: Cost,
    /// Twice that number, plus one after any paid transition.
    effort: u32,
}

impl Rank {
    #[inline]
    fn after(self, step: Move) -> Self {
        let effort: u32 = match step.edge {
            Some(_) => self.effort + 2,
            None if step.cost > Cost::ZERO => (self.effort + 2) | 1,
            None => self.effort,
        };
        Self { cost: self.cost + step.cost, effort }
    }
}

/// A way to reach a state.
#[derive(Clone, Copy, Debug)]
pub(super) struct Label {
    pub(super) state: State,
    /// The edge of the last move.
    pub(super) edge: Option<EdgeId>,
    /// Whether it was made by `aside`.
    pub(super) is_aside: bool,
    rank: Rank,
    parent: LabelId,
    settled: bool,
}

impl Label {
    pub(super) fn cost(&self) -> Cost {
        self.rank.cost
    }
}

/// Reusable: starting again takes time for the labels that were made, not for the whole space.
pub(super) struct AStar {
    /// For each state, 0 or one more than the index of its label.
    slots: Vec<u32>,
    labels: Vec<Label>,
    /// From the top bit down: estimated cost, effort and label.
    heap: BinaryHeap<Reverse<u128>>,
    ceilings: Ceilings<Rank>,
}

/// The label of the source.
pub(super) const ROOT: LabelId = LabelId::new(0);

impl AStar {
    pub(super) fn new(space: &impl Space) -> Self {
        Self { slots: vec![0; space.len()], labels: Vec::new(), heap: BinaryHeap::new(), ceilings: Ceilings::default() }
    }

    /// Forgets all but `ROOT`, which is settled and not yet expanded.
    pub(super) fn restart(&mut self, space: &impl Space) {
        for label in self.labels.drain(..) {
            self.slots[label.state.index()] = 0;
        }
        self.heap.clear();
        self.ceilings = Ceilings::default();
        let (state, rank): (State, Rank) = (space.source(), Rank::default());
        self.labels.push(Label { state, edge: None, is_aside: false, rank, parent: ROOT, settled: true });
        self.slots[state.index()] = 1;
    }

    /// The labels of the cheapest path. `toll` is as for `expand`.
    pub(super) fn cheapest(
        &mut self,
        instance: &Instance<'_, impl Space>,
        toll: impl Fn(Move) -> Option<Cost>,
    ) -> Result<Option<Vec<Label>>, Cancelled> {
        self.restart(instance.space);
        let mut next: Option<LabelId> = Some(ROOT);
        while let Some(id) = next {
            instance.problem.trip.control.check()?;
            if self.label(id).state == instance.space.target() {
                return Ok(Some(self.trace(id)));
            }
            self.expand(instance.space, id, |state| instance.estimate.of(state), &toll);
            next = self.settle_next();
        }
        Ok(None)
    }

    #[inline]
    pub(super) fn label(&self, id: LabelId) -> Label {
        self.labels[id.index()]
    }

    #[inline]
    pub(super) fn settled_cost(&self, state: State) -> Option<Cost> {
        let label: &Label = &self.labels[self.slots[state.index()].checked_sub(1)? as usize];
        label.settled.then_some(label.rank.cost)
    }

    #[inline]
    pub(super) fn settle_next(&mut self) -> Option<LabelId> {
        loop {
            let index: usize = self.heap.pop()?.0 as u32 as usize;
            // A label is queued again each time that it improves; only its first turn counts.
            if !std::mem::replace(&mut self.labels[index].settled, true) {
                return Some(LabelId::new(index));
            }
        }
    }

    /// Tries every move from a label. `toll` gives the extra cost of a move along an edge, or forbids it.
    #[inline]
    pub(super) fn expand(
        &mut self,
        space: &impl Space,
        from: LabelId,
        estimate: impl Fn(State) -> Cost,
        mut toll: impl FnMut(Move) -> Option<Cost>,
    ) {
        let Label { state, rank, .. } = self.label(from);
        let hub: Option<Vertex> = space.hub(state, Direction::Forward);
        if self.ceilings.rule_out(hub, rank) {
            return;
        }
        let mut worst: Rank = rank;
        space.moves(state, Direction::Forward, |step: Move| {
            if let Some(extra) = if step.edge.is_some() { toll(step) } else { Some(Cost::ZERO) } {
                worst = worst.max(self.offer(from, Move { cost: step.cost + extra, ..step }, &estimate));
            }
        });
        self.ceilings.record(hub, worst);
    }

    /// The rank that the move's state has afterwards.
    #[inline]
    fn offer(&mut self, parent: LabelId, step: Move, estimate: impl Fn(State) -> Cost) -> Rank {
        let rank: Rank = self.labels[parent.index()].rank.after(step);
        let label: Label = Label { state: step.to, edge: step.edge, is_aside: false, rank, parent, settled: false };
        let slot: &mut u32 = &mut self.slots[step.to.index()];
        if *slot == 0 {
            self.labels.push(label);
            *slot = self.labels.len() as u32;
        } else {
            let known: &mut Label = &mut self.labels[*slot as usize - 1];
            if known.settled || known.rank <= rank {
                return known.rank;
            }
            *known = label;
        }
        let id: LabelId = LabelId::new(*slot as usize - 1);
        self.enqueue(id, estimate(step.to));
        rank
    }

    /// Makes a label that does not compete with the others of its state, and does not queue it.
    pub(super) fn aside(&mut self, parent: LabelId, step: Move) -> LabelId {
        let rank: Rank = self.labels[parent.index()].rank.after(step);
        self.labels.push(Label { state: step.to, edge: step.edge, is_aside: true, rank, parent, settled: false });
        LabelId::new(self.labels.len() - 1)
    }

    #[inline]
    pub(super) fn enqueue(&mut self, id: LabelId, estimate: Cost) {
        let Rank { cost, effort } = self.labels[id.index()].rank;
        // The bits of a number that is not negative sort as the number does.
        let bits: u128 = ((cost + estimate).units().to_bits() as i64).max(0) as u128;
        self.heap.push(Reverse(bits << 64 | u128::from(effort) << 32 | id.index() as u128));
    }

    /// The labels from `ROOT` to this one.
    pub(super) fn trace(&self, last: LabelId) -> Vec<Label> {
        let ids = std::iter::successors(Some(last), |&id| (id != ROOT).then(|| self.label(id).parent));
        let mut labels: Vec<Label> = ids.map(|id| self.label(id)).collect();
        labels.reverse();
        labels
    }
}

pub(super) fn edges(labels: &[Label]) -> Vec<EdgeId> {
    labels.iter().filter_map(|label| label.edge).collect()
}
