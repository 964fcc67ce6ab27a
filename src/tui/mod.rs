//! The explorer.
//!
//! [`app::App`] holds all state and knows no terminal: events go in, and frames come out. Keys
//! become actions through [`keymap`]. Actions only change what is wanted; after each, `sync` asks
//! [`task`]s for whatever is missing, and a frame shows what has arrived. [`runtime`] connects
//! all this to the terminal.

mod answer_view;
mod app;
mod columns;
mod command;
mod completion;
mod details;
mod document;
mod export;
mod keymap;
mod layout;
mod line_input;
mod list;
mod paint;
mod panes;
mod popups;
mod query_builder;
mod query_session;
mod runtime;
mod same;
mod start;
mod store;
mod table_cells;
mod table_view;
mod task;
mod terminal;
#[cfg(test)]
mod tests;
mod wording;
mod workspace;

use std::io;

pub(crate) use document::Source;

use crate::formats::{LoadError, LoadOptions};

/// Runs the explorer until the user quits, or the file that it was started on fails to open.
pub(crate) fn explore(source: Option<Source>, options: LoadOptions, ascii: bool) -> io::Result<Result<(), LoadError>> {
    let look = paint::Look { ascii, colour: std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty()) };
    runtime::run(app::App::new(source, options, look, store::state_folder().as_deref()))
}
