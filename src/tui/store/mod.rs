//! What the explorer keeps between runs. Every later release must open it: see docs/explorer.md.

mod atomic;
mod drafts;
mod folder;
mod history;

pub(super) use atomic::{real_path, replace};
pub(super) use drafts::{DraftStore, RecoveryDraft, fingerprint};
pub(super) use folder::state_folder;
pub(super) use history::History;
