//! Positions that are mostly known: from the file, or from before an edit.

use rustc_hash::FxHashMap;

use super::free;
use super::simple_graph::SimpleGraph;
use crate::base::control::{Cancelled, Control};
use crate::draw::geometry::{Bounds, median};
use crate::graph::Point;

/// Puts each node without a position among its neighbours, and components without any below the
/// rest. Nodes on the same spot are parted a little.
pub(super) fn complete(
    simple: &SimpleGraph,
    known: &[Option<Point>],
    control: &Control,
) -> Result<Vec<Point>, Cancelled> {
    let bounds = Bounds::around(known.iter().flatten().copied());
    let lengths = simple.edges().filter_map(|[a, b]| Some((known[a]? - known[b]?).norm()));
    let spacing = bounds.width().max(bounds.height()) / (simple.len() as f64).sqrt();
    let step = median(lengths.filter(|&length| length > 0.0)).unwrap_or(if spacing > 0.0 { spacing } else { 1.0 });
    let mut points = known.to_vec();
    grow(simple, &mut points, step);
    control.check()?;

    let adrift: Vec<usize> = (0..simple.len()).filter(|&node| points[node].is_none()).collect();
    let arranged = free::arrange(&simple.part(&adrift, &mut vec![0; simple.len()]), control)?;
    for (node, point) in adrift.into_iter().zip(arranged) {
        points[node] = Some(bounds.low + (point - Point { x: 0.0, y: 1.0 }) * step);
    }

    let mut sharers = FxHashMap::default();
    let parted = points.into_iter().flatten().map(|point| {
        let earlier =
            sharers.entry((point.x.to_bits(), point.y.to_bits())).and_modify(|count| *count += 1).or_insert(0);
        point + Point::sunflower(*earlier) * (step / 20.0)
    });
    Ok(parted.collect())
}

/// Spreads outward from the nodes that have a position.
fn grow(simple: &SimpleGraph, points: &mut [Option<Point>], step: f64) {
    let mut order: Vec<usize> = (0..simple.len()).filter(|&node| points[node].is_some()).collect();
    let given = order.len();
    let among = |node: usize, points: &[Option<Point>]| {
        let placed = simple.neighbours(node).filter_map(|other| points[other]);
        let (count, sum) = placed.fold((0.0, Point::default()), |(count, sum), point| (count + 1.0, sum + point));
        sum * (1.0 / count) + Point::polar(0.6 * step / (count * count), 2.4 * node as f64)
    };
    let mut next = 0;
    while let Some(&node) = order.get(next) {
        for other in simple.neighbours(node) {
            if points[other].is_none() {
                points[other] = Some(among(other, points));
                order.push(other);
            }
        }
        next += 1;
    }
    for _ in 0..8 {
        for &node in &order[given..] {
            points[node] = Some(among(node, points));
        }
    }
}
