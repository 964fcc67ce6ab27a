//! What the answers to a dialog do.

use std::path::PathBuf;

use crate::graph::Colour;
use crate::tui::document::Source;
use crate::tui::export::Export;
use crate::tui::store::RecoveryDraft;

/// A way of leaving the text behind.
#[derive(Clone, Debug)]
pub(super) enum Exit {
    Quit,
    Start,
    Open(Source),
    Reload,
    /// To `$EDITOR`.
    Editor,
}

/// What an answer to a dialog does.
pub(super) enum Choice {
    Cancel,
    Exit(Exit),
    Save {
        file: Option<PathBuf>,
        forced: bool,
        then: Option<Exit>,
    },
    SaveInUtf8 {
        file: PathBuf,
        forced: bool,
        then: Option<Exit>,
    },
    /// Opens the prompt with this text.
    Type(String),
    Export(Export),
    Recover(RecoveryDraft),
    Discard(RecoveryDraft),
    Pair(Colour),
}
