//! `reach-gain`: the index timed against depth-first search.

use crate::algo::reach::{Decider, Gain, Index, measure_gain};
use crate::query::entry::{Entry, Need, Operands};
use crate::query::options::{OptionKind, OptionSpec};
use crate::query::request::{Request, Stop};
use crate::query::{Answer, Detail};
use crate::scene::Align::{Left, Right};
use crate::scene::{Content, Exhibit, Row, Scene, Table, Tone};
use crate::text;

pub(super) const REACH_GAIN: Entry = Entry {
    name: "reach-gain",
    operands: Operands::None,
    options: &[QUERIES, SEED],
    common: &[],
    needs: &[Need::Listed],
    summary: "the reach index timed against depth-first search",
    run: reach_gain,
};

const QUERIES: OptionSpec = OptionSpec {
    name: "queries",
    kind: OptionKind::Count { default: 10_000, min: 1, max: 10_000_000 },
    help: "how many random pairs to try; by default fewer in a large graph",
};

const SEED: OptionSpec = OptionSpec {
    name: "seed",
    kind: OptionKind::Count { default: 1, min: 0, max: u64::MAX },
    help: "which random pairs to try",
};

const BAR_WIDTH: f64 = 24.0;

fn reach_gain(request: &Request<'_>) -> Result<Answer, Stop> {
    let (graph, control) = (request.graph, request.control);
    if graph.node_count() == 0 {
        return Err("reach-gain needs a graph with at least one node".to_owned().into());
    }
    let index = Index::of(graph, control)?;
    let gain = measure_gain(graph, &index, queries(request), request.count(&SEED), control)?;
    if gain.disagreements > 0 {
        let pairs = text::count(gain.disagreements, "pair");
        return Err(format!("the index and the search disagree on {pairs}, which is a bug in pathscope").into());
    }
    let mut answer = Answer::found();
    answer.set("queries", gain.queries);
    answer.set("reachable", gain.reachable);
    answer.set("build_ms", gain.build_time.as_nanos() as f64 / 1e6);
    answer.set("index_bytes", index.bytes());
    answer.set("index_ns", gain.index_ns);
    answer.set("dfs_ns", gain.search_ns);
    answer.set("break_even_queries", gain.break_even());
    answer.set("label_false_positives", gain.label_false_positives);
    answer.set("strong_components", index.component_count());
    if !request.restrictions.is_empty() {
        answer.remark("the index and the search both count routes through nodes with transit=no and over edges of infinite weight");
    }
    if request.detail >= Detail::Scene {
        answer.scene = scene(&gain, &index, graph.node_count());
    }
    Ok(answer)
}

/// The number asked for, or else as many as the searches can finish in seconds.
fn queries(request: &Request<'_>) -> usize {
    const MOST_STEPS: usize = 1_000_000_000;
    let queries = request.count(&QUERIES) as usize;
    if request.arguments.given(&QUERIES).is_some() {
        return queries;
    }
    let affordable = MOST_STEPS / (request.graph.node_count() + request.graph.edge_count());
    (affordable / 100 * 100).clamp(100, queries)
}

fn scene(gain: &Gain, index: &Index, nodes: usize) -> Scene {
    let verdict = match gain.search_ns / gain.index_ns.max(f64::MIN_POSITIVE) {
        ratio if ratio >= 10.0 => format!("index {} times as fast", text::grouped(ratio.round() as usize)),
        ratio if ratio > 1.0 => format!("index {ratio:.1} times as fast"),
        _ => "index no faster".to_owned(),
    };
    let chart = chart(gain);
    Scene {
        facts: vec![verdict],
        notes: vec![format!("The index and depth-first search agree on {}.", text::count(gain.queries, "random pair"))],
        tables: vec![figures(gain, index, nodes), chart.clone()],
        exhibits: vec![Exhibit { title: "time gain".to_owned(), leads: true, content: Content::Chart(chart) }],
        ..Scene::default()
    }
}

fn figures(gain: &Gain, index: &Index, nodes: usize) -> Table {
    let share = |part: usize, whole: usize| format!("{:.1}%", 100.0 * part as f64 / whole.max(1) as f64);
    let false_share = share(gain.label_false_positives, gain.label_false_positives + gain.reachable);
    let kind = if index.last_decider() == Decider::Hubs { "never searches" } else { "may search" };
    let rows = [
        ("queries", text::grouped(gain.queries), String::new()),
        ("reachable", text::grouped(gain.reachable), share(gain.reachable, gain.queries)),
        (
            "label false positives",
            text::grouped(gain.label_false_positives),
            format!("{false_share} of the pairs that labels allow"),
        ),
        ("depth-first search", duration(gain.search_ns), "per query".to_owned()),
        ("index", duration(gain.index_ns), "per query".to_owned()),
        ("building the index", duration(gain.build_time.as_nanos() as f64), "once".to_owned()),
        ("break-even", gain.break_even().map_or("never".to_owned(), text::grouped), "queries".to_owned()),
        ("index bytes", text::grouped(index.bytes()), format!("{} a node", index.bytes() / nodes)),
        ("strong components", text::grouped(index.component_count()), format!("index {kind}")),
    ];
    let mut table = Table::new("figures", &[("measure", Left), ("value", Right), ("", Left)]);
    table.rows.extend(rows.map(|(measure, value, remark)| Row::new([measure.to_owned(), value, remark])));
    table
}

/// The time for all the queries, on a linear scale. A bar too short to see is a `|`.
fn chart(gain: &Gain) -> Table {
    let (indexed, searched) = (gain.index_ns * gain.queries as f64, gain.search_ns * gain.queries as f64);
    let with_build = indexed + gain.build_time.as_nanos() as f64;
    let bars = [
        ("depth-first search", searched, Tone::Second),
        ("build and index", with_build, Tone::Notice),
        ("index alone", indexed, Tone::Route),
    ];
    let title = format!("time for {}", text::count(gain.queries, "pair"));
    let mut table = Table::new(&title, &[("method", Left), ("time", Right), ("", Left)]);
    for (method, time, tone) in bars {
        let bar = match (BAR_WIDTH * time / searched.max(with_build)).round() as usize {
            0 => "|".to_owned(),
            cells => "#".repeat(cells),
        };
        table.rows.push(Row::new([method.to_owned(), duration(time), bar]).toned(tone));
    }
    table
}

/// `8.3 ns`, `412 ms`
fn duration(nanoseconds: f64) -> String {
    let units = [(1e9, "s"), (1e6, "ms"), (1e3, "us")];
    let (size, unit) = units.into_iter().find(|&(size, _)| nanoseconds >= size).unwrap_or((1.0, "ns"));
    let value = nanoseconds / size;
    format!("{value:.decimals$} {unit}", decimals = usize::from(value < 100.0))
}
