//! The conventions of all JSON output.

use std::fmt::Write;

use serde_json::Value;

use crate::text;

/// A number, without a fraction when it is whole.
pub(crate) fn number(value: f64) -> Value {
    const EXACT: f64 = (1u64 << 53) as f64;
    if value.fract() == 0.0 && value.abs() <= EXACT { Value::from(value as i64) } else { Value::from(value) }
}

/// One line, with even the control codes that JSON would allow escaped.
pub(crate) fn line(value: &Value) -> String {
    text::printable(&value.to_string()).into_owned()
}

/// The bytes that stand for themselves in a string.
const IS_PLAIN: [bool; 256] = {
    let (mut table, mut byte): ([bool; 256], u8) = ([false; 256], b' ');
    while byte <= b'~' {
        table[byte as usize] = byte != b'"' && byte != b'\\';
        byte += 1;
    }
    table
};

/// Appends a string, escaped as in [`line`].
#[inline]
pub(crate) fn push_string(out: &mut String, text: &str) {
    // Names are short, so looking at every byte is quicker than a branch for each.
    if text.bytes().fold(true, |is_plain: bool, byte: u8| is_plain & IS_PLAIN[usize::from(byte)]) {
        out.push('"');
        out.push_str(text);
        out.push('"');
    } else {
        out.push_str(&line(&Value::from(text)));
    }
}

#[inline]
pub(crate) fn push_count(out: &mut String, count: u64) {
    out.push_str(itoa::Buffer::new().format(count));
}

/// Appends a [`number`]. JSON has no infinity, so that becomes `null`.
pub(crate) fn push_number(out: &mut String, value: f64) {
    let _ = write!(out, "{}", number(value));
}

/// Appends a number that keeps its fraction even when it is whole.
pub(crate) fn push_float(out: &mut String, value: f64) {
    let _ = write!(out, "{}", Value::from(value));
}

#[inline]
pub(crate) fn push_list<T>(
    out: &mut String,
    members: impl IntoIterator<Item = T>,
    mut push: impl FnMut(&mut String, T),
) {
    out.push('[');
    for (index, member) in members.into_iter().enumerate() {
        if index > 0 {
            out.push(',');
        }
        push(out, member);
    }
    out.push(']');
}
