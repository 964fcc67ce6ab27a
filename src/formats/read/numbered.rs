//! What DIMACS, METIS and Matrix Market share: nodes numbered from 1, and counts in a header.

use std::fmt::Write;
use std::str::SplitAsciiWhitespace;

use crate::formats::Format;
use crate::formats::importer::numbers::{bad_weight, finite};
use crate::formats::importer::remark;
use crate::formats::source::{Reading, Source, limit_at};
use crate::graph::{Builder, Limit, MAX_EDGES, MAX_NODES, NodeId, Origin};
use crate::text;
use crate::text::cited;
use crate::text::syntax::SyntaxError;

/// A header may declare this many nodes, and one more for each byte of the file.
const UNMENTIONED_NODES: usize = 1_000_000;

/// Names whose lookups overlap.
const BATCH: usize = 32;

/// A count in a header.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Count<'a> {
    pub(crate) value: usize,
    pub(crate) at: &'a str,
}

impl<'a> Count<'a> {
    /// Refuses a number of nodes that the file is far too short to be about.
    pub(crate) fn check_nodes(self, source: &Source<'_>) -> Result<Self, SyntaxError<'a>> {
        if self.value > MAX_NODES {
            return Err(limit_at(self.at)(Limit::Nodes));
        }
        if self.value > UNMENTIONED_NODES + source.text.len() {
            let (nodes, spare) = (text::count(self.value, "node"), text::grouped(UNMENTIONED_NODES));
            let limit = format!("the limit is {spare} and one for each byte");
            return Err(SyntaxError::new(self.at, format!("the file is far too short for {nodes}; {limit}")));
        }
        Ok(self)
    }

    pub(crate) fn check_edges(self) -> Result<Self, SyntaxError<'a>> {
        if self.value > MAX_EDGES { Err(limit_at(self.at)(Limit::Edges)) } else { Ok(self) }
    }

    /// Too few edges mean a damaged file. Too many are all kept.
    pub(crate) fn compare(self, found: usize, source: &Source<'_>, origin: &mut Origin) -> Result<(), SyntaxError<'a>> {
        let (declared, had) = (text::count(self.value, "edge"), text::grouped(found));
        let difference = format!("the header declares {declared}, but the file has {had}");
        if found < self.value {
            return Err(SyntaxError::new(self.at, format!("{difference}; is it cut short?")));
        }
        if found > self.value {
            remark(origin, source, self.at, format!("{difference}; all are kept"));
        }
        Ok(())
    }
}

/// Adds nodes called `prefix` and a number from 1 to `count`.
pub(crate) fn add_nodes<'a>(
    builder: &mut Builder,
    prefix: &str,
    count: Count<'a>,
    source: &Source<'_>,
) -> Reading<'a, ()> {
    let mut names = vec![prefix.to_owned(); BATCH];
    for first in (1..=count.value).step_by(BATCH) {
        source.check()?;
        let names = &mut names[..BATCH.min(count.value + 1 - first)];
        for (name, number) in names.iter_mut().zip(first..) {
            name.truncate(prefix.len());
            let _ = write!(name, "{number}");
            builder.prefetch(name);
        }
        names.iter().try_for_each(|name| builder.node(name).map(drop)).map_err(limit_at(count.at))?;
    }
    Ok(())
}

/// For a format with at most one number on each edge.
pub(crate) fn origin(format: Format, is_weighted: bool) -> Origin {
    let weight = if is_weighted { "file" } else { "unit" }.to_owned();
    Origin { format: format.name(), weight, ..Origin::default() }
}

/// The words of one line.
pub(crate) struct Words<'a> {
    line: &'a str,
    words: SplitAsciiWhitespace<'a>,
}

impl<'a> Iterator for Words<'a> {
    type Item = &'a str;

    #[inline]
    fn next(&mut self) -> Option<&'a str> {
        self.words.next()
    }
}

impl<'a> Words<'a> {
    #[inline]
    pub(crate) fn new(line: &'a str) -> Self {
        Self { line, words: line.trim().split_ascii_whitespace() }
    }

    #[inline]
    pub(crate) fn word(&mut self, what: &str) -> Result<&'a str, SyntaxError<'a>> {
        self.next().ok_or_else(|| SyntaxError::new(&self.line[self.line.len()..], format!("expected {what}")))
    }

    pub(crate) fn count_of(&mut self, what: &str) -> Result<Count<'a>, SyntaxError<'a>> {
        let at = self.word(what)?;
        if !at.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(SyntaxError::new(at, format!("expected {what}, found {}", cited(at))));
        }
        Ok(Count { value: at.parse().unwrap_or(usize::MAX), at })
    }

    #[inline]
    pub(crate) fn node(&mut self, nodes: usize) -> Result<NodeId, SyntaxError<'a>> {
        node(self.word("a node's number")?, nodes)
    }

    #[inline]
    pub(crate) fn weight(&mut self) -> Result<f64, SyntaxError<'a>> {
        weight(self.word("a weight")?)
    }

    #[inline]
    pub(crate) fn end(&mut self) -> Result<(), SyntaxError<'a>> {
        self.next()
            .map_or(Ok(()), |word| Err(SyntaxError::new(word, format!("expected no more, found {}", cited(word)))))
    }
}

#[inline]
pub(crate) fn node(word: &str, nodes: usize) -> Result<NodeId, SyntaxError<'_>> {
    match word.parse::<usize>() {
        Ok(number) if (1..=nodes).contains(&number) => Ok(NodeId::new(number - 1)),
        Ok(_) => {
            Err(SyntaxError::new(word, format!("there is no node {word}; the header numbers them from 1 to {nodes}")))
        }
        Err(_) => Err(SyntaxError::new(word, format!("expected a node's number, found {}", cited(word)))),
    }
}

/// Fortran writes `D` for an exponent.
#[inline]
pub(crate) fn weight(word: &str) -> Result<f64, SyntaxError<'_>> {
    finite(word).or_else(|| finite(&word.replace(['D', 'd'], "e"))).ok_or_else(|| bad_weight(word, word))
}
