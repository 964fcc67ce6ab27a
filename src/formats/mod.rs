//! Opening a file in any of the formats.

mod adjust;
mod attributes;
mod detect;
mod dimacs;
mod directions;
mod dot;
mod draft;
mod encoding;
mod escapes;
mod format;
mod gml;
mod graphml;
mod json;
mod matrix_market;
mod metis;
mod numbered;
mod numbers;
mod offers;
mod source;
mod table;
mod unpack;
mod weights;
mod write;

use std::fmt;
use std::path::Path;

pub(crate) use adjust::estimate_warning;
pub(crate) use encoding::{Decoded, Encoding, Unencodable, decode, encode};
pub(crate) use format::{Format, looks_like_graph_file};
pub(crate) use unpack::is_gzipped;
pub(crate) use write::Target;

use crate::base::control::{Cancelled, Control};
use crate::graph::Graph;
use crate::text::diagnostic::Diagnostic;
use crate::{dsl, text};
use source::Source;

/// How to read a file. The default takes everything from the file itself.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct LoadOptions {
    pub(crate) format: Option<String>,
    pub(crate) weight: Option<String>,
    /// `--directed` or `--undirected`.
    pub(crate) directed: Option<bool>,
}

impl LoadOptions {
    /// Reads the file in this format, as `--format` does.
    #[must_use]
    pub fn format(self, name: impl Into<String>) -> Self {
        Self { format: Some(name.into()), ..self }
    }

    /// Takes weights from this attribute or column, or from `geo`, `geo-estimate` or `unit`, as `--weight` does.
    #[must_use]
    pub fn weight(self, name: impl Into<String>) -> Self {
        Self { weight: Some(name.into()), ..self }
    }

    /// Reads every link as an arc, as `--directed` does.
    #[must_use]
    pub fn directed(self) -> Self {
        Self { directed: Some(true), ..self }
    }

    /// Reads arcs as edges, and two opposite arcs of equal weight as one, as `--undirected` does.
    #[must_use]
    pub fn undirected(self) -> Self {
        Self { directed: Some(false), ..self }
    }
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

impl LoadError {
    fn in_file(path: &Path) -> impl Fn(Cause) -> Self + Copy {
        move |cause| Self { file: path.display().to_string(), cause }
    }
}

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
    let known_format = options.format.as_deref().map(Format::named).transpose().map_err(Cause::File);
    let graph =
        known_format.and_then(|_| unpack::read(path, control)).and_then(|bytes| read(path, &bytes, options, control));
    complete(graph.map_err(LoadError::in_file(path))?, path, options, control)
}

/// Reads content that is already in memory. `path` names it in errors, and hints at its format.
pub(crate) fn load_bytes(
    path: &Path,
    bytes: &[u8],
    options: &LoadOptions,
    control: &Control,
) -> Result<Graph, LoadError> {
    complete(read(path, bytes, options, control).map_err(LoadError::in_file(path))?, path, options, control)
}

/// The format in which [`load_bytes`] would read these bytes, gzipped or not.
pub(crate) fn format_of(path: &Path, bytes: &[u8], options: &LoadOptions) -> Format {
    const ENOUGH: usize = 1 << 20;
    let head = unpack::head(bytes, ENOUGH);
    let text = decode(&head).map_or_else(|_| String::from_utf8_lossy(&head), |decoded| decoded.text);
    detect::detect(path, &Source::new(&text, options, &Control::default())).unwrap_or(Format::Dsl)
}

/// The graph just as the file has it.
fn read(path: &Path, bytes: &[u8], options: &LoadOptions, control: &Control) -> Result<Graph, Cause> {
    let bytes = unpack::unpacked(bytes, control)?;
    let Decoded { text, encoding } = decode(&bytes)?;
    // Tools that add a mark do not always look for one, and DOS ended files with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    let source = Source::new(text, options, control);
    let reading = match detect::detect(path, &source).map_err(Cause::File)? {
        Format::Dsl => Ok(read_dsl(text, control)?),
        Format::Gml => gml::read(&source),
        Format::Json => json::read(&source),
        Format::Dimacs => dimacs::read(&source),
        Format::Metis => metis::read(&source),
        Format::MatrixMarket => matrix_market::read(&source),
        Format::GraphMl => graphml::read(&source),
        Format::Dot => dot::read(&source),
        format @ (Format::EdgeList | Format::Csv | Format::Tsv) => table::read(&source, format),
    };
    let mut graph = reading.map_err(|stop| source.cause(stop))?;
    if encoding.is_guess() {
        note_guess(&mut graph, &source);
    }
    Ok(graph)
}

/// Western words seldom have four accented letters in a row, as text in another code page does.
fn note_guess(graph: &mut Graph, source: &Source<'_>) {
    graph.origin_mut().notes.push("The file is not UTF-8, so it is read as Windows-1252 (Latin-1).".to_owned());
    if let Some(run) = source.text.split(|c: char| c.is_ascii()).find(|run| run.chars().nth(3).is_some()) {
        let what = "this may be in another code page; if it looks wrong, save the file as UTF-8";
        draft::remark(graph.origin_mut(), source, run, what.to_owned());
    }
}

/// Adds what lies in a file beside this one, and applies the options.
fn complete(mut graph: Graph, path: &Path, options: &LoadOptions, control: &Control) -> Result<Graph, LoadError> {
    if graph.origin().format == Format::Dimacs.name()
        && let Some(beside) = dimacs::coordinate_file(path)
    {
        add_coordinates(&mut graph, &beside, options, control).map_err(LoadError::in_file(&beside))?;
    }
    adjust::apply(&mut graph, options, control).map_err(LoadError::in_file(path))?;
    Ok(graph)
}

fn add_coordinates(graph: &mut Graph, path: &Path, options: &LoadOptions, control: &Control) -> Result<(), Cause> {
    let bytes = unpack::read(path, control)?;
    let bytes = unpack::unpacked(&bytes, control)?;
    let text = decode(&bytes)?.text;
    let source = Source::new(&text, options, control);
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    dimacs::read_coordinates(&source, &name, graph).map_err(|stop| source.cause(stop))
}

fn read_dsl(source: &str, control: &Control) -> Result<Graph, Cause> {
    dsl::parse(source.trim_start_matches('\u{feff}'), control)?.map_err(Cause::Text)
}
