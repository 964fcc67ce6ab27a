//! What is laid over a plan when it is painted.

use rustc_hash::FxHashSet;

use crate::graph::{EdgeId, Graph, NodeId};
use crate::scene::{Overlay, Stroke};

/// Some nodes and edges: those under the cursor, or those that the focus style is about.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Selection {
    pub(crate) nodes: Vec<NodeId>,
    pub(crate) edges: Vec<EdgeId>,
}

impl Selection {
    /// What an answer is about: its edges but for the thin ones, their ends, and its marked nodes.
    /// Nodes with a badge come first.
    pub(crate) fn of(graph: &Graph, overlay: &Overlay) -> Self {
        let edges: Vec<EdgeId> =
            overlay.edges.iter().filter(|(_, mark)| mark.stroke != Stroke::Thin).map(|(&edge, _)| edge).collect();
        let badged = overlay.nodes.iter().filter(|(_, mark)| mark.badge.is_some()).map(|(&node, _)| node);
        let ends = edges.iter().flat_map(|&edge| <[NodeId; 2]>::from(graph.ends(edge)));
        let mut seen = FxHashSet::default();
        let nodes = badged.chain(ends).chain(overlay.nodes.keys().copied()).filter(|&node| seen.insert(node)).collect();
        Self { nodes, edges }
    }
}
