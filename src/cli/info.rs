//! `pathscope info`

mod attributes;
mod count;
mod report;

use std::io::{self, Write};
use std::path::PathBuf;

use super::input::ReadFlags;
use super::outcome::{Exit, Failure};
use super::progress;
use crate::algo::orthogonal::{Facts, set_bits};
use crate::algo::{components, planar};
use crate::base::control::{Cancelled, Control};
use crate::graph::{Graph, Orthogonal, TechId};
use crate::text;
use count::Count;
use report::InfoReport;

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

/// The text lists no more saved queries or technologies than this.
const MOST_LISTED: usize = 12;

pub(super) fn run(args: &Args) -> Result<Exit, Failure> {
    let graph = args.flags.load(&args.file)?;
    let report = progress::watch(|control| describe(&graph, control))?;
    io::stdout().write_all(if args.json { report.to_json() } else { report.to_text() }.as_bytes())?;
    Ok(Exit::Found)
}

fn describe(graph: &Graph, control: &Control) -> Result<InfoReport, Cancelled> {
    let mut report = InfoReport::default();
    report.field("title", graph.title());
    report.rows("title", graph.title());
    report.field("format", graph.origin().format);
    report.row("format", graph.origin().format);
    let rule = graph.orthogonal().map(|rule| (rule, Facts::of(rule)));
    let shape = match &rule {
        Some((rule, facts)) => Shape::of_rule(rule, facts),
        None => Shape::of_list(graph, control)?,
    };
    report.count("nodes", shape.nodes);
    report.count("edges", shape.edges);
    add_links(&mut report, graph);
    report.count("components", shape.components);
    report.flag("planar", shape.planar);
    if let Some((rule, facts)) = &rule {
        add_rule(&mut report, rule, facts, graph.is_implicit());
    }
    add_extras(&mut report, graph);
    Ok(report)
}

/// What an orthogonal graph knows from its rule, and any other must count.
struct Shape {
    nodes: Count,
    edges: Count,
    components: Count,
    planar: bool,
}

impl Shape {
    fn of_list(graph: &Graph, control: &Control) -> Result<Self, Cancelled> {
        Ok(Self {
            nodes: graph.node_count().into(),
            edges: graph.edge_count().into(),
            components: components::weak_count(graph).into(),
            planar: planar::is_planar(graph, control)?,
        })
    }

    fn of_rule(rule: &Orthogonal, facts: &Facts) -> Self {
        Self {
            nodes: Count::doubled(1, rule.m()),
            edges: Count::doubled(facts.degree, rule.m() - 1),
            components: Count::doubled(1, facts.fixed_bits.count_ones()),
            planar: facts.is_planar(),
        }
    }
}

/// Directions, loops and weights.
fn add_links(report: &mut InfoReport, graph: &Graph) {
    report.field("directed", graph.is_directed());
    report.field("arcs", graph.arc_count());
    let directed = match (graph.arc_count(), graph.edge_count() - graph.arc_count()) {
        (0, _) => "no".to_owned(),
        (_, 0) => "yes".to_owned(),
        (arcs, edges) => format!("partly: {} and {}", text::count(arcs, "arc"), text::count(edges, "two-way edge")),
    };
    report.row("directed", directed);
    report.tally("self_loops", graph.edges().map(|edge| graph.ends(edge)).filter(|(from, to)| from == to).count());
    report.field("weight", graph.origin().weight.as_str());
    let weights = graph.edges().map(|edge| graph.weight(edge));
    let range = match weights.clone().reduce(f64::min).zip(weights.reduce(f64::max)) {
        Some((low, high)) if low < high => format!(" ({} to {})", text::number(low), text::number(high)),
        Some((only, _)) => format!(" (all {})", text::number(only)),
        None => String::new(),
    };
    report.row("weight", format!("{}{range}", graph.origin().weight));
}

fn add_rule(report: &mut InfoReport, rule: &Orthogonal, facts: &Facts, implicit: bool) {
    let listed: Vec<String> = rule.modes().iter().map(u32::to_string).collect();
    let modes = if listed.len() == rule.m() as usize { "all".to_owned() } else { listed.join(",") };
    report.field("orthogonal", serde_json::json!({ "n": rule.n(), "m": rule.m(), "modes": rule.modes() }));
    report.row("orthogonal", format!("n={} m={} modes={modes}", rule.n(), rule.m()));
    let (connected, fixed) = (facts.fixed_bits == 0, Orthogonal::bit_ranges(facts.fixed_bits));
    report.flag("connected", connected);
    report.rows("fixed bits", (!connected).then(|| format!("{fixed} (no mode changes them)")));
    report.field("fixed_bits", set_bits(facts.fixed_bits).collect::<Vec<_>>());
    report.flag("omega", facts.is_omega);
    report.count("degree", Count::doubled(facts.degree, 0));
    report.field("diameter", connected.then_some(facts.diameter));
    report.field("component_diameter", facts.diameter);
    report.row("diameter", format!("{}{}", facts.diameter, if connected { "" } else { " within each component" }));
    report.field("listed", !implicit);
    report.row(
        "listed",
        if implicit { "no: it is too large, so it takes only `route`" } else { "yes: it takes every query" },
    );
}

/// What the file holds beside nodes and edges, and what its reader assumed.
fn add_extras(report: &mut InfoReport, graph: &Graph) {
    let placed = graph.nodes().filter(|&node| graph.position(node).is_some()).count();
    report.field("placed_nodes", placed);
    let share = if placed == graph.node_count() { "every node".to_owned() } else { text::count(placed, "node") };
    report.rows("coordinates", (placed > 0).then(|| format!("for {share}")));
    report.field("technologies", graph.technology_count());
    let technologies = (0..graph.technology_count()).map(|index| graph.technology_name(TechId::new(index)));
    report.rows("technologies", (technologies.len() > 0).then(|| shortened(technologies).join(", ")));
    report.tally("transitions", graph.transitions().len());
    report.tally("pairs", graph.pairs().len());
    attributes::add(report, graph);
    report.field("saved_queries", graph.saved_queries());
    report.rows("saved queries", shortened(graph.saved_queries().iter().map(String::as_str)));
    report.field("notes", graph.origin().notes.as_slice());
    report.rows("notes", &graph.origin().notes);
}

fn shortened<'a>(items: impl ExactSizeIterator<Item = &'a str>) -> Vec<String> {
    let more = (items.len() > MOST_LISTED).then(|| format!("and {} more", text::grouped(items.len() - MOST_LISTED)));
    items.take(MOST_LISTED).map(str::to_owned).chain(more).collect()
}
