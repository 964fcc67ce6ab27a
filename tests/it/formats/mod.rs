//! Every reader and writer, through the binary. A graph is compared by its DSL.

mod attributed;
mod attributes;
mod convert;
mod damage;
mod flags;
mod geojson;
mod gexf_pajek;
mod misreads;
mod numbered;
mod osm;
mod packing;
mod planning;
mod risks;
mod samples;
mod tables;

use serde_json::Value;

use crate::support::{Run, pathscope, project};

/// The fixtures that hold the edges of `ring.graph`.
const RINGS: [&str; 8] =
    ["ring.graph", "ring.gml", "ring.graphml", "ring.dot", "ring.json", "ring.csv", "ring.tsv", "ring.txt"];

const NUMBERED: [&str; 3] = ["streets.gr", "triangle.metis", "triangle.mtx"];

fn fixture(name: &str) -> String {
    std::fs::read_to_string(project("tests/fixtures").join(name)).unwrap()
}

/// Runs a subcommand on content. `file` is its name, or `-`, and then any flags.
fn run(command: &[&str], file: &str, content: impl AsRef<[u8]>) -> Run {
    let mut words = file.split(' ');
    let name = words.next().unwrap();
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    std::fs::write(&path, &content).unwrap();
    let (path, input) = if name == "-" { ("-", content.as_ref()) } else { (path.to_str().unwrap(), &[][..]) };
    pathscope(&command.iter().copied().chain([path]).chain(words).collect::<Vec<_>>(), input)
}

/// The graph's DSL on one line, and the warnings.
#[track_caller]
fn read_with_warnings(file: &str, content: impl AsRef<[u8]>) -> (String, String) {
    let Run { status, out, err } = run(&["convert", "--to", "graph"], file, content);
    assert_eq!(status, 0, "{err}");
    (out.lines().filter(|line| !line.is_empty()).collect::<Vec<_>>().join("; "), err)
}

/// The graph's DSL on one line. There must be no warning.
#[track_caller]
fn read(file: &str, content: impl AsRef<[u8]>) -> String {
    let (graph, warnings) = read_with_warnings(file, content);
    assert_eq!(warnings, "");
    graph
}

/// As `read`, but without attributes.
#[track_caller]
fn read_bare(file: &str, content: impl AsRef<[u8]>) -> String {
    let Run { status, out, err } = run(&["convert", "--to", "graph"], file, content);
    assert_eq!((status, err.as_str()), (0, ""));
    read("- --format graph", out.lines().map(without_attributes).collect::<Vec<_>>().join("\n"))
}

/// Cuts a line of the DSL at its first attribute but `tech=`.
fn without_attributes(line: &str) -> &str {
    let (mut is_quoted, mut is_escaped, mut word) = (false, false, 0);
    for (at, character) in line.char_indices() {
        match character {
            _ if std::mem::take(&mut is_escaped) => {}
            '\\' => is_escaped = true,
            '"' => is_quoted = !is_quoted,
            ' ' if !is_quoted => word = at,
            '=' if !is_quoted && &line[word..at] != " tech" => return &line[..word],
            _ => {}
        }
    }
    line
}

#[track_caller]
fn assert_warns(file: &str, content: impl AsRef<[u8]>, expected: &str, warning: &str) {
    let (graph, warnings) = read_with_warnings(file, content);
    assert_eq!(graph, expected);
    assert!(warnings.contains(warning), "{warnings}");
}

#[track_caller]
fn assert_refused(file: &str, content: impl AsRef<[u8]>, message: &str) {
    let Run { status, out, err } = run(&["check"], file, content);
    assert!(status == 2 && err.contains(message), "{out}{err}");
}

#[track_caller]
fn info(file: &str, content: impl AsRef<[u8]>) -> Value {
    let Run { status, out, err } = run(&["info", "--json"], file, content);
    assert_eq!(status, 0, "{err}");
    serde_json::from_str(&out).unwrap()
}
