//! Splitting a table into rows and fields.
//!
//! The `csv` crate takes an unclosed quote for one long field, and cannot say where a field was.

use std::borrow::Cow;

use crate::formats::source::{ParseErrors, Reading, Source, Value};
use crate::text::syntax::SyntaxError;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Delimiter {
    /// Any run of spaces and tabs.
    Blank,
    Byte(u8),
}

pub(super) const TAB: Delimiter = Delimiter::Byte(b'\t');

#[derive(Clone, Debug, Default)]
pub(crate) struct Row<'a> {
    pub(crate) line: &'a str,
    /// Trimmed, unless they are quoted.
    pub(crate) fields: Vec<Value<'a>>,
}

impl<'a> Row<'a> {
    /// The field, if the row has it and it is not empty.
    #[inline]
    pub(crate) fn get(&self, column: usize) -> Option<&Value<'a>> {
        self.fields.get(column).filter(|field| !field.text.is_empty())
    }

    pub(super) fn texts(&self) -> impl Iterator<Item = &str> {
        self.fields.iter().map(|field| field.text.as_ref())
    }

    pub(super) fn filled(&self) -> usize {
        self.texts().filter(|text| !text.is_empty()).count()
    }

    /// Up to the last field that is not empty.
    #[inline]
    pub(super) fn width(&self) -> usize {
        self.fields.iter().rposition(|field| !field.text.is_empty()).map_or(0, |last| last + 1)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Rows<'a> {
    pub(super) rest: &'a str,
    pub(super) delimiter: Delimiter,
}

impl<'a> Rows<'a> {
    pub(super) fn new(text: &'a str, delimiter: Delimiter) -> Self {
        Self { rest: text, delimiter }
    }

    /// Whether the next line starts as a comment does, or is the count under the output of an SQL shell.
    #[inline]
    pub(super) fn is_at_comment(&self) -> bool {
        let mut bytes = self.rest.bytes().skip_while(|&byte| byte == b' ' || (byte == b'\t' && self.delimiter != TAB));
        match bytes.next() {
            Some(b'#' | b'%') => true,
            Some(b'/') => bytes.take(2).eq(*b"/ "),
            Some(b'(') => self.is_at_footer(),
            _ => false,
        }
    }

    /// `(3 rows)`.
    #[cold]
    fn is_at_footer(mut self) -> bool {
        let words: Option<(&str, &str)> =
            self.take_line().trim().strip_prefix('(').and_then(|rest: &str| rest.split_once(' '));
        words.is_some_and(|(count, rest): (&str, &str)| {
            count.parse::<u64>().is_ok() && ["row)", "rows)", "row affected)", "rows affected)"].contains(&rest)
        })
    }

    #[inline]
    pub(super) fn take_line(&mut self) -> &'a str {
        self.take(memchr::memchr2(b'\n', b'\r', self.rest.as_bytes()).unwrap_or(self.rest.len()))
    }

    /// `length` bytes, and the line end after them.
    #[inline]
    fn take(&mut self, length: usize) -> &'a str {
        let (line, rest) = self.rest.split_at(length);
        self.rest = rest.strip_prefix("\r\n").or_else(|| rest.get(1..)).unwrap_or(rest);
        line
    }

    /// Reads the next row into `row`. After a mistake it moves on by one line.
    #[inline]
    pub(super) fn read(&mut self, row: &mut Row<'a>) -> Result<(), SyntaxError<'a>> {
        row.fields.clear();
        let Delimiter::Byte(delimiter) = self.delimiter else {
            row.line = self.take_line();
            split_at_blanks(row.line, &mut row.fields);
            return Ok(());
        };
        let mut at = 0;
        loop {
            let (field, length) = field(&self.rest[at..], delimiter).inspect_err(|_| row.line = self.take_line())?;
            row.fields.push(field);
            at += length;
            if self.rest.as_bytes().get(at) != Some(&delimiter) {
                row.line = self.take(at);
                if row.fields.len() > 3 && row.fields[2].at.starts_with('{') && delimiter == b',' {
                    join_dictionary(row);
                }
                return Ok(());
            }
            at += 1;
        }
    }

    /// Visits the rows that are neither blank nor comments, and goes on past mistakes so as to report them all.
    /// A line that starts like a comment is a row if it has `width` fields between delimiters.
    pub(super) fn each(
        mut self,
        source: &Source<'a>,
        width: usize,
        mut visit: impl FnMut(&Row<'a>) -> Result<(), SyntaxError<'a>>,
    ) -> Reading<'a, ()> {
        let (mut row, mut errors): (Row<'a>, ParseErrors<'a>) = Default::default();
        while !self.rest.is_empty() {
            source.reached(self.rest)?;
            if self.is_at_comment() {
                let line: &'a str = self.take_line();
                let is_row: bool = self.delimiter != Delimiter::Blank
                    && Self::new(line, self.delimiter).read(&mut row).is_ok()
                    && row.fields.len() == width
                    && !row.fields[0].text.contains(' ');
                errors.note(if is_row { visit(&row) } else { Ok(()) })?;
            } else {
                let outcome: Result<(), SyntaxError<'a>> = self.read(&mut row);
                errors.note(outcome.and_then(|()| if row.width() > 0 { visit(&row) } else { Ok(()) }))?;
            }
        }
        errors.finish()
    }

    /// The rows that can be read, for a look ahead at a whole column.
    pub(super) fn readable(mut self) -> impl Iterator<Item = Row<'a>> {
        std::iter::from_fn(move || {
            let mut row: Row<'a> = Row::default();
            while !self.rest.is_empty() {
                if self.is_at_comment() {
                    self.take_line();
                } else if self.read(&mut row).is_ok() && row.width() > 0 {
                    return Some(row);
                }
            }
            None
        })
    }
}

/// NetworkX puts no quotes around the dictionary that ends a row, although it holds commas.
fn join_dictionary(row: &mut Row<'_>) {
    let start = row.fields[2].at.as_ptr().addr() - row.line.as_ptr().addr();
    let dictionary = row.line[start..].trim_end();
    if dictionary.starts_with("{'") && dictionary.ends_with('}') && !row.fields[2].at.ends_with('}') {
        row.fields.truncate(2);
        row.fields.push(dictionary.into());
    }
}

/// The field at the start of `text`, and the bytes up to the delimiter or line end after it.
#[inline]
fn field(text: &str, delimiter: u8) -> Result<(Value<'_>, usize), SyntaxError<'_>> {
    let length = |text: &str| {
        text.bytes().position(|byte| byte == delimiter || byte == b'\n' || byte == b'\r').unwrap_or(text.len())
    };
    let plain = &text[..length(text)];
    let trimmed = plain.trim();
    if !trimmed.starts_with('"') {
        return Ok((trimmed.into(), plain.len()));
    }
    let start = plain.len() - plain.trim_start().len();
    let field = quoted(&text[start..]).ok_or_else(|| SyntaxError::new(&trimmed[..1], "this quote is never closed"))?;
    let end = start + field.at.len();
    let after = &text[end..end + length(&text[end..])];
    if after.trim().is_empty() {
        Ok((field, end + after.len()))
    } else if end <= plain.len() {
        // The quotes are part of the name, as in `"Big" Ben`.
        Ok((trimmed.into(), plain.len()))
    } else {
        let message = "this quoted field does not end properly; a quote inside one is written twice";
        Err(SyntaxError::new(&trimmed[..1], message))
    }
}

/// The quoted field at the start of `text`, in which `""` stands for a quote.
fn quoted(text: &str) -> Option<Value<'_>> {
    let mut end = 1;
    loop {
        end += memchr::memchr(b'"', &text.as_bytes()[end..])? + 1;
        if text.as_bytes().get(end) != Some(&b'"') {
            let inner = &text[1..end - 1];
            let inner = if inner.contains('"') { Cow::Owned(inner.replace("\"\"", "\"")) } else { inner.into() };
            return Some(Value { text: inner, at: &text[..end] });
        }
        end += 1;
    }
}

/// After the two names, `#` starts a comment, and `{` NetworkX's dictionary of attributes.
#[inline]
fn split_at_blanks<'a>(line: &'a str, fields: &mut Vec<Value<'a>>) {
    let mut rest = line.trim();
    while let Some(&first) = rest.as_bytes().first() {
        let word = &rest[..rest.bytes().position(|byte| byte == b' ' || byte == b'\t').unwrap_or(rest.len())];
        let field = match first {
            b'#' if fields.len() >= 2 || (word == "#" && word.len() < rest.len()) => return,
            b'{' if fields.len() >= 2 => rest.into(),
            b'"' => {
                let stands_alone =
                    |field: &Value<'_>| rest[field.at.len()..].bytes().next().is_none_or(|byte| byte <= b' ');
                quoted(rest).filter(stands_alone).unwrap_or_else(|| word.into())
            }
            _ => word.into(),
        };
        rest = rest[field.at.len()..].trim_start();
        fields.push(field);
    }
}
