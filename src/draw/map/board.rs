//! A map while text is put on it: which cells are in use, and where a text may stand.

use fixedbitset::FixedBitSet;

use super::atlas::Atlas;
use super::camera::{Camera, cell_of};
use crate::draw::canvas::{Canvas, Hit, Pen, cells_for};
use crate::draw::geometry::{Cell, Size, halfway};
use crate::draw::glyphs;
use crate::draw::marks::Marks;
use crate::graph::{EdgeId, NodeId, Point};
use crate::scene::Group;

const NODE: char = '•';

pub(super) struct Board<'a> {
    pub(super) canvas: &'a mut Canvas,
    pub(super) atlas: &'a Atlas,
    pub(super) camera: &'a Camera,
    pub(super) marks: &'a Marks<'a>,
    /// The cells of the answer's lines, and those of text and its nodes.
    pub(super) answer: FixedBitSet,
    pub(super) taken: FixedBitSet,
    /// How many more names there is room for.
    pub(super) wanted: usize,
    pub(super) is_sparse: bool,
}

impl<'a> Board<'a> {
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

    pub(super) fn cell(&self, node: NodeId) -> Option<Cell> {
        self.camera.cell(self.atlas.points[node.index()])
    }

    pub(super) fn mark(&mut self, node: NodeId, cell: Cell) {
        let symbol: Option<char> = self
            .marks
            .group(node)
            .filter(|group: &&Group| group.tag.is_none() && !self.marks.is_end(node))
            .map(|group: &Group| group.symbol);
        let mark: char = symbol.or(self.marks.node_shade(node).map(glyphs::shade)).unwrap_or(NODE);
        self.canvas.put(cell, mark, self.marks.node_pen(node));
        self.taken.extend(self.canvas.size().index(cell));
    }

    /// Writes text that touches a cell, with `distance` free rows above and below. Tells whether there was room.
    pub(super) fn beside(&mut self, cell: Cell, text: &str, pen: Pen, distance: i32, may_hide_answer: bool) -> bool {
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
            // Only a node's own mark may touch its text.
            let is_level: bool = start.y == cell.y && matches!(pen.hit, Some(Hit::Node(_)));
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
    pub(super) fn middle(&self, edge: EdgeId) -> Option<Cell> {
        let legs =
            self.atlas.legs(self.marks.graph, edge).filter_map(|[from, to]: [Point; 2]| self.camera.clip(from, to));
        halfway(&legs.collect::<Vec<[Point; 2]>>()).map(|(dot, _): (Point, Point)| cell_of(dot))
    }

    /// Whether none of `cells` is in this stretch of a row, or of the rows within `distance`.
    pub(super) fn is_clear(&self, cells: &FixedBitSet, start: Cell, width: i32, distance: i32) -> bool {
        let near =
            (-distance..=distance).flat_map(|down: i32| (0..width).map(move |right: i32| start.moved(right, down)));
        near.filter_map(|cell: Cell| self.canvas.size().index(cell)).all(|at: usize| !cells.contains(at))
    }

    pub(super) fn write(&mut self, start: Cell, text: &str, pen: Pen) {
        self.canvas.write(start, text, pen);
        let size: Size = self.canvas.size();
        // Dots right beside a letter make it hard to read.
        for cell in [start.moved(-1, 0), start.moved(cells_for(text), 0)] {
            self.canvas.erase_dots(cell);
        }
        self.taken.extend((0..cells_for(text)).filter_map(|right: i32| size.index(start.moved(right, 0))));
    }
}
