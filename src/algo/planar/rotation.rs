//! The third pass: the order of the edges round each node, and the faces that it makes, in linear time.

use fixedbitset::FixedBitSet;

use super::embedding::{Embedding, FaceId};
use super::palm::{ArcId, Palm, Rank};
use crate::base::control::{Cancelled, Control};
use crate::base::id::dense_id;
use crate::graph::EdgeId;

dense_id! {
    /// One end of an arc.
    Dart
}

const NO_DART: Dart = Dart::new(u32::MAX as usize);
const NO_FACE: FaceId = FaceId::new(u32::MAX as usize);

impl Dart {
    fn tail_of(arc: ArcId) -> Self {
        Self::new(2 * arc.index())
    }

    fn twin(self) -> Self {
        Self::new(self.index() ^ 1)
    }
}

/// Where darts join a node's ring. Back arcs arrive beside the tree arc that is being searched.
#[derive(Clone, Copy)]
struct Ring {
    last: Dart,
    before_tree: Dart,
    tree: Dart,
}

pub(super) struct Rotation {
    /// The dart that follows each one clockwise round its node.
    next: Vec<Dart>,
    rings: Vec<Ring>,
}

impl Rotation {
    pub(super) fn new(palm: &Palm, left: &FixedBitSet, control: &Control) -> Result<Self, Cancelled> {
        let empty: Ring = Ring { last: NO_DART, before_tree: NO_DART, tree: NO_DART };
        let mut rotation: Self =
            Self { next: vec![NO_DART; 2 * palm.arcs.len()], rings: vec![empty; palm.node_count()] };
        // Clockwise, a node's left arcs come from the innermost out, and then its right ones from
        // the outermost in. They are stacked in the reverse of that order.
        let stack_arcs = |stack: &mut Vec<(Rank, ArcId)>, node: Rank| {
            let right = palm.run(node).rev().filter(|&arc| !left.contains(arc));
            let arcs = right.chain(palm.run(node).filter(|&arc| left.contains(arc)));
            arcs.for_each(|arc| stack.push((node, ArcId::new(arc))));
        };
        let mut stack: Vec<(Rank, ArcId)> = Vec::new();
        palm.roots.iter().for_each(|&root| stack_arcs(&mut stack, root));
        while let Some((tail, arc)) = stack.pop() {
            control.check()?;
            let (dart, head): (Dart, Rank) = (Dart::tail_of(arc), palm.arc(arc).head);
            rotation.append(tail, dart);
            if head > tail {
                rotation.append(head, dart.twin());
                stack_arcs(&mut stack, head);
            } else {
                rotation.arrive(head, dart.twin(), left.contains(arc.index()));
            }
        }
        Ok(rotation)
    }

    fn append(&mut self, node: Rank, dart: Dart) {
        let last: Dart = self.rings[node.index()].last;
        let before_tree: Dart = if last == NO_DART { dart } else { last };
        self.insert_after(before_tree, dart);
        self.rings[node.index()] = Ring { last: dart, before_tree, tree: dart };
    }

    fn arrive(&mut self, node: Rank, dart: Dart, on_the_left: bool) {
        let ring: Ring = self.rings[node.index()];
        self.insert_after(if on_the_left { ring.before_tree } else { ring.tree }, dart);
        if !on_the_left && ring.last == ring.tree {
            self.rings[node.index()].last = dart;
        }
    }

    /// A dart that is inserted after itself starts a ring.
    fn insert_after(&mut self, earlier: Dart, dart: Dart) {
        self.next[dart.index()] = self.next[earlier.index()];
        self.next[earlier.index()] = dart;
    }

    pub(super) fn into_embedding(self, palm: &Palm, control: &Control) -> Result<Embedding, Cancelled> {
        let Self { next, rings } = self;
        let mut face_count: usize = 0;
        let mut new_face = || {
            face_count += 1;
            FaceId::new(face_count - 1)
        };
        let mut dart_faces: Vec<FaceId> = vec![NO_FACE; next.len()];
        for mut dart in (0..next.len()).map(Dart::new) {
            if dart_faces[dart.index()] == NO_FACE {
                control.check()?;
                let face: FaceId = new_face();
                // A face is traced by turning, at the far end of each dart, to the next one round that node.
                while dart_faces[dart.index()] == NO_FACE {
                    dart_faces[dart.index()] = face;
                    dart = next[dart.twin().index()];
                }
            }
        }
        drop(next);
        let mut borders: Vec<(EdgeId, [FaceId; 2])> = Vec::with_capacity(palm.arcs.len() + palm.loops.len());
        let arcs = palm.arcs.iter().zip(dart_faces.chunks_exact(2));
        borders.extend(arcs.map(|(arc, faces)| (arc.edge, [faces[0], faces[1]])));
        // A self-loop encloses a face of its own, within any face at its node.
        for loops in palm.loops.chunk_by(|a, b| a.0 == b.0) {
            let dart: Dart = rings[loops[0].0.index()].last;
            let outside: FaceId = if dart == NO_DART { new_face() } else { dart_faces[dart.index()] };
            borders.extend(loops.iter().map(|&(_, edge)| (edge, [outside, new_face()])));
        }
        Ok(Embedding::new(face_count, borders))
    }
}
