//! Steps through JSON without building it.
//!
//! `serde_json` cannot say where a value was written, and refuses the `NaN` that Python writes.

use std::borrow::Cow;

use crate::formats::source::{MAX_NESTING, Reading, Source, Value, too_deep, unexpected};
use crate::text::syntax::SyntaxError;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Object,
    Array,
    String,
    /// A number, `true`, `false` or `null`.
    Bare,
}

/// Always stands at the start of a token. A copy of it can read the same value again later.
#[derive(Clone, Copy)]
pub(crate) struct Scanner<'a> {
    source: &'a Source<'a>,
    rest: &'a str,
    depth: usize,
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(source: &'a Source<'a>) -> Self {
        Self { source, rest: source.text.trim(), depth: 0 }
    }

    #[inline]
    pub(crate) fn kind(&self) -> Kind {
        match self.rest.as_bytes().first() {
            Some(b'{') => Kind::Object,
            Some(b'[') => Kind::Array,
            Some(b'"') => Kind::String,
            _ => Kind::Bare,
        }
    }

    /// The next word or symbol, to point at.
    #[inline]
    pub(crate) fn here(&self) -> &'a str {
        let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'+' | b'-' | b'.');
        let word = self.rest.bytes().take_while(is_word).count();
        &self.rest[..if word > 0 { word } else { self.rest.chars().next().map_or(0, char::len_utf8) }]
    }

    pub(crate) fn is_at_empty_list(&self) -> bool {
        self.rest.strip_prefix('[').is_some_and(|rest| rest.trim_ascii_start().starts_with(']'))
    }

    pub(crate) fn expect_end(&self) -> Result<(), SyntaxError<'a>> {
        if self.rest.is_empty() { Ok(()) } else { Err(unexpected(self.here(), "the end of the file")) }
    }

    #[inline]
    fn advance(&mut self, length: usize) -> &'a str {
        let (token, rest) = self.rest.split_at(length);
        self.rest = rest.trim_ascii_start();
        token
    }

    #[inline]
    fn eat(&mut self, symbol: u8) -> bool {
        let is_there = self.rest.as_bytes().first() == Some(&symbol);
        if is_there {
            self.advance(1);
        }
        is_there
    }

    /// Calls `visit` with each key; it must read or skip the value.
    #[inline]
    pub(crate) fn object(&mut self, mut visit: impl FnMut(&mut Self, &str) -> Reading<'a, ()>) -> Reading<'a, ()> {
        self.sequence(*b"{}", |scanner| {
            if scanner.kind() != Kind::String {
                return Err(unexpected(scanner.here(), "a key in double quotes").into());
            }
            let key = scanner.string()?;
            if !scanner.eat(b':') {
                return Err(unexpected(scanner.here(), "`:`").into());
            }
            visit(scanner, &key.text)
        })
    }

    /// Calls `visit` at each item; it must read or skip it.
    pub(crate) fn array(&mut self, visit: impl FnMut(&mut Self) -> Reading<'a, ()>) -> Reading<'a, ()> {
        self.sequence(*b"[]", visit)
    }

    /// A comma after the last item does no harm.
    #[inline]
    fn sequence(
        &mut self,
        [open, close]: [u8; 2],
        mut visit: impl FnMut(&mut Self) -> Reading<'a, ()>,
    ) -> Reading<'a, ()> {
        if self.depth == MAX_NESTING {
            return Err(too_deep(self.here()).into());
        }
        if !self.eat(open) {
            return Err(unexpected(self.here(), &format!("`{}`", char::from(open))).into());
        }
        self.depth += 1;
        while !self.eat(close) {
            self.source.reached(self.rest)?;
            visit(self)?;
            if !self.eat(b',') && self.rest.as_bytes().first() != Some(&close) {
                return Err(unexpected(self.here(), &format!("`,` or `{}`", char::from(close))).into());
            }
        }
        self.depth -= 1;
        Ok(())
    }

    pub(crate) fn skip(&mut self) -> Reading<'a, ()> {
        match self.kind() {
            Kind::Object => self.object(|scanner, _| scanner.skip()),
            Kind::Array => self.array(Self::skip),
            Kind::String => Ok(self.quoted().map(drop)?),
            Kind::Bare => Ok(self.bare().map(drop)?),
        }
    }

    /// Any value as text: an array or an object as it is written, and `null` as nothing.
    #[inline]
    pub(crate) fn value(&mut self) -> Reading<'a, Value<'a>> {
        match self.kind() {
            Kind::String => Ok(self.string()?),
            Kind::Bare => {
                let at = self.bare()?;
                Ok(Value { text: Cow::Borrowed(if at == "null" { "" } else { at }), at })
            }
            Kind::Object | Kind::Array => {
                let start = self.rest;
                self.skip()?;
                Ok(start[..start.len() - self.rest.len()].trim_ascii_end().into())
            }
        }
    }

    #[inline]
    fn bare(&mut self) -> Result<&'a str, SyntaxError<'a>> {
        let word = self.here();
        let is_whole = !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
        if is_whole || matches!(word, "true" | "false" | "null") || word.parse::<f64>().is_ok() {
            Ok(self.advance(word.len()))
        } else {
            Err(unexpected(word, "a value"))
        }
    }

    #[inline]
    fn string(&mut self) -> Result<Value<'a>, SyntaxError<'a>> {
        let (at, has_escapes) = self.quoted()?;
        if !has_escapes {
            return Ok(Value { text: Cow::Borrowed(&at[1..at.len() - 1]), at });
        }
        let text = serde_json::from_str(&at.replace('\t', "\\t"))
            .map_err(|_| SyntaxError::new(at, "this string has a bad escape"));
        Ok(Value { text: Cow::Owned(text?), at })
    }

    /// A string with its quotes, and whether it has a backslash.
    #[inline]
    fn quoted(&mut self) -> Result<(&'a str, bool), SyntaxError<'a>> {
        let (mut at, mut has_escapes) = (1, false);
        loop {
            match self.rest.as_bytes().get(at) {
                Some(b'"') => return Ok((self.advance(at + 1), has_escapes)),
                Some(b'\\') => (at, has_escapes) = (at + 2, true),
                None | Some(b'\n' | b'\r') => return Err(SyntaxError::new(self.here(), "this quote is never closed")),
                Some(_) => at += 1,
            }
        }
    }
}
