//! Node-link JSON as NetworkX's `node_link_graph` reads it, with a node or an edge on each line.

use std::io::{self, Write};

use super::columns::{Cell, Columns, LONG_NUMBER, is_mixed, is_weighted};
use super::spelling::Spelling;
use crate::graph::{AttributeValue, EdgeId, Graph, Neighbour, NodeId};
use crate::text::json;

/// NetworkX takes `key` for what tells parallel edges apart, and would merge those that share one.
fn columns(graph: &Graph) -> Columns<'_> {
    let of_edges: [&str; 7] = ["source", "target", "key", "weight", "tech", "technology", "directed"];
    Columns::new(graph).avoiding(&["id", "x", "y", "pos"], &of_edges)
}

fn spelling(columns: &Columns<'_>) -> Spelling {
    Spelling::new(columns, true, |_, _| true)
}

pub(super) fn caveats(graph: &Graph) -> Vec<String> {
    let columns: Columns<'_> = columns(graph);
    let infinity: Option<String> = (!graph.impassable_edges().is_empty())
        .then(|| "JSON has no infinite weight, so it is written `Infinity`, as Python reads it".to_owned());
    [spelling(&columns).caveat("JSON"), columns.caveat("JSON"), infinity].into_iter().flatten().collect()
}

pub(super) fn write(graph: &Graph, out: &mut dyn Write) -> io::Result<()> {
    let columns: Columns<'_> = columns(graph);
    let spelling: Spelling = spelling(&columns);
    let (weighted, mixed): (bool, bool) = (is_weighted(graph), is_mixed(graph));
    let name = |node: NodeId| Cell::Text(graph.name(node).into());
    let marks = spelling.marks(&columns, "weight").into_iter().map(|(mark, value)| (mark, Cell::Text(value.into())));
    let about: String =
        object(marks.chain(graph.title().map(|title: &str| ("name", Cell::Text(title.into())))), spelling);
    let nodes = graph.nodes().map(|node: NodeId| {
        let mut line: String = object([("id", name(node))].into_iter().chain(columns.of_node(node)), spelling);
        if let Some(point) = graph.position(node) {
            line.pop();
            line += &format!(",\"pos\":[{},{}]}}", json::number(point.x), json::number(point.y));
        }
        line
    });
    let edges = graph.edges().map(|edge: EdgeId| {
        let (from, to): (NodeId, NodeId) = graph.ends(edge);
        let own: [Option<(&str, Cell<'_>)>; 5] = [
            Some(("source", name(from))),
            Some(("target", name(to))),
            weighted.then(|| ("weight", Cell::Number(graph.weight(edge)))),
            graph.technology(edge).map(|id| ("tech", Cell::Text(graph.technology_name(id).into()))),
            (mixed && !graph.is_arc(edge)).then_some(("directed", Cell::Boolean(false))),
        ];
        object(own.into_iter().flatten().chain(columns.of_edge(edge)), spelling)
    });
    writeln!(out, "{{\n  \"directed\": {},", graph.is_directed())?;
    writeln!(out, "  \"multigraph\": {},\n  \"graph\": {about},", has_parallel_edges(graph))?;
    list(out, "nodes", nodes)?;
    writeln!(out, ",")?;
    list(out, "edges", edges)?;
    writeln!(out, "\n}}")
}

fn object<'c>(fields: impl Iterator<Item = (&'c str, Cell<'c>)>, spelling: Spelling) -> String {
    let mut line: String = "{".to_owned();
    for (index, (name, cell)) in fields.enumerate() {
        line.extend((index > 0).then_some(','));
        json::push_string(&mut line, &spelling.of(name));
        line.push(':');
        push_cell(&mut line, cell, spelling);
    }
    line + "}"
}

fn push_cell(line: &mut String, cell: Cell<'_>, spelling: Spelling) {
    match cell {
        Cell::Number(f64::INFINITY) => line.push_str("Infinity"),
        Cell::Number(number) if number.abs() >= LONG_NUMBER => json::push_float(line, number),
        Cell::Number(number) => json::push_number(line, number),
        Cell::Text(text) => json::push_string(line, &spelling.of(&text)),
        Cell::Boolean(flag) => line.push_str(if flag { "true" } else { "false" }),
        Cell::List(list) => json::push_list(line, list.members(), |line: &mut String, member: AttributeValue<'_>| {
            push_cell(line, member.into(), spelling);
        }),
    }
}

fn list(out: &mut dyn Write, key: &str, items: impl Iterator<Item = String>) -> io::Result<()> {
    write!(out, "  \"{key}\": [")?;
    for (index, item) in items.enumerate() {
        write!(out, "{}\n    {item}", if index > 0 { "," } else { "" })?;
    }
    write!(out, "\n  ]")
}

/// NetworkX keeps parallel edges only in a multigraph.
fn has_parallel_edges(graph: &Graph) -> bool {
    let mut last_seen_from: Vec<Option<NodeId>> = vec![None; graph.node_count()];
    graph.nodes().any(|node: NodeId| {
        let mut neighbours = graph.adjacency().outgoing(node).iter();
        neighbours.any(|neighbour: &Neighbour| last_seen_from[neighbour.node.index()].replace(node) == Some(node))
    })
}
