//! From meanings to the terminal's own colours.

use crate::scene::{Shade, Tone};

const RED: u8 = 1;
const GREEN: u8 = 2;
const YELLOW: u8 = 3;
const MAGENTA: u8 = 5;
const CYAN: u8 = 6;
const GREY: u8 = 8;

/// The number of a tone's colour among the terminal's 16, or `None` for its usual text colour.
/// Black, white, both blues and the pale colours are left out, since each vanishes on some theme.
pub(crate) fn colour(tone: Tone) -> Option<u8> {
    const TINTS: [u8; 4] = [MAGENTA, GREEN, YELLOW, CYAN];
    Some(match tone {
        Tone::Plain => return None,
        Tone::Faint => GREY,
        Tone::Route | Tone::Blue => CYAN,
        Tone::Second => MAGENTA,
        Tone::Closed | Tone::Red => RED,
        Tone::Notice | Tone::Shared => YELLOW,
        Tone::Green => GREEN,
        Tone::Tint(index) => TINTS[usize::from(index) % TINTS.len()],
    })
}

/// From calm to alarming.
pub(super) fn shade_tone(shade: Shade) -> Tone {
    [Tone::Green, Tone::Notice, Tone::Second, Tone::Red][shade.level()]
}
