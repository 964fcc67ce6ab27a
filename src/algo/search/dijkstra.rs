//! Cheapest distances from some sources to everything, under weights that the caller supplies.
//!
//! E. W. Dijkstra, "A note on two problems in connexion with graphs" (1959), on a radix heap:
//! O(m + n log C) time for costs of log C bits. With an estimate it is A* (Hart, Nilsson and Raphael, 1968).

use super::radix_heap::RadixHeap;
use crate::base::control::{Cancelled, Control};
use crate::base::id::DenseId;
use crate::base::prefetch::large_vec;
use crate::graph::Cost;

#[derive(Clone, Copy, Debug)]
struct Label<Via> {
    distance: Cost,
    via: Via,
    is_settled: bool,
}

/// A search over anything with dense ids: nodes, faces, or copies of nodes. Each id keeps the `Via`
/// by which it is best reached, such as an edge. Weights must not be negative.
///
/// Call [`run`](Self::run), or drive it with `settle` and `relax` to stop early. It can be used
/// again, and resets in time linear in what it reached.
#[derive(Clone, Debug)]
pub(crate) struct Dijkstra<Id, Via = ()> {
    labels: Vec<Label<Via>>,
    reached: Vec<Id>,
    heap: RadixHeap<Id>,
}

impl<Id, Via> Default for Dijkstra<Id, Via> {
    fn default() -> Self {
        Self { labels: Vec::new(), reached: Vec::new(), heap: RadixHeap::default() }
    }
}

impl<Id: DenseId, Via: Copy + Default> Dijkstra<Id, Via> {
    /// For ids below `len`.
    pub(crate) fn new(len: usize) -> Self {
        let mut search: Self = Self::default();
        search.reset(len);
        search
    }

    /// Forgets the last search, and makes room for ids below `len`.
    pub(crate) fn reset(&mut self, len: usize) {
        let unreached: Label<Via> = Label { distance: Cost::INFINITE, via: Via::default(), is_settled: false };
        if self.labels.len() < len {
            self.labels = large_vec(unreached, len);
            self.reached.clear();
        }
        self.reached.drain(..).for_each(|id| self.labels[id.index()] = unreached);
        self.heap.clear();
    }

    pub(crate) fn add_source(&mut self, id: Id) {
        self.relax(id, Cost::ZERO, Via::default());
    }

    /// Offers a way to `id`, and tells whether it is the best so far.
    #[inline]
    pub(crate) fn relax(&mut self, id: Id, distance: Cost, via: Via) -> bool {
        self.relax_towards(id, distance, Cost::ZERO, via)
    }

    /// As `relax`, for A*: `estimate` is a consistent lower bound on the rest of the way.
    #[inline]
    pub(crate) fn relax_towards(&mut self, id: Id, distance: Cost, estimate: Cost, via: Via) -> bool {
        let label: &mut Label<Via> = &mut self.labels[id.index()];
        // Rounding in an estimate could otherwise reopen a settled id, and tie its `via` into a loop.
        if distance >= label.distance || label.is_settled {
            return false;
        }
        if !label.distance.is_finite() {
            self.reached.push(id);
        }
        (label.distance, label.via) = (distance, via);
        self.heap.push(distance + estimate, id);
        true
    }

    /// The next id whose distance is final, with that distance.
    #[inline]
    pub(crate) fn settle(&mut self) -> Option<(Id, Cost)> {
        loop {
            let (_, id): (Cost, Id) = self.heap.pop()?;
            let label: &mut Label<Via> = &mut self.labels[id.index()];
            // The heap keeps an id once for each time that it improved; only the first to come out counts.
            if !std::mem::replace(&mut label.is_settled, true) {
                return Some((id, label.distance));
            }
        }
    }

    /// Settles everything that the sources reach. `neighbours` gives each step's end, weight and `Via`.
    pub(crate) fn run<I: IntoIterator<Item = (Id, Cost, Via)>>(
        &mut self,
        control: &Control,
        mut neighbours: impl FnMut(Id) -> I,
    ) -> Result<(), Cancelled> {
        while let Some((id, distance)) = self.settle() {
            control.check()?;
            for (next, weight, via) in neighbours(id) {
                self.relax(next, distance + weight, via);
            }
        }
        Ok(())
    }

    /// The best so far; infinite if the id was not reached.
    #[inline]
    pub(crate) fn distance(&self, id: Id) -> Cost {
        self.labels[id.index()].distance
    }

    /// The last step of the best way to an id that was reached. A source has the default.
    #[inline]
    pub(crate) fn via(&self, id: Id) -> Via {
        self.labels[id.index()].via
    }

    /// Every id with a finite distance, in the order first reached.
    pub(crate) fn reached(&self) -> &[Id] {
        &self.reached
    }
}
