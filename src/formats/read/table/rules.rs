//! The columns by which a row may be an arc, two arcs or no link at all.

use super::dialects::{Dialect, RowDirection};
use super::direction::DirectionColumn;
use super::gates::Gates;
use super::layout::Layout;
use super::names::{self, ColumnName};
use super::rows::Row;
use super::status::Status;
use super::units::Conversion;
use super::weight::{self, MAX_PAIRED_COLUMNS, WeightColumns};
use crate::formats::importer::Importer;
use crate::formats::importer::numbers::Spelling;
use crate::formats::source::{Tally, Value};
use crate::formats::vocabulary::Passage;
use crate::graph::EdgeKind;
use crate::text;
use crate::text::cited;

/// What a row gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Links {
    None,
    /// One link, which passes as the whole table says if the row does not.
    One(Option<Passage>),
    /// An arc in each direction, each with its own values.
    Two,
}

pub(super) struct Rules<'a> {
    /// A value in the column `directed` outranks the rest, as it does in a table that `convert` wrote.
    directed: Option<usize>,
    directions: Vec<DirectionColumn<'a>>,
    gates: Option<Gates<'a>>,
    /// Columns with a value for each direction. The first pair, if it is a cost, says which directions exist.
    pairs: Vec<[usize; 2]>,
    has_costs: bool,
    /// `--directed` or `--undirected`.
    flag: Option<bool>,
    no_link: Option<(usize, &'static [&'static str])>,
    conversions: Vec<Conversion<'a>>,
    statuses: Vec<Status<'a>>,
    left_out: usize,
    lacking_reverse: Tally<'a>,
}

impl<'a> Rules<'a> {
    /// None for a table whose every row is simply a link.
    pub(super) fn of(
        layout: &Layout<'a>,
        free: &[usize],
        dialect: Option<&Dialect>,
        weight: &WeightColumns,
        flag: Option<bool>,
    ) -> Option<Self> {
        let names: &[ColumnName] = &layout.names;
        let free: &[usize] = &free[..free.len().min(MAX_PAIRED_COLUMNS)];
        let is_cost = |column: usize| weight.contains(column) || weight::is_measure(&names[column]);
        let mut pairs: Vec<[usize; 2]> = weight::directed_pairs(names);
        pairs.retain(|pair: &[usize; 2]| pair.iter().all(|column: &usize| free.contains(column)));
        pairs.sort_by_key(|&[forward, _]: &[usize; 2]| {
            (names[forward].plain != "cost", !weight.contains(forward), !is_cost(forward))
        });
        let rule: RowDirection = dialect.map_or(RowDirection::Usual, |dialect: &Dialect| dialect.row_direction);
        let no_link: Option<(&str, &'static [&'static str])> = dialect.and_then(|dialect: &Dialect| dialect.no_link);
        let measures = free.iter().copied().filter(|&column: &usize| is_cost(column));
        // Where each row is an arc, the other direction has a row of its own.
        let has_arcs: bool = dialect.is_some_and(|dialect: &Dialect| dialect.direction == Some(EdgeKind::OneWay));
        let gating: Vec<[usize; 2]> =
            pairs.iter().copied().filter(|&[forward, _]: &[usize; 2]| !has_arcs && !is_cost(forward)).collect();
        let mut rules: Self = Self {
            gates: Gates::of(&gating, names),
            directed: names::by_key(names, "directed"),
            directions: DirectionColumn::all(layout, free, rule),
            has_costs: pairs.first().is_some_and(|&[forward, _]: &[usize; 2]| is_cost(forward)),
            pairs,
            flag,
            no_link: no_link
                .and_then(|(key, values): (&str, &'static [&'static str])| Some((names::by_key(names, key)?, values))),
            conversions: measures
                .filter_map(|column: usize| Conversion::of(column, weight.contains(column), layout))
                .collect(),
            statuses: free.iter().filter_map(|&column: &usize| Status::of(column, names)).collect(),
            left_out: 0,
            lacking_reverse: Tally::default(),
        };
        if has_arcs || rules.has_costs || rules.gates.is_some() {
            rules.directions.retain(|column: &DirectionColumn<'a>| !column.only_raises_doubts());
        }
        let is_idle: bool = rules.directions.is_empty() && rules.conversions.is_empty() && rules.statuses.is_empty();
        (!is_idle || rules.gates.is_some() || rules.has_costs || rules.no_link.is_some()).then_some(rules)
    }

    /// Whether rows that say that they are two-way may still be the halves of one link.
    pub(super) fn may_list_both_ways(&self) -> bool {
        self.directed.is_none() && !self.has_costs && self.directions.iter().any(DirectionColumn::marks_only_one_way)
    }

    /// Whether two-way rows are to be arcs for now, so that `--undirected` joins those that list a link both ways.
    pub(super) fn is_to_be_joined(&self) -> bool {
        self.flag == Some(false) && self.may_list_both_ways()
    }

    /// What the row gives. Its values are brought to one unit.
    pub(super) fn links(&mut self, row: &mut Row<'a>) -> Links {
        let is_denied = |(column, values): (usize, &[&str])| {
            row.get(column).is_some_and(|field: &Value<'_>| values.contains(&field.text.trim_end_matches(".0")))
        };
        let links: Links = if self.no_link.is_some_and(is_denied) {
            Links::None
        } else if self.directed.is_some_and(|column: usize| row.get(column).is_some()) {
            Links::One(None)
        } else {
            let passage: Option<Passage> = match DirectionColumn::passage_by_all(&mut self.directions, row) {
                stated @ (None | Some(Passage::Both)) => self
                    .gates
                    .as_mut()
                    .and_then(|gates: &mut Gates<'a>| gates.passage(row, stated.is_some()))
                    .or(stated),
                one_way => one_way,
            };
            if self.has_costs { self.by_costs(row, passage) } else { Links::One(passage) }
        };
        if links == Links::None {
            self.left_out += 1;
        } else {
            self.conversions.iter_mut().for_each(|conversion: &mut Conversion<'a>| conversion.apply(row));
            self.statuses.iter_mut().for_each(|status: &mut Status<'a>| status.check(row));
        }
        links
    }

    /// A negative cost means that there is no way in that direction, as it does to pgRouting.
    fn by_costs(&mut self, row: &Row<'a>, passage: Option<Passage>) -> Links {
        let number = |column: usize| {
            row.get(column).and_then(|field: &Value<'a>| Spelling::default().read(&field.text, field.at))
        };
        let [forward, backward]: [usize; 2] = self.pairs[0];
        let is_open = |column: usize| number(column).is_none_or(|cost: f64| cost >= 0.0);
        let mut has_backward: bool = passage != Some(Passage::Forward) && is_open(backward);
        if has_backward && passage.is_none() && row.get(backward).is_none() && row.get(forward).is_some() {
            self.lacking_reverse.add(row.line);
            has_backward = false;
        }
        let text = |column: usize| row.get(column).map(|field: &Value<'a>| &field.text);
        let is_alike = |&[a, b]: &[usize; 2]| text(a) == text(b) || (number(a).is_some() && number(a) == number(b));
        match (passage != Some(Passage::Backward) && is_open(forward), has_backward) {
            (false, false) => Links::None,
            (true, false) => Links::One(Some(Passage::Forward)),
            (false, true) => Links::One(Some(Passage::Backward)),
            // `--directed` would keep only one direction of an edge.
            (true, true) if self.flag != Some(true) && self.pairs.iter().all(is_alike) => {
                Links::One(Some(Passage::Both))
            }
            (true, true) => Links::Two,
        }
    }

    /// Makes the row speak of the opposite direction.
    pub(super) fn reverse(&self, row: &mut Row<'a>) {
        for &[forward, backward] in &self.pairs {
            if row.fields.len() <= forward.max(backward) {
                row.fields.resize(forward.max(backward) + 1, row.line[..0].into());
            }
            row.fields.swap(forward, backward);
        }
    }

    pub(super) fn report(&self, names: &[ColumnName], importer: &mut Importer<'a>) {
        for column in &self.directions {
            column.report(names, self.flag.is_some(), importer);
        }
        if self.has_costs {
            let [forward, backward]: [String; 2] = self.pairs[0].map(|column: usize| cited(&names[column].attribute));
            importer.note(format!(
                "{forward} is for going forward and {backward} for going back; a negative one means that there is no way."
            ));
            let what: String =
                format!("this row has no {backward}, so it is read as one-way; --undirected makes it two-way");
            if self.flag.is_none() {
                importer.remark_on(self.lacking_reverse, &what);
            }
        }
        if self.left_out > 0 {
            importer
                .note(format!("By the table's own word there is no way for {}.", text::count(self.left_out, "row")));
        }
        self.conversions.iter().for_each(|conversion: &Conversion<'a>| conversion.report(names, importer));
        self.gates.iter().for_each(|gates: &Gates<'a>| gates.report(names, self.flag.is_some(), importer));
        self.statuses.iter().for_each(|status: &Status<'a>| status.report(names, importer));
    }
}
