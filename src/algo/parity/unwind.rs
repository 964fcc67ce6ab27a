//! Reading a path out of nested blossoms, without recursion, in time linear in its length and their depth.

use super::blossom::{BlossomSearch, Mark};
use super::observer::{Bridge, Rank};
use crate::algo::search::network::Vertex;
use crate::graph::EdgeId;

/// The part of a label's path that lies between `top`, a vertex on it, and the label's own vertex.
#[derive(Clone, Copy)]
struct Stretch {
    top: Vertex,
    vertex: Vertex,
    rank: Rank,
    /// Whether it is walked towards `top`.
    backwards: bool,
}

enum Piece {
    Edge(EdgeId),
    Stretch(Stretch),
}

impl BlossomSearch {
    /// The edges of the path behind one of the target's labels.
    ///
    /// A first label's path is its parent's, and one more edge. A second label's runs to the far
    /// end of its blossom's bridge, crosses it, and follows the near end's path backwards.
    pub(super) fn unwind(&self, source: Vertex, target: Vertex, rank: Rank) -> Vec<EdgeId> {
        let mut edges: Vec<EdgeId> = Vec::new();
        let mut pending: Vec<Piece> =
            vec![Piece::Stretch(Stretch { top: source, vertex: target, rank, backwards: false })];
        while let Some(piece) = pending.pop() {
            let stretch: Stretch = match piece {
                Piece::Edge(edge) => {
                    edges.push(edge);
                    continue;
                }
                Piece::Stretch(stretch) if stretch.vertex == stretch.top => continue,
                Piece::Stretch(stretch) => stretch,
            };
            let (mark, first_new): (Mark, usize) = (self.marks[stretch.vertex.index()], pending.len());
            if stretch.rank == Rank::First {
                pending.extend([Piece::Stretch(Stretch { vertex: mark.parent, ..stretch }), Piece::Edge(mark.edge)]);
            } else {
                let (bridge, near): (Bridge, usize) =
                    (self.blossoms[mark.blossom as usize / 2].0, mark.blossom as usize % 2);
                let end = |side: usize| Stretch {
                    vertex: bridge.ends[side],
                    rank: [bridge.rank, Rank::First][side],
                    ..stretch
                };
                let back: Stretch = Stretch { top: stretch.vertex, backwards: !stretch.backwards, ..end(near) };
                pending.extend([Piece::Stretch(end(1 - near)), Piece::Edge(bridge.edge), Piece::Stretch(back)]);
            }
            // The last piece pushed is walked first.
            if !stretch.backwards {
                pending[first_new..].reverse();
            }
        }
        edges
    }
}
