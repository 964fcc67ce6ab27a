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

use super::search::network::{Network, Vertex, WeightedNeighbour};
use crate::base::control::{Cancelled, Control};
use crate::base::id::dense_id;
use crate::graph::{EdgeId, Graph, Neighbour, NodeId};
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
    /// Edges that are near each other in the drawing are mostly near each other here.
    borders: Vec<(EdgeId, [FaceId; 2])>,
    /// Where each edge is among the borders.
    places: Vec<u32>,
}

/// An edge seen from one of its ends, however a graph stores it.
pub(crate) trait Exit {
    /// The index of the node at the other end.
    fn far_end(&self) -> usize;
    fn edge(&self) -> EdgeId;
}

impl Exit for Neighbour {
    fn far_end(&self) -> usize {
        self.node.index()
    }

    fn edge(&self) -> EdgeId {
        self.edge
    }
}

impl Exit for WeightedNeighbour {
    fn far_end(&self) -> usize {
        self.to.index()
    }

    fn edge(&self) -> EdgeId {
        self.edge
    }
}

impl Embedding {
    fn new(face_count: usize, borders: Vec<(EdgeId, [FaceId; 2])>) -> Self {
        let mut places = vec![0; borders.len()];
        for (place, (edge, _)) in borders.iter().enumerate() {
            places[edge.index()] = place as u32;
        }
        Self { face_count, borders, places }
    }

    /// Every edge, with the faces on its two sides.
    pub(crate) fn borders(&self) -> &[(EdgeId, [FaceId; 2])] {
        &self.borders
    }

    pub(crate) fn face_count(&self) -> usize {
        self.face_count
    }

    /// The faces on the edge's two sides, which are the same face if the edge is a bridge.
    #[inline]
    pub(crate) fn faces(&self, edge: EdgeId) -> [FaceId; 2] {
        self.borders[self.places[edge.index()] as usize].1
    }

    /// A copy with other names for the faces, which may make several into one.
    pub(crate) fn renamed(&self, mut name: impl FnMut(FaceId) -> FaceId) -> Self {
        let borders = self.borders.iter().map(|&(edge, faces)| (edge, faces.map(&mut name))).collect();
        Self { face_count: self.face_count, borders, places: self.places.clone() }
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
    let verdict = graph.topology().derived(|| {
        if is_too_dense(graph.node_count(), graph.edges().map(|edge| graph.ends(edge))) {
            return Ok(Verdict(None));
        }
        let network = Network::of(graph, control)?;
        let embedding =
            embed(graph.node_count(), graph.edge_count(), |index| network.incident(Vertex::new(index)), control)?;
        Ok(Verdict(embedding.map(Arc::new)))
    })?;
    Ok(verdict.0.clone())
}

/// An embedding of any multigraph, or `None` if it is not planar. `exits` gives a node's edges,
/// each self-loop once. Takes linear time, but for sorting each node's edges.
pub(crate) fn embed<'a, E: Exit + 'a>(
    node_count: usize,
    edge_count: usize,
    exits: impl Fn(usize) -> &'a [E],
    control: &Control,
) -> Result<Option<Embedding>, Cancelled> {
    let palm = Palm::new(node_count, edge_count, exits, control)?;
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
