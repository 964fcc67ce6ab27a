//! Keeping a column as an attribute: what its cells are, and which of them stand for no value.

use std::collections::HashMap;

use super::formula::needs_guard;
use super::layout::Layout;
use super::names::{ColumnName, Declared};
use super::rows::{Delimiter, Row};
use super::{dictionary, ends};
use crate::base::id::DenseId;
use crate::formats::importer::numbers::{Spelling, is_number};
use crate::formats::importer::{lists, remark};
use crate::formats::source::{Source, Value, limit_at};
use crate::graph::{AttributeId, AttributeValue, Attributes, Limit, Origin};
use crate::text::syntax::SyntaxError;

/// What R, SQL and Python write for no value. Each could also be a name.
const WORD_MARKERS: [&str; 7] = ["NA", "N/A", "NULL", "null", "NaN", "nan", "None"];

/// The same from PostgreSQL and pandas, and what a spreadsheet shows for a failed formula, in English and German. No
/// one would use these as names.
const SURE_MARKERS: [&str; 12] =
    ["\\N", "<NA>", "#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#NV", "#BEZUG!", "#WERT!"];

/// Whether a field that is written so, without quotes, may stand for no value.
#[inline]
pub(crate) fn is_missing_marker(written: &str) -> bool {
    matches!(
        written.as_bytes(),
        [b'#', ..] | [b'N' | b'n' | b'\\' | b'<', _] | [b'N' | b'n' | b'<', _, _] | [b'N' | b'n' | b'<', _, _, _]
    ) && (WORD_MARKERS.contains(&written) || SURE_MARKERS.contains(&written))
}

/// Whether an end that is written so, without quotes, more likely stands for an unknown one than names a node.
#[inline]
pub(crate) fn is_placeholder(written: &str) -> bool {
    matches!(written, "-" | "?" | "--" | "??" | "???" | "–" | "—" | "n/a")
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
    LocalNumber {
        decimal: char,
    },
    /// Numbers such as `1,200` that nothing explains. They are inferred, with a warning.
    Ambiguous,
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
        layout: &Layout<'_>,
        attributes: &mut Attributes<Id>,
    ) -> Vec<Self> {
        let (names, rows): (&[ColumnName], &[Row<'_>]) = (&layout.names, &layout.rows);
        let table_mark: Option<char> = decimal_mark(rows.iter().flat_map(Row::texts));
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
            let kind: CellKind = CellKind::of(layout, column, table_mark);
            Self { column, attribute, kind, markers: Markers::of(&[column], rows) }
        };
        columns.filter(is_wanted).map(declare).collect()
    }

    /// Warns of the first column whose numbers may have been misread.
    pub(super) fn remark_on_numbers<'a>(
        columns: &[Self],
        layout: &Layout<'a>,
        source: &Source<'a>,
        origin: &mut Origin,
    ) {
        let Some(kept) = columns.iter().find(|kept: &&Self| kept.kind == CellKind::Ambiguous) else { return };
        let mut fields = layout.rows.iter().filter_map(|row: &Row<'a>| row.get(kept.column));
        if let Some(field) = fields.find(|field: &&Value<'a>| doubtful_mark(&field.text).is_some()) {
            let read_as: &str = if field.text.contains(',') { "is kept as text" } else { "is read as decimals" };
            let what: String =
                format!("this may mean decimals or thousands, and {read_as}; write it without a separator");
            remark(origin, source, field.at, what);
        }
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
        let would_be_split =
            |text: &str| self.kind == CellKind::List(lists::RISK_MARKS) && text.contains(lists::RISK_MARKS);
        if let Some(guarded) =
            text.strip_prefix('\'').filter(|rest: &&str| needs_text_guard(rest) || would_be_split(rest))
        {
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
                return attributes.set_list(self.attribute, id, lists::split(text, marks));
            }
            CellKind::LocalNumber { decimal } => {
                local_number(text, decimal).map_or(AttributeValue::Text(text), AttributeValue::Number)
            }
            CellKind::Inferred | CellKind::Ambiguous | CellKind::List(_) => AttributeValue::inferred(text),
        };
        attributes.set(self.attribute, id, value)
    }
}

impl CellKind {
    /// `table_mark` is the decimal mark that the table's other numbers show.
    fn of(layout: &Layout<'_>, column: usize, table_mark: Option<char>) -> Self {
        let name: &ColumnName = &layout.names[column];
        let cells = || ends::values(&layout.rows, column).filter(|text: &&str| !is_missing_marker(text));
        let has_semicolons: bool = layout.delimiter() == Delimiter::Byte(b';');
        // A `risk` of `0,25` among semicolons is a probability.
        let is_list: bool = lists::holds_risks(&name.attribute)
            && !(has_semicolons && cells().any(|text: &str| text.starts_with("0,")));
        match name.declared {
            Declared::Text => return Self::Text,
            Declared::List => return Self::List(&[';']),
            _ if is_list => return Self::List(lists::RISK_MARKS),
            _ if !cells().all(is_quantity) => return Self::Inferred,
            _ => {}
        }
        let has_doubtful = |mark: char| cells().any(|text: &str| doubtful_mark(text) == Some(mark));
        match (decimal_mark(cells()), table_mark) {
            // Beside numbers with points, `1,2` is two values.
            (Some(','), Some('.')) => Self::Inferred,
            (Some('.'), _) | (None, Some('.')) if !cells().any(|text: &str| text.contains(',')) => Self::Inferred,
            (Some(decimal), _) | (None, Some(decimal)) => Self::LocalNumber { decimal },
            (None, None) if has_doubtful(if has_semicolons { '.' } else { ',' }) => Self::Ambiguous,
            (None, None) if has_semicolons => Self::LocalNumber { decimal: ',' },
            (None, None) => Self::Inferred,
        }
    }
}

/// Whether a cell is a number in some locale, and no code such as `007`, `+44` or `10.100.100.200`.
fn is_quantity(text: &str) -> bool {
    let is_code: bool = text.parse::<f64>().is_ok() && AttributeValue::inferred(text).number().is_none();
    !is_code && text.matches('.').count() < 3 && is_number(text)
}

/// The mark of a number such as `1,200`, which may stand before decimals or before thousands.
fn doubtful_mark(text: &str) -> Option<char> {
    match text.trim_start_matches('-').as_bytes() {
        [b'1'..=b'9', rest @ .., mark @ (b'.' | b','), b'0'..=b'9', b'0'..=b'9', b'0'..=b'9']
            if rest.len() <= 2 && rest.iter().all(u8::is_ascii_digit) =>
        {
            Some(char::from(*mark))
        }
        _ => None,
    }
}

/// The decimal mark of these cells, if some number shows it and none shows the other.
fn decimal_mark<'c>(cells: impl Iterator<Item = &'c str>) -> Option<char> {
    let mut shown = cells.filter_map(|text: &str| {
        let last: char = text.chars().rfind(|mark: &char| matches!(mark, '.' | ','))?;
        let other: char = if last == '.' { ',' } else { '.' };
        (doubtful_mark(text).is_none() && is_quantity(text))
            .then(|| if text.matches(last).count() > 1 { other } else { last })
    });
    shown.next().filter(|&first: &char| shown.all(|mark: char| mark == first))
}

fn local_number(text: &str, decimal: char) -> Option<f64> {
    match doubtful_mark(text) {
        Some(mark) if mark != decimal => text.replace(mark, "").parse().ok(),
        _ => Spelling::default().read(text, text).filter(|_| is_quantity(text)),
    }
}
