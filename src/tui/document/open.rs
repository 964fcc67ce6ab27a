//! Reading a source, off the drawing thread.

use std::fs::{self, File, Metadata};
use std::io::{self, Read};
use std::os::unix::fs::{FileTypeExt, MetadataExt};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::text::{self, Original};
use crate::base::control::Control;
use crate::dsl;
use crate::formats::{self, Cause, Encoding, Format, LoadError, LoadOptions};
use crate::graph::{Choices, Graph};
use crate::text::diagnostic::Diagnostic;
use crate::tui::store;

/// Where a graph comes from.
#[derive(Clone, Debug)]
pub(crate) enum Source {
    /// It need not exist yet.
    File(PathBuf),
    Stdin,
    /// An example, a new graph, or what a pipe gave.
    Memory {
        name: String,
        bytes: Arc<Vec<u8>>,
    },
    /// A foreign graph's DSL, for a new file.
    Converted {
        graph: Arc<Graph>,
        file: PathBuf,
    },
}

impl Source {
    pub(in crate::tui) fn memory(name: &str, text: &str) -> Self {
        Self::Memory { name: name.to_owned(), bytes: Arc::new(text.into()) }
    }

    pub(in crate::tui) fn blank() -> Self {
        Self::memory("untitled.graph", "")
    }

    /// What messages call it, and what hints at its format.
    pub(in crate::tui) fn path(&self) -> &Path {
        match self {
            Self::File(file) | Self::Converted { file, .. } => file,
            Self::Stdin => Path::new("stdin"),
            Self::Memory { name, .. } => Path::new(name),
        }
    }

    pub(in crate::tui) fn name(&self) -> String {
        self.path().file_name().unwrap_or(self.path().as_os_str()).to_string_lossy().into_owned()
    }

    pub(in crate::tui) fn file(&self) -> Option<&Path> {
        if let Self::File(file) = self { Some(file) } else { None }
    }
}

/// Changes whenever a file does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Stamp {
    inode: u64,
    size: u64,
    changed: [i64; 4],
}

impl Stamp {
    pub(super) fn of(file: &Path) -> Option<Self> {
        let about: Metadata = fs::metadata(file).ok()?;
        let changed = [about.mtime(), about.mtime_nsec(), about.ctime(), about.ctime_nsec()];
        Some(Self { inode: about.ino(), size: about.size(), changed })
    }
}

/// Whether the editor pane can have the text.
#[derive(Debug)]
pub(in crate::tui) enum Form<T> {
    Editable(T),
    /// In the DSL, but too large.
    Large,
    /// In the DSL, but with bytes that are no text.
    Damaged,
    /// In another format, or gzipped.
    Foreign,
}

#[derive(Debug)]
pub(in crate::tui) struct Opened {
    pub(super) source: Source,
    pub(super) options: LoadOptions,
    pub(super) stamp: Option<Stamp>,
    pub(super) form: Form<Original>,
    /// Text that is not in the file yet.
    pub(super) unsaved: Option<String>,
    /// A text in the DSL opens even with mistakes.
    pub(super) graph: Result<Graph, Cause>,
}

/// A source that did not open, with what it takes to try it another way.
#[derive(Debug)]
pub(in crate::tui) struct Refusal {
    pub(in crate::tui) source: Source,
    pub(in crate::tui) options: LoadOptions,
    pub(in crate::tui) error: LoadError,
}

impl Refusal {
    /// Whether the reader could not tell the ends or the weight, so that the user may.
    pub(in crate::tui) fn is_ambiguous(&self) -> bool {
        let Choices { ends, end_pairs, columns, weights, .. } = &*self.error.choices;
        (columns.len() > 1 && (ends.is_none() || end_pairs.len() > 1)) || weights.len() > 1
    }
}

pub(in crate::tui) fn open(source: Source, options: LoadOptions, control: &Control) -> Result<Opened, Box<Refusal>> {
    let (path, name) = (source.path().to_owned(), source.name());
    let failed = |error: io::Error| {
        let error: LoadError = LoadError::new(&path, Cause::File(error.to_string()));
        Box::new(Refusal { source: Source::File(path.clone()), options: options.clone(), error })
    };
    let reopen = |source| open(source, options.clone(), control);
    match source {
        Source::Memory { ref bytes, .. } => interpret(source.clone(), options, bytes, None, control),
        Source::Stdin => reopen(drain(name, io::stdin(), control).map_err(failed)?),
        Source::Converted { graph, file } => {
            let mut written = Vec::new();
            formats::Target::Dsl.write(&graph, &mut written).map_err(failed)?;
            let written = String::from_utf8_lossy(&written);
            if written.len() <= text::MOST_BYTES && text::fits(&text::lines(&written)) {
                return Ok(absent(file, options, Some(written.into_owned()), control));
            }
            File::create_new(&file).and_then(|_| store::replace(&file, written.as_bytes())).map_err(failed)?;
            reopen(Source::File(file))
        }
        Source::File(file) => match fs::metadata(&file) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(absent(file, options, None, control)),
            Ok(about) if about.is_dir() => Err(failed(io::Error::other("this is a folder, not a file"))),
            Ok(about) if about.file_type().is_fifo() => {
                reopen(File::open(&file).and_then(|pipe| drain(name, pipe, control)).map_err(failed)?)
            }
            Ok(about) if !about.is_file() => Err(failed(io::Error::other("this is a device, not a file"))),
            _ => {
                let (stamp, mut head) = (Stamp::of(&file), Vec::new());
                let enough = text::MOST_BYTES as u64 + 1;
                File::open(&file).and_then(|file| file.take(enough).read_to_end(&mut head)).map_err(failed)?;
                interpret(Source::File(file), options, &head, stamp, control)
            }
        },
    }
}

/// What can be read only once is kept, so that it can be read again another way.
fn drain(name: String, mut pipe: impl Read, control: &Control) -> io::Result<Source> {
    const CHUNK: u64 = 1 << 20;
    const MOST_GIBIBYTES: usize = 2;
    let mut bytes = Vec::new();
    while pipe.by_ref().take(CHUNK).read_to_end(&mut bytes)? > 0 {
        control.check().map_err(io::Error::other)?;
        if bytes.len() >> 30 >= MOST_GIBIBYTES {
            return Err(io::Error::other(format!("the explorer takes {MOST_GIBIBYTES} GiB from a pipe; use a file")));
        }
    }
    Ok(Source::Memory { name, bytes: Arc::new(bytes) })
}

fn absent(file: PathBuf, options: LoadOptions, unsaved: Option<String>, control: &Control) -> Opened {
    let graph = parse(unsaved.as_deref().unwrap_or(""), &options, control);
    let form = Form::Editable(Original::new("", Encoding::default(), None));
    Opened { source: Source::File(file), options, stamp: None, form, unsaved, graph }
}

/// Of a file that is too large to edit, `bytes` need only be the start.
fn interpret(
    source: Source,
    options: LoadOptions,
    bytes: &[u8],
    stamp: Option<Stamp>,
    control: &Control,
) -> Result<Opened, Box<Refusal>> {
    let mut form = if !bytes.is_empty() && !is_dsl(source.path(), bytes, &options) {
        Form::Foreign
    } else if bytes.len() > text::MOST_BYTES {
        Form::Large
    } else {
        formats::decode(bytes).map_or(Form::Damaged, |decoded| {
            let original = Original::new(&decoded.text, decoded.encoding, Some(store::fingerprint(bytes)));
            if text::fits(&original.lines) { Form::Editable(original) } else { Form::Large }
        })
    };
    let loaded = match source.file() {
        Some(file) if !matches!(form, Form::Editable(_)) => formats::load(file, &options, control),
        _ => formats::load_bytes(source.path(), bytes, &options, control),
    };
    // Only its reader can tell what some binary files are.
    if loaded.as_ref().is_ok_and(|graph: &Graph| graph.origin().format != Format::Dsl.name()) && !bytes.is_empty() {
        form = Form::Foreign;
    }
    let graph = match (loaded, &form) {
        (Ok(graph), Form::Editable(_)) => ready_to_edit(graph, control),
        (Ok(graph), _) => Ok(ready(graph)),
        (Err(LoadError { cause: cause @ Cause::Text(_), .. }), Form::Editable(_) | Form::Large | Form::Damaged) => {
            Err(cause)
        }
        (Err(_), Form::Editable(_)) if bytes.trim_ascii().is_empty() => parse("", &options, control),
        (Err(error), _) => return Err(Box::new(Refusal { source, options, error })),
    };
    Ok(Opened { source, options, stamp, form, unsaved: None, graph })
}

pub(super) fn is_dsl(path: &Path, bytes: &[u8], options: &LoadOptions) -> bool {
    !formats::is_gzipped(bytes) && formats::format_of(path, bytes, options) == Format::Dsl
}

/// Reads the editor's text, which is in the DSL whatever it looks like.
pub(super) fn parse(text: &str, options: &LoadOptions, control: &Control) -> Result<Graph, Cause> {
    let options = LoadOptions { format: Some(Format::Dsl.name().to_owned()), ..options.clone() };
    // A byte-order mark keeps the encoding from being guessed.
    let bytes = format!("\u{feff}{text}\n");
    formats::load_bytes(Path::new(""), bytes.as_bytes(), &options, control)
        .map_err(|error| error.cause)
        .and_then(|graph: Graph| ready_to_edit(graph, control))
}

/// The editor also marks the saved queries that will fail.
fn ready_to_edit(mut graph: Graph, control: &Control) -> Result<Graph, Cause> {
    let warnings: Vec<Diagnostic> = dsl::query_warnings(&graph, control)?;
    graph.origin_mut().warnings.extend(warnings);
    Ok(ready(graph))
}

/// The panes show degrees at once, so the adjacency must not be left for the drawing thread.
fn ready(graph: Graph) -> Graph {
    graph.adjacency();
    graph
}
