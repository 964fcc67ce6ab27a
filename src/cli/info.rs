//! `pathscope info`

use std::io::{self, Write};
use std::path::PathBuf;

use serde_json::{Map, Value, json};

use super::input::ReadFlags;
use super::{Exit, Failure, progress};
use crate::algo::components;
use crate::control::{Cancelled, Control};
use crate::graph::Graph;
use crate::{json, text};

/// Describe a graph, and what was assumed in reading it
#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:\n  pathscope info network.gml\n  pathscope info roads.gr --undirected --json")]
pub(super) struct Args {
    /// The graph, or - for standard input
    file: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    flags: ReadFlags,
}

pub(super) fn run(args: &Args) -> Result<Exit, Failure> {
    let graph = args.flags.load(&args.file)?;
    let facts = progress::watch(|control| facts(&graph, control))?;
    let mut out = io::stdout().lock();
    if args.json {
        writeln!(out, "{}", json::line(&Value::Object(facts)))?;
        return Ok(Exit::Found);
    }
    let width = facts.keys().map(String::len).max().unwrap_or(0);
    for (name, value) in &facts {
        for line in readable(value) {
            writeln!(out, "{:width$}  {}", name.replace('_', " "), text::printable(&line))?;
        }
    }
    Ok(Exit::Found)
}

/// The JSON fields, which are also the rows of the text.
fn facts(graph: &Graph, control: &Control) -> Result<Map<String, Value>, Cancelled> {
    let origin = graph.origin();
    let mut facts = Map::new();
    let mut put = |name: &str, value: Value| facts.insert(name.to_owned(), value);
    put("title", json!(graph.title()));
    put("format", json!(origin.format));
    put("nodes", json!(graph.node_count()));
    put("edges", json!(graph.edge_count()));
    put("directed", json!(graph.is_directed()));
    put("arcs", json!(graph.arc_count()));
    put("self_loops", json!(graph.edges().map(|edge| graph.ends(edge)).filter(|(from, to)| from == to).count()));
    put("weight", json!(origin.weight));
    put("components", json!(components::weak_count(graph)));
    control.check()?;
    put("placed_nodes", json!(graph.nodes().filter(|&node| graph.position(node).is_some()).count()));
    put("technologies", json!(graph.technology_count()));
    put("pairs", json!(graph.pairs().len()));
    put("saved_queries", json!(graph.saved_queries()));
    put("notes", json!(origin.notes));
    Ok(facts)
}

/// No line for what is absent, and one for each item of a list.
fn readable(value: &Value) -> Vec<String> {
    match value {
        Value::Null => Vec::new(),
        Value::Bool(yes) => vec![if *yes { "yes" } else { "no" }.to_owned()],
        Value::String(text) => vec![text.clone()],
        Value::Array(items) if !items.iter().any(Value::is_number) => items.iter().flat_map(readable).collect(),
        other => vec![other.to_string()],
    }
}
