//! The `name=value` clauses of a statement.

use std::borrow::Cow;

use super::hints;
use super::statement::{Attribute, Literal};
use crate::graph::AttributeValue;
use crate::text::syntax::{self, Name, Parsed, SyntaxError, consumed, expect};

/// The name of the attribute that starts here, if one does, and what follows its `=`.
pub(super) fn key(input: &str) -> Option<(&str, Name<'_>)> {
    let (rest, name): (&str, Name<'_>) = syntax::name(input).ok()?;
    let rest: &str = rest.trim_start().strip_prefix('=')?;
    (!rest.starts_with(['=', '>'])).then_some((rest, name))
}

/// Reads the value of `name`, and adds the two to `attributes`.
pub(super) fn add<'a>(attributes: &mut Vec<Attribute<'a>>, name: Name<'a>, input: &'a str) -> Parsed<'a, ()> {
    // `a= b=2` would otherwise give `a` the value `b`.
    if input.starts_with(char::is_whitespace) && key(input).is_some() {
        return SyntaxError::new(name.written, format!("`{}=` lacks its value", name.written)).fail();
    }
    let (rest, value): (&str, Literal<'a>) = match input.trim_start().strip_prefix('[') {
        Some(inside) => bracketed(inside)?,
        None => unbracketed(input)?,
    };
    attributes.push(Attribute { name, value });
    Ok((rest, ()))
}

/// The second of two attributes with one name.
pub(super) fn check_distinct<'a>(attributes: &[Attribute<'a>]) -> Result<(), SyntaxError<'a>> {
    if attributes.len() < 2 {
        return Ok(());
    }
    let mut names: Vec<&Name<'a>> = attributes.iter().map(|attribute: &Attribute<'a>| &attribute.name).collect();
    names.sort_by(|a: &&Name<'a>, b: &&Name<'a>| a.value.cmp(&b.value));
    let Some(pair) = names.windows(2).find(|pair: &&[&Name<'a>]| pair[0].value == pair[1].value) else { return Ok(()) };
    let name: &str = pair[1].written;
    Err(SyntaxError::new(name, format!("`{name}` is given twice; a list is written as `{name}=a,b`")))
}

fn unbracketed(input: &str) -> Parsed<'_, Literal<'_>> {
    let (mut rest, first): (&str, Name<'_>) = word(input)?;
    if !rest.starts_with(',') {
        return Ok((rest, Literal::Single(first)));
    }
    let mut members: Vec<Name<'_>> = vec![first];
    while let Some(after) = rest.strip_prefix(',') {
        if after.chars().next().is_none_or(char::is_whitespace) {
            let message: &str = "a comma joins the members of a list, with no space after it; spaces part attributes";
            return SyntaxError::new(&rest[..1], message).fail();
        }
        let (after, member): (&str, Name<'_>) = word(after)?;
        members.push(member);
        rest = after;
    }
    Ok((rest, Literal::List(members)))
}

/// Brackets let a list have one member, or none.
fn bracketed(mut rest: &str) -> Parsed<'_, Literal<'_>> {
    let mut members: Vec<Name<'_>> = Vec::new();
    loop {
        if let Some(after) = rest.trim_start().strip_prefix(']') {
            return Ok((after, Literal::List(members)));
        }
        if !members.is_empty() {
            let Some(after) = rest.trim_start().strip_prefix(',') else {
                return SyntaxError::expected(rest, "`,` or `]`").fail();
            };
            rest = after;
        }
        let (after, member): (&str, Name<'_>) = word(rest)?;
        members.push(member);
        rest = after;
    }
}

/// A number, or a bare or quoted name.
fn word(input: &str) -> Parsed<'_, Name<'_>> {
    let ends_word = |character: char| character.is_whitespace() || matches!(character, ',' | ']' | '#');
    let input: &str = input.trim_start();
    let (whole, after): (&str, &str) = input.split_at(input.find(ends_word).unwrap_or(input.len()));
    if AttributeValue::inferred(whole).number().is_some() {
        return Ok((after, Name { value: Cow::Borrowed(whole), written: whole }));
    }
    let unquoted = || {
        let message: String = format!("this value needs quotes: did you mean {}?", syntax::quote(whole));
        SyntaxError::new(whole, message).fail()
    };
    match expect("a value after `=`", syntax::name)(input) {
        Ok((rest, name)) if rest.chars().next().is_none_or(ends_word) => Ok((rest, name)),
        Ok((rest, _)) if consumed(input, rest).starts_with('"') => SyntaxError::expected(rest, "a space").fail(),
        Ok(_) => unquoted(),
        Err(_) if whole.starts_with(|first: char| first.is_ascii_punctuation() && !"\"'".contains(first)) => unquoted(),
        Err(error) => Err(error.map(hints::curly_quotes)),
    }
}
