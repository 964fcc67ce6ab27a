//! The names and values by which a file says that a link or a node is not in use. Those are kept, with a warning.

use crate::base::id::DenseId;
use crate::formats::source::is_one_of;
use crate::formats::vocabulary::words;
use crate::graph::{AttributeId, AttributeValue, Attributes};
use crate::text::syntax::quote;
use crate::text::{self, cited};

/// OpenStreetMap's `highway` may be `construction` or `proposed`.
const STATE_NAMES: [&str; 5] = ["state", "linkstate", "operstate", "lifecycle", "highway"];

/// In these, and in no other name that ends in `status`, 0 and false mean out of use. `br_status` is MATPOWER's.
const SWITCH_NAMES: [&str; 5] = ["status", "linkstatus", "operstatus", "adminstatus", "brstatus"];

/// Without spaces and punctuation. As the name of a column, each may start with `is`.
const UNUSABLE: [&str; 30] = [
    "down",
    "admindown",
    "closed",
    "temporarilyclosed",
    "permanentlyclosed",
    "disabled",
    "inactive",
    "offline",
    "failed",
    "broken",
    "blocked",
    "planned",
    "proposed",
    "construction",
    "underconstruction",
    "decommissioning",
    "decommissioned",
    "abandoned",
    "disused",
    "retired",
    "removed",
    "deleted",
    "outofservice",
    "outoforder",
    "notinservice",
    "notinuse",
    "unavailable",
    "suspended",
    "shutdown",
    "disconnected",
];

/// Columns in which false means out of use. Each may start with `is`.
const USABLE_NAMES: [&str; 8] = ["enabled", "active", "open", "up", "available", "inservice", "operational", "exists"];

/// The attributes and values by which drawings hide a link: DOT's, vis.js's and Cytoscape's.
const HIDING: [(&str, &str); 4] =
    [("style", "invis"), ("style", "invisible"), ("hidden", "true"), ("visible", "false")];

/// More would not make a query that anyone types.
const MOST_SELECTORS: usize = 6;

/// How an attribute says that something is out of use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Usability {
    /// By a word such as `closed`.
    Status,
    /// The same, or by 0 or false.
    Switch,
    /// By this answer.
    Answer(bool),
    /// By OpenStreetMap's `no` or `private`.
    Access,
    /// By one of these values.
    Values(&'static [&'static str]),
}

impl Usability {
    /// `is_filtered` if a program such as OSMnx has already chosen the ways by their access.
    pub(crate) fn of(name: &str, is_filtered: bool) -> Option<Self> {
        let joined: String = words(name).concat();
        match joined.strip_prefix("is").unwrap_or(&joined) {
            stem if SWITCH_NAMES.contains(&stem) => Some(Self::Switch),
            stem if STATE_NAMES.contains(&stem) || stem.ends_with("status") => Some(Self::Status),
            stem if USABLE_NAMES.contains(&stem) => Some(Self::Answer(false)),
            stem if UNUSABLE.contains(&stem) => Some(Self::Answer(true)),
            "access" | "vehicle" | "motorvehicle" | "motorcar" if !is_filtered => Some(Self::Access),
            _ => None,
        }
    }

    pub(crate) fn denies(self, value: &str) -> bool {
        let is_unusable = |known: &&str| {
            let letters = value.bytes().filter(|byte: &u8| !b" -_.".contains(byte));
            letters.map(|byte: u8| byte.to_ascii_lowercase()).eq(known.bytes())
        };
        match self {
            Self::Status => UNUSABLE.iter().any(is_unusable),
            Self::Switch => {
                text::yes_or_no(value) == Some(false) || is_one_of(value, &["off"]) || Self::Status.denies(value)
            }
            Self::Answer(answer) => text::yes_or_no(value) == Some(answer),
            Self::Access => is_one_of(value, &["no", "private"]),
            Self::Values(values) => is_one_of(value, values),
        }
    }
}

/// The different values of one attribute that mean out of use.
#[derive(Default)]
pub(crate) struct Denials(Vec<String>);

impl Denials {
    pub(crate) fn add(&mut self, value: &str) {
        if self.0.len() < MOST_SELECTORS && !self.0.iter().any(|known: &String| known == value) {
            self.0.push(value.to_owned());
        }
    }

    /// The option that closes whatever has them.
    pub(crate) fn option(&self, name: &str) -> String {
        let selectors = self.0.iter().map(|value: &String| format!("[{}={}]", quote(name), quote(value)));
        format!("avoid={}", selectors.collect::<Vec<String>>().join(","))
    }
}

/// A warning if an attribute of the links says that some are out of use, or hides them.
pub(super) fn of_links<Row: DenseId>(attributes: &Attributes<Row>, attribute: AttributeId) -> Option<String> {
    let name: &str = attributes.name(attribute);
    let joined: String = words(name).concat();
    let stem: &str = joined.strip_prefix("is").unwrap_or(&joined);
    if HIDING.iter().any(|&(known, _): &(&str, &str)| known == stem) {
        // DOT's styles are a list in one text.
        let hides = |value: &str| value.split(',').any(|word: &str| HIDING.contains(&(stem, word.trim())));
        return warning(attributes, attribute, "link", hides);
    }
    let usability: Usability = Usability::of(name, attributes.find("osmid").is_some())?;
    warning(attributes, attribute, "link", |value: &str| usability.denies(value))
}

/// The same for nodes, which drawings hide only to steer their layout.
pub(crate) fn of_nodes<Row: DenseId>(attributes: &Attributes<Row>, attribute: AttributeId) -> Option<String> {
    let usability: Usability = Usability::of(attributes.name(attribute), false)?;
    warning(attributes, attribute, "node", |value: &str| usability.denies(value))
}

fn warning<Row: DenseId>(
    attributes: &Attributes<Row>,
    attribute: AttributeId,
    noun: &str,
    denies: impl Fn(&str) -> bool,
) -> Option<String> {
    let (mut denials, mut count): (Denials, usize) = Default::default();
    let values = attributes.values(attribute).map(|(_, value): (usize, AttributeValue<'_>)| value.to_text());
    for value in values.filter(|value| denies(value)) {
        denials.add(&value);
        count += 1;
    }
    let name: &str = attributes.name(attribute);
    let setting: String = cited(&format!("{name}={}", denials.0.first()?));
    let others: &str = if denials.0.len() > 1 { " or the like" } else { "" };
    let (things, option): (String, String) = (text::count(count, noun), denials.option(name));
    Some(format!("routes may use {things} with {setting}{others}; {option} in a query closes them"))
}
