//! What stands above a table's data: comments, titles and the header.

use super::ends::{Ends, Evidence, Likelihood, is_attribute};
use super::exports;
use super::rows::{Delimiter, Row};
use super::sample::{MAX_HEADING, Sample};
use crate::formats::importer::numbers::is_number;
use crate::formats::source::is_one_of;

pub(super) struct Heading<'a> {
    /// How many of the sample's rows are titles.
    pub(super) titles: usize,
    /// The row after the titles, or else a comment.
    pub(super) header: Option<Row<'a>>,
    pub(super) is_comment: bool,
}

impl<'a> Heading<'a> {
    pub(super) fn of(sample: &Sample<'a>) -> Self {
        let at_row = |titles: usize| Self { titles, header: Some(sample.rows[titles].clone()), is_comment: false };
        let named = sample.named_header();
        if let Some(header) = exports::header(sample).filter(|_| named.is_none_or(|index| index == 0)) {
            return Self { titles: 0, header: Some(header), is_comment: false };
        }
        if let Some(header) = named {
            return at_row(header);
        }
        let numeric = numeric_columns(sample);
        let is_above_data = |&index: &usize| {
            let row = &sample.rows[index];
            (is_lone_title(sample, row) || is_text_over(row, &numeric))
                && !sample.recurs(index)
                && !has_spaced_name(sample, index, &numeric)
        };
        let above = (0..sample.rows.len().saturating_sub(1).min(MAX_HEADING)).take_while(is_above_data).count();
        let fits = |row: &Row<'_>| match sample.delimiter {
            Delimiter::Blank => row.width() == sample.width() && !row.texts().any(is_numeric),
            Delimiter::Byte(_) => row.filled() >= 2 && row.width() + 1 >= sample.width(),
        };
        let mut candidates = 0..sample.rows.len().min(above + 1);
        if let Some(header) = candidates.find(|&index| has_known_names(sample, index)) {
            at_row(header)
        } else if above > 0 && fits(&sample.rows[above - 1]) {
            at_row(above - 1)
        } else {
            let header = sample.comments.iter().rev().find_map(|comment| commented_header(comment, sample));
            Self { titles: above, is_comment: header.is_some(), header }
        }
    }

    /// How many of the sample's rows are not data.
    pub(super) fn rows(&self) -> usize {
        self.titles + usize::from(self.header.is_some() && !self.is_comment)
    }
}

/// Even `inf` and `12km` are tries at a number, not names of columns.
fn is_numeric(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit()) || text.parse::<f64>().is_ok() || is_number(text)
}

fn is_lone_title(sample: &Sample<'_>, row: &Row<'_>) -> bool {
    row.filled() == 1 && sample.width() >= 2 && sample.delimiter != Delimiter::Blank
}

/// `New York Boston 3` is no title if `Boston` is a node, though `Roads of Boston 2024` is.
fn has_spaced_name(sample: &Sample<'_>, index: usize, numeric: &[usize]) -> bool {
    let Some((last, words)) = sample.rows[index].fields.split_last() else { return false };
    let is_weight = is_number(&last.text) && !matches!(last.text.parse(), Ok(1900..2100));
    let mut names = sample.rows[index + 1..].iter().flat_map(|row| row.texts().take(2));
    sample.delimiter == Delimiter::Blank
        && numeric == [2]
        && is_weight
        && names.any(|name| words.iter().any(|word| word.text == name))
}

/// Judged by the later half of the rows under any titles.
fn numeric_columns(sample: &Sample<'_>) -> Vec<usize> {
    let rows = &sample.rows[sample.rows.iter().take_while(|row| is_lone_title(sample, row)).count()..];
    let values = |column| rows[rows.len() / 2..].iter().filter_map(move |row: &Row<'_>| row.get(column));
    let is_all_numbers =
        |&column: &usize| values(column).next().is_some() && values(column).all(|it| is_numeric(&it.text));
    (0..sample.width()).filter(is_all_numbers).collect()
}

fn is_text_over(row: &Row<'_>, numeric: &[usize]) -> bool {
    let mut over = numeric.iter().filter_map(|&column| row.get(column)).peekable();
    // A title in a list of numbers may well hold one, as in `Roads 2024`.
    let starts_with_text = numeric.starts_with(&[0, 1]) && row.get(0).is_some_and(|first| !is_numeric(&first.text));
    let is_wordy = row.texts().filter(|text| !is_numeric(text)).count() >= 2;
    let is_name = |text: &str| !is_numeric(text) && !is_one_of(text, &["NA", "N/A", "#N/A", "null", "None", "-", "?"]);
    (starts_with_text && is_wordy) || (over.peek().is_some() && over.all(|field| is_name(&field.text)))
}

fn has_known_names(sample: &Sample<'_>, index: usize) -> bool {
    let row = &sample.rows[index];
    let is_title = sample.delimiter == Delimiter::Blank && row.width() > sample.width();
    if is_title || row.filled() < 2 || row.texts().any(is_numeric) {
        return false;
    }
    // `u,v,oneway` is no edge, whose third field would be a weight.
    let has_third_name = row.get(2).is_some_and(|third| !third.at.starts_with('{'));
    let names_ends = Ends::of(row).is_some_and(|ends| match ends.likelihood {
        Likelihood::Likely => !has_kin(row, ends, &sample.rows[index + 1..]),
        _ if ends.evidence <= Evidence::Noun => has_third_name && !has_kin(row, ends, &sample.rows[index + 1..]),
        _ => has_third_name && is_one_of(&row.fields[ends.columns[0]].text, &["u", "i", "start", "tail"]),
    });
    let names_attribute = row.filled() > 2 && row.texts().any(is_attribute);
    row.texts().skip(2).any(is_attribute) || ((names_ends || names_attribute) && !sample.recurs(index))
}

/// `node1 node2` is an edge if `node3` follows.
fn has_kin(row: &Row<'_>, ends: Ends, later: &[Row<'_>]) -> bool {
    let stem: &str =
        row.fields[ends.columns[0]].text.trim_end_matches(|c: char| c.is_ascii_digit() || "aA".contains(c));
    let others = later.iter().filter(|other: &&Row<'_>| other.line != row.line);
    others.flat_map(Row::texts).any(|name: &str| name.starts_with(stem))
}

/// SNAP's `# FromNodeId ToNodeId`, or NumPy's `# source,target,weight`.
fn commented_header<'a>(comment: &'a str, sample: &Sample<'a>) -> Option<Row<'a>> {
    let row: Row<'a> = sample.comment_as_row(comment).filter(|row: &Row<'_>| row.width() == sample.width())?;
    let has_number_column: bool = row.texts().next() == Some("#");
    let names_ends = |ends: Ends| {
        let is_in_place: bool = ends.columns == [0, 1] || has_number_column;
        // Between delimiters, a comment with just the right number of fields is hardly prose.
        let is_sure: bool = match ends.likelihood {
            Likelihood::Certain => is_in_place || sample.delimiter != Delimiter::Blank,
            Likelihood::Likely => is_in_place && !has_kin(&row, ends, &sample.rows) && !row.texts().any(is_numeric),
            Likelihood::Possible => false,
        };
        is_sure || row.texts().any(is_attribute)
    };
    (sample.has_wanted_ends(&row) || Ends::of(&row).is_some_and(names_ends)).then_some(row)
}
