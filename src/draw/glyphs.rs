//! The schematic's alphabet.

use super::geometry::Compass;
use crate::graph::Point;
use crate::scene::{Shade, Stroke};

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

/// The nearest of eight arrows to a direction on the screen, where y grows downward.
pub(super) fn slanted_pointer(heading: Point) -> char {
    let eighths: f64 = (heading.y.atan2(heading.x) / std::f64::consts::FRAC_PI_4).round();
    ['→', '↘', '↓', '↙', '←', '↖', '↑', '↗'][eighths.rem_euclid(8.0) as usize % 8]
}

/// Where three lines of a map meet, with none on one side. Lines never branch in a schematic.
pub(super) fn branch(stroke: Stroke, open: Compass) -> char {
    let by_open_side: [char; 4] = match stroke {
        Stroke::Thin | Stroke::Dashed => ['├', '┤', '┬', '┴'],
        Stroke::Heavy => ['┣', '┫', '┳', '┻'],
        Stroke::Double => ['╠', '╣', '╦', '╩'],
    };
    by_open_side[open as usize]
}

pub(super) fn shade(shade: Shade) -> char {
    ['░', '▒', '▓', '█'][shade.level()]
}
