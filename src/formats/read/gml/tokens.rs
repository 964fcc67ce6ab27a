//! GML's keys and values.

use std::borrow::Cow;

use crate::formats::source::{Value, unexpected};
use crate::text::syntax::SyntaxError;

/// The names of the characters from U+00A0 to U+00FF, in order.
const LATIN_1: &str = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn \
    sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde \
    Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde \
    Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil \
    egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash \
    ugrave uacute ucirc uuml yacute thorn yuml";

/// What follows a key.
pub(super) enum Item<'a> {
    /// Its entries come next.
    List,
    Value(Value<'a>),
}

pub(super) struct Tokens<'a> {
    rest: &'a str,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { rest: text.trim_end() }
    }

    /// The next entry of a list, or of the file if it is not `nested`.
    #[inline]
    pub(super) fn entry(&mut self, nested: bool) -> Result<Option<(&'a str, Item<'a>)>, SyntaxError<'a>> {
        let key = self.token()?;
        match key.as_bytes().first() {
            None if !nested => return Ok(None),
            Some(b']') if nested => return Ok(None),
            Some(&first) if first.is_ascii_alphabetic() || first == b'_' || !first.is_ascii() => {}
            _ => return Err(unexpected(key, if nested { "a key or `]`" } else { "a key, such as `graph`" })),
        }
        let at = self.token()?;
        let item = match at.as_bytes().first() {
            Some(b'[') => Item::List,
            Some(b'"') => Item::Value(Value { text: unescape(&at[1..at.len() - 1]), at }),
            None | Some(b']') => return Err(unexpected(at, "a value")),
            Some(_) => Item::Value(at.into()),
        };
        Ok(Some((key, item)))
    }

    /// A bracket, a string with its quotes or a bare word; empty at the end of the file.
    #[inline]
    fn token(&mut self) -> Result<&'a str, SyntaxError<'a>> {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with('#') {
            self.rest = self.rest[line_length(self.rest)..].trim_start();
        }
        let ends_word = |c: char| c.is_whitespace() || matches!(c, '[' | ']' | '"');
        let length = match self.rest.as_bytes().first() {
            Some(b'[' | b']') => 1,
            Some(b'"') => self.string_length()?,
            _ => self.rest.find(ends_word).unwrap_or(self.rest.len()),
        };
        let (token, rest) = self.rest.split_at(length);
        self.rest = rest;
        Ok(token)
    }

    /// GML has no backslash escapes, but some writers use `\"`. Then a later quote on the same
    /// line closes the string, and does not open another as it would after `"C:\"`.
    fn string_length(&self) -> Result<usize, SyntaxError<'a>> {
        let bytes = self.rest.as_bytes();
        let is_escaped = |quote: usize| {
            let later = &bytes[quote + 1..];
            let opens = |at: usize| {
                later[..at].last().is_some_and(u8::is_ascii_whitespace)
                    && later.get(at + 1).is_some_and(|&next| !next.is_ascii_whitespace() && next != b']')
            };
            bytes[quote - 1] == b'\\'
                && memchr::memchr3(b'"', b'\n', b'\r', later).is_some_and(|at| later[at] == b'"' && !opens(at))
        };
        let close = memchr::memchr_iter(b'"', bytes).skip(1).find(|&quote| !is_escaped(quote));
        close.map(|quote| quote + 1).ok_or_else(|| SyntaxError::new(&self.rest[..1], "this quote is never closed"))
    }
}

fn line_length(text: &str) -> usize {
    memchr::memchr2(b'\n', b'\r', text.as_bytes()).unwrap_or(text.len())
}

/// An `&` that starts no known entity stays, as in `AT&T`.
fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains(['&', '"']) {
        return Cow::Borrowed(text);
    }
    let text = text.replace("\\\"", "\"");
    let mut parts = text.split('&');
    let mut plain = parts.next().unwrap_or("").to_owned();
    for part in parts {
        let (character, rest) =
            part.split_once(';').and_then(|(name, rest)| Some((entity(name)?, rest))).unwrap_or(('&', part));
        plain.push(character);
        plain.push_str(rest);
    }
    Cow::Owned(plain)
}

fn entity(name: &str) -> Option<char> {
    if let Some(number) = name.strip_prefix('#') {
        let code = number.strip_prefix(['x', 'X']).map_or_else(|| number.parse(), |hex| u32::from_str_radix(hex, 16));
        return char::from_u32(code.ok()?);
    }
    match quick_xml::escape::resolve_xml_entity(name) {
        Some(text) => text.chars().next(),
        None => LATIN_1.split(' ').zip('\u{a0}'..).find(|&(known, _)| known == name).map(|(_, character)| character),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn entities_are_resolved_and_stray_ampersands_stay() {
        assert_eq!(unescape("&nbsp;&Auml;&yuml;&#321;&#x141;&amp;lt; AT&T; &"), "\u{a0}ÄÿŁŁ&lt; AT&T; &");
    }
}
