//! What is laid over a plan when it is painted.

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::ascii::ascii_text;
use super::canvas::{Emphasis, Hit, Pen};
use crate::graph::{EdgeId, Graph, NodeId};
use crate::scene::{Arrow, Group, Overlay, Stroke, Tone};
use crate::text;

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

/// How each node and edge is to look, in any style.
pub(super) struct Marks<'a> {
    pub(super) graph: &'a Graph,
    pub(super) overlay: &'a Overlay,
    pub(super) selection: &'a Selection,
    pub(super) ascii: bool,
    selected_nodes: FxHashSet<NodeId>,
    selected_edges: FxHashSet<EdgeId>,
    groups: FxHashMap<NodeId, &'a Group>,
}

impl<'a> Marks<'a> {
    pub(super) fn new(graph: &'a Graph, overlay: &'a Overlay, selection: &'a Selection, ascii: bool) -> Self {
        let (selected_nodes, selected_edges) =
            (selection.nodes.iter().copied().collect(), selection.edges.iter().copied().collect());
        Self { graph, overlay, selection, ascii, selected_nodes, selected_edges, groups: FxHashMap::default() }
    }

    /// Looks up the groups of the nodes in view, in one pass over groups of any size.
    pub(super) fn find_groups(&mut self, in_view: impl Iterator<Item = NodeId>) {
        if self.overlay.groups.is_empty() {
            return;
        }
        let mut wanted = FixedBitSet::with_capacity(self.graph.node_count());
        wanted.extend(in_view.map(NodeId::index));
        for group in &self.overlay.groups {
            self.groups
                .extend(group.nodes.iter().filter(|node| wanted.contains(node.index())).map(|&node| (node, group)));
        }
    }

    pub(super) fn group(&self, node: NodeId) -> Option<&'a Group> {
        self.groups.get(&node).copied()
    }

    pub(super) fn node_pen(&self, node: NodeId) -> Pen {
        let own = self.overlay.nodes.get(&node).map(|mark| mark.tone).filter(|&tone| tone != Tone::Plain);
        let emphasis = match own {
            _ if self.selected_nodes.contains(&node) => Emphasis::Selected,
            None | Some(Tone::Faint) => Emphasis::Normal,
            Some(_) => Emphasis::Strong,
        };
        let tone = own.or(self.group(node).map(|group| group.tone)).unwrap_or_default();
        Pen { tone, emphasis, hit: Some(Hit::Node(node)) }
    }

    /// The node's badge and the symbol of its group, as far as it has them.
    pub(super) fn badges(&self, node: NodeId) -> Vec<(String, Pen)> {
        let pen = |tone, emphasis| Pen { tone, emphasis, hit: Some(Hit::Node(node)) };
        let own = self
            .overlay
            .nodes
            .get(&node)
            .and_then(|mark| Some((self.harmless(mark.badge.as_ref()?), pen(mark.tone, Emphasis::Strong))));
        let group =
            self.group(node).map(|group| (self.harmless(&group.symbol.to_string()), pen(group.tone, Emphasis::Normal)));
        own.into_iter().chain(group).collect()
    }

    pub(super) fn edge_pen(&self, edge: EdgeId) -> Pen {
        let tone = self.overlay.edges.get(&edge).map(|mark| mark.tone).unwrap_or_default();
        let emphasis = if self.selected_edges.contains(&edge) { Emphasis::Selected } else { Emphasis::Normal };
        Pen { tone, emphasis, hit: Some(Hit::Edge(edge)) }
    }

    pub(super) fn stroke(&self, edge: EdgeId) -> Stroke {
        self.overlay.edges.get(&edge).map(|mark| mark.stroke).unwrap_or_default()
    }

    /// An arc keeps its own arrow whatever the overlay says.
    pub(super) fn arrow(&self, edge: EdgeId) -> Arrow {
        if self.graph.is_arc(edge) {
            Arrow::Forward
        } else {
            self.overlay.edges.get(&edge).map(|mark| mark.arrow).unwrap_or_default()
        }
    }

    pub(super) fn note(&self, edge: EdgeId) -> Option<String> {
        Some(self.harmless(self.overlay.edges.get(&edge)?.note.as_ref()?))
    }

    /// Printable text that cannot be taken for a label, a line or an arrow.
    pub(super) fn harmless(&self, text: &str) -> String {
        let safe = |character| match character {
            '[' => '(',
            ']' => ')',
            '▶' => '→',
            '◀' => '←',
            '▲' => '↑',
            '▼' => '↓',
            '\u{2500}'..='\u{257f}' => '-',
            _ => character,
        };
        let text: String = text::printable(text).chars().map(safe).collect();
        if self.ascii { ascii_text(&text).into_owned() } else { text }
    }
}
