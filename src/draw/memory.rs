//! Where labels stood before an edit, so that they can stay there.

use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::geometry::{Cell, Size};
use crate::graph::{Graph, NodeId};

/// The places of a schematic's labels.
#[derive(Clone, Debug, Default)]
pub(super) struct Snapshot {
    /// The pane that it was made for, and the cells that it had.
    pub(super) pane: Size,
    pub(super) size: Size,
    pub(super) pitch: i32,
    pub(super) centres: FxHashMap<NodeId, Cell>,
}

/// A layout's plans only read what it inherited, and only write what its successor inherits, so
/// the same layout always gives the same plans.
#[derive(Debug, Default)]
pub(super) struct Memory {
    inherited: Option<Snapshot>,
    latest: Mutex<Option<Snapshot>>,
}

impl Memory {
    pub(super) fn recall(&self, pane: Size) -> Option<&Snapshot> {
        self.inherited.as_ref().filter(|snapshot| snapshot.pane == pane)
    }

    pub(super) fn keep(&self, snapshot: Snapshot) {
        *self.latest.lock().unwrap_or_else(PoisonError::into_inner) = Some(snapshot);
    }

    /// The memory of the graph that an edit made of `old`. A node whose coordinates were changed
    /// is meant to move.
    pub(super) fn carried_over(&self, old: &Graph, new: &Graph) -> Self {
        let latest = self.latest.lock().unwrap_or_else(PoisonError::into_inner).clone();
        let renumbered = |(&node, &cell): (&NodeId, &Cell)| {
            new.find(old.name(node)).filter(|&same| new.position(same) == old.position(node)).map(|same| (same, cell))
        };
        let inherited = latest
            .or_else(|| self.inherited.clone())
            .map(|snapshot| Snapshot { centres: snapshot.centres.iter().filter_map(renumbered).collect(), ..snapshot })
            .filter(|snapshot| snapshot.centres.len() * 2 > new.node_count());
        Self { inherited, latest: Mutex::default() }
    }
}
