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

pub(crate) use reader::{Reader, parse};
pub(crate) use saved::query_warnings;
