//! Python's literals in a table: the dictionary that NetworkX writes after an edge, and lists in cells.

use crate::formats::importer::lists;
use crate::formats::source::Value;
use crate::graph::AttributeValue;
use crate::text::syntax::SyntaxError;

/// The entries of `{'weight': 2.5, 'tech': 'fibre'}`.
pub(super) fn entries(text: &str) -> Result<Vec<(&str, Value<'_>)>, SyntaxError<'_>> {
    let malformed = || SyntaxError::new(text, "expected attributes such as {'weight': 2.5}");
    let inner = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).ok_or_else(malformed)?;
    let mut entries = Vec::new();
    let mut rest = inner.trim();
    while !rest.is_empty() {
        let (key, after) = split(rest, ':').ok_or_else(malformed)?;
        let (value, after) = split(after, ',').unwrap_or((after, ""));
        entries.push((literal(key), literal(value).into()));
        rest = after.trim_start();
    }
    Ok(entries)
}

pub(super) enum Member {
    Number(f64),
    Text(String),
}

impl Member {
    pub(super) fn value(&self) -> AttributeValue<'_> {
        match self {
            Self::Number(number) => AttributeValue::Number(*number),
            Self::Text(text) => AttributeValue::Text(text),
        }
    }
}

/// The members of `['a', 2]` or `["a", 2]`. Other text in brackets, such as `[closed]`, is no list.
#[inline]
pub(super) fn list(text: &str) -> Option<Vec<Member>> {
    let member = |lists::Member { text, is_quoted }: lists::Member<'_>| {
        let number: Option<f64> = AttributeValue::inferred(&text).number().filter(|_| !is_quoted);
        number.map_or_else(|| Member::Text(text.into_owned()), Member::Number)
    };
    Some(lists::parse(text)?.into_iter().map(member).collect())
}

/// At the first `mark` outside quotes and brackets.
fn split(text: &str, mark: char) -> Option<(&str, &str)> {
    let (mut depth, mut quote, mut is_escaped) = (0_usize, None, false);
    for (at, character) in text.char_indices() {
        match (character, quote) {
            _ if std::mem::take(&mut is_escaped) => {}
            ('\\', Some(_)) => is_escaped = true,
            (_, Some(open)) => quote = (character != open).then_some(open),
            ('\'' | '"', None) => quote = Some(character),
            ('(' | '[' | '{', None) => depth += 1,
            (')' | ']' | '}', None) => depth = depth.saturating_sub(1),
            _ if character == mark && depth == 0 => return Some((&text[..at], &text[at + 1..])),
            _ => {}
        }
    }
    None
}

/// Without its quotes, or NumPy's `np.float64(...)`. `None` is empty.
fn literal(text: &str) -> &str {
    let text = text.trim();
    let wrapped = text.strip_prefix("np.").and_then(|call| call.split_once('(')?.1.strip_suffix(')'));
    let text = wrapped.unwrap_or(text);
    let unquoted = ['\'', '"'].iter().find_map(|&quote| text.strip_prefix(quote)?.strip_suffix(quote));
    unquoted.unwrap_or(if text == "None" { &text[..0] } else { text })
}
