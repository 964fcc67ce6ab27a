//! From the layout's points to the pane's dots and cells.

use crate::draw::geometry::{Bounds, Cell, Size};
use crate::graph::Point;

/// A cell holds 2 by 4 Braille dots, which makes the dots about square.
pub(super) const DOTS: Point = Point { x: 2.0, y: 4.0 };
const ZOOM_STEP: f64 = 1.5;
/// A stretched frame takes at most this share of the width, and leaves the rest for names.
const STRETCHED_SHARE: f64 = 0.8;

#[derive(Clone, Copy, Debug)]
pub(in crate::draw) struct Camera {
    centre: Point,
    scale: f64,
    /// How much wider than true the picture is.
    stretch: f64,
    /// The pane's size in dots.
    pub(super) dots: Point,
}

impl Camera {
    /// At `zoom` 0 and without a `centre`, `frame` just fits the pane. To use a low pane's width, it is stretched
    /// by up to `most_stretch`.
    pub(super) fn new(frame: Bounds, centre: Option<Point>, zoom: i32, pane: Size, most_stretch: f64) -> Self {
        let dots: Point = Point { x: f64::from(pane.width) * DOTS.x, y: f64::from(pane.height) * DOTS.y };
        let fitted: Self = Self::fitted(frame, dots, Point { x: 2.0 * DOTS.x, y: DOTS.y });
        let stretch: f64 = (STRETCHED_SHARE * dots.x / (frame.width() * fitted.scale)).min(most_stretch).max(1.0);
        Self { centre: centre.unwrap_or(fitted.centre), scale: fitted.scale * ZOOM_STEP.powi(zoom), stretch, dots }
    }

    /// `frame` just fits so many dots, less a margin that its two sides share.
    pub(in crate::draw) fn fitted(frame: Bounds, dots: Point, margin: Point) -> Self {
        let scale: f64 =
            ((dots.x - margin.x).max(1.0) / frame.width()).min((dots.y - margin.y).max(1.0) / frame.height());
        // A frame without extent fits at any scale.
        Self { centre: frame.centre(), scale: if scale < 1e18 { scale } else { dots.y.max(1.0) }, stretch: 1.0, dots }
    }

    /// Dots for a unit of the layout.
    pub(in crate::draw) fn scale(&self) -> f64 {
        self.scale
    }

    /// The centre after a move by so many cells.
    pub(in crate::draw) fn panned(&self, right: i32, down: i32) -> Point {
        self.centre
            + Point { x: f64::from(right) * DOTS.x / self.stretch, y: -f64::from(down) * DOTS.y } * (1.0 / self.scale)
    }

    /// The part of the layout that is in the pane.
    pub(in crate::draw) fn view(&self) -> Bounds {
        let half: Point = Point { x: self.dots.x / self.stretch, y: self.dots.y } * (0.5 / self.scale);
        Bounds { low: self.centre - half, high: self.centre + half }
    }

    /// In dots from the top left.
    #[inline]
    pub(in crate::draw) fn project(&self, point: Point) -> Point {
        Point {
            x: self.dots.x / 2.0 + (point.x - self.centre.x) * self.scale * self.stretch,
            y: self.dots.y / 2.0 - (point.y - self.centre.y) * self.scale,
        }
    }

    /// The same, if it is in view.
    pub(in crate::draw) fn dot(&self, point: Point) -> Option<Point> {
        Some(self.project(point))
            .filter(|dot: &Point| (0.0..self.dots.x).contains(&dot.x) && (0.0..self.dots.y).contains(&dot.y))
    }

    /// The cell of a point that is in view.
    pub(in crate::draw) fn cell(&self, point: Point) -> Option<Cell> {
        self.dot(point).map(cell_of)
    }

    /// The point of the layout in the middle of a cell.
    pub(in crate::draw) fn point_of(&self, cell: Cell) -> Point {
        let dot: Point = Point { x: (f64::from(cell.x) + 0.5) * DOTS.x, y: (f64::from(cell.y) + 0.5) * DOTS.y };
        self.centre
            + Point { x: (dot.x - self.dots.x / 2.0) / self.stretch, y: self.dots.y / 2.0 - dot.y } * (1.0 / self.scale)
    }

    /// The part of a line that is in view, in dots, by Liang and Barsky's clipping.
    #[inline]
    pub(in crate::draw) fn clip(&self, from: Point, to: Point) -> Option<[Point; 2]> {
        let from = self.project(from);
        let along = self.project(to) - from;
        let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
        for (start, step, limit) in [(from.x, along.x, self.dots.x - 1e-3), (from.y, along.y, self.dots.y - 1e-3)] {
            if step == 0.0 {
                leave = if (0.0..=limit).contains(&start) { leave } else { -1.0 };
            } else {
                let (near, far) = (-start / step, (limit - start) / step);
                (enter, leave) = (enter.max(near.min(far)), leave.min(near.max(far)));
            }
        }
        (enter <= leave).then(|| [from + along * enter, from + along * leave])
    }
}

#[inline]
pub(super) fn cell_of(dot: Point) -> Cell {
    Cell::new((dot.x / DOTS.x) as i32, (dot.y / DOTS.y) as i32)
}
