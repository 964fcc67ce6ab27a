//! The editor pane.

mod state;
mod view;

pub(in crate::tui) use state::Editor;
