//! An orientation in words.

use crate::algo::orient::{Added, Bottleneck, Floor, LaneKind, LaneUses, Method, Solution, Tally, colour_of};
use crate::graph::{Colour, EdgeId, Graph, NodeId, Pair};
use crate::query::problems::naming;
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

pub(super) fn kind(kind: LaneKind) -> &'static str {
    match kind {
        LaneKind::Red => "red",
        LaneKind::Green => "green",
        LaneKind::Shared => "shared",
        LaneKind::Alternating => "alternating",
    }
}

pub(super) fn counts(tally: Tally) -> [String; 2] {
    [format!("{} shared", text::grouped(tally.shared())), format!("{} alternating", text::grouped(tally.alternating))]
}

/// A lane's ends in the direction that it is used; as written when that is both.
pub(super) fn travelled(graph: &Graph, lane: EdgeId, uses: LaneUses) -> (NodeId, NodeId) {
    let (from, to): (NodeId, NodeId) = graph.ends(lane);
    if uses.going(true) > 0 { (from, to) } else { (to, from) }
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
pub(super) fn stranded(floor: &Floor<'_>, pairs: &[usize]) -> String {
    let (graph, pair): (&Graph, Pair) = (floor.graph, floor.graph.pairs()[pairs[0]]);
    let ends: String = format!("from {} to {}", naming::node(graph, pair.source), naming::node(graph, pair.target));
    let (own, has_failures): (&str, bool) = (colour(colour_of(pair)), floor.restrictions.has_closures());
    let lanes: &str = if has_failures || !graph.impassable_edges().is_empty() { "working lanes" } else { "lanes" };
    let rules: [Option<&str>; 2] = [
        (!floor.reserved_rooms.is_empty() || !floor.reserved_lanes.is_empty()).then_some("only="),
        floor.restrictions.has_terminals().then_some("transit=no"),
    ];
    let cause: String = match floor.barred_end(pair) {
        Some(end) if floor.restrictions.closes_node(end) => format!("{} has failed", naming::node(graph, end)),
        Some(end) => format!("only= keeps {own} out of {}", naming::node(graph, end)),
        None if floor.is_selective() => format!(
            "no {lanes} lead {ends} that {own} may take under {}",
            text::listed(rules.into_iter().flatten(), "and")
        ),
        None => format!("no {lanes} lead {ends}"),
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
    let mut notes: Vec<String> = Vec::from_iter(solution.added.as_ref().map(|added: &Added| advice(added, solution)));
    if conflicts == 0 {
        notes.push("Every lane in use has one colour and one direction.".to_owned());
    }
    notes.extend(unavoidable(graph, solution));
    if conflicts > 0 && solution.added.is_none() {
        notes.push("Not every new lane saves a conflict; `orient add=N` finds the N that save the most.".to_owned());
    }
    if conflicts > 0 {
        notes.push("The cost counts lanes that both groups share, or that alternate in direction.".to_owned());
    }
    let rooms = solution.orientation.waiting_rooms(graph);
    if !rooms.is_empty() {
        notes.push(format!("Waiting rooms, where a lane alternates: {}.", naming::nodes(graph, &rooms, ", ")));
    }
    let mixed: Vec<NodeId> = solution.orientation.mixed_rooms(graph);
    if !mixed.is_empty() {
        notes.push(format!("Mixed rooms, which both groups use: {}.", naming::nodes(graph, &mixed, ", ")));
    }
    let paper = solution.paper.tally().conflicts;
    if method == Method::Best && paper > conflicts {
        notes.push(format!("The paper's method has {}.", text::count(paper, "conflict")));
    }
    notes
}

/// Which lanes to add, and what that does.
fn advice(added: &Added, solution: &Solution) -> String {
    let conflicts: usize = solution.orientation.tally().conflicts;
    if added.twinned.is_empty() {
        return match (conflicts, solution.is_optimal()) {
            (0, _) => "No new lane is needed.",
            (_, true) => "It would take more new lanes than this to save a conflict.",
            (_, false) => "No new lane was found that saves anything.",
        }
        .to_owned();
    }
    let place = |same: &[EdgeId]| {
        format!("{} beside {}", text::count(same.len(), "lane"), show::edge_ends(&added.graph, same[0]))
    };
    let places: Vec<String> = added.twinned.chunk_by(|a: &EdgeId, b: &EdgeId| a == b).map(place).collect();
    let effect: String = match added.conflicts_without {
        Some(without) if added.is_proved_without => format!("the conflicts fall from {without} to {conflicts}"),
        Some(without) => format!("the fewest conflicts found fall from {without} to {conflicts}"),
        None => "every pair then has a route".to_owned(),
    };
    let has_lanes_left: bool = added.twinned.len() < added.allowed && conflicts > 0 && solution.is_optimal();
    let rest: String = if has_lanes_left {
        format!(" Even {} would save no more.", text::count(added.allowed, "lane"))
    } else {
        String::new()
    };
    format!("Add {}: {effect}.{rest}", some_of(places.into_iter()))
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
    let place = match names.as_slice() {
        [only] if lanes == 1 => only.clone(),
        [only] => format!("the {lanes} lanes of {only}"),
        _ => format!("the {lanes} lanes of {}", text::listed(names, "and")),
    };
    let who = match ways(bottleneck.uses) {
        (2, 2) => format!("both groups must cross {place} both ways"),
        (2, 1) => format!("both groups must cross {place}, red both ways"),
        (1, 2) => format!("both groups must cross {place}, green both ways"),
        (2, _) => format!("red must cross {place} both ways"),
        (_, 2) => format!("green must cross {place} both ways"),
        _ => format!("both groups must cross {place}"),
    };
    format!(
        "Unavoidable: {who}; a conflict stays there without at least {}.",
        text::count(bottleneck.shortfall, "more lane")
    )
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
pub(super) fn ways(uses: LaneUses) -> (usize, usize) {
    (uses.ways(Colour::Red), uses.ways(Colour::Green))
}

/// `Red from Lobby to Lab`, to open a sentence.
pub(super) fn pair_title(graph: &Graph, pair: Pair) -> String {
    let colour = if colour_of(pair) == Colour::Red { "Red" } else { "Green" };
    format!("{colour} from {} to {}", naming::node(graph, pair.source), naming::node(graph, pair.target))
}
