//! Breadth-first search, for anything whose parts have dense ids.

use fixedbitset::FixedBitSet;

use super::id::DenseId;

/// What can be reached from some seeds, nearest first, in time linear in what is reached. Each id
/// keeps the `Via` by which it was first reached, such as an edge. It can be cleared and used again.
///
/// Call [`spread`](Self::spread), or drive it with `pop` and `reach` to stop early or count work.
#[derive(Clone, Debug)]
pub(crate) struct Flood<Id, Via = ()> {
    seen: FixedBitSet,
    vias: Vec<Via>,
    /// In the order reached. Those from `next` on are the queue.
    reached: Vec<Id>,
    next: usize,
}

impl<Id: DenseId, Via: Copy + Default> Flood<Id, Via> {
    /// For ids below `len`.
    pub(crate) fn new(len: usize) -> Self {
        Self { seen: FixedBitSet::with_capacity(len), vias: vec![Via::default(); len], reached: Vec::new(), next: 0 }
    }

    /// Forgets what was reached, in time linear in that.
    pub(crate) fn clear(&mut self) {
        self.reached.drain(..).for_each(|id| self.seen.remove(id.index()));
        self.next = 0;
    }

    /// Whether the seed is new.
    #[inline]
    pub(crate) fn seed(&mut self, id: Id) -> bool {
        self.reach(id, Via::default())
    }

    /// Whether the id is new; it then joins the queue.
    #[inline]
    pub(crate) fn reach(&mut self, id: Id, via: Via) -> bool {
        let is_new: bool = !self.seen.put(id.index());
        if is_new {
            self.vias[id.index()] = via;
            self.reached.push(id);
        }
        is_new
    }

    /// The nearest id whose neighbours have not been looked at.
    #[inline]
    pub(crate) fn pop(&mut self) -> Option<Id> {
        let id: Id = *self.reached.get(self.next)?;
        self.next += 1;
        Some(id)
    }

    /// How many ids `pop` has yet to give.
    #[inline]
    pub(crate) fn queue_len(&self) -> usize {
        self.reached.len() - self.next
    }

    #[inline]
    pub(crate) fn has(&self, id: Id) -> bool {
        self.seen.contains(id.index())
    }

    /// How an id that was reached was reached. A seed has the default.
    #[inline]
    pub(crate) fn via(&self, id: Id) -> Via {
        self.vias[id.index()]
    }

    /// Seeds first, then nearest first.
    pub(crate) fn reached(&self) -> &[Id] {
        &self.reached
    }

    pub(crate) fn into_set(self) -> FixedBitSet {
        self.seen
    }
}

impl<Id: DenseId> Flood<Id> {
    /// All that the seeds reach.
    pub(crate) fn from<I: IntoIterator<Item = Id>>(
        len: usize,
        seeds: impl IntoIterator<Item = Id>,
        neighbours: impl FnMut(Id) -> I,
    ) -> Self {
        let mut flood: Self = Self::new(len);
        for seed in seeds {
            flood.seed(seed);
        }
        flood.spread(neighbours);
        flood
    }

    /// Goes on until the queue is empty.
    pub(crate) fn spread<I: IntoIterator<Item = Id>>(&mut self, mut neighbours: impl FnMut(Id) -> I) {
        while let Some(id) = self.pop() {
            for neighbour in neighbours(id) {
                self.reach(neighbour, ());
            }
        }
    }
}
