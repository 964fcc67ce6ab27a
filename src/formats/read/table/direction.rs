//! The columns that say which way a row's link may be passed, besides `directed` and `type`.

use super::dialects::RowDirection;
use super::ends::values;
use super::layout::Layout;
use super::names::{self, ColumnName};
use super::rows::Row;
use crate::formats::importer::Importer;
use crate::formats::importer::directions::direction;
use crate::formats::source::{Tally, Value, is_one_of};
use crate::formats::vocabulary::{
    DIRECTION_NAMES, MOTORWAYS, Passage, ROUNDABOUTS, TWO_WAY_NAMES, is_one_way_name, is_plain_passage, passage_word,
};
use crate::graph::EdgeKind;
use crate::text::cited;

/// A `direction` of these says where a link points, and not who may pass.
const BEARINGS: [&str; 20] = [
    "n",
    "s",
    "e",
    "w",
    "ne",
    "nw",
    "se",
    "sw",
    "nb",
    "sb",
    "eb",
    "wb",
    "north",
    "south",
    "east",
    "west",
    "northbound",
    "southbound",
    "eastbound",
    "westbound",
];

/// How a column's values are to be understood.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Convention {
    /// True is forward, -1 backward, and false or nothing both, as in OpenStreetMap.
    OneWay,
    /// F, T and B for from, to and both, as in Geofabrik's extracts. Without a B, T and F are R's true and false.
    Letters,
    TwoWay,
    Signed,
    ZeroIfUndirected,
    /// Numbers mean different things to different programs, so only words count.
    Words,
    /// OpenStreetMap's tags in one text, among which `oneway` or `junction` may be.
    Tags,
    /// OpenStreetMap's `junction`, by which a roundabout is one-way unless `oneway` says otherwise.
    Junction,
    /// OpenStreetMap's `highway`, by which a motorway is one-way too. In other data it is not, so this is only warned of.
    Highway,
}

pub(super) struct DirectionColumn<'a> {
    column: usize,
    convention: Convention,
    doubts: Tally<'a>,
    is_used: bool,
}

impl<'a> DirectionColumn<'a> {
    /// Those among the `free` columns, the plainest first.
    pub(super) fn all(layout: &Layout<'a>, free: &[usize], rule: RowDirection) -> Vec<Self> {
        let new = |column: usize, convention: Convention| Self {
            column,
            convention,
            doubts: Tally::default(),
            is_used: false,
        };
        let (key, convention): (&str, Convention) = match rule {
            RowDirection::Never => return Vec::new(),
            RowDirection::Signed(key) => (key, Convention::Signed),
            RowDirection::ZeroIfUndirected(key) => (key, Convention::ZeroIfUndirected),
            RowDirection::Usual => {
                let mut columns: Vec<Self> =
                    free.iter().filter_map(|&column: &usize| Some(new(column, convention(layout, column)?))).collect();
                columns.sort_by_key(|column: &Self| match column.convention {
                    Convention::Highway => 3,
                    Convention::Junction => 2,
                    Convention::Words | Convention::Tags => 1,
                    _ => 0,
                });
                return columns;
            }
        };
        names::by_key(&layout.names, key).map(|column: usize| new(column, convention)).into_iter().collect()
    }

    /// Whether a table with this column may well list a two-way link once for each direction.
    pub(super) fn marks_only_one_way(&self) -> bool {
        matches!(self.convention, Convention::OneWay | Convention::Letters)
    }

    pub(super) fn only_raises_doubts(&self) -> bool {
        self.convention == Convention::Highway
    }

    /// By the first of `columns` that says anything of the row.
    pub(super) fn passage_by_all(columns: &mut [Self], row: &Row<'a>) -> Option<Passage> {
        // Beside a `oneway` of yes, another column may say which way.
        let says_backward = |column: &Self| {
            row.get(column.column).is_some_and(|field: &Value<'a>| passage_word(&field.text) == Some(Passage::Backward))
        };
        let is_blank = |column: &Self| column.marks_only_one_way() && row.get(column.column).is_none();
        match columns.iter_mut().find_map(|column: &mut Self| column.passage(row)) {
            Some(Passage::Forward) if columns.len() > 1 && columns.iter().any(says_backward) => Some(Passage::Backward),
            stated => stated.or_else(|| columns.iter().any(is_blank).then_some(Passage::Both)),
        }
    }

    fn passage(&mut self, row: &Row<'a>) -> Option<Passage> {
        let field: Option<&Value<'a>> = row.get(self.column);
        let text: &str = field.map_or("", |field: &Value<'a>| field.text.trim());
        let implied = |junction: &str| is_one_of(junction, &ROUNDABOUTS).then_some("yes");
        let text: &str = match self.convention {
            Convention::Tags => tag(text, "\"oneway\"").or_else(|| implied(tag(text, "\"junction\"")?))?,
            Convention::Junction => implied(text)?,
            Convention::Highway => is_one_of(text, &MOTORWAYS).then_some(text)?,
            _ => text,
        };
        self.is_used = true;
        let number: Option<f64> = text.parse().ok();
        let answer = |yes: Passage, no: Passage| {
            direction(text).map(|kind: EdgeKind| if kind == EdgeKind::OneWay { yes } else { no })
        };
        let passage: Option<Passage> = match self.convention {
            Convention::ZeroIfUndirected if number != Some(0.0) => return None,
            Convention::ZeroIfUndirected => Some(Passage::Both),
            Convention::Words | Convention::Signed | Convention::OneWay | Convention::Letters if text.is_empty() => {
                return None;
            }
            Convention::OneWay | Convention::Signed | Convention::Tags if number == Some(-1.0) => {
                Some(Passage::Backward)
            }
            Convention::OneWay | Convention::Signed | Convention::Tags | Convention::Junction => {
                passage_word(text).or_else(|| answer(Passage::Forward, Passage::Both))
            }
            Convention::Letters if text.eq_ignore_ascii_case("f") => Some(Passage::Forward),
            Convention::Letters if text.eq_ignore_ascii_case("t") => Some(Passage::Backward),
            Convention::TwoWay => passage_word(text).or_else(|| answer(Passage::Both, Passage::Forward)),
            Convention::Letters | Convention::Words => passage_word(text),
            Convention::Highway => None,
        };
        if passage.is_none() || self.convention == Convention::ZeroIfUndirected {
            self.doubts.add(field.map_or(row.line, |field: &Value<'a>| field.at));
        }
        passage
    }

    /// `is_settled` if `--directed` or `--undirected` was given.
    pub(super) fn report(&self, names: &[ColumnName], is_settled: bool, importer: &mut Importer<'a>) {
        if !self.is_used {
            return;
        }
        let name: String = cited(&names[self.column].attribute);
        let what: String = if self.convention == Convention::ZeroIfUndirected {
            format!("a {name} of 0 is read as a two-way link; a value for `directed`, or --directed, settles it")
        } else if self.convention == Convention::Highway {
            "this motorway is read as two-way, though OpenStreetMap's are one-way; a value for `oneway`, or --undirected, settles it".to_owned()
        } else {
            importer.note(format!("The direction of a link comes from {name}."));
            format!("this {name} is not understood, and is passed over; --directed or --undirected settles it")
        };
        if !is_settled {
            importer.remark_on(self.doubts, &what);
        }
    }
}

fn convention(layout: &Layout<'_>, column: usize) -> Option<Convention> {
    let name: &ColumnName = &layout.names[column];
    let mut sampled = values(&layout.rows, column);
    if name.is_one_of(&TWO_WAY_NAMES) {
        return Some(Convention::TwoWay);
    }
    if name.is_one_of(&["othertags", "alltags", "tags"]) {
        return Some(Convention::Tags);
    }
    if name.plain == "junction" {
        return Some(Convention::Junction);
    }
    if name.plain == "highway" {
        return Some(Convention::Highway);
    }
    if !is_one_way_name(&name.plain) && !name.is_one_of(&DIRECTION_NAMES) {
        // A street may be called One Way, but most are not.
        let understood: usize = sampled.clone().filter(|text: &&str| passage_word(text).is_some()).count();
        let is_about_direction: bool = 2 * understood >= sampled.clone().count() && sampled.any(is_plain_passage);
        return is_about_direction.then_some(Convention::Words);
    }
    let is_both = |row: Row<'_>| row.get(column).is_some_and(|field: &Value<'_>| field.text.eq_ignore_ascii_case("b"));
    if sampled.clone().all(|text: &str| is_one_of(text, &["f", "t", "b"])) && layout.all_rows().any(is_both) {
        Some(Convention::Letters)
    } else if is_one_way_name(&name.plain) {
        Some(Convention::OneWay)
    } else {
        sampled.any(|text: &str| !is_one_of(text, &BEARINGS)).then_some(Convention::Words)
    }
}

/// The value of a quoted `key` in GDAL's `"oneway"=>"yes","lanes"=>"2"`, or in an object of JSON.
fn tag<'t>(tags: &'t str, key: &str) -> Option<&'t str> {
    let rest: &str = tags.split_once(key)?.1.trim_start();
    let value: &str = rest.strip_prefix("=>").or_else(|| rest.strip_prefix(':'))?.trim_start();
    value.trim_start_matches('"').split(['"', ',', '}']).next().filter(|value: &&str| !value.is_empty())
}
