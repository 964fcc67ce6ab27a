//! Maximum flow between two sets of nodes that grow, and shrink again, one node at a time.

use fixedbitset::FixedBitSet;

use super::part::Part;
use crate::graph::{Cost, EdgeId, NodeId};

const UNREACHED: u32 = u32::MAX;

/// One of the two sides of a cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Source,
    Target,
}

impl Side {
    pub(super) const BOTH: [Self; 2] = [Self::Source, Self::Target];

    pub(super) fn opposite(self) -> Self {
        if self == Self::Source { Self::Target } else { Self::Source }
    }
}

/// A moment to which a flow can be rewound.
#[derive(Clone, Copy, Debug)]
pub(super) struct Checkpoint {
    pins: usize,
    changes: usize,
    value: Cost,
}

/// A flow from the nodes pinned to the source side to those pinned to the target side, by Dinic's
/// algorithm. Pinning another node keeps it a flow, so each search starts from the last.
pub(super) struct Flow<'a> {
    part: &'a Part,
    sides: Vec<Option<Side>>,
    pins: Vec<NodeId>,
    /// What each edge can still carry: from its lower end, and from its higher.
    spare: Vec<[Cost; 2]>,
    /// Earlier values of `spare`.
    changes: Vec<(EdgeId, [Cost; 2])>,
    value: Cost,
    levels: Vec<u32>,
    /// The nodes that have a level, lowest first.
    reached: Vec<NodeId>,
    /// How many of each node's links are known to bring no more flow in this phase.
    spent: Vec<u32>,
}

impl<'a> Flow<'a> {
    pub(super) fn new(part: &'a Part) -> Self {
        Self {
            part,
            sides: vec![None; part.node_count()],
            pins: Vec::new(),
            spare: part.edges().map(|edge| [part.cost(edge); 2]).collect(),
            changes: Vec::new(),
            value: Cost::ZERO,
            levels: vec![UNREACHED; part.node_count()],
            reached: Vec::new(),
            spent: vec![0; part.node_count()],
        }
    }

    /// No cut that keeps the pins on their sides costs less.
    pub(super) fn value(&self) -> Cost {
        self.value
    }

    #[inline]
    pub(super) fn side(&self, node: NodeId) -> Option<Side> {
        self.sides[node.index()]
    }

    pub(super) fn pins(&self) -> &[NodeId] {
        &self.pins
    }

    /// Fails if the node is pinned to the other side.
    pub(super) fn pin(&mut self, node: NodeId, side: Side) -> bool {
        if self.side(node).is_none() {
            self.pins.push(node);
        }
        *self.sides[node.index()].get_or_insert(side) == side
    }

    pub(super) fn checkpoint(&self) -> Checkpoint {
        Checkpoint { pins: self.pins.len(), changes: self.changes.len(), value: self.value }
    }

    pub(super) fn rewind(&mut self, checkpoint: Checkpoint) {
        for node in self.pins.drain(checkpoint.pins..) {
            self.sides[node.index()] = None;
        }
        for (edge, spare) in self.changes.drain(checkpoint.changes..).rev() {
            self.spare[edge.index()] = spare;
        }
        self.value = checkpoint.value;
    }

    /// One phase: adds flow along all shortest paths. Tells whether there was any to add.
    pub(super) fn grow(&mut self) -> bool {
        self.level();
        let mut grew = false;
        for index in 0..self.reached.len() {
            if self.side(self.reached[index]) == Some(Side::Target) {
                self.fill(self.reached[index]);
                grew = true;
            }
        }
        grew
    }

    /// When the flow has stopped growing, the smallest source side of a minimum cut.
    pub(super) fn source_side(&self) -> FixedBitSet {
        let mut side = FixedBitSet::with_capacity(self.part.node_count());
        side.extend(self.reached.iter().map(|node| node.index()));
        side
    }

    #[inline]
    fn spare(&self, from: NodeId, edge: EdgeId, to: NodeId) -> Cost {
        self.spare[edge.index()][usize::from(from > to)]
    }

    /// Breadth first from the source side, over edges that can carry more.
    fn level(&mut self) {
        for node in self.reached.drain(..) {
            (self.levels[node.index()], self.spent[node.index()]) = (UNREACHED, 0);
        }
        for &node in self.pins.iter().filter(|node| self.sides[node.index()] == Some(Side::Source)) {
            self.levels[node.index()] = 0;
            self.reached.push(node);
        }
        let mut next = 0;
        while let Some(&node) = self.reached.get(next) {
            next += 1;
            if self.side(node) == Some(Side::Target) {
                continue;
            }
            for link in self.part.links(node) {
                if self.levels[link.node.index()] == UNREACHED && self.spare(node, link.edge, link.node) > Cost::ZERO {
                    self.levels[link.node.index()] = self.levels[node.index()] + 1;
                    self.reached.push(link.node);
                }
            }
        }
    }

    /// Brings the sink all that it can get down the levels, searching backwards from it.
    fn fill(&mut self, sink: NodeId) {
        let mut path: Vec<(NodeId, EdgeId, NodeId)> = Vec::new();
        loop {
            let node = path.last().map_or(sink, |hop| hop.0);
            let level = self.levels[node.index()];
            if level == 0 {
                self.carry(&path);
                path.clear();
            } else if let Some(link) = self.part.links(node).get(self.spent[node.index()] as usize) {
                let feeds = self.levels[link.node.index()] == level - 1 && self.side(link.node) != Some(Side::Target);
                if feeds && self.spare(link.node, link.edge, node) > Cost::ZERO {
                    path.push((link.node, link.edge, node));
                } else {
                    self.spent[node.index()] += 1;
                }
            } else if let Some((_, _, later)) = path.pop() {
                self.spent[later.index()] += 1;
            } else {
                return;
            }
        }
    }

    fn carry(&mut self, path: &[(NodeId, EdgeId, NodeId)]) {
        let amount = path.iter().map(|&(from, edge, to)| self.spare(from, edge, to)).min().unwrap_or_default();
        for &(from, edge, to) in path {
            let spare = &mut self.spare[edge.index()];
            self.changes.push((edge, *spare));
            spare[usize::from(from > to)] -= amount;
            spare[usize::from(from < to)] += amount;
        }
        self.value += amount;
    }
}
