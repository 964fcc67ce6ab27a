//! Opening a file in any of the formats.

use std::fmt;
use std::io::Read;
use std::path::Path;

use crate::control::{Cancelled, Control};
use crate::diagnostic::Diagnostic;
use crate::graph::Graph;
use crate::{dsl, text};

/// How to read a file. The default takes everything from the file itself.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct LoadOptions {
    pub(crate) format: Option<String>,
    pub(crate) weight: Option<String>,
    /// `--directed` or `--undirected`.
    pub(crate) directed: Option<bool>,
}

/// Why a file did not load. It displays as one `FILE:LINE:COLUMN` report for each mistake.
#[derive(Debug)]
pub struct LoadError {
    pub(crate) file: String,
    pub(crate) cause: Cause,
}

#[derive(Debug)]
pub(crate) enum Cause {
    /// A problem with the file as a whole.
    File(String),
    /// Mistakes at places in the text, in order.
    Text(Vec<Diagnostic>),
    Cancelled,
}

impl From<Cancelled> for Cause {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let file = text::printable(&self.file);
        match &self.cause {
            Cause::File(message) => write!(f, "{file}: error: {}", text::printable(message)),
            Cause::Cancelled => write!(f, "{file}: error: loading was cancelled"),
            Cause::Text(errors) => {
                let reports: Vec<String> = errors.iter().map(|error| error.render(&self.file, "error")).collect();
                f.write_str(&reports.join("\n"))
            }
        }
    }
}

impl std::error::Error for LoadError {}

impl Graph {
    /// Reads a file in any supported format. The path `-` is standard input.
    pub fn load(path: impl AsRef<Path>, options: &LoadOptions) -> Result<Self, LoadError> {
        load(path.as_ref(), options, &Control::default())
    }

    /// Reads text in the `.graph` language.
    pub fn parse(source: &str) -> Result<Self, LoadError> {
        read_dsl(source, &Control::default()).map_err(|cause| LoadError { file: "<text>".to_owned(), cause })
    }
}

/// Reads a file, or standard input for `-`.
pub(crate) fn load(path: &Path, options: &LoadOptions, control: &Control) -> Result<Graph, LoadError> {
    let mut bytes = Vec::new();
    let read = if path == Path::new("-") {
        std::io::stdin().read_to_end(&mut bytes)
    } else {
        std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes))
    };
    read.map_err(|error| LoadError { file: path.display().to_string(), cause: Cause::File(error.to_string()) })?;
    load_bytes(path, &bytes, options, control)
}

/// Reads content that is already in memory. `path` names it in errors, and hints at its format.
pub(crate) fn load_bytes(
    path: &Path,
    bytes: &[u8],
    _options: &LoadOptions,
    control: &Control,
) -> Result<Graph, LoadError> {
    let source = std::str::from_utf8(bytes).map_err(|error| Cause::File(error.to_string()));
    source
        .and_then(|source| read_dsl(source, control))
        .map_err(|cause| LoadError { file: path.display().to_string(), cause })
}

fn read_dsl(source: &str, control: &Control) -> Result<Graph, Cause> {
    dsl::parse(source.trim_start_matches('\u{feff}'), control)?.map_err(Cause::Text)
}
