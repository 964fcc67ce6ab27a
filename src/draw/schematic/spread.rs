//! Homes for labels, from the points of a layout: spread where they crowd, over as many cells as
//! they need.

use super::diagram::Diagram;
use super::label_rows::PlacementHints;
use crate::draw::geometry::{Bounds, Cell, Size, median};
use crate::draw::positions::Placement;
use crate::graph::Point;

/// The columns between two labels that are not crowded.
const GAP: f64 = 7.0;
/// How much more area a graph needs than a grid of its labels.
const SLACK: f64 = 1.9;
/// How far coordinates move towards an even spacing. A file's crowd in cities, while a layout's are nearly even.
const EVENING_OF_GIVEN: f64 = 0.6;
const EVENING_OF_FREE: f64 = 0.3;
/// How firmly labels are held at home: the user knows where a file's places belong.
const PULL_OF_GIVEN: f64 = 15.0;
const PULL_OF_FREE: f64 = 5.0;
/// The pull on a label that an edit left alone, which only a much better place overcomes.
const PULL_OF_HABIT: i32 = 600;
/// At first the annealer readily takes a move that adds a bend, but seldom one that adds a crossing.
const TEMPERATURE: f64 = 30.0;

/// A point for each label.
#[derive(Debug)]
pub(in crate::draw) struct Seeds {
    pub(in crate::draw) points: Vec<Point>,
    /// Whether they are the file's own, and should be kept to.
    pub(in crate::draw) is_given: bool,
}

/// The columns and rows in which a diagram is at ease.
pub(super) fn natural_size(diagram: &Diagram, seeds: &Seeds) -> (f64, f64) {
    let slot = diagram.mean_width() + GAP + if diagram.has_weights() { 3.0 } else { 0.0 };
    let pitch = if diagram.has_weights() { 3.6 } else { 3.0 };
    let crowding = (diagram.density() / 1.6).max(1.0);
    let slots = diagram.labels.len() as f64 * SLACK * crowding;
    let bounds = Bounds::around(seeds.points.iter().copied());
    let aspect = (bounds.width().max(1e-9) / bounds.height().max(1e-9)).clamp(0.5, 4.0);
    let columns = (slots * aspect * (2.0 * pitch / slot).sqrt()).sqrt();
    // However few the labels, the wires that cross the middle need a row or a column each.
    let height = (slots / columns * pitch).max(1.4 * diagram.cut(|label| seeds.points[label].x));
    let width = (slots * slot * pitch / height).max(2.0 * diagram.cut(|label| seeds.points[label].y));
    (width.max(diagram.widest().into()), height)
}

/// PlacementHints for `roominess` times the natural size, or as much of that as the pane has. `squeezed`
/// puts rows of labels one row nearer.
pub(super) fn hints(diagram: &Diagram, seeds: &Seeds, pane: Size, roominess: f64, squeezed: bool) -> PlacementHints {
    let (natural_width, natural_height) = natural_size(diagram, seeds);
    let area = natural_width * natural_height * roominess * roominess;
    let (pane_width, pane_height) = (f64::from(pane.width), f64::from(pane.height));
    let width = (natural_width * roominess).max(area / pane_height).min(pane_width);
    let height = (area / width).min(pane_height);
    let slot = diagram.mean_width() + GAP;
    let ease = (width * height / (diagram.labels.len() as f64 * slot * 3.0 * SLACK)).sqrt();
    let pitch = ((3.0 * ease + 0.4) as i32).max(3) - i32::from(squeezed);

    let margin = (f64::from(pitch) * diagram.density().max(2.0) / 3.0) as i32;
    let size =
        Size::clamped((width as i32 + 4 * margin).min(pane.columns()), (height as i32 + 2 * margin).min(pane.rows()));
    let steps = ((height as i32 - 1) / pitch).max(0);
    let first_row = (size.rows() - 1 - steps * pitch) / 2;
    let (inner, first_column) = ((width - diagram.mean_width()).max(0.0), f64::from(size.width) / 2.0);

    let extent = Point { x: inner / slot, y: f64::from(steps * pitch) / 3.0 };
    let mut points = unit_square(seeds);
    if !seeds.is_given {
        fold(diagram, seeds, &mut points, extent);
    }
    equalise(&mut points, if seeds.is_given { EVENING_OF_GIVEN } else { EVENING_OF_FREE });
    repel(&mut points, extent);
    let home = |point: &Point| {
        Cell::new(
            (first_column + (point.x - 0.5) * inner) as i32,
            first_row + (point.y * f64::from(steps)).round() as i32 * pitch,
        )
    };
    let pull = if seeds.is_given { PULL_OF_GIVEN } else { PULL_OF_FREE }
        * diagram.density().max(1.0)
        * (diagram.density() / 3.0).max(1.0);
    // A hub's neighbours must be free to gather round it.
    let has_hub = diagram.density() < 3.0 && diagram.incident.iter().any(|wires| wires.len() > 10);
    let pulls = vec![(if has_hub { pull / 2.0 } else { pull }) as i32; points.len()];
    PlacementHints {
        size,
        top: first_row % pitch,
        pitch,
        homes: points.iter().map(home).collect(),
        bands: Vec::new(),
        pulls,
        temperature: TEMPERATURE,
    }
}

/// PlacementHints that hold labels where they were, and put new ones among their neighbours.
pub(super) fn as_before(diagram: &Diagram, before: &Placement, pane: Size) -> PlacementHints {
    let size = Size::clamped(
        (before.size.columns() + 16).min(pane.columns()),
        (before.size.rows() + before.pitch).min(pane.rows()),
    );
    let old = |label: usize| before.centres.get(&diagram.labels[label].node).copied();
    let top = (0..diagram.labels.len()).find_map(old).map_or(0, |cell| cell.y % before.pitch);
    let beside =
        |label: usize| diagram.incident[label].iter().find_map(|&wire| old(diagram.wires[wire].other_end(label)));
    let corner = Cell::new(size.columns(), size.rows());
    let (homes, pulls) = (0..diagram.labels.len())
        .map(|label| old(label).map_or_else(|| (beside(label).unwrap_or(corner), 1), |cell| (cell, PULL_OF_HABIT)))
        .unzip();
    PlacementHints { size, top, pitch: before.pitch, homes, bands: Vec::new(), pulls, temperature: TEMPERATURE / 4.0 }
}

/// With y growing downward, as rows do.
fn unit_square(seeds: &Seeds) -> Vec<Point> {
    let bounds = Bounds::around(seeds.points.iter().copied());
    let least = 1e-6 * bounds.width().max(bounds.height());
    let share = |part: f64, whole: f64| if whole > least { part / whole } else { 0.5 };
    let scaled = |point: &Point| Point {
        x: share(point.x - bounds.low.x, bounds.width()),
        y: share(bounds.high.y - point.y, bounds.height()),
    };
    seeds.points.iter().map(scaled).collect()
}

/// Winds a layout that is long and thin to and fro, like the lines of a snake.
fn fold(diagram: &Diagram, seeds: &Seeds, points: &mut [Point], extent: Point) {
    let bounds = Bounds::around(seeds.points.iter().copied());
    let lengths = diagram.wires.iter().map(|wire| (seeds.points[wire.ends[0]] - seeds.points[wire.ends[1]]).norm());
    let Some(edge) = median(lengths.filter(|&length| length > 0.0)) else { return };
    let (length, thickness) = (bounds.width() / edge, bounds.height() / edge);
    let bands = (0.8 * length / (extent.x + 1.0)).ceil().min(((extent.y + 1.0) / (thickness + 1.0)).floor());
    if bands < 2.0 || length < 5.0 * thickness {
        return;
    }
    let filled = thickness / (thickness + 1.0);
    for point in points {
        let band = (point.x * bands).floor().min(bands - 1.0);
        let along = point.x * bands - band;
        let (x, y) = if band % 2.0 == 0.0 { (along, point.y) } else { (1.0 - along, 1.0 - point.y) };
        *point = Point { x, y: (band + y * filled) / (bands - 1.0 + filled) };
    }
}

/// Moves each coordinate some of the way to its rank, which keeps the order along both axes.
fn equalise(points: &mut [Point], share: f64) {
    let sorted = |coordinate: fn(&Point) -> f64| {
        let mut values: Vec<f64> = points.iter().map(coordinate).collect();
        values.sort_by(f64::total_cmp);
        values
    };
    let (xs, ys) = (sorted(|point| point.x), sorted(|point| point.y));
    let blended = |values: &[f64], value: f64| {
        let (below, up_to) = (
            values.partition_point(|&other| other < value - 1e-3),
            values.partition_point(|&other| other <= value + 1e-3),
        );
        let rank = (below + up_to - 1) as f64 / 2.0 / (values.len() - 1).max(1) as f64;
        value + share * (rank - value)
    };
    points.iter_mut().for_each(|point| *point = Point { x: blended(&xs, point.x), y: blended(&ys, point.y) });
}

/// Pushes points apart until each has its share of the square, which is `extent` labels large.
fn repel(points: &mut [Point], extent: Point) {
    let extent = Point { x: extent.x.max(0.5), y: extent.y.max(0.5) };
    let apart = 0.85 * ((extent.x + 1.0) * (extent.y + 1.0) / points.len() as f64).sqrt();
    for _ in 0..20 {
        for a in 0..points.len() {
            for b in 0..a {
                let between =
                    Point { x: (points[a].x - points[b].x) * extent.x, y: (points[a].y - points[b].y) * extent.y };
                let distance = between.norm();
                if distance < apart {
                    let away = if distance > 1e-9 { between * (1.0 / distance) } else { Point::polar(1.0, a as f64) };
                    let push = Point { x: away.x / extent.x, y: away.y / extent.y } * ((apart - distance) / 4.0);
                    (points[a], points[b]) = (points[a] + push, points[b] - push);
                }
            }
        }
        points.iter_mut().for_each(|point| *point = Point { x: point.x.clamp(0.0, 1.0), y: point.y.clamp(0.0, 1.0) });
    }
}
