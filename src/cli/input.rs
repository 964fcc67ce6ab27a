//! The flags that go with every FILE.

use std::path::{Path, PathBuf};

use super::{progress, tell};
use crate::formats::{self, Format, LoadError, LoadOptions};
use crate::graph::Graph;
use crate::text;

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Reading the file")]
pub(super) struct ReadFlags {
    /// The file's format: graph, edgelist, csv, tsv, gml, graphml, dot, json, dimacs, metis, mtx, osm, tntp,
    /// sndlib, geojson, gexf, pajek, matrix, adjlist, sif or xlsx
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
    /// Make one edge of two opposite arcs of equal weight; other arcs stay
    #[arg(long, conflicts_with = "undirected")]
    two_way: bool,
    /// The columns or properties that hold a link's ends
    #[arg(long, value_name = "A,B", value_parser = two_names)]
    ends: Option<[String; 2]>,
    /// A table of nodes: id, and any label, coordinates and attributes
    #[arg(long = "nodes", value_name = "FILE")]
    node_table: Option<PathBuf>,
    /// A table of pairs (source, target, and any colour and demand), or TNTP trips
    #[arg(long = "pairs", value_name = "FILE")]
    pair_table: Option<PathBuf>,
    /// Call nodes by this attribute, or by their ids in the file
    #[arg(long, value_name = "ATTRIBUTE|id")]
    name: Option<String>,
    /// Which OpenStreetMap ways count, and whose one-way rules [default: drive]
    #[arg(long, value_name = "NAME", value_parser = ["drive", "bike", "walk"])]
    profile: Option<String>,
}

fn two_names(text: &str) -> Result<[String; 2], &'static str> {
    match text.split(',').map(str::trim).collect::<Vec<&str>>()[..] {
        [from, to] if !from.is_empty() && !to.is_empty() => Ok([from.to_owned(), to.to_owned()]),
        _ => Err("expected two names with a comma between, as in `from,to`"),
    }
}

impl ReadFlags {
    pub(super) fn options(&self) -> LoadOptions {
        LoadOptions {
            format: self.format.clone(),
            weight: self.weight.clone(),
            directed: (self.directed || self.undirected).then_some(self.directed),
            two_way: self.two_way,
            ends: self.ends.clone(),
            nodes: self.node_table.clone(),
            pairs: self.pair_table.clone(),
            name: self.name.clone(),
            profile: self.profile.clone(),
        }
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
        for warning in graph.origin().file_warnings.iter().chain(&formats::estimate_warning(&graph)) {
            tell(&text::printable(&format!("{}: warning: {warning}", file.display())));
        }
        Ok(graph)
    }
}
