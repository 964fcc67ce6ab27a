//! Dense 32-bit ids.

/// Declares an id that is an index into flat arrays.
macro_rules! dense_id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $name(u32);

        impl $name {
            #[inline]
            pub(crate) const fn new(index: usize) -> Self {
                debug_assert!(index <= u32::MAX as usize);
                Self(index as u32)
            }

            #[inline]
            pub(crate) const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use dense_id;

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

impl EdgeId {
    /// The number that users see, counted from 1.
    pub(crate) const fn number(self) -> usize {
        self.index() + 1
    }
}
