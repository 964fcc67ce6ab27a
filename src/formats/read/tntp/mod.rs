//! TNTP, the format of the Transportation Networks for Research collection: a file of links, and
//! beside it one of nodes and one of trips.

mod companions;
mod links;
mod metadata;

pub(crate) use companions::{Part, read_nodes, read_trips, sibling};
pub(crate) use links::read;
pub(crate) use metadata::fits;
