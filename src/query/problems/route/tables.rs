//! The hops, the coverage matrix and the covers of a `route` answer.

use super::routing::Routing;
use crate::algo::orthogonal::Itinerary;
use crate::graph::{EdgeId, Graph, NodeId, Orthogonal, Walk};
use crate::scene::Align::{Left, Right};
use crate::scene::{Cell, Content, Exhibit, Overlay, ROUTE, Row, Sample, Stroke, Table, Tone, cells};

/// Up to this many bits, the matrix has room for a space between them.
const MOST_SPACED: u32 = 16;

/// The first `hops` of the route in the listed graph, if there is one.
pub(super) fn walk(graph: &Graph, itinerary: &Itinerary, hops: usize) -> Option<Walk> {
    if graph.is_implicit() {
        return None;
    }
    let nodes: Vec<NodeId> = itinerary.nodes[..=hops].iter().map(|&label| NodeId::new(label as usize)).collect();
    let edges = nodes.windows(2).map(|ends| graph.edges_between(ends[0], ends[1]).first().copied());
    Some(Walk { edges: edges.collect::<Option<Vec<EdgeId>>>()?, nodes })
}

/// The first `hops` of the route, each with its mode.
pub(super) fn overlay(graph: &Graph, itinerary: &Itinerary, hops: usize) -> Overlay {
    let mut overlay = Overlay::default();
    if let Some(walk) = walk(graph, itinerary, hops) {
        overlay.add_walk(graph, &walk, Stroke::Heavy, Tone::Route);
        overlay.explain(Sample::Line(Stroke::Heavy, Tone::Route), "route");
        for (&edge, mode) in walk.edges.iter().zip(&itinerary.modes) {
            overlay.edges.entry(edge).or_default().note = Some(format!("q{mode}"));
            overlay.explain(Sample::Symbol("qN".to_owned(), Tone::Route), "mode N");
        }
    }
    overlay
}

/// The source and the first `hops`, with the bits that each one flips.
pub(super) fn hops(graph: &Graph, rule: &Orthogonal, itinerary: &Itinerary, hops: usize) -> Table {
    // A long label goes last, where a narrow pane can cut it without hiding the rest.
    let labels_first = rule.m() <= MOST_SPACED;
    let arrange = |node, flipped| if labels_first { [node, flipped] } else { [flipped, node] };
    let [third, fourth] = arrange("node".to_owned(), "flipped".to_owned());
    let mut table = Table::new("route", &[("hop", Right), ("mode", Right), (&third, Left), (&fourth, Left)]);
    let walk = walk(graph, itinerary, hops);
    for (hop, &node) in itinerary.nodes[..=hops].iter().enumerate() {
        let previous = hop.checked_sub(1);
        let mode: Option<usize> = previous.map(|previous: usize| itinerary.modes[previous] as usize);
        let change = previous.map(|previous| itinerary.nodes[previous] ^ node);
        let flipped =
            change.map(|change| if labels_first { carets(rule, change) } else { Orthogonal::bit_ranges(change) });
        let [third, fourth] = arrange(rule.label(node), flipped.unwrap_or_default());
        let row = Row::new(cells![hop, mode, third, fourth]);
        table.rows.push(match &walk {
            Some(walk) => row.about([walk.nodes[hop]], Vec::from_iter(previous.map(|previous| walk.edges[previous]))),
            None => row,
        });
    }
    table
}

/// A row for each route. Long labels would not fit, so their routes give the bits that each hop flips.
pub(super) fn routes(graph: &Graph, rule: &Orthogonal, routes: &[Itinerary]) -> Table {
    let has_short_labels: bool = rule.m() <= MOST_SPACED;
    let last: &str = if has_short_labels { "via" } else { "flipped" };
    let mut table: Table = Table::new("routes", &[(ROUTE, Right), ("modes", Left), (last, Left)]);
    for (index, route) in routes.iter().enumerate() {
        let hops: usize = route.modes.len();
        let way: Vec<String> = if has_short_labels {
            route.nodes[..hops].iter().skip(1).map(|&node: &u128| rule.label(node)).collect()
        } else {
            route.nodes.windows(2).map(|hop: &[u128]| Orthogonal::bit_ranges(hop[0] ^ hop[1])).collect()
        };
        let cells: [Cell; 3] = cells![index + 1, spaced(&route.modes), way.join(" ")];
        table.rows.push(match walk(graph, route, hops) {
            Some(walk) => Row::new(cells).about(walk.nodes, walk.edges),
            None => Row::new(cells),
        });
    }
    table
}

fn spaced(modes: &[u32]) -> String {
    modes.iter().map(u32::to_string).collect::<Vec<String>>().join(" ")
}

/// `.....^^.`
fn carets(rule: &Orthogonal, bits: u128) -> String {
    rule.label(bits).replace('0', ".").replace('1', "^")
}

/// Modes by bits, under the tag, with the `chosen` modes marked. A mode's row has `#` where it
/// covers a bit of the tag, and `-` where it covers another. Unless the table is to be `complete`,
/// a graph with many modes shows only the chosen.
pub(super) fn matrix(routing: &Routing, chosen: &[u32], complete: bool) -> Table {
    let (rule, tag) = (&routing.rule, routing.tag());
    let line = |symbol: &dyn Fn(u32) -> char| {
        let symbols = (0..rule.m()).rev().map(|bit| symbol(bit).to_string());
        symbols.collect::<Vec<_>>().join(if rule.m() <= MOST_SPACED { " " } else { "" })
    };
    let has = |bits: u128, bit: u32| bits >> bit & 1 == 1;
    let digit = |value: u32| char::from(b'0' + (value % 10) as u8);
    let ruler = if rule.m() <= MOST_SPACED { line(&digit) } else { long_ruler(rule.m()) };
    let mut table = Table::new("coverage", &[("bit", Left), ("", Left), (&ruler, Left)]);
    let mut add =
        |name: &str, mark: &str, cells: String, tone| table.rows.push(Row::new([name, mark, &cells]).toned(tone));
    add("S", "", line(&|bit| digit(has(routing.source, bit).into())), Tone::Plain);
    add("T", "", line(&|bit| digit(has(routing.target, bit).into())), Tone::Plain);
    add("tag", "", line(&|bit| if has(tag, bit) { '1' } else { '.' }), Tone::Notice);
    let all = complete || rule.modes().len() <= MOST_SPACED as usize;
    for (mode, &mask) in rule.modes().iter().zip(rule.masks()).filter(|(mode, _)| all || chosen.contains(mode)) {
        let cells = line(&|bit| match (has(mask, bit), has(tag, bit)) {
            (true, true) => '#',
            (true, false) => '-',
            (false, _) => '.',
        });
        let (mark, tone) = match chosen.contains(mode) {
            true => ("used", Tone::Route),
            false => ("", if mask & tag == 0 { Tone::Faint } else { Tone::Plain }),
        };
        add(&format!("mode {mode}"), mark, cells, tone);
    }
    if routing.uncovered != 0 {
        add("no mode", "", line(&|bit| if has(routing.uncovered, bit) { '!' } else { ' ' }), Tone::Closed);
    }
    table
}

/// The whole matrix, with a key to its marks.
pub(super) fn exhibit(routing: &Routing, chosen: &[u32]) -> Exhibit {
    let mut table = matrix(routing, chosen, true);
    table.rows.push(Row::new(["key", "", "# flips a tag bit, - another"]).toned(Tone::Faint));
    Exhibit { title: "coverage matrix".to_owned(), leads: true, content: Content::Chart(table) }
}

/// Every eighth bit's number, ending above that bit.
fn long_ruler(m: u32) -> String {
    let marks: String = (0..m).step_by(8).rev().map(|bit| format!("{bit:>8}")).collect();
    let (_, visible) = marks.split_at(marks.len() - m as usize);
    // A number that lost its first digits would mislead.
    let cut = if marks.ends_with(&format!(" {visible}")) { 0 } else { visible.find(' ').unwrap_or(0) };
    " ".repeat(cut) + &visible[cut..]
}

pub(super) fn covers(routing: &Routing) -> Table {
    let title = if routing.more_covers { "minimum covers (there are more)" } else { "minimum covers" };
    let mut table = Table::new(title, &[("cover", Right), ("", Left), ("modes", Left)]);
    let mut used = routing.modes_used().to_vec();
    used.sort_unstable();
    for (index, cover) in routing.covers.iter().enumerate() {
        let (mark, tone) = if *cover == used { ("used", Tone::Route) } else { ("", Tone::Plain) };
        let modes: String = spaced(cover);
        table.rows.push(Row::new(cells![index + 1, mark, modes]).toned(tone));
    }
    table
}
