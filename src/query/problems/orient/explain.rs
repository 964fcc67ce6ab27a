//! An orientation in words.

use crate::algo::orient::{Bottleneck, Flows, LaneUse, Method, Solution, Tally, colour_of};
use crate::graph::{Colour, EdgeId, Graph, Pair, Restrictions};
use crate::query::show;
use crate::text;
use crate::text::syntax::quote;

/// How many things a sentence names, or sentences name, before the tables take over.
const NAMED: usize = 3;

pub(super) fn colour(colour: Colour) -> &'static str {
    match colour {
        Colour::Red => "red",
        Colour::Green => "green",
    }
}

pub(super) fn lane_use(lane_use: LaneUse) -> &'static str {
    match lane_use {
        LaneUse::Red => "red",
        LaneUse::Green => "green",
        LaneUse::Shared => "shared",
        LaneUse::Alternating => "alternating",
    }
}

pub(super) fn counts(tally: Tally) -> [String; 2] {
    [format!("{} shared", text::grouped(tally.shared())), format!("{} alternating", text::grouped(tally.alternating))]
}

/// `a, b, c and 5 more`.
pub(super) fn some_of(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = items.len().saturating_sub(NAMED);
    let shown = if more == 1 { NAMED + 1 } else { NAMED };
    text::listed(items.take(shown).chain((more > 1).then(|| format!("{} more", text::grouped(more)))), "and")
}

/// As its line in the file has it: `pair red a b`.
fn pair_line(graph: &Graph, pair: Pair) -> String {
    let colour = pair.colour.map(|known| format!(" {}", colour(known))).unwrap_or_default();
    format!("`pair{colour} {} {}`", quote(graph.name(pair.source)), quote(graph.name(pair.target)))
}

/// Why the first of these pairs has no route, and which others have none.
pub(super) fn stranded(graph: &Graph, restrictions: &Restrictions, pairs: &[usize]) -> String {
    let pair = graph.pairs()[pairs[0]];
    let (source, target) = (graph.name(pair.source), graph.name(pair.target));
    let cause = match [pair.source, pair.target].into_iter().find(|&end| restrictions.closes_node(end)) {
        Some(end) => format!("{} has failed", graph.name(end)),
        None if restrictions.is_empty() => format!("no lanes lead from {source} to {target}"),
        None => format!("no working lanes lead from {source} to {target}"),
    };
    let others = match &pairs[1..] {
        [] => String::new(),
        others => format!(
            "; the same goes for {}",
            some_of(others.iter().map(|&other| pair_line(graph, graph.pairs()[other])))
        ),
    };
    format!("{} has no route: {cause}{others}", pair_line(graph, pair))
}

/// Where a finished search fell short of its method.
pub(super) fn caveat(method: Method, solution: &Solution) -> Option<String> {
    match method {
        Method::Paper => (solution.unlisted_pairs > 0).then(|| {
            let pairs = text::count(solution.unlisted_pairs, "green pair");
            format!("There were too many paths to list for {pairs}; Dijkstra's algorithm stood in, with -1 read as 0.")
        }),
        Method::Best => {
            (!solution.is_optimal()).then(|| "Time ran out before the proof; allow more with time=SECONDS.".to_owned())
        }
    }
}

pub(super) fn notes(graph: &Graph, method: Method, solution: &Solution) -> Vec<String> {
    let conflicts = solution.orientation.tally().conflicts;
    let mut notes = Vec::new();
    if conflicts == 0 {
        notes.push("Every lane in use has one colour and one direction.".to_owned());
    }
    notes.extend(unavoidable(graph, solution));
    if conflicts > 0 {
        notes.push("The cost counts lanes that both groups share, or that alternate in direction.".to_owned());
    }
    let rooms = solution.orientation.waiting_rooms(graph);
    if !rooms.is_empty() {
        notes.push(format!("Waiting rooms, where a lane alternates: {}.", show::names(graph, &rooms, ", ")));
    }
    let paper = solution.paper.tally().conflicts;
    if method == Method::Best && paper > conflicts {
        notes.push(format!("The paper's method has {}.", text::count(paper, "conflict")));
    }
    notes
}

fn unavoidable(graph: &Graph, solution: &Solution) -> Vec<String> {
    let bottlenecks = &solution.bottlenecks;
    let shown = if bottlenecks.len() > NAMED { NAMED - 1 } else { NAMED };
    let mut notes: Vec<String> = bottlenecks.iter().take(shown).map(|bottleneck| why(graph, bottleneck)).collect();
    if bottlenecks.len() > shown {
        notes.push(format!("The bottlenecks table has {} more like these.", text::grouped(bottlenecks.len() - shown)));
    }
    let located: usize = bottlenecks.iter().map(|bottleneck| bottleneck.tally.conflicts).sum();
    if solution.lower_bound > located {
        let rest = text::count(solution.lower_bound - located, if located > 0 { "more conflict" } else { "conflict" });
        notes.push(format!("The search proved {rest} unavoidable, from routes that compete in several places."));
    }
    notes
}

fn why(graph: &Graph, bottleneck: &Bottleneck) -> String {
    let (names, lanes) = (corridors(graph, &bottleneck.lanes), bottleneck.lanes.len());
    let beside = if names.len() > 1 { " beside any of them" } else { "" };
    let place = match names.as_slice() {
        [only] if lanes == 1 => only.clone(),
        [only] => format!("the {lanes} lanes of {only}"),
        _ => format!("the {lanes} lanes of {}", text::listed(names, "and")),
    };
    let who = match ways(bottleneck.flows) {
        (2, 2) => format!("both groups must cross {place} both ways"),
        (2, 1) => format!("both groups must cross {place}, red both ways"),
        (1, 2) => format!("both groups must cross {place}, green both ways"),
        (2, _) => format!("red must cross {place} both ways"),
        (_, 2) => format!("green must cross {place} both ways"),
        _ => format!("both groups must cross {place}"),
    };
    format!("Unavoidable: {who}; it needs {}{beside}.", text::count(bottleneck.shortfall, "more lane"))
}

/// The lanes by their ends, parallel ones once.
pub(super) fn corridors(graph: &Graph, lanes: &[EdgeId]) -> Vec<String> {
    let mut firsts: Vec<EdgeId> = Vec::new();
    for &lane in lanes {
        let (from, to) = graph.ends(lane);
        if !firsts.iter().any(|&first| [(from, to), (to, from)].contains(&graph.ends(first))) {
            firsts.push(lane);
        }
    }
    firsts.into_iter().map(|lane| show::edge_ends(graph, lane)).collect()
}

/// In how many directions red goes, and green.
pub(super) fn ways(flows: Flows) -> (usize, usize) {
    (flows.ways(Colour::Red), flows.ways(Colour::Green))
}

/// `Red from Lobby to Lab`, to open a sentence.
pub(super) fn pair_title(graph: &Graph, pair: Pair) -> String {
    let colour = if colour_of(pair) == Colour::Red { "Red" } else { "Green" };
    format!("{colour} from {} to {}", graph.name(pair.source), graph.name(pair.target))
}
