//! The cheapest simple line between two labels: straight, or shaped like an L, Z, U or C.
//!
//! This is the router's quick stand-in while labels are placed.

use super::cost_grid::{BEND, COLUMN, CostGrid, ROW, Shape};
use super::track::Block;
use crate::draw::geometry::Cell;

/// No line between the two labels costs less.
#[inline]
pub(super) fn least_cost(a: Block, b: Block) -> i32 {
    let (gap, rows) = (a.gap(b), (a.y - b.y).abs());
    match (rows, gap) {
        (0, _) => COLUMN * gap,
        (_, ..=-3) => ROW * (rows - 1),
        _ => BEND + COLUMN * (gap + 2).max(1) + ROW * rows,
    }
}

/// The labels must not touch. The shape runs from either one to the other.
pub(super) fn cheapest(cost_grid: &CostGrid, a: Block, b: Block) -> (Shape, i32) {
    let (a, b) = if a.centre().x <= b.centre().x { (a, b) } else { (b, a) };
    let mut choice = Choice { cost_grid, best: (Shape::default(), i32::MAX) };
    let least = least_cost(a, b);
    if a.y == b.y {
        choice.offer(Shape::new([Cell::new(a.right(), a.y), Cell::new(b.x, b.y)]));
        if choice.best.1 > least + 2 * BEND {
            [-2, 2, -1, 1].into_iter().for_each(|offset| choice.by_channel(a, b, a.y + offset));
        }
        return choice.best;
    }
    let is_stacked = a.gap(b) <= -3;
    if is_stacked {
        choice.straight_down(a, b);
    }
    let without_bends = if is_stacked { least } else { least - BEND };
    if choice.best.1 > without_bends + BEND {
        choice.one_corner(a, b);
    }
    if choice.best.1 > without_bends + 2 * BEND + 8 {
        choice.two_corners(a, b);
    }
    choice.best
}

/// In its methods, the centre of `a` is not to the right of that of `b`.
struct Choice<'a> {
    cost_grid: &'a CostGrid,
    best: (Shape, i32),
}

impl Choice<'_> {
    #[inline]
    fn offer(&mut self, shape: Shape) {
        let cost = self.cost_grid.cost(&shape);
        if cost < self.best.1 {
            self.best = (shape, cost);
        }
    }

    /// The first of the columns that is clear from next to row `from` to row `to`, or else the clearest.
    #[inline]
    fn clearest(&self, columns: impl Iterator<Item = i32>, from: i32, to: i32) -> Option<i32> {
        let (top, bottom) = if from < to { (from + 1, to) } else { (to, from - 1) };
        let mut best = (i32::MAX, None);
        for x in columns {
            match self.cost_grid.column_cost(x, top, bottom) {
                0 => return Some(x),
                cost if cost < best.0 => best = (cost, Some(x)),
                _ => {}
            }
        }
        best.1
    }

    fn straight_down(&mut self, a: Block, b: Block) {
        let (left, right) = (a.x.max(b.x) + 1, a.right().min(b.right()) - 1);
        let middle = (left + right) / 2;
        let columns = (middle..right + 1).chain((left..middle).rev());
        if let Some(x) = self.clearest(columns, a.y, b.y - (b.y - a.y).signum()) {
            self.offer(Shape::new([Cell::new(x, a.y), Cell::new(x, b.y)]));
        }
    }

    fn one_corner(&mut self, a: Block, b: Block) {
        if let Some(x) = self.clearest((b.x + 1).max(a.right() + 2)..b.right(), b.y, a.y) {
            self.offer(Shape::new([Cell::new(a.right(), a.y), Cell::new(x, a.y), Cell::new(x, b.y)]));
        }
        if let Some(x) = self.clearest((a.x + 1..a.right().min(b.x - 1)).rev(), a.y, b.y) {
            self.offer(Shape::new([Cell::new(x, a.y), Cell::new(x, b.y), Cell::new(b.x, b.y)]));
        }
    }

    fn two_corners(&mut self, a: Block, b: Block) {
        let (top, bottom) = (a.y.min(b.y), a.y.max(b.y));
        self.by_channel(a, b, (top + 2).min(bottom - 1));
        if bottom - top > 2 {
            self.by_channel(a, b, if bottom - top > 4 { bottom - 2 } else { top + 1 });
        }
        let mut by_column = |x: i32, from: i32, to: i32| {
            if (0..self.cost_grid.size().columns()).contains(&x) {
                self.offer(Shape::new([
                    Cell::new(from, a.y),
                    Cell::new(x, a.y),
                    Cell::new(x, b.y),
                    Cell::new(to, b.y),
                ]));
            }
        };
        if a.gap(b) >= 1 {
            by_column((a.right() + b.x) / 2, a.right(), b.x);
        } else {
            by_column(a.x.min(b.x) - 2, a.x, b.x);
            by_column(a.right().max(b.right()) + 2, a.right(), b.right());
        }
    }

    /// Vertically out of each label, and along row `y` between.
    fn by_channel(&mut self, a: Block, b: Block, y: i32) {
        if !(0..self.cost_grid.size().rows()).contains(&y) {
            return;
        }
        let from = self.clearest((a.x + 1..a.right()).rev(), a.y, y);
        let to = self.clearest(b.x + 1..b.right(), b.y, y);
        if let Some((from, to)) = from.zip(to).filter(|(from, to)| from != to) {
            self.offer(Shape::new([Cell::new(from, a.y), Cell::new(from, y), Cell::new(to, y), Cell::new(to, b.y)]));
        }
    }
}
