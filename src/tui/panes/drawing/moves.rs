//! Where an arrow key leads in a drawing.

use std::collections::BTreeMap;

use ratatui::layout::{Position, Rect};

use crate::draw::{Canvas, Hit};
use crate::graph::NodeId;
use crate::tui::keymap::Move;

/// How much worse a step aside is than a step ahead, in looking for the next node.
const ASIDE: i64 = 3;

/// The columns and rows that a map's cursor moves. A cell is twice as high as it is wide.
pub(super) fn cursor_step(direction: Move) -> Option<(i32, i32)> {
    match direction {
        Move::Left => Some((-2, 0)),
        Move::Right => Some((2, 0)),
        Move::Up => Some((0, -1)),
        Move::Down => Some((0, 1)),
        _ => None,
    }
}

/// The node that an arrow leads to, in a schematic that fills `pane`.
pub(super) fn node_beside(canvas: &Canvas, pane: Rect, from: NodeId, direction: Move) -> Option<NodeId> {
    let mut cells: BTreeMap<NodeId, Vec<Position>> = BTreeMap::new();
    for place in Rect::new(0, 0, pane.width, pane.height).positions() {
        if let Some(Hit::Node(node)) = canvas.hit(place.x, place.y) {
            cells.entry(node).or_default().push(place);
        }
    }
    // A cell is twice as high as it is wide.
    let middle = |cells: &[Position]| {
        let sum = |of: fn(&Position) -> u16| cells.iter().map(|cell| i64::from(of(cell))).sum::<i64>();
        (sum(|cell| cell.x) / cells.len() as i64, 2 * sum(|cell| cell.y) / cells.len() as i64)
    };
    let (x, y) = middle(cells.get(&from)?);
    let distance = |cells: &[Position]| {
        let (right, down) = (middle(cells).0 - x, middle(cells).1 - y);
        let (ahead, aside) = match direction {
            Move::Left => (-right, down),
            Move::Right => (right, down),
            Move::Up => (-down, right),
            Move::Down => (down, right),
            _ => return None,
        };
        (ahead > 1).then_some(ahead + ASIDE * aside.abs())
    };
    cells.iter().filter_map(|(&node, cells)| Some((distance(cells)?, node))).min().map(|(_, node)| node)
}
