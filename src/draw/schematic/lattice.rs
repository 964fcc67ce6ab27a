//! Homes for labels whose points already stand in rows and columns, as in a grid or a floor plan.

use rustc_hash::FxHashSet;

use super::diagram::Diagram;
use super::label_rows::{LEAST_GAP, PlacementHints};
use super::spread::Seeds;
use crate::draw::geometry::{Cell, Size, median};

/// `None` if the points form no lattice, or it does not fit.
pub(super) fn hints(diagram: &Diagram, seeds: &Seeds, pane: Size, roominess: f64) -> Option<PlacementHints> {
    let points = &seeds.points;
    let lengths = diagram.wires.iter().map(|wire| (points[wire.ends[0]] - points[wire.ends[1]]).norm());
    let edge = median(lengths.filter(|&length| length > 0.0)).unwrap_or(1.0);
    let (tolerance, most_slots) = if seeds.is_given { (edge / 50.0, 5) } else { (edge / 4.0, 2) };
    let (column_of, columns) = classes(points.iter().map(|point| point.x).collect(), tolerance)?;
    let (row_of, rows) = classes(points.iter().map(|point| -point.y).collect(), tolerance)?;
    let mut taken = FxHashSet::default();
    if columns * rows > most_slots * points.len() || !column_of.iter().zip(&row_of).all(|slot| taken.insert(slot)) {
        return None;
    }
    let mut widths = vec![0; columns];
    for (label, &column) in diagram.labels.iter().zip(&column_of) {
        widths[column] = label.width.max(widths[column]);
    }
    let (spaces, steps, text) = (columns as i32 - 1, rows as i32 - 1, widths.iter().sum::<i32>());
    let room = diagram.wires.iter().map(|wire| wire.room).fold(6, i32::max);
    let gap = ((f64::from(room) * roominess) as i32).min((pane.columns() - text) / spaces.max(1));
    // A slanting wire must bend between the rows, and so must the second of two parallel ones.
    let mut joined = FxHashSet::default();
    let is_plain =
        diagram.wires.iter().map(|wire| wire.ends).all(|[a, b]| {
            (column_of[a] == column_of[b] || row_of[a] == row_of[b]) && joined.insert((a.min(b), a.max(b)))
        });
    let pitch = ((if is_plain && !diagram.has_weights() { 3.0 } else { 4.0 } * roominess) as i32)
        .min((pane.rows() - 1) / steps.max(1));
    if (spaces > 0 && gap < LEAST_GAP) || (steps > 0 && pitch < 2) {
        return None;
    }
    let (width, height) = (text + gap * spaces, 1 + pitch * steps);
    let size = Size::clamped((width + 8).min(pane.columns()), (height + 4).min(pane.rows()));
    let (mut x, top) = ((size.columns() - width) / 2, (size.rows() - height) / 2);
    let mut centres = Vec::new();
    for width in widths {
        centres.push(x + (width - 1) / 2);
        x += width + gap;
    }
    let homes = column_of
        .iter()
        .zip(&row_of)
        .map(|(&column, &row)| Cell::new(centres[column], top + pitch * row as i32))
        .collect();
    Some(PlacementHints {
        size,
        top,
        pitch: pitch.max(2),
        homes,
        bands: Vec::new(),
        pulls: vec![0; points.len()],
        temperature: 0.0,
    })
}

/// Numbers the clusters of values from the lowest, and counts them. `None` if one is too wide.
fn classes(values: Vec<f64>, tolerance: f64) -> Option<(Vec<usize>, usize)> {
    let mut order: Vec<usize> = (0..values.len()).collect();
    order.sort_by(|&a, &b| values[a].total_cmp(&values[b]));
    let mut class_of = vec![0; values.len()];
    let mut count = 0;
    for members in order.chunk_by(|&a, &b| values[b] - values[a] <= tolerance) {
        if values[members[members.len() - 1]] - values[members[0]] > 3.0 * tolerance {
            return None;
        }
        members.iter().for_each(|&member| class_of[member] = count);
        count += 1;
    }
    Some((class_of, count))
}
