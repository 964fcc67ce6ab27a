//! How a subcommand ends, and how it speaks to the user meanwhile.

use std::io::{self, Write};

use crate::base::control::Cancelled;
use crate::formats::LoadError;
use crate::query::Status;
use crate::text;

/// The exit status. Of several, the highest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Exit {
    Found = 0,
    NotFound = 1,
    Error = 2,
}

impl From<Status> for Exit {
    fn from(status: Status) -> Self {
        match status {
            Status::Found => Self::Found,
            Status::None | Status::Unknown => Self::NotFound,
            Status::Error => Self::Error,
        }
    }
}

/// Why a subcommand could not go on.
#[derive(Debug, thiserror::Error)]
pub(super) enum Failure {
    #[error("{0}")]
    Load(#[from] LoadError),
    #[error("error: cannot write the output: {0}")]
    Output(#[from] io::Error),
    #[error("error: {}", text::printable(.0))]
    Message(String),
}

impl From<Cancelled> for Failure {
    fn from(cancelled: Cancelled) -> Self {
        Self::Message(cancelled.to_string())
    }
}

/// Writes printable text to standard error, which may be closed.
pub(super) fn tell(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}
