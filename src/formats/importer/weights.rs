//! Choosing the attribute that holds the weights, in the same pass that reads them.

use fixedbitset::FixedBitSet;

use super::numbers::{Spelling, bad_weight, is_infinity};
use crate::formats::LoadOptions;
use crate::formats::source::{Reading, Stop, Tally, Value, is_one_of};
use crate::graph::EdgeId;
use crate::graph::geo::{GEO, GEO_ESTIMATE};
use crate::text;
use crate::text::cited;
use crate::text::syntax::SyntaxError;

/// The attributes that can be the weight, best first.
pub(crate) const WEIGHT_NAMES: [&str; 7] = ["weight", "length", "cost", "dist", "distance", "time", "value"];

/// What `--weight` asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Choice<'a> {
    Automatic,
    Unit,
    /// With its name, which says whether places may be estimated.
    Geo(&'static str),
    Attribute(&'a str),
}

impl<'a> Choice<'a> {
    pub(crate) fn of(options: &'a LoadOptions) -> Self {
        match options.weight.as_deref() {
            None => Self::Automatic,
            Some(name) if name.eq_ignore_ascii_case("unit") => Self::Unit,
            Some(name) if name.eq_ignore_ascii_case(GEO) => Self::Geo(GEO),
            Some(name) if name.eq_ignore_ascii_case(GEO_ESTIMATE) => Self::Geo(GEO_ESTIMATE),
            Some(name) => Self::Attribute(name),
        }
    }
}

/// A place in the order of preference; the lowest wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rank(usize);

#[derive(Default)]
struct Candidate<'a> {
    /// As the file spells it.
    name: Option<String>,
    spelling: Spelling<'a>,
    /// Its first values that are not numbers.
    unreadable: Vec<Value<'a>>,
}

/// The best attribute so far. No edge before `since` has it.
struct Leader<'a> {
    rank: Rank,
    since: EdgeId,
    lacking: Tally<'a>,
    /// The edges from `since` on that lack it.
    gaps: Vec<EdgeId>,
    /// The edges whose weights have a comma, and those with a point, that may yet prove to separate thousands.
    doubtful: [FixedBitSet; 2],
}

impl Leader<'_> {
    #[inline]
    fn record(&mut self, doubt: Option<char>, edge: EdgeId) {
        if let Some(mark) = doubt {
            self.doubtful[usize::from(mark == '.')].grow_and_insert(edge.index());
        }
    }
}

pub(crate) struct Weights<'a> {
    choice: Choice<'a>,
    candidates: [Candidate<'a>; WEIGHT_NAMES.len()],
    leader: Option<Leader<'a>>,
    first_edge: Option<&'a str>,
    /// Set for tables with semicolons.
    pub(crate) expects_commas: bool,
}

/// What was settled once every edge was read.
pub(crate) struct ChosenWeight<'a> {
    /// The attribute's name, or `unit`.
    pub(crate) name: String,
    /// The edges before this one were given the values of an attribute that lost.
    pub(crate) since: EdgeId,
    pub(crate) lacking: Tally<'a>,
    /// A weight whose point may have separated thousands.
    pub(crate) doubtful: Option<&'a str>,
    /// The edges from `since` on that lack the attribute, in order.
    pub(crate) gaps: Vec<EdgeId>,
    /// The edges whose weights were read as `1.4` and prove to be `1400`.
    pub(crate) thousands: FixedBitSet,
    pub(crate) notes: Vec<String>,
}

impl<'a> Weights<'a> {
    pub(crate) fn new(choice: Choice<'a>) -> Self {
        let candidates = Default::default();
        Self { choice, candidates, leader: None, first_edge: None, expects_commas: false }
    }

    /// The attribute's rank, if it can be the weight.
    #[inline]
    pub(crate) fn rank(&mut self, name: &str) -> Option<Rank> {
        let rank = match self.choice {
            Choice::Automatic => WEIGHT_NAMES.iter().position(|known| known.eq_ignore_ascii_case(name)),
            Choice::Attribute(wanted) => is_same_name(wanted, name).then_some(0),
            Choice::Unit | Choice::Geo(_) => return None,
        };
        if let Some(rank) = rank {
            self.candidates[rank].name.get_or_insert_with(|| name.to_owned());
        }
        rank.map(Rank)
    }

    /// Whether `--weight` names this attribute.
    pub(super) fn is_wanted(&self, name: &str) -> bool {
        matches!(self.choice, Choice::Attribute(wanted) if is_same_name(wanted, name))
    }

    /// Makes a column the weight whatever it is called.
    pub(crate) fn appoint(&mut self, name: String) -> Rank {
        self.candidates[0].name = Some(name);
        Rank(0)
    }

    /// As the file spells it.
    pub(super) fn name(&self, rank: Rank) -> &str {
        self.candidates[rank.0].name.as_deref().unwrap_or_default()
    }

    #[inline]
    pub(super) fn has_other_leader(&self, rank: Rank) -> bool {
        self.leader.as_ref().is_some_and(|leader: &Leader<'_>| leader.rank != rank)
    }

    /// The leader, if `rank` is better, and the edges before `next` that took their weights from it.
    pub(super) fn outranked_by(&self, rank: Rank, next: EdgeId) -> Option<(Rank, Vec<EdgeId>)> {
        let leader: &Leader<'_> = self.leader.as_ref().filter(|leader: &&Leader<'_>| rank < leader.rank)?;
        let edges = (leader.since.index()..next.index()).map(EdgeId::new);
        Some((leader.rank, edges.filter(|edge: &EdgeId| leader.gaps.binary_search(edge).is_err()).collect()))
    }

    /// A value that is no number is an error only if its attribute turns out to be the weight.
    #[inline]
    pub(crate) fn number(&mut self, rank: Rank, value: &Value<'a>) -> Option<f64> {
        const MAX_KEPT: usize = 100;
        let candidate = &mut self.candidates[rank.0];
        let number = candidate
            .spelling
            .read(&value.text, value.at)
            .or_else(|| is_infinity(&value.text).then_some(f64::INFINITY));
        if number.is_none() && candidate.unreadable.len() < MAX_KEPT && !value.text.trim().is_empty() {
            candidate.unreadable.push(value.clone());
        }
        number
    }

    /// The weight to give an edge whose best attribute is `best`.
    #[inline]
    pub(crate) fn take(&mut self, edge: EdgeId, best: Option<(Rank, f64)>, at: &'a str) -> f64 {
        let first_edge = *self.first_edge.get_or_insert(at);
        let doubt: Option<char> = best.and_then(|(rank, _)| self.candidates[rank.0].spelling.latest_doubt());
        match (&mut self.leader, best) {
            (Some(leader), Some((rank, weight))) if rank == leader.rank => {
                leader.record(doubt, edge);
                weight
            }
            (Some(leader), _) if best.is_none_or(|(rank, _)| rank > leader.rank) => {
                leader.lacking.add(at);
                leader.gaps.push(edge);
                1.0
            }
            (_, Some((rank, weight))) => {
                let lacking = Tally { count: edge.index(), first: (edge.index() > 0).then_some(first_edge) };
                let leader: Leader<'a> =
                    Leader { rank, since: edge, lacking, gaps: Vec::new(), doubtful: Default::default() };
                self.leader.insert(leader).record(doubt, edge);
                weight
            }
            (_, None) => 1.0,
        }
    }

    /// `offers` are what else `--weight` could name.
    pub(crate) fn settle(mut self, offers: &[&str]) -> Reading<'a, ChosenWeight<'a>> {
        let mut notes = Vec::new();
        let winner = self.leader.as_ref().map(|leader| leader.rank.0);
        for (rank, candidate) in self.candidates.iter().enumerate().take(winner.map_or(usize::MAX, |rank| rank + 1)) {
            let (Some(name), Some(first)) = (&candidate.name, candidate.unreadable.first()) else { continue };
            if winner == Some(rank) || self.choice != Choice::Automatic || !is_description(name, &first.text) {
                let most = match self.choice {
                    _ if winner != Some(rank) => 1,
                    Choice::Attribute(_) => 3,
                    _ => usize::MAX,
                };
                return Err(Stop::At(candidate.errors(name, most, offers)));
            }
            notes.push(format!("`{name}` holds no numbers, so it is not the weight."));
        }
        let Some(mut leader) = self.leader.take() else {
            notes.extend(self.without_weights(offers)?);
            return Ok(ChosenWeight {
                name: "unit".to_owned(),
                since: EdgeId::new(0),
                lacking: Tally::default(),
                doubtful: None,
                gaps: Vec::new(),
                thousands: FixedBitSet::new(),
                notes,
            });
        };
        let candidate: &mut Candidate<'a> = &mut self.candidates[leader.rank.0];
        let separator: Option<char> = candidate.spelling.take_separator();
        let thousands: FixedBitSet = separator
            .map(|mark: char| std::mem::take(&mut leader.doubtful[usize::from(mark == '.')]))
            .unwrap_or_default();
        if let Some(error) = candidate.spelling.doubt(self.expects_commas) {
            return Err(error.into());
        }
        if candidate.spelling.has_decimal_commas() {
            notes.push("A comma in a weight is read as a decimal point.".to_owned());
        }
        let name = candidate.name.clone().unwrap_or_default();
        let doubtful = candidate.spelling.doubtful_point().filter(|_| self.expects_commas);
        Ok(ChosenWeight {
            name,
            since: leader.since,
            lacking: leader.lacking,
            doubtful,
            gaps: leader.gaps,
            thousands,
            notes,
        })
    }

    /// A note, or an error if `--weight` named an attribute.
    fn without_weights(&self, offers: &[&str]) -> Reading<'a, Option<String>> {
        let others = text::listed(offers.iter().map(|name| cited(name)), "or");
        match self.choice {
            _ if self.first_edge.is_none() => Ok(None),
            Choice::Unit | Choice::Geo(_) => Ok(None),
            Choice::Automatic if others.is_empty() => Ok(Some("No weights were found, so every edge weighs 1.".into())),
            Choice::Automatic => {
                Ok(Some(format!("No weights were found, so every edge weighs 1; --weight can name {others}.")))
            }
            Choice::Attribute(name) => Err(Stop::File(format!(
                "no edge has a value for {} to take as its weight; {}",
                cited(name),
                advice(offers)
            ))),
        }
    }
}

impl<'a> Candidate<'a> {
    /// The first `most` values that are not numbers.
    fn errors(&self, name: &str, most: usize, offers: &[&str]) -> Vec<SyntaxError<'a>> {
        let mut errors: Vec<SyntaxError<'a>> =
            self.unreadable.iter().take(most).map(|value| bad_weight(&value.text, value.at)).collect();
        let more = if self.unreadable.len() > most { " (and more like it)" } else { "" };
        errors[0].message += &format!("{more}; weights come from {}, and {}", cited(name), advice(offers));
        errors
    }
}

fn advice(offers: &[&str]) -> String {
    format!("--weight can name {}", text::listed(offers.iter().copied().chain(["unit"]).map(cited), "or"))
}

#[inline]
fn is_same_name(a: &str, b: &str) -> bool {
    a.eq_ignore_ascii_case(b) || (!a.is_ascii() && a.to_lowercase() == b.to_lowercase())
}

/// `time` and `value` often hold dates or words, which were never meant as weights. `5 min` was.
fn is_description(name: &str, value: &str) -> bool {
    let is_date = value.contains(':') || value.matches(['-', '/', '.']).count() >= 2;
    let is_word = value.starts_with(|c: char| c.is_alphabetic() || matches!(c, '[' | '{'));
    is_one_of(name, &["time", "value"]) && (is_date || is_word)
}
