//! DOT's identifiers and symbols.

use std::borrow::Cow;

use crate::formats::source::{Tally, Value, is_one_of};
use crate::text::syntax::SyntaxError;

const KEYWORDS: [&str; 6] = ["node", "edge", "graph", "digraph", "subgraph", "strict"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A word, a numeral or a quoted string.
    Id,
    /// An identifier in angle brackets.
    Html,
    Keyword,
    /// `--` or `->`.
    Connector,
    Symbol(u8),
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    pub(super) value: Value<'a>,
}

impl Token<'_> {
    #[inline]
    pub(super) fn is_id(&self) -> bool {
        matches!(self.kind, Kind::Id | Kind::Html)
    }

    #[inline]
    pub(super) fn is_keyword(&self, keyword: &str) -> bool {
        self.kind == Kind::Keyword && self.value.at.eq_ignore_ascii_case(keyword)
    }
}

pub(super) struct Tokens<'a> {
    rest: &'a str,
    /// Numerals that run into letters, as in `2nd`, which Graphviz reads as two identifiers.
    pub(super) split_numerals: Tally<'a>,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { rest: text.trim_end(), split_numerals: Tally::default() }
    }

    #[inline]
    pub(super) fn token(&mut self) -> Result<Token<'a>, SyntaxError<'a>> {
        self.skip_blanks()?;
        let (kind, length) = match *self.rest.as_bytes() {
            [] => (Kind::End, 0),
            [b'"', ..] => return self.strings(),
            [b'<', ..] => return self.html(),
            [b'-', b'-' | b'>', ..] => (Kind::Connector, 2),
            [b'0'..=b'9', ..] | [b'-' | b'.', b'0'..=b'9', ..] | [b'-', b'.', b'0'..=b'9', ..] => {
                (Kind::Id, self.numeral_length())
            }
            [first, ..] if is_letter(first) => {
                let length = self.rest.bytes().take_while(|&byte| is_letter(byte) || byte.is_ascii_digit()).count();
                // A no-break space is a letter to the grammar, but not at the end of a word or after a keyword.
                let word: &str = self.rest[..length].trim_end();
                let word: &str = match (!word.is_ascii()).then(|| word.split_once('\u{a0}')).flatten() {
                    Some((first, _)) if is_one_of(first, &KEYWORDS) => first,
                    _ => word,
                };
                (if is_one_of(word, &KEYWORDS) { Kind::Keyword } else { Kind::Id }, word.len())
            }
            [symbol, ..] => (Kind::Symbol(symbol), 1),
        };
        Ok(Token { kind, value: self.advance(length).into() })
    }

    #[inline]
    fn advance(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    #[inline]
    fn skip_blanks(&mut self) -> Result<(), SyntaxError<'a>> {
        loop {
            self.rest = self.rest.trim_start();
            let bytes = self.rest.as_bytes();
            let length = match bytes {
                [b'#', ..] | [b'/', b'/', ..] => memchr::memchr2(b'\n', b'\r', bytes).unwrap_or(bytes.len()),
                [b'/', b'*', body @ ..] => {
                    let end = memchr::memmem::find(body, b"*/");
                    end.ok_or_else(|| SyntaxError::new(&self.rest[..2], "this comment is never closed"))? + 4
                }
                _ => return Ok(()),
            };
            self.advance(length);
        }
    }

    fn numeral_length(&mut self) -> usize {
        let bytes = self.rest.as_bytes();
        let after_digits =
            |start: usize| start + bytes[start..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        let mut length = after_digits(usize::from(bytes[0] == b'-'));
        if bytes.get(length) == Some(&b'.') {
            length = after_digits(length + 1);
        }
        // The grammar has no exponents, but programs print them.
        match bytes[length..] {
            [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => {
                length = after_digits(length + 2);
            }
            _ => {}
        }
        if bytes.get(length).is_some_and(|&next| is_letter(next) || next == b'.') {
            self.split_numerals.add(&self.rest[..length]);
        }
        length
    }

    /// One quoted string, or several with `+` between them.
    fn strings(&mut self) -> Result<Token<'a>, SyntaxError<'a>> {
        let mut value = self.string()?;
        loop {
            self.skip_blanks()?;
            if !self.rest.starts_with('+') {
                return Ok(Token { kind: Kind::Id, value });
            }
            let plus = self.advance(1);
            self.skip_blanks()?;
            if !self.rest.starts_with('"') {
                return Err(SyntaxError::new(plus, "expected a quoted string after `+`"));
            }
            value.text.to_mut().push_str(&self.string()?.text);
        }
    }

    /// A backslash escapes a quote or joins two lines. Before anything else it stays.
    fn string(&mut self) -> Result<Value<'a>, SyntaxError<'a>> {
        let bytes = self.rest.as_bytes();
        let (mut changed, mut copied, mut at) = (String::new(), 1, 1);
        loop {
            let found = bytes.get(at..).and_then(|rest| memchr::memchr2(b'"', b'\\', rest));
            at += found.ok_or_else(|| SyntaxError::new(&self.rest[..1], "this quote is never closed"))?;
            let dropped = match bytes[at..] {
                [b'"', ..] => break,
                [_, b'"', ..] => 1,
                [_, b'\r', b'\n', ..] => 3,
                [_, b'\r' | b'\n', ..] => 2,
                _ => 0,
            };
            if dropped > 0 {
                changed.push_str(&self.rest[copied..at]);
                copied = at + dropped;
            }
            at += dropped.max(2);
        }
        let tail = &self.rest[copied..at];
        let text = if copied == 1 { Cow::Borrowed(tail) } else { Cow::Owned(changed + tail) };
        Ok(Value { text, at: self.advance(at + 1) })
    }

    fn html(&mut self) -> Result<Token<'a>, SyntaxError<'a>> {
        let bytes = self.rest.as_bytes();
        let mut depth = 0_usize;
        let end = memchr::memchr2_iter(b'<', b'>', bytes).find(|&at| {
            depth = if bytes[at] == b'<' { depth + 1 } else { depth - 1 };
            depth == 0
        });
        let end = end.ok_or_else(|| SyntaxError::new(&self.rest[..1], "this `<` is never closed"))?;
        let at = self.advance(end + 1);
        Ok(Token { kind: Kind::Html, value: Value { text: Cow::Borrowed(&at[1..end]), at } })
    }
}

#[inline]
fn is_letter(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == b'_' || !byte.is_ascii()
}
