//! The ids of a graph's parts.

use crate::base::id::dense_id;

dense_id! {
    /// A node, counted from 0 in order of first appearance.
    NodeId
}

dense_id! {
    /// An edge or arc, counted from 0 in file order.
    EdgeId
}

dense_id! {
    /// A technology, counted from 0 in order of first appearance.
    TechId
}

dense_id! {
    /// A pair, counted from 0 in file order.
    PairId
}

impl EdgeId {
    /// The number that users see, counted from 1.
    pub(crate) const fn number(self) -> usize {
        self.index() + 1
    }
}
