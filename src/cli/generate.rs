//! `pathscope generate`

mod families;
mod sample;

use std::io::{self, BufWriter, Write};

use super::outcome::{Exit, Failure};
use crate::graph::{MAX_EDGES, MAX_NODES};
use crate::text;
use families::Generator;

/// The triangulation is held in memory, at about 200 bytes a node.
const MAX_DELAUNAY_NODES: u64 = 20_000_000;

/// Write a seeded random graph to standard output
#[derive(Debug, clap::Args)]
#[command(
    subcommand_value_name = "FAMILY",
    subcommand_help_heading = "Families",
    disable_help_subcommand = true,
    after_help = "Nodes are named n0, n1 and so on. Weights are whole numbers from 1 to 100, or lengths for delaunay.\n\n\
                  Examples:\n  \
                  pathscope generate grid 8 5 > grid.graph\n  \
                  pathscope generate delaunay 1000 --seed 7 | pathscope query - 'odd-path n0 n999'\n  \
                  pathscope generate dag 10000 50000 | pathscope query - reach-gain"
)]
pub(super) struct Args {
    #[command(subcommand)]
    family: Family,
    /// The same seed gives the same graph
    #[arg(long, global = true, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Write arcs: rightward and downward in a grid, and otherwise in random directions
    #[arg(long, global = true)]
    directed: bool,
}

#[derive(Clone, Copy, Debug, clap::Subcommand)]
enum Family {
    /// W H: a grid of W columns and H rows, with coordinates
    Grid {
        /// Columns
        #[arg(value_name = "W")]
        width: u64,
        /// Rows
        #[arg(value_name = "H")]
        height: u64,
    },
    /// N: the Delaunay triangulation of N random points, which is planar
    Delaunay {
        /// Nodes
        #[arg(value_name = "N")]
        nodes: u64,
    },
    /// N M: N nodes and M random edges, without loops or repeats
    Random(Size),
    /// N M: N nodes and M random arcs that form no cycle
    Dag(Size),
}

#[derive(Clone, Copy, Debug, clap::Args)]
struct Size {
    /// Nodes
    #[arg(value_name = "N")]
    nodes: u64,
    /// Edges or arcs
    #[arg(value_name = "M")]
    edges: u64,
}

pub(super) fn run(args: &Args) -> Result<Exit, Failure> {
    check(args.family, args.directed).map_err(Failure::Message)?;
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let directed = args.directed || matches!(args.family, Family::Dag(_));
    let mut generator = Generator::new(&mut out, args.seed, directed);
    match args.family {
        Family::Grid { width, height } => generator.grid(width, height),
        Family::Delaunay { nodes } => generator.delaunay(nodes),
        Family::Random(size) => generator.random(size.nodes, size.edges),
        Family::Dag(size) => generator.dag(size.nodes, size.edges),
    }?;
    out.flush()?;
    Ok(Exit::Found)
}

/// Refuses a graph that cannot exist, or that pathscope could not read back.
fn check(family: Family, directed: bool) -> Result<(), String> {
    let nodes_within = |nodes: u64, most: u64| match nodes {
        0 => Err("a graph needs at least 1 node, so no size can be 0".to_owned()),
        _ if nodes > most => Err(format!("too many nodes; the limit is {}", text::grouped(most as usize))),
        _ => Ok(()),
    };
    let (size, ordered) = match family {
        Family::Grid { width, height } => return nodes_within(width.saturating_mul(height), MAX_NODES as u64),
        Family::Delaunay { nodes } => return nodes_within(nodes, MAX_DELAUNAY_NODES),
        Family::Random(size) => (size, directed),
        Family::Dag(size) => (size, false),
    };
    nodes_within(size.nodes, MAX_NODES as u64)?;
    let room = sample::pair_count(size.nodes, ordered);
    if size.edges > room {
        let (noun, without) = match family {
            Family::Dag(_) => ("arc", "cycles"),
            _ => (if directed { "arc" } else { "edge" }, "loops"),
        };
        let (nodes, room) = (text::count(size.nodes as usize, "node"), text::count(room as usize, noun));
        return Err(format!(
            "M={} is too many: a graph of {nodes} has at most {room} without {without} or repeats",
            size.edges
        ));
    }
    if size.edges > MAX_EDGES as u64 {
        return Err(format!("too many edges; the limit is {}", text::grouped(MAX_EDGES)));
    }
    Ok(())
}
