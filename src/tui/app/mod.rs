//! The explorer as a whole, without a terminal.

mod choice;
mod commands;
mod export;
mod files;
mod input;
mod reading;
mod state;
mod view;

pub(super) use state::{App, Effect};
