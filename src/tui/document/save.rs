//! Saving the text without losing anyone's work.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use super::open::{Form, Source, Stamp, is_dsl};
use super::state::Document;
use super::text::Original;
use crate::formats::{Encoding, LoadOptions, Unencodable};
use crate::tui::store;

#[derive(Debug, thiserror::Error)]
pub(in crate::tui) enum SaveError {
    #[error("it has changed on disk since it was opened")]
    Changed,
    #[error("it exists already")]
    Exists,
    #[error("it is in another format, and is never overwritten; choose a name that ends in .graph")]
    Foreign,
    #[error("that name would not open again; choose one that ends in .graph, or use `pathscope convert`")]
    Misnamed,
    #[error("there is no text to save; press e to edit")]
    NoText,
    #[error(transparent)]
    Encoding(#[from] Unencodable),
    #[error(transparent)]
    Io(#[from] io::Error),
}

impl Document {
    /// Writes the text to `file`, which then becomes the document's own. Unless `forced`, it
    /// replaces nothing but the very content that the edits began from.
    pub(in crate::tui) fn save(&mut self, file: &Path, forced: bool) -> Result<(), SaveError> {
        let is_own = self.is_at(file);
        let Form::Editable(text) = &mut self.form else { return Err(SaveError::NoText) };
        if file.is_file() {
            let there = fs::read(file)?;
            match is_own {
                true if text.original.fingerprint == Some(store::fingerprint(&there)) => {}
                true if !forced => return Err(SaveError::Changed),
                false if !there.is_empty() && !is_dsl(file, &there, &LoadOptions::default()) => {
                    return Err(SaveError::Foreign);
                }
                false if !forced => return Err(SaveError::Exists),
                _ => {}
            }
        }
        let joined = text.original.joined(text.editor.lines());
        let bytes = text.original.encode(&joined)?;
        let has_other_extension = file.extension().is_some_and(|extension| extension != "graph");
        if !is_own && has_other_extension && !is_dsl(file, &bytes, &LoadOptions::default()) {
            return Err(SaveError::Misnamed);
        }
        store::replace(file, &bytes)?;
        text.original = Original::new(&joined, text.original.encoding, Some(store::fingerprint(&bytes)));
        self.source = Source::File(file.to_owned());
        self.stamp = Stamp::of(file);
        self.seen = self.stamp;
        self.reloading.clear();
        Ok(())
    }

    /// Whether `file` is the open file, by whatever name.
    pub(in crate::tui) fn is_at(&self, file: &Path) -> bool {
        self.source.file().is_some_and(|own| store::real_path(own) == store::real_path(file))
    }

    pub(in crate::tui) fn switch_to_utf8(&mut self) {
        if let Form::Editable(text) = &mut self.form {
            text.original.encoding = Encoding::default();
        }
    }
}

/// A name like `like`, with this extension, that no file has.
pub(in crate::tui) fn unused_name(like: &Path, extension: &str) -> PathBuf {
    let like =
        if like.extension().is_some_and(|packing| packing == "gz") { like.with_extension("") } else { like.into() };
    let stem = like.file_stem().unwrap_or_default().to_string_lossy();
    let numbered = (2..).map(|number| format!("{stem}-{number}.{extension}"));
    let mut names =
        std::iter::once(format!("{stem}.{extension}")).chain(numbered).map(|name| like.with_file_name(name));
    names.find(|name| name.symlink_metadata().is_err()).unwrap_or_default()
}
