//! CSV: a row for each edge, and then one for each node that has none.
//!
//! The `csv` crate quotes either every field or only those that RFC 4180 requires. A field with a
//! semicolon, a leading `#` or an outer space needs quotes too, so fields are quoted here.

use std::borrow::Cow;
use std::io::{self, Write};

use fixedbitset::FixedBitSet;

use super::columns::{Cell, Column, Columns, number_as_attribute, technologies};
use super::spelling::{list_caveat, python_list};
use crate::formats::importer::directions::direction_word;
use crate::formats::importer::lists;
use crate::formats::read::table::{is_missing_marker, is_placeholder, needs_guard, needs_text_guard};
use crate::graph::{AttributeId, Graph, NodeId};
use crate::text::{self, cited};

/// A table has no place for the attributes of nodes.
fn columns(graph: &Graph) -> Columns<'_> {
    let mut columns: Columns<'_> = Columns::new(graph);
    columns.of_nodes.clear();
    let says_direction = |(name, cell): (&str, Cell<'_>)| {
        name.eq_ignore_ascii_case("type") && matches!(cell, Cell::Text(text) if direction_word(&text).is_some())
    };
    let kind: &str = if columns.cells().any(says_direction) { "type" } else { "directed" };
    columns.avoiding(&[], &["source", "target", "weight", "tech", "technology", "directed", kind])
}

pub(super) fn write(graph: &Graph, out: &mut dyn Write) -> io::Result<()> {
    let columns: Columns<'_> = columns(graph);
    // With `directed` stated, no reader takes a direction from an attribute such as `oneway`.
    let is_written: [bool; 5] =
        [true, true, true, graph.technology_count() > 0, graph.is_directed() || columns.need_mark()];
    let mut row = |own: [&str; 5], others: &mut dyn Iterator<Item = String>| {
        write!(out, "{}", own[0])?;
        own.iter().zip(is_written).skip(1).filter(|pair| pair.1).try_for_each(|(cell, _)| write!(out, ",{cell}"))?;
        for cell in others {
            write!(out, ",{cell}")?;
        }
        writeln!(out)
    };
    let names = &mut columns.of_edges.iter().map(|column: &Column| field(&column.name).into_owned());
    row(["source", "target", "weight", "tech", "directed"], names)?;
    for edge in graph.edges() {
        let [from, to]: [Cow<'_, str>; 2] = <[NodeId; 2]>::from(graph.ends(edge)).map(|node| field(graph.name(node)));
        let technology: Cow<'_, str> =
            graph.technology(edge).map(|id| field(graph.technology_name(id))).unwrap_or_default();
        let directed: &str = if graph.is_arc(edge) { "true" } else { "false" };
        let cells = &mut columns.of_edges.iter().map(|column| {
            columns.edge_cell(column, edge).map(|value: Cell<'_>| cell(&column.name, value)).unwrap_or_default()
        });
        row([&from, &to, &text::number(graph.weight(edge)), &technology, directed], cells)?;
    }
    let blanks = || columns.of_edges.iter().map(|_| String::new());
    isolated(graph).try_for_each(|node: NodeId| row([&field(graph.name(node)), "", "", "", ""], &mut blanks()))
}

/// Whether a text in the column `name` would be read as something else.
fn needs_apostrophe(name: &str, text: &str) -> bool {
    needs_text_guard(text) || (lists::holds_risks(name) && text.contains(lists::RISK_MARKS))
}

fn cell(name: &str, cell: Cell<'_>) -> String {
    match cell {
        Cell::Number(number) => number_as_attribute(number),
        Cell::Boolean(flag) => flag.to_string(),
        Cell::Text(text) => guarded(&text, needs_apostrophe(name, &text)).into_owned(),
        Cell::List(list) => field(&python_list(list, str::to_owned)).into_owned(),
    }
}

/// What a table has no place for.
pub(super) fn losses(graph: &Graph) -> Vec<String> {
    const MOST_LISTED: usize = 8;
    let placed: usize = graph.nodes().filter(|&node: &NodeId| graph.position(node).is_some()).count();
    let title: Option<String> = graph.title().map(|_| "the title".to_owned());
    let coordinates: Option<String> =
        (placed > 0).then(|| format!("the coordinates of {}", text::count(placed, "node")));
    let mut names = graph.node_attributes().ids().map(|id: AttributeId| cited(graph.node_attributes().name(id)));
    let listed: String = names.by_ref().take(MOST_LISTED).collect::<Vec<String>>().join(", ");
    let more: &str = if names.next().is_some() { ", ..." } else { "" };
    let attributes: Option<String> = (!listed.is_empty()).then(|| format!("the attributes of nodes ({listed}{more})"));
    title.into_iter().chain(coordinates).chain(attributes).collect()
}

pub(super) fn caveats(graph: &Graph) -> Vec<String> {
    let columns: Columns<'_> = columns(graph);
    let names = graph.nodes().map(|node: NodeId| graph.name(node)).chain(technologies(graph));
    let texts = columns.cells().filter(|(name, cell)| matches!(cell, Cell::Text(text) if needs_apostrophe(name, text)));
    let counted: [(usize, &str, &str); 3] = [
        (isolated(graph).count(), "isolated node", "a row with an empty target stands for each of"),
        (
            names.filter(|name: &&str| needs_guard(name)).count(),
            "name",
            "so that no spreadsheet runs a formula, an apostrophe was put before",
        ),
        (
            texts.count(),
            "text",
            "so that none is taken for a formula, a number or a list, an apostrophe was put before",
        ),
    ];
    let needed = counted.into_iter().filter(|(count, ..)| *count > 0);
    let counted = needed.map(|(count, noun, what): (usize, &str, &str)| format!("{what} {}", text::count(count, noun)));
    counted.chain(columns.caveat("the table")).chain(list_caveat(&columns, "CSV")).collect()
}

fn isolated(graph: &Graph) -> impl Iterator<Item = NodeId> {
    let mut joined = FixedBitSet::with_capacity(graph.node_count());
    joined.extend(graph.edges().flat_map(|edge| <[_; 2]>::from(graph.ends(edge))).map(NodeId::index));
    graph.nodes().filter(move |node| !joined.contains(node.index()))
}

fn field(name: &str) -> Cow<'_, str> {
    guarded(name, needs_guard(name))
}

/// Quotes keep outer spaces, and keep a name from being taken for a comment, for two fields or for no value.
fn guarded(name: &str, needs_apostrophe: bool) -> Cow<'_, str> {
    let name: Cow<'_, str> = if needs_apostrophe { Cow::Owned(format!("'{name}")) } else { Cow::Borrowed(name) };
    let needs_quotes = name.contains([',', ';', '|', '\t', '"', '\n', '\r', '\u{1a}'])
        || name.starts_with(['#', '%', '/'])
        || is_missing_marker(&name)
        || is_placeholder(&name)
        || name.trim() != name;
    if needs_quotes { Cow::Owned(format!("\"{}\"", name.replace('"', "\"\""))) } else { name }
}
