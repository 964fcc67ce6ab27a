//! The `.graph` language: its grammar and its diagnostics.

mod attributes;
pub(crate) mod grammar;
pub(crate) mod highlight;
mod hints;
mod orthogonal;
mod plain;
mod reader;
mod saved;
mod statement;
mod typos;

pub(crate) use reader::parse;
pub(crate) use saved::query_warnings;

/// The writer is with those of the other formats.
pub(crate) mod writer {
    pub(crate) fn write(graph: &crate::graph::Graph, out: impl std::io::Write) -> std::io::Result<()> {
        crate::formats::Target::Dsl.write(graph, out)
    }
}
