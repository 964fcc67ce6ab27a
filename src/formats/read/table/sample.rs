//! The first rows of a table, and the delimiter that they suggest.

use std::path::Path;

use super::ends::{self, Ends, Likelihood};
use super::names::ColumnName;
use super::rows::{Delimiter, Row, Rows, TAB};
use crate::formats::Format;
use crate::formats::importer::numbers::is_number;
use crate::formats::source::Source;
use crate::text::diagnostic::lines;

const MAX_BYTES: usize = 1 << 18;
const MAX_ROWS: usize = 200;

/// A header is looked for among this many rows.
pub(super) const MAX_HEADING: usize = 20;

/// Semicolons come before commas, which may be decimal.
const DELIMITERS: [u8; 4] = *b"\t;|,";

pub(super) struct Sample<'a> {
    /// The whole table.
    pub(super) text: &'a str,
    pub(super) delimiter: Delimiter,
    /// What `--ends` names, which makes a row the header.
    wanted_ends: Option<&'a [String; 2]>,
    /// Those before the first row.
    pub(super) comments: Vec<&'a str>,
    /// Without comments and blank rows. A malformed row has no fields.
    pub(super) rows: Vec<Row<'a>>,
}

impl<'a> Sample<'a> {
    /// Minds the `sep=;` line that Excel understands. `format` is what the file's name or `--format` says.
    pub(super) fn of(source: &Source<'a>, format: Format) -> Self {
        let first: &'a str = lines(source.text).next().unwrap_or(source.text);
        let wanted_ends: Option<&'a [String; 2]> = source.options.ends.as_ref();
        match *first.trim_matches('"').as_bytes() {
            _ if format == Format::Xlsx => Self::new(source.text, Delimiter::Byte(b','), wanted_ends),
            [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', byte, ..] if byte.is_ascii() && first.len() < 20 => {
                Self::new(source.after_line(first), Delimiter::Byte(byte), wanted_ends)
            }
            _ => Self::best(source.text, format, wanted_ends),
        }
    }

    /// For a table of nodes or of pairs, whose name says how likely blanks are to divide it.
    pub(super) fn of_companion(source: &Source<'a>, file: &str) -> Self {
        Self::of(source, Format::of_path(Path::new(file)).unwrap_or(Format::EdgeList))
    }

    /// Tries each delimiter.
    fn best(text: &'a str, format: Format, wanted_ends: Option<&'a [String; 2]>) -> Self {
        let blank: Self = Self::new(text, Delimiter::Blank, wanted_ends);
        let mut others: Vec<Self> =
            DELIMITERS.map(|byte: u8| Self::new(text, Delimiter::Byte(byte), wanted_ends)).into();
        let headers = others.iter().enumerate().filter_map(|(index, sample)| Some((sample.named_header()?, index)));
        if let Some((_, headed)) = headers.min() {
            return others.swap_remove(headed);
        }
        let divided = |sample: &Self| sample.rows.iter().filter(|row| row.fields.len() >= 2).count();
        let usable = others.into_iter().rev().filter(|sample| divided(sample) * 2 >= sample.rows.len().max(1));
        match usable.max_by_key(divided) {
            Some(best) if format != Format::EdgeList || !blank.is_better_than(&best) => best,
            _ => blank,
        }
    }

    fn new(text: &'a str, delimiter: Delimiter, wanted_ends: Option<&'a [String; 2]>) -> Self {
        let end = (0..=text.len().min(MAX_BYTES)).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0);
        let end = if end < text.len() { text[..end].rfind(['\n', '\r']).unwrap_or(end) } else { end };
        let mut reader = Rows::new(&text[..end], delimiter);
        let (mut comments, mut rows) = (Vec::new(), Vec::new());
        while !reader.rest.is_empty() && rows.len() < MAX_ROWS {
            let mut row = Row::default();
            if reader.is_at_comment() {
                comments.extend(Some(reader.take_line()).filter(|_| rows.is_empty()));
            } else if reader.read(&mut row).is_err() {
                rows.push(Row { line: row.line, fields: Vec::new() });
            } else if row.width() > 0 {
                rows.push(row);
            }
        }
        Self { text, delimiter, wanted_ends, comments, rows }
    }

    /// Whether blanks divide the rows, and the other delimiter is only part of names or numbers.
    fn is_better_than(&self, other: &Self) -> bool {
        let Delimiter::Byte(byte) = other.delimiter else { return false };
        let rows = &self.rows[usize::from(self.rows.len() > 1)..];
        if other.delimiter == TAB {
            let is_edge = |row: &Row<'_>| row.width() == 2 || row.get(2).is_some_and(|third| is_number(&third.text));
            let has_long_names = other.rows.iter().any(|row| row.texts().take(2).any(|name| name.contains(' ')));
            let has_tabs = other.rows.iter().all(|row| row.filled() >= 2);
            let is_numeric = rows.iter().all(|row| row.texts().all(is_number));
            return is_numeric || (!has_tabs && (!has_long_names || self.rows.iter().all(is_edge)));
        }
        let mark = char::from(byte);
        let is_whole = |name: &str| !name.starts_with(mark) && !name.ends_with(mark);
        rows.iter().all(|row| match row.texts().take(3).collect::<Vec<_>>()[..] {
            [from, to, ref third @ ..] => {
                let are_alike = from.matches(mark).count() == to.matches(mark).count();
                are_alike
                    && is_whole(from)
                    && is_whole(to)
                    && third.iter().all(|it| is_number(it) || it.starts_with('{'))
            }
            _ => false,
        })
    }

    /// The row that calls two columns `source` and `target` or the like, unless it is an edge
    /// between nodes of those names.
    pub(super) fn named_header(&self) -> Option<usize> {
        let is_header = |row: &Row<'_>| {
            (row.width() > 3 || !row.texts().any(is_number))
                && (self.has_wanted_ends(row)
                    || Ends::of(row).is_some_and(|ends| ends.likelihood == Likelihood::Certain))
        };
        let found = self.rows.iter().take(MAX_HEADING).position(is_header)?;
        let (header, below) = (&self.rows[found], self.rows.get(found + 1));
        let is_like_below = below.is_none_or(|row| row.fields.len() == header.fields.len());
        let is_data =
            |index: usize| self.rows[index].filled() == header.filled() && (below.is_none() || self.recurs(index));
        (!(0..found).any(is_data) && (is_like_below || self.delimiter != Delimiter::Blank)).then_some(found)
    }

    /// Whether a row has the names that `--ends` gives. Numbers are places, not names. In the first row
    /// one will do, so that the other can be reported as misspelt.
    pub(super) fn has_wanted_ends(&self, row: &Row<'_>) -> bool {
        let Some(wanted) = self.wanted_ends.filter(|wanted| !wanted.iter().all(|name: &String| is_number(name))) else {
            return false;
        };
        let is_first: bool =
            row.filled() >= 2 && self.rows.first().is_some_and(|first: &Row<'_>| first.line == row.line);
        ends::named(&ColumnName::all(row), wanted).iter().flatten().count() + usize::from(is_first) >= 2
    }

    /// The fields of a comment, as a header would have them.
    pub(super) fn comment_as_row(&self, comment: &'a str) -> Option<Row<'a>> {
        let has_number_column: bool = ["#,", "#;", "#|"].iter().any(|start: &&str| comment.starts_with(start));
        let words: &'a str =
            if has_number_column { comment } else { comment.trim_start_matches(['#', '%', '/', ' ', '\t']) };
        let mut row: Row<'a> = Row::default();
        Rows::new(words, self.delimiter).read(&mut row).ok().map(|()| Row { line: comment, ..row })
    }

    /// Whether one of a row's first two fields comes again, as a node's name would.
    pub(super) fn recurs(&self, index: usize) -> bool {
        let row = &self.rows[index];
        let names: Vec<&str> = row.texts().take(2).filter(|name| !name.is_empty()).collect();
        let later = self.rows[index + 1..].iter().filter(|other| other.line != row.line);
        later.flat_map(|other| other.texts().take(2)).any(|name| names.contains(&name))
    }

    /// The rows that are surely past any heading.
    pub(super) fn body(&self) -> &[Row<'a>] {
        &self.rows[self.rows.len() / 2..]
    }

    /// The most common width of those rows.
    pub(super) fn width(&self) -> usize {
        self.usual(Row::width)
    }

    /// The most common value of a measure among those rows.
    pub(super) fn usual(&self, measure: fn(&Row<'a>) -> usize) -> usize {
        let widths: Vec<usize> = self.body().iter().map(measure).collect();
        let frequency = |width: &usize| (widths.iter().filter(|other| *other == width).count(), *width);
        widths.iter().copied().max_by_key(frequency).unwrap_or(0)
    }
}
