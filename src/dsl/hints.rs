//! What a line that does not parse was probably meant to be.

use super::statement::{Attribute, KEYWORDS, Literal, Statement, connector};
use crate::text;
use crate::text::syntax::{Name, SyntaxError, at_end, bare, consumed, decimal, name, next_word, quote, span};

/// What people type between two names, having seen other notations.
fn is_connector_part(character: char) -> bool {
    matches!(character, '-' | '<' | '>' | '=' | '–' | '—' | '−' | '→' | '←' | '↔')
}

/// `input` starts with something like a connector that is not one.
pub(super) fn wrong_connector(input: &str) -> SyntaxError<'_> {
    let input = input.trim_start();
    let written = consumed(input, input.trim_start_matches(is_connector_part));
    let advice = match (written.contains(['<', '←']), written.contains(['>', '→'])) {
        (true, false) => "write the arc the other way round, with `->`",
        (false, true) => "did you mean `->`?",
        _ => "did you mean `--` for an edge, or `->` for an arc?",
    };
    SyntaxError::new(written, format!("`{written}` does not join nodes; {advice}"))
}

/// Word processors replace straight quotes.
pub(super) fn curly_quotes(fault: SyntaxError<'_>) -> SyntaxError<'_> {
    if fault.at.starts_with(['“', '”', '„', '‘', '\'']) {
        SyntaxError::new(fault.at, "a name is quoted with straight double quotes, as in \"Ward 3\"")
    } else {
        fault
    }
}

/// A bare name that runs on into a symbol, such as `St/Paul`.
pub(super) fn unquoted_symbol<'a>(input: &'a str, name: &Name<'a>, rest: &'a str) -> Option<SyntaxError<'a>> {
    let symbol = rest.chars().next()?;
    if name.written.starts_with('"') || symbol.is_whitespace() || symbol == '#' || is_connector_part(symbol) {
        return None;
    }
    let at = &rest[..symbol.len_utf8()];
    if matches!(symbol, ';' | ',') && rest[1..].chars().next().is_none_or(char::is_whitespace) {
        return Some(SyntaxError::new(
            at,
            format!("remove `{symbol}`: spaces part the words, and a statement ends with its line"),
        ));
    }
    let word = next_word(input);
    let word = word.split_once("--").or_else(|| word.split_once("->")).map_or(word, |(head, _)| head);
    Some(SyntaxError::new(at, format!("a name with `{symbol}` needs quotes: did you mean {}?", quote(word))))
}

/// The line starts with a name that is no keyword, and no connector follows.
pub(super) fn no_connector<'a>(first: &Name<'a>, line: &'a str, rest: &'a str) -> SyntaxError<'a> {
    if rest.trim_start().starts_with(is_connector_part) {
        return wrong_connector(rest);
    }
    let (words, after) = words_from(line, first);
    let written = first.written;
    if words != written && connector(after).is_ok() && !written.eq_ignore_ascii_case("edge") {
        let misspelt_transition = text::closest(written, ["transition"]).is_some();
        if !misspelt_transition {
            return spaced_name(words);
        }
    }
    if at_end(rest) {
        let message = match written.split_once('-') {
            Some((from, to)) if !written.starts_with('"') => {
                format!("`{written}` is one name; did you mean `{from} -- {to}`, or `node {written}`?")
            }
            _ => format!("a name alone is no statement; did you mean `node {written}`, or `{written} -- OTHER`?"),
        };
        return SyntaxError::new(written, message);
    }
    if let Some(keyword) = text::closest(written, KEYWORDS) {
        return SyntaxError::new(written, format!("unknown statement `{written}`; did you mean `{keyword}`?"));
    }
    if written.eq_ignore_ascii_case("edge") {
        return SyntaxError::new(written, "an edge needs no keyword: write it as `A -- B`");
    }
    SyntaxError::expected(rest, &format!("`--` or `->` after `{written}`"))
}

/// A whole statement was read, and `rest` is still there.
pub(super) fn leftover<'a>(statement: &Statement<'a>, line: &'a str, rest: &'a str) -> SyntaxError<'a> {
    let word = next_word(rest);
    let runs_on = |name: &Name<'a>| {
        let (words, _) = words_from(line, name);
        (span(line, words).end >= span(line, word).end).then(|| spaced_name(words))
    };
    if let Some(error) = statement.attributes().last().and_then(|last: &Attribute<'a>| spaced_value(last, line, rest)) {
        return error;
    }
    let guess = match statement {
        Statement::Title(title) => runs_on(title),
        Statement::Node { name, at: None, .. } if decimal(rest).is_ok_and(|(rest, _)| decimal(rest).is_ok()) => {
            Some(SyntaxError::new(word, format!("coordinates follow `at`, as in `node {} at 4.5 2`", name.written)))
        }
        Statement::Node { name, at: None, .. } => runs_on(name),
        Statement::Chain { .. } if connector(rest).is_ok() => {
            let message = "a weight or attribute comes last, after the whole chain; a name with a space needs quotes";
            Some(SyntaxError::new(word, message))
        }
        Statement::Chain { .. } if word.starts_with(is_connector_part) && !word.contains(char::is_numeric) => {
            Some(wrong_connector(rest))
        }
        Statement::Chain { .. } if word.contains('=') => {
            Some(SyntaxError::expected(rest, "a plain number as the weight, or an attribute such as `tech=fibre`"))
        }
        Statement::Chain { hops, weight: None, .. } => {
            let named = hops.last().filter(|_| !word.starts_with(|c: char| c.is_ascii_digit()));
            named
                .and_then(|(_, last)| runs_on(last))
                .or_else(|| Some(SyntaxError::expected(rest, "a number as the weight")))
        }
        Statement::Pair { .. } => {
            let message = "a pair is an optional `red` or `green`, then two names; a name with a space needs quotes";
            Some(SyntaxError::new(word, message))
        }
        Statement::Transition { at: Some(node), .. } => runs_on(node),
        _ => None,
    };
    guess.unwrap_or_else(|| SyntaxError::expected(rest, "the end of the line"))
}

/// The bare words that start at `first`, up to a clause or a closing weight, and what follows.
fn words_from<'a>(line: &'a str, first: &Name<'a>) -> (&'a str, &'a str) {
    let start = &line[span(line, first.written).start..];
    let mut rest = &start[first.written.len()..];
    let is_edge = line[..span(line, first.written).start].trim_end().ends_with(['-', '>']);
    while let Ok((after, word)) = name(rest) {
        let is_weight = is_edge && decimal(rest).is_ok() && connector(after).is_err();
        if bare(first.written).is_err()
            || bare(word.written).is_err()
            || word.is("at")
            || after.trim_start().starts_with('=')
            || is_weight
        {
            break;
        }
        rest = after;
    }
    (consumed(start, rest), rest)
}

/// `name=Rue Grimaldi`, where `rest` starts at the space.
fn spaced_value<'a>(attribute: &Attribute<'a>, line: &'a str, rest: &'a str) -> Option<SyntaxError<'a>> {
    let Literal::Single(value) = &attribute.value else { return None };
    let (words, _): (&str, &str) = words_from(line, value);
    (span(line, value.written).end == span(line, rest).start && words != value.written).then(|| {
        let name: &str = attribute.name.written;
        SyntaxError::new(words, format!("a value with a space needs quotes: did you mean {name}=\"{words}\"?"))
    })
}

fn spaced_name(words: &str) -> SyntaxError<'_> {
    SyntaxError::new(words, format!("a name with a space needs quotes: did you mean \"{words}\"?"))
}
