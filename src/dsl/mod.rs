//! The `.graph` language: its grammar, its diagnostics and its writer.

pub(crate) mod grammar;
pub(crate) mod highlight;
mod hints;
mod orthogonal;
mod plain;
mod reader;
pub(crate) mod writer;

pub(crate) use reader::parse;
