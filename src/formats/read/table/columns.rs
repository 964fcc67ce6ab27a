//! Which columns of a header hold the two ends.

use super::rows::Row;
use crate::formats::importer::data::TECHNOLOGY_NAMES;
use crate::formats::importer::weights::WEIGHT_NAMES;
use crate::formats::source::is_one_of;

/// A wider header is searched only this far.
const MAX_COLUMNS: usize = 200;

/// Whether a row with these names is a header, and not an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Likelihood {
    Certain,
    /// Unless they turn up again as nodes.
    Likely,
    /// Only if something else says so.
    Possible,
}

/// Best first. Both may have the same start or ending, as in `from_stop` and `to_stop`.
const PAIRS: [(&str, &[&str], Likelihood); 15] = [
    ("source", &["target", "destination", "dest"], Likelihood::Certain),
    ("from", &["to"], Likelihood::Certain),
    ("src", &["dst", "dest", "tgt", "trg", "target"], Likelihood::Certain),
    ("origin", &["destination", "dest", "target"], Likelihood::Certain),
    ("orig", &["dest"], Likelihood::Certain),
    ("node", &["neighbor", "neighbour"], Likelihood::Certain),
    ("parent", &["child"], Likelihood::Likely),
    ("init", &["term"], Likelihood::Likely),
    ("von", &["nach"], Likelihood::Likely),
    ("u", &["v"], Likelihood::Possible),
    ("1", &["2"], Likelihood::Possible),
    ("a", &["b", "z"], Likelihood::Possible),
    ("start", &["end", "stop", "finish", "ziel"], Likelihood::Possible),
    ("tail", &["head"], Likelihood::Possible),
    ("i", &["j"], Likelihood::Possible),
];

/// What the ends are called, as in `station1`; best first.
const NOUNS: [&str; 14] = [
    "", "id", "node", "nodeid", "vertex", "name", "station", "stop", "city", "site", "user", "person", "gene",
    "protein",
];

/// Pairs of columns that describe the ends but are not them, as in `from_lat`.
const DETAILS: [&str; 14] =
    ["x", "y", "lat", "lon", "lng", "latitude", "longitude", "time", "date", "year", "port", "type", "col", "column"];

#[derive(Clone, Copy, Debug)]
pub(super) struct Ends {
    pub(super) columns: [usize; 2],
    pub(super) likelihood: Likelihood,
}

impl Ends {
    /// The two columns whose names say that they are the ends.
    pub(super) fn of(header: &Row<'_>) -> Option<Self> {
        let plain = |name: &str| name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect();
        let names: Vec<String> = header.texts().take(MAX_COLUMNS).map(plain).collect();
        PAIRS.iter().find_map(|&(first, seconds, likelihood)| {
            let matches = names.iter().enumerate().filter_map(|(from, name)| {
                let (to, noun) = seconds.iter().find_map(|second| partner(name, first, second, &names))?;
                Some((NOUNS.iter().position(|&known| known == noun), noun, [from, to]))
            });
            let (rank, noun, columns) = matches.min_by_key(|(rank, ..)| rank.unwrap_or(usize::MAX))?;
            let likelihood = match likelihood {
                _ if noun.contains(|c: char| c.is_ascii_digit()) => Likelihood::Possible,
                Likelihood::Possible if rank.is_some() && !noun.is_empty() => Likelihood::Likely,
                other => other,
            };
            Some(Self { columns, likelihood })
        })
    }
}

/// The column called like `name` with `second` in place of `first`, and what the two share.
fn partner<'n>(name: &'n str, first: &str, second: &str, names: &[String]) -> Option<(usize, &'n str)> {
    let find = |noun: &'n str, other: String| {
        let column = names.iter().position(|name| *name == other).filter(|_| !DETAILS.contains(&noun))?;
        Some((column, noun))
    };
    let by_start = name.strip_prefix(first).and_then(|noun| find(noun, format!("{second}{noun}")));
    by_start.or_else(|| name.strip_suffix(first).and_then(|noun| find(noun, format!("{noun}{second}"))))
}

pub(super) fn is_attribute(name: &str) -> bool {
    is_one_of(name, &WEIGHT_NAMES) || is_one_of(name, &TECHNOLOGY_NAMES)
}

/// For a header whose names say nothing: the first two columns that are not plainly something else.
pub(super) fn first_two(header: &Row<'_>, weight: Option<&str>) -> Option<[usize; 2]> {
    let pick = |also_not: &[&str]| {
        let is_other =
            |name: &str| is_attribute(name) || is_one_of(name, also_not) || is_one_of(name, weight.as_slice());
        let mut free = header.texts().enumerate().filter(|(_, name)| !is_other(name)).map(|(column, _)| column);
        Some([free.next()?, free.next()?])
    };
    pick(&["", "#", "id", "index", "key", "no", "edge", "edge_id", "link", "link_id", "type", "directed"])
        .or_else(|| pick(&[]))
}
