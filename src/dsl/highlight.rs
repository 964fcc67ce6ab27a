//! What an editor needs to know of a text: the kind of each word, and where a node is written.

use std::ops::Range;

use super::grammar::{self, KEYWORDS, Statement};
use crate::text::syntax::{self, Name};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Keyword,
    /// `--`, `->` and `=`.
    Operator,
    Number,
    /// The title, a technology, a query's name, or the value of an option or an attribute.
    Value,
    Comment,
}

/// The byte ranges of a line that are not plain names, in order. A broken line is coloured too.
pub(crate) fn kinds(line: &str) -> Vec<(Range<usize>, Kind)> {
    let words = words(line);
    let is = |index: usize, word: &str| words.get(index).is_some_and(|found| found.eq_ignore_ascii_case(word));
    let joins = |index: usize| is(index, "--") || is(index, "->");
    let statement = KEYWORDS.into_iter().find(|keyword| is(0, keyword) && !joins(1));
    let kind = |index: usize, word: &str| {
        let is_number = word.parse::<f64>().is_ok_and(f64::is_finite);
        Some(match (statement, index) {
            _ if word.starts_with('#') => Kind::Comment,
            _ if joins(index) || word == "=" => Kind::Operator,
            (Some(_), 0) => Kind::Keyword,
            _ if is(index + 1, "=") => Kind::Keyword,
            (_, 1..) if is(index - 1, "=") && !(index > 1 && is(index - 2, "avoid")) => Kind::Value,
            (None | Some("node" | "pair"), 1..) if is(index - 1, ",") || is(index - 1, "[") => Kind::Value,
            (Some("title" | "query"), 1) | (Some("transition"), 1 | 3) => Kind::Value,
            (Some("node"), 2..) | (Some("transition"), 5) if is(index, "at") => Kind::Keyword,
            (Some("pair"), 1)
                if (is(1, "red") || is(1, "green"))
                    && words.get(3).is_some_and(|w| !w.starts_with('#'))
                    && !is(4, "=") =>
            {
                Kind::Keyword
            }
            (Some("node"), 3..) | (Some("transition"), 4) | (Some("orthogonal"), _) if is_number => Kind::Number,
            (None, 1..) if (is_number || is(index, "inf")) && !joins(index - 1) => Kind::Number,
            _ => return None,
        })
    };
    words.iter().enumerate().filter_map(|(index, word)| Some((syntax::span(line, word), kind(index, word)?))).collect()
}

/// Names, numbers, connectors, a comment, and any other character by itself.
fn words(line: &str) -> Vec<&str> {
    let mut words = Vec::new();
    let mut rest = line.trim_start();
    while let Some(first) = rest.chars().next() {
        let length = match (first, syntax::decimal(rest), syntax::name(rest)) {
            (_, Ok((after, _)), _) | (_, _, Ok((after, _))) => rest.len() - after.len(),
            ('#' | '"', ..) => rest.len(),
            _ if rest.starts_with("--") || rest.starts_with("->") => 2,
            _ => first.len_utf8(),
        };
        words.push(&rest[..length]);
        rest = rest[length..].trim_start();
    }
    words
}

/// The nodes that a line places, joins or pairs.
pub(crate) fn nodes_named(line: &str) -> Vec<Name<'_>> {
    match grammar::statement(line) {
        Ok(Statement::Node { name, .. }) => vec![name],
        Ok(Statement::Chain { first, hops, .. }) => {
            [first].into_iter().chain(hops.into_iter().map(|hop| hop.1)).collect()
        }
        Ok(Statement::Pair { source, target, .. }) => vec![source, target],
        _ => Vec::new(),
    }
}

/// The line, from 0, and the byte in it, of a node's `node` statement, or else of its first edge.
pub(crate) fn place_of_node(lines: &[String], node: &str) -> Option<(usize, usize)> {
    let mut first_edge = None;
    for (index, line) in lines.iter().enumerate().filter(|(_, line)| line.contains(node) || line.contains('\\')) {
        let place = |name: &Name<'_>| (name.value == node).then(|| (index, syntax::span(line, name.written).start));
        match grammar::statement(line) {
            Ok(Statement::Node { name, .. }) if name.value == node => return place(&name),
            Ok(Statement::Chain { first, hops, .. }) if first_edge.is_none() => {
                first_edge = place(&first).or_else(|| hops.iter().find_map(|(_, name)| place(name)));
            }
            _ => {}
        }
    }
    first_edge
}

#[cfg(test)]
mod tests {
    use super::Kind::{Comment, Keyword, Number, Operator, Value};
    use super::*;

    fn coloured(line: &str) -> Vec<(&str, Kind)> {
        kinds(line).into_iter().map(|(range, kind)| (&line[range], kind)).collect()
    }

    #[test]
    fn names_are_never_taken_for_keywords_numbers_or_comments() {
        let edge = [("--", Operator), ("->", Operator), ("-2.5", Number), ("tech", Keyword), ("=", Operator)];
        assert_eq!(
            coloured(r#"node -- 7 -> "a#b" -2.5 tech=radio # é"#),
            [&edge[..], &[("radio", Value), ("# é", Comment)]].concat()
        );
        assert_eq!(coloured("NODE at at 1 2"), [("NODE", Keyword), ("at", Keyword), ("1", Number), ("2", Number)]);
        assert_eq!(coloured("pair red green"), [("pair", Keyword)]);
    }

    #[test]
    fn a_node_line_outranks_an_earlier_edge() {
        let lines = ["# b", "ab -- b", "c -- ab", "node c"].map(String::from);
        assert_eq!(["b", "c", "a"].map(|node| place_of_node(&lines, node)), [Some((1, 6)), Some((3, 5)), None]);
    }
}
