//! The names and values by which files of any format speak of weight and direction.
//!
//! Names are in lower case and without joints. The programs whose tables have rules of their own are in
//! `read/table/dialects.rs`.

use super::source::is_one_of;
use crate::text;

/// Words for what may well be meant as the weight, but is not taken unasked.
pub(crate) const MEASURES: [&str; 27] = [
    "weight",
    "length",
    "len",
    "cost",
    "dist",
    "distance",
    "time",
    "duration",
    "metric",
    "latency",
    "delay",
    "rtt",
    "price",
    "fare",
    "impedance",
    "w",
    "wt",
    "länge",
    "entfernung",
    "kosten",
    "gewicht",
    "poids",
    "longueur",
    "coût",
    "distancia",
    "peso",
    "afstand",
];

/// Words that make a measure a limit, a moment, a rate or a size across the link.
pub(crate) const NOT_MEASURES: [&str; 13] = [
    "max",
    "start",
    "end",
    "stamp",
    "departure",
    "arrival",
    "limit",
    "created",
    "speed",
    "per",
    "width",
    "height",
    "elevation",
];

/// The words that mark a value for going forward and for going backward. The first may be missing.
pub(crate) const DIRECTION_MARKS: [(&str, &[&str]); 5] = [
    ("", &["reverse", "rev", "r", "backward", "back", "return"]),
    ("forward", &["backward", "reverse"]),
    ("fwd", &["bwd", "rev"]),
    ("ab", &["ba"]),
    ("ft", &["tf"]),
];

/// With one of those marks, these say whether that direction is open; best first. Cars come before the
/// other modes of osm4routing, as they do for OpenStreetMap itself.
pub(crate) const GATE_NAMES: [&str; 18] = [
    "", "access", "allowed", "open", "car", "auto", "vehicle", "lanes", "lane", "numlanes", "capacity", "cap", "speed",
    "truck", "bus", "bike", "bicycle", "foot",
];

/// For a value under one of those names.
pub(crate) fn closes_direction(value: &str) -> bool {
    value.parse().is_ok_and(|number: f64| number <= 0.0)
        || text::yes_or_no(value) == Some(false)
        || is_one_of(value, &["forbidden", "closed"])
}

const ONE_WAY_NAMES: [&str; 7] =
    ["oneway", "isoneway", "isdirected", "unidirectional", "isunidirectional", "einbahn", "sensunique"];

/// `oneway`, also as in `oneway_flag` and `ONE_WAY_DIR`.
pub(crate) fn is_one_way_name(name: &str) -> bool {
    const ENDINGS: [&str; 11] =
        ["", "flag", "ind", "indicator", "yn", "code", "cd", "type", "dir", "direction", "street"];
    ONE_WAY_NAMES.iter().any(|stem: &&str| name.strip_prefix(stem).is_some_and(|rest: &str| ENDINGS.contains(&rest)))
}

/// The values of OpenStreetMap's `junction` that make a way one-way.
pub(crate) const ROUNDABOUTS: [&str; 2] = ["roundabout", "circular"];

/// The same of its `highway`.
pub(crate) const MOTORWAYS: [&str; 2] = ["motorway", "motorway_link"];

pub(crate) const TWO_WAY_NAMES: [&str; 10] = [
    "bidirectional",
    "isbidirectional",
    "bidir",
    "bidirected",
    "twoway",
    "istwoway",
    "bothways",
    "undirected",
    "isundirected",
    "symmetric",
];

pub(crate) const DIRECTION_NAMES: [&str; 7] =
    ["direction", "dir", "directionality", "dirflag", "traveldirection", "dirtravel", "trafdir"];

/// Values that say the same in any of those columns. Spaces, hyphens and underscores in words do not count.
pub(crate) const WORDS: [(&[&str], Passage); 3] = [
    (
        &["forward", "forwards", "fwd", "ft", "ab", "oneway", "directed", "unidirectional", "->", "-->", ">", "→"],
        Passage::Forward,
    ),
    (&["backward", "backwards", "reverse", "reversed", "bwd", "tf", "ba", "<-", "<--", "<", "←"], Passage::Backward),
    (&["both", "b", "twoway", "bothways", "bidirectional", "undirected", "<->", "<-->", "<>", "↔"], Passage::Both),
];

/// Those that speak of direction under any heading.
pub(crate) fn is_plain_passage(text: &str) -> bool {
    is_one_of(&text.replace([' ', '-', '_'], ""), &["oneway", "twoway", "bothways", "unidirectional", "bidirectional"])
}

/// Units that, as a whole name or a word in one, make it a measure.
pub(crate) const UNIT_WORDS: [&str; 7] = ["km", "miles", "metres", "meters", "minutes", "mins", "seconds"];

/// Those that are too short to mean one anywhere but after a number.
pub(crate) const UNIT_SYMBOLS: [&str; 9] = ["m", "mi", "ft", "ms", "s", "sec", "min", "h", "hr"];

/// The attributes by which DOT, yEd and vis.js draw arrows, and their values.
pub(crate) const ARROW_NAMES: [&str; 2] = ["arrows", "arrowhead"];
pub(crate) const ARROWS: [(&str, Passage); 3] =
    [("to", Passage::Forward), ("from", Passage::Backward), ("none", Passage::Both)];

/// The keys of a link's two ends in JSON, best first.
pub(crate) const JSON_ENDS: [[&str; 2]; 14] = [
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["u", "v"],
    ["v", "w"],
    ["sourceid", "targetid"],
    ["fromid", "toid"],
    ["fromnode", "tonode"],
    ["startnode", "endnode"],
    ["source", "destination"],
    ["origin", "destination"],
    ["src", "dest"],
    ["start", "end"],
    ["node1", "node2"],
];

/// The first four pairs may also be mixed, as in `source` and `to`.
pub(crate) const MIXABLE_ENDS: usize = 4;

/// Which way a link may be passed, seen from its first end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Passage {
    Forward,
    Backward,
    Both,
}

/// What a value of an attribute about direction says, if it is a word.
pub(crate) fn passage_word(text: &str) -> Option<Passage> {
    // `true` and `1` are by far the most common, and need no copy.
    let is_joined: bool = text.starts_with(char::is_alphabetic) && text.contains([' ', '-', '_']);
    let joined: Option<String> = is_joined.then(|| text.replace([' ', '-', '_'], ""));
    let text: &str = joined.as_deref().unwrap_or(text);
    WORDS.iter().find_map(|&(words, passage): &(&[&str], Passage)| is_one_of(text, words).then_some(passage))
}

/// Split at punctuation, before a capital that follows a small letter, and around digits.
pub(crate) fn words(name: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut previous: char = ' ';
    for character in name.chars() {
        let starts_word: bool = !previous.is_alphanumeric()
            || (previous.is_lowercase() && character.is_uppercase())
            || previous.is_numeric() != character.is_numeric();
        match words.last_mut() {
            _ if !character.is_alphanumeric() => {}
            Some(word) if !starts_word => word.extend(character.to_lowercase()),
            _ => words.push(character.to_lowercase().collect()),
        }
        previous = character;
    }
    words
}
