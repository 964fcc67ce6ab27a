//! Even and odd, for the searches that count edges.

/// Whether a route has passed an even or an odd number of the edges that count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Parity {
    #[default]
    Even,
    Odd,
}

impl Parity {
    pub(crate) fn of(count: usize) -> Self {
        Self::Even.flipped_if(count % 2 == 1)
    }

    #[inline]
    pub(crate) fn flipped_if(self, flip: bool) -> Self {
        if (self == Self::Odd) == flip { Self::Even } else { Self::Odd }
    }

    pub(crate) fn flipped(self) -> Self {
        self.flipped_if(true)
    }
}
