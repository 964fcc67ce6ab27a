//! The flags that go with every FILE.

use std::path::Path;

use super::{progress, tell};
use crate::formats::{self, Format, LoadError, LoadOptions};
use crate::graph::Graph;
use crate::text;

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Reading the file")]
pub(super) struct ReadFlags {
    /// The file's format: graph, edgelist, csv, tsv, gml, graphml, dot, json, dimacs, metis or mtx
    #[arg(long, value_name = "NAME")]
    format: Option<String>,
    /// Take weights from this attribute or column; `geo` is great-circle kilometres, `geo-estimate`
    /// also puts nodes without coordinates among their neighbours, `unit` is 1
    #[arg(long, value_name = "ATTRIBUTE|geo|geo-estimate|unit")]
    weight: Option<String>,
    /// Read every link as an arc from its first node to its second
    #[arg(long, conflicts_with = "undirected")]
    directed: bool,
    /// Read arcs as edges; two opposite arcs of equal weight become one edge
    #[arg(long)]
    undirected: bool,
}

impl ReadFlags {
    pub(super) fn options(&self) -> LoadOptions {
        let directed = (self.directed || self.undirected).then_some(self.directed);
        LoadOptions { format: self.format.clone(), weight: self.weight.clone(), directed }
    }

    /// Where a reader had to guess about a line, that is said at once: the answer may depend on it.
    /// The DSL's warnings are only advice, and are left for `check`.
    pub(super) fn load(&self, file: &Path) -> Result<Graph, LoadError> {
        let mut graph = progress::watch(|control| formats::load(file, &self.options(), control))?;
        if graph.origin().format != Format::Dsl.name() {
            for warning in std::mem::take(&mut graph.origin_mut().warnings) {
                tell(&warning.render(&file.display().to_string(), "warning"));
            }
        }
        if let Some(warning) = formats::estimate_warning(&graph) {
            tell(&text::printable(&format!("{}: warning: {warning}", file.display())));
        }
        Ok(graph)
    }
}
