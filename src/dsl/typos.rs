//! Attributes that are probably misspelt. Any name is allowed, so a slip would otherwise go unseen.

use std::cmp::Reverse;

use crate::base::id::DenseId;
use crate::graph::{AttributeId, Attributes};

/// The names that mean something to pathscope.
pub(super) const OF_NODES: &[&str] = &["label", "transit", "only"];
pub(super) const OF_EDGES: &[&str] = &["tech", "weight", "name", "risk", "only"];
pub(super) const OF_PAIRS: &[&str] = &["demand"];

/// Only this many of the commonest attributes are compared with the rest, which keeps the time linear.
const MOST_COMPARED: usize = 50;

/// An attribute is rare if it is used at most this often, or on less than one row in `RARE_SHARE`.
const RARE_COUNT: usize = 3;
const RARE_SHARE: usize = 10;

/// Each rare attribute that is one letter from a built-in or a commoner one, with that one.
pub(super) fn suspects<'t, Row: DenseId>(
    attributes: &'t Attributes<Row>,
    rows: usize,
    built_in: &'t [&'t str],
) -> Vec<(AttributeId, &'t str)> {
    let mut common: Vec<AttributeId> = attributes.ids().collect();
    common.sort_by_key(|&attribute: &AttributeId| Reverse(attributes.count(attribute)));
    common.truncate(MOST_COMPARED);
    let meant = |attribute: AttributeId| {
        let (name, count): (&str, usize) = (attributes.name(attribute), attributes.count(attribute));
        if built_in.contains(&name) || name == "height" || (count > RARE_COUNT && count * RARE_SHARE >= rows) {
            return None;
        }
        let commoner = common.iter().filter(|&&other: &&AttributeId| attributes.count(other) >= 2 * count);
        let mut known = built_in.iter().copied().chain(commoner.map(|&other: &AttributeId| attributes.name(other)));
        known.find(|known: &&str| is_slip(name, known)).map(|known: &str| (attribute, known))
    };
    attributes.ids().filter_map(meant).collect()
}

/// Short names, and those that are numbered as `cost1` and `cost2` are, differ by a letter on purpose.
fn is_slip(name: &str, known: &str) -> bool {
    const LENGTHS: std::ops::RangeInclusive<usize> = 4..=64;
    let stem = |word: &str| word.trim_end_matches(|last: char| last.is_ascii_digit()).to_lowercase();
    LENGTHS.contains(&known.len())
        && name.len().abs_diff(known.len()) <= 4
        && stem(name) != stem(known)
        && strsim::osa_distance(&name.to_lowercase(), &known.to_lowercase()) == 1
}
