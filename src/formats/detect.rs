//! Which format a file is in.

use std::path::Path;

use super::Format;

pub(super) fn detect(path: &Path, _text: &str) -> Format {
    Format::of_path(path).unwrap_or(Format::Dsl)
}
