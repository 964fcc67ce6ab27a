//! The branches that wait for their turn.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::copies::NodeCopy;
use super::log::BranchId;
use crate::graph::Cost;

/// Past this much memory, new branches are finished before any other is begun, which needs no more.
const MOST_BYTES: usize = 256 << 20;

/// The greatest goes first: the one with the lowest bound, and of those the newest, which is nearest to a path.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Branch {
    /// No path in it costs less.
    pub(super) bound: Reverse<Cost>,
    pub(super) id: BranchId,
    /// The index of the root that it descends from.
    pub(super) root: usize,
    /// Besides those of the root.
    pub(super) bans: Vec<NodeCopy>,
}

impl Branch {
    fn bytes(&self) -> usize {
        size_of::<Self>() + self.bans.capacity() * size_of::<NodeCopy>()
    }
}

#[derive(Debug, Default)]
pub(super) struct OpenBranches {
    cheapest_first: BinaryHeap<Branch>,
    newest_first: Vec<Branch>,
    bytes: usize,
}

impl OpenBranches {
    pub(super) fn push(&mut self, branch: Branch) {
        self.bytes += branch.bytes();
        if self.bytes > MOST_BYTES { self.newest_first.push(branch) } else { self.cheapest_first.push(branch) }
    }

    pub(super) fn pop(&mut self) -> Option<Branch> {
        let branch: Branch = self.newest_first.pop().or_else(|| self.cheapest_first.pop())?;
        self.bytes -= branch.bytes();
        Some(branch)
    }

    /// Infinite if none is waiting.
    pub(super) fn lowest_bound(&self) -> Cost {
        let candidates = self.cheapest_first.peek().into_iter().chain(&self.newest_first);
        candidates.map(|branch: &Branch| branch.bound.0).min().unwrap_or(Cost::INFINITE)
    }
}
