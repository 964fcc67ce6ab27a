//! The words by which files say whether a link is directed.

use crate::formats::source::{Tally, Value, is_one_of};
use crate::formats::vocabulary::{
    ARROW_NAMES, ARROWS, DIRECTION_NAMES, GATE_NAMES, Passage, ROUNDABOUTS, TWO_WAY_NAMES, closes_direction,
    is_one_way_name, passage_word, words,
};
use crate::graph::EdgeKind;
use crate::text;

/// The answer to "is it directed?".
#[inline]
pub(crate) fn direction(answer: &str) -> Option<EdgeKind> {
    match text::yes_or_no(answer) {
        Some(yes) => Some(if yes { EdgeKind::OneWay } else { EdgeKind::TwoWay }),
        None if answer.eq_ignore_ascii_case("directed") => Some(EdgeKind::OneWay),
        None => is_one_of(answer, &["undirected", "mutual"]).then_some(EdgeKind::TwoWay),
    }
}

/// Yes or no.
pub(crate) fn answer(word: &str) -> Option<bool> {
    direction(word).map(|kind: EdgeKind| kind == EdgeKind::OneWay)
}

/// "Directed" and "undirected", in the languages that Gephi writes its tables in.
const KINDS: [[&str; 2]; 9] = [
    ["directed", "undirected"],
    ["orienté", "non orienté"],
    ["dirigé", "non dirigé"],
    ["gerichtet", "ungerichtet"],
    ["dirigido", "no dirigido"],
    ["dirigida", "no dirigida"],
    ["direcionado", "não direcionado"],
    ["orientato", "non orientato"],
    ["gericht", "ongericht"],
];

#[inline]
pub(crate) fn direction_word(word: &str) -> Option<EdgeKind> {
    // Any ASCII joint will do for a space, and only the ASCII letters may be capitals.
    let is = |known: &str| {
        let plain = |byte: u8| if matches!(byte, b'-' | b'_') { b' ' } else { byte.to_ascii_lowercase() };
        known.len() == word.len() && known.bytes().eq(word.bytes().map(plain))
    };
    if KINDS.iter().any(|[directed, _]: &[&str; 2]| is(directed)) {
        Some(EdgeKind::OneWay)
    } else {
        (is("mutual") || KINDS.iter().any(|[_, undirected]: &[&str; 2]| is(undirected))).then_some(EdgeKind::TwoWay)
    }
}

/// What an attribute that is not the format's own suggests of a link's direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Hint {
    Kind(EdgeKind),
    /// One-way, from the second end to the first.
    Backward,
}

/// How to read the values of an attribute, if its name speaks of direction.
pub(super) fn hints_of(name: &str) -> Option<fn(&str) -> Option<Hint>> {
    fn worded(value: &str) -> Option<Hint> {
        let arrow = || ARROWS.iter().find(|(word, _)| word.eq_ignore_ascii_case(value)).map(|&(_, passage)| passage);
        passage_word(value).or_else(arrow).map(|passage: Passage| match passage {
            Passage::Forward => Hint::Kind(EdgeKind::OneWay),
            Passage::Both => Hint::Kind(EdgeKind::TwoWay),
            Passage::Backward => Hint::Backward,
        })
    }
    fn one_way(value: &str) -> Option<Hint> {
        if value == "-1" { Some(Hint::Backward) } else { direction(value).map(Hint::Kind).or_else(|| worded(value)) }
    }
    fn two_way(value: &str) -> Option<Hint> {
        answer(value).map(|yes: bool| Hint::Kind(if yes { EdgeKind::TwoWay } else { EdgeKind::OneWay }))
    }
    match words(name).concat().as_str() {
        name if is_one_way_name(name) => Some(one_way),
        name if TWO_WAY_NAMES.contains(&name) => Some(two_way),
        name if DIRECTION_NAMES.contains(&name) || ARROW_NAMES.contains(&name) => Some(worded),
        _ => None,
    }
}

/// As `hints_of`, for an attribute that only implies a direction: `junction`, or `car_backward` and the like.
pub(super) fn implied_by(name: &str) -> Option<fn(&str) -> Option<Hint>> {
    const ONE_WAY: Hint = Hint::Kind(EdgeKind::OneWay);
    let joined: String = words(name).concat();
    let is_gate = |marks: &[&str]| {
        let mut stems = marks.iter().flat_map(|mark: &&str| [joined.strip_suffix(mark), joined.strip_prefix(mark)]);
        stems.any(|stem: Option<&str>| stem.is_some_and(|stem: &str| !stem.is_empty() && GATE_NAMES.contains(&stem)))
    };
    match joined.as_str() {
        "junction" => Some(|value: &str| is_one_of(value, &ROUNDABOUTS).then_some(ONE_WAY)),
        name if name == "backward" || is_gate(&["backward", "ba"]) => {
            Some(|value: &str| closes_direction(value).then_some(ONE_WAY))
        }
        _ if is_gate(&["forward", "ab"]) => Some(|value: &str| closes_direction(value).then_some(Hint::Backward)),
        _ => None,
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
