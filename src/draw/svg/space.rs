//! Which parts of a page are in use, so that texts keep out of each other's way.

use fixedbitset::FixedBitSet;

use crate::draw::geometry::Bounds;
use crate::graph::Point;

/// The side of a square, in pixels.
const SQUARE: f64 = 3.0;

/// A bitmap of the page in small squares.
pub(super) struct Space {
    size: Point,
    columns: usize,
    used: FixedBitSet,
}

impl Space {
    pub(super) fn new(size: Point) -> Self {
        let [columns, rows]: [usize; 2] = [size.x, size.y].map(|side: f64| (side / SQUARE) as usize + 1);
        Self { size, columns, used: FixedBitSet::with_capacity(columns * rows) }
    }

    pub(super) fn is_on_page(&self, area: Bounds) -> bool {
        Bounds { low: Point::default(), high: self.size }.holds(area)
    }

    /// For each row of squares that an area meets, those of them that it does.
    fn runs(&self, area: Bounds) -> impl Iterator<Item = std::ops::Range<usize>> + use<> {
        let square = |at: f64, side: f64| (at.clamp(0.0, side) / SQUARE) as usize;
        let (left, right, columns): (usize, usize, usize) =
            (square(area.low.x, self.size.x), square(area.high.x, self.size.x), self.columns);
        (square(area.low.y, self.size.y)..=square(area.high.y, self.size.y))
            .map(move |row: usize| row * columns + left..row * columns + right + 1)
    }

    /// How many of an area's squares are in use.
    pub(super) fn overlap(&self, area: Bounds) -> usize {
        self.runs(area).map(|run: std::ops::Range<usize>| self.used.count_ones(run)).sum()
    }

    pub(super) fn is_free(&self, area: Bounds) -> bool {
        self.is_on_page(area) && self.overlap(area) == 0
    }

    pub(super) fn take(&mut self, area: Bounds) {
        self.runs(area).for_each(|run: std::ops::Range<usize>| self.used.insert_range(run));
    }

    pub(super) fn take_line(&mut self, leg: [Point; 2], half_width: f64) {
        along(leg, half_width).for_each(|area: Bounds| self.take(area));
    }
}

pub(super) fn area(centre: Point, half: Point) -> Bounds {
    Bounds { low: centre - half, high: centre + half }
}

/// Squares that cover a straight line of some width.
pub(super) fn along([from, to]: [Point; 2], half_width: f64) -> impl Iterator<Item = Bounds> {
    let steps: usize = ((to - from).norm() / SQUARE.max(half_width)) as usize + 1;
    (0..=steps).map(move |step: usize| {
        area(from + (to - from) * (step as f64 / steps as f64), Point { x: half_width, y: half_width })
    })
}
