//! Text on a map: the most important first, wherever it hides neither other text nor the answer.

use std::borrow::Cow;
use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::board::Board;
use super::camera::{DOTS, cell_of};
use super::detail::{Detail, Line, length};
use crate::draw::canvas::{Emphasis, Pen};
use crate::draw::captions;
use crate::draw::geometry::{Bounds, Cell};
use crate::draw::marks::Marks;
use crate::graph::{EdgeId, NodeId, Point};
use crate::scene::{Group, Shade, Stroke};

/// The cells of the pane for each name, so that the dots still show: among few nodes, and among many.
const CELLS_PER_NAME: usize = 40;
const CELLS_PER_NAME_OF_MANY: usize = 260;
/// Nodes are few, and each gets a mark, if each has this many cells of the rectangle around them all.
const CELLS_PER_NODE: usize = 12;
/// Names of streets are long, and each needs so many cells of the map that show something.
const INKED_CELLS_PER_STREET: usize = 75;
/// How many names are tried for each one that is wanted.
const TRIES_PER_NAME: usize = 10;
/// A name takes at most a third of the pane's width, within these limits.
const NAME_WIDTH: (usize, usize) = (16, 36);
/// The dots that a street needs to show its name.
const NAMED_LENGTH: f64 = 8.0;

impl Board<'_> {
    pub(super) fn letter(mut self, detail: &Detail, weights: bool) {
        let (marks, area): (&Marks<'_>, usize) = (self.marks, self.canvas.size().area());
        let spread: Bounds = Bounds::around(detail.nodes.iter().map(|entry: &(NodeId, Point)| entry.1))
            .grown(2.0 * DOTS.x, 2.0 * DOTS.y);
        let cells: usize = ((spread.width() * spread.height() / (DOTS.x * DOTS.y)) as usize).min(area);
        let has_few_nodes: bool = detail.nodes.len() * CELLS_PER_NODE <= cells && !detail.is_merged;
        self.is_sparse = has_few_nodes && !self.atlas.has_streets();
        self.wanted = area / if self.is_sparse { CELLS_PER_NAME } else { CELLS_PER_NAME_OF_MANY } + 4;
        if self.is_sparse {
            detail.nodes.iter().for_each(|&(node, dot): &(NodeId, Point)| self.mark(node, cell_of(dot)));
        }
        let shaded: Vec<NodeId> = self.few_shaded_nodes();
        let (urgent, others): (Vec<NodeId>, Vec<NodeId>) = self.candidates(detail, &shaded);
        let nodes: Vec<NodeId> = [&urgent[..], &others[..]].concat();
        let names: Vec<String> = captions::on_map(marks.graph, &nodes, self.name_width(), marks.ascii);
        // Their own cells come first, so that no name covers the place of another badge.
        for &node in shaded.iter().rev().chain(&urgent) {
            self.cell(node).into_iter().for_each(|cell: Cell| self.mark(node, cell));
        }
        self.annotate_edges(true);
        self.sign_closures();
        for (&node, name) in urgent.iter().zip(&names) {
            self.name_urgently(node, name);
        }
        self.name_selected_street();
        self.annotate_edges(false);
        if weights && has_few_nodes {
            self.weigh(detail);
        }
        for (&node, name) in others.iter().zip(&names[urgent.len()..]) {
            self.name(node, name, detail.nodes.len() * CELLS_PER_NAME_OF_MANY <= area, shaded.contains(&node));
        }
        self.name_streets(detail);
        self.shade_edges();
        self.scatter(detail);
        self.show_one_way_streets(detail);
    }

    fn name_width(&self) -> usize {
        (usize::from(self.canvas.size().width) / 3).clamp(NAME_WIDTH.0, NAME_WIDTH.1)
    }

    /// The nodes in view that must be shown, having a badge or the cursor, and then those worth a name:
    /// the selection's, the `shaded`, the answer's, and the others by degree.
    fn candidates(&self, detail: &Detail, shaded: &[NodeId]) -> (Vec<NodeId>, Vec<NodeId>) {
        let (marks, area): (&Marks<'_>, usize) = (self.marks, self.canvas.size().area());
        let is_in_view = |node: &NodeId| self.cell(*node).is_some();
        let badged = marks.overlay.nodes.iter().filter(|(_, mark)| mark.badge.is_some()).map(|(&node, _)| node);
        let mut urgent: Vec<NodeId> = badged.filter(is_in_view).collect();
        urgent.sort_by_key(|&node: &NodeId| !marks.is_end(node));
        urgent.truncate(area / CELLS_PER_NODE + 2);
        let is_of_a_street: bool = self.atlas.has_streets() && !marks.selection.edges.is_empty();
        urgent.extend(marks.selection.nodes.first().filter(|node: &&NodeId| is_in_view(node) && !is_of_a_street));
        let mut seen: FxHashSet<NodeId> = FxHashSet::default();
        urgent.retain(|&node: &NodeId| seen.insert(node));

        let mut by_degree: Vec<NodeId> = detail.nodes.iter().map(|entry: &(NodeId, Point)| entry.0).collect();
        by_degree.sort_by_cached_key(|&node: &NodeId| (Reverse(marks.graph.adjacency().incident(node).len()), node));
        let marked =
            marks.overlay.nodes.iter().take(area).filter(|(_, mark)| mark.shade.is_none()).map(|(&node, _)| node);
        let darkest =
            marks.overlay.edges.iter().filter(|(_, mark)| mark.shade == Shade::ALL.last().copied()).take(self.wanted);
        let marked = marked.chain(darkest.flat_map(|(&edge, _)| <[NodeId; 2]>::from(marks.graph.ends(edge))));
        let others = marks
            .selection
            .nodes
            .iter()
            .copied()
            .take(self.wanted / 2)
            .chain(shaded.iter().copied())
            .chain(marked)
            .filter(is_in_view);
        let others = others
            .chain(by_degree)
            .filter(|&node: &NodeId| !captions::is_bare_id(marks.graph, node) && seen.insert(node));
        (urgent, others.take(TRIES_PER_NAME * self.wanted).collect())
    }

    /// It may hide some of the answer if it must. With no room for the name the badge stands alone, at worst in
    /// the node's own cell.
    fn name_urgently(&mut self, node: NodeId, name: &str) {
        let Some(cell) = self.cell(node) else { return };
        let (badge, pen): (Option<String>, Pen) =
            (self.marks.badge(node).map(|badge| badge.0), self.marks.node_pen(node));
        let is_unnamed: bool = captions::is_bare_id(self.marks.graph, node) && self.atlas.has_streets();
        let is_telling: bool = !is_unnamed || name != self.marks.graph.name(node);
        let is_lead: bool = self.marks.is_end(node) || self.marks.selection.nodes.first() == Some(&node);
        let words = badge.as_deref().into_iter().chain((is_telling && (is_lead || self.wanted > 0)).then_some(name));
        for text in [words.collect::<Vec<&str>>().join(" "), badge.clone().unwrap_or_default()] {
            if text.is_empty() || self.beside(cell, &text, pen, 0, false) || self.beside(cell, &text, pen, 0, true) {
                self.wanted = self.wanted.saturating_sub(1);
                return;
            }
        }
        badge
            .and_then(|badge: String| badge.chars().next())
            .into_iter()
            .for_each(|mark: char| self.canvas.put(cell, mark, pen));
    }

    /// Among many nodes, names keep their distance. Among very few, lines are long enough to lose a piece to one.
    fn name(&mut self, node: NodeId, name: &str, may_hide_answer: bool, is_marked: bool) {
        let Some(cell) = self.cell(node).filter(|_| self.wanted > 0) else { return };
        let is_close: bool = self.is_sparse || is_marked;
        let distance: i32 = i32::from(!is_close);
        let tag: Option<&str> = self.marks.group(node).and_then(|group: &Group| group.tag.as_deref());
        let text: String =
            tag.map_or_else(|| name.to_owned(), |tag: &str| format!("{name} {}", self.marks.harmless(tag)));
        if (is_close || self.is_clear(&self.taken, cell.moved(-4, 0), 9, distance))
            && [false, may_hide_answer]
                .into_iter()
                .any(|hides: bool| self.beside(cell, &text, self.marks.node_pen(node), distance, hides))
        {
            if !is_marked {
                self.mark(node, cell);
            }
            self.wanted -= 1;
        }
    }

    fn name_selected_street(&mut self) {
        let marks: &Marks<'_> = self.marks;
        if let [edge] = marks.selection.edges[..]
            && let Some((cell, street)) = self.middle(edge).zip(marks.graph.street(edge))
        {
            let name: String = captions::streets(&[street], self.name_width(), marks.ascii).concat();
            self.beside(cell, &name, marks.edge_pen(edge), 0, false);
        }
    }

    /// Names each street once, in the middle of its longest piece that has room: those of the answer, and then by
    /// class and length in view.
    fn name_streets(&mut self, detail: &Detail) {
        let marks: &Marks<'_> = self.marks;
        if !marks.graph.has_streets() {
            return;
        }
        let of_answer = marks.overlay.edges.keys().filter(|&&edge: &&EdgeId| marks.stroke(edge) != Stroke::Thin).map(
            |&edge: &EdgeId| {
                let legs =
                    self.atlas.legs(marks.graph, edge).filter_map(|[from, to]: [Point; 2]| self.camera.clip(from, to));
                (edge, None, legs.map(length).sum::<f64>())
            },
        );
        let others = detail.streets().map(|(edge, lines): (EdgeId, &[Line])| {
            (edge, Some(lines[0].class), lines.iter().map(|line: &Line| length(line.ends)).sum::<f64>())
        });
        self.wanted = self.wanted.min(self.canvas.inked_cells() / INKED_CELLS_PER_STREET + 1);
        let mut by_name: FxHashMap<Cow<'_, str>, Street> = FxHashMap::default();
        for (edge, class, dots) in of_answer.chain(others) {
            let Some(name) = marks.graph.street(edge) else { continue };
            let street: &mut Street = by_name.entry(name).or_insert(Street { class, dots: 0.0, pieces: Vec::new() });
            if street.class.is_some() || class.is_none() {
                (street.class, street.dots) = (street.class.min(class), street.dots + dots);
                street.pieces.push((dots, edge));
            }
        }
        let mut streets: Vec<(Cow<'_, str>, Street)> =
            by_name.into_iter().filter(|(_, street)| street.dots >= NAMED_LENGTH).collect();
        streets.sort_by(|a, b| a.1.class.cmp(&b.1.class).then(b.1.dots.total_cmp(&a.1.dots)).then(a.0.cmp(&b.0)));
        streets.truncate(TRIES_PER_NAME * self.wanted);
        let names: Vec<&str> = streets.iter().map(|(name, _)| &**name).collect();
        let names: Vec<String> = captions::streets(&names, self.name_width(), marks.ascii);
        for ((_, mut street), name) in streets.into_iter().zip(names) {
            street.pieces.sort_by(|a: &(f64, EdgeId), b: &(f64, EdgeId)| b.0.total_cmp(&a.0));
            let is_named: bool = self.wanted > 0
                && street.pieces.iter().take(TRIES_PER_NAME).any(|&(_, edge): &(f64, EdgeId)| {
                    let pen: Pen = Pen { emphasis: Emphasis::Normal, ..marks.edge_pen(edge) };
                    self.middle(edge).is_some_and(|cell: Cell| self.beside(cell, &name, pen, 1, false))
                });
            self.wanted -= usize::from(is_named);
        }
    }
}

/// What is in view of the edges that share a name.
struct Street {
    /// `None` if it is part of the answer, and then only those pieces count.
    class: Option<u8>,
    dots: f64,
    /// Each edge, after its length in dots.
    pieces: Vec<(f64, EdgeId)>,
}
