//! The first pass: a depth-first forest, with every edge directed along or back up the tree.
//! Tarjan calls it a palm tree. It takes linear time, but for sorting each node's arcs.

use std::ops::Range;

use super::incidence::Incidence;
use crate::base::control::{Cancelled, Control};
use crate::base::id::dense_id;
use crate::graph::EdgeId;

dense_id! {
    /// A node, numbered in the order that the search reached it: ancestors come first.
    Rank
}

dense_id! {
    /// A directed edge: an index into `Palm::arcs`.
    ArcId
}

const UNSEEN: Rank = Rank::new(u32::MAX as usize);

#[derive(Clone, Copy, Debug)]
pub(super) struct PalmArc {
    pub(super) edge: EdgeId,
    /// A child for a tree arc, and an ancestor for a back arc.
    pub(super) head: Rank,
    /// The lowest node that this arc, or a back arc beyond it, returns to.
    pub(super) low: Rank,
}

/// The later passes read these arrays nearly in order, however the input was numbered.
#[derive(Debug, Default)]
pub(super) struct Palm {
    /// Each node's arcs lie together, those that must be drawn outermost first.
    pub(super) arcs: Vec<PalmArc>,
    runs: Vec<Range<u32>>,
    /// By the caller's index of each node.
    pub(super) ranks: Vec<Rank>,
    pub(super) roots: Vec<Rank>,
    /// Self-loops, which have no bearing on planarity and are not among the arcs.
    pub(super) loops: Vec<(Rank, EdgeId)>,
}

/// A node on the path from the root.
struct Visit<'a, E> {
    node: Rank,
    entry: Option<EdgeId>,
    unread: &'a [E],
    /// Where its arcs start among the pending ones.
    first_pending: u32,
    /// The two lowest nodes that its subtree returns to; itself if there are not that many.
    lows: [Rank; 2],
}

impl<E> Visit<'_, E> {
    fn returns_to(&mut self, node: Rank) {
        if node < self.lows[0] {
            self.lows = [node, self.lows[0]];
        } else if node > self.lows[0] {
            self.lows[1] = self.lows[1].min(node);
        }
    }
}

/// An arc whose tail is still being searched, and whether it returns to two nodes below its tail.
type Pending = (PalmArc, bool);

impl Palm {
    pub(super) fn new<'a, E: Incidence + 'a>(
        node_count: usize,
        edge_count: usize,
        neighbours: impl Fn(usize) -> &'a [E],
        control: &Control,
    ) -> Result<Self, Cancelled> {
        let mut palm: Self =
            Self { arcs: Vec::with_capacity(edge_count), runs: Vec::with_capacity(node_count), ..Self::default() };
        let mut ranks: Vec<Rank> = vec![UNSEEN; node_count];
        for root in 0..node_count {
            if ranks[root] == UNSEEN {
                palm.search(root, &neighbours, &mut ranks, control)?;
            }
        }
        Ok(Self { ranks, ..palm })
    }

    pub(super) fn node_count(&self) -> usize {
        self.runs.len()
    }

    /// The indices of the arcs that leave `node`.
    #[inline]
    pub(super) fn run(&self, node: Rank) -> Range<usize> {
        let run: &Range<u32> = &self.runs[node.index()];
        run.start as usize..run.end as usize
    }

    #[inline]
    pub(super) fn arc(&self, arc: ArcId) -> PalmArc {
        self.arcs[arc.index()]
    }

    fn search<'a, E: Incidence + 'a>(
        &mut self,
        root: usize,
        neighbours: &impl Fn(usize) -> &'a [E],
        ranks: &mut [Rank],
        control: &Control,
    ) -> Result<(), Cancelled> {
        let mut pending: Vec<Pending> = Vec::new();
        let mut path: Vec<Visit<'a, E>> = vec![self.enter(&mut ranks[root], None, neighbours(root), 0)];
        self.roots.push(path[0].node);
        while let Some(visit) = path.last_mut() {
            let Some((node, edge)) = visit.unread.split_off_first().map(|next: &E| (next.far_end(), next.edge()))
            else {
                self.leave(&mut path, &mut pending);
                continue;
            };
            let head: Rank = ranks[node];
            if head == UNSEEN {
                path.push(self.enter(&mut ranks[node], Some(edge), neighbours(node), pending.len()));
                if self.node_count().is_multiple_of(4096) {
                    control.report("testing planarity", self.node_count(), ranks.len())?;
                }
            } else if head == visit.node {
                self.loops.push((head, edge));
            } else if head < visit.node && visit.entry != Some(edge) {
                // Each other edge is met twice, and counts only from its deeper end.
                visit.returns_to(head);
                pending.push((PalmArc { edge, head, low: head }, false));
            }
        }
        control.check()
    }

    fn enter<'a, E>(
        &mut self,
        rank: &mut Rank,
        entry: Option<EdgeId>,
        unread: &'a [E],
        pending: usize,
    ) -> Visit<'a, E> {
        *rank = Rank::new(self.runs.len());
        self.runs.push(0..0);
        Visit { node: *rank, entry, unread, first_pending: pending as u32, lows: [*rank; 2] }
    }

    /// Files the last node's arcs in nesting order, and hands its tree arc to its parent.
    fn leave<E>(&mut self, path: &mut Vec<Visit<'_, E>>, pending: &mut Vec<Pending>) {
        let Some(Visit { node, entry, first_pending, lows, .. }) = path.pop() else { return };
        // An arc that returns lower must be drawn further out; of equals, so must the one that returns only there.
        pending[first_pending as usize..].sort_unstable_by_key(|&(arc, chordal)| (arc.low, chordal));
        let start: u32 = self.arcs.len() as u32;
        self.arcs.extend(pending.drain(first_pending as usize..).map(|(arc, _)| arc));
        self.runs[node.index()] = start..self.arcs.len() as u32;
        if let Some((parent, edge)) = path.last_mut().zip(entry) {
            parent.returns_to(lows[0]);
            parent.returns_to(lows[1]);
            pending.push((PalmArc { edge, head: node, low: lows[0] }, lows[1] < parent.node));
        }
    }
}
