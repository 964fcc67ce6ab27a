//! Cells, points and rectangles.

use std::fmt;
use std::ops::{Add, Mul, Sub};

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

    pub(super) fn clamped(columns: i32, rows: i32) -> Self {
        let [width, height] = [columns, rows].map(|side| side.clamp(0, u16::MAX.into()) as u16);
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

    #[inline]
    pub(super) fn next(self, side: Compass) -> Self {
        match side {
            Compass::Left => self.moved(-1, 0),
            Compass::Right => self.moved(1, 0),
            Compass::Up => self.moved(0, -1),
            Compass::Down => self.moved(0, 1),
        }
    }

    /// The side on which another cell of the same row or column lies.
    pub(super) fn towards(self, other: Self) -> Compass {
        match (other.x - self.x, other.y - self.y) {
            (..=-1, _) => Compass::Left,
            (1.., _) => Compass::Right,
            (_, ..=-1) => Compass::Up,
            _ => Compass::Down,
        }
    }
}

/// A side of a cell, or the direction that leads through it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Compass {
    Left,
    Right,
    Up,
    Down,
}

impl Compass {
    pub(super) const ALL: [Self; 4] = [Self::Left, Self::Right, Self::Up, Self::Down];

    pub(super) fn opposite(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
            Self::Up => Self::Down,
            Self::Down => Self::Up,
        }
    }

    #[inline]
    pub(super) fn is_vertical(self) -> bool {
        matches!(self, Self::Up | Self::Down)
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { x: self.x - other.x, y: self.y - other.y }
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self { x: self.x * factor, y: self.y * factor }
    }
}

impl Point {
    pub(super) fn polar(radius: f64, angle: f64) -> Self {
        Self { x: radius * angle.cos(), y: radius * angle.sin() }
    }

    /// The place of the `index`th seed of a sunflower: about 1 from its neighbours.
    pub(super) fn sunflower(index: usize) -> Self {
        const GOLDEN_ANGLE: f64 = 2.399_963;
        Self::polar(0.6 * (index as f64).sqrt(), GOLDEN_ANGLE * index as f64)
    }

    #[inline]
    pub(super) fn norm(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    /// To the nearest point of a straight line between two others.
    pub(super) fn distance_to(self, [from, to]: [Self; 2]) -> f64 {
        let (along, offset): (Self, Self) = (to - from, self - from);
        let share: f64 = (offset.x * along.x + offset.y * along.y) / (along.x * along.x + along.y * along.y);
        (offset - along * if share.is_finite() { share.clamp(0.0, 1.0) } else { 0.0 }).norm()
    }

    /// The product of two complex numbers: by a `polar` of radius 1, a rotation.
    pub(super) fn turned(self, by: Self) -> Self {
        Self { x: self.x * by.x - self.y * by.y, y: self.x * by.y + self.y * by.x }
    }
}

/// The point halfway along some straight lines, and the line's direction there.
pub(super) fn halfway(legs: &[[Point; 2]]) -> Option<(Point, Point)> {
    let mut left: f64 = legs.iter().map(|&[from, to]: &[Point; 2]| (to - from).norm()).sum::<f64>() / 2.0;
    for &[from, to] in legs {
        let length: f64 = (to - from).norm();
        if left <= length {
            return Some((from + (to - from) * (left / length.max(f64::MIN_POSITIVE)), to - from));
        }
        left -= length;
    }
    None
}

/// The middle value, if there is any.
pub(super) fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.collect();
    let middle = values.len() / 2;
    (!values.is_empty()).then(|| *values.select_nth_unstable_by(middle, f64::total_cmp).1)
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

    pub(super) fn contains(self, point: Point) -> bool {
        (self.low.x..=self.high.x).contains(&point.x) && (self.low.y..=self.high.y).contains(&point.y)
    }

    pub(super) fn holds(self, other: Self) -> bool {
        self.contains(other.low) && self.contains(other.high)
    }

    #[inline]
    pub(super) fn meets(self, other: Self) -> bool {
        self.low.x <= other.high.x
            && other.low.x <= self.high.x
            && self.low.y <= other.high.y
            && other.low.y <= self.high.y
    }

    /// With so much more on the left and the right, and on the top and the bottom.
    pub(super) fn grown(self, x: f64, y: f64) -> Self {
        Self { low: self.low - Point { x, y }, high: self.high + Point { x, y } }
    }

    pub(super) fn nearest(self, point: Point) -> Point {
        Point { x: point.x.clamp(self.low.x, self.high.x), y: point.y.clamp(self.low.y, self.high.y) }
    }

    pub(super) fn centre(self) -> Point {
        Point { x: self.low.x / 2.0 + self.high.x / 2.0, y: self.low.y / 2.0 + self.high.y / 2.0 }
    }
}
