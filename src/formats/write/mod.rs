//! Writing a graph in another format, so that it reads back the same.

mod columns;
mod csv;
mod dot;
mod dsl;
mod graphml;
mod json;
mod spelling;

use std::io::{self, Write};

use self::columns::is_mixed;
use crate::graph::Graph;
use crate::text;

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
            Self::Dsl => dsl::write(graph, out),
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
            Self::GraphMl => ("GraphML", Vec::new(), graphml::caveats(graph)),
            Self::Json => ("JSON", Vec::new(), json::caveats(graph)),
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
