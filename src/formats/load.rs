//! The way from a file to a graph: unpack, decode, detect, read, add companion files, apply the options.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use super::encoding::{Decoded, decode};
use super::error::{Cause, LoadError};
use super::format::Format;
use super::options::LoadOptions;
use super::read::osm::{self, Input};
use super::read::tntp::{self, Part};
use super::read::{self, dimacs};
use super::source::{Reading, Source, Stop};
use super::{adjust, detect, importer, unpack};
use crate::base::control::Control;
use crate::dsl;
use crate::graph::{Choices, Graph};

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
        read_dsl(source, &Control::default()).map_err(LoadError::in_file(Path::new("<text>")))
    }
}

/// Reads a file, or standard input for `-`.
pub(crate) fn load(path: &Path, options: &LoadOptions, control: &Control) -> Result<Graph, LoadError> {
    let failed = LoadError::in_file(path);
    options.format.as_deref().map(Format::named).transpose().map_err(Cause::File).map_err(failed)?;
    if osm::is_streamed(Input::File(path), options) {
        let mut graph: Graph = osm::read(Input::File(path), options, control).map_err(failed)?;
        add_companions(&mut graph, path, options, control)?;
        return complete(graph, path, options, control);
    }
    if let Some((links, options)) = tntp_network(path, options) {
        return load(&links, &options, control);
    }
    // The bytes are a temporary, so that they are freed before the options are applied.
    let mut graph: Graph = read(path, &unpack::read(path, control).map_err(failed)?, options, control)?;
    add_companions(&mut graph, path, options, control)?;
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
    add_companions(&mut graph, path, options, control)?;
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
    let bytes: Cow<'_, [u8]> = unpack::unpacked(bytes, control).map_err(failed)?;
    let Decoded { text, encoding } = decode(&bytes).map_err(failed)?;
    // Tools that add a mark do not always look for one, and DOS ended files with Ctrl-Z.
    let text: &str = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    let source: Source<'_> = Source::new(text, options, control);
    let outcome: Result<Graph, Cause> = match detect::detect(path, &source).map_err(Cause::File).map_err(failed)? {
        Format::Dsl => read_dsl(text, control),
        Format::Osm => osm::read(Input::Bytes(text.as_bytes()), options, control),
        format => read::read(&source, format).map_err(|stop: Stop<'_>| source.cause(stop)),
    };
    let choices: Choices = std::mem::take(&mut source.choices());
    let mut graph: Graph = match outcome {
        Ok(graph) => graph,
        Err(cause) => return Err(LoadError { choices: Box::new(choices), ..failed(cause) }),
    };
    graph.origin_mut().choices = Choices { name: graph.origin().choices.name.clone(), ..choices };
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
        importer::remark(graph.origin_mut(), source, run, what.to_owned());
    }
}

/// Adds what lies in files beside this one, unasked.
fn add_companions(graph: &mut Graph, path: &Path, options: &LoadOptions, control: &Control) -> Result<(), LoadError> {
    if graph.origin().format == Format::Dimacs.name()
        && let Some(beside) = dimacs::coordinate_file(path)
    {
        add_file(graph, &beside, dimacs::read_coordinates, options, control)?;
    }
    let is_tntp: bool = graph.origin().format == Format::Tntp.name();
    let beside = |part: Part| is_tntp.then(|| tntp::sibling(path, part)).flatten();
    let has_tntp_name = |file: &PathBuf| Format::of_path(file) == Some(Format::Tntp);
    if let Some(nodes) =
        options.nodes.clone().map_or_else(|| beside(Part::Nodes), |file| Some(file).filter(has_tntp_name))
    {
        add_file(graph, &nodes, tntp::read_nodes, options, control)?;
    }
    if let Some(trips) = options.pairs.clone().filter(has_tntp_name) {
        add_file(graph, &trips, tntp::read_trips, options, control)?;
    } else if let Some(name) =
        beside(Part::Trips).filter(|_| options.pairs.is_none()).as_deref().and_then(Path::file_name)
    {
        graph.origin_mut().notes.push(format!("--pairs can add the trips in {}.", name.to_string_lossy()));
    }
    Ok(())
}

/// Applies the options.
fn complete(mut graph: Graph, path: &Path, options: &LoadOptions, control: &Control) -> Result<Graph, LoadError> {
    adjust::apply(&mut graph, options, control).map_err(LoadError::in_file(path))?;
    Ok(graph)
}

/// Takes the text of a further file, and that file's name for its notes.
type Companion = for<'a> fn(&'a Source<'a>, &str, &mut Graph) -> Reading<'a, ()>;

fn add_file(
    graph: &mut Graph,
    path: &Path,
    reader: Companion,
    options: &LoadOptions,
    control: &Control,
) -> Result<(), LoadError> {
    let failed = LoadError::in_file(path);
    let bytes: Vec<u8> = unpack::read(path, control).map_err(failed)?;
    let bytes: Cow<'_, [u8]> = unpack::unpacked(&bytes, control).map_err(failed)?;
    let text: Cow<'_, str> = decode(&bytes).map_err(failed)?.text;
    let source: Source<'_> = Source::new(&text, options, control);
    reader(&source, &path.file_name().unwrap_or_default().to_string_lossy(), graph)
        .map_err(|stop| failed(source.cause(stop)))
}

fn read_dsl(source: &str, control: &Control) -> Result<Graph, Cause> {
    dsl::parse(source.trim_start_matches('\u{feff}'), control)?.map_err(Cause::Text)
}
