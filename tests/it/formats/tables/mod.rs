//! Tables of links, nodes and pairs, matrices, adjacency lists and workbooks, and what only looks like them.

mod adjacency;
mod columns;
mod companions;
mod dialects;
mod doubts;
mod lists;
mod lookalikes;
mod workbooks;
mod xlsx;

use super::{read, read_with_warnings, without_attributes};

/// The graph without its attributes, and the first line of each warning.
#[track_caller]
fn bare_with_warnings(file: &str, content: impl AsRef<[u8]>) -> (String, Vec<String>) {
    let (graph, warnings) = read_with_warnings(file, content);
    let graph = read("- --format graph", graph.split("; ").map(without_attributes).collect::<Vec<_>>().join("\n"));
    (graph, warnings.lines().filter(|line| line.contains("warning:")).map(str::to_owned).collect())
}

/// The graph without its attributes is `expected`, and there is just one warning.
#[track_caller]
fn assert_one_warning(file: &str, content: impl AsRef<[u8]>, expected: &str, warning: &str) {
    let (graph, warnings) = bare_with_warnings(file, content);
    assert_eq!(graph, expected);
    assert!(warnings.len() == 1 && warnings[0].contains(warning), "{warnings:?}");
}

/// The graph without its attributes is `expected`, and some warning says `warning`.
#[track_caller]
fn assert_warns(file: &str, content: impl AsRef<[u8]>, expected: &str, warning: &str) {
    let (graph, warnings) = bare_with_warnings(file, content);
    assert_eq!(graph, expected);
    assert!(warnings.iter().any(|line| line.contains(warning)), "{warnings:?}");
}
