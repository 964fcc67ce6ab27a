//! Where a table's data starts and how wide it is, as far as its first rows show.

use super::exports;
use super::heading::Heading;
use super::names::ColumnName;
use super::rows::{Delimiter, Row, Rows, TAB};
use super::sample::Sample;
use crate::formats::Format;
use crate::formats::importer::remark;
use crate::formats::source::{Source, Tally, Value};
use crate::graph::Origin;
use crate::text;
use crate::text::diagnostic::lines;
use crate::text::syntax::SyntaxError;

pub(super) struct Layout<'a> {
    /// From the first row of data on.
    pub(super) body: Rows<'a>,
    pub(super) header: Option<Row<'a>>,
    /// One for each column. Without a header they are `column1`, `column2` and so on.
    pub(super) names: Vec<ColumnName>,
    /// The first rows of data.
    pub(super) rows: Vec<Row<'a>>,
    /// That of the header, or else of most rows.
    pub(super) width: usize,
    /// A list may use several tabs to line its columns up.
    pub(super) is_aligned: bool,
}

/// What to call a table that was opened as `format`, now that its delimiter is known.
pub(super) fn actual_format(sample: &Sample<'_>, format: Format) -> Format {
    match sample.delimiter {
        _ if format == Format::Xlsx => format,
        Delimiter::Blank => Format::EdgeList,
        TAB if format == Format::EdgeList && sample.named_header().is_none() => Format::EdgeList,
        TAB => Format::Tsv,
        Delimiter::Byte(_) => Format::Csv,
    }
}

impl<'a> Layout<'a> {
    /// Tells `origin` of the lines that are passed over.
    pub(super) fn new(
        sample: &Sample<'a>,
        heading: Heading<'a>,
        format: Format,
        source: &Source<'a>,
        origin: &mut Origin,
    ) -> Self {
        let titles: Tally<'a> =
            Tally { count: heading.titles, first: sample.rows[..heading.titles].first().map(|row: &Row<'a>| row.line) };
        remark_on(origin, source, titles, "this line is read as a title, not as data");
        let mut skipped: usize = heading.rows();
        if let Some(header) = &heading.header {
            let data: &[Row<'a>] = &sample.rows[skipped..];
            let has_row_names: bool =
                !heading.is_comment && header.fields.len() > sample.rows[heading.titles].fields.len();
            if has_row_names && !exports::are_numbered_by_r(data) && !exports::is_indented(header, data) {
                let what: &str =
                    "the rows have one more field than this header, so their first is read as R's row number";
                remark(origin, source, header.line, format!("{what}; if it is not, name every column"));
            }
            skipped += usize::from(data.first().is_some_and(is_rule));
        }
        let last_heading: Option<&Row<'a>> = sample.rows[..skipped].last().or(heading.header.as_ref());
        let body: &'a str = last_heading.map_or(sample.text, |row: &Row<'a>| source.after_line(row.line));
        let is_aligned: bool = format == Format::EdgeList && sample.delimiter == TAB && heading.header.is_none();
        let width: usize = match &heading.header {
            Some(header) => header.fields.len(),
            None if is_aligned => sample.usual(Row::filled),
            None => sample.width(),
        };
        let mut rows: Vec<Row<'a>> = sample.rows[skipped..].to_vec();
        rows.iter_mut().filter(|_| is_aligned).for_each(close_up);
        // A list of two columns may give some links a weight.
        let numbered = || (0..width.max(3)).map(ColumnName::numbered).collect();
        let names: Vec<ColumnName> = heading.header.as_ref().map_or_else(numbered, ColumnName::all);
        Self { body: Rows::new(body, sample.delimiter), header: heading.header, names, rows, width, is_aligned }
    }

    /// For rows that are all in memory.
    pub(super) fn of_records(header: Row<'a>, rows: Vec<Row<'a>>) -> Self {
        let (names, body): (Vec<ColumnName>, Rows<'a>) =
            (ColumnName::all(&header), Rows::new(&header.line[..0], Delimiter::Byte(b',')));
        Self { body, width: names.len(), header: Some(header), names, rows, is_aligned: false }
    }

    /// For a look at a whole column. The first rows may come twice.
    pub(super) fn all_rows(&self) -> impl Iterator<Item = Row<'a>> {
        self.rows.iter().cloned().chain(self.body.readable())
    }

    pub(super) fn delimiter(&self) -> Delimiter {
        self.body.delimiter
    }

    /// What a remark on a whole column points at.
    pub(super) fn place_of(&self, column: usize) -> &'a str {
        let row: Option<&Row<'a>> = self.header.as_ref().or(self.rows.first());
        row.map_or(self.body.rest, |row: &Row<'a>| {
            row.fields.get(column).map_or(row.line, |field: &Value<'a>| field.at)
        })
    }

    /// Lists for programming contests start with the numbers of nodes and edges. Above rows of
    /// three fields that is plain, and the line is passed over.
    pub(super) fn skip_counts(&mut self, source: &Source<'a>, origin: &mut Origin) {
        let Some((first, rest)) = self.rows.split_first().filter(|_| self.header.is_none()) else { return };
        let Some((nodes, edges)) = counts(first) else { return };
        let is_edge = |row: &Row<'_>| {
            row.width() == 3 && (0..2).all(|end: usize| whole_number(row, end).is_some_and(|id: usize| id <= nodes))
        };
        let after: &'a str = source.after_line(first.line);
        if !rest.is_empty()
            && rest.iter().all(is_edge)
            && lines(after).filter(|line: &&str| !line.trim().is_empty()).count() == edges
        {
            remark(origin, source, first.line, "this line is read as the numbers of nodes and edges".to_owned());
            self.body.rest = after;
            self.rows.remove(0);
        }
    }

    /// The error for a row that is not as wide as the others.
    pub(super) fn wrong_width(&self, row: &Row<'a>) -> SyntaxError<'a> {
        let is_too_wide: bool = row.width() > self.width;
        let usual: &str = if self.header.is_some() { "the header has" } else { "most have" };
        let advice: &str = match self.delimiter() {
            _ if !is_too_wide => "",
            Delimiter::Blank => "; a name with a space needs double quotes",
            Delimiter::Byte(_) => "; a field that holds the delimiter needs double quotes",
        };
        let fields: String = text::count(if is_too_wide { row.width() } else { row.fields.len() }, "field");
        SyntaxError::new(row.line, format!("this row has {fields}, but {usual} {}{advice}", self.width))
    }
}

/// Drops the empty fields of a list that is lined up with tabs, and a comment after its ends.
#[inline]
pub(super) fn close_up(row: &mut Row<'_>) {
    row.fields.retain(|field: &Value<'_>| !field.at.is_empty());
    row.fields
        .truncate(row.fields.iter().skip(2).take_while(|field: &&Value<'_>| !field.at.starts_with('#')).count() + 2);
}

/// The two numbers of a row that has nothing else.
pub(super) fn counts(row: &Row<'_>) -> Option<(usize, usize)> {
    whole_number(row, 0).zip(whole_number(row, 1)).filter(|_| row.width() == 2)
}

pub(super) fn whole_number(row: &Row<'_>, column: usize) -> Option<usize> {
    row.get(column)?.text.parse().ok()
}

/// The dashes that Markdown and SQL shells draw under a header.
fn is_rule(row: &Row<'_>) -> bool {
    row.line.contains("--") && row.line.chars().all(|c: char| "-+:|,; \t".contains(c))
}

/// A remark at the first of several places, if there are any.
pub(super) fn remark_on(origin: &mut Origin, source: &Source<'_>, tally: Tally<'_>, what: &str) {
    let Some(at) = tally.first else { return };
    let more: String =
        if tally.count > 1 { format!(" (and {} more like it)", text::grouped(tally.count - 1)) } else { String::new() };
    remark(origin, source, at, format!("{what}{more}"));
}
