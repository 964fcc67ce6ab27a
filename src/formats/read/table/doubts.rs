//! Signs of a misread that show only in the table as a whole.

use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;
use unicode_width::UnicodeWidthChar;

use super::layout::{self, Layout};
use super::names::{self, ColumnName};
use super::rows::Row;
use super::{ends, weight};
use crate::formats::importer::numbers::is_number;
use crate::formats::importer::remark;
use crate::formats::source::{Source, Tally};
use crate::graph::{AttributeId, AttributeValue, Attributes, EdgeId, Graph, NodeId};
use crate::text;
use crate::text::cited;
use crate::text::syntax::{SyntaxError, quote};

/// About this many edges are looked at for opposite rows, so that a large list pays next to nothing.
const SAMPLED_EDGES: usize = 4096;

/// A table with more nodes was written by a program.
const MOST_TYPED_NODES: usize = 5000;

/// Rows are taken for directions if at least one in this many has an opposite. A few parallel
/// links that happen to be written the other way round stay below that.
const OPPOSITE_SHARE: usize = 5;

/// `may_list_both_ways` unless the table has said of its two-way links that each is one.
pub(super) fn remark_on_graph<'a>(
    graph: &mut Graph,
    layout: &Layout<'a>,
    may_list_both_ways: bool,
    source: &Source<'a>,
) {
    let Some(first) = layout.rows.first() else { return };
    remark_on_directions(graph, layout, may_list_both_ways, source);
    if layout.header.is_none()
        && source.options.format.is_none()
        && source.options.ends.is_none()
        && counts_graph(first, graph)
    {
        let advice: &str = "if it counts the nodes and the links, put `#` before it; if not, give --format edgelist";
        remark(graph.origin_mut(), source, first.line, format!("this line is read as a link; {advice}"));
    }
    remark_on_spoilt_names(graph, layout.body.rest, source);
    if source.options.weight.is_none() {
        remark_on_timestamps(graph, layout);
    }
    if layout.header.is_some() {
        remark_on_mistyped_names(graph, layout.body.rest, source);
        remark_on_sentinels(graph);
    }
}

/// The doubts that hold for records of any kind, such as the lines of GeoJSON.
pub(super) fn remark_on_directions<'a>(
    graph: &mut Graph,
    layout: &Layout<'a>,
    may_list_both_ways: bool,
    source: &Source<'a>,
) {
    if may_list_both_ways
        && source.options.directed.is_none()
        && let Some((first, rows)) = layout.rows.first().zip(rows_with_opposites(graph))
    {
        let advice: &str = "--undirected joins those of equal weight, and --directed reads each row as an arc";
        let what: String = format!("{rows} list a link both ways, which gives two parallel edges; {advice}");
        remark(graph.origin_mut(), source, first.line, what);
    }
    if source.options.weight.is_none() {
        remark_on_uneven_directions(graph, layout, source);
    }
}

/// `parent` and `child` may mean arcs, or just the two ends of a tree's edge. PyPSA's links, which have a `p_nom` where
/// its lines have none, lead one way unless their `p_min_pu` is negative.
pub(super) fn remark_on_hierarchy<'a>(graph: &mut Graph, layout: &Layout<'a>, ends: [usize; 2], source: &Source<'a>) {
    const RANKS: [[&str; 2]; 2] = [["parent", "child"], ["upstream", "downstream"]];
    let [from, to]: [&ColumnName; 2] = ends.map(|end: usize| &layout.names[end]);
    let is_ranked: bool = RANKS.iter().any(|ranks: &[&str; 2]| from.has_word(ranks) && to.has_word(ranks));
    let is_dispatched: bool = ["bus0", "pnom"].iter().all(|key: &&str| names::by_key(&layout.names, key).is_some());
    if (is_ranked || is_dispatched) && graph.origin().direction_is_unsettled && !graph.is_directed() {
        let (from, to): (String, String) = (cited(&from.written), cited(&to.written));
        let what: String =
            format!("links between {from} and {to} are read as two-way; --directed or --undirected settles it");
        remark(graph.origin_mut(), source, layout.place_of(ends[0]), what);
    }
}

/// A two-way link is one edge, so a query that weighs by one direction's capacity or time counts it for the other too.
fn remark_on_uneven_directions<'a>(graph: &mut Graph, layout: &Layout<'a>, source: &Source<'a>) {
    for pair in weight::directed_pairs(&layout.names) {
        let [forward, backward]: [&ColumnName; 2] = pair.map(|column: usize| &layout.names[column]);
        let table: &Attributes<EdgeId> = graph.edge_attributes();
        let [Some(ahead), Some(back)]: [Option<AttributeId>; 2] =
            [forward, backward].map(|name: &ColumnName| table.find_exactly(&name.attribute))
        else {
            continue;
        };
        let is_uneven = |&edge: &EdgeId| {
            let number = |attribute: AttributeId| table.get(attribute, edge).and_then(AttributeValue::number);
            !graph.is_arc(edge) && number(ahead).zip(number(back)).is_some_and(|(a, b): (f64, f64)| a != b)
        };
        let may_weigh: bool = weight::is_measure(forward) || forward.has_word(&["capacity", "cap"]);
        let uneven: usize = if may_weigh { graph.edges().filter(is_uneven).count() } else { 0 };
        if uneven > 0 {
            let (name, links): (&str, String) = (&forward.attribute, text::count(uneven, "two-way link"));
            let what: String = format!(
                "{} and {} differ on {links}, where a query's weight= counts one of them both ways; \
                 --weight {} gives each direction its own",
                cited(name),
                cited(&backward.attribute),
                quote(name)
            );
            // One warning is enough for a table with such a pair for each time of day.
            return remark(graph.origin_mut(), source, layout.place_of(pair[0]), what);
        }
    }
}

/// Temporal networks have the moment of each contact where other lists have a weight.
fn remark_on_timestamps(graph: &mut Graph, layout: &Layout<'_>) {
    /// From 1990 to 2040.
    const UNIX_SECONDS: std::ops::Range<f64> = 6.3e8..2.2e9;
    let name: &str = &graph.origin().weight;
    let mut weights = graph.edges().take(SAMPLED_EDGES).map(|edge: EdgeId| graph.weight(edge));
    let is_moment = |weight: f64| UNIX_SECONDS.contains(&weight) || UNIX_SECONDS.contains(&(weight / 1e3));
    // Bandwidths are as large, but round.
    if (layout.header.is_none() || ColumnName::new(name).has_word(&["time"]))
        && weights.clone().all(is_moment)
        && weights.any(|weight: f64| weight % 1e6 != 0.0)
    {
        let flags: String = format!(
            "--weight unit passes them over, and --weight {} does not",
            quote(name.trim_start_matches("column "))
        );
        let what: String = format!("the weights in {} look like Unix times; {flags}", cited(name));
        graph.origin_mut().warn(what);
    }
}

fn place_of<'a>(name: &str, body: &'a str) -> &'a str {
    body.find(name).map_or(&body[..0], |start: usize| &body[start..start + name.len()])
}

/// In a table that someone typed, `Bern`, `BERN` and `Bern.` are hardly three places. Nor are names that look the same,
/// and differ in an invisible character, in the width of their letters, or in how an accent is encoded.
fn remark_on_mistyped_names<'a>(graph: &mut Graph, body: &'a str, source: &Source<'a>) {
    let mut spellings: HashMap<String, &str> = HashMap::new();
    let (mut twins, mut example): (Tally<'a>, String) = Default::default();
    let names = graph.nodes().filter(|_| graph.node_count() <= MOST_TYPED_NODES).map(|node: NodeId| graph.name(node));
    // Names with outer blanks have their warning already, and `a` and `A` are often meant to differ.
    for name in names.filter(|name: &&str| name.trim() == *name && name.matches(char::is_alphabetic).count() >= 3) {
        let seen: String = name
            .nfkc()
            .filter(|&character: &char| {
                character.width() != Some(0) || character.is_alphabetic() || is_combining_mark(character)
            })
            .collect();
        let words: Vec<&str> = seen.trim_end_matches('.').split_whitespace().collect();
        if let Some(earlier) = spellings.insert(words.join(" ").to_lowercase(), name) {
            if twins.count == 0 {
                example = format!("{} and {} are read as different nodes", cited(name), cited(earlier));
            }
            twins.add(twins.first.unwrap_or_else(|| place_of(name, body)));
        }
    }
    layout::remark_on(graph.origin_mut(), source, twins, &example);
}

/// A length, cost or time whose only negative value is -1 more likely says that there is no way.
fn remark_on_sentinels(graph: &mut Graph) {
    let name: &str = &graph.origin().weight;
    if !graph.has_negative_weight() || !ColumnName::new(name).has_word(&["length", "cost", "dist", "distance", "time"])
    {
        return;
    }
    let negatives = graph.edges().map(|edge: EdgeId| graph.weight(edge)).filter(|&weight: &f64| weight < 0.0);
    if negatives.clone().all(|weight: f64| weight == -1.0) {
        let (links, avoid): (String, String) =
            (text::count(negatives.count(), "link"), format!("avoid=[{}<0]", quote(name)));
        let what: String = format!(
            "a {} of -1 is read as the weight of {links}; if it means no way, give queries {avoid}",
            cited(name)
        );
        graph.origin_mut().warn(what);
    }
}

/// How many of these links have an opposite, each of which serves only one.
pub(super) fn count_opposites(mut links: Vec<(NodeId, NodeId)>) -> usize {
    let unordered = |&(from, to): &(NodeId, NodeId)| (from.min(to).index() as u64) << 32 | from.max(to).index() as u64;
    links.sort_unstable_by_key(unordered);
    let pairs = links.chunk_by(|a: &(NodeId, NodeId), b: &(NodeId, NodeId)| unordered(a) == unordered(b)).map(
        |alike: &[(NodeId, NodeId)]| {
            let ascending: usize = alike.iter().filter(|(from, to): &&(NodeId, NodeId)| from < to).count();
            ascending.min(alike.len() - ascending)
        },
    );
    2 * pairs.sum::<usize>()
}

/// In words, if they are many. A link and its opposite hash alike, so they are sampled together.
fn rows_with_opposites(graph: &Graph) -> Option<String> {
    let threshold: u64 = u64::MAX / graph.edge_count().div_ceil(SAMPLED_EDGES).max(1) as u64;
    let is_sampled = |&edge: &EdgeId| {
        let (from, to): (NodeId, NodeId) = graph.ends(edge);
        let product: u64 = (from.index() as u64 + 1) * (to.index() as u64 + 1);
        product.wrapping_mul(0x9e37_79b9_7f4a_7c15) <= threshold && from != to && !graph.is_arc(edge)
    };
    let links: Vec<(NodeId, NodeId)> = graph.edges().filter(is_sampled).map(|edge: EdgeId| graph.ends(edge)).collect();
    let (sampled, opposites): (usize, usize) = (links.len(), count_opposites(links));
    (opposites > 0 && opposites * OPPOSITE_SHARE >= sampled).then(|| match threshold {
        u64::MAX => format!("{} of {}", text::grouped(opposites), text::count(graph.edge_count(), "row")),
        _ => format!("about {}% of the rows", opposites * 100 / sampled),
    })
}

/// Whether the first row could give the numbers of nodes and of the other rows.
fn counts_graph(first: &Row<'_>, graph: &Graph) -> bool {
    layout::counts(first).is_some_and(|(nodes, edges): (usize, usize)| {
        let is_id = |node: NodeId| graph.name(node).parse().is_ok_and(|id: usize| id <= nodes);
        let ends_are_ids = |edge: EdgeId| is_id(graph.ends(edge).0) && is_id(graph.ends(edge).1);
        edges > 0 && edges == graph.edge_count().saturating_sub(1) && graph.edges().skip(1).all(ends_are_ids)
    })
}

/// Spreadsheets and data frames turn `12` into `12.0` and 100000 into `1e+05`, drop leading zeros, round long
/// ids, and quote stray spaces.
fn remark_on_spoilt_names<'a>(graph: &mut Graph, body: &'a str, source: &Source<'a>) {
    let (mut twins, mut rounded): (Tally<'a>, Tally<'a>) = Default::default();
    let mut example: String = String::new();
    for name in graph.nodes().map(|node: NodeId| graph.name(node)) {
        let has_exponent: bool = matches!(name.as_bytes(), [b'1'..=b'9', .., b'e' | b'E', b'+', _, _]);
        let number: Option<f64> = has_exponent.then(|| name.replace(',', ".").parse().ok()).flatten();
        let written_out: Option<String> = number.map(|number: f64| number.to_string());
        let plain: &str = written_out.as_deref().unwrap_or_else(|| name.trim().trim_end_matches(".0"));
        let is_padded: bool = plain.starts_with('0') && plain.bytes().all(|byte: u8| byte.is_ascii_digit());
        let plain: &str =
            Some(plain.trim_start_matches('0')).filter(|rest: &&str| is_padded && !rest.is_empty()).unwrap_or(plain);
        if plain != name && graph.find(plain).is_some() {
            if twins.count == 0 {
                example = format!("{} and {} are read as different nodes", cited(name), cited(plain));
            }
            twins.add(twins.first.unwrap_or_else(|| place_of(name, body)));
        } else if number.is_some() && name.contains('E') {
            rounded.add(rounded.first.unwrap_or_else(|| place_of(name, body)));
        }
    }
    layout::remark_on(graph.origin_mut(), source, twins, &example);
    let what: &str =
        "a spreadsheet seems to have rounded this id, so it may stand for several nodes; export ids as text";
    layout::remark_on(graph.origin_mut(), source, rounded, what);
}

/// The errors of a list that failed to load, or only the first with a hint if it seems to be an adjacency list or prose.
pub(super) fn explained<'a>(mut errors: Vec<SyntaxError<'a>>, layout: &Layout<'a>) -> Vec<SyntaxError<'a>> {
    let mut widths: Vec<usize> = layout.rows.iter().map(Row::width).collect();
    widths.sort_unstable();
    widths.dedup();
    let mut heads: Vec<&str> = ends::values(&layout.rows, 0).collect();
    heads.sort_unstable();
    heads.dedup();
    let later = layout.rows.iter().flat_map(|row: &Row<'_>| row.texts().skip(2));
    let (all, known): (usize, usize) = later.fold((0, 0), |(all, known): (usize, usize), name: &str| {
        (all + 1, known + usize::from(heads.binary_search(&name).is_ok()))
    });
    let is_word = |text: &str| text.trim_end_matches(['.', ',']).chars().all(char::is_alphabetic) && text.len() > 1;
    let is_sentence = |row: &&Row<'_>| row.width() > 3 && row.line.contains(' ') && row.texts().all(is_word);
    let starts_each_row: bool = heads.len() == layout.rows.len();
    if layout.header.is_none() && starts_each_row && (widths.len() > 2 || (all > 0 && known * 2 > all)) {
        errors.truncate(1);
        errors[0].message += "; if each row lists a node and its neighbours, give --format adjlist";
    } else if layout.header.is_none() && layout.rows.iter().filter(is_sentence).count() * 2 > layout.rows.len() {
        errors.truncate(1);
        errors[0].message =
            "this seems to be prose; in a list of links, a name with a space needs double quotes".to_owned();
    }
    errors
}

/// Where the third column is no weight and no field is a number, the first line may be a header of unknown words.
pub(super) fn explained_weights<'a>(mut errors: Vec<SyntaxError<'a>>, layout: &Layout<'a>) -> Vec<SyntaxError<'a>> {
    if layout.header.is_none() && layout.rows.len() > 1 && !layout.rows.iter().flat_map(Row::texts).any(is_number) {
        errors[0].message += "; if this line is a header, give --ends with the names of two columns";
    }
    errors
}
