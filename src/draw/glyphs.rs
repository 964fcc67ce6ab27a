//! The schematic's alphabet.

use super::geometry::Compass;
use crate::scene::Stroke;

/// The line that enters a cell in one direction and leaves it in another.
pub(super) fn line(stroke: Stroke, enters: Compass, leaves: Compass) -> char {
    let [across, down, top_left, top_right, bottom_left, bottom_right] = match stroke {
        Stroke::Thin => ['─', '│', '╭', '╮', '╰', '╯'],
        Stroke::Heavy => ['━', '┃', '┏', '┓', '┗', '┛'],
        Stroke::Double => ['═', '║', '╔', '╗', '╚', '╝'],
        Stroke::Dashed => ['╌', '╎', '╭', '╮', '╰', '╯'],
    };
    match (enters, leaves) {
        (Compass::Up, Compass::Right) | (Compass::Left, Compass::Down) => top_left,
        (Compass::Up, Compass::Left) | (Compass::Right, Compass::Down) => top_right,
        (Compass::Down, Compass::Right) | (Compass::Left, Compass::Up) => bottom_left,
        (Compass::Down, Compass::Left) | (Compass::Right, Compass::Up) => bottom_right,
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

pub(super) fn arrow(heading: Compass) -> char {
    match heading {
        Compass::Left => '◀',
        Compass::Right => '▶',
        Compass::Up => '▲',
        Compass::Down => '▼',
    }
}

/// An arrow that stands beside a line, or in text.
pub(super) fn pointer(heading: Compass) -> char {
    match heading {
        Compass::Left => '←',
        Compass::Right => '→',
        Compass::Up => '↑',
        Compass::Down => '↓',
    }
}
