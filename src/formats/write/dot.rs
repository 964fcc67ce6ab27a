//! DOT. A graph with any arc is a `digraph`, whose two-way edges have `dir=none`. Text is always in
//! quotes, and the value of an attribute that is a number never.

use std::io::{self, Write};

use super::columns::{Cell, Columns, LONG_NUMBER, is_weighted};
use super::spelling::{Role, Spelling, list_caveat};
use crate::formats::importer::lists;
use crate::formats::verbatim;
use crate::graph::{EdgeId, Graph, NodeId};
use crate::text;

/// Graphviz takes `weight` as a whole number for its layout, and crashes when sums of them overflow.
const MAX_LAYOUT_WEIGHT: f64 = 1e6;

/// The attribute that holds the weights.
fn weight_name(graph: &Graph) -> &'static str {
    let suits_layout = |edge: EdgeId| (0.0..=MAX_LAYOUT_WEIGHT).contains(&graph.weight(edge));
    if graph.edges().all(suits_layout) { "weight" } else { "cost" }
}

/// To Graphviz, two edges between the same nodes are one if they have the same `key`.
fn columns(graph: &Graph) -> Columns<'_> {
    let of_edges: [&str; 7] = ["weight", weight_name(graph), "key", "dir", "directed", "tech", "technology"];
    Columns::new(graph).avoiding(&["x", "y", "pos"], &of_edges)
}

pub(super) fn caveats(graph: &Graph) -> Vec<String> {
    let columns: Columns<'_> = columns(graph);
    let cost: Option<String> = (weight_name(graph) == "cost")
        .then(|| "the weights are written as `cost`, since Graphviz cannot lay out a negative or huge `weight`".into());
    let escapes: Option<String> = Spelling::new(&columns, false, can_spell).caveat("DOT");
    [escapes, cost, columns.caveat("DOT"), list_caveat(&columns, "DOT")].into_iter().flatten().collect()
}

/// A backslash before a quote or a line end would be an escape, and Graphviz drops or stops at some
/// control codes. An empty value is no value, and one that looks like a list is one.
fn can_spell(text: &str, role: Role) -> bool {
    let escapes_next = |after: &str| after.starts_with(['"', '\n']);
    !text.ends_with('\\')
        && (role != Role::Value || lists::parse(text).is_none())
        && (role == Role::Id || !text.is_empty())
        && !text.split('\\').skip(1).any(escapes_next)
        && !text.contains(|c: char| c.is_control() && !matches!(c, '\n' | '\t'))
}

pub(super) fn write(graph: &Graph, out: &mut dyn Write) -> io::Result<()> {
    let columns: Columns<'_> = columns(graph);
    let spelling: Spelling = Spelling::new(&columns, false, can_spell);
    let (keyword, connector): (&str, &str) = if graph.is_directed() { ("digraph", "->") } else { ("graph", "--") };
    let weight: &'static str = weight_name(graph);
    let name = |node: NodeId| quoted(&spelling.of(graph.name(node)));
    writeln!(out, "{keyword} {{")?;
    let mut marks: Vec<(&str, &str)> = spelling.marks(&columns, weight);
    // Without the mark, a name with `\n` in it would come back with a label.
    if !columns.need_mark() && graph.nodes().any(|node: NodeId| graph.name(node).contains('\\')) {
        marks.push((verbatim::MARK, weight));
    }
    marks.iter().try_for_each(|&(mark, value): &(&str, &str)| writeln!(out, "  {mark}={};", word(value)))?;
    if let Some(title) = graph.title() {
        writeln!(out, "  label={};", quoted(&spelling.of(title)))?;
    }
    for node in graph.nodes() {
        let name: String = name(node);
        // Graphviz takes such a name for one of its own, and would show a number.
        let own_label: Option<String> = name.starts_with("\"%").then(|| format!("label={name}"));
        let place: Option<String> =
            graph.position(node).map(|at| format!("pos=\"{},{}\"", text::number(at.x), text::number(at.y)));
        let others = columns.of_node(node).map(|(name, cell): (&str, Cell<'_>)| attribute(name, cell, spelling));
        statement(out, &name, own_label.into_iter().chain(place).chain(others))?;
    }
    let is_weighted: bool = is_weighted(graph);
    for edge in graph.edges() {
        let (from, to): (NodeId, NodeId) = graph.ends(edge);
        let own: [Option<String>; 3] = [
            is_weighted.then(|| match text::number(graph.weight(edge)) {
                number if number.contains('e') => format!("{weight}=\"{number}\""),
                number => format!("{weight}={number}"),
            }),
            graph.technology(edge).map(|id| format!("tech={}", quoted(&spelling.of(graph.technology_name(id))))),
            (graph.is_directed() && !graph.is_arc(edge)).then(|| "dir=none".to_owned()),
        ];
        let others = columns.of_edge(edge).map(|(name, cell): (&str, Cell<'_>)| attribute(name, cell, spelling));
        statement(out, &format!("{} {connector} {}", name(from), name(to)), own.into_iter().flatten().chain(others))?;
    }
    writeln!(out, "}}")
}

fn statement(out: &mut dyn Write, subject: &str, attributes: impl Iterator<Item = String>) -> io::Result<()> {
    match attributes.collect::<Vec<String>>().join(", ").as_str() {
        "" => writeln!(out, "  {subject};"),
        list => writeln!(out, "  {subject} [{list}];"),
    }
}

fn attribute(name: &str, cell: Cell<'_>, spelling: Spelling) -> String {
    // Only in a label does Graphviz read escapes.
    let spelt = |text: &str| {
        quoted(&if name == "label" { text.replace('\\', "\\\\").replace('\n', "\\n") } else { text.to_owned() })
    };
    let value: String = match cell {
        // DOT has no exponents, and the point keeps a long row of digits from being taken for an id.
        Cell::Number(number) if number.is_finite() && number.abs() >= LONG_NUMBER => format!("{number:.1}"),
        Cell::Number(number) => number.to_string(),
        Cell::Boolean(flag) => flag.to_string(),
        Cell::Text(text) => spelt(&spelling.of(&text)),
        Cell::List(list) => spelt(&spelling.list(list)),
    };
    format!("{}={value}", word(&spelling.of(name)))
}

/// In quotes only if it has to be.
fn word(text: &str) -> String {
    const KEYWORDS: [&str; 6] = ["node", "edge", "graph", "digraph", "subgraph", "strict"];
    let is_plain: bool = text.starts_with(|first: char| first.is_ascii_alphabetic())
        && text.chars().all(|character: char| character.is_ascii_alphanumeric() || character == '_')
        && !KEYWORDS.iter().any(|keyword: &&str| keyword.eq_ignore_ascii_case(text));
    if is_plain { text.to_owned() } else { quoted(text) }
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\\\""))
}
