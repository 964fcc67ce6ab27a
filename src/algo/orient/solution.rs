//! What the searches return.

use std::sync::Arc;

use super::bottleneck::Bottleneck;
use super::orientation::Orientation;
use crate::graph::{EdgeId, Graph};

#[derive(Debug)]
pub(crate) enum Outcome {
    Routed(Box<Solution>),
    /// These pairs, counted from 0 and at least one, have no route.
    Stranded(Vec<usize>),
    /// As `Stranded`; twins of arcs would give them routes, but more than are allowed.
    TooFewLanes(Vec<usize>),
    /// Time ran out before every pair had a route.
    OutOfTime,
    /// The question cannot be asked of this floor, for this reason.
    Refused(String),
}

#[derive(Clone, Debug)]
pub(crate) struct Solution {
    pub(crate) orientation: Orientation,
    /// No orientation has fewer conflicts, wherever any lanes that may be added are.
    pub(crate) lower_bound: usize,
    /// No two have a lane in common.
    pub(crate) bottlenecks: Vec<Bottleneck>,
    /// What the paper's method gives.
    pub(crate) paper: Orientation,
    /// The green pairs for which the paper's listing of paths went past its budget.
    pub(crate) unlisted_pairs: usize,
    /// After a search for lanes to add. All the above is then about its graph.
    pub(crate) added: Option<Added>,
}

impl Solution {
    pub(crate) fn is_optimal(&self) -> bool {
        self.orientation.tally().conflicts == self.lower_bound
    }
}

/// A floor with new lanes.
#[derive(Clone, Debug)]
pub(crate) struct Added {
    /// The floor's own nodes, edges and pairs, and then the twins.
    pub(crate) graph: Arc<Graph>,
    /// The lane that each twin stands beside, lowest number first.
    pub(crate) twinned: Vec<EdgeId>,
    /// How many twins there could have been.
    pub(crate) allowed: usize,
    /// The fewest conflicts that were found without them; `None` if a pair then has no route.
    pub(crate) conflicts_without: Option<usize>,
    /// Whether it is proved that there are no fewer without them.
    pub(crate) is_proved_without: bool,
}

impl Added {
    /// For a twin, the lane that it stands beside.
    pub(crate) fn beside(&self, lane: EdgeId) -> Option<EdgeId> {
        Some(self.twinned[lane.index().checked_sub(self.graph.edge_count() - self.twinned.len())?])
    }
}

/// Hears of each better solution or bound, and calls its argument if it wants to see it.
pub(crate) type Watcher<'a> = &'a dyn Fn(&dyn Fn() -> Solution);
