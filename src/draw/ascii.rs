//! Plain ASCII for terminals that show nothing else.

use std::borrow::Cow;
use std::fmt::Write;

use crate::text;

/// The one ASCII character that stands for a line, arrow, bar or other mark; `None` for a letter
/// of some script. ASCII stands for itself. Corners differ from crossings, so lines can still be
/// followed.
pub(crate) fn ascii_mark(mark: char) -> Option<char> {
    Some(match mark {
        _ if mark.is_ascii() => mark,
        '─' | '–' | '—' | '−' | '·' => '-',
        '│' | '▏' | '▎' | '▍' | '▕' => '|',
        '╭' | '╮' | '┌' | '┐' | '░' | '…' => '.',
        '╰' | '╯' | '└' | '┘' | '‘' | '’' => '\'',
        '━' | '┃' | '┏' | '┓' | '┗' | '┛' => '#',
        '═' | '≈' => '=',
        '║' => 'H',
        '╔' | '╗' | '╚' | '╝' | '•' | '●' | '◆' | '■' | '★' => '*',
        '╌' | '┄' => '~',
        '╎' | '┆' | '▒' => ':',
        '▓' => '%',
        '↗' | '↙' | '↵' => '/',
        '↖' | '↘' => '\\',
        '⊂' => '<',
        '\u{2500}'..='\u{257f}' | '✓' | '✔' | '±' => '+',
        '\u{2580}'..='\u{259f}' => '#',
        '▶' | '▸' | '►' | '→' | '⇒' | '›' | '»' | '≥' => '>',
        '◀' | '◂' | '◄' | '←' | '‹' | '«' | '≤' => '<',
        '▲' | '▴' | '↑' => '^',
        '▼' | '▾' | '↓' => 'v',
        '↕' => '|',
        '↔' | '⇄' | '⇆' => '=',
        '○' | '◦' | '◇' | '□' | '°' => 'o',
        '×' | '✗' | '✘' => 'x',
        '“' | '”' => '"',
        'µ' => 'u',
        '\u{2800}'..='\u{28ff}' => dots(u32::from(mark) as u8),
        _ => return None,
    })
}

/// A light mark for a Braille pattern, so that names and answers stand out from a map.
fn dots(pattern: u8) -> char {
    const UPPER_HALF: u8 = 0x1b;
    match (pattern & UPPER_HALF, pattern & !UPPER_HALF) {
        (0, 0) => ' ',
        (_, 0) => '\'',
        (0, _) => '.',
        _ => ':',
    }
}

/// The text with its marks in ASCII, and other characters in JSON's escapes, as a query takes them.
pub(crate) fn ascii_text(text: &str) -> Cow<'_, str> {
    escaped(text, ascii_mark)
}

/// A name as a drawing shows it. In ASCII all else is escaped, so that different names stay different.
pub(super) fn shown(name: &str, ascii: bool) -> String {
    let name = text::printable(name);
    if ascii { escaped(&name, |letter| letter.is_ascii().then_some(letter)).into_owned() } else { name.into_owned() }
}

fn escaped(text: &str, plain: impl Fn(char) -> Option<char>) -> Cow<'_, str> {
    if text.is_ascii() {
        return Cow::Borrowed(text);
    }
    let mut result = String::with_capacity(text.len());
    for character in text.chars() {
        match plain(character) {
            Some(mark) => result.push(mark),
            None => {
                for unit in character.encode_utf16(&mut [0; 2]) {
                    let _ = write!(result, "\\u{unit:04x}");
                }
            }
        }
    }
    Cow::Owned(result)
}
