//! Cells, directions and rectangles.

use std::fmt;

use crate::graph::Point;

/// Columns and rows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Size {
    pub(crate) width: u16,
    pub(crate) height: u16,
}

impl Size {
    pub(crate) const fn new(width: u16, height: u16) -> Self {
        Self { width, height }
    }

    pub(crate) fn holds(self, other: Self) -> bool {
        other.width <= self.width && other.height <= self.height
    }

    pub(crate) fn area(self) -> usize {
        usize::from(self.width) * usize::from(self.height)
    }

    pub(super) fn columns(self) -> i32 {
        i32::from(self.width)
    }

    pub(super) fn rows(self) -> i32 {
        i32::from(self.height)
    }

    /// Where a cell stands in a list of all cells, row by row.
    #[inline]
    pub(super) fn index(self, cell: Cell) -> Option<usize> {
        let inside = (0..self.columns()).contains(&cell.x) && (0..self.rows()).contains(&cell.y);
        inside.then(|| (cell.y * self.columns() + cell.x) as usize)
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.width, self.height)
    }
}

/// A column and a row, from the top left.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Cell {
    pub(super) x: i32,
    pub(super) y: i32,
}

impl Cell {
    pub(super) const fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }

    pub(super) fn moved(self, right: i32, down: i32) -> Self {
        Self::new(self.x + right, self.y + down)
    }
}

/// The smallest rectangle around some points.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Bounds {
    pub(super) low: Point,
    pub(super) high: Point,
}

impl Bounds {
    pub(super) fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let boxes = points.into_iter().map(|point| Self { low: point, high: point });
        let joined = boxes.reduce(|a, b| Self {
            low: Point { x: a.low.x.min(b.low.x), y: a.low.y.min(b.low.y) },
            high: Point { x: a.high.x.max(b.high.x), y: a.high.y.max(b.high.y) },
        });
        joined.unwrap_or_default()
    }

    pub(super) fn width(self) -> f64 {
        self.high.x - self.low.x
    }

    pub(super) fn height(self) -> f64 {
        self.high.y - self.low.y
    }

    pub(super) fn centre(self) -> Point {
        Point { x: self.low.x / 2.0 + self.high.x / 2.0, y: self.low.y / 2.0 + self.high.y / 2.0 }
    }
}
