//! The engine of the `pathscope` graph explorer: load a [`Graph`], parse a [`Query`], run it, and
//! read the [`Answer`].
//!
//! ```
//! use pathscope::{Graph, Query, Status};
//!
//! let graph = Graph::parse("s -- a 0.1 \n a -- t 0.2 \n s -- t 5")?;
//! let answer = graph.run(&Query::parse("path s t")?);
//! assert_eq!(answer.status(), Status::Found);
//! assert_eq!(answer.cost(), Some(0.3));
//! assert_eq!(answer.routes()[0].nodes(), ["s", "a", "t"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A graph can also come from a file ([`Graph::load`]) or from code ([`GraphBuilder`]). With
//! `default-features = false` the crate is only this engine, without the terminal's libraries.

// Much of what the engine prepares for screens is read only by the program.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod algo;
mod base;
#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "cli")]
mod draw;
mod dsl;
mod formats;
mod graph;
mod library;
mod query;
mod scene;
mod text;
#[cfg(feature = "cli")]
mod tui;

#[cfg(feature = "cli")]
pub use cli::run_command_line;
pub use formats::{LoadError, LoadOptions, Mistake};
pub use graph::Graph;
pub use library::{BuildError, CancelToken, Edge, GraphBuilder};
pub use query::{Answer, Query, QueryError, Route, Status};

#[cfg(feature = "bench-hooks")]
#[doc(hidden)]
pub use draw::hooks as bench_hooks;
