//! What it costs to draw through each cell, while labels are still moving about.

use super::track::Block;
use crate::draw::geometry::{Cell, Size};

/// The cost of a column of line. A row is twice as high as a column is wide.
pub(super) const COLUMN: i32 = 2;
pub(super) const ROW: i32 = 4;
pub(super) const BEND: i32 = 26;
/// For each cell that two lines share.
const SHARED_ACROSS: i32 = 40;
const SHARED_DOWN: i32 = 90;
/// For each cell of a line that runs along a label.
const HUG_ACROSS: i32 = 2;
pub(super) const HUG_DOWN: i32 = 30;
/// For each cell of a vertical line right beside another.
pub(super) const NEIGHBOUR: i32 = 4;

/// A line with at most two corners, in the form of a `Track`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Shape {
    points: [Cell; 4],
    len: usize,
}

impl Shape {
    #[inline]
    pub(super) fn new<const N: usize>(corners: [Cell; N]) -> Self {
        let mut points = [Cell::default(); 4];
        points[..N].copy_from_slice(&corners);
        Self { points, len: N }
    }

    pub(super) fn points(&self) -> &[Cell] {
        &self.points[..self.len]
    }

    /// Calls `visit` with the first and last cell of each leg, top left first, leaving out the
    /// labels' own cells, and with whether the leg is vertical.
    #[inline]
    fn each_leg(&self, mut visit: impl FnMut(Cell, Cell, bool)) {
        for index in 1..self.len {
            let (from, to) = (self.points[index - 1], self.points[index]);
            let (right, down) = ((to.x - from.x).signum(), (to.y - from.y).signum());
            let from = if index == 1 { from.moved(right, down) } else { from };
            let to = if index + 1 == self.len { to.moved(-right, -down) } else { to };
            if right + down > 0 { visit(from, to, right == 0) } else { visit(to, from, right == 0) }
        }
    }
}

/// Labels and lines add to the costs of their cells, and take the same away when they leave.
pub(super) struct CostGrid {
    size: Size,
    crossing: i32,
    /// Row by row: the cost of a horizontal line.
    across: Vec<i32>,
    /// Column by column: the cost of a vertical line.
    down: Vec<i32>,
}

impl CostGrid {
    pub(super) fn new(size: Size, crossing: i32) -> Self {
        Self { size, crossing, across: vec![0; size.area()], down: vec![0; size.area()] }
    }

    pub(super) fn size(&self) -> Size {
        self.size
    }

    #[inline]
    fn by_row(&self, x: i32, y: i32) -> usize {
        (y * self.size.columns() + x) as usize
    }

    #[inline]
    fn by_column(&self, x: i32, y: i32) -> usize {
        (x * self.size.rows() + y) as usize
    }

    #[inline]
    fn row_cost(&self, y: i32, left: i32, right: i32) -> i32 {
        self.across[self.by_row(left, y)..self.by_row(right + 1, y)].iter().sum()
    }

    #[inline]
    pub(super) fn column_cost(&self, x: i32, top: i32, bottom: i32) -> i32 {
        self.down[self.by_column(x, top)..self.by_column(x, bottom + 1)].iter().sum()
    }

    /// The shape's length and bends, and all that is in its way.
    pub(super) fn cost(&self, shape: &Shape) -> i32 {
        let mut cost = BEND * (shape.len as i32 - 2);
        shape.each_leg(|first, last, is_vertical| {
            cost += if is_vertical {
                ROW * (last.y - first.y + 1) + self.column_cost(first.x, first.y, last.y)
            } else {
                COLUMN * (last.x - first.x + 1) + self.row_cost(first.y, first.x, last.x)
            };
        });
        cost
    }

    /// Adds a line if `sign` is 1, and removes it if -1.
    pub(super) fn stamp(&mut self, shape: &Shape, sign: i32) {
        shape.each_leg(|first, last, is_vertical| {
            if is_vertical {
                for y in first.y..last.y + 1 {
                    self.add(first.x, y, sign * self.crossing, sign * SHARED_DOWN);
                }
                for x in [first.x - 1, first.x + 1] {
                    if (0..self.size.columns()).contains(&x) {
                        let cells = self.by_column(x, first.y)..self.by_column(x, last.y + 1);
                        self.down[cells].iter_mut().for_each(|cost| *cost += sign * NEIGHBOUR);
                    }
                }
            } else {
                for x in first.x..last.x + 1 {
                    self.add(x, first.y, sign * SHARED_ACROSS, sign * self.crossing);
                }
            }
        });
    }

    /// What the lines that a label would cover or touch would have to pay.
    pub(super) fn label_cost(&self, block: Block) -> i32 {
        let beside = [block.x - 1, block.right() + 1].into_iter().filter(|x| (0..self.size.columns()).contains(x));
        let touched = beside.filter(|&x| self.across[self.by_row(x, block.y)] >= self.crossing).count();
        2 * self.row_cost(block.y, block.x, block.right()) + HUG_DOWN * touched as i32
    }

    pub(super) fn stamp_label(&mut self, block: Block, sign: i32) {
        for x in block.x..block.x + block.width {
            self.add(x, block.y, sign * 2 * SHARED_ACROSS, sign * 2 * self.crossing);
        }
        for y in [block.y - 1, block.y + 1] {
            if (0..self.size.rows()).contains(&y) {
                let start = self.by_row(block.x, y);
                self.across[start..start + block.width as usize].iter_mut().for_each(|cost| *cost += sign * HUG_ACROSS);
            }
        }
        for x in [block.x - 1, block.right() + 1] {
            if (0..self.size.columns()).contains(&x) {
                self.add(x, block.y, 0, sign * HUG_DOWN);
            }
        }
    }

    #[inline]
    fn add(&mut self, x: i32, y: i32, across: i32, down: i32) {
        let (by_row, by_column) = (self.by_row(x, y), self.by_column(x, y));
        self.across[by_row] += across;
        self.down[by_column] += down;
    }
}
