//! Names on a map: the most important first, wherever they hide neither each other nor the answer.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use super::atlas::Atlas;
use super::camera::{Camera, cell_of};
use super::detail::Detail;
use crate::draw::ascii::shown;
use crate::draw::canvas::{Canvas, Hit, Pen, cells_for};
use crate::draw::geometry::Cell;
use crate::draw::marks::Marks;
use crate::graph::NodeId;
use crate::scene::Tone;
use crate::text;

/// The cells of the pane for each name, so that the dots still show.
const CELLS_PER_NAME: usize = 90;
const CELLS_PER_NAME_OF_MANY: usize = 300;
const NODE: char = '•';

pub(super) struct Names<'a> {
    canvas: &'a mut Canvas,
    atlas: &'a Atlas,
    camera: &'a Camera,
    marks: &'a Marks<'a>,
    /// The cells of the answer's lines, and those of names and their nodes.
    answer: FixedBitSet,
    taken: FixedBitSet,
    named: FxHashSet<NodeId>,
}

impl<'a> Names<'a> {
    pub(super) fn new(
        canvas: &'a mut Canvas,
        atlas: &'a Atlas,
        camera: &'a Camera,
        marks: &'a Marks<'a>,
        answer: FixedBitSet,
    ) -> Self {
        let taken = FixedBitSet::with_capacity(answer.len());
        Self { canvas, atlas, camera, marks, answer, taken, named: FxHashSet::default() }
    }

    pub(super) fn paint(mut self, detail: &Detail, weights: bool) {
        let (marks, atlas, area) = (self.marks, self.atlas, self.canvas.size().area());
        let is_sparse = detail.nodes.len() * 20 <= area && !detail.is_merged;
        let most = area / if is_sparse { CELLS_PER_NAME } else { CELLS_PER_NAME_OF_MANY } + 2;
        if is_sparse {
            for &(place, dot) in &detail.nodes {
                self.mark(atlas.nodes[place as usize], cell_of(dot));
            }
        }
        let mut marked: Vec<NodeId> =
            marks.overlay.nodes.keys().copied().filter(|&node| self.cell(node).is_some()).take(area).collect();
        marked.sort_by_cached_key(|node| {
            let badge = marks.overlay.nodes[node].badge.as_deref();
            (!badge.is_some_and(|badge| badge.split(' ').any(|word| word == "S" || word == "T")), badge.is_none())
        });
        for &node in marks.selection.nodes.iter().take(most / 2 + 1).chain(&marked) {
            if self.named.len() < most {
                self.name(node, is_sparse);
            }
        }
        if weights && is_sparse {
            self.weigh(detail);
        }
        let rank = |&(place, _): &(u32, _)| (u32::MAX - atlas.degrees[place as usize], atlas.nodes[place as usize]);
        let mut others: Vec<(u32, NodeId)> = detail.nodes.iter().map(rank).collect();
        others.sort_unstable();
        for (_, node) in others.into_iter().take(10 * most) {
            if self.named.len() < most {
                self.name(node, is_sparse);
            }
        }
        self.show_groups(detail);
    }

    fn cell(&self, node: NodeId) -> Option<Cell> {
        self.camera.cell(self.atlas.points[node.index()])
    }

    fn mark(&mut self, node: NodeId, cell: Cell) {
        match self.marks.group(node) {
            Some(group) => {
                self.canvas.write(cell, &self.marks.harmless(&group.symbol.to_string()), self.marks.node_pen(node))
            }
            None => self.canvas.put(cell, NODE, self.marks.node_pen(node)),
        }
        self.taken.extend(self.canvas.size().index(cell));
    }

    /// A node with a badge or in the selection may hide some of the answer if it must. Among
    /// many nodes, the other names keep their distance.
    fn name(&mut self, node: NodeId, is_sparse: bool) {
        let Some(cell) = self.cell(node).filter(|_| !self.named.contains(&node)) else { return };
        let badge = self.marks.overlay.nodes.get(&node).and_then(|mark| mark.badge.as_ref());
        let is_urgent = badge.is_some() || self.marks.selection.nodes.first() == Some(&node);
        let distance = if is_sparse || is_urgent { 0 } else { 2 };
        if !is_sparse && !is_urgent && !self.is_clear(&self.taken, cell.moved(-4, 0), 9, distance) {
            return;
        }
        let name = shown(self.marks.graph.name(node), self.marks.ascii);
        let text = badge.map_or(String::new(), |badge| self.marks.harmless(badge) + " ") + &name;
        // A group's symbol may be a letter, which must not run into the name.
        let gap = i32::from(self.marks.group(node).is_some());
        let width = cells_for(&text);
        let spots = [
            (1 + gap, 0),
            (-width - gap, 0),
            (-width / 2, -1),
            (-width / 2, 1),
            (0, -1),
            (0, 1),
            (1 - width, -1),
            (1 - width, 1),
        ];
        let size = self.canvas.size();
        let fits = |&start: &Cell| {
            let (before, after) =
                (start.x != cell.x + 1 || start.y != cell.y, start.x + width != cell.x || start.y != cell.y);
            size.index(start).is_some()
                && size.index(start.moved(width - 1, 0)).is_some()
                && self.is_clear(
                    &self.taken,
                    start.moved(-i32::from(before), 0),
                    width + i32::from(before) + i32::from(after),
                    distance,
                )
        };
        let mut free = spots.into_iter().map(|(right, down)| cell.moved(right, down)).filter(fits);
        let best = free.clone().find(|&start| self.is_clear(&self.answer, start, width, 0));
        if let Some(start) = best.or_else(|| free.next().filter(|_| is_urgent)) {
            self.write(start, &text, self.marks.node_pen(node));
            self.mark(node, cell);
            self.named.insert(node);
        } else if let Some(badge) = badge {
            self.canvas.left_out.push((Hit::Node(node), self.marks.harmless(badge)));
        }
    }

    /// Writes each weight on the middle of its line, if that is long enough and free.
    fn weigh(&mut self, detail: &Detail) {
        for &(_, [from, to]) in &detail.lines {
            let middle = cell_of((from + to) * 0.5);
            let Some(hit @ Hit::Edge(edge)) = self.canvas.owner(middle) else { continue };
            let text = text::number(self.marks.graph.weight(edge));
            let start = middle.moved(-cells_for(&text) / 2, 0);
            if self.is_clear(&self.taken, start.moved(-1, 0), cells_for(&text) + 2, 0) {
                self.write(start, &text, Pen { hit: Some(hit), ..Pen::toned(Tone::Faint) });
            }
        }
    }

    /// Scatters the symbols of groups over their members, for those who see no colour.
    fn show_groups(&mut self, detail: &Detail) {
        for &(place, dot) in &detail.nodes {
            let (node, cell) = (self.atlas.nodes[place as usize], cell_of(dot));
            let Some(group) = self.marks.group(node) else { continue };
            if self.is_clear(&self.taken, cell.moved(-3, 0), 7, 1) && self.is_clear(&self.answer, cell, 1, 0) {
                self.write(cell, &self.marks.harmless(&group.symbol.to_string()), self.marks.node_pen(node));
            }
        }
    }

    /// Whether none of `cells` is in this stretch of a row, or of the rows within `distance`.
    fn is_clear(&self, cells: &FixedBitSet, start: Cell, width: i32, distance: i32) -> bool {
        let near = (-distance..=distance).flat_map(|down| (0..width).map(move |right| start.moved(right, down)));
        near.filter_map(|cell| self.canvas.size().index(cell)).all(|at| !cells.contains(at))
    }

    fn write(&mut self, start: Cell, text: &str, pen: Pen) {
        self.canvas.write(start, text, pen);
        let size = self.canvas.size();
        self.taken.extend((0..cells_for(text)).filter_map(|right| size.index(start.moved(right, 0))));
    }
}
