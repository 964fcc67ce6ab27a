//! Planarity, by the left-right test of de Fraysseix and Rosenstiehl.
//!
//! Three depth-first passes: `palm` directs and orders the edges, `sides` puts each back edge to
//! the left or the right of the tree or finds that it cannot, and `rotation` turns the sides into
//! an order of the edges round each node, from which the faces follow.

mod embedding;
mod incidence;
mod left_right;
mod palm;
mod rotation;
mod sides;
#[cfg(test)]
mod tests;

pub(crate) use embedding::{Embedding, FaceId};
pub(crate) use incidence::Incidence;
pub(crate) use left_right::{embed_directed, embedding, is_planar, is_too_dense};
