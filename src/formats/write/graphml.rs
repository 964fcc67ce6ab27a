//! GraphML. A node's id is its name.
//!
//! NetworkX refuses an edge whose own `directed` goes against the graph's, so the two-way edges of
//! a mixed graph are marked by data instead.

use std::fmt::Write as _;
use std::io::{self, Write};

use super::{Role, Spelling, is_mixed, is_weighted};
use crate::formats::escapes;
use crate::graph::Graph;
use crate::text;

/// XML 1.0 cannot hold most control codes, even as references.
pub(super) fn can_spell(text: &str, role: Role) -> bool {
    let is_barred = |c: char| (c < ' ' && !matches!(c, '\t' | '\n' | '\r')) || matches!(c, '\u{fffe}' | '\u{ffff}');
    !text.contains(is_barred) && (role == Role::Id || text.trim() == text)
}

pub(super) fn write(graph: &Graph, out: &mut dyn Write) -> io::Result<()> {
    let spelling = Spelling::new(graph, can_spell);
    let (weighted, mixed) = (is_weighted(graph), is_mixed(graph));
    let data = |key: &str, value: &str| format!("<data key=\"{key}\">{value}</data>");
    head(graph, spelling, out)?;
    if spelling.is_escaped {
        writeln!(out, "    {}", data(escapes::ATTRIBUTE, escapes::PERCENT))?;
    }
    if let Some(title) = graph.title() {
        writeln!(out, "    {}", data("name", &escaped(title, spelling)))?;
    }
    for node in graph.nodes() {
        let place = graph.position(node).map(|at| data("x", &text::number(at.x)) + &data("y", &text::number(at.y)));
        let id = format!("id=\"{}\"", escaped(graph.name(node), spelling));
        element(out, "node", &id, &place.unwrap_or_default())?;
    }
    for edge in graph.edges() {
        let [from, to] = <[_; 2]>::from(graph.ends(edge)).map(|node| escaped(graph.name(node), spelling));
        let content = [
            weighted.then(|| data("weight", &text::number(graph.weight(edge)))),
            graph.technology(edge).map(|id| data("tech", &escaped(graph.technology_name(id), spelling))),
            (mixed && !graph.is_arc(edge)).then(|| data("directed", "false")),
        ];
        let content: String = content.into_iter().flatten().collect();
        element(out, "edge", &format!("source=\"{from}\" target=\"{to}\""), &content)?;
    }
    writeln!(out, "  </graph>\n</graphml>")
}

/// Everything up to the start tag of the graph.
fn head(graph: &Graph, spelling: Spelling, out: &mut dyn Write) -> io::Result<()> {
    let is_placed = graph.nodes().any(|node| graph.position(node).is_some());
    let keys = [
        (spelling.is_escaped, escapes::ATTRIBUTE, "graph", "string"),
        (graph.title().is_some(), "name", "graph", "string"),
        (is_placed, "x", "node", "double"),
        (is_placed, "y", "node", "double"),
        (is_weighted(graph), "weight", "edge", "double"),
        (graph.technology_count() > 0, "tech", "edge", "string"),
        (is_mixed(graph), "directed", "edge", "boolean"),
    ];
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    for (_, name, domain, kind) in keys.into_iter().filter(|(is_used, ..)| *is_used) {
        writeln!(out, r#"  <key id="{name}" for="{domain}" attr.name="{name}" attr.type="{kind}"/>"#)?;
    }
    writeln!(out, r#"  <graph edgedefault="{}">"#, if graph.is_directed() { "directed" } else { "undirected" })
}

fn element(out: &mut dyn Write, name: &str, attributes: &str, content: &str) -> io::Result<()> {
    match content {
        "" => writeln!(out, "    <{name} {attributes}/>"),
        _ => writeln!(out, "    <{name} {attributes}>{content}</{name}>"),
    }
}

/// Tabs and line ends are references too, or a parser would turn them into spaces.
fn escaped(text: &str, spelling: Spelling) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in spelling.of(text).chars() {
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
