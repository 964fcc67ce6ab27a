//! The faces of a drawing without crossings.

use crate::base::id::dense_id;
use crate::graph::EdgeId;

dense_id! {
    /// A region of a drawing without crossings. Each component has an outer face of its own.
    FaceId
}

/// A drawing without crossings, given as its dual: a node for each face, and for each edge an edge
/// between the faces on its two sides.
#[derive(Debug)]
pub(crate) struct Embedding {
    face_count: usize,
    /// Edges that are near each other in the drawing are mostly near each other here.
    borders: Vec<(EdgeId, [FaceId; 2])>,
    /// Where each edge is among the borders.
    places: Vec<u32>,
}

impl Embedding {
    pub(super) fn new(face_count: usize, borders: Vec<(EdgeId, [FaceId; 2])>) -> Self {
        let mut places: Vec<u32> = vec![0; borders.len()];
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

    /// Swaps the two faces of each edge for whose place among the borders `is_reversed` holds.
    pub(super) fn reverse_where(&mut self, is_reversed: impl Fn(usize) -> bool) {
        for (place, (_, faces)) in self.borders.iter_mut().enumerate() {
            if is_reversed(place) {
                faces.reverse();
            }
        }
    }

    /// A copy with other names for the faces, which may make several into one.
    pub(crate) fn renamed(&self, mut name: impl FnMut(FaceId) -> FaceId) -> Self {
        let rename = |&(edge, faces): &(EdgeId, [FaceId; 2])| (edge, faces.map(&mut name));
        let borders: Vec<(EdgeId, [FaceId; 2])> = self.borders.iter().map(rename).collect();
        Self { face_count: self.face_count, borders, places: self.places.clone() }
    }
}
