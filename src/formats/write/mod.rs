//! Writing a graph in another format, so that it reads back the same.

mod csv;
mod dot;
mod graphml;
mod json;

use std::borrow::Cow;
use std::io::{self, Write};

use super::escapes;
use crate::graph::{Graph, TechId};
use crate::{dsl, text};

/// The formats that can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    Dsl,
    Dot,
    GraphMl,
    Json,
    Csv,
}

impl Target {
    /// It makes many small writes, so `out` should be buffered.
    pub(crate) fn write(self, graph: &Graph, mut out: impl Write) -> io::Result<()> {
        match self {
            Self::Dsl => dsl::writer::write(graph, out),
            Self::Dot => dot::write(graph, &mut out),
            Self::GraphMl => graphml::write(graph, &mut out),
            Self::Json => json::write(graph, &mut out),
            Self::Csv => csv::write(graph, &mut out),
        }
    }

    /// What the format cannot hold of this graph, or holds in a way that other programs will not
    /// understand. One sentence each.
    pub(crate) fn caveats(self, graph: &Graph) -> Vec<String> {
        let (name, mut lost, mut caveats) = match self {
            Self::Dsl => return Vec::new(),
            Self::Dot => ("DOT", Vec::new(), dot::caveats(graph)),
            Self::GraphMl => ("GraphML", Vec::new(), Spelling::new(graph, graphml::can_spell).caveat("XML")),
            Self::Json => ("JSON", Vec::new(), Spelling::new(graph, json::can_spell).caveat("JSON")),
            Self::Csv => ("CSV", csv::losses(graph), csv::caveats(graph)),
        };
        let counted = [(graph.pairs().len(), "pair"), (graph.transitions().len(), "transition")];
        lost.extend(counted.iter().filter(|(count, _)| *count > 0).map(|&(count, noun)| text::count(count, noun)));
        lost.extend(match graph.saved_queries().len() {
            0 => None,
            1 => Some("1 saved query".to_owned()),
            count => Some(format!("{} saved queries", text::grouped(count))),
        });
        lost.extend(graph.orthogonal().map(|_| "the orthogonal rule (its edges are listed)".to_owned()));
        if !lost.is_empty() {
            caveats.insert(0, format!("left out, since {name} cannot hold them: {}", text::listed(lost, "and")));
        }
        if is_mixed(graph) {
            let mark = if self == Self::Dot { "dir=none" } else { "directed=false" };
            caveats.push(format!(
                "the graph mixes edges and arcs; its edges are marked `{mark}`, which other programs may ignore"
            ));
        }
        caveats
    }
}

fn is_mixed(graph: &Graph) -> bool {
    graph.is_directed() && graph.arc_count() < graph.edge_count()
}

/// Weights of 1 are written too if the file gave them.
fn is_weighted(graph: &Graph) -> bool {
    graph.origin().weight != "unit" || graph.edges().any(|edge| graph.weight(edge) != 1.0)
}

fn technologies(graph: &Graph) -> impl Iterator<Item = &str> {
    (0..graph.technology_count()).map(|index| graph.technology_name(TechId::new(index)))
}

/// Whether a file's names are written as they are, or with percent escapes because one must be.
#[derive(Clone, Copy)]
struct Spelling {
    is_escaped: bool,
}

/// Readers trim the value of an attribute in some formats, and take an empty one as absent.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Id,
    Value,
}

impl Spelling {
    fn new(graph: &Graph, can_spell: fn(&str, Role) -> bool) -> Self {
        let mut values = technologies(graph).chain(graph.title());
        let fits = graph.nodes().all(|node| can_spell(graph.name(node), Role::Id))
            && values.all(|value| !value.is_empty() && can_spell(value, Role::Value));
        Self { is_escaped: !fits }
    }

    fn of(self, text: &str) -> Cow<'_, str> {
        if self.is_escaped { Cow::Owned(escapes::escape(text)) } else { Cow::Borrowed(text) }
    }

    fn caveat(self, language: &str) -> Vec<String> {
        let caveat =
            format!("{language} cannot spell some names, so they have escapes such as %0A, which pathscope undoes");
        Vec::from_iter(self.is_escaped.then_some(caveat))
    }
}
