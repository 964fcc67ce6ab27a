//! What one line of the DSL says.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::combinator::value;

use crate::graph::{AttributeValue, Colour, EdgeKind, Orthogonal, Point};
use crate::text::syntax::{Name, Parsed, token};

pub(crate) const KEYWORDS: [&str; 6] = ["title", "node", "transition", "pair", "query", "orthogonal"];

#[derive(Debug)]
pub(crate) enum Statement<'a> {
    Blank,
    Title(Name<'a>),
    Node {
        name: Name<'a>,
        at: Option<Point>,
        attributes: Vec<Attribute<'a>>,
    },
    Chain {
        first: Name<'a>,
        hops: Vec<(EdgeKind, Name<'a>)>,
        weight: Option<f64>,
        technology: Option<Name<'a>>,
        attributes: Vec<Attribute<'a>>,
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
        attributes: Vec<Attribute<'a>>,
    },
    /// The rest of the line, which is in the query language.
    Query(&'a str),
    Orthogonal(Orthogonal),
}

impl<'a> Statement<'a> {
    pub(super) fn attributes(&self) -> &[Attribute<'a>] {
        match self {
            Self::Node { attributes, .. } | Self::Chain { attributes, .. } | Self::Pair { attributes, .. } => {
                attributes
            }
            _ => &[],
        }
    }
}

#[derive(Debug)]
pub(crate) struct Attribute<'a> {
    pub(super) name: Name<'a>,
    pub(super) value: Literal<'a>,
}

#[derive(Debug)]
pub(super) enum Literal<'a> {
    Single(Name<'a>),
    List(Vec<Name<'a>>),
}

/// A word is a number if it is written as one, and never in quotes.
pub(super) fn typed<'w>(word: &'w Name<'_>) -> AttributeValue<'w> {
    if word.written.starts_with('"') {
        AttributeValue::Text(&word.value)
    } else {
        AttributeValue::inferred(&word.value)
    }
}

pub(super) fn connector(input: &str) -> Parsed<'_, EdgeKind> {
    token(alt((value(EdgeKind::TwoWay, tag("--")), value(EdgeKind::OneWay, tag("->"))))).parse(input)
}
