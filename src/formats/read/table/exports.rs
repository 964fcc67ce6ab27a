//! The headers that R and pandas write: placeholders for names, and a column that labels the rows.

use std::collections::HashSet;

use super::ends::{Ends, Likelihood};
use super::rows::{Delimiter, Row};
use super::sample::Sample;
use crate::formats::importer::numbers::is_number;

/// What stands before the numbers in `V1,V2,V3`; nothing in pandas' `0,1,2`.
pub(super) fn placeholder_stem(row: &Row<'_>) -> Option<&'static str> {
    let names = || row.texts().skip(usize::from(row.get(0).is_none()));
    let counts = |&(stem, first): &(&str, usize)| names().zip(first..).all(|(name, n)| name == format!("{stem}{n}"));
    let stems = [("", 0), ("V", 1), ("X", 1), ("Column", 1)];
    stems.into_iter().find(counts).filter(|_| row.filled() >= 2).map(|(stem, _)| stem)
}

/// The first row, if it is such a header. It gets an empty name for a column of row names.
pub(super) fn header<'a>(sample: &Sample<'a>) -> Option<Row<'a>> {
    let (first, rest) = sample.rows.split_first().filter(|(first, rest)| first.filled() >= 2 && !rest.is_empty())?;
    let mut header = first.clone();
    if lacks_row_names(first, rest, sample.delimiter) {
        header.fields.insert(0, first.line[..0].into());
        return Some(header);
    }
    let stem = placeholder_stem(first);
    let is_header = if first.get(0).is_none() {
        let fits = rest.first().is_some_and(|row| row.fields.len() == first.fields.len());
        fits && (stem.is_some() || !first.texts().any(is_number)) && are_labelled(rest)
    } else {
        // `V1,V2` is an edge if `V3` is a node too.
        let is_kin = |stem: &str, name: &str| name.strip_prefix(stem).is_some_and(is_number);
        let has_kin = |stem| rest.iter().flat_map(|row| row.texts().take(2)).any(|name| is_kin(stem, name));
        stem.is_some_and(|stem| !has_kin(stem) && (!stem.is_empty() || sample.delimiter != Delimiter::Blank))
    };
    is_header.then_some(header)
}

/// Whether the first field of each row is its number in quotes, which only R writes.
pub(super) fn are_numbered_by_r(rows: &[Row<'_>]) -> bool {
    rows.iter().zip(1..).all(|(row, number)| row.get(0).is_some_and(|first| first.at == format!("\"{number}\"")))
}

/// Whether each row starts with a field of its own.
fn are_labelled(rows: &[Row<'_>]) -> bool {
    let mut seen = HashSet::new();
    rows.iter().all(|row| row.get(0).is_some_and(|first| seen.insert(&first.text)))
}

/// R's `write.table` numbers the rows in a first column, and gives it no place in the header.
fn lacks_row_names(header: &Row<'_>, rows: &[Row<'_>], delimiter: Delimiter) -> bool {
    let is_short = rows.iter().all(|row| row.fields.len() == header.fields.len() + 1 && row.get(0).is_some());
    if !is_short || header.get(0).is_none() || header.texts().any(is_number) {
        return false;
    }
    let labels = || rows.iter().map(|row| &row.fields[0]);
    if header.fields.iter().chain(labels()).all(|field| field.at.starts_with('"')) {
        return labels().all(|label| label.text.parse::<u64>().is_ok()) && are_labelled(rows);
    }
    let is_named = placeholder_stem(header).is_some()
        || Ends::of(header).is_some_and(|ends| ends.likelihood != Likelihood::Possible);
    // The surplus field is more likely half of a decimal number among commas, and a weight after two ends.
    let may_be_weight = header.fields.len() == 2 && rows.iter().all(|row| is_number(&row.fields[2].text));
    let is_counted = delimiter != Delimiter::Byte(b',')
        && !may_be_weight
        && rows.iter().all(|row| row.width() == row.fields.len())
        && labels().zip(1_u64..).all(|(label, number)| label.text.parse() == Ok(number));
    is_named && (is_counted || are_numbered_by_r(rows)) || (is_indented(header, rows) && delimiter == Delimiter::Blank)
}

/// pandas leaves a blank above its index, which among blanks only indents the header.
pub(super) fn is_indented(header: &Row<'_>, rows: &[Row<'_>]) -> bool {
    let is_index = |row: &Row<'_>| !row.line.starts_with(' ') && row.fields[0].text.parse::<u64>().is_ok();
    header.line.starts_with(' ') && are_labelled(rows) && rows.iter().all(is_index)
}
