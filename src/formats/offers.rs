//! The attributes that a message can offer for `--weight`: those whose values are numbers.

use super::numbers::is_number;
use super::source::is_one_of;

/// Only this many edges are looked at, so that a large file pays nothing.
pub(super) const SURVEYED_EDGES: usize = 1000;

const MAX_SURVEYED: usize = 100;
const MAX_OFFERED: usize = 12;

/// Numbers that identify an edge or its ends.
const IDENTIFIERS: [&str; 12] = ["", "#", "id", "key", "source", "target", "from", "to", "src", "dst", "u", "v"];

/// Each attribute, and whether all of its values were numbers.
#[derive(Default)]
pub(super) struct Offers(Vec<(String, bool)>);

impl Offers {
    #[cold]
    pub(super) fn survey(&mut self, name: &str, value: &str) {
        if value.trim().is_empty() || is_one_of(name, &IDENTIFIERS) {
            return;
        }
        match self.0.iter().position(|(known, _)| known == name) {
            Some(index) => self.0[index].1 = self.0[index].1 && is_number(value),
            None if self.0.len() < MAX_SURVEYED => self.0.push((name.to_owned(), is_number(value))),
            None => {}
        }
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().filter(|(_, is_numeric)| *is_numeric).map(|(name, _)| name.as_str()).take(MAX_OFFERED)
    }
}
