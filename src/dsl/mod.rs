//! The `.graph` language: its grammar, its diagnostics and its writer.

mod attributes;
pub(crate) mod grammar;
pub(crate) mod highlight;
mod hints;
mod orthogonal;
mod plain;
mod reader;
mod statement;
mod typos;
pub(crate) mod writer;

pub(crate) use reader::parse;
