//! A graph as DSL text that reads back to the same graph.

use std::io::{self, Write};

use super::columns::{Cell, Columns, number_as_attribute};
use crate::formats::source::is_one_of;
use crate::graph::{AttributeValue, Colour, Graph, NodeId, Orthogonal, PairId};
use crate::text::syntax::quote;
use crate::text::{self, json};

/// Writes everything that the graph holds, keeping the order of nodes and the numbers of edges.
/// It makes many small writes, so `out` should be buffered.
pub(super) fn write(graph: &Graph, mut out: impl Write) -> io::Result<()> {
    let mut paragraphs = Paragraphs { out: &mut out, started: false };
    paragraphs.add(graph.title(), |out, title| writeln!(out, "title {}", json::line(&title.into())))?;
    if let Some(rule) = graph.orthogonal() {
        paragraphs.add([rule], orthogonal)?;
    } else {
        let columns: Columns<'_> = Columns::new(graph);
        nodes(&columns, &mut paragraphs)?;
        edges(&columns, &mut paragraphs)?;
    }
    transitions(graph, &mut paragraphs)?;
    pairs(graph, &mut paragraphs)?;
    paragraphs.add(graph.saved_queries(), |out, query| writeln!(out, "query {query}"))
}

/// Groups of lines, with a blank line between them.
struct Paragraphs<'a> {
    out: &'a mut dyn Write,
    started: bool,
}

impl Paragraphs<'_> {
    fn add<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut line: impl FnMut(&mut dyn Write, T) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut items = items.into_iter().peekable();
        if items.peek().is_some() && std::mem::replace(&mut self.started, true) {
            writeln!(self.out)?;
        }
        items.try_for_each(|item| line(self.out, item))
    }
}

fn orthogonal(out: &mut dyn Write, rule: &Orthogonal) -> io::Result<()> {
    let listed: Vec<String> = rule.modes().iter().map(u32::to_string).collect();
    let modes = if listed.len() == rule.m() as usize { "all".to_owned() } else { listed.join(",") };
    writeln!(out, "orthogonal n={} m={} modes={modes}", rule.n(), rule.m())
}

fn nodes(columns: &Columns<'_>, paragraphs: &mut Paragraphs<'_>) -> io::Result<()> {
    let graph: &Graph = columns.graph;
    paragraphs.add(graph.nodes().take(declared_count(graph)), |out, node| {
        write!(out, "node {}", quote(graph.name(node)))?;
        if let Some(point) = graph.position(node) {
            write!(out, " at {} {}", text::number(point.x), text::number(point.y))?;
        }
        attributes(out, columns.of_node(node), &[])?;
        writeln!(out)
    })
}

/// How many nodes need a `node` line. The rest have no position and no attribute, and the edges name them in order.
fn declared_count(graph: &Graph) -> usize {
    const NEVER: u32 = u32::MAX;
    let mut first_mention = vec![NEVER; graph.node_count()];
    let ends = graph.edges().flat_map(|edge| <[NodeId; 2]>::from(graph.ends(edge)));
    for (mention, node) in (0..).zip(ends) {
        first_mention[node.index()] = first_mention[node.index()].min(mention);
    }
    let needs_line = |node: &NodeId| {
        let next = first_mention.get(node.index() + 1).copied().unwrap_or(NEVER);
        graph.position(*node).is_some()
            || graph.node_attributes().of(*node).next().is_some()
            || first_mention[node.index()] >= next
    };
    graph.nodes().rfind(needs_line).map_or(0, |node| node.index() + 1)
}

fn edges(columns: &Columns<'_>, paragraphs: &mut Paragraphs<'_>) -> io::Result<()> {
    let graph: &Graph = columns.graph;
    let weighted = graph.edges().any(|edge| graph.weight(edge) != 1.0);
    paragraphs.add(graph.edges(), |out, edge| {
        let (from, to) = graph.ends(edge);
        let connector = if graph.is_arc(edge) { "->" } else { "--" };
        write!(out, "{} {connector} {}", quote(graph.name(from)), quote(graph.name(to)))?;
        if weighted {
            write!(out, " {}", text::number(graph.weight(edge)))?;
        }
        if let Some(technology) = graph.technology(edge) {
            write!(out, " tech={}", quote(graph.technology_name(technology)))?;
        }
        attributes(out, columns.of_edge(edge), &["weight", "tech", "technology"])?;
        writeln!(out)
    })
}

fn transitions(graph: &Graph, paragraphs: &mut Paragraphs<'_>) -> io::Result<()> {
    paragraphs.add(graph.transitions(), |out, transition| {
        let [from, to] = [transition.key.from, transition.key.to].map(|id| quote(graph.technology_name(id)));
        write!(out, "transition {from} -> {to} {}", text::number(graph.transition_weight(transition)))?;
        if let Some(node) = transition.key.at {
            write!(out, " at {}", quote(graph.name(node)))?;
        }
        writeln!(out)
    })
}

fn pairs(graph: &Graph, paragraphs: &mut Paragraphs<'_>) -> io::Result<()> {
    paragraphs.add(graph.pairs().iter().enumerate(), |out, (index, pair)| {
        let colour = match pair.colour {
            Some(Colour::Red) => "red ",
            Some(Colour::Green) => "green ",
            None => "",
        };
        write!(out, "pair {colour}{} {}", quote(graph.name(pair.source)), quote(graph.name(pair.target)))?;
        let cells = graph.pair_attributes().of(PairId::new(index)).map(|(name, value)| (name, Cell::from(value)));
        attributes(out, cells, &["colour", "color"])?;
        writeln!(out)
    })
}

/// In quotes, a name among `keywords` is that of an ordinary attribute.
fn attributes<'c>(
    out: &mut dyn Write,
    cells: impl Iterator<Item = (&'c str, Cell<'c>)>,
    keywords: &[&str],
) -> io::Result<()> {
    for (name, cell) in cells {
        if is_one_of(name, keywords) {
            write!(out, " \"{name}\"={}", value(cell))?;
        } else {
            write!(out, " {}={}", quote(name), value(cell))?;
        }
    }
    Ok(())
}

/// Text that looks like a number goes in quotes.
fn value(cell: Cell<'_>) -> String {
    match cell {
        Cell::Number(number) => number_as_attribute(number),
        Cell::Boolean(flag) => flag.to_string(),
        Cell::Text(text) if AttributeValue::inferred(&text).number().is_none() => quote(&text).into_owned(),
        Cell::Text(text) => json::line(&text.into()),
        Cell::List(list) => {
            let members: Vec<String> = list.members().map(|member: AttributeValue<'_>| value(member.into())).collect();
            if members.len() < 2 { format!("[{}]", members.concat()) } else { members.join(",") }
        }
    }
}
