//! The answer's edges on a map. They take whole cells and the schematic's strokes, so that they
//! stand out from the dots without colour.

use fixedbitset::FixedBitSet;

use super::atlas::Atlas;
use super::camera::{Camera, cell_of};
use crate::draw::canvas::{Canvas, Emphasis, Pen};
use crate::draw::geometry::{Cell, Compass};
use crate::draw::glyphs;
use crate::draw::marks::Marks;
use crate::graph::{EdgeId, Point};
use crate::scene::{Arrow, EdgeMark, Stroke, Tone};

/// Arrows keep this many columns apart, and half as many rows.
const ARROW_SPACING: i32 = 8;

/// Gives the cells that it painted.
pub(super) fn paint(canvas: &mut Canvas, atlas: &Atlas, camera: &Camera, marks: &Marks<'_>) -> FixedBitSet {
    let size = canvas.size();
    let mut covered = FixedBitSet::with_capacity(size.area());
    // For each cell, the sides that lines touch.
    let mut arms = vec![[false; 4]; size.area()];
    let mut arrows = Vec::new();
    // Closed edges come last of the answer's, after any to take notice of, so that no route hides one. Of shades, the darkest does.
    let mut edges: Vec<EdgeId> =
        marks.overlay.edges.keys().copied().filter(|&edge: &EdgeId| marks.stroke(edge) != Stroke::Thin).collect();
    edges.sort_by_cached_key(|edge: &EdgeId| {
        let mark: &EdgeMark = &marks.overlay.edges[edge];
        (mark.stroke == Stroke::Dashed, mark.tone == Tone::Notice, mark.shade)
    });
    for &edge in edges.iter().chain(&marks.selection.edges) {
        let (stroke, pen): (Stroke, Pen) = (marks.stroke(edge), marks.edge_pen(edge));
        for cells in runs(atlas.legs(marks.graph, edge).filter_map(|[from, to]: [Point; 2]| camera.clip(from, to))) {
            for (index, &cell) in cells.iter().enumerate() {
                let Some(at) = size.index(cell) else { continue };
                for other in [index.wrapping_sub(1), index + 1].into_iter().filter_map(|other: usize| cells.get(other))
                {
                    arms[at][cell.towards(*other) as usize] = true;
                }
                let is_loud: bool =
                    stroke == Stroke::Dashed || pen.tone == Tone::Notice || pen.emphasis == Emphasis::Selected;
                if cells.len() > 1 || !covered.contains(at) || is_loud {
                    canvas.put(cell, joint(stroke, arms[at]), pen);
                }
                covered.insert(at);
            }
            if stroke != Stroke::Dashed {
                arrows.extend(cells.windows(2).filter_map(|step: &[Cell]| arrow(marks, edge, step[0], step[1])));
            }
        }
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

/// The cells of each unbroken stretch of some lines. A step straight back is taken out, so that bends smaller than
/// a cell leave no stubs.
fn runs(legs: impl Iterator<Item = [Point; 2]>) -> Vec<Vec<Cell>> {
    let mut runs: Vec<Vec<Cell>> = Vec::new();
    for [from, to] in legs.map(|leg: [Point; 2]| leg.map(cell_of)) {
        let mut run: Vec<Cell> =
            runs.pop_if(|run: &mut Vec<Cell>| run.last() == Some(&from)).unwrap_or_else(|| vec![from]);
        for cell in staircase(from, to).into_iter().skip(1) {
            if run.len() >= 2 && run[run.len() - 2] == cell {
                run.pop();
            } else {
                run.push(cell);
            }
        }
        runs.push(run);
    }
    runs
}

fn joint(stroke: Stroke, arms: [bool; 4]) -> char {
    let sides: Vec<Compass> = Compass::ALL.into_iter().filter(|&side: &Compass| arms[side as usize]).collect();
    let open: Option<Compass> = Compass::ALL.into_iter().find(|&side: &Compass| !arms[side as usize]);
    match (&sides[..], open) {
        // Dashed lines have no corners of their own.
        ([only] | [only, _, ..], _) if stroke == Stroke::Dashed => glyphs::line(stroke, *only, *only),
        ([], _) => glyphs::line(stroke, Compass::Right, Compass::Right),
        (&[only], _) => glyphs::line(stroke, only, only),
        (&[one, other], _) => glyphs::line(stroke, one.opposite(), other),
        (_, Some(open)) => glyphs::branch(stroke, open),
        (_, None) => glyphs::crossing(stroke, stroke),
    }
}
