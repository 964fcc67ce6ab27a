//! The further files of a graph: those that `--nodes` and `--pairs` name, and those that lie beside it.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use super::encoding::decode;
use super::error::{Cause, LoadError};
use super::format::Format;
use super::options::LoadOptions;
use super::read::table::workbook::{Content, Sheet, Workbook};
use super::read::tntp::{self, Part};
use super::read::{dimacs, table};
use super::source::{Reading, Source, Stop};
use super::unpack;
use crate::base::control::Control;
use crate::graph::{Graph, Origin};
use crate::text::cited;
use crate::text::diagnostic::Diagnostic;

/// Takes the text of a further file, and that file's name for its notes.
type Reader = for<'a> fn(&'a Source<'a>, &str, &mut Graph) -> Reading<'a, ()>;

/// Adds what lies in files beside `path`, unasked.
pub(super) fn add_found(
    graph: &mut Graph,
    path: &Path,
    options: &LoadOptions,
    control: &Control,
) -> Result<(), LoadError> {
    let format: &str = graph.origin().format;
    if format == Format::Dimacs.name() {
        let beside: Option<PathBuf> = dimacs::coordinate_file(path);
        return beside
            .map_or(Ok(()), |file: PathBuf| add_file(graph, &file, dimacs::read_coordinates, Content::Nodes, control));
    }
    if format == Format::Tntp.name() {
        if let Some(nodes) = tntp::sibling(path, Part::Nodes).filter(|_| options.nodes.is_none()) {
            add_file(graph, &nodes, tntp::read_nodes, Content::Nodes, control)?;
        }
        if let Some(trips) = tntp::sibling(path, Part::Trips).filter(|_| options.pairs.is_none()) {
            graph.origin_mut().notes.push(format!("--pairs can add the trips in {}.", file_name(&trips)));
        }
    } else if let Some(nodes) = node_table_beside(graph, path).filter(|_| options.nodes.is_none()) {
        // The links are whole without it, and nobody asked for it.
        match add_file(graph, &nodes, table::nodes::read, Content::Nodes, control) {
            Err(error) if !matches!(error.cause, Cause::Cancelled) => {
                let what: String = format!("{} is not read in full: {}", cited(&file_name(&nodes)), error.cause);
                graph.origin_mut().warn(format!("{what}; --nodes can name another table"));
            }
            outcome => outcome?,
        }
    }
    Ok(())
}

/// Adds the tables that the options name.
pub(super) fn add_named(graph: &mut Graph, options: &LoadOptions, control: &Control) -> Result<(), LoadError> {
    if let Some(file) = &options.nodes {
        let is_tntp: bool = Format::of_path(file) == Some(Format::Tntp);
        add_file(graph, file, if is_tntp { tntp::read_nodes } else { table::nodes::read }, Content::Nodes, control)?;
    }
    options.pairs.iter().try_for_each(|file: &PathBuf| add_file(graph, file, read_pairs, Content::Pairs, control))
}

/// Adds the sheets that are called `nodes` and `pairs` or the like, unless the options name other tables.
pub(super) fn add_sheets(
    graph: &mut Graph,
    book: &Workbook,
    links: &Sheet,
    path: &Path,
    options: &LoadOptions,
    control: &Control,
) -> Result<(), LoadError> {
    let tables: [(Content, Reader, bool); 2] = [
        (Content::Nodes, table::nodes::read, options.nodes.is_none()),
        (Content::Pairs, table::pairs::read, options.pairs.is_none()),
    ];
    for (content, reader, is_wanted) in tables {
        if let Some(sheet) = book.named(content).filter(|sheet: &&Sheet| is_wanted && sheet.name != links.name) {
            add_sheet(graph, sheet, path, reader, control)?;
        }
    }
    Ok(())
}

fn read_pairs<'a>(source: &'a Source<'a>, file: &str, graph: &mut Graph) -> Reading<'a, ()> {
    let is_tntp: bool = tntp::fits(source.text) || Format::of_path(Path::new(file)) == Some(Format::Tntp);
    if is_tntp { tntp::read_trips(source, file, graph) } else { table::pairs::read(source, file, graph) }
}

/// `node.csv` for GMNS's `link.csv`, `lima_node.csv` for `lima_link.csv`, and `stops.txt` for a GTFS file.
fn node_table_beside(graph: &Graph, path: &Path) -> Option<PathBuf> {
    let [links, nodes]: [&str; 2] = table::companion(&graph.origin().choices.columns)?.files;
    let name: Cow<'_, str> = file_name(path);
    let prefix: &str = name.trim_end_matches(".gz").strip_suffix(links).unwrap_or_default();
    let names =
        [prefix, ""].into_iter().flat_map(|prefix: &str| ["", ".gz"].map(|gz: &str| format!("{prefix}{nodes}{gz}")));
    names.map(|name: String| path.with_file_name(name)).find(|file: &PathBuf| path != Path::new("-") && file.is_file())
}

fn file_name(path: &Path) -> Cow<'_, str> {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy()
}

/// `content` says which sheet to take, should the file be a workbook.
fn add_file(
    graph: &mut Graph,
    path: &Path,
    reader: Reader,
    content: Content,
    control: &Control,
) -> Result<(), LoadError> {
    let failed = LoadError::in_file(path);
    let bytes: Vec<u8> = unpack::read(path, control).map_err(failed)?;
    if unpack::is_zip(&bytes) {
        let book: Workbook = Workbook::open(&bytes, control).map_err(failed)?;
        return add_sheet(graph, book.named_or_first(content), path, reader, control);
    }
    let bytes: Cow<'_, [u8]> = unpack::unpacked(&bytes, control).map_err(failed)?;
    let text: Cow<'_, str> = decode(&bytes).map_err(failed)?.text;
    add_text(graph, unpack::without_marks(&text), &file_name(path), reader, control).map_err(failed)
}

fn add_sheet(
    graph: &mut Graph,
    sheet: &Sheet,
    path: &Path,
    reader: Reader,
    control: &Control,
) -> Result<(), LoadError> {
    let name: String = format!("{}[{}]", file_name(path), sheet.name);
    sheet.warnings.iter().for_each(|warning: &String| graph.origin_mut().warn(warning.clone()));
    add_text(graph, &sheet.text, &name, reader, control).map_err(LoadError::in_file(&path.with_file_name(&name)))
}

fn add_text(graph: &mut Graph, text: &str, name: &str, reader: Reader, control: &Control) -> Result<(), Cause> {
    // `--ends`, `--weight` and `--format` are about the graph's own file.
    let options: LoadOptions = LoadOptions::default();
    let source: Source<'_> = Source::new(text, &options, control);
    let (warnings, notes): (usize, usize) = (graph.origin().warnings.len(), graph.origin().notes.len());
    let outcome: Result<(), Cause> = reader(&source, name, graph).map_err(|stop: Stop<'_>| source.cause(stop));
    // A line number alone would be taken for one of the graph's own file.
    let origin: &mut Origin = graph.origin_mut();
    let added: Vec<String> = origin.notes.split_off(notes);
    origin.notes.extend(added.into_iter().filter(|note: &String| !note.starts_with("Line ")));
    for Diagnostic { line, message, .. } in origin.warnings.split_off(warnings) {
        origin.warn(format!("line {line} of {name}: {message}"));
    }
    outcome
}
