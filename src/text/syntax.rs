//! The words that the DSL and the query language share: names, numbers and mistakes in them.

use std::borrow::Cow;
use std::ops::Range;

use nom::branch::alt;
use nom::bytes::complete::{take_while, take_while1};
use nom::character::complete::{anychar, char, none_of};
use nom::combinator::recognize;
use nom::error::{ErrorKind, ParseError};
use nom::multi::many0_count;
use nom::number::complete::recognize_float;
use nom::sequence::preceded;
use nom::{IResult, Offset, Parser};

use crate::text::{self, json};

/// The largest size of a weight: far enough below a double's limit that no sum overflows.
pub(crate) const MAX_WEIGHT: f64 = 1e290;

/// A mistake in a line. `at` is the part of the line to underline.
#[derive(Clone, Debug)]
pub(crate) struct SyntaxError<'a> {
    pub(crate) at: &'a str,
    pub(crate) message: String,
}

impl<'a> SyntaxError<'a> {
    pub(crate) fn new(at: &'a str, message: impl Into<String>) -> Self {
        Self { at, message: message.into() }
    }

    /// Points at the next word of `input`, and says what should have stood there.
    pub(crate) fn expected(input: &'a str, what: &str) -> Self {
        let found = next_word(input);
        if at_end(input) {
            Self::new(&input[..0], format!("expected {what}"))
        } else {
            let short: String = found.chars().take(40).collect();
            Self::new(found, format!("expected {what}, found `{short}`"))
        }
    }

    /// An error that no other branch of the grammar may recover from.
    pub(crate) fn fail<T>(self) -> Parsed<'a, T> {
        Err(nom::Err::Failure(self))
    }

    pub(crate) fn from_nom(error: nom::Err<Self>, line: &'a str) -> Self {
        match error {
            nom::Err::Error(fault) | nom::Err::Failure(fault) => fault,
            nom::Err::Incomplete(_) => Self::new(line, "the line is incomplete"),
        }
    }
}

impl<'a> ParseError<&'a str> for SyntaxError<'a> {
    fn from_error_kind(input: &'a str, _: ErrorKind) -> Self {
        Self::new(&input[..0], String::new())
    }

    fn append(_: &'a str, _: ErrorKind, other: Self) -> Self {
        other
    }
}

pub(crate) type Parsed<'a, T> = IResult<&'a str, T, SyntaxError<'a>>;

/// A name, and how it was written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Name<'a> {
    pub(crate) value: Cow<'a, str>,
    pub(crate) written: &'a str,
}

impl Name<'_> {
    /// Whether this is the bare keyword, in any letter case.
    pub(crate) fn is(&self, keyword: &str) -> bool {
        self.written.eq_ignore_ascii_case(keyword)
    }
}

/// Where `part`, a slice of `line`, lies in it.
pub(crate) fn span(line: &str, part: &str) -> Range<usize> {
    let start = line.offset(part);
    start..start + part.len()
}

/// The stretch of `from` that ends where its tail `rest` starts.
pub(crate) fn consumed<'a>(from: &'a str, rest: &'a str) -> &'a str {
    &from[..from.offset(rest)]
}

/// Whether only spaces and a comment are left.
pub(crate) fn at_end(input: &str) -> bool {
    let rest = input.trim_start();
    rest.is_empty() || rest.starts_with('#')
}

/// The text up to the next space or comment.
pub(crate) fn next_word(input: &str) -> &str {
    let rest = input.trim_start();
    &rest[..rest.find(|c: char| c.is_whitespace() || c == '#').unwrap_or(rest.len())]
}

/// Combining marks count as letters: many scripts cannot be written without them.
pub(crate) fn is_name_character(character: char) -> bool {
    character.is_alphanumeric()
        || matches!(character, '_' | '.')
        || (!character.is_ascii() && unicode_ident::is_xid_continue(character))
}

fn spaces(input: &str) -> Parsed<'_, &str> {
    take_while(char::is_whitespace).parse(input)
}

/// `parser`, after any spaces.
pub(crate) fn token<'a, T>(
    parser: impl Parser<&'a str, Output = T, Error = SyntaxError<'a>>,
) -> impl Parser<&'a str, Output = T, Error = SyntaxError<'a>> {
    preceded(spaces, parser)
}

/// `parser`, or else a final error that says `what` was expected.
pub(crate) fn expect<'a, T>(
    what: &str,
    mut parser: impl Parser<&'a str, Output = T, Error = SyntaxError<'a>>,
) -> impl FnMut(&'a str) -> Parsed<'a, T> {
    move |input| match parser.parse(input) {
        Err(nom::Err::Error(_)) => SyntaxError::expected(input, what).fail(),
        other => other,
    }
}

pub(crate) fn bare(input: &str) -> Parsed<'_, &str> {
    let part = || take_while1(is_name_character);
    recognize((part(), many0_count((char('-'), part())))).parse(input)
}

fn quoted(input: &str) -> Parsed<'_, Name<'_>> {
    let body = many0_count(alt((preceded(char('\\'), anychar), none_of("\"\\"))));
    let (rest, _) = (char('"'), body).parse(input)?;
    let Some(rest) = rest.strip_prefix('"') else {
        return SyntaxError::new(input, "this quote is never closed; add `\"` at the end of the name").fail();
    };
    let written = consumed(input, rest);
    if !written.contains('\\') {
        return Ok((rest, Name { value: Cow::Borrowed(&written[1..written.len() - 1]), written }));
    }
    match serde_json::from_str::<String>(&text::printable(written)) {
        Ok(value) => Ok((rest, Name { value: Cow::Owned(value), written })),
        Err(_) => {
            let message = r#"bad escape in a quoted name; the escapes are \" \\ \/ \b \f \n \r \t and \uXXXX"#;
            SyntaxError::new(written, message).fail()
        }
    }
}

/// A bare or quoted name, after any spaces.
pub(crate) fn name(input: &str) -> Parsed<'_, Name<'_>> {
    token(alt((quoted, bare.map(|written| Name { value: Cow::Borrowed(written), written })))).parse(input)
}

/// A finite decimal that is a word of its own, after any spaces.
pub(crate) fn decimal(input: &str) -> Parsed<'_, f64> {
    let word = next_word(input);
    let rest = &input[span(input, word).end..];
    let is_decimal = |word: &str| matches!(recognize_float::<_, ()>(word), Ok(("", _)));
    match word.parse::<f64>() {
        Ok(value) if is_decimal(word) && value.abs() <= MAX_WEIGHT => Ok((rest, value)),
        Ok(_) if is_decimal(word) => {
            SyntaxError::new(word, format!("this number is too large; the limit is {MAX_WEIGHT:e}")).fail()
        }
        Ok(_) => SyntaxError::new(word, format!("expected a finite number, found `{word}`")).fail(),
        Err(_) if word.starts_with(|c| c != ',') && !word.ends_with(',') && is_decimal(&word.replace(',', ".")) => {
            let message =
                format!("a number has a decimal point and no commas: did you mean `{}`?", word.replace(',', "."));
            SyntaxError::new(word, message).fail()
        }
        Err(_) => Err(nom::Err::Error(SyntaxError::from_error_kind(input, ErrorKind::Float))),
    }
}

/// A name as the DSL and queries write it: quoted only when it has to be.
pub(crate) fn quote(name: &str) -> Cow<'_, str> {
    if matches!(bare(name), Ok(("", _))) { Cow::Borrowed(name) } else { Cow::Owned(json::line(&name.into())) }
}
