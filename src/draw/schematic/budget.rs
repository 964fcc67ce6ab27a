//! A limit on the work for a schematic. It counts steps instead of time, so that the same input always gives
//! the same picture.

use std::cell::Cell;

/// A step is one state that the router settles. The annealer's moves are charged by what they cost beside that.
#[derive(Debug)]
pub(in crate::draw) struct Budget(Cell<usize>);

impl Budget {
    pub(in crate::draw) fn new(steps: usize) -> Self {
        Self(Cell::new(steps))
    }

    pub(in crate::draw) fn unlimited() -> Self {
        Self::new(usize::MAX)
    }

    #[inline]
    pub(super) fn spend(&self, steps: usize) {
        self.0.set(self.left().saturating_sub(steps));
    }

    #[inline]
    pub(super) fn left(&self) -> usize {
        self.0.get()
    }

    pub(super) fn is_spent(&self) -> bool {
        self.left() == 0
    }
}
