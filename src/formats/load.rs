//! The way from a file to a graph: unpack, decode, detect, read, add companion files, apply the options.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use super::encoding::{Decoded, decode};
use super::error::{Cause, LoadError};
use super::format::Format;
use super::options::LoadOptions;
use super::read::osm::{self, Input};
use super::read::table::workbook::{Sheet, Workbook};
use super::read::tntp::{self, Part};
use super::read::{self, table};
use super::shapes;
use super::source::{Reading, Source, Stop};
use super::{adjust, companions, detect, importer, pieces, unpack};
use crate::base::control::Control;
use crate::dsl;
use crate::graph::{Choices, Graph};
use crate::text::cited;

impl Graph {
    /// Reads a file in any supported format. The path `-` is standard input.
    pub fn load(path: impl AsRef<Path>, options: &LoadOptions) -> Result<Self, LoadError> {
        load(path.as_ref(), options, &Control::default())
    }

    /// Reads a file's content, gzipped or not. `name` stands for the file in errors, and its
    /// extension hints at the format. No file is looked for beside it.
    pub fn from_bytes(name: &str, bytes: &[u8], options: &LoadOptions) -> Result<Self, LoadError> {
        let (path, control): (&Path, Control) = (Path::new(name), Control::default());
        complete(read(path, bytes, options, &control)?, path, options, &control)
    }

    /// Reads text in the `.graph` language.
    pub fn parse(source: &str) -> Result<Self, LoadError> {
        let mut graph: Self = read_dsl(source, &Control::default()).map_err(LoadError::in_file(Path::new("<text>")))?;
        shapes::extract(&mut graph);
        Ok(graph)
    }
}

/// Reads a file, or standard input for `-`.
pub(crate) fn load(path: &Path, options: &LoadOptions, control: &Control) -> Result<Graph, LoadError> {
    let failed = LoadError::in_file(path);
    options.format.as_deref().map(Format::named).transpose().map_err(Cause::File).map_err(failed)?;
    if osm::is_streamed(Input::File(path), options) {
        let mut graph: Graph = osm::read(Input::File(path), options, control).map_err(failed)?;
        companions::add_found(&mut graph, path, options, control)?;
        return complete(graph, path, options, control);
    }
    if let Some((links, options)) = tntp_network(path, options) {
        return load(&links, &options, control);
    }
    let mut graph: Graph = match pieces::read_dsl(path, options, control).map_err(Cause::from).map_err(failed)? {
        Some(graph) => graph,
        // The bytes are a temporary, so that they are freed before the options are applied.
        None => read(path, &unpack::read(path, control).map_err(failed)?, options, control)?,
    };
    companions::add_found(&mut graph, path, options, control)?;
    complete(graph, path, options, control)
}

/// Reads content that is already in memory. `path` names it in errors, and hints at its format.
pub(crate) fn load_bytes(
    path: &Path,
    bytes: &[u8],
    options: &LoadOptions,
    control: &Control,
) -> Result<Graph, LoadError> {
    if let Some((links, options)) = tntp_network(path, options) {
        return load(&links, &options, control);
    }
    let mut graph: Graph = read(path, bytes, options, control)?;
    companions::add_found(&mut graph, path, options, control)?;
    complete(graph, path, options, control)
}

/// A TNTP file of nodes or trips opens as the network beside it, with those nodes or trips.
fn tntp_network(path: &Path, options: &LoadOptions) -> Option<(PathBuf, LoadOptions)> {
    let part: Part =
        Part::of(path).filter(|&part: &Part| part != Part::Links && Format::of_path(path) == Some(Format::Tntp))?;
    let mut options: LoadOptions = options.clone();
    if part == Part::Trips { &mut options.pairs } else { &mut options.nodes }.get_or_insert_with(|| path.to_owned());
    Some((tntp::sibling(path, Part::Links)?, options))
}

/// The format in which [`load_bytes`] would read these bytes, gzipped or not.
pub(crate) fn format_of(path: &Path, bytes: &[u8], options: &LoadOptions) -> Format {
    const ENOUGH: usize = 1 << 20;
    if osm::is_streamed(Input::Bytes(bytes), options) {
        return Format::Osm;
    }
    if unpack::is_zip(bytes) {
        return Format::Xlsx;
    }
    let head = unpack::head(bytes, ENOUGH);
    let text = decode(&head).map_or_else(|_| String::from_utf8_lossy(&head), |decoded| decoded.text);
    detect::detect(path, &Source::new(&text, options, &Control::default())).unwrap_or(Format::Dsl)
}

/// The graph just as the file has it.
fn read(path: &Path, bytes: &[u8], options: &LoadOptions, control: &Control) -> Result<Graph, LoadError> {
    let failed = LoadError::in_file(path);
    if osm::is_streamed(Input::Bytes(bytes), options) {
        return osm::read(Input::Bytes(bytes), options, control).map_err(failed);
    }
    if unpack::is_zip(bytes) {
        return read_workbook(path, bytes, options, control);
    }
    let bytes: Cow<'_, [u8]> = unpack::unpacked(bytes, control).map_err(failed)?;
    let Decoded { text, encoding } = decode(&bytes).map_err(failed)?;
    let text: &str = unpack::without_marks(&text);
    let source: Source<'_> = Source::new(text, options, control);
    let outcome: Result<Graph, Cause> = match detect::detect(path, &source).map_err(Cause::File).map_err(failed)? {
        Format::Dsl => read_dsl(text, control),
        Format::Osm => osm::read(Input::Bytes(text.as_bytes()), options, control),
        format => read::read(&source, format).map_err(|stop: Stop<'_>| source.cause(stop)),
    };
    let mut graph: Graph = with_choices(outcome, &source, path)?;
    if encoding.is_guess() {
        note_guess(&mut graph, &source);
    }
    Ok(graph)
}

/// A line of an error is a row of the sheet.
fn read_workbook(path: &Path, bytes: &[u8], options: &LoadOptions, control: &Control) -> Result<Graph, LoadError> {
    let book: Workbook = Workbook::open(bytes, control).map_err(LoadError::in_file(path))?;
    let (sheet, doubt): (&Sheet, Option<String>) = book.links(options, control);
    let source: Source<'_> = Source::new(&sheet.text, options, control);
    let reading: Reading<'_, Graph> = match options.format.as_deref().map(Format::named) {
        Some(Ok(format @ (Format::Matrix | Format::AdjacencyList))) => read::read(&source, format),
        _ => table::read(&source, Format::Xlsx),
    };
    let mut graph: Graph = with_choices(reading.map_err(|stop: Stop<'_>| source.cause(stop)), &source, path)?;
    graph.origin_mut().format = Format::Xlsx.name();
    graph.origin_mut().notes.insert(0, format!("The links come from the sheet {}.", cited(&sheet.name)));
    doubt.into_iter().chain(sheet.warnings.clone()).for_each(|warning: String| graph.origin_mut().warn(warning));
    companions::add_sheets(&mut graph, &book, sheet, path, options, control)?;
    Ok(graph)
}

/// Hands what the reader chose on to the graph, or to the error.
fn with_choices(outcome: Result<Graph, Cause>, source: &Source<'_>, path: &Path) -> Result<Graph, LoadError> {
    let choices: Choices = std::mem::take(&mut source.choices());
    match outcome {
        Ok(mut graph) => {
            graph.origin_mut().choices = Choices { name: graph.origin().choices.name.clone(), ..choices };
            Ok(graph)
        }
        Err(cause) => Err(LoadError { choices: Box::new(choices), ..LoadError::new(path, cause) }),
    }
}

/// Western words seldom have four accented letters in a row, as text in another code page does.
fn note_guess(graph: &mut Graph, source: &Source<'_>) {
    graph.origin_mut().notes.push("The file is not UTF-8, so it is read as Windows-1252 (Latin-1).".to_owned());
    if let Some(run) = source.text.split(|c: char| c.is_ascii()).find(|run| run.chars().nth(3).is_some()) {
        let what = "this may be in another code page; if it looks wrong, save the file as UTF-8";
        importer::remark(graph.origin_mut(), source, run, what.to_owned());
    }
}

/// Adds the tables that the options name, and applies the other options.
fn complete(mut graph: Graph, path: &Path, options: &LoadOptions, control: &Control) -> Result<Graph, LoadError> {
    if options.ends.is_some() && graph.origin().choices.ends.is_none() {
        let what: String =
            format!("the {} format fixes a link's ends, so --ends does not apply", graph.origin().format);
        return Err(LoadError::new(path, Cause::File(what)));
    }
    companions::add_named(&mut graph, options, control)?;
    adjust::apply(&mut graph, options, control).map_err(LoadError::in_file(path))?;
    Ok(graph)
}

fn read_dsl(source: &str, control: &Control) -> Result<Graph, Cause> {
    dsl::parse(source.trim_start_matches('\u{feff}'), control)?.map_err(Cause::Text)
}
