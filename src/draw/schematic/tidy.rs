//! Homes for a forest that never need a crossing: a row for each leaf, a column for each depth.

use super::diagram::Diagram;
use super::label_rows::PlacementHints;
use crate::draw::geometry::{Cell, Size};
use crate::draw::layout::UNREACHED;

const PITCH: i32 = 2;

/// The size is whatever the forest needs.
pub(super) fn hints(diagram: &Diagram) -> PlacementHints {
    let simple = diagram.simple_graph();
    let mut depths = vec![UNREACHED; simple.len()];
    let roots: Vec<usize> = simple.components().iter().map(|members| simple.centre(members[0])).collect();
    let order: Vec<usize> = roots.iter().flat_map(|&root| simple.search(root, &mut depths)).collect();
    let depths = &depths;
    let children = |node: usize| simple.neighbours(node).filter(move |&other| depths[other] > depths[node]);

    let gap = diagram.wires.iter().map(|wire| wire.room).fold(0, i32::max);
    let mut homes = vec![Cell::default(); simple.len()];
    let mut stack: Vec<(usize, i32)> = roots.iter().rev().map(|&root| (root, 2)).collect();
    let (mut width, mut rows) = (0, 0);
    while let Some((node, x)) = stack.pop() {
        let own = diagram.labels[node].width;
        homes[node] = Cell::new(x + (own - 1) / 2, rows);
        width = width.max(x + own);
        let before = stack.len();
        stack.extend(children(node).map(|child| (child, x + own + gap)));
        stack[before..].reverse();
        rows += if stack.len() == before { PITCH } else { 0 };
    }
    for &node in order.iter().rev() {
        if let Some(middle) = children(node).nth(children(node).count() / 2) {
            homes[node].y = homes[middle].y;
        }
    }
    let size = Size::clamped(width, rows - 1);
    PlacementHints {
        size,
        top: 0,
        pitch: PITCH,
        homes,
        bands: Vec::new(),
        pulls: vec![0; simple.len()],
        temperature: 0.0,
    }
}
