//! The schematic's alphabet.

use super::geometry::Side;
use crate::scene::Stroke;

/// The line that enters a cell in one direction and leaves it in another.
pub(super) fn line(stroke: Stroke, enters: Side, leaves: Side) -> char {
    let [across, down, top_left, top_right, bottom_left, bottom_right] = match stroke {
        Stroke::Thin => ['─', '│', '╭', '╮', '╰', '╯'],
        Stroke::Heavy => ['━', '┃', '┏', '┓', '┗', '┛'],
        Stroke::Double => ['═', '║', '╔', '╗', '╚', '╝'],
        Stroke::Dashed => ['╌', '╎', '╭', '╮', '╰', '╯'],
    };
    match (enters, leaves) {
        (Side::Up, Side::Right) | (Side::Left, Side::Down) => top_left,
        (Side::Up, Side::Left) | (Side::Right, Side::Down) => top_right,
        (Side::Down, Side::Right) | (Side::Left, Side::Up) => bottom_left,
        (Side::Down, Side::Left) | (Side::Right, Side::Up) => bottom_right,
        _ if enters.is_vertical() => down,
        _ => across,
    }
}

/// There is no glyph for a heavy line across a double one, so the double one counts as heavy.
pub(super) fn crossing(across: Stroke, down: Stroke) -> char {
    use Stroke::{Dashed, Double, Heavy, Thin};
    match (across, down) {
        (Thin | Dashed, Thin | Dashed) => '┼',
        (Heavy, Thin | Dashed) => '┿',
        (Thin | Dashed, Heavy) => '╂',
        (Double, Thin | Dashed) => '╪',
        (Thin | Dashed, Double) => '╫',
        (Double, Double) => '╬',
        (Heavy, Heavy | Double) | (Double, Heavy) => '╋',
    }
}

pub(super) fn arrow(heading: Side) -> char {
    match heading {
        Side::Left => '◀',
        Side::Right => '▶',
        Side::Up => '▲',
        Side::Down => '▼',
    }
}

/// An arrow that stands beside a line, or in text.
pub(super) fn pointer(heading: Side) -> char {
    match heading {
        Side::Left => '←',
        Side::Right => '→',
        Side::Up => '↑',
        Side::Down => '↓',
    }
}
