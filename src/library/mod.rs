//! What a Rust program needs besides loading and querying: building a graph, listing it, and cancelling.

mod builder;
mod cancel;
mod listing;

pub use builder::{BuildError, GraphBuilder};
pub use cancel::CancelToken;
pub use listing::Edge;
