//! One line of the DSL, as a statement or as the mistake in it.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::char;
use nom::combinator::{opt, value, verify};
use nom::sequence::preceded;

use super::{hints, orthogonal};
use crate::graph::{Colour, EdgeKind, Orthogonal, Point};
use crate::text::syntax::{Name, Parsed, SyntaxError, at_end, decimal, expect, name, token};

pub(crate) const KEYWORDS: [&str; 6] = ["title", "node", "transition", "pair", "query", "orthogonal"];

#[derive(Debug)]
pub(crate) enum Statement<'a> {
    Blank,
    Title(Name<'a>),
    Node {
        name: Name<'a>,
        at: Option<Point>,
    },
    Chain {
        first: Name<'a>,
        hops: Vec<(EdgeKind, Name<'a>)>,
        weight: Option<f64>,
        technology: Option<Name<'a>>,
    },
    Transition {
        from: Name<'a>,
        to: Name<'a>,
        cost: f64,
        at: Option<Name<'a>>,
    },
    Pair {
        colour: Option<Colour>,
        source: Name<'a>,
        target: Name<'a>,
    },
    /// The rest of the line, which is in the query language.
    Query(&'a str),
    Orthogonal(Orthogonal),
}

pub(crate) fn statement(line: &str) -> Result<Statement<'_>, SyntaxError<'_>> {
    if at_end(line) {
        return Ok(Statement::Blank);
    }
    let (rest, statement) = nonblank(line).map_err(|error| SyntaxError::from_nom(error, line))?;
    if at_end(rest) { Ok(statement) } else { Err(hints::leftover(&statement, line, rest)) }
}

fn nonblank(line: &str) -> Parsed<'_, Statement<'_>> {
    let (rest, first) = any_name("a node's name or a keyword", line)?;
    if connector(rest).is_ok() {
        return chain(first, rest);
    }
    match first.written.to_ascii_lowercase().as_str() {
        "title" => any_name("a title in quotes", rest).map(|(rest, title)| (rest, Statement::Title(title))),
        "node" => node(rest),
        "transition" => transition(rest),
        "pair" => pair(rest),
        "query" => Ok((&rest[rest.len()..], Statement::Query(rest))),
        "orthogonal" => orthogonal::rule(rest).map(|(rest, rule)| (rest, Statement::Orthogonal(rule))),
        _ => hints::no_connector(&first, line, rest).fail(),
    }
}

/// A name that must be there, and must end where a name can.
fn any_name<'a>(what: &'static str, input: &'a str) -> Parsed<'a, Name<'a>> {
    let (rest, name) = expect(what, name)(input).map_err(|error| error.map(hints::curly_quotes))?;
    match hints::unquoted_symbol(input, &name, rest) {
        Some(fault) => fault.fail(),
        None => Ok((rest, name)),
    }
}

fn keyword<'a>(word: &'static str) -> impl Parser<&'a str, Output = Name<'a>, Error = SyntaxError<'a>> {
    verify(name, move |name: &Name<'_>| name.is(word))
}

pub(super) fn connector(input: &str) -> Parsed<'_, EdgeKind> {
    token(alt((value(EdgeKind::TwoWay, tag("--")), value(EdgeKind::OneWay, tag("->"))))).parse(input)
}

fn chain<'a>(first: Name<'a>, mut rest: &'a str) -> Parsed<'a, Statement<'a>> {
    let mut hops = Vec::new();
    while let Ok((after, direction)) = connector(rest) {
        if after.starts_with(['-', '>']) {
            return hints::wrong_connector(rest).fail();
        }
        let (after, next) = any_name("the name of the node at the other end", after)?;
        hops.push((direction, next));
        rest = after;
    }
    let tech = || preceded((keyword("tech"), token(char('='))), |input| any_name("a technology's name", input));
    let (rest, (early, weight)) = (opt(tech()), opt(decimal)).parse(rest)?;
    let (rest, technology) = if early.is_some() { (rest, early) } else { opt(tech()).parse(rest)? };
    Ok((rest, Statement::Chain { first, hops, weight, technology }))
}

fn node(input: &str) -> Parsed<'_, Statement<'_>> {
    let (rest, name) = any_name("the node's name", input)?;
    let point =
        (expect("x and y with a space between, as in `at 4.5 2`", decimal), expect("the y coordinate", decimal));
    let (rest, at) = opt(preceded(keyword("at"), point)).parse(rest)?;
    Ok((rest, Statement::Node { name, at: at.map(|(x, y)| Point { x, y }) }))
}

fn transition(input: &str) -> Parsed<'_, Statement<'_>> {
    let (rest, from) = any_name("a technology, as in `transition fibre -> radio 3`", input)?;
    let (rest, _) = expect("`->` between the two technologies", token(tag("->")))(rest)?;
    let (rest, to) = any_name("the technology that is changed to", rest)?;
    let (rest, cost) = expect("the cost of the change", decimal)(rest)?;
    let (rest, at) = opt(preceded(keyword("at"), |input| any_name("a node's name", input))).parse(rest)?;
    Ok((rest, Statement::Transition { from, to, cost, at }))
}

/// A colour is one only before two more names, so that nodes may be called red and green.
fn pair(input: &str) -> Parsed<'_, Statement<'_>> {
    let (rest, first) = any_name("a source and a destination, as in `pair red Lobby Lab`", input)?;
    let (rest, second) = any_name("the destination's name", rest)?;
    let colour = [("red", Colour::Red), ("green", Colour::Green)].into_iter().find(|(word, _)| first.is(word));
    match colour {
        Some((_, colour)) if !at_end(rest) => {
            let (rest, target) = any_name("the destination's name", rest)?;
            Ok((rest, Statement::Pair { colour: Some(colour), source: second, target }))
        }
        _ => Ok((rest, Statement::Pair { colour: None, source: first, target: second })),
    }
}
