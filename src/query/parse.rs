//! The grammar of a query.

use nom::Parser;
use nom::character::complete::{char, digit1};

use super::catalogue::{self, Arguments, Entry, OptionKind, OptionSpec, Setting};
use super::{Avoided, EdgeRef, NodeRef, Query};
use crate::text;
use crate::text::diagnostic::Diagnostic;
use crate::text::syntax::{Parsed, SyntaxError, at_end, bare, consumed, decimal, expect, name, next_word, span, token};

/// Why a text is not a query.
#[derive(Clone, Debug, thiserror::Error)]
#[error("column {}: {}", .0.column, text::printable(&.0.message))]
pub struct QueryError(pub(crate) Diagnostic);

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
        let usage = |what: &str| format!("{what}, as in `{}`", entry.usage());
        let mut query =
            Query { text: String::new(), entry, ends: None, edge: None, settings: Vec::new(), avoid: Vec::new() };
        if entry.arguments != Arguments::None {
            let (after, source) = self.argument(rest, &usage("a source"), Self::node)?;
            let (after, target) = self.argument(after, &usage("a target"), Self::node)?;
            (rest, query.ends) = (after, Some([source, target]));
        }
        if entry.arguments == Arguments::EndsAndEdge {
            let what = usage("an edge, written U--V or @12");
            match self.argument(rest, &what, Self::item)? {
                (after, Avoided::Edges(edge)) => (rest, query.edge) = (after, Some(edge)),
                (_, Avoided::Node(_)) => return SyntaxError::expected(rest, &what).fail(),
            }
        }
        while !at_end(rest) {
            (rest, ()) = self.option(rest, &mut query)?;
        }
        query.text = consumed(self.text, rest).to_owned();
        Ok((rest, query))
    }

    /// An argument is a word of its own, and is not an option's name.
    fn argument<T>(self, input: &'a str, what: &str, parser: fn(Self, &'a str) -> Parsed<'a, T>) -> Parsed<'a, T> {
        match parser(self, input) {
            Ok((rest, value)) if at_end(rest) || rest.starts_with(char::is_whitespace) => Ok((rest, value)),
            Ok((rest, _)) if !rest.starts_with(['=', '-']) => {
                let word = next_word(input);
                SyntaxError::new(
                    word,
                    format!("this name needs quotes: did you mean {}?", crate::text::syntax::quote(word)),
                )
                .fail()
            }
            Err(failure @ nom::Err::Failure(_)) => Err(failure),
            _ => SyntaxError::expected(input, what).fail(),
        }
    }

    fn node(self, input: &'a str) -> Parsed<'a, NodeRef> {
        let (rest, name) = name(input)?;
        Ok((rest, NodeRef { span: span(self.text, name.written), name: name.value.into_owned() }))
    }

    /// `A`, `B--C`, `B->C` or `@7`.
    fn item(self, input: &'a str) -> Parsed<'a, Avoided> {
        if let Some(digits) = input.trim_start().strip_prefix('@') {
            let (rest, digits) = expect("an edge's number after `@`", digit1)(digits)?;
            return match digits.parse() {
                Ok(number) => Ok((rest, Avoided::Edges(EdgeRef::Number(number)))),
                Err(_) => SyntaxError::new(digits, "no graph has an edge with so high a number").fail(),
            };
        }
        let (rest, from) = self.node(input)?;
        let (kind, after): (fn(_) -> _, _) = match rest.trim_start().split_at_checked(2) {
            Some(("--", after)) => (EdgeRef::Between, after),
            Some(("->", after)) => (EdgeRef::Leading, after),
            _ => return Ok((rest, Avoided::Node(from))),
        };
        let (rest, to) = expect("the edge's other end", |input| self.node(input))(after)?;
        Ok((rest, Avoided::Edges(kind([from, to]))))
    }

    fn option(self, input: &'a str, query: &mut Query) -> Parsed<'a, ()> {
        let entry = query.entry;
        let Ok((mut rest, (key, _))) = (token(bare), token(char('='))).parse(input) else {
            let message = format!("too many words for `{}`; a name with a space needs quotes", entry.usage());
            return SyntaxError::new(next_word(input), message).fail();
        };
        if entry.takes_avoid && key.eq_ignore_ascii_case("avoid") {
            loop {
                let (after, item) = expect("a node or an edge to avoid", |input| self.item(input))(rest)?;
                query.avoid.push(item);
                match after.trim_start().strip_prefix(',') {
                    Some(after) => rest = after,
                    None => return Ok((after, ())),
                }
            }
        }
        let Some(spec) = entry.options.iter().find(|spec| spec.name.eq_ignore_ascii_case(key)) else {
            let known = entry.options.iter().map(|spec| spec.name).chain(entry.takes_avoid.then_some("avoid"));
            let known = text::listed(known.map(|name| format!("{name}=")), "and");
            return SyntaxError::new(key, format!("{} has no option `{key}`; it takes {known}", entry.name)).fail();
        };
        if query.settings.iter().any(|(name, _)| *name == spec.name) {
            return SyntaxError::new(key, format!("`{key}` is given twice")).fail();
        }
        let (rest, setting) = setting(spec, rest)?;
        query.settings.push((spec.name, setting));
        Ok((rest, ()))
    }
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

fn setting<'a>(spec: &OptionSpec, input: &'a str) -> Parsed<'a, Setting> {
    let word = next_word(input);
    let (setting, what) = match spec.kind {
        OptionKind::Choice(choices) => {
            let mut values = choices.iter().map(|choice| choice.0);
            let what = text::listed(values.clone(), "or");
            (values.find(|value| value.eq_ignore_ascii_case(word)).map(Setting::Choice), what)
        }
        OptionKind::Count { min, max, .. } => {
            let count = word.parse().ok().filter(|count| (min..=max).contains(count));
            (count.map(Setting::Count), format!("a whole number from {min} to {max}"))
        }
        OptionKind::Seconds { .. } => {
            let seconds = decimal(word).ok().map(|(_, seconds)| seconds).filter(|&seconds| seconds >= 0.0);
            (seconds.map(Setting::Seconds), "a number of seconds".to_owned())
        }
    };
    match setting {
        Some(setting) => Ok((&input[span(input, word).end..], setting)),
        None => SyntaxError::expected(input, &format!("{what} after `{}=`", spec.name)).fail(),
    }
}
