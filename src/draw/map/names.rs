//! Text on a map: the most important first, wherever it hides neither other text nor the answer.

use std::borrow::Cow;
use std::cmp::Reverse;

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::atlas::Atlas;
use super::camera::{Camera, DOTS, cell_of};
use super::detail::{Detail, Line, length};
use crate::draw::canvas::{Canvas, Emphasis, Hit, Pen, cells_for};
use crate::draw::captions;
use crate::draw::geometry::{Bounds, Cell, Size, halfway};
use crate::draw::glyphs;
use crate::draw::marks::Marks;
use crate::graph::{EdgeId, NodeId, Point};
use crate::scene::{Group, Shade, Stroke, Tone};
use crate::text;

/// The cells of the pane for each name, so that the dots still show: among few nodes, and among many.
const CELLS_PER_NAME: usize = 40;
const CELLS_PER_NAME_OF_MANY: usize = 260;
/// Nodes are few, and each gets a mark, if each has this many cells of the rectangle around them all.
const CELLS_PER_NODE: usize = 12;
/// Names of streets are long, and each needs so many cells of the map that show something.
const INKED_CELLS_PER_STREET: usize = 75;
/// Notes and shades of edges are as many as names, but at least these.
const FEWEST_NOTES: usize = 8;
/// How many names are tried for each one that is wanted.
const TRIES_PER_NAME: usize = 10;
/// A name takes at most a third of the pane's width, within these limits.
const NAME_WIDTH: (usize, usize) = (14, 36);
/// The dots that a one-way street needs to show its arrow, and any street to show its name.
const ARROW_LENGTH: f64 = 16.0;
const NAMED_LENGTH: f64 = 8.0;
const NODE: char = '•';

pub(super) struct Names<'a> {
    canvas: &'a mut Canvas,
    atlas: &'a Atlas,
    camera: &'a Camera,
    marks: &'a Marks<'a>,
    /// The cells of the answer's lines, and those of text and its nodes.
    answer: FixedBitSet,
    taken: FixedBitSet,
    /// How many more names there is room for.
    wanted: usize,
    is_sparse: bool,
}

impl<'a> Names<'a> {
    pub(super) fn new(
        canvas: &'a mut Canvas,
        atlas: &'a Atlas,
        camera: &'a Camera,
        marks: &'a Marks<'a>,
        answer: FixedBitSet,
    ) -> Self {
        let taken: FixedBitSet = FixedBitSet::with_capacity(answer.len());
        Self { canvas, atlas, camera, marks, answer, taken, wanted: 0, is_sparse: false }
    }

    pub(super) fn paint(mut self, detail: &Detail, weights: bool) {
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
        let (urgent, others): (Vec<NodeId>, Vec<NodeId>) = self.candidates(detail);
        let nodes: Vec<NodeId> = [&urgent[..], &others[..]].concat();
        let names: Vec<String> = captions::short(marks.graph, &nodes, self.name_width(), marks.ascii);
        // Their own cells come first, so that no name covers the place of another badge.
        for &node in &urgent {
            self.cell(node).into_iter().for_each(|cell: Cell| self.mark(node, cell));
        }
        for (&node, name) in urgent.iter().zip(&names) {
            self.name_urgently(node, name);
        }
        self.annotate_edges();
        if weights && has_few_nodes {
            self.weigh(detail);
        }
        for (&node, name) in others.iter().zip(&names[urgent.len()..]) {
            self.name(node, name, detail.nodes.len() * CELLS_PER_NAME_OF_MANY <= area);
        }
        self.name_streets(detail);
        self.show_groups(detail);
        self.show_one_way_streets(detail);
    }

    fn name_width(&self) -> usize {
        (usize::from(self.canvas.size().width) / 3).clamp(NAME_WIDTH.0, NAME_WIDTH.1)
    }

    /// The nodes in view that must be shown, having a badge or the cursor, and then those worth a name:
    /// the selection's, the answer's, and the others by degree.
    fn candidates(&self, detail: &Detail) -> (Vec<NodeId>, Vec<NodeId>) {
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
        let others = marks.selection.nodes.iter().copied().take(self.wanted / 2).chain(marked).filter(is_in_view);
        let others = others
            .chain(by_degree)
            .filter(|&node: &NodeId| !captions::is_bare_id(marks.graph, node) && seen.insert(node));
        (urgent, others.take(TRIES_PER_NAME * self.wanted).collect())
    }

    fn cell(&self, node: NodeId) -> Option<Cell> {
        self.camera.cell(self.atlas.points[node.index()])
    }

    fn mark(&mut self, node: NodeId, cell: Cell) {
        let symbol: Option<char> =
            self.marks.group(node).filter(|group: &&Group| group.tag.is_none()).map(|group: &Group| group.symbol);
        let mark: char = symbol.or(self.marks.node_shade(node).map(glyphs::shade)).unwrap_or(NODE);
        self.canvas.put(cell, mark, self.marks.node_pen(node));
        self.taken.extend(self.canvas.size().index(cell));
    }

    /// It may hide some of the answer if it must. With no room for the name the badge stands alone, at worst in
    /// the node's own cell.
    fn name_urgently(&mut self, node: NodeId, name: &str) {
        let Some(cell) = self.cell(node) else { return };
        let (badge, pen): (Option<String>, Pen) =
            (self.marks.badge(node).map(|badge| badge.0), self.marks.node_pen(node));
        let is_unnamed: bool = captions::is_bare_id(self.marks.graph, node) && self.atlas.has_streets();
        let is_telling: bool = !is_unnamed || self.marks.graph.caption(node) != self.marks.graph.name(node);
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
    fn name(&mut self, node: NodeId, name: &str, may_hide_answer: bool) {
        let Some(cell) = self.cell(node).filter(|_| self.wanted > 0) else { return };
        let distance: i32 = if self.is_sparse { 0 } else { 1 };
        let tag: Option<&str> = self.marks.group(node).and_then(|group: &Group| group.tag.as_deref());
        let text: String =
            tag.map_or_else(|| name.to_owned(), |tag: &str| format!("{name} {}", self.marks.harmless(tag)));
        if (self.is_sparse || self.is_clear(&self.taken, cell.moved(-4, 0), 9, distance))
            && [false, may_hide_answer]
                .into_iter()
                .any(|hides: bool| self.beside(cell, &text, self.marks.node_pen(node), distance, hides))
        {
            self.mark(node, cell);
            self.wanted -= 1;
        }
    }

    /// Writes text that touches a cell, with `distance` free rows above and below. Tells whether there was room.
    fn beside(&mut self, cell: Cell, text: &str, pen: Pen, distance: i32, may_hide_answer: bool) -> bool {
        let (width, size): (i32, Size) = (cells_for(text), self.canvas.size());
        // A group's symbol may be a letter, which must not run into the name.
        let gap: i32 = i32::from(matches!(pen.hit, Some(Hit::Node(node)) if self.marks.group(node).is_some()));
        let centred: i32 = (cell.x - width / 2).min(size.columns() - width).max(0) - cell.x;
        let spots: [(i32, i32); 8] = [
            (1 + gap, 0),
            (-width - gap, 0),
            (centred, -1),
            (centred, 1),
            (0, -1),
            (0, 1),
            (1 - width, -1),
            (1 - width, 1),
        ];
        let fits = |&start: &Cell| {
            let is_level: bool = start.y == cell.y;
            let [before, after]: [i32; 2] = [start.x == cell.x + 1, start.x + width == cell.x]
                .map(|touches: bool| i32::from(!(touches && is_level)));
            size.index(start).is_some()
                && size.index(start.moved(width - 1, 0)).is_some()
                && self.is_clear(&self.taken, start.moved(-before, 0), width + before + after, distance)
                && (may_hide_answer || self.is_clear(&self.answer, start, width, 0))
        };
        let start: Option<Cell> = spots.into_iter().map(|(right, down): (i32, i32)| cell.moved(right, down)).find(fits);
        start.inspect(|&start: &Cell| self.write(start, text, pen)).is_some()
    }

    /// The cell halfway along the part of an edge that is in view.
    fn middle(&self, edge: EdgeId) -> Option<Cell> {
        let legs =
            self.atlas.legs(self.marks.graph, edge).filter_map(|[from, to]: [Point; 2]| self.camera.clip(from, to));
        halfway(&legs.collect::<Vec<[Point; 2]>>()).map(|(dot, _): (Point, Point)| cell_of(dot))
    }

    /// Notes and shades beside their edges, the darkest first, and the name of a selected street.
    fn annotate_edges(&mut self) {
        let marks: &Marks<'_> = self.marks;
        if let [edge] = marks.selection.edges[..]
            && let Some((cell, street)) = self.middle(edge).zip(marks.graph.street(edge))
        {
            let name: String = captions::shorten(&[street], self.name_width(), marks.ascii).concat();
            self.beside(cell, &name, marks.edge_pen(edge), 0, false);
        }
        let noted = marks.overlay.edges.iter().filter(|(_, mark)| mark.note.is_some() || mark.shade.is_some());
        let mut noted: Vec<_> = noted.map(|(&edge, mark)| (mark.note.is_none(), Reverse(mark.shade), edge)).collect();
        noted.sort_unstable();
        let cells: Vec<(EdgeId, Cell)> = (noted
            .into_iter()
            .filter(|&(.., edge)| marks.notes(edge).next().is_some())
            .filter_map(|(.., edge)| Some((edge, self.middle(edge)?))))
        .take(self.wanted.max(FEWEST_NOTES))
        .collect();
        for (edge, cell) in cells {
            let text: String = marks.notes(edge).collect::<Vec<String>>().join(" ");
            self.beside(cell, &text, Pen { emphasis: Emphasis::Normal, ..marks.edge_pen(edge) }, 0, false);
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
        let names: Vec<String> = captions::shorten(&names, self.name_width(), marks.ascii);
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

    /// Writes each weight on the middle of its line, if that is free.
    fn weigh(&mut self, detail: &Detail) {
        let owner = |line: &Line| match self.canvas.owner(cell_of((line.ends[0] + line.ends[1]) * 0.5)) {
            Some(Hit::Edge(edge)) => Some(edge),
            _ => None,
        };
        let mut edges: Vec<EdgeId> = detail.lines.iter().filter_map(owner).collect();
        edges.sort_unstable();
        edges.dedup();
        for edge in edges {
            let text: String = text::rounded(self.marks.graph.weight(edge));
            let Some(start) = self.middle(edge).map(|cell: Cell| cell.moved(-cells_for(&text) / 2, 0)) else {
                continue;
            };
            if self.is_clear(&self.taken, start.moved(-1, 0), cells_for(&text) + 2, 0) {
                self.write(start, &text, Pen { hit: Some(Hit::Edge(edge)), ..Pen::toned(Tone::Faint) });
            }
        }
    }

    /// Scatters the symbols or tags of groups over their members, for those who see no colour.
    fn show_groups(&mut self, detail: &Detail) {
        for &(node, dot) in &detail.nodes {
            let Some(group) = self.marks.group(node) else { continue };
            let sign: String = self.marks.harmless(&group.tag.clone().unwrap_or_else(|| group.symbol.to_string()));
            let (cell, width): (Cell, i32) = (cell_of(dot), cells_for(&sign));
            if self.is_clear(&self.taken, cell.moved(-3, 0), width + 6, 1)
                && self.is_clear(&self.answer, cell, width, 0)
            {
                self.write(cell, &sign, self.marks.node_pen(node));
            }
        }
    }

    fn show_one_way_streets(&mut self, detail: &Detail) {
        let Some(streets) = &self.atlas.streets else { return };
        for (edge, lines) in detail.streets().filter(|&(edge, _): &(EdgeId, &[Line])| streets.is_one_way(edge)) {
            let legs: Vec<[Point; 2]> = lines.iter().map(|line: &Line| line.ends).collect();
            let is_long: bool = legs.iter().copied().map(length).sum::<f64>() >= ARROW_LENGTH;
            let Some((dot, heading)) = halfway(&legs).filter(|_| is_long) else { continue };
            let cell: Cell = cell_of(dot);
            if self.is_clear(&self.taken, cell.moved(-3, 0), 7, 1)
                && self.is_clear(&self.answer, cell.moved(-1, 0), 3, 0)
            {
                self.canvas.put(
                    cell,
                    glyphs::slanted_pointer(heading),
                    Pen { hit: Some(Hit::Edge(edge)), ..Pen::toned(Tone::Faint) },
                );
                self.taken.extend(self.canvas.size().index(cell));
            }
        }
    }

    /// Whether none of `cells` is in this stretch of a row, or of the rows within `distance`.
    fn is_clear(&self, cells: &FixedBitSet, start: Cell, width: i32, distance: i32) -> bool {
        let near =
            (-distance..=distance).flat_map(|down: i32| (0..width).map(move |right: i32| start.moved(right, down)));
        near.filter_map(|cell: Cell| self.canvas.size().index(cell)).all(|at: usize| !cells.contains(at))
    }

    fn write(&mut self, start: Cell, text: &str, pen: Pen) {
        self.canvas.write(start, text, pen);
        let size: Size = self.canvas.size();
        // Dots right beside a letter make it hard to read.
        for cell in [start.moved(-1, 0), start.moved(cells_for(text), 0)] {
            self.canvas.erase_dots(cell);
        }
        self.taken.extend((0..cells_for(text)).filter_map(|right: i32| size.index(start.moved(right, 0))));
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
