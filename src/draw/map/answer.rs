//! The answer's edges on a map. They take whole cells and the schematic's strokes, so that they
//! stand out from the dots without colour.

use fixedbitset::FixedBitSet;

use super::atlas::Atlas;
use super::camera::{Camera, cell_of};
use crate::draw::canvas::Canvas;
use crate::draw::geometry::{Cell, Compass};
use crate::draw::glyphs;
use crate::draw::marks::Marks;
use crate::graph::EdgeId;
use crate::scene::{Arrow, Stroke};

/// Arrows keep this many columns apart, and half as many rows.
const ARROW_SPACING: i32 = 8;

/// Gives the cells that it painted.
pub(super) fn paint(canvas: &mut Canvas, atlas: &Atlas, camera: &Camera, marks: &Marks<'_>) -> FixedBitSet {
    let size = canvas.size();
    let mut covered = FixedBitSet::with_capacity(size.area());
    // For each cell, the sides that lines touch.
    let mut arms = vec![[false; 4]; size.area()];
    let mut arrows = Vec::new();
    let stroked = |wanted: bool| {
        marks
            .overlay
            .edges
            .iter()
            .filter(move |(_, mark)| mark.stroke != Stroke::Thin && (mark.stroke == Stroke::Dashed) == wanted)
    };
    let edges = stroked(false).chain(stroked(true)).map(|(&edge, _)| edge).chain(marks.selection.edges.iter().copied());
    for edge in edges {
        let (from, to) = marks.graph.ends(edge);
        let Some(ends) = camera.clip(atlas.points[from.index()], atlas.points[to.index()]) else { continue };
        let cells = staircase(cell_of(ends[0]), cell_of(ends[1]));
        let (stroke, pen) = (marks.stroke(edge), marks.edge_pen(edge));
        // Dashed lines have no corners of their own.
        let dash = if (ends[1].x - ends[0].x).abs() > (ends[1].y - ends[0].y).abs() { '╌' } else { '╎' };
        for (index, &cell) in cells.iter().enumerate() {
            let Some(at) = size.index(cell) else { continue };
            for other in [index.wrapping_sub(1), index + 1].into_iter().filter_map(|other| cells.get(other)) {
                arms[at][cell.towards(*other) as usize] = true;
            }
            if cells.len() > 1 || !covered.contains(at) || stroke == Stroke::Dashed {
                canvas.put(cell, if stroke == Stroke::Dashed { dash } else { joint(stroke, arms[at]) }, pen);
            }
            covered.insert(at);
        }
        arrows.extend(cells.windows(2).filter_map(|step| arrow(marks, edge, step[0], step[1])));
    }
    let mut near_arrow = FixedBitSet::with_capacity(size.area());
    for (cell, heading, edge) in arrows {
        let is_straight = |at: usize| Compass::ALL.map(|side| side.is_vertical() == heading.is_vertical()) == arms[at];
        if size.index(cell).is_some_and(|at| is_straight(at) && !near_arrow.contains(at)) {
            canvas.put(cell, glyphs::arrow(heading), marks.edge_pen(edge));
            for down in -ARROW_SPACING / 2..=ARROW_SPACING / 2 {
                near_arrow
                    .extend((-ARROW_SPACING..=ARROW_SPACING).filter_map(|right| size.index(cell.moved(right, down))));
            }
        }
    }
    covered
}

fn arrow(marks: &Marks<'_>, edge: EdgeId, from: Cell, to: Cell) -> Option<(Cell, Compass, EdgeId)> {
    match marks.arrow(edge) {
        Arrow::Forward => Some((to, from.towards(to), edge)),
        Arrow::Backward => Some((from, to.towards(from), edge)),
        Arrow::None | Arrow::Both => None,
    }
}

/// The cells nearest a straight line, each sharing a side with the next.
fn staircase(from: Cell, to: Cell) -> Vec<Cell> {
    let (columns, rows) = ((to.x - from.x).abs(), (to.y - from.y).abs());
    let (mut cell, mut cells) = (from, vec![from]);
    while cell != to {
        let (gone_across, gone_down) = ((cell.x - from.x).abs(), (cell.y - from.y).abs());
        let goes_across =
            gone_down == rows || gone_across < columns && (2 * gone_across + 1) * rows < (2 * gone_down + 1) * columns;
        cell =
            if goes_across { cell.moved((to.x - from.x).signum(), 0) } else { cell.moved(0, (to.y - from.y).signum()) };
        cells.push(cell);
    }
    cells
}

fn joint(stroke: Stroke, arms: [bool; 4]) -> char {
    let mut sides = Compass::ALL.into_iter().filter(|&side| arms[side as usize]);
    match (sides.next(), sides.next(), sides.next()) {
        (None, ..) => glyphs::line(stroke, Compass::Right, Compass::Right),
        (Some(only), None, _) => glyphs::line(stroke, only, only),
        (Some(one), Some(other), None) => glyphs::line(stroke, one.opposite(), other),
        _ => glyphs::crossing(stroke, stroke),
    }
}
