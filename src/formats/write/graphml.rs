//! GraphML. A node's id is its name.
//!
//! NetworkX refuses an edge whose own `directed` goes against the graph's, so the two-way edges of
//! a mixed graph are marked by data instead. An attribute with both numbers and text has a key for
//! each, as in NetworkX's own files, and a third for texts that look like lists.

use std::fmt::Write as _;
use std::io::{self, Write};

use super::columns::{Cell, Column, Columns, LONG_NUMBER, is_mixed, is_weighted, number_as_attribute};
use super::spelling::{Role, Spelling, list_caveat};
use crate::formats::importer::lists;
use crate::formats::verbatim;
use crate::graph::{EdgeId, Graph, NodeId, Point};
use crate::text;

/// How the ids of a column's keys end: for numbers, for most other values, and for texts that look like lists.
const KEY_ENDINGS: [&str; 3] = ["", "t", LIKE_LIST];
const LIKE_LIST: &str = "v";

/// XML 1.0 cannot hold most control codes, even as references.
fn can_spell(text: &str, role: Role) -> bool {
    let is_barred = |c: char| (c < ' ' && !matches!(c, '\t' | '\n' | '\r')) || matches!(c, '\u{fffe}' | '\u{ffff}');
    !text.contains(is_barred) && (role != Role::Word || text.trim() == text)
}

/// NetworkX takes `key` for what tells parallel edges apart, and would merge those that share one.
fn columns(graph: &Graph) -> Columns<'_> {
    Columns::new(graph).avoiding(&["x", "y", "pos"], &["key", "weight", "tech", "technology", "directed"])
}

pub(super) fn caveats(graph: &Graph) -> Vec<String> {
    let columns: Columns<'_> = columns(graph);
    let escapes: Option<String> = Spelling::new(&columns, false, can_spell).caveat("XML");
    [escapes, columns.caveat("GraphML"), list_caveat(&columns, "GraphML")].into_iter().flatten().collect()
}

pub(super) fn write(graph: &Graph, out: &mut dyn Write) -> io::Result<()> {
    let columns: Columns<'_> = columns(graph);
    let spelling: Spelling = Spelling::new(&columns, false, can_spell);
    let (weighted, mixed): (bool, bool) = (is_weighted(graph), is_mixed(graph));
    let escaped = |text: &str| escaped(&spelling.of(text));
    head(&columns, spelling, out)?;
    for node in graph.nodes() {
        let place = |at: Point| data("x", &text::number(at.x)) + &data("y", &text::number(at.y));
        let mut content: String = graph.position(node).map(place).unwrap_or_default();
        content.extend(cells('n', &columns.of_nodes, |column: &Column| columns.node_cell(column, node), spelling));
        element(out, "node", &format!("id=\"{}\"", escaped(graph.name(node))), &content)?;
    }
    for edge in graph.edges() {
        let [from, to]: [String; 2] = <[NodeId; 2]>::from(graph.ends(edge)).map(|node| escaped(graph.name(node)));
        let own: [Option<String>; 3] = [
            weighted.then(|| data("weight", &double(graph.weight(edge)))),
            graph.technology(edge).map(|id| data("tech", &escaped(graph.technology_name(id)))),
            (mixed && !graph.is_arc(edge)).then(|| data("directed", "false")),
        ];
        let others = cells('e', &columns.of_edges, |column: &Column| columns.edge_cell(column, edge), spelling);
        let content: String = own.into_iter().flatten().chain(others).collect();
        element(out, "edge", &format!("source=\"{from}\" target=\"{to}\""), &content)?;
    }
    writeln!(out, "  </graph>\n</graphml>")
}

/// Everything before the first node.
fn head(columns: &Columns<'_>, spelling: Spelling, out: &mut dyn Write) -> io::Result<()> {
    let graph: &Graph = columns.graph;
    let marks: Vec<(&str, &str)> = spelling.marks(columns, "weight");
    let is_placed: bool = graph.nodes().any(|node: NodeId| graph.position(node).is_some());
    let own: [(bool, &str, &str, &str); 6] = [
        (graph.title().is_some(), "name", "graph", "string"),
        (is_placed, "x", "node", "double"),
        (is_placed, "y", "node", "double"),
        (is_weighted(graph), "weight", "edge", "double"),
        (graph.technology_count() > 0, "tech", "edge", "string"),
        (is_mixed(graph), "directed", "edge", "boolean"),
    ];
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    let mut key = |id: &str, name: &str, domain: &str, kind: &str| {
        write!(out, r#"  <key id="{id}" for="{domain}" attr.name="{name}" attr.type="{kind}""#)?;
        if id.ends_with(LIKE_LIST) {
            writeln!(out, "><desc>{}</desc></key>", verbatim::TEXT_KEY)
        } else {
            writeln!(out, "/>")
        }
    };
    marks.iter().try_for_each(|&(mark, _): &(&str, &str)| key(mark, mark, "graph", "string"))?;
    for (_, name, domain, kind) in own.into_iter().filter(|(is_used, ..)| *is_used) {
        key(name, name, domain, kind)?;
    }
    for (index, column) in columns.of_nodes.iter().enumerate() {
        for (id, kind) in keys('n', index, graph.nodes().filter_map(|node: NodeId| columns.node_cell(column, node))) {
            key(&id, &escaped(&spelling.of(&column.name)), "node", kind)?;
        }
    }
    for (index, column) in columns.of_edges.iter().enumerate() {
        for (id, kind) in keys('e', index, graph.edges().filter_map(|edge: EdgeId| columns.edge_cell(column, edge))) {
            key(&id, &escaped(&spelling.of(&column.name)), "edge", kind)?;
        }
    }
    writeln!(out, r#"  <graph edgedefault="{}">"#, if graph.is_directed() { "directed" } else { "undirected" })?;
    marks.iter().try_for_each(|&(mark, value): &(&str, &str)| writeln!(out, "    {}", data(mark, value)))?;
    graph.title().map_or(Ok(()), |title: &str| writeln!(out, "    {}", data("name", &escaped(&spelling.of(title)))))
}

/// The id of the key for a cell of the column at `index`.
fn key_id(domain: char, index: usize, cell: &Cell<'_>) -> String {
    format!("{domain}{index}{}", KEY_ENDINGS[key_place(cell)])
}

/// The cell's place in [`KEY_ENDINGS`].
fn key_place(cell: &Cell<'_>) -> usize {
    match cell {
        Cell::Number(_) => 0,
        Cell::Text(text) if lists::parse(text).is_some() => 2,
        _ => 1,
    }
}

/// The ids and types of the keys that a column needs.
fn keys<'g>(
    domain: char,
    index: usize,
    cells: impl Iterator<Item = Cell<'g>>,
) -> impl Iterator<Item = (String, &'static str)> {
    let mut kinds: [Option<&'static str>; KEY_ENDINGS.len()] = Default::default();
    for cell in cells {
        let kind: &mut Option<&'static str> = &mut kinds[key_place(&cell)];
        *kind = match cell {
            Cell::Number(number) if number.fract() == 0.0 && number.abs() < LONG_NUMBER => kind.or(Some("long")),
            Cell::Number(_) => Some("double"),
            Cell::Boolean(_) => Some("boolean"),
            Cell::Text(_) | Cell::List(_) => Some("string"),
        };
    }
    let kinds = KEY_ENDINGS.into_iter().zip(kinds);
    kinds.filter_map(move |(ending, kind): (&str, Option<&'static str>)| {
        Some((format!("{domain}{index}{ending}"), kind?))
    })
}

fn cells<'g>(
    domain: char,
    columns: &[Column],
    cell_of: impl Fn(&Column) -> Option<Cell<'g>>,
    spelling: Spelling,
) -> impl Iterator<Item = String> {
    columns.iter().enumerate().filter_map(move |(index, column): (usize, &Column)| {
        let cell: Cell<'g> = cell_of(column)?;
        let id: String = key_id(domain, index, &cell);
        let value: String = match cell {
            Cell::Number(number) => double(number),
            Cell::Boolean(flag) => flag.to_string(),
            Cell::Text(text) => escaped(&spelling.of(&text)),
            Cell::List(list) => escaped(&spelling.list(list)),
        };
        Some(data(&id, &value))
    })
}

/// Java and Python both read `Infinity`.
fn double(number: f64) -> String {
    if number.is_finite() { number_as_attribute(number) } else { "Infinity".to_owned() }
}

fn data(key: &str, value: &str) -> String {
    format!("<data key=\"{key}\">{value}</data>")
}

fn element(out: &mut dyn Write, name: &str, attributes: &str, content: &str) -> io::Result<()> {
    match content {
        "" => writeln!(out, "    <{name} {attributes}/>"),
        _ => writeln!(out, "    <{name} {attributes}>{content}</{name}>"),
    }
}

/// Tabs and line ends are references too, or a parser would turn them into spaces.
fn escaped(text: &str) -> String {
    let mut safe: String = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => safe.push_str("&amp;"),
            '<' => safe.push_str("&lt;"),
            '>' => safe.push_str("&gt;"),
            '"' => safe.push_str("&quot;"),
            _ if text::is_control(character) => {
                let _ = write!(safe, "&#{};", u32::from(character));
            }
            _ => safe.push(character),
        }
    }
    safe
}
