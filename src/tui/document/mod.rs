//! The open file: reading it, following it on disk, and saving it.

mod open;
mod save;
mod state;
pub(super) mod text;

pub(crate) use open::Source;
pub(super) use open::{Form, Opened, Refusal, open};
pub(super) use save::{SaveError, unused_name};
pub(super) use state::Document;
