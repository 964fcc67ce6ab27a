//! The way from a file to a graph: unpack, decode, detect, read, add companion files, apply the options.

use std::borrow::Cow;
use std::path::Path;

use super::encoding::{Decoded, decode};
use super::error::{Cause, LoadError};
use super::format::Format;
use super::options::LoadOptions;
use super::read::{self, dimacs};
use super::source::{Source, Stop};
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
    let mut graph: Graph = read(path, bytes, options, control)?;
    add_companions(&mut graph, path, options, control)?;
    complete(graph, path, options, control)
}

/// The format in which [`load_bytes`] would read these bytes, gzipped or not.
pub(crate) fn format_of(path: &Path, bytes: &[u8], options: &LoadOptions) -> Format {
    const ENOUGH: usize = 1 << 20;
    let head = unpack::head(bytes, ENOUGH);
    let text = decode(&head).map_or_else(|_| String::from_utf8_lossy(&head), |decoded| decoded.text);
    detect::detect(path, &Source::new(&text, options, &Control::default())).unwrap_or(Format::Dsl)
}

/// The graph just as the file has it.
fn read(path: &Path, bytes: &[u8], options: &LoadOptions, control: &Control) -> Result<Graph, LoadError> {
    let failed = LoadError::in_file(path);
    let bytes: Cow<'_, [u8]> = unpack::unpacked(bytes, control).map_err(failed)?;
    let Decoded { text, encoding } = decode(&bytes).map_err(failed)?;
    // Tools that add a mark do not always look for one, and DOS ended files with Ctrl-Z.
    let text: &str = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    let source: Source<'_> = Source::new(text, options, control);
    let outcome: Result<Graph, Cause> = match detect::detect(path, &source).map_err(Cause::File).map_err(failed)? {
        Format::Dsl => read_dsl(text, control),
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
        add_coordinates(graph, &beside, options, control).map_err(LoadError::in_file(&beside))?;
    }
    Ok(())
}

/// Applies the options.
fn complete(mut graph: Graph, path: &Path, options: &LoadOptions, control: &Control) -> Result<Graph, LoadError> {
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
