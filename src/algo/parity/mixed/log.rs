//! What is kept of a branching search for showing it.

use super::copies::{MixedProblem, NodeCopy};
use crate::algo::search::parity::Parity;
use crate::graph::{Cost, Hop, NodeId, Walk};

/// More than anyone steps through. Each holds a whole walk.
const MOST_EVENTS: usize = 200;

/// A branch, counted from 1 in the order made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct BranchId(pub(crate) usize);

/// One copy of a node, which a branch may not use.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ban {
    pub(crate) node: NodeId,
    pub(crate) parity: Parity,
}

impl Ban {
    pub(super) fn of(problem: MixedProblem<'_>, copy: NodeCopy) -> Self {
        Self { node: problem.node(copy), parity: copy.parity() }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Child {
    pub(crate) id: BranchId,
    pub(crate) ban: Ban,
    /// The cost of its cheapest walk, unless it has none that beats the best path so far.
    pub(crate) bound: Option<Cost>,
}

#[derive(Clone, Debug)]
pub(crate) enum Event {
    /// A first branch, with the cost of its cheapest walk if it has one.
    Root { branch: BranchId, crossing: Option<Hop>, bound: Option<Cost> },
    /// The branch's walk passes a node twice, and every walk needs the twins of these copies. The
    /// first ban is on that node. `bound` is as for a child.
    Narrowed { branch: BranchId, walk: Walk, bans: Vec<Ban>, bound: Option<Cost> },
    /// The branch's walk passes a node twice, and each child bans one copy of it.
    Split { branch: BranchId, walk: Walk, children: [Child; 2] },
    /// A path that beats all before it.
    Found { branch: BranchId, walk: Walk, is_rerouted: bool },
    /// The cheapest path with directions ignored, if there is one, and a real path through
    /// the same nodes, if that beats all before it.
    Relaxed { walk: Option<Walk>, lawful: Option<Walk> },
}

#[derive(Clone, Debug, Default)]
pub(crate) struct BranchLog {
    pub(crate) events: Vec<Event>,
    /// Whether the search went on after the last event kept.
    pub(crate) cut_short: bool,
    pub(crate) branch_count: usize,
    /// The branch that gave the best path, unless the relaxation did.
    pub(crate) winner: Option<BranchId>,
    keeps_events: bool,
}

impl BranchLog {
    pub(crate) fn new(keeps_events: bool) -> Self {
        Self { keeps_events, ..Self::default() }
    }

    pub(super) fn new_branch(&mut self) -> BranchId {
        self.branch_count += 1;
        BranchId(self.branch_count)
    }

    pub(super) fn keep(&mut self, event: impl FnOnce() -> Event) {
        self.cut_short = self.events.len() == MOST_EVENTS;
        if self.keeps_events && !self.cut_short {
            self.events.push(event());
        }
    }
}
