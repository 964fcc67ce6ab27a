//! The terminal: its modes, its keys, its screen and its signals.

mod decode;
mod input;
mod modes;
mod pacing;
mod screen;
mod signals;

#[cfg(test)]
pub(super) use decode::Decoder;
pub(super) use input::{Input, wake};
pub(super) use modes::{give_back, has_panicked, rehearse_panic, send, take, watch_panics};
pub(super) use pacing::{Pacer, QUERY};
pub(super) use screen::ScreenWriter;
pub(super) use signals::{Signal, suspend, watch_signals};
