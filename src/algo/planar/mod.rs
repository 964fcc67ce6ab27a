//! Planarity, by the left-right test of de Fraysseix and Rosenstiehl.
//!
//! Three depth-first passes: `palm` directs and orders the edges, `sides` puts each back edge to
//! the left or the right of the tree or finds that it cannot, and `rotation` turns the sides into
//! an order of the edges round each node, from which the faces follow.

mod palm;
mod rotation;
mod sides;
#[cfg(test)]
mod tests;

use std::hash::BuildHasher;
use std::sync::Arc;

use fixedbitset::FixedBitSet;
use rustc_hash::FxBuildHasher;

use crate::control::{Cancelled, Control};
use crate::graph::{EdgeId, Graph, Link, NodeId, dense_id};
use palm::Palm;
use rotation::Rotation;

dense_id! {
    /// A region of a drawing without crossings. Each component has an outer face of its own.
    FaceId
}

/// A drawing without crossings, given as its dual: a node for each face, and for each edge a link
/// between the faces on its two sides.
#[derive(Debug)]
pub(crate) struct Embedding {
    face_count: usize,
    faces: Vec<[FaceId; 2]>,
}

impl Embedding {
    pub(crate) fn face_count(&self) -> usize {
        self.face_count
    }

    /// The faces on the edge's two sides, which are the same face if the edge is a bridge.
    #[inline]
    pub(crate) fn faces(&self, edge: EdgeId) -> [FaceId; 2] {
        self.faces[edge.index()]
    }

    /// A copy with other names for the faces, which may make several into one.
    pub(crate) fn renamed(&self, mut name: impl FnMut(FaceId) -> FaceId) -> Self {
        Self { face_count: self.face_count, faces: self.faces.iter().map(|sides| sides.map(&mut name)).collect() }
    }
}

/// Whether the graph can be drawn without crossings. Directions are ignored, and the test runs
/// once for each graph.
pub(crate) fn is_planar(graph: &Graph, control: &Control) -> Result<bool, Cancelled> {
    Ok(embedding(graph, control)?.is_some())
}

/// The graph's embedding if it is planar, found once and kept with the graph.
pub(crate) fn embedding(graph: &Graph, control: &Control) -> Result<Option<Arc<Embedding>>, Cancelled> {
    struct Verdict(Option<Arc<Embedding>>);
    let verdict = graph.derived(|| {
        if is_too_dense(graph.node_count(), graph.edges().map(|edge| graph.ends(edge))) {
            return Ok(Verdict(None));
        }
        let adjacency = graph.adjacency();
        let embedding = embed(graph.node_count(), graph.edge_count(), |node| adjacency.incident(node), control)?;
        Ok(Verdict(embedding.map(Arc::new)))
    })?;
    Ok(verdict.0.clone())
}

/// An embedding of any multigraph, or `None` if it is not planar. `links` gives a node's edges,
/// each self-loop once. Takes linear time, but for sorting each node's edges.
pub(crate) fn embed<'a>(
    node_count: usize,
    edge_count: usize,
    links: impl Fn(NodeId) -> &'a [Link],
    control: &Control,
) -> Result<Option<Embedding>, Cancelled> {
    let palm = Palm::new(node_count, edge_count, links, control)?;
    let Some(left) = sides::left_arcs(&palm, control)? else { return Ok(None) };
    Rotation::new(&palm, &left, control)?.into_embedding(&palm, control).map(Some)
}

/// Whether more pairs of nodes are joined than the 3n - 6 that Euler's formula allows. Pairs are
/// counted by their hashes, which can only count too few, and only until the limit is passed.
pub(crate) fn is_too_dense(node_count: usize, ends: impl ExactSizeIterator<Item = (NodeId, NodeId)>) -> bool {
    const BITS_PER_NODE: usize = 64;
    let limit = 3 * node_count.max(3) - 6;
    if ends.len() <= limit {
        return false;
    }
    let mut seen = FixedBitSet::with_capacity(node_count * BITS_PER_NODE + 1);
    let hashes = ends.filter(|(a, b)| a != b).map(|(a, b)| FxBuildHasher.hash_one((a.min(b), a.max(b))));
    hashes.filter(|&hash| !seen.put(hash as usize % seen.len())).nth(limit).is_some()
}
