//! Cheapest paths, and cheapest walks of a given parity, by Dijkstra's algorithm from both ends.

mod bidirectional;
mod bipartite;
mod bucket_queue;
mod corridor;
pub(crate) mod hierarchy;
mod obstacles;
mod routes;
mod trip;
mod two_legs;

pub(crate) use bidirectional::BidirectionalDijkstra;
pub(crate) use bucket_queue::{BucketQueue, BucketWidth};
pub(crate) use obstacles::Obstacle;
pub(crate) use trip::Trip;
