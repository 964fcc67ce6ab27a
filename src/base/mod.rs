//! Parts that know nothing of graphs: cancellation, time, flat storage and plain traversal.

pub(crate) mod clock;
pub(crate) mod control;
pub(crate) mod csr;
pub(crate) mod flood;
pub(crate) mod id;
pub(crate) mod prefetch;
pub(crate) mod union_find;
