//! DOT. A graph with any arc is a `digraph`, whose two-way edges have `dir=none`.

use std::io::{self, Write};

use super::{Role, Spelling, is_weighted};
use crate::formats::escapes;
use crate::graph::{EdgeId, Graph};
use crate::text;

/// A backslash before a quote or a line end would be an escape, and Graphviz drops or stops at some
/// control codes.
pub(super) fn can_spell(text: &str, _: Role) -> bool {
    let escapes_next = |after: &str| after.starts_with(['"', '\n']);
    !text.ends_with('\\')
        && !text.split('\\').skip(1).any(escapes_next)
        && !text.contains(|c: char| c.is_control() && !matches!(c, '\n' | '\t'))
}

pub(super) fn write(graph: &Graph, out: &mut dyn Write) -> io::Result<()> {
    let spelling = Spelling::new(graph, can_spell);
    let (keyword, connector) = if graph.is_directed() { ("digraph", "->") } else { ("graph", "--") };
    writeln!(out, "{keyword} {{")?;
    if spelling.is_escaped {
        writeln!(out, "  {}={};", escapes::ATTRIBUTE, escapes::PERCENT)?;
    }
    if let Some(title) = graph.title() {
        writeln!(out, "  label={};", quoted(title, spelling))?;
    }
    for node in graph.nodes() {
        write!(out, "  {}", quoted(graph.name(node), spelling))?;
        if let Some(point) = graph.position(node) {
            write!(out, " [pos=\"{},{}\"]", text::number(point.x), text::number(point.y))?;
        }
        writeln!(out, ";")?;
    }
    let weighted = is_weighted(graph);
    for edge in graph.edges() {
        let [from, to] = <[_; 2]>::from(graph.ends(edge)).map(|node| quoted(graph.name(node), spelling));
        match attributes(graph, edge, weighted, spelling).join(", ").as_str() {
            "" => writeln!(out, "  {from} {connector} {to};")?,
            list => writeln!(out, "  {from} {connector} {to} [{list}];")?,
        }
    }
    writeln!(out, "}}")
}

fn attributes(graph: &Graph, edge: EdgeId, weighted: bool, spelling: Spelling) -> Vec<String> {
    let weight = weighted.then(|| match text::number(graph.weight(edge)) {
        number if number.contains('e') => format!("weight=\"{number}\""),
        number => format!("weight={number}"),
    });
    let technology = graph.technology(edge).map(|id| format!("tech={}", quoted(graph.technology_name(id), spelling)));
    let direction = (graph.is_directed() && !graph.is_arc(edge)).then(|| "dir=none".to_owned());
    [weight, technology, direction].into_iter().flatten().collect()
}

fn quoted(text: &str, spelling: Spelling) -> String {
    format!("\"{}\"", spelling.of(text).replace('"', "\\\""))
}
