//! Dense 32-bit ids.

/// An index into flat arrays.
pub(crate) trait DenseId: Copy + Eq {
    fn index(self) -> usize;
}

impl DenseId for usize {
    #[inline]
    fn index(self) -> usize {
        self
    }
}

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

        impl $crate::base::id::DenseId for $name {
            #[inline]
            fn index(self) -> usize {
                Self::index(self)
            }
        }
    };
}
pub(crate) use dense_id;
