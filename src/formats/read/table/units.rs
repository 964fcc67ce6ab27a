//! Units of length and time, and a column whose rows are in different ones.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::layout::Layout;
use super::names::ColumnName;
use super::rows::{Delimiter, Row};
use crate::formats::importer::Importer;
use crate::formats::importer::numbers::Spelling;
use crate::formats::source::{Tally, Value, is_one_of};
use crate::text::cited;

/// A unit's spellings and its size. The first of each table is the base.
type Unit = (&'static [&'static str], f64);

const LENGTHS: [Unit; 8] = [
    (&["m", "metre", "metres", "meter", "meters"], 1.0),
    (&["km", "kms", "kilometre", "kilometres", "kilometer", "kilometers"], 1000.0),
    (&["cm", "centimetres", "centimeters"], 0.01),
    (&["mm"], 0.001),
    (&["mi", "mile", "miles"], 1609.344),
    (&["yd", "yards"], 0.9144),
    (&["ft", "foot", "feet"], 0.3048),
    (&["in", "inch", "inches"], 0.0254),
];

const TIMES: [Unit; 5] = [
    (&["s", "sec", "secs", "second", "seconds"], 1.0),
    (&["ms", "msec", "milliseconds"], 0.001),
    (&["min", "mins", "minute", "minutes"], 60.0),
    (&["h", "hr", "hrs", "hour", "hours"], 3600.0),
    (&["day", "days"], 86400.0),
];

const CURRENCIES: [&str; 8] = ["eur", "euro", "euros", "usd", "dollars", "gbp", "chf", "cents"];

pub(super) fn is_unit(word: &str) -> bool {
    size(&LENGTHS, word).or_else(|| size(&TIMES, word)).is_some() || CURRENCIES.contains(&word)
}

fn size(units: &[Unit], word: &str) -> Option<f64> {
    units.iter().find(|(spellings, _): &&Unit| is_one_of(word, spellings)).map(|&(_, size): &Unit| size)
}

/// Brings a column such as NetBox's `length`, whose `length_unit` differs between rows, to one unit.
pub(super) struct Conversion<'a> {
    value: usize,
    unit: usize,
    units: &'static [Unit],
    expects_commas: bool,
    unconverted: Tally<'a>,
}

impl<'a> Conversion<'a> {
    /// None if the column has no column of units, or if all its rows agree.
    pub(super) fn of(value: usize, is_weight: bool, layout: &Layout<'a>) -> Option<Self> {
        const ENOUGH_UNITS: usize = 16;
        let stem: &str = &layout.names[value].plain;
        let is_unit_of = |name: &ColumnName, stem: &str| {
            name.plain.strip_prefix(stem).is_some_and(|rest: &str| matches!(rest, "unit" | "units" | "uom"))
        };
        let find = |stem: &str| layout.names.iter().position(|name: &ColumnName| is_unit_of(name, stem));
        let unit: usize = find(stem).or_else(|| find("").filter(|_| is_weight))?;
        let mut seen: BTreeSet<String> = BTreeSet::new();
        for row in layout.all_rows().filter(|row: &Row<'_>| row.get(value).is_some()) {
            seen.insert(row.get(unit).map_or_else(String::new, |field: &Value<'_>| field.text.to_lowercase()));
            if seen.len() == ENOUGH_UNITS {
                break;
            }
        }
        let known = |units: &[Unit]| seen.iter().filter(|word: &&String| size(units, word).is_some()).count();
        let is_time: bool = known(&TIMES) > known(&LENGTHS) || (known(&TIMES) > 0 && stem.contains("time"));
        let units: &'static [Unit] = if is_time { &TIMES } else { &LENGTHS };
        let expects_commas: bool = layout.delimiter() == Delimiter::Byte(b';');
        (seen.len() > 1).then_some(Self { value, unit, units, expects_commas, unconverted: Tally::default() })
    }

    pub(super) fn apply(&mut self, row: &mut Row<'a>) {
        let Some(field) = row.get(self.value) else { return };
        let mut spelling: Spelling<'a> = Spelling::default();
        let number: Option<f64> = spelling.read(&field.text, field.at);
        let number: Option<f64> = number.filter(|_| spelling.doubt(self.expects_commas).is_none());
        let size: Option<f64> = row.get(self.unit).and_then(|unit: &Value<'a>| size(self.units, &unit.text));
        let Some((number, size)) = number.zip(size) else { return self.unconverted.add(field.at) };
        // Twelve digits drop the error of the product, so that 2.3 km is 2300 m. The exponent stays, so
        // that the point cannot be taken for a separator of thousands.
        row.fields[self.value].text = Cow::Owned(format!("{:.11e}", number * size));
        row.fields[self.unit].text = Cow::Borrowed(self.units[0].0[0]);
    }

    pub(super) fn report(&self, names: &[ColumnName], importer: &mut Importer<'a>) {
        let [value, unit]: [String; 2] = [self.value, self.unit].map(|column: usize| cited(&names[column].attribute));
        let base: &str = self.units[0].0[0];
        importer
            .note(format!("{unit} differs between rows, so {value} is converted to {base} where the unit is known."));
        let what: String = format!(
            "{unit} differs between rows, and this {value} cannot be converted; --weight can name another column"
        );
        importer.remark_on(self.unconverted, &what);
    }
}
