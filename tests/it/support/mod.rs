//! What several test modules need.

mod sketch;

use std::path::{Path, PathBuf};

use pathscope::{Graph, Query};
use serde_json::Value;

pub(crate) use sketch::{Edge, Sketch};

pub(crate) fn graph(source: &str) -> Graph {
    Graph::parse(source).unwrap_or_else(|error| panic!("{error}"))
}

/// The answer as its JSON.
pub(crate) fn ask(graph: &Graph, query: &str) -> Value {
    let query = Query::parse(query).unwrap_or_else(|error| panic!("{query}: {error}"));
    serde_json::from_str(&graph.run(&query).to_json()).unwrap()
}

pub(crate) fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A file of the reference data beside the checkout. Tests that use it are `#[ignore]`d.
pub(crate) fn shared(path: &str) -> PathBuf {
    project("../shared").join(path)
}

pub(crate) struct Run {
    pub(crate) status: i32,
    pub(crate) out: String,
    pub(crate) err: String,
}

/// Runs the binary in the project's folder, with `input` on standard input.
pub(crate) fn pathscope(args: &[&str], input: impl AsRef<[u8]>) -> Run {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_pathscope"));
    command.current_dir(project("")).env("LC_ALL", "C.UTF-8").args(args).write_stdin(input.as_ref());
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}
