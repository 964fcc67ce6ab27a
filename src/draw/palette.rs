//! From meanings to the terminal's own colours.

use crate::scene::Tone;

const RED: u8 = 1;
const GREEN: u8 = 2;
const YELLOW: u8 = 3;
const MAGENTA: u8 = 5;
const CYAN: u8 = 6;
const GREY: u8 = 8;
/// The plain blue is too dark on most dark themes.
const BRIGHT_BLUE: u8 = 12;

/// The number of a tone's colour among the terminal's 16, or `None` for its usual text colour.
/// Black, white and the pale colours are left out, since each vanishes on some theme.
pub(crate) fn colour(tone: Tone) -> Option<u8> {
    const TINTS: [u8; 4] = [MAGENTA, GREEN, BRIGHT_BLUE, YELLOW];
    Some(match tone {
        Tone::Plain => return None,
        Tone::Faint => GREY,
        Tone::Route => CYAN,
        Tone::Second => MAGENTA,
        Tone::Closed | Tone::Red => RED,
        Tone::Notice | Tone::Shared => YELLOW,
        Tone::Green => GREEN,
        Tone::Blue => BRIGHT_BLUE,
        Tone::Tint(index) => TINTS[usize::from(index) % TINTS.len()],
    })
}
