//! The nodes and edges that a query names. Each displays as the query language writes it.

use std::fmt;
use std::ops::Range;

use super::selector::Selector;
use crate::graph::Point;
use crate::text;
use crate::text::syntax::quote;

/// A node, and where it stands in the query's text.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct NodeRef {
    /// A name, an id or a label; for a place, `near(X,Y)` itself.
    pub(crate) name: String,
    pub(crate) near: Option<Point>,
    pub(crate) span: Range<usize>,
}

impl NodeRef {
    /// One that stands in no text.
    pub(crate) fn named(name: &str) -> Self {
        Self { name: name.to_owned(), near: None, span: 0..0 }
    }

    pub(super) fn near(place: Point, span: Range<usize>) -> Self {
        Self { name: format!("near({},{})", text::number(place.x), text::number(place.y)), near: Some(place), span }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum EdgeRef {
    /// `@12`
    Number(usize),
    /// `U--V`
    Between([NodeRef; 2]),
    /// `U->V`: the whole of each edge that leads from U to V.
    Leading([NodeRef; 2]),
    /// `U=>V`: the same edges, in that direction only.
    OneWay([NodeRef; 2]),
}

impl EdgeRef {
    pub(crate) fn ends(&self) -> &[NodeRef] {
        match self {
            Self::Number(_) => &[],
            Self::Between(ends) | Self::Leading(ends) | Self::OneWay(ends) => ends,
        }
    }
}

/// A member of a list such as `avoid=`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Item {
    Node(NodeRef),
    Edges(EdgeRef),
    Selector(Selector),
}

impl Item {
    pub(super) fn nodes(&self) -> &[NodeRef] {
        match self {
            Self::Node(node) => std::slice::from_ref(node),
            Self::Edges(edges) => edges.ends(),
            Self::Selector(_) => &[],
        }
    }
}

impl fmt::Display for NodeRef {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.near.is_some() { f.write_str(&self.name) } else { f.write_str(&quote(&self.name)) }
    }
}

impl fmt::Display for EdgeRef {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "@{number}"),
            Self::Between([from, to]) => write!(f, "{from}--{to}"),
            Self::Leading([from, to]) => write!(f, "{from}->{to}"),
            Self::OneWay([from, to]) => write!(f, "{from}=>{to}"),
        }
    }
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Node(node) => node.fmt(f),
            Self::Edges(edges) => edges.fmt(f),
            Self::Selector(selector) => selector.fmt(f),
        }
    }
}
