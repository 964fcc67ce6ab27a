//! The explorer as a whole, without a terminal.

mod choice;
mod commands;
mod files;
mod input;
mod state;
mod view;

pub(super) use state::{App, Effect};
