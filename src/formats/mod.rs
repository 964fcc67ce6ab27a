//! Opening a file in any of the formats.

mod detect;
mod encoding;
mod format;
mod unpack;

use std::fmt;
use std::io::Read;
use std::path::Path;

pub(crate) use encoding::{Decoded, Encoding, Unencodable, decode, encode};
pub(crate) use format::{Format, looks_like_graph_file};
pub(crate) use unpack::is_gzipped;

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

/// One line: the first mistake only.
impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(message) => f.write_str(&text::printable(message)),
            Self::Cancelled => f.write_str("loading was cancelled"),
            Self::Text(errors) => errors
                .first()
                .map_or(Ok(()), |error| write!(f, "line {}: {}", error.line, text::printable(&error.message))),
        }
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
    unpack::refuse_other_packings(bytes)
        .and_then(|()| decode(bytes))
        .and_then(|decoded| read_dsl(&decoded.text, control))
        .map_err(|cause| LoadError { file: path.display().to_string(), cause })
}

/// The format in which [`load_bytes`] would read these bytes, gzipped or not.
pub(crate) fn format_of(path: &Path, bytes: &[u8], options: &LoadOptions) -> Format {
    const ENOUGH: usize = 1 << 20;
    options.format.as_deref().and_then(|name| Format::named(name).ok()).unwrap_or_else(|| {
        let head = unpack::head(bytes, ENOUGH);
        let text = decode(&head).map_or_else(|_| String::from_utf8_lossy(&head), |decoded| decoded.text);
        detect::detect(path, &text)
    })
}

fn read_dsl(source: &str, control: &Control) -> Result<Graph, Cause> {
    dsl::parse(source.trim_start_matches('\u{feff}'), control)?.map_err(Cause::Text)
}
