//! An open graph, and what keys and clicks do to it.

mod actions;
mod drawing;
mod mouse;
mod state;
mod view;

pub(super) use actions::Outcome;
pub(super) use mouse::wheel;
pub(super) use state::Workspace;
pub(super) use view::{direction, size};
