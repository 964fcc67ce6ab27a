//! What the searches of every problem are built from.

pub(crate) mod blocks;
pub(crate) mod dead_ends;
pub(crate) mod dijkstra;
pub(crate) mod network;
pub(crate) mod parity;
pub(crate) mod pool;
pub(crate) mod radix_heap;
mod vertex_order;
