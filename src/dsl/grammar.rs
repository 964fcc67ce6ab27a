//! One line of the DSL, as a statement or as the mistake in it.

use nom::Parser;
use nom::bytes::complete::tag;
use nom::combinator::{opt, verify};
use nom::sequence::preceded;

use super::statement::{Attribute, Literal, connector};
pub(crate) use super::statement::{KEYWORDS, Statement};
use super::{attributes, hints, orthogonal};
use crate::graph::{Colour, EdgeKind, Point};
use crate::text::syntax::{Name, Parsed, SyntaxError, at_end, decimal, expect, name, next_word, span, token};

pub(crate) fn statement(line: &str) -> Result<Statement<'_>, SyntaxError<'_>> {
    if at_end(line) {
        return Ok(Statement::Blank);
    }
    let (rest, statement) = nonblank(line).map_err(|error| SyntaxError::from_nom(error, line))?;
    if !at_end(rest) {
        return Err(hints::leftover(&statement, line, rest));
    }
    attributes::check_distinct(statement.attributes()).map(|()| statement)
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

fn chain<'a>(first: Name<'a>, mut rest: &'a str) -> Parsed<'a, Statement<'a>> {
    let mut hops: Vec<(EdgeKind, Name<'a>)> = Vec::new();
    while let Ok((after, direction)) = connector(rest) {
        if after.starts_with(['-', '>']) {
            return hints::wrong_connector(rest).fail();
        }
        let (after, next) = any_name("the name of the node at the other end", after)?;
        hops.push((direction, next));
        rest = after;
    }
    let (mut weight, mut technology): (Option<f64>, Option<Name<'a>>) = (None, None);
    let mut attributes: Vec<Attribute<'a>> = Vec::new();
    loop {
        match attributes::key(rest) {
            Some((_, key)) if key.is("weight") && weight.is_some() => {
                return SyntaxError::new(key.written, "this edge already has a weight").fail();
            }
            Some((after, key)) if key.is("weight") => {
                (rest, weight) = expect("a number as the weight", edge_weight.map(Some))(after)?;
            }
            Some((after, key)) if key.is("tech") || key.is("technology") => {
                if technology.is_some() {
                    return SyntaxError::new(key.written, "an edge has at most one `tech=NAME`").fail();
                }
                let (after, name): (&str, Name<'a>) = any_name("a technology's name", after)?;
                (rest, technology) = (after, Some(name));
            }
            Some((after, key)) => (rest, ()) = attributes::add(&mut attributes, key, after)?,
            None if weight.is_some() => break,
            None => {
                (rest, weight) = opt(edge_weight).parse(rest)?;
                if weight.is_none() {
                    break;
                }
            }
        }
    }
    Ok((rest, Statement::Chain { first, hops, weight, technology, attributes }))
}

/// A decimal, or `inf` for an edge that no route takes.
fn edge_weight(input: &str) -> Parsed<'_, f64> {
    let word: &str = next_word(input);
    if ["inf", "infinity", "∞"].iter().any(|known: &&str| word.eq_ignore_ascii_case(known)) {
        return Ok((&input[span(input, word).end..], f64::INFINITY));
    }
    decimal(input)
}

/// Adds all the attributes that follow.
fn more_attributes<'a>(attributes: &mut Vec<Attribute<'a>>, mut rest: &'a str) -> Parsed<'a, ()> {
    while let Some((after, key)) = attributes::key(rest) {
        (rest, ()) = attributes::add(attributes, key, after)?;
    }
    Ok((rest, ()))
}

fn node(input: &str) -> Parsed<'_, Statement<'_>> {
    let (rest, name) = any_name("the node's name", input)?;
    let mut attributes: Vec<Attribute<'_>> = Vec::new();
    let (rest, ()) = more_attributes(&mut attributes, rest)?;
    let point =
        (expect("x and y with a space between, as in `at 4.5 2`", decimal), expect("the y coordinate", decimal));
    let (rest, at) = opt(preceded(keyword("at"), point)).parse(rest)?;
    let (rest, ()) = more_attributes(&mut attributes, rest)?;
    Ok((rest, Statement::Node { name, at: at.map(|(x, y): (f64, f64)| Point { x, y }), attributes }))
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
    let (rest, colour, source, target): (&str, Option<Colour>, Name<'_>, Name<'_>) = match colour_named(&first) {
        Some(colour) if !at_end(rest) && attributes::key(rest).is_none() => {
            let (rest, target) = any_name("the destination's name", rest)?;
            (rest, Some(colour), second, target)
        }
        _ => (rest, None, first, second),
    };
    let mut attributes: Vec<Attribute<'_>> = Vec::new();
    let (rest, ()) = more_attributes(&mut attributes, rest)?;
    // As an attribute it would load, and the pair would be routed as a plain one.
    if let Some(Attribute { name, value: Literal::Single(word) }) =
        attributes.iter().find(|attribute: &&Attribute<'_>| attribute.name.is("colour") || attribute.name.is("color"))
        && colour_named(word).is_some()
    {
        let message: String = format!("a pair's colour comes first, as in `pair {} A B`", word.written);
        return SyntaxError::new(name.written, message).fail();
    }
    Ok((rest, Statement::Pair { colour, source, target, attributes }))
}

fn colour_named(name: &Name<'_>) -> Option<Colour> {
    [("red", Colour::Red), ("green", Colour::Green)].into_iter().find(|(word, _)| name.is(word)).map(|pair| pair.1)
}
