//! A column that may say that a link is not in use. Such links are kept, with a warning.

use super::names::{self, ColumnName};
use super::rows::Row;
use crate::formats::importer::Importer;
use crate::formats::importer::usability::{Denials, Usability};
use crate::formats::source::{Tally, is_one_of};
use crate::formats::vocabulary::is_one_way_name;

pub(super) struct Status<'a> {
    column: usize,
    usability: Usability,
    /// A `oneway` of `N` closes both directions only where Esri's `FT` or `TF` turn up too.
    applies: bool,
    unusable: Tally<'a>,
    denials: Denials,
}

impl<'a> Status<'a> {
    pub(super) fn of(column: usize, names: &[ColumnName]) -> Option<Self> {
        let is_one_way: bool = is_one_way_name(&names[column].plain);
        let usability: Usability = if is_one_way {
            Usability::Values(&["n"])
        } else {
            Usability::of(&names[column].attribute, names::by_key(names, "osmid").is_some())?
        };
        Some(Self { column, usability, applies: !is_one_way, unusable: Tally::default(), denials: Denials::default() })
    }

    pub(super) fn check(&mut self, row: &Row<'a>) {
        let Some(field) = row.get(self.column) else { return };
        self.applies = self.applies || is_one_of(&field.text, &["ft", "tf"]);
        if self.usability.denies(&field.text) {
            self.denials.add(&field.text);
            self.unusable.add(field.at);
        }
    }

    pub(super) fn report(&self, names: &[ColumnName], importer: &mut Importer<'a>) {
        if !self.applies {
            return;
        }
        let option: String = self.denials.option(&names[self.column].attribute);
        importer.remark_on(self.unusable, &format!("this link is read as usable; {option} in a query leaves it out"));
    }
}
