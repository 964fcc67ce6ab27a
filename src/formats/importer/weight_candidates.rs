//! The attributes that a message can offer for `--weight`: those whose values are numbers.

use super::numbers::is_number;
use crate::formats::source::is_one_of;
use crate::graph::{Attributes, EdgeId};

/// Only this many values of an attribute are looked at, so that a large file pays nothing.
const SURVEYED_VALUES: usize = 1000;

const MAX_SURVEYED: usize = 100;
const MAX_OFFERED: usize = 12;

/// Numbers that identify an edge or its ends.
const IDENTIFIERS: [&str; 12] = ["", "#", "id", "key", "source", "target", "from", "to", "src", "dst", "u", "v"];

/// Each attribute, and whether all of its values were numbers.
#[derive(Default)]
pub(crate) struct WeightCandidates(Vec<(String, bool)>);

impl WeightCandidates {
    pub(super) fn survey_columns(&mut self, attributes: &Attributes<EdgeId>) {
        for attribute in attributes.ids().take(MAX_SURVEYED) {
            for (_, value) in attributes.values(attribute).take(SURVEYED_VALUES) {
                self.survey(attributes.name(attribute), &value.to_text());
            }
        }
    }

    /// For a value that is not kept as an attribute.
    #[cold]
    pub(crate) fn survey(&mut self, name: &str, value: &str) {
        if value.trim().is_empty() || is_one_of(name, &IDENTIFIERS) {
            return;
        }
        match self.0.iter().position(|(known, _)| known == name) {
            Some(index) => self.0[index].1 = self.0[index].1 && is_number(value),
            None if self.0.len() < MAX_SURVEYED => self.0.push((name.to_owned(), is_number(value))),
            None => {}
        }
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().filter(|(_, is_numeric)| *is_numeric).map(|(name, _)| name.as_str()).take(MAX_OFFERED)
    }
}
