//! A graph as DSL text that reads back to the same graph.

use std::borrow::Cow;
use std::io::{self, Write};

use crate::base::id::DenseId;
use crate::graph::{AttributeValue, Attributes, Colour, Graph, NodeId, Orthogonal, PairId};
use crate::text::syntax::quote;
use crate::text::{self, json};

/// Writes everything that the graph holds, keeping the order of nodes and the numbers of edges.
/// It makes many small writes, so `out` should be buffered.
pub(crate) fn write(graph: &Graph, mut out: impl Write) -> io::Result<()> {
    let mut paragraphs = Paragraphs { out: &mut out, started: false };
    paragraphs.add(graph.title(), |out, title| writeln!(out, "title {}", json::line(&title.into())))?;
    if let Some(rule) = graph.orthogonal() {
        paragraphs.add([rule], orthogonal)?;
    } else {
        nodes(graph, &mut paragraphs)?;
        edges(graph, &mut paragraphs)?;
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

fn nodes(graph: &Graph, paragraphs: &mut Paragraphs<'_>) -> io::Result<()> {
    paragraphs.add(graph.nodes().take(declared_count(graph)), |out, node| {
        write!(out, "node {}", quote(graph.name(node)))?;
        if let Some(point) = graph.position(node) {
            write!(out, " at {} {}", text::number(point.x), text::number(point.y))?;
        }
        attributes(out, graph.node_attributes(), node, &[])?;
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

fn edges(graph: &Graph, paragraphs: &mut Paragraphs<'_>) -> io::Result<()> {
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
        attributes(out, graph.edge_attributes(), edge, &["weight", "tech", "technology"])?;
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
        attributes(out, graph.pair_attributes(), PairId::new(index), &["colour", "color"])?;
        writeln!(out)
    })
}

/// In quotes, a name among `keywords` is that of an ordinary attribute.
fn attributes<Row: DenseId>(
    out: &mut dyn Write,
    table: &Attributes<Row>,
    row: Row,
    keywords: &[&str],
) -> io::Result<()> {
    for (name, value) in table.of(row) {
        if keywords.iter().any(|keyword: &&str| keyword.eq_ignore_ascii_case(name)) {
            write!(out, " \"{name}\"=")?;
        } else {
            write!(out, " {}=", quote(name))?;
        }
        let needs_brackets: bool = matches!(value, AttributeValue::List(_)) && value.members().nth(1).is_none();
        let members: String = value.members().map(word).collect::<Vec<Cow<'_, str>>>().join(",");
        if needs_brackets { write!(out, "[{members}]")? } else { write!(out, "{members}")? }
    }
    Ok(())
}

/// Text that looks like a number goes in quotes.
fn word(value: AttributeValue<'_>) -> Cow<'_, str> {
    match value {
        AttributeValue::Text(text) if AttributeValue::inferred(text) == value => quote(text),
        AttributeValue::Text(text) => Cow::Owned(json::line(&text.into())),
        _ => value.to_text(),
    }
}
