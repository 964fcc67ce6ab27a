//! CSV: a row for each edge, and then one for each node that has none.

use std::borrow::Cow;
use std::io::{self, Write};

use fixedbitset::FixedBitSet;

use super::technologies;
use crate::formats::read::table::needs_guard;
use crate::graph::{Graph, NodeId};
use crate::text;

pub(super) fn write(graph: &Graph, out: &mut dyn Write) -> io::Result<()> {
    let has_technologies = graph.technology_count() > 0;
    let mut row = |source: &str, target: &str, weight: &str, technology: &str, directed: &str| {
        write!(out, "{source},{target},{weight}")?;
        if has_technologies {
            write!(out, ",{technology}")?;
        }
        if graph.is_directed() { writeln!(out, ",{directed}") } else { writeln!(out) }
    };
    row("source", "target", "weight", "tech", "directed")?;
    for edge in graph.edges() {
        let [from, to] = <[_; 2]>::from(graph.ends(edge)).map(|node| field(graph.name(node)));
        let technology = graph.technology(edge).map(|id| field(graph.technology_name(id))).unwrap_or_default();
        let directed = if graph.is_arc(edge) { "true" } else { "false" };
        row(&from, &to, &text::number(graph.weight(edge)), &technology, directed)?;
    }
    isolated(graph).try_for_each(|node| row(&field(graph.name(node)), "", "", "", ""))
}

/// What a table has no place for.
pub(super) fn losses(graph: &Graph) -> Vec<String> {
    let placed = graph.nodes().filter(|&node| graph.position(node).is_some()).count();
    let title = graph.title().map(|_| "the title".to_owned());
    let coordinates = (placed > 0).then(|| format!("the coordinates of {}", text::count(placed, "node")));
    title.into_iter().chain(coordinates).collect()
}

pub(super) fn caveats(graph: &Graph) -> Vec<String> {
    let guarded =
        graph.nodes().map(|node| graph.name(node)).chain(technologies(graph)).filter(|name| needs_guard(name));
    let caveats = [
        (isolated(graph).count(), "isolated node", "a row with an empty target stands for each of"),
        (guarded.count(), "name", "so that no spreadsheet runs a formula, an apostrophe was put before"),
    ];
    let needed = caveats.into_iter().filter(|(count, ..)| *count > 0);
    needed.map(|(count, noun, what)| format!("{what} {}", text::count(count, noun))).collect()
}

fn isolated(graph: &Graph) -> impl Iterator<Item = NodeId> {
    let mut joined = FixedBitSet::with_capacity(graph.node_count());
    joined.extend(graph.edges().flat_map(|edge| <[_; 2]>::from(graph.ends(edge))).map(NodeId::index));
    graph.nodes().filter(move |node| !joined.contains(node.index()))
}

/// Quotes keep outer spaces, and keep a name from being taken for a comment or for two fields.
fn field(name: &str) -> Cow<'_, str> {
    let name = if needs_guard(name) { Cow::Owned(format!("'{name}")) } else { Cow::Borrowed(name) };
    let needs_quotes = name.contains([',', ';', '|', '\t', '"', '\n', '\r', '\u{1a}'])
        || name.starts_with(['#', '%', '/'])
        || name.trim() != name;
    if needs_quotes { Cow::Owned(format!("\"{}\"", name.replace('"', "\"\""))) } else { name }
}
