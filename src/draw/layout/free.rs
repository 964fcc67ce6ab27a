//! Positions for a graph that has none: each component by itself, then side by side.

use super::simple_graph::SimpleGraph;
use super::{pivot, stress};
use crate::base::control::{Cancelled, Control};
use crate::draw::geometry::Bounds;
use crate::graph::Point;

/// The largest component that gets the full stress layout.
pub(super) const STRESS_LIMIT: usize = 500;

/// A component gets it only if a graph made of such components would have at most this many pairs in all.
const MOST_STRESS_TERMS: usize = 8_000_000;
/// Small graphs get more starts, for as long as all of them take a few milliseconds.
const TERMS_OF_ALL_STARTS: usize = 30_000;

/// Edges come out about 1 long.
pub(in crate::draw) fn arrange(simple: &SimpleGraph, control: &Control) -> Result<Vec<Point>, Cancelled> {
    let mut components = simple.components();
    components.sort_by_key(|members| std::cmp::Reverse(members.len()));
    let mut numbers = vec![0; simple.len()];
    let mut shapes = Vec::new();
    for members in &components {
        control.check()?;
        let part = simple.part(members, &mut numbers);
        let mut points = match members.len() {
            len @ ..=2 => (0..len).map(|index| Point { x: index as f64, y: 0.0 }).collect(),
            len if len <= STRESS_LIMIT && len * simple.len() <= MOST_STRESS_TERMS => {
                stress::arrange(&part, (TERMS_OF_ALL_STARTS / (len * simple.len())).clamp(2, 12))
            }
            _ => pivot::arrange(&part, control)?,
        };
        straighten(&part, &mut points);
        shapes.push(points);
    }
    pack(&mut shapes);
    let mut points = vec![Point::default(); simple.len()];
    for (&node, &point) in components.iter().flatten().zip(shapes.iter().flatten()) {
        points[node] = point;
    }
    Ok(points)
}

/// Turns a layout so that it is wider than high, with its edges along the axes if they agree on
/// any, and its first node towards the top left.
fn straighten(simple: &SimpleGraph, points: &mut [Point]) {
    let sum = |a: Point, b: Point| a + b;
    let middle = points.iter().copied().fold(Point::default(), sum) * (1.0 / points.len() as f64);
    points.iter_mut().for_each(|point| *point = *point - middle);
    // Angles are doubled or quadrupled, so that directions which count as the same add up.
    let spread = points.iter().map(|&point| point.turned(point)).fold(Point::default(), sum);
    let grain = simple.edges().map(|[a, b]| {
        let along = (points[a] - points[b]) * (1.0 / (points[a] - points[b]).norm().max(1e-9));
        along.turned(along).turned(along.turned(along))
    });
    let grain = grain.fold(Point::default(), sum);
    let is_gridded = grain.norm() > 0.4 * simple.edges().count() as f64;
    let angle = if is_gridded { grain.y.atan2(grain.x) / 4.0 } else { spread.y.atan2(spread.x) / 2.0 };
    let turn = Point::polar(1.0, -angle);
    points.iter_mut().for_each(|point| *point = point.turned(turn));
    let bounds = Bounds::around(points.iter().copied());
    if bounds.height() > 1.05 * bounds.width() {
        points.iter_mut().for_each(|point| *point = Point { x: point.y, y: point.x });
    }
    let first = points[0];
    points
        .iter_mut()
        .for_each(|point| *point = Point { x: -point.x * first.x.signum(), y: point.y * first.y.signum() });
}

/// Moves the shapes onto shelves, from the top left.
fn pack(shapes: &mut [Vec<Point>]) {
    const GAP: f64 = 1.0;
    let bounds: Vec<Bounds> = shapes.iter().map(|shape| Bounds::around(shape.iter().copied())).collect();
    let area: f64 = bounds.iter().map(|bounds| (bounds.width() + GAP) * (bounds.height() + GAP)).sum();
    let width = bounds.iter().map(|bounds| bounds.width()).fold((1.5 * area).sqrt(), f64::max);
    let (mut corner, mut shelf_height) = (Point::default(), 0.0_f64);
    for (shape, bounds) in shapes.iter_mut().zip(bounds) {
        if corner.x + bounds.width() > width {
            (corner, shelf_height) = (Point { x: 0.0, y: corner.y - shelf_height - GAP }, 0.0);
        }
        let shift = corner - Point { x: bounds.low.x, y: bounds.high.y };
        shape.iter_mut().for_each(|point| *point = *point + shift);
        corner.x += bounds.width() + GAP;
        shelf_height = shelf_height.max(bounds.height());
    }
}
