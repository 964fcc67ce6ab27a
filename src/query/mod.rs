//! The query language: its catalogue, parsing, running and answers.

mod answer;
pub(crate) mod catalogue;
mod parse;
mod problems;
mod request;
mod resolve;
mod show;

use std::fmt;
use std::ops::Range;

pub use answer::{Answer, Route, Status};
pub use parse::QueryError;
pub(crate) use request::{Detail, Runner};
pub(crate) use resolve::{Suggester, Unresolved};

use catalogue::{Entry, Setting};

/// A question in the query language, such as `odd-path Gdansk Krakow avoid=Lodz`.
/// It belongs to no graph: names are looked up when it runs. It displays as it was written.
#[derive(Clone, Debug)]
pub struct Query {
    text: String,
    pub(crate) entry: &'static Entry,
    /// S and T.
    pub(crate) ends: Option<[NodeRef; 2]>,
    pub(crate) edge: Option<EdgeRef>,
    /// The options that were given, but for `avoid=`.
    pub(crate) settings: Vec<(&'static str, Setting)>,
    pub(crate) avoid: Vec<Avoided>,
}

/// A node's name, and where it stands in the query's text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct NodeRef {
    pub(crate) name: String,
    pub(crate) span: Range<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum EdgeRef {
    /// `@12`
    Number(usize),
    /// `U--V`
    Between([NodeRef; 2]),
    /// `U->V`: only what leads from U to V.
    Leading([NodeRef; 2]),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Avoided {
    Node(NodeRef),
    Edges(EdgeRef),
}

impl fmt::Display for Query {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
