//! Where labels stood before an edit, so that they can stay there.

use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::geometry::{Cell, Size};
use crate::graph::{Graph, NodeId};

/// The places of a schematic's labels.
#[derive(Clone, Debug, Default)]
pub(super) struct Placement {
    /// The pane that it was made for, and the cells that it had.
    pub(super) pane: Size,
    pub(super) size: Size,
    pub(super) pitch: i32,
    pub(super) centres: FxHashMap<NodeId, Cell>,
}

/// A layout's plans only read what it inherited, and only write what its successor inherits, so
/// the same layout always gives the same plans.
#[derive(Debug, Default)]
pub(super) struct LabelPositions {
    inherited: Option<Placement>,
    latest: Mutex<Option<Placement>>,
}

impl LabelPositions {
    pub(super) fn recall(&self, pane: Size) -> Option<&Placement> {
        self.inherited.as_ref().filter(|placement| placement.pane == pane)
    }

    pub(super) fn keep(&self, placement: Placement) {
        *self.latest.lock().unwrap_or_else(PoisonError::into_inner) = Some(placement);
    }

    /// The label_positions of the graph that an edit made of `old`. A node whose coordinates were changed
    /// is meant to move.
    pub(super) fn carried_over(&self, old: &Graph, new: &Graph) -> Self {
        let latest = self.latest.lock().unwrap_or_else(PoisonError::into_inner).clone();
        let renumbered = |(&node, &cell): (&NodeId, &Cell)| {
            new.find(old.name(node)).filter(|&same| new.position(same) == old.position(node)).map(|same| (same, cell))
        };
        let inherited = latest
            .or_else(|| self.inherited.clone())
            .map(|placement| Placement {
                centres: placement.centres.iter().filter_map(renumbered).collect(),
                ..placement
            })
            .filter(|placement| placement.centres.len() * 2 > new.node_count());
        Self { inherited, latest: Mutex::default() }
    }
}
