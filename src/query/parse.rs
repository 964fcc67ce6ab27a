//! The grammar of a query.

use std::fmt;

use nom::Parser;
use nom::character::complete::{char, digit1};

use super::arguments::Arguments;
use super::catalogue;
use super::entry::{Entry, Operands};
use super::options::{AVOID, COMMON, OptionKind, OptionSpec, Setting};
use super::selector::{Operator, Selector};
use super::terms::{EdgeRef, Item, NodeRef};
use crate::graph::Point;
use crate::text;
use crate::text::diagnostic::Diagnostic;
use crate::text::syntax::{
    Parsed, SyntaxError, at_end, bare, consumed, decimal, expect, name, next_word, quote, span, token,
};

/// A question in the query language, such as `odd-path Gdansk Krakow avoid=Lodz`.
/// It belongs to no graph: names are looked up when it runs. It displays as it was written.
#[derive(Clone, Debug)]
pub struct Query {
    pub(super) text: String,
    pub(crate) entry: &'static Entry,
    pub(crate) arguments: Arguments,
}

impl fmt::Display for Query {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// Why a text is not a query.
#[derive(Clone, Debug, thiserror::Error)]
#[error("column {}: {}", .0.column, text::printable(&.0.message))]
pub struct QueryError(pub(crate) Diagnostic);

impl QueryError {
    /// Where in the text the mistake starts, in characters from 1.
    pub fn column(&self) -> usize {
        self.0.column
    }

    /// What is wrong, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }
}

impl Query {
    /// Reads one query. A `#` outside quotes starts a comment.
    pub fn parse(text: &str) -> Result<Self, QueryError> {
        Self::read(text).map_err(|fault| QueryError(Diagnostic::in_line(1, text, span(text, fault.at), fault.message)))
    }

    /// Spans in the result count from the first character that is not a space.
    pub(crate) fn read(text: &str) -> Result<Self, SyntaxError<'_>> {
        let reader = Reader { text: text.trim_start() };
        reader.query().map(|(_, query)| query).map_err(|error| SyntaxError::from_nom(error, text))
    }
}

#[derive(Clone, Copy)]
struct Reader<'a> {
    text: &'a str,
}

impl<'a> Reader<'a> {
    fn query(self) -> Parsed<'a, Query> {
        let (mut rest, entry) = entry(self.text)?;
        let mut arguments: Arguments = Arguments::default();
        for what in ["a source", "a target"].into_iter().take(entry.operands.end_count()) {
            let (after, end) = self.operand(rest, entry, what, Self::node)?;
            arguments.ends.push(end);
            rest = after;
        }
        if entry.operands == Operands::EndsAndEdge {
            const EDGE: &str = "an edge, written U--V or @12";
            match self.operand(rest, entry, EDGE, Self::item)? {
                (after, Item::Edges(edge)) => (rest, arguments.edge) = (after, Some(edge)),
                _ => return missing(rest, entry, EDGE),
            }
        }
        while !at_end(rest) {
            (rest, ()) = self.option(rest, entry, &mut arguments)?;
        }
        Ok((rest, Query { text: consumed(self.text, rest).to_owned(), entry, arguments }))
    }

    /// An operand is a word of its own, and is not an option's name.
    fn operand<T>(
        self,
        input: &'a str,
        entry: &Entry,
        what: &str,
        parser: fn(Self, &'a str) -> Parsed<'a, T>,
    ) -> Parsed<'a, T> {
        match parser(self, input) {
            Ok((rest, value)) if at_end(rest) || rest.starts_with(char::is_whitespace) => Ok((rest, value)),
            Ok((rest, _)) if !rest.starts_with(['=', '-']) => needs_quotes(next_word(input)),
            Err(failure @ nom::Err::Failure(_)) => Err(failure),
            _ if is_unquoted_name(next_word(input)) => needs_quotes(next_word(input)),
            _ => missing(input, entry, what),
        }
    }

    fn node(self, input: &'a str) -> Parsed<'a, NodeRef> {
        let (rest, name) = name(input)?;
        if let Some(inside) = rest.strip_prefix('(').filter(|_| name.is("near")) {
            let (after, place) = place(inside)?;
            return Ok((
                after,
                NodeRef::near(place, span(self.text, name.written).start..span(self.text, after).start),
            ));
        }
        Ok((rest, NodeRef { span: span(self.text, name.written), name: name.value.into_owned(), near: None }))
    }

    /// `A`, `B--C`, `B->C`, `B=>C`, `@7` or `[lanes<2]`.
    fn item(self, input: &'a str) -> Parsed<'a, Item> {
        if let Some(inside) = input.trim_start().strip_prefix('[') {
            return selector(inside).map(|(rest, selector)| (rest, Item::Selector(selector)));
        }
        if let Some(digits) = input.trim_start().strip_prefix('@') {
            let (rest, digits) = expect("an edge's number after `@`", digit1)(digits)?;
            return match digits.parse() {
                Ok(number) => Ok((rest, Item::Edges(EdgeRef::Number(number)))),
                Err(_) => SyntaxError::new(digits, "no graph has an edge with so high a number").fail(),
            };
        }
        let (rest, from) = self.node(input)?;
        let (kind, after): (fn(_) -> _, _) = match rest.trim_start().split_at_checked(2) {
            Some(("--", after)) => (EdgeRef::Between, after),
            Some(("->", after)) => (EdgeRef::Leading, after),
            Some(("=>", after)) => (EdgeRef::OneWay, after),
            _ => return Ok((rest, Item::Node(from))),
        };
        let (rest, to) = expect("the edge's other end", |input| self.node(input))(after)?;
        Ok((rest, Item::Edges(kind([from, to]))))
    }

    fn option(self, input: &'a str, entry: &Entry, arguments: &mut Arguments) -> Parsed<'a, ()> {
        let Ok((rest, (key, _))) = (token(bare), token(char('='))).parse(input) else {
            let message = format!("too many words for `{}`; a name with a space needs quotes", entry.usage());
            return SyntaxError::new(next_word(input), message).fail();
        };
        let is_named = |spec: &&OptionSpec| spec.name.eq_ignore_ascii_case(key);
        let Some(spec) = entry.all_options().find(is_named) else {
            let known: String = text::listed(entry.all_options().map(|spec| format!("{}=", spec.name)), "and");
            let lacks: &str = if COMMON.iter().any(|spec| is_named(&spec)) { "cannot use the" } else { "has no" };
            return SyntaxError::new(key, format!("{} {lacks} option `{key}`; it takes {known}", entry.name)).fail();
        };
        if arguments.given(spec).is_some() {
            return SyntaxError::new(key, format!("`{key}` is given twice")).fail();
        }
        let (rest, setting) = self.setting(spec, rest)?;
        match setting {
            Setting::Items(items) if spec.name == AVOID.name => arguments.avoid.extend(items),
            setting => arguments.settings.push((spec.name, setting)),
        }
        Ok((rest, ()))
    }

    fn setting(self, spec: &OptionSpec, input: &'a str) -> Parsed<'a, Setting> {
        let word: &str = next_word(input);
        let number = |least: f64| decimal(word).ok().map(|(_, number)| number).filter(|&number| number >= least);
        let (setting, what): (Option<Setting>, String) = match spec.kind {
            OptionKind::Choice(choices) => {
                let mut values = choices.iter().map(|choice| choice.0);
                let what = text::listed(values.clone(), "or");
                (values.find(|value| value.eq_ignore_ascii_case(word)).map(Setting::Choice), what)
            }
            OptionKind::Count { min, max, .. } => {
                let count = word.parse().ok().filter(|count| (min..=max).contains(count));
                (count.map(Setting::Count), format!("a whole number from {min} to {max}"))
            }
            OptionKind::Seconds { .. } => (number(0.0).map(Setting::Seconds), "a number of seconds".to_owned()),
            OptionKind::Factor => (number(1.0).map(Setting::Factor), "a number of 1 or more".to_owned()),
            OptionKind::Weighting => return attribute(input).map(|(rest, name)| (rest, Setting::Weighting(name))),
            OptionKind::Attributes => {
                return list(input, attribute).map(|(rest, names)| (rest, Setting::Attributes(names)));
            }
            OptionKind::Items => {
                let what: String = format!("a node or an edge to {}", spec.name);
                let items = list(input, |input| {
                    let word: &str = next_word(input).split(',').next().unwrap_or_default();
                    if is_unquoted_name(word) {
                        return needs_quotes(word);
                    }
                    expect(&what, |input| self.item(input))(input)
                });
                return items.map(|(rest, items)| (rest, Setting::Items(items)));
            }
        };
        match setting {
            Some(setting) => Ok((&input[span(input, word).end..], setting)),
            None => SyntaxError::expected(input, &format!("{what} after `{}=`", spec.name)).fail(),
        }
    }
}

/// Whether a word such as `//lib:core` or `eth0/1` can only be meant as a name, but is none without quotes.
fn is_unquoted_name(word: &str) -> bool {
    let is_other: bool = word.starts_with(['@', '['])
        || word.contains(['"', '=', '#', '“', '\''])
        || ["--", "->"].iter().any(|joint: &&str| word.contains(joint))
        || word.to_lowercase().starts_with("near(");
    word.contains(char::is_alphanumeric) && !is_other && quote(word) != word
}

fn needs_quotes<'a, T>(word: &'a str) -> Parsed<'a, T> {
    SyntaxError::new(word, format!("this name needs quotes: did you mean {}?", quote(word))).fail()
}

fn missing<'a, T>(input: &'a str, entry: &Entry, what: &str) -> Parsed<'a, T> {
    SyntaxError::expected(input, &format!("{what}, as in `{}`", entry.usage())).fail()
}

fn entry(input: &str) -> Parsed<'_, &'static Entry> {
    let word = next_word(input);
    if let Some(entry) = catalogue::find(word) {
        return Ok((&input[word.len()..], entry));
    }
    let names = || catalogue::entries().map(|entry| entry.name);
    match text::closest(word, names()) {
        Some(meant) => SyntaxError::new(word, format!("unknown query `{word}`; did you mean `{meant}`?")),
        None => SyntaxError::expected(input, &format!("a query ({})", text::listed(names(), "or"))),
    }
    .fail()
}

/// One or more members, with commas between.
fn list<'a, T>(mut input: &'a str, member: impl Fn(&'a str) -> Parsed<'a, T>) -> Parsed<'a, Vec<T>> {
    let mut members: Vec<T> = Vec::new();
    loop {
        let (rest, value) = member(input)?;
        members.push(value);
        match rest.trim_start().strip_prefix(',') {
            Some(rest) => input = rest,
            None => return Ok((rest, members)),
        }
    }
}

/// A quoted text, or else whatever comes before one of the `stops`. Files name their attributes
/// `maxspeed:forward` or `free-flow`, and those should not need quotes.
fn loose_word<'a>(input: &'a str, what: &str, stops: impl Fn(char) -> bool) -> Parsed<'a, String> {
    let input: &str = input.trim_start();
    if input.starts_with('"') {
        return name(input).map(|(rest, name)| (rest, name.value.into_owned()));
    }
    match input.split_at(input.find(stops).unwrap_or(input.len())) {
        (word, rest) if !word.trim().is_empty() => Ok((rest, word.trim().to_owned())),
        _ => SyntaxError::expected(input, what).fail(),
    }
}

fn attribute(input: &str) -> Parsed<'_, String> {
    loose_word(input, "an attribute's name", |c: char| c.is_whitespace() || ",#=".contains(c))
}

/// After its `[`.
fn selector(input: &str) -> Parsed<'_, Selector> {
    let (rest, attribute) = loose_word(input, "an attribute's name after `[`", |c: char| "=!<>~]".contains(c))?;
    let found = Operator::ALL.into_iter().find_map(|op| Some((op, rest.trim_start().strip_prefix(op.symbol())?)));
    let Some((operator, rest)) = found else {
        return SyntaxError::expected(rest, "one of = != < <= > >= and ~, as in [capacity<40]").fail();
    };
    // `==`, `=<` and `<>` would otherwise look for a value that starts with their second sign.
    if rest.starts_with(['=', '<', '>', '~']) {
        return SyntaxError::new(&rest[..1], "a selector compares with one of = != < <= > >= and ~").fail();
    }
    let (rest, value) = loose_word(rest, "a value to compare with", |c: char| c == ']')?;
    let (rest, _) = expect("`]` to end the selector", token(char(']')))(rest)?;
    Ok((rest, Selector { attribute, operator, value }))
}

/// After `near(`.
fn place(input: &str) -> Parsed<'_, Point> {
    let coordinate = |word: &str| word.trim().parse().ok().filter(|number: &f64| number.is_finite());
    let read = input.split_once(')').and_then(|(inside, rest)| {
        let (x, y): (&str, &str) = inside.split_once(',')?;
        Some((rest, Point { x: coordinate(x)?, y: coordinate(y)? }))
    });
    read.map_or_else(
        || SyntaxError::expected(input, "two numbers, the longitude first, as in near(7.42,43.73)").fail(),
        Ok,
    )
}
