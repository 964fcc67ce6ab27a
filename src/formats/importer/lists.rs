//! Lists as Python and JSON write them, which is how they stand in formats that have only text.

use std::borrow::Cow;

use crate::formats::source::is_one_of;
use crate::graph::{AttributeValue, RISK_NAMES};

/// What stands between the risks of an edge where they are written as one text.
pub(crate) const RISK_MARKS: &[char] = &[',', ';', '|'];

/// Whether an attribute of this name lists several values without brackets.
#[inline]
pub(crate) fn holds_risks(name: &str) -> bool {
    is_one_of(name, &RISK_NAMES)
}

/// The members of `duct7, bridge2`.
pub(crate) fn split<'t>(text: &'t str, marks: &'t [char]) -> impl Iterator<Item = AttributeValue<'t>> {
    text.split(marks).map(str::trim).filter(|member: &&str| !member.is_empty()).map(AttributeValue::inferred)
}

/// One member, without its quotes.
#[derive(Debug, PartialEq)]
pub(crate) struct Member<'t> {
    pub(crate) text: Cow<'t, str>,
    pub(crate) is_quoted: bool,
}

/// The members of `['a', "b", 3]`. Text that is anything else in brackets, such as `[draft]` or a
/// list of lists, is no list.
pub(crate) fn parse(text: &str) -> Option<Vec<Member<'_>>> {
    let mut rest: &str = text.strip_prefix('[')?.strip_suffix(']')?.trim();
    let mut members: Vec<Member<'_>> = Vec::new();
    while !rest.is_empty() {
        let (member, after): (Member<'_>, &str) =
            if rest.starts_with(['\'', '"']) { quoted(rest)? } else { bare(rest)? };
        members.push(member);
        rest = match after.trim_start() {
            "" => "",
            after => after.strip_prefix(',')?.trim_start(),
        };
    }
    Some(members)
}

fn bare(text: &str) -> Option<(Member<'_>, &str)> {
    let (word, rest): (&str, &str) = text.split_at(text.find(',').unwrap_or(text.len()));
    let word: &str = word.trim_end();
    // NumPy prints its numbers as `np.float64(2.5)`.
    let word: &str =
        word.strip_prefix("np.").and_then(|call: &str| call.split_once('(')?.1.strip_suffix(')')).unwrap_or(word);
    let is_literal: bool =
        word.parse::<f64>().is_ok() || matches!(word, "True" | "False" | "None" | "true" | "false" | "null");
    is_literal.then_some((Member { text: Cow::Borrowed(word), is_quoted: false }, rest))
}

fn quoted(text: &str) -> Option<(Member<'_>, &str)> {
    let bytes: &[u8] = text.as_bytes();
    let mut end: usize = 1;
    while *bytes.get(end)? != bytes[0] {
        end += if bytes[end] == b'\\' { 2 } else { 1 };
    }
    let inside: &str = &text[1..end];
    let plain: Cow<'_, str> = if inside.contains('\\') {
        Cow::Owned(serde_json::from_str(&text[..=end]).ok().or_else(|| without_python_escapes(inside))?)
    } else {
        Cow::Borrowed(inside)
    };
    Some((Member { text: plain, is_quoted: true }, &text[end + 1..]))
}

fn without_python_escapes(mut rest: &str) -> Option<String> {
    let mut plain: String = String::new();
    while let Some((before, after)) = rest.split_once('\\') {
        let code = |digits: usize| {
            let number: u32 = u32::from_str_radix(after.get(1..=digits)?, 16).ok()?;
            Some((char::from_u32(number)?, 1 + digits))
        };
        let (character, length): (char, usize) = match after.chars().next()? {
            'n' => ('\n', 1),
            'r' => ('\r', 1),
            't' => ('\t', 1),
            'x' => code(2)?,
            'u' => code(4)?,
            'U' => code(8)?,
            same @ ('\\' | '\'' | '"') => (same, 1),
            _ => return None,
        };
        plain.push_str(before);
        plain.push(character);
        rest = &after[length..];
    }
    Some(plain + rest)
}
