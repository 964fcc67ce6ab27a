//! DOT. A graph with any arc is a `digraph`, whose two-way edges have `dir=none`.

use std::io::{self, Write};

use super::{Role, Spelling, is_weighted};
use crate::formats::escapes;
use crate::graph::{EdgeId, Graph};
use crate::text;

/// Graphviz takes `weight` as a whole number for its layout, and crashes when sums of them overflow.
const MAX_LAYOUT_WEIGHT: f64 = 1e6;

fn suits_layout(graph: &Graph) -> bool {
    graph.edges().all(|edge| (0.0..=MAX_LAYOUT_WEIGHT).contains(&graph.weight(edge)))
}

pub(super) fn caveats(graph: &Graph) -> Vec<String> {
    let mut caveats = Spelling::new(graph, can_spell).caveat("DOT");
    if !suits_layout(graph) {
        caveats.push(
            "the weights are written as `cost`, since Graphviz cannot lay out a negative or huge `weight`".into(),
        );
    }
    caveats
}

/// A backslash before a quote or a line end would be an escape, and Graphviz drops or stops at some
/// control codes.
fn can_spell(text: &str, _: Role) -> bool {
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
        let name = quoted(graph.name(node), spelling);
        write!(out, "  {name}")?;
        // Graphviz takes such a name for one of its own, and would show a number.
        if name.starts_with("\"%") {
            write!(out, " [label={name}]")?;
        }
        if let Some(point) = graph.position(node) {
            write!(out, " [pos=\"{},{}\"]", text::number(point.x), text::number(point.y))?;
        }
        writeln!(out, ";")?;
    }
    let weight_name = is_weighted(graph).then(|| if suits_layout(graph) { "weight" } else { "cost" });
    for edge in graph.edges() {
        let [from, to] = <[_; 2]>::from(graph.ends(edge)).map(|node| quoted(graph.name(node), spelling));
        match attributes(graph, edge, weight_name, spelling).join(", ").as_str() {
            "" => writeln!(out, "  {from} {connector} {to};")?,
            list => writeln!(out, "  {from} {connector} {to} [{list}];")?,
        }
    }
    writeln!(out, "}}")
}

fn attributes(graph: &Graph, edge: EdgeId, weight_name: Option<&str>, spelling: Spelling) -> Vec<String> {
    let weight = weight_name.map(|name| match text::number(graph.weight(edge)) {
        number if number.contains('e') => format!("{name}=\"{number}\""),
        number => format!("{name}={number}"),
    });
    let technology = graph.technology(edge).map(|id| format!("tech={}", quoted(graph.technology_name(id), spelling)));
    let direction = (graph.is_directed() && !graph.is_arc(edge)).then(|| "dir=none".to_owned());
    [weight, technology, direction].into_iter().flatten().collect()
}

fn quoted(text: &str, spelling: Spelling) -> String {
    format!("\"{}\"", spelling.of(text).replace('"', "\\\""))
}
