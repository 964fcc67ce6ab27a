//! The question behind odd, even and via paths.

use crate::algo::search::parity::Parity;
use crate::graph::EdgeId;

/// What a simple path must do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Demand {
    /// Have an odd or even number of edges.
    Length(Parity),
    Via(EdgeId),
}

impl Demand {
    /// The parity of the number of edges that count: all of them, or only the via edge.
    pub(crate) fn wanted(self) -> Parity {
        if let Self::Length(parity) = self { parity } else { Parity::Odd }
    }
}
