//! What the explorer keeps between runs. Every later release must open it: see docs/explorer.md.

mod atomic;
mod drafts;
mod history;

use std::fs::DirBuilder;
use std::io;
use std::os::unix::fs::DirBuilderExt;
use std::path::{Path, PathBuf};

pub(super) use atomic::{real_path, replace};
pub(super) use drafts::{Draft, Drafts, fingerprint};
pub(super) use history::History;

/// `$XDG_STATE_HOME/pathscope`, or else `~/.local/state/pathscope`.
pub(super) fn state_folder() -> Option<PathBuf> {
    let given = std::env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|folder| folder.is_absolute());
    Some(given.or_else(|| Some(std::env::home_dir()?.join(".local/state")))?.join("pathscope"))
}

fn create_private(folder: &Path) -> io::Result<()> {
    DirBuilder::new().recursive(true).mode(0o700).create(folder)
}
