//! What is laid over a plan when it is painted.

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::ascii::ascii_text;
use super::canvas::{Emphasis, Hit, Pen};
use super::glyphs;
use super::palette::shade_tone;
use crate::graph::{EdgeId, Graph, NodeId};
use crate::scene::{Arrow, EdgeMark, Group, NodeMark, Overlay, Shade, Stroke, Tone};
use crate::text;

/// Joins the tags of nested groups, from the innermost.
pub(super) const NESTING: &str = "⊂";
/// More failures than this are a rule of the query, such as a class of road, and not what its answer is about.
const MOST_FRAMED_FAILURES: usize = 40;

/// Some nodes and edges: those under the cursor, or those that the focus style is about.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Selection {
    pub(crate) nodes: Vec<NodeId>,
    pub(crate) edges: Vec<EdgeId>,
}

impl Selection {
    /// What an answer is about: its edges but for the thin ones, their ends, and its marked nodes.
    /// Nodes with a badge come first, and the source and the target before the others.
    pub(crate) fn of(graph: &Graph, overlay: &Overlay) -> Self {
        let count = |stroke: Stroke| overlay.edges.values().filter(|mark: &&EdgeMark| mark.stroke == stroke).count();
        let skips_failures: bool = count(Stroke::Dashed) > MOST_FRAMED_FAILURES && count(Stroke::Heavy) > 0;
        let is_wanted =
            |mark: &EdgeMark| mark.stroke != Stroke::Thin && !(skips_failures && mark.stroke == Stroke::Dashed);
        let edges: Vec<EdgeId> =
            overlay.edges.iter().filter(|(_, mark)| is_wanted(mark)).map(|(&edge, _)| edge).collect();
        let marked = |wanted: fn(&NodeMark) -> bool| {
            let nodes = overlay.nodes.iter().filter(move |(_, mark)| !(skips_failures && mark.tone == Tone::Closed));
            nodes.filter(move |(_, mark)| wanted(mark)).map(|(&node, _)| node)
        };
        let ends = edges.iter().flat_map(|&edge: &EdgeId| <[NodeId; 2]>::from(graph.ends(edge)));
        let nodes = (marked(|mark: &NodeMark| has_badge(mark, &["S"]))
            .chain(marked(|mark: &NodeMark| has_badge(mark, &["T"]))))
        .chain(marked(|mark: &NodeMark| mark.badge.is_some()))
        .chain(ends)
        .chain(marked(|_: &NodeMark| true));
        let mut seen: FxHashSet<NodeId> = FxHashSet::default();
        Self { nodes: nodes.filter(|&node: &NodeId| seen.insert(node)).collect(), edges }
    }
}

fn has_badge(mark: &NodeMark, words: &[&str]) -> bool {
    mark.badge.as_ref().is_some_and(|badge: &String| badge.split(' ').any(|word: &str| words.contains(&word)))
}

/// The lightest shade of an edge that is also shown by a double or heavy stroke. There is none if a route claims those
/// strokes or the nodes carry the shades, and it is never so light that the strokes would bury the picture.
pub(super) fn lightest_stroked(overlay: &Overlay) -> Option<Shade> {
    const MOST_STROKED: usize = 40;
    let shades = || overlay.edges.values().filter_map(|mark: &EdgeMark| mark.shade);
    let are_free: bool =
        overlay.edges.values().all(|mark: &EdgeMark| matches!(mark.stroke, Stroke::Thin | Stroke::Dashed));
    let are_few = |&lightest: &Shade| shades().filter(|&shade: &Shade| shade >= lightest).nth(MOST_STROKED).is_none();
    let is_apt: bool = are_free && shades().next().is_some() && lightest_edge_glyph(overlay).is_some();
    Shade::ALL[2..].iter().copied().filter(|_: &Shade| is_apt).find(are_few)
}

/// The lightest shade that has its glyph beside an edge; `None` if the nodes carry the shades. Many light glyphs would
/// hide the few dark ones.
pub(super) fn lightest_edge_glyph(overlay: &Overlay) -> Option<Shade> {
    const MOST_LIGHT_GLYPHS: usize = 12;
    let mut light = overlay.edges.values().filter(|mark: &&EdgeMark| mark.shade == Some(Shade::ALL[0]));
    let shades_nodes: bool = overlay.nodes.values().any(|mark: &NodeMark| mark.shade.is_some());
    (!shades_nodes).then(|| Shade::ALL[usize::from(light.nth(MOST_LIGHT_GLYPHS).is_some())])
}

pub(super) fn shade_stroke(shade: Shade, lightest_stroked: Option<Shade>) -> Stroke {
    match lightest_stroked {
        Some(lightest) if shade >= lightest => {
            [Stroke::Thin, Stroke::Thin, Stroke::Double, Stroke::Heavy][shade.level()]
        }
        _ => Stroke::Thin,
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
    /// Each node's groups, from the outermost.
    groups: FxHashMap<NodeId, Vec<&'a Group>>,
    lightest_stroked: Option<Shade>,
    lightest_edge_glyph: Option<Shade>,
}

impl<'a> Marks<'a> {
    pub(super) fn new(graph: &'a Graph, overlay: &'a Overlay, selection: &'a Selection, ascii: bool) -> Self {
        let (selected_nodes, selected_edges) =
            (selection.nodes.iter().copied().collect(), selection.edges.iter().copied().collect());
        Self {
            graph,
            overlay,
            selection,
            ascii,
            selected_nodes,
            selected_edges,
            groups: FxHashMap::default(),
            lightest_edge_glyph: lightest_edge_glyph(overlay),
            lightest_stroked: lightest_stroked(overlay),
        }
    }

    /// Looks up the groups of the nodes in view, in one pass over groups of any size.
    pub(super) fn find_groups(&mut self, in_view: impl Iterator<Item = NodeId>) {
        if self.overlay.groups.is_empty() {
            return;
        }
        let mut wanted = FixedBitSet::with_capacity(self.graph.node_count());
        wanted.extend(in_view.map(NodeId::index));
        for group in &self.overlay.groups {
            for &node in group.nodes.iter().filter(|node: &&NodeId| wanted.contains(node.index())) {
                self.groups.entry(node).or_default().push(group);
            }
        }
    }

    /// The innermost.
    pub(super) fn group(&self, node: NodeId) -> Option<&'a Group> {
        self.groups.get(&node)?.last().copied()
    }

    pub(super) fn node_shade(&self, node: NodeId) -> Option<Shade> {
        self.overlay.nodes.get(&node)?.shade
    }

    pub(super) fn node_pen(&self, node: NodeId) -> Pen {
        let mark: Option<&NodeMark> = self.overlay.nodes.get(&node);
        let shaded: Option<Tone> =
            mark.filter(|mark: &&NodeMark| mark.badge.is_none()).and_then(|mark: &NodeMark| mark.shade).map(shade_tone);
        let own: Option<Tone> = mark.map(|mark: &NodeMark| mark.tone).filter(|&tone: &Tone| tone != Tone::Plain);
        let emphasis: Emphasis = match own {
            _ if self.selected_nodes.contains(&node) => Emphasis::Selected,
            None | Some(Tone::Faint) => Emphasis::Normal,
            Some(_) => Emphasis::Strong,
        };
        let tone: Tone = shaded.or(own).or(self.group(node).map(|group: &Group| group.tone)).unwrap_or_default();
        Pen { tone, emphasis, hit: Some(Hit::Node(node)) }
    }

    /// Whether it is the source or the target.
    pub(super) fn is_end(&self, node: NodeId) -> bool {
        self.overlay.nodes.get(&node).is_some_and(|mark: &NodeMark| has_badge(mark, &["S", "T"]))
    }

    /// Whether the answer cannot be understood without its badge.
    pub(super) fn has_vital_badge(&self, node: NodeId) -> bool {
        self.overlay.nodes.get(&node).is_some_and(|mark: &NodeMark| has_badge(mark, &["S", "T", "x"]))
    }

    pub(super) fn badge(&self, node: NodeId) -> Option<(String, Pen)> {
        let mark: &NodeMark = self.overlay.nodes.get(&node)?;
        let pen: Pen = Pen { tone: mark.tone, emphasis: Emphasis::Strong, hit: Some(Hit::Node(node)) };
        Some((self.harmless(mark.badge.as_ref()?), pen))
    }

    /// The node's shade, and the symbol of its group or the tags of all that it is in, as far as it has them.
    pub(super) fn signs(&self, node: NodeId) -> impl Iterator<Item = (String, Pen)> + use<> {
        let sign =
            |text: &str, tone: Tone| (self.harmless(text), Pen { hit: Some(Hit::Node(node)), ..Pen::toned(tone) });
        let shade =
            self.node_shade(node).map(|shade: Shade| sign(&glyphs::shade(shade).to_string(), shade_tone(shade)));
        let group = self.group(node).map(|innermost: &Group| {
            let mut tags: Vec<&str> =
                self.groups[&node].iter().rev().filter_map(|group: &&Group| group.tag.as_deref()).collect();
            if tags.len() > 3 {
                tags.splice(1..tags.len() - 1, ["…"]);
            }
            sign(
                &if innermost.tag.is_some() { tags.join(NESTING) } else { innermost.symbol.to_string() },
                innermost.tone,
            )
        });
        shade.into_iter().chain(group)
    }

    /// Whether the answer or the selection says anything of it.
    pub(super) fn is_marked(&self, edge: EdgeId) -> bool {
        self.overlay.edges.contains_key(&edge) || self.selected_edges.contains(&edge)
    }

    pub(super) fn edge_pen(&self, edge: EdgeId) -> Pen {
        let tone = |mark: &EdgeMark| mark.shade.filter(|_| mark.stroke != Stroke::Dashed).map_or(mark.tone, shade_tone);
        let emphasis: Emphasis =
            if self.selected_edges.contains(&edge) { Emphasis::Selected } else { Emphasis::Normal };
        Pen { tone: self.overlay.edges.get(&edge).map(tone).unwrap_or_default(), emphasis, hit: Some(Hit::Edge(edge)) }
    }

    pub(super) fn stroke(&self, edge: EdgeId) -> Stroke {
        match self.overlay.edges.get(&edge) {
            Some(&EdgeMark { stroke: Stroke::Thin, shade: Some(shade), .. }) => {
                shade_stroke(shade, self.lightest_stroked)
            }
            mark => mark.map(|mark: &EdgeMark| mark.stroke).unwrap_or_default(),
        }
    }

    /// An arc keeps its own arrow whatever the overlay says.
    pub(super) fn arrow(&self, edge: EdgeId) -> Arrow {
        if self.graph.is_arc(edge) {
            Arrow::Forward
        } else {
            self.overlay.edges.get(&edge).map(|mark| mark.arrow).unwrap_or_default()
        }
    }

    /// The edge's shade and its note, as far as it has them.
    pub(super) fn notes(&self, edge: EdgeId) -> impl Iterator<Item = String> {
        let mark: Option<&EdgeMark> = self.overlay.edges.get(&edge);
        let shade: Option<Shade> = mark.and_then(|mark: &EdgeMark| mark.shade);
        let shade: Option<String> = (shade
            .filter(|&shade: &Shade| self.lightest_edge_glyph.is_some_and(|lightest: Shade| shade >= lightest)))
        .map(|shade: Shade| glyphs::shade(shade).to_string());
        shade
            .into_iter()
            .chain(mark.and_then(|mark: &EdgeMark| mark.note.clone()))
            .map(|note: String| self.harmless(&note))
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
