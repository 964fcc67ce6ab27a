//! A maximum flow, and so a minimum cut, between two sets of nodes that grow and shrink again.
//!
//! E. A. Dinic, "Algorithm for solution of a problem of maximum flow in networks with power
//! estimation" (1970): each phase fills all the shortest paths that have room, in O(n² m) time in
//! all. Here the levels are built from both sets at once, so the last phase, which finds the cut,
//! takes time in proportion to the smaller side and not to the network.

use fixedbitset::FixedBitSet;

use super::network::{Dart, FlowNeighbour, FlowNetwork};
use crate::base::clock::{Clock, Halt};
use crate::graph::{Cost, NodeId};

/// One of the two sides of a cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CutSide {
    Source,
    Target,
}

impl CutSide {
    pub(crate) const BOTH: [Self; 2] = [Self::Source, Self::Target];

    /// Its place in `BOTH`.
    #[inline]
    pub(crate) fn index(self) -> usize {
        self as usize
    }

    #[inline]
    pub(crate) fn opposite(self) -> Self {
        if self == Self::Source { Self::Target } else { Self::Source }
    }

    /// For a dart that leads away from this side, the direction in which flow would pass.
    #[inline]
    pub(crate) fn downstream(self, dart: Dart) -> Dart {
        Dart::new(dart.index() ^ self.index())
    }
}

/// A moment to which a flow can be rewound.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Checkpoint {
    pins: usize,
    changes: usize,
    value: Cost,
}

/// What the last phase knows of a node.
#[derive(Clone, Copy, Debug, Default)]
struct Level {
    /// The side whose search reached it.
    side: Option<CutSide>,
    /// The number of darts between it and that side's pins.
    depth: u32,
    /// How many of its neighbours are known to pass no more flow.
    spent: u32,
}

/// A flow from the nodes pinned to the source side to those pinned to the target side. Pinning
/// another node keeps it a flow, so each call of `maximise` starts from the last.
pub(crate) struct MaxFlow<'a> {
    network: &'a FlowNetwork,
    sides: Vec<Option<CutSide>>,
    pins: Vec<NodeId>,
    /// What each dart can still carry.
    residuals: Vec<Cost>,
    /// Earlier residuals of a dart and its twin. Putting them back is exact, as subtracting would not be.
    changes: Vec<(Dart, [Cost; 2])>,
    keeps_changes: bool,
    value: Cost,
    levels: Vec<Level>,
    /// The nodes that each side's search has reached, nearest first.
    reached: [Vec<NodeId>; 2],
    /// The darts on which the two searches met.
    meetings: Vec<Dart>,
    path: Vec<Dart>,
}

impl<'a> MaxFlow<'a> {
    pub(crate) fn new(network: &'a FlowNetwork) -> Self {
        Self {
            network,
            sides: vec![None; network.node_count()],
            pins: Vec::new(),
            residuals: network.darts().map(|dart: Dart| network.capacity(dart)).collect(),
            changes: Vec::new(),
            keeps_changes: false,
            value: Cost::ZERO,
            levels: vec![Level::default(); network.node_count()],
            reached: Default::default(),
            meetings: Vec::new(),
            path: Vec::new(),
        }
    }

    /// No cut that keeps the pins on their sides costs less. It is infinite if a path of infinite darts joins them.
    pub(crate) fn value(&self) -> Cost {
        self.value
    }

    /// What the dart can still carry.
    #[inline]
    pub(crate) fn residual(&self, dart: Dart) -> Cost {
        self.residuals[dart.index()]
    }

    /// The side that the node is pinned to.
    #[inline]
    pub(crate) fn side(&self, node: NodeId) -> Option<CutSide> {
        self.sides[node.index()]
    }

    /// In the order pinned.
    pub(crate) fn pins(&self) -> impl Iterator<Item = (NodeId, CutSide)> {
        self.pins.iter().filter_map(|&node: &NodeId| Some((node, self.side(node)?)))
    }

    /// Fails if the node is pinned to the other side.
    pub(crate) fn pin(&mut self, node: NodeId, side: CutSide) -> bool {
        if self.side(node).is_none() {
            self.pins.push(node);
        }
        *self.sides[node.index()].get_or_insert(side) == side
    }

    pub(crate) fn checkpoint(&mut self) -> Checkpoint {
        self.keeps_changes = true;
        Checkpoint { pins: self.pins.len(), changes: self.changes.len(), value: self.value }
    }

    pub(crate) fn rewind(&mut self, checkpoint: Checkpoint) {
        for node in self.pins.drain(checkpoint.pins..) {
            self.sides[node.index()] = None;
        }
        for (dart, [along, against]) in self.changes.drain(checkpoint.changes..).rev() {
            (self.residuals[dart.index()], self.residuals[dart.twin().index()]) = (along, against);
        }
        self.value = checkpoint.value;
    }

    /// Adds flow until there is no room for more, and gives the side of a minimum cut that was found
    /// whole, which is about the smaller. Gives `None` once the value reaches the ceiling, which may be infinite.
    pub(crate) fn maximise(&mut self, ceiling: Cost, clock: &Clock<'_>) -> Result<Option<CutSide>, Halt> {
        while self.value < ceiling {
            if let Some(side) = self.build_levels(clock)? {
                return Ok(Some(side));
            }
            for index in 0..self.meetings.len() {
                while self.value < ceiling && self.augment(self.meetings[index]) {
                    clock.spend(self.path.len())?;
                }
            }
        }
        Ok(None)
    }

    /// Whether the node is on the side that `maximise` gave. That side is as small as any minimum cut has it.
    #[inline]
    pub(crate) fn encloses(&self, side: CutSide, node: NodeId) -> bool {
        self.levels[node.index()].side == Some(side)
    }

    /// The source side of the minimum cut, given the side that `maximise` gave.
    pub(crate) fn source_side(&self, whole: CutSide) -> FixedBitSet {
        let mut nodes: FixedBitSet = FixedBitSet::with_capacity(self.network.node_count());
        nodes.extend(self.reached[whole.index()].iter().map(|node: &NodeId| node.index()));
        if whole == CutSide::Target {
            nodes.toggle_range(..);
        }
        nodes
    }

    /// Searches breadth first from both sides, over darts with room, until the searches meet. If one
    /// runs dry before that, it gives that side. It is no `Flood`, since the two share one array of levels.
    fn build_levels(&mut self, clock: &Clock<'_>) -> Result<Option<CutSide>, Halt> {
        for node in self.reached.iter_mut().flat_map(|nodes: &mut Vec<NodeId>| nodes.drain(..)) {
            self.levels[node.index()] = Level::default();
        }
        for &node in &self.pins {
            let side: Option<CutSide> = self.sides[node.index()];
            self.levels[node.index()].side = side;
            self.reached[usize::from(side == Some(CutSide::Target))].push(node);
        }
        self.meetings.clear();
        let mut expanded: [usize; 2] = [0; 2];
        while self.meetings.is_empty() {
            let side: CutSide = CutSide::BOTH[usize::from(self.reached[1].len() < self.reached[0].len())];
            let (first, end): (usize, usize) = (expanded[side.index()], self.reached[side.index()].len());
            let work: usize = (first..end).map(|index: usize| self.expand(side, index)).sum();
            expanded[side.index()] = end;
            clock.spend(work)?;
            if self.meetings.is_empty() && self.reached[side.index()].len() == end {
                return Ok(Some(side));
            }
        }
        Ok(None)
    }

    /// Looks at the neighbours of one reached node, and tells how many there were.
    #[inline]
    fn expand(&mut self, side: CutSide, index: usize) -> usize {
        let node: NodeId = self.reached[side.index()][index];
        let depth: u32 = self.levels[node.index()].depth + 1;
        let neighbours: &[FlowNeighbour] = self.network.neighbours(node);
        for next in neighbours {
            let (level, dart): (&mut Level, Dart) = (&mut self.levels[next.node.index()], side.downstream(next.dart));
            if level.side == Some(side) || self.residuals[dart.index()] <= Cost::ZERO {
                continue;
            }
            if level.side.is_none() {
                *level = Level { side: Some(side), depth, spent: 0 };
                self.reached[side.index()].push(next.node);
            } else {
                self.meetings.push(dart);
            }
        }
        neighbours.len()
    }

    /// Fills one shortest path over this dart, if there is any with room.
    fn augment(&mut self, meeting: Dart) -> bool {
        self.path.clear();
        self.path.push(meeting);
        let is_found: bool = self.residual(meeting) > Cost::ZERO
            && self.descend(CutSide::Source, self.network.tail(meeting))
            && self.descend(CutSide::Target, self.network.head(meeting));
        if !is_found {
            return false;
        }
        let amount: Cost = self.path.iter().map(|&dart: &Dart| self.residual(dart)).min().unwrap_or_default();
        self.value += amount;
        // Infinity cannot be taken from itself, and with an infinite value there is nothing left to find.
        for &dart in self.path.iter().filter(|_| amount.is_finite()) {
            if self.keeps_changes {
                self.changes.push((dart, [self.residuals[dart.index()], self.residuals[dart.twin().index()]]));
            }
            self.residuals[dart.index()] -= amount;
            self.residuals[dart.twin().index()] += amount;
        }
        true
    }

    /// Adds to the path some darts with room between `node` and a pin of its side, one level at a time.
    fn descend(&mut self, side: CutSide, mut node: NodeId) -> bool {
        let start: usize = self.path.len();
        loop {
            let Level { depth, spent, .. } = self.levels[node.index()];
            if depth == 0 {
                return true;
            }
            if let Some(next) = self.network.neighbours(node).get(spent as usize) {
                let (level, dart): (Level, Dart) = (self.levels[next.node.index()], side.downstream(next.dart.twin()));
                if level.side == Some(side) && level.depth == depth - 1 && self.residual(dart) > Cost::ZERO {
                    self.path.push(dart);
                    node = next.node;
                    continue;
                }
            } else if let Some(&dart) = self.path[start..].last() {
                self.path.pop();
                node = self.network.head(side.downstream(dart));
            } else {
                return false;
            }
            self.levels[node.index()].spent += 1;
        }
    }
}
