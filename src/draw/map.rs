//! The map.

use super::geometry::{Bounds, Cell, Size};
use crate::graph::Point;

/// From the layout's points to the pane's cells.
pub(super) struct Camera {
    centre: Point,
    scale: f64,
    size: Size,
}

impl Camera {
    pub(super) fn new(bounds: Bounds, centre: Option<Point>, zoom: i32, size: Size) -> Self {
        let across = f64::from((size.columns() - 14).max(1)) / bounds.width().max(1e-9);
        let down = f64::from((size.rows() - 1).max(1)) * 2.0 / bounds.height().max(1e-9);
        Self { centre: centre.unwrap_or(bounds.centre()), scale: across.min(down) * 1.5_f64.powi(zoom), size }
    }

    pub(super) fn panned(&self, right: i32, down: i32) -> Point {
        Point {
            x: self.centre.x + f64::from(right) / self.scale,
            y: self.centre.y - f64::from(down) * 2.0 / self.scale,
        }
    }

    pub(super) fn cell(&self, point: Point) -> Cell {
        let x = (point.x - self.centre.x) * self.scale + f64::from(self.size.width) / 2.0;
        let y = (self.centre.y - point.y) * self.scale / 2.0 + f64::from(self.size.height) / 2.0;
        Cell::new(x.clamp(-1e4, 1e4) as i32, y.clamp(-1e4, 1e4) as i32)
    }
}
