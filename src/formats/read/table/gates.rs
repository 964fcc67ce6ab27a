//! Two columns that say, each for one direction, whether a link may be passed: `car_forward` and `car_backward`.

use super::names::ColumnName;
use super::rows::Row;
use crate::formats::importer::Importer;
use crate::formats::importer::usability::Denials;
use crate::formats::source::{Tally, Value};
use crate::formats::vocabulary::{DIRECTION_MARKS, GATE_NAMES, Passage, closes_direction};
use crate::text::cited;

pub(super) struct Gates<'a> {
    columns: [usize; 2],
    /// The rows that are closed both ways. They may be meant for another mode, so they are kept.
    closed: Tally<'a>,
    denials: Denials,
    has_one_way: bool,
    /// The rows with a value for only one direction, and no other word on it. To TransCAD they are one-way.
    half_blank: Tally<'a>,
}

impl<'a> Gates<'a> {
    /// The best among `pairs` of columns for the two directions.
    pub(super) fn of(pairs: &[[usize; 2]], names: &[ColumnName]) -> Option<Self> {
        let rank = |&[forward, _]: &[usize; 2]| {
            let name: &str = &names[forward].plain;
            let unmarked = DIRECTION_MARKS
                .iter()
                .flat_map(|&(mark, _): &(&str, &[&str])| [name.strip_suffix(mark), name.strip_prefix(mark)]);
            unmarked.flatten().filter_map(|stem: &str| GATE_NAMES.iter().position(|&known: &&str| known == stem)).min()
        };
        let (_, columns): (usize, [usize; 2]) =
            pairs.iter().filter_map(|pair: &[usize; 2]| Some((rank(pair)?, *pair))).min()?;
        Some(Self {
            columns,
            closed: Tally::default(),
            denials: Denials::default(),
            has_one_way: false,
            half_blank: Tally::default(),
        })
    }

    /// Nothing, if a blank leaves it open. `is_stated` if another column has said that the link is two-way.
    pub(super) fn passage(&mut self, row: &Row<'a>, is_stated: bool) -> Option<Passage> {
        let fields: [Option<&Value<'a>>; 2] = self.columns.map(|column: usize| row.get(column));
        let passage: Passage = match fields
            .map(|field: Option<&Value<'a>>| field.map(|field: &Value<'a>| closes_direction(&field.text)))
        {
            [Some(true), Some(true)] => {
                let field: &Value<'a> = fields[0]?;
                self.closed.add(field.at);
                self.denials.add(&field.text);
                Passage::Both
            }
            [_, Some(true)] => Passage::Forward,
            [Some(true), _] => Passage::Backward,
            [Some(false), Some(false)] => Passage::Both,
            [Some(_), None] | [None, Some(_)] if !is_stated => {
                self.half_blank.add(row.line);
                return None;
            }
            _ => return None,
        };
        self.has_one_way |= passage != Passage::Both;
        Some(passage)
    }

    /// `is_settled` if `--directed` or `--undirected` was given.
    pub(super) fn report(&self, names: &[ColumnName], is_settled: bool, importer: &mut Importer<'a>) {
        let [forward, backward]: [&str; 2] = self.columns.map(|column: usize| names[column].attribute.as_str());
        if self.has_one_way {
            importer.note(format!(
                "A link is one-way where {} or {} closes a direction.",
                cited(forward),
                cited(backward)
            ));
        }
        if !is_settled {
            let (forward, backward): (String, String) = (cited(forward), cited(backward));
            let advice: &str = "write 0 for a closed direction, or confirm with --undirected";
            importer.remark_on(
                self.half_blank,
                &format!("this row has only one of {forward} and {backward}, and is read as two-way; {advice}"),
            );
        }
        let option: String = self.denials.option(forward);
        let what: String =
            format!("this link is closed both ways, but is read as usable; {option} in a query leaves it out");
        importer.remark_on(self.closed, &what);
    }
}
