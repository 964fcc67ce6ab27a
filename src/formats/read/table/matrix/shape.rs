//! Whether a table is an adjacency matrix, and where its names and entries are.

use std::collections::HashSet;

use crate::formats::importer::numbers::{is_infinity, is_number};
use crate::formats::read::table::cells::is_missing_marker;
use crate::formats::read::table::ends::{Ends, Likelihood};
use crate::formats::read::table::exports;
use crate::formats::read::table::rows::{Row, Rows};
use crate::formats::read::table::sample::Sample;
use crate::formats::source::{Source, Tally, Value, is_one_of};
use crate::text::cited;
use crate::text::syntax::SyntaxError;

/// A square of numbers this large is a matrix whatever they are: no list of links has so many columns and so few rows.
const SURELY_SQUARE: usize = 10;

/// A square no larger than this has the width of a list of weighted links.
const LIST_WIDTH: usize = 3;

/// Where a matrix's entries are.
pub(super) struct Shape<'a> {
    /// The names above the columns.
    pub(super) header: Option<Vec<Value<'a>>>,
    pub(super) has_row_names: bool,
    /// The number of columns of entries.
    pub(super) size: usize,
    pub(super) body: Rows<'a>,
    pub(super) titles: Tally<'a>,
    /// The first line, if the file could also be a list of links.
    pub(super) doubtful: Option<&'a str>,
}

impl<'a> Shape<'a> {
    /// The shape, if the table can hardly be anything but a matrix.
    pub(super) fn evident(sample: &Sample<'a>, source: &Source<'a>) -> Option<Self> {
        let names_ends: bool = sample.named_header().is_some();
        [(true, true), (false, false), (true, false), (false, true)].into_iter().filter(|_| !names_ends).find_map(
            |(has_header, has_row_names): (bool, bool)| {
                let (mut shape, rows): (Self, &[Row<'a>]) = Self::new(sample, source, has_header, has_row_names)?;
                let first: &Row<'a> = &sample.rows[shape.titles.count];
                let is_square = || rows.len() == shape.size || shape.body.readable().count() == shape.size;
                let is_from_r: bool = shape.is_numbered_by_r(rows);
                let fits: bool = rows.len() <= shape.size
                    && if is_from_r {
                        shape.numbers_fit(rows)
                    } else if has_header && has_row_names {
                        shape.names_agree(first, rows)
                    } else {
                        shape.entries_fit(first, rows)
                    }
                    && is_square();
                let is_named: bool = rows[0].get(0).is_some_and(|name: &Value<'_>| !is_number(&name.text));
                let is_like_list: bool = shape.size <= LIST_WIDTH
                    && !is_named
                    && (!has_header || (exports::placeholder_stem(first).is_some() && !shape.has_empty_diagonal(rows)));
                shape.doubtful = is_like_list.then_some(first.line);
                if is_from_r {
                    shape.header = None;
                }
                fits.then_some(shape)
            },
        )
    }

    pub(super) fn assumed(sample: &Sample<'a>, source: &Source<'a>) -> Option<Self> {
        let rows: &[Row<'a>] = &sample.rows[titles(sample)..];
        let (first, last): (&Row<'a>, &Row<'a>) = (rows.first()?, rows.last()?);
        let has_corner: bool = first.get(0).is_none() && rows.len() > 1 && first.filled() + 1 == first.width();
        let is_short: bool = first.fields.len() + 1 == last.fields.len() && rows.len() == last.fields.len();
        let has_header: bool = has_corner
            || is_short
            || !first.texts().skip(1).all(is_entry)
            || (rows.len() == first.width() + 1 && exports::placeholder_stem(first).is_some());
        let has_row_names: bool =
            has_corner || is_short || last.texts().next().is_some_and(|text: &str| !is_entry(text));
        Self::new(sample, source, has_header, has_row_names).map(|(shape, _): (Self, &[Row<'a>])| shape)
    }

    /// With the sampled rows of entries, of which there is at least one.
    fn new<'s>(
        sample: &'s Sample<'a>,
        source: &Source<'a>,
        has_header: bool,
        has_row_names: bool,
    ) -> Option<(Self, &'s [Row<'a>])> {
        let skipped: usize = titles(sample);
        let first: &Row<'a> = sample.rows.get(skipped)?;
        let rows: &[Row<'a>] =
            Some(&sample.rows[skipped + usize::from(has_header)..]).filter(|rows: &&[Row<'a>]| !rows.is_empty())?;
        let widest: usize = rows.iter().map(Row::width).max()?;
        // R, and pandas among blanks, leave out the field above the rows' names.
        let has_corner: bool = has_row_names && (first.get(0).is_none() || widest <= first.width());
        let header: Option<Vec<Value<'a>>> = has_header
            .then(|| first.fields.iter().take(first.width()).skip(usize::from(has_corner)).cloned().collect());
        let size: usize = header.as_ref().map_or(widest.saturating_sub(usize::from(has_row_names)), Vec::len);
        let above: Option<&Row<'a>> = sample.rows[..skipped + usize::from(has_header)].last();
        let body: Rows<'a> =
            Rows::new(above.map_or(sample.text, |row: &Row<'a>| source.after_line(row.line)), sample.delimiter);
        let titles: Tally<'a> = Tally { count: skipped, first: (skipped > 0).then(|| sample.rows[0].line) };
        Some((Self { header, has_row_names, size, body, titles, doubtful: None }, rows))
    }

    fn entry<'r>(&self, row: &'r Row<'_>, column: usize) -> &'r str {
        row.get(column + usize::from(self.has_row_names)).map_or("", |field: &Value<'_>| &field.text)
    }

    /// The first line, if it and the first column of a matrix without names both count 0, 1, 2 and so on.
    pub(super) fn numbered_frame(&self) -> Option<&'a str> {
        let first: Row<'a> = self.body.readable().next().filter(|_| self.header.is_none())?;
        let starts_rows = || {
            self.body.readable().zip(first.texts()).all(|(row, number): (Row<'a>, &str)| row.fields[0].text == number)
        };
        (exports::placeholder_stem(&first) == Some("") && starts_rows()).then_some(first.line)
    }

    fn has_empty_diagonal(&self, rows: &[Row<'_>]) -> bool {
        rows.iter().enumerate().all(|(index, row): (usize, &Row<'_>)| is_no_link(self.entry(row, index)))
    }

    /// R calls the columns of a matrix without names `V1`, `V2` and so on, and its rows `1`, `2` and so on.
    fn is_numbered_by_r(&self, rows: &[Row<'_>]) -> bool {
        let counts =
            |(name, number): (&Value<'_>, usize)| name.text.strip_prefix(['V', 'X']) == Some(&number.to_string());
        self.has_row_names
            && self.size >= LIST_WIDTH
            && self.header.as_ref().is_some_and(|names: &Vec<Value<'_>>| names.iter().zip(1..).all(counts))
            && rows.iter().zip(1_usize..).all(|(row, number): (&Row<'_>, usize)| {
                row.texts().next() == Some(&number.to_string()) && row.texts().all(is_entry)
            })
    }

    /// Whether the rows are named as the columns are, in any order.
    fn names_agree(&self, first: &Row<'_>, rows: &[Row<'_>]) -> bool {
        let mut names: HashSet<&str> = self.header.iter().flatten().map(|name: &Value<'_>| &*name.text).collect();
        let has_blank_corner: bool = first.get(0).is_none();
        // A symmetric matrix without names starts its rows as its first row goes on.
        let is_all_entries: bool = !has_blank_corner && first.fields.len() > self.size && first.texts().all(is_entry);
        let cells = || rows.iter().flat_map(|row: &Row<'_>| row.texts().skip(1));
        let words = || cells().filter(|text: &&str| !is_entry(text)).count();
        // The columns of a data frame may be numbered as its rows are, so there no mistake is forgiven.
        let most_words = || if exports::placeholder_stem(first).is_some() { 0 } else { cells().count() / 4 };
        self.size >= if has_blank_corner { 2 } else { 3 }
            && !is_all_entries
            && words() <= most_words()
            && rows.iter().all(|row: &Row<'_>| row.texts().next().is_some_and(|name: &str| names.remove(name)))
    }

    /// Whether the numbers themselves are those of a matrix, where names cannot tell.
    fn entries_fit(&self, first: &Row<'_>, rows: &[Row<'_>]) -> bool {
        let offset: usize = usize::from(self.has_row_names);
        let is_full = |row: &Row<'_>| {
            (row.fields.len() >= self.size + offset && row.width() <= self.size + offset)
                && row.texts().skip(offset).all(is_entry)
                && (!self.has_row_names || row.texts().next().is_some_and(|name: &str| !is_entry(name)))
        };
        let has_names = || {
            let names_ends: bool = Ends::of(first).is_some_and(|ends: Ends| ends.likelihood < Likelihood::Possible);
            !names_ends && (exports::placeholder_stem(first).is_some() || !first.texts().any(is_entry))
        };
        self.size >= LIST_WIDTH
            && rows.iter().all(is_full)
            && (self.header.is_none() || has_names())
            && self.numbers_fit(rows)
    }

    fn numbers_fit(&self, rows: &[Row<'_>]) -> bool {
        let offset: usize = usize::from(self.has_row_names);
        let is_symmetric: bool =
            (0..rows.len()).all(|i: usize| (0..i).all(|j: usize| self.entry(&rows[i], j) == self.entry(&rows[j], i)));
        let is_binary: bool = rows.iter().all(|row: &Row<'_>| {
            row.texts().skip(offset).all(|text: &str| is_no_link(text) || text.parse() == Ok(1.0))
        });
        match (self.has_empty_diagonal(rows), self.size) {
            (is_empty, LIST_WIDTH) => {
                is_empty && (is_symmetric || is_binary || self.header.is_some() || self.has_row_names)
            }
            (is_empty, size) => is_empty || is_symmetric || is_binary || size >= SURELY_SQUARE,
        }
    }
}

/// The lines of one field above the matrix, such as a title or its size.
fn titles(sample: &Sample<'_>) -> usize {
    let is_title = |row: &&Row<'_>| row.width() == 1 && sample.width() > 2;
    sample.rows.iter().take_while(is_title).count()
}

#[inline]
pub(super) fn is_no_link(text: &str) -> bool {
    matches!(text, "0" | "" | "-" | ".")
        || text.parse() == Ok(0.0)
        || is_missing_marker(text)
        || is_infinity(text)
        || text.eq_ignore_ascii_case("false")
}

pub(super) fn is_tick(text: &str) -> bool {
    is_one_of(text, &["x", "true"])
}

fn is_entry(text: &str) -> bool {
    is_no_link(text) || is_tick(text) || is_number(text)
}

/// A matrix with a row of totals or a misspelt name would be read as a list of links between its numbers.
pub(super) fn refuse_near_matrix<'a>(sample: &Sample<'a>) -> Result<(), SyntaxError<'a>> {
    let Some((first, rows)) = sample.rows[titles(sample)..].split_first() else { return Ok(()) };
    if first.filled() < LIST_WIDTH || first.texts().skip(1).any(is_number) || sample.named_header().is_some() {
        return Ok(());
    }
    // R leaves out the field above the rows' names.
    let has_corner: bool = first.get(0).is_none() || rows.iter().any(|row: &Row<'_>| row.width() <= first.width());
    let columns: Vec<&Value<'a>> =
        first.fields.iter().skip(usize::from(has_corner)).filter(|name: &&Value<'a>| !name.text.is_empty()).collect();
    let row_names: Vec<&Value<'a>> = rows.iter().filter_map(|row: &Row<'a>| row.get(0)).collect();
    let folded: HashSet<String> = row_names.iter().map(|name: &&Value<'a>| name.text.to_lowercase()).collect();
    let shared: usize = columns.iter().filter(|name: &&&Value<'a>| folded.contains(&name.text.to_lowercase())).count();
    let cells = || rows.iter().flat_map(|row: &Row<'a>| row.texts().skip(1));
    let is_square: bool = columns.len() == rows.len() && rows.len() >= LIST_WIDTH;
    let is_near: bool = (shared >= LIST_WIDTH || is_square)
        && shared * 3 >= columns.len().max(rows.len()) * 2
        && cells().filter(|text: &&str| is_number(text)).count() * 2 > cells().count();
    let lone = |names: &[&Value<'a>], others: &[&Value<'a>], what: &str| {
        let others: HashSet<&str> = others.iter().map(|name: &&Value<'a>| &*name.text).collect();
        let name: &Value<'a> = names.iter().find(|name: &&&Value<'a>| !others.contains(&*name.text))?;
        let what: String = format!("this seems to be an adjacency matrix, but {} has no {what}", cited(&name.text));
        Some(SyntaxError::new(name.at, format!("{what}; mend that, or give --format matrix or --ends")))
    };
    is_near
        .then(|| lone(&row_names, &columns, "column").or_else(|| lone(&columns, &row_names, "row")))
        .flatten()
        .map_or(Ok(()), Err)
}
