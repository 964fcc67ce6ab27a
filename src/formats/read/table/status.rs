//! A column that may say that a link is not in use. Such links are kept, with a warning.

use super::layout::Layout;
use super::names::{self, ColumnName};
use super::rows::Row;
use crate::formats::importer::Importer;
use crate::formats::importer::usability::{Denials, Usability};
use crate::formats::source::{Tally, Value, is_one_of};
use crate::formats::vocabulary::is_one_way_name;

pub(super) struct Status<'a> {
    column: usize,
    usability: Usability,
    unusable: Tally<'a>,
    denials: Denials,
}

impl<'a> Status<'a> {
    pub(super) fn of(column: usize, layout: &Layout<'a>) -> Option<Self> {
        let name: &ColumnName = &layout.names[column];
        // Beside Esri's `FT` and `TF`, a `oneway` of `N` closes both directions.
        let is_esri =
            |row: Row<'_>| row.get(column).is_some_and(|field: &Value<'_>| is_one_of(&field.text, &["ft", "tf"]));
        let usability: Usability = if is_one_way_name(&name.plain) {
            layout.all_rows().any(is_esri).then_some(Usability::Values(&["n"]))?
        } else {
            Usability::of(&name.attribute, names::by_key(&layout.names, "osmid").is_some())?
        };
        Some(Self { column, usability, unusable: Tally::default(), denials: Denials::default() })
    }

    pub(super) fn check(&mut self, row: &Row<'a>) {
        if let Some(field) = row.get(self.column).filter(|field: &&Value<'a>| self.usability.denies(&field.text)) {
            self.denials.add(&field.text);
            self.unusable.add(field.at);
        }
    }

    pub(super) fn report(&self, names: &[ColumnName], importer: &mut Importer<'a>) {
        let option: String = self.denials.option(&names[self.column].attribute);
        importer.remark_on(self.unusable, &format!("this link is read as usable; {option} in a query leaves it out"));
    }
}
