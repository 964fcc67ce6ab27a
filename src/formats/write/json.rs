//! Node-link JSON as NetworkX's `node_link_graph` reads it, with a node or an edge on each line.

use std::io::{self, Write};

use serde_json::{Map, Value};

use super::{Role, Spelling, is_mixed, is_weighted};
use crate::formats::escapes;
use crate::graph::Graph;
use crate::text::json;

pub(super) fn can_spell(_: &str, _: Role) -> bool {
    true
}

pub(super) fn write(graph: &Graph, out: &mut dyn Write) -> io::Result<()> {
    let spelling = Spelling::new(graph, can_spell);
    let (weighted, mixed) = (is_weighted(graph), is_mixed(graph));
    let string = |text: &str| Value::from(spelling.of(text));
    let about = object([
        (escapes::ATTRIBUTE, spelling.is_escaped.then(|| escapes::PERCENT.into())),
        ("name", graph.title().map(string)),
    ]);
    let nodes = graph.nodes().map(|node| {
        let position = graph.position(node).map(|point| [point.x, point.y].map(json::number).into());
        object([("id", Some(string(graph.name(node)))), ("pos", position)])
    });
    let edges = graph.edges().map(|edge| {
        let (from, to) = graph.ends(edge);
        object([
            ("source", Some(string(graph.name(from)))),
            ("target", Some(string(graph.name(to)))),
            ("weight", weighted.then(|| json::number(graph.weight(edge)))),
            ("tech", graph.technology(edge).map(|id| string(graph.technology_name(id)))),
            ("directed", (mixed && !graph.is_arc(edge)).then_some(false.into())),
        ])
    });
    writeln!(out, "{{\n  \"directed\": {},", graph.is_directed())?;
    writeln!(out, "  \"multigraph\": {},\n  \"graph\": {about},", has_parallel_edges(graph))?;
    list(out, "nodes", nodes)?;
    writeln!(out, ",")?;
    list(out, "edges", edges)?;
    writeln!(out, "\n}}")
}

/// The fields that have a value.
fn object<const N: usize>(fields: [(&str, Option<Value>); N]) -> String {
    let fields: Map<String, Value> = fields.into_iter().filter_map(|(key, value)| Some((key.into(), value?))).collect();
    json::line(&fields.into())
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
    let mut last_seen_from = vec![None; graph.node_count()];
    graph.nodes().any(|node| {
        let mut links = graph.adjacency().outgoing(node).iter();
        links.any(|link| last_seen_from[link.node.index()].replace(node) == Some(node))
    })
}
