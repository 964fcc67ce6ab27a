//! What the planarity test needs to know of a graph.

use crate::algo::search::network::WeightedNeighbour;
use crate::graph::EdgeId;

/// An edge seen from one of its ends, however a graph stores it.
pub(crate) trait Incidence {
    /// The index of the node at the other end.
    fn far_end(&self) -> usize;
    fn edge(&self) -> EdgeId;
}

impl Incidence for WeightedNeighbour {
    fn far_end(&self) -> usize {
        self.to.index()
    }

    fn edge(&self) -> EdgeId {
        self.edge
    }
}
