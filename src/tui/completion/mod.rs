//! What Tab offers, at the prompt and in the editor.

mod candidate;
mod graph_words;
mod prompt;
mod statement;

pub(super) use candidate::{Candidate, Completions};
pub(super) use prompt::complete;
pub(super) use statement::complete_statement;
