//! Percent escapes, for the rare names that DOT or XML cannot spell.
//!
//! A file that uses them says so in a graph attribute, so no other file's `%` is touched.

use std::borrow::Cow;
use std::fmt::Write;

/// The graph attribute, and its value.
pub(super) const ATTRIBUTE: &str = "pathscope_escapes";
pub(super) const PERCENT: &str = "percent";

/// Stands for the empty text.
const EMPTY: &str = "%";

/// Leaves no control code, backslash or outer space.
pub(super) fn escape(text: &str) -> String {
    if text.is_empty() {
        return EMPTY.to_owned();
    }
    let mut escaped = String::new();
    for (at, character) in text.char_indices() {
        let is_outer = at == 0 || at + character.len_utf8() == text.len();
        let is_unsafe = character.is_control() || matches!(character, '%' | '\\' | '\u{fffe}' | '\u{ffff}');
        if is_unsafe || (is_outer && character.is_whitespace()) {
            for byte in character.encode_utf8(&mut [0; 4]).bytes() {
                let _ = write!(escaped, "%{byte:02X}");
            }
        } else {
            escaped.push(character);
        }
    }
    escaped
}

/// What is not a proper escape stays as it is.
pub(super) fn unescape(text: &str) -> Cow<'_, str> {
    if text == EMPTY {
        return Cow::Borrowed("");
    }
    let mut parts = text.split('%');
    let mut bytes = parts.next().unwrap_or("").as_bytes().to_vec();
    for part in parts {
        let byte = part.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok());
        bytes.push(byte.unwrap_or(b'%'));
        bytes.extend(&part.as_bytes()[if byte.is_some() { 2 } else { 0 }..]);
    }
    String::from_utf8(bytes).map_or(Cow::Borrowed(text), Cow::Owned)
}
