//! Percent escapes, for the rare names that DOT or XML cannot spell.
//!
//! A file that uses them says so in a graph attribute, so no other file's `%` is touched.

use std::borrow::Cow;

use percent_encoding::{percent_decode_str, percent_encode_byte};

use super::importer::lists;

/// The graph attribute, and its value.
pub(super) const ATTRIBUTE: &str = "pathscope_escapes";
pub(super) const PERCENT: &str = "percent";

/// Stands for the empty text.
const EMPTY: &str = "%";

/// Leaves no control code, backslash or outer space, and nothing that reads as a list. An `AsciiSet` would
/// escape every accented letter too, so the characters are picked here.
pub(super) fn escape(text: &str) -> String {
    if text.is_empty() {
        return EMPTY.to_owned();
    }
    // Other programs do not undo escapes, so `50%` and `[draft]` stay as they are.
    let is_barred = |character: char| character.is_control() || matches!(character, '\\' | '\u{fffe}' | '\u{ffff}');
    if !text.contains(is_barred) && text.trim() == text && unescape(text) == text && lists::parse(text).is_none() {
        return text.to_owned();
    }
    let mut escaped: String = String::new();
    for (at, character) in text.char_indices() {
        let is_outer: bool = at == 0 || at + character.len_utf8() == text.len();
        let is_unsafe: bool = is_barred(character) || character == '%';
        if is_unsafe || (is_outer && character.is_whitespace()) || (at == 0 && character == '[') {
            escaped.extend(character.encode_utf8(&mut [0; 4]).bytes().map(percent_encode_byte));
        } else {
            escaped.push(character);
        }
    }
    escaped
}

/// What is not a proper escape stays as it is.
pub(super) fn unescape(text: &str) -> Cow<'_, str> {
    if text == EMPTY {
        Cow::Borrowed("")
    } else {
        percent_decode_str(text).decode_utf8().unwrap_or(Cow::Borrowed(text))
    }
}
