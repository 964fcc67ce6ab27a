//! The query language: its catalogue, parsing, running and answers.

mod answer;
mod arguments;
mod batch;
pub(crate) mod catalogue;
mod caveats;
pub(crate) mod entry;
mod field;
mod finish;
pub(crate) mod options;
mod output;
mod parse;
mod problems;
mod request;
mod resolve;
mod route;
mod run;
pub(crate) mod selector;
mod show;
mod terms;
#[cfg(feature = "cli")]
mod title;

pub use answer::{Answer, Status};
pub(crate) use output::{CsvExport, GeoJsonExport};
pub use parse::{Query, QueryError};
pub(crate) use request::Detail;
pub(crate) use resolve::{Suggester, Unresolved, close_items};
pub use route::Route;
pub(crate) use run::Runner;
pub(crate) use terms::{EdgeRef, Item, NodeRef};

/// The one fact about a graph that takes an algorithm, and no query.
#[cfg(feature = "cli")]
pub(crate) use crate::algo::planar::is_planar;
