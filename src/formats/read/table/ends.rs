//! Which columns of a header could hold the two ends, and how good the evidence is for each pair.

use std::collections::{HashMap, HashSet};

use super::dialects::Dialect;
use super::names::{self, ColumnName};
use super::rows::Row;
use crate::formats::importer::data::TECHNOLOGY_NAMES;
use crate::formats::importer::numbers::is_number;
use crate::formats::importer::weights::WEIGHT_NAMES;
use crate::formats::source::{Value, is_one_of};

/// A wider header is searched only this far.
const MAX_COLUMNS: usize = 200;

/// A header that repeats its names could otherwise offer thousands of pairs.
const MAX_CANDIDATES: usize = 20;

/// Whether a row with these names is a header, and not an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Likelihood {
    Certain,
    /// Unless they turn up again as nodes.
    Likely,
    /// Only if something else says so.
    Possible,
}

/// Why two columns are thought to be the ends; best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Evidence {
    Dialect,
    /// `from` and `to`.
    Exact,
    /// `from_id`, `node1`.
    Identifier,
    /// `from_city`, `station1`.
    Noun,
    /// `u` and `v`, or `start` and `end`.
    Short,
    /// `from_pump`.
    Prefixed,
    /// `pump1`.
    Numbered,
    /// The values are dates or fractions, whatever the names say.
    Contrary,
}

/// Best first. Both may stand among the same other words, as in `from_stop` and `to_stop`.
const PAIRS: [(&str, &[&str], Likelihood); 25] = [
    ("source", &["target", "destination", "dest"], Likelihood::Certain),
    ("from", &["to"], Likelihood::Certain),
    ("src", &["dst", "dest", "tgt", "trg", "target"], Likelihood::Certain),
    ("origin", &["destination", "dest", "target"], Likelihood::Certain),
    ("orig", &["dest"], Likelihood::Certain),
    ("node", &["neighbor", "neighbour"], Likelihood::Certain),
    ("parent", &["child"], Likelihood::Likely),
    ("init", &["term"], Likelihood::Likely),
    ("von", &["nach"], Likelihood::Likely),
    ("origen", &["destino"], Likelihood::Likely),
    ("origine", &["destination", "destinazione"], Likelihood::Likely),
    ("quelle", &["ziel"], Likelihood::Likely),
    ("bus0", &["bus1"], Likelihood::Likely),
    ("ozone", &["dzone"], Likelihood::Likely),
    ("u", &["v"], Likelihood::Possible),
    ("1", &["2"], Likelihood::Possible),
    ("a", &["b", "z"], Likelihood::Possible),
    ("start", &["end", "stop", "finish", "ziel"], Likelihood::Possible),
    ("tail", &["head"], Likelihood::Possible),
    ("i", &["j"], Likelihood::Possible),
    ("f", &["t"], Likelihood::Possible),
    ("source", &["sink", "cible"], Likelihood::Possible),
    ("local", &["remote"], Likelihood::Possible),
    ("sender", &["receiver", "recipient"], Likelihood::Possible),
    ("upstream", &["downstream"], Likelihood::Possible),
];

/// Words for a node as such; best first.
const IDENTIFIERS: [&str; 4] = ["id", "node", "nodeid", "vertex"];

/// Words for what a node is, as in `station1`; best first.
const NOUNS: [&str; 9] = ["name", "station", "stop", "city", "site", "user", "person", "gene", "protein"];

/// The same, but `router1 router2` is more often a link than a header.
const EQUIPMENT: [&str; 8] = ["device", "router", "switch", "host", "airport", "junction", "bus", "room"];

/// Pairs of columns that describe the ends or the link but are not the ends, as in `from_lat`.
const DETAILS: [&str; 17] = [
    "x",
    "y",
    "lat",
    "lon",
    "lng",
    "latitude",
    "longitude",
    "time",
    "date",
    "year",
    "port",
    "type",
    "col",
    "column",
    "valid",
    "effective",
    "cost",
];

/// Columns that number the rows or the links, or that say what kind they are.
const NOT_ENDS: [&str; 13] =
    ["", "id", "index", "unnamed0", "fid", "key", "no", "edge", "edgeid", "link", "linkid", "type", "directed"];

#[derive(Clone, Copy, Debug)]
pub(super) struct Ends {
    pub(super) columns: [usize; 2],
    pub(super) likelihood: Likelihood,
    pub(super) evidence: Evidence,
    /// Among pairs of equal evidence, the lowest is best.
    order: (usize, usize),
}

impl Ends {
    /// The pair of names that most surely makes this row a header.
    pub(super) fn of(header: &Row<'_>) -> Option<Self> {
        let names: Vec<ColumnName> = header.texts().take(MAX_COLUMNS).map(ColumnName::new).collect();
        Self::candidates(&names, &[]).into_iter().min_by_key(|ends: &Self| ends.likelihood)
    }

    /// Every pair whose names say that it could be the ends, best first. `rows` may speak against one.
    pub(super) fn candidates(names: &[ColumnName], rows: &[Row<'_>]) -> Vec<Self> {
        let known = Dialect::of(names).map(|(_, columns): (&Dialect, [usize; 2])| Self {
            columns,
            likelihood: Likelihood::Certain,
            evidence: Evidence::Dialect,
            order: (0, 0),
        });
        let names: &[ColumnName] = &names[..names.len().min(MAX_COLUMNS)];
        let mut found: Vec<Self> = Vec::new();
        for (from, name) in names.iter().enumerate() {
            for (pair, &(first, seconds, likelihood)) in PAIRS.iter().enumerate() {
                for (before, after) in around(name, first) {
                    let is_partner = |other: &ColumnName| {
                        let middle = other.plain.strip_prefix(&before).and_then(|rest: &str| rest.strip_suffix(&after));
                        middle.is_some_and(|middle: &str| seconds.contains(&middle))
                    };
                    let noun: String = format!("{before}{after}");
                    let partners = (0..names.len()).filter(|&to: &usize| to != from && is_partner(&names[to]));
                    found.extend(
                        partners.take(2).filter_map(|to: usize| Self::new([from, to], &noun, pair, likelihood)),
                    );
                }
            }
            // `nodeID nodeID`.
            let twin = (from + 1..names.len()).find(|&to: &usize| names[to].plain == name.plain);
            let twins =
                twin.and_then(|to: usize| Self::new([from, to], &name.plain, PAIRS.len(), Likelihood::Possible));
            let twins = twins.filter(|ends: &Self| ends.evidence <= Evidence::Noun && name.plain != "id");
            found.extend(twins.map(|ends: Self| Self { likelihood: Likelihood::Possible, ..ends }));
        }
        for ends in found.iter_mut().filter(|ends: &&mut Self| ends.has_measures(rows)) {
            ends.evidence = Evidence::Contrary;
        }
        found.sort_by_key(|ends: &Self| (ends.evidence, ends.order));
        let mut seen: HashSet<[usize; 2]> = HashSet::new();
        known.into_iter().chain(found).filter(|ends: &Self| seen.insert(ends.columns)).take(MAX_CANDIDATES).collect()
    }

    /// `noun` is what the two names share.
    fn new(columns: [usize; 2], noun: &str, pair: usize, likelihood: Likelihood) -> Option<Self> {
        let stem: &str = ["id", "name", "code"].iter().find_map(|tail: &&str| noun.strip_suffix(tail)).unwrap_or(noun);
        let place = |words: &[&str], word: &str| words.iter().position(|&known: &&str| known == word);
        let listed: Option<usize> = place(&IDENTIFIERS, noun).or_else(|| place(&NOUNS, noun));
        let is_thing: bool = [&IDENTIFIERS[..], &NOUNS, &EQUIPMENT].iter().any(|words: &&[&str]| words.contains(&stem));
        let is_weak: bool = likelihood == Likelihood::Possible;
        let evidence: Evidence = match noun {
            _ if DETAILS.contains(&noun) => return None,
            "" if is_weak => Evidence::Short,
            "" => Evidence::Exact,
            _ if IDENTIFIERS.contains(&noun) || (is_thing && noun.ends_with("id")) => Evidence::Identifier,
            _ if listed.is_some() || is_thing => Evidence::Noun,
            _ if is_weak => Evidence::Numbered,
            _ => Evidence::Prefixed,
        };
        let likelihood: Likelihood = match likelihood {
            _ if noun.contains(|c: char| c.is_ascii_digit()) => Likelihood::Possible,
            Likelihood::Possible if listed.is_some() => Likelihood::Likely,
            other => other,
        };
        Some(Self { columns, likelihood, evidence, order: (pair, listed.unwrap_or(usize::MAX)) })
    }

    /// Whether the values are dates, times of day or fractions, which nodes seldom are.
    fn has_measures(&self, rows: &[Row<'_>]) -> bool {
        let is_measure = |text: &str| {
            let marks: usize = text.matches(['-', '/']).count();
            let is_moment: bool = (marks == 2 || text.contains(':'))
                && text.starts_with(|c: char| c.is_ascii_digit())
                && text.chars().all(|c: char| c.is_ascii_digit() || "-/:.+ TZ".contains(c));
            is_moment || text.parse::<f64>().is_ok_and(|number: f64| number.fract().abs() > 0.0)
        };
        let mut values = self.columns.iter().flat_map(|&column: &usize| values(rows, column)).peekable();
        values.peek().is_some() && values.all(is_measure)
    }

    /// Whether `other` is as good, but only calls the same nodes by other names.
    pub(super) fn is_renamed_by(&self, other: &Self, rows: &[Row<'_>]) -> bool {
        self.evidence == other.evidence && give_one_graph(self.columns, other.columns, rows)
    }

    /// Whether `other`, which comes later among the candidates, is as good and would give another graph.
    pub(super) fn is_rivalled_by(&self, other: &Self, rows: &[Row<'_>]) -> bool {
        let is_as_good: bool = self.evidence == other.evidence
            || matches!(
                (self.evidence, other.evidence),
                (Evidence::Noun, Evidence::Short) | (Evidence::Short, Evidence::Prefixed)
            );
        // In `start,end,from,to` the better names may hold years.
        let is_better_linked = || {
            self.evidence != Evidence::Dialect
                && other.evidence == Evidence::Short
                && values(rows, self.columns[0]).all(is_number)
                && shared_values(self.columns, rows) == 0
                && shared_values(other.columns, rows) > 0
        };
        (is_as_good || is_better_linked()) && !give_one_graph(self.columns, other.columns, rows)
    }
}

/// What stands before and after `word` in a name: at its start, at its end, or as a word inside it.
fn around(name: &ColumnName, word: &str) -> Vec<(String, String)> {
    let leading = name.plain.strip_prefix(word).map(|rest: &str| (String::new(), rest.to_owned()));
    let trailing = name.plain.strip_suffix(word).map(|rest: &str| (rest.to_owned(), String::new()));
    let inner = (1..name.words.len().saturating_sub(1)).find(|&index: &usize| name.words[index] == word);
    let inner = inner.filter(|_| !name.has_word(&DETAILS));
    let inner = inner.map(|index: usize| (name.words[..index].concat(), name.words[index + 1..].concat()));
    leading.into_iter().chain(trailing).chain(inner).collect()
}

/// The values of a column that are not empty.
pub(super) fn values<'r>(rows: &'r [Row<'_>], column: usize) -> impl Iterator<Item = &'r str> + Clone {
    rows.iter().filter_map(move |row: &'r Row<'_>| row.get(column)).map(|field: &'r Value<'_>| field.text.as_ref())
}

/// Whether two pairs of columns only call the same nodes by other names, as ids and labels do.
fn give_one_graph(first: [usize; 2], second: [usize; 2], rows: &[Row<'_>]) -> bool {
    let mut renamings: [HashMap<&str, &str>; 2] = Default::default();
    let consistent: bool = rows.iter().all(|row: &Row<'_>| {
        (0..2).all(|end: usize| match (row.get(first[end]), row.get(second[end])) {
            (Some(a), Some(b)) => {
                *renamings[0].entry(&a.text).or_insert(&b.text) == b.text
                    && *renamings[1].entry(&b.text).or_insert(&a.text) == a.text
            }
            (a, b) => a.is_none() && b.is_none(),
        })
    });
    // If no name comes twice, any two pairs agree, and that shows nothing.
    consistent && renamings[0].len() < 2 * rows.len()
}

/// How many different values of one column are also in another, as the two ends of links mostly are.
pub(super) fn shared_values([from, to]: [usize; 2], rows: &[Row<'_>]) -> usize {
    let mut sources: HashSet<&str> = values(rows, from).collect();
    values(rows, to).filter(|target: &&str| sources.remove(target)).count()
}

pub(super) fn is_attribute(name: &str) -> bool {
    is_one_of(name, &WEIGHT_NAMES) || is_one_of(name, &TECHNOLOGY_NAMES)
}

/// The columns that `--ends` names. The same name twice means the two columns that have it.
pub(super) fn named(names: &[ColumnName], [from, to]: &[String; 2]) -> [Option<usize>; 2] {
    let from: Option<usize> = names::meant_by(names, from).next();
    let to: Option<usize> = names::meant_by(names, to).min_by_key(|&column: &usize| Some(column) == from);
    [from, to]
}

/// For a header whose names say nothing: the first two columns that are not plainly something else.
pub(super) fn first_two(names: &[ColumnName], weight: Option<&str>) -> Option<[usize; 2]> {
    let pick = |also_not: &[&str]| {
        let is_other = |name: &ColumnName| {
            is_attribute(&name.attribute) || name.is_one_of(also_not) || is_one_of(&name.written, weight.as_slice())
        };
        let mut free = (0..names.len()).filter(|&column: &usize| !is_other(&names[column]));
        Some([free.next()?, free.next()?])
    };
    pick(&NOT_ENDS).or_else(|| pick(&[]))
}
