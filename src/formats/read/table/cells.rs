//! Keeping a column as an attribute: what its cells are, and which of them stand for no value.

use std::collections::HashMap;

use super::dictionary;
use super::formula::needs_guard;
use super::names::{ColumnName, Declared};
use super::rows::{Delimiter, Row};
use crate::base::id::DenseId;
use crate::formats::importer::numbers::{Spelling, is_number};
use crate::formats::source::{Value, limit_at};
use crate::graph::{AttributeId, AttributeValue, Attributes, Limit};
use crate::text::syntax::SyntaxError;

/// What R, SQL and Python write for no value. Each could also be a name.
const WORD_MARKERS: [&str; 7] = ["NA", "N/A", "NULL", "null", "NaN", "nan", "None"];

/// The same from PostgreSQL, spreadsheets and pandas, which no one would use as names.
const SURE_MARKERS: [&str; 3] = ["\\N", "#N/A", "<NA>"];

/// Columns whose cells list several values without brackets.
const LIST_NAMES: [&str; 4] = ["risk", "risks", "srlg", "srlgs"];

/// Whether a field that is written so, without quotes, may stand for no value.
#[inline]
pub(crate) fn is_missing_marker(written: &str) -> bool {
    matches!(written.as_bytes(), [b'N' | b'n' | b'\\' | b'#' | b'<', _, rest @ ..] if rest.len() <= 2)
        && (WORD_MARKERS.contains(&written) || SURE_MARKERS.contains(&written))
}

/// Whether a text needs an apostrophe before it to be read back as that text, and not as a number,
/// a list, no value or a formula.
pub(crate) fn needs_text_guard(text: &str) -> bool {
    let rest: &str = text.trim_start_matches('\'');
    let is_numeric: bool = AttributeValue::inferred(rest).number().is_some() || (rest.contains(',') && is_number(rest));
    needs_guard(text) || is_numeric || rest.starts_with('[') || is_missing_marker(rest)
}

/// Which markers mean no value in some columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Markers {
    All,
    /// `NA` may be Namibia here.
    OnlySure,
}

impl Markers {
    /// `NA` is no value among numbers, and among texts that all have quotes, as R writes them.
    pub(super) fn of(columns: &[usize], rows: &[Row<'_>]) -> Self {
        let fields = rows.iter().flat_map(|row: &Row<'_>| columns.iter().filter_map(|&column: &usize| row.get(column)));
        let mut others = fields.filter(|field: &&Value<'_>| !is_missing_marker(field.at));
        let is_set_apart = |field: &Value<'_>| field.at.starts_with('"') || is_number(&field.text);
        if others.all(is_set_apart) { Self::All } else { Self::OnlySure }
    }

    #[inline]
    pub(super) fn is_missing(self, field: &Value<'_>) -> bool {
        is_missing_marker(field.at) && (self == Self::All || SURE_MARKERS.contains(&field.at))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum CellKind {
    /// A number, a list in brackets or a text, as each is written.
    Inferred,
    /// Numbers with decimal commas or groups of thousands.
    LocalNumber,
    Text,
    /// Members between any of these marks.
    List(&'static [char]),
}

/// A column that becomes an attribute.
#[derive(Clone, Copy, Debug)]
pub(super) struct KeptColumn {
    column: usize,
    pub(super) attribute: AttributeId,
    kind: CellKind,
    markers: Markers,
}

impl KeptColumn {
    /// Declares an attribute for each of `columns`. A name that comes again gets `_2`, `_3` and so on.
    pub(super) fn declare<Id: DenseId>(
        columns: impl Iterator<Item = usize>,
        names: &[ColumnName],
        (rows, delimiter): (&[Row<'_>], Delimiter),
        attributes: &mut Attributes<Id>,
    ) -> Vec<Self> {
        let mut uses: HashMap<String, usize> = HashMap::new();
        // A first column without a name holds the row labels of R or pandas.
        let is_wanted = |&column: &usize| {
            names[column].declared != Declared::Ignored && (column > 0 || !names[column].written.is_empty())
        };
        let declare = |column: usize| {
            let name: &ColumnName = &names[column];
            let stem: String =
                if name.written.is_empty() { ColumnName::numbered(column).attribute } else { name.attribute.clone() };
            let count: &mut usize = uses.entry(stem.clone()).or_default();
            *count += 1;
            let attribute: AttributeId = attributes.declare(&if *count > 1 { format!("{stem}_{count}") } else { stem });
            let kind: CellKind = CellKind::of(name, column, rows, delimiter);
            Self { column, attribute, kind, markers: Markers::of(&[column], rows) }
        };
        columns.filter(is_wanted).map(declare).collect()
    }

    pub(super) fn column(&self) -> usize {
        self.column
    }

    /// Gives a node, an edge or a pair its value from `row`, if there is one.
    #[inline]
    pub(super) fn keep<'a, Id: DenseId>(
        &self,
        row: &Row<'a>,
        attributes: &mut Attributes<Id>,
        id: Id,
    ) -> Result<(), SyntaxError<'a>> {
        match row.get(self.column) {
            Some(field) if !self.markers.is_missing(field) => {
                self.keep_text(&field.text, attributes, id).map_err(limit_at(field.at))
            }
            _ => Ok(()),
        }
    }

    #[inline]
    fn keep_text<Id: DenseId>(&self, text: &str, attributes: &mut Attributes<Id>, id: Id) -> Result<(), Limit> {
        if let Some(guarded) = text.strip_prefix('\'').filter(|rest: &&str| needs_text_guard(rest)) {
            return attributes.set(self.attribute, id, AttributeValue::Text(guarded));
        }
        if self.kind != CellKind::Text
            && let Some(members) = dictionary::list(text)
        {
            return attributes.set_list(self.attribute, id, members.iter().map(dictionary::Member::value));
        }
        let value: AttributeValue<'_> = match self.kind {
            CellKind::Text => AttributeValue::Text(text),
            CellKind::List(marks) if text.contains(marks) => {
                let members = text.split(marks).map(str::trim).filter(|member: &&str| !member.is_empty());
                return attributes.set_list(self.attribute, id, members.map(AttributeValue::inferred));
            }
            CellKind::LocalNumber => {
                Spelling::default().read(text, text).map_or(AttributeValue::Text(text), AttributeValue::Number)
            }
            CellKind::Inferred | CellKind::List(_) => AttributeValue::inferred(text),
        };
        attributes.set(self.attribute, id, value)
    }
}

impl CellKind {
    fn of(name: &ColumnName, column: usize, rows: &[Row<'_>], delimiter: Delimiter) -> Self {
        match name.declared {
            Declared::Text => Self::Text,
            Declared::List => Self::List(&[';']),
            _ if name.is_one_of(&LIST_NAMES) && !has_decimal_commas(column, rows, delimiter) => {
                Self::List(&[',', ';', '|'])
            }
            _ if !name.is_one_of(&LIST_NAMES) && has_local_numbers(column, rows, delimiter) => Self::LocalNumber,
            _ => Self::Inferred,
        }
    }
}

/// A `risk` of `0,25` among semicolons is a probability, and no list.
fn has_decimal_commas(column: usize, rows: &[Row<'_>], delimiter: Delimiter) -> bool {
    let mut fields = rows.iter().filter_map(|row: &Row<'_>| row.get(column));
    delimiter == Delimiter::Byte(b';') && fields.any(|field: &Value<'_>| field.text.starts_with("0,"))
}

/// Whether every cell is a number and none is ambiguous, and the plain spelling would not do for all.
/// Among semicolons a comma is expected, even if the first rows show none.
fn has_local_numbers(column: usize, rows: &[Row<'_>], delimiter: Delimiter) -> bool {
    let expects_commas: bool = delimiter == Delimiter::Byte(b';');
    let (mut spelling, mut is_needed): (Spelling<'_>, bool) = Default::default();
    let fields = rows.iter().filter_map(|row: &Row<'_>| row.get(column));
    for field in fields.filter(|field: &&Value<'_>| !is_missing_marker(field.at)) {
        let is_plain: bool = AttributeValue::inferred(&field.text).number().is_some();
        // `007` and `+44` are codes.
        let is_code: bool = !is_plain && field.text.parse::<f64>().is_ok();
        if is_code || spelling.read(&field.text, field.at).is_none() {
            return false;
        }
        is_needed |= expects_commas || field.text.contains(',');
    }
    is_needed && spelling.doubt(expects_commas).is_none()
}
