//! The words by which files say whether a link is directed.

use crate::formats::source::{Tally, Value, is_one_of};
use crate::graph::EdgeKind;

/// Words for true and for false: the usual ones, then those of data frames and translated spreadsheets.
const ANSWERS: [[&[&str]; 2]; 2] = [
    [&["true", "1", "yes", "y", "t", "directed"], &["false", "0", "no", "n", "f", "undirected", "mutual"]],
    [
        &["1.0", "wahr", "vrai", "verdadero", "verdadeiro", "vero", "waar", "ja", "oui", "si"],
        &["0.0", "falsch", "faux", "falso", "onwaar", "nein", "nee", "non"],
    ],
];

/// The answer to "is it directed?".
#[inline]
pub(crate) fn direction(answer: &str) -> Option<EdgeKind> {
    ANSWERS.iter().find_map(|[yes, no]| {
        if is_one_of(answer, yes) { Some(EdgeKind::OneWay) } else { is_one_of(answer, no).then_some(EdgeKind::TwoWay) }
    })
}

pub(crate) fn direction_word(word: &str) -> Option<EdgeKind> {
    if word.eq_ignore_ascii_case("directed") {
        Some(EdgeKind::OneWay)
    } else {
        is_one_of(word, &["undirected", "mutual"]).then_some(EdgeKind::TwoWay)
    }
}

/// Reads edges' `directed` and `type`, and remembers the values that it did not understand.
#[derive(Default)]
pub(crate) struct Directions<'a> {
    pub(crate) unknown_answers: Tally<'a>,
    unknown_types: Tally<'a>,
    type_is_direction: bool,
}

impl<'a> Directions<'a> {
    #[inline]
    pub(crate) fn of_answer(&mut self, value: &Value<'a>) -> Option<EdgeKind> {
        let direction = direction(&value.text);
        if direction.is_none() && !value.text.is_empty() {
            self.unknown_answers.add(value.at);
        }
        direction
    }

    #[inline]
    pub(crate) fn of_type(&mut self, value: &Value<'a>) -> Option<EdgeKind> {
        let direction = direction_word(&value.text);
        match direction {
            // `mutual` may as well be a kind of friendship.
            Some(_) => self.type_is_direction = self.type_is_direction || !value.text.eq_ignore_ascii_case("mutual"),
            None if value.text.is_empty() => {}
            None => self.unknown_types.add(value.at),
        }
        direction
    }

    /// None, if `type` never spoke of direction.
    pub(crate) fn unknown_types(&self) -> Tally<'a> {
        if self.type_is_direction { self.unknown_types } else { Tally::default() }
    }
}
