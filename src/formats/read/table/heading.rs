//! What stands above a table's data: comments, titles and the header.

use super::columns::{Ends, Likelihood, is_attribute};
use super::exports;
use super::rows::{Delimiter, Row, Rows};
use super::sample::{MAX_HEADING, Sample};
use crate::formats::importer::numbers::is_number;
use crate::formats::source::is_one_of;
use crate::graph::EdgeKind;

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
    // `node1 node2` is an edge if `node3` follows.
    let has_kin = |ends: Ends| {
        let stem = row.fields[ends.columns[0]].text.trim_end_matches(|c: char| c.is_ascii_digit() || "aA".contains(c));
        let later = sample.rows[index + 1..].iter().filter(|other| other.line != row.line);
        later.flat_map(Row::texts).any(|name| name.starts_with(stem))
    };
    // Nor is `u,v,oneway` an edge, whose third field would be a weight.
    let has_third_name = row.get(2).is_some_and(|third| !third.at.starts_with('{'));
    let names_ends = Ends::of(row).is_some_and(|ends| match ends.likelihood {
        Likelihood::Likely => !has_kin(ends),
        _ => has_third_name && is_one_of(&row.fields[ends.columns[0]].text, &["u", "i", "start", "tail"]),
    });
    let names_attribute = row.filled() > 2 && row.texts().any(is_attribute);
    row.texts().skip(2).any(is_attribute) || ((names_ends || names_attribute) && !sample.recurs(index))
}

/// SNAP's `# FromNodeId ToNodeId`, or NumPy's `# source,target,weight`.
fn commented_header<'a>(comment: &'a str, sample: &Sample<'a>) -> Option<Row<'a>> {
    let mut row = Row::default();
    let words = comment.trim_start_matches(['#', '%', '/', ' ', '\t']);
    let has_number_column = ["#,", "#;", "#|"].iter().any(|start| comment.starts_with(start));
    Rows::new(if has_number_column { comment } else { words }, sample.delimiter).read(&mut row).ok()?;
    let ends = Ends::of(&row).filter(|_| row.width() == sample.width())?;
    let is_plain = ends.likelihood == Likelihood::Certain && (ends.columns == [0, 1] || has_number_column);
    (is_plain || row.texts().any(is_attribute)).then_some(Row { line: comment, ..row })
}

/// What a comment says of direction: SNAP's `# Directed graph`, or KONECT's `% sym`.
pub(super) fn stated_direction(comment: &str) -> Option<EdgeKind> {
    let lower = comment.to_lowercase();
    let words: Vec<&str> = lower.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let is_graph = |word: &str| matches!(word, "graph" | "network" | "multigraph" | "weighted" | "edge" | "edges");
    match words[..] {
        ["directed", "false" | "no" | "0", ..] | ["undirected" | "sym", ..] => Some(EdgeKind::TwoWay),
        ["directed" | "asym" | "digraph", ..] => Some(EdgeKind::OneWay),
        _ if words.iter().any(|word| matches!(*word, "undirected" | "not" | "non")) => None,
        _ => words.windows(2).any(|pair| pair[0] == "directed" && is_graph(pair[1])).then_some(EdgeKind::OneWay),
    }
}

/// The number in SNAP's `# Nodes: 5 Edges: 4`, and where it is written.
pub(super) fn stated_edges(comment: &str) -> Option<(usize, &str)> {
    let (_, after) = comment.split_once("Nodes:")?.1.split_once("Edges:")?;
    let count = after.split_whitespace().next()?;
    Some((count.replace(',', "").parse().ok()?, count))
}
