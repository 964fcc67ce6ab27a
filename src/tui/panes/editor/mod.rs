//! The editor pane.

mod complete;
mod state;
mod view;

pub(in crate::tui) use state::Editor;
