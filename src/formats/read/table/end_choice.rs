//! Choosing the two columns for a link's ends, and saying so where others would do too.

use std::collections::HashMap;

use super::ends::{self, Ends, Evidence, Likelihood};
use super::layout::{Layout, whole_number};
use super::names::{self, ColumnName};
use super::rows::{Delimiter, Row, TAB};
use super::{exports, nodes};
use crate::formats::importer::Importer;
use crate::formats::importer::numbers::is_number;
use crate::formats::importer::weights::Choice;
use crate::formats::source::{Reading, Source, Stop};
use crate::text;
use crate::text::cited;
use crate::text::syntax::SyntaxError;

/// Of a row that may list a node's neighbours; enough to tell, and few enough to search for each.
const MOST_CHECKED_NEIGHBOURS: usize = 8;

/// How `--ends` would name a column.
fn spelling(layout: &Layout<'_>, column: usize) -> String {
    let written: &str = &layout.names[column].written;
    let is_named: bool = layout.header.is_some()
        && !written.is_empty()
        && !written.contains(',')
        && layout.names.iter().take(column).all(|earlier: &ColumnName| earlier.written != written);
    if is_named { written.to_owned() } else { (column + 1).to_string() }
}

/// The flag that would choose these columns, as a shell takes it.
fn flag(layout: &Layout<'_>, columns: [usize; 2]) -> String {
    let both: String = columns.map(|column: usize| spelling(layout, column)).join(",");
    let is_plain: bool = both.chars().all(|c: char| c.is_alphanumeric() || ",_-.:".contains(c));
    if is_plain { format!("--ends {both}") } else { format!("--ends '{both}'") }
}

/// Tells `importer` what was assumed, and `source` what else could be chosen.
pub(super) fn choose<'a>(
    layout: &Layout<'a>,
    source: &Source<'a>,
    importer: &mut Importer<'a>,
) -> Reading<'a, [usize; 2]> {
    /// More would not fit on a screen.
    const MOST_RECORDED: usize = 200;
    let is_named: bool =
        layout.header.as_ref().is_some_and(|header: &Row<'_>| exports::placeholder_stem(header).is_none());
    let candidates: Vec<Ends> = if is_named { Ends::candidates(&layout.names, &layout.rows) } else { Vec::new() };
    let spelt = |columns: [usize; 2]| columns.map(|column: usize| spelling(layout, column));
    source.choices().columns =
        (0..layout.width.min(MOST_RECORDED)).map(|column: usize| spelling(layout, column)).collect();
    source.choices().end_pairs = candidates.iter().map(|ends: &Ends| spelt(ends.columns)).collect();
    let ends: [usize; 2] = match (&source.options.ends, &layout.header) {
        (Some(wanted), _) => wanted_ends(layout, wanted)?,
        (None, Some(header)) => ends_by_header(layout, header, &candidates, Choice::of(source.options), importer)?,
        (None, None) => ends_by_place(layout, importer),
    };
    source.choices().ends = Some(spelt(ends));
    Ok(ends)
}

fn wanted_ends<'a>(layout: &Layout<'a>, wanted: &[String; 2]) -> Reading<'a, [usize; 2]> {
    const MOST_LISTED: usize = 12;
    let named: [Option<usize>; 2] = ends::named(&layout.names, wanted);
    let find = |end: usize| {
        let by_number = || names::by_number(&wanted[end]).filter(|&column: &usize| column < layout.width.max(2));
        named[end].or_else(by_number).ok_or_else(|| {
            let written = layout.names.iter().map(|name: &ColumnName| name.written.as_str());
            let advice: String = match text::closest(&wanted[end], written.clone()) {
                _ if layout.header.is_none() => {
                    format!("the table has no header, so give numbers up to {}, as in --ends 1,2", layout.width.max(2))
                }
                Some(meant) => format!("did you mean {}?", cited(meant)),
                None => format!("the columns are {}", text::listed(written.take(MOST_LISTED).map(cited), "and")),
            };
            Stop::File(format!("--ends names {}, but there is no such column; {advice}", cited(&wanted[end])))
        })
    };
    match [find(0)?, find(1)?] {
        [from, to] if from != to && from.max(to) < layout.names.len() => Ok([from, to]),
        _ => Err(Stop::File("--ends needs two different columns".to_owned())),
    }
}

fn ends_by_header<'a>(
    layout: &Layout<'a>,
    header: &Row<'a>,
    candidates: &[Ends],
    choice: Choice<'_>,
    importer: &mut Importer<'a>,
) -> Result<[usize; 2], SyntaxError<'a>> {
    let weight: Option<&str> = if let Choice::Attribute(name) = choice { Some(name) } else { None };
    let leading: Option<[usize; 2]> = ends::first_two(&layout.names, weight);
    let best: Option<&Ends> = candidates.first();
    if best.is_none_or(|best: &Ends| best.evidence == Evidence::Contrary)
        && nodes::is_header(&layout.names)
        && best
            .map(|best: &Ends| best.columns)
            .or(leading)
            .is_none_or(|columns: [usize; 2]| ends::shared_values(columns, &layout.rows) == 0)
    {
        let advice: &str = "open the table of links with --nodes and this file, or give --ends if it does list links";
        return Err(SyntaxError::new(header.line, format!("this seems to be a table of nodes; {advice}")));
    }
    let columns: [usize; 2] = best
        .map(|ends: &Ends| ends.columns)
        .or(leading)
        .ok_or_else(|| SyntaxError::new(header.line, "a table needs two columns for the ends of its links"))?;
    let [from, to]: [String; 2] = columns.map(|column: usize| cited(&layout.names[column].written));
    if let Some(rival) = best.and_then(|best: &Ends| rival(best, &candidates[1..], leading, &layout.rows)) {
        let (chosen, other): (String, String) = (flag(layout, columns), flag(layout, rival));
        let what: String = format!("links go from {from} to {to}, but other columns fit too; give {chosen} or {other}");
        importer.remark(layout.place_of(rival[0]), what);
        return Ok(columns);
    }
    if let Some(other) =
        candidates.iter().skip(1).find(|other: &&Ends| candidates[0].is_renamed_by(other, &layout.rows))
    {
        importer.note(format!(
            "Nodes are named by {from} and {to}; {} gives them other names.",
            flag(layout, other.columns)
        ));
    }
    let is_sure = |ends: &Ends| {
        ends.likelihood <= Likelihood::Likely
            || (ends.evidence <= Evidence::Noun && layout.width > 2)
            || header.texts().any(ends::is_attribute)
    };
    match (best, exports::placeholder_stem(header)) {
        (Some(best), _) if best.evidence <= Evidence::Exact && best.likelihood == Likelihood::Certain => {}
        (Some(_), _) if candidates.iter().any(is_sure) => importer.note(format!("Links go from {from} to {to}.")),
        (_, Some(_)) if choice == Choice::Automatic && header.width() > columns[1] + 1 => {
            let next: String = cited(&layout.names[columns[1] + 1].written);
            let what: String =
                format!("this line is read as the header, and names no weight; --weight can name {next}");
            importer.remark(header.line, what);
        }
        (_, Some(stem)) if !stem.is_empty() => importer.note(format!("Links go from {from} to {to}.")),
        _ => {
            let what: String = format!("this line is read as the header, with links from {from} to {to}");
            importer.remark(header.line, format!("{what}; --ends settles it"));
        }
    }
    Ok(columns)
}

/// Two other columns that are as likely to be the ends as `best`.
fn rival(best: &Ends, others: &[Ends], leading: Option<[usize; 2]>, rows: &[Row<'_>]) -> Option<[usize; 2]> {
    let named: Option<&Ends> = others.iter().find(|other: &&Ends| best.is_rivalled_by(other, rows));
    // In `supplier,customer,price_from,price_to` the only names that match are not the ends.
    let unnamed: Option<[usize; 2]> = leading.filter(|&columns: &[usize; 2]| {
        best.evidence >= Evidence::Prefixed
            && columns.iter().all(|column: &usize| !best.columns.contains(column))
            && ends::shared_values(columns, rows) >= ends::shared_values(best.columns, rows)
    });
    named.map(|ends: &Ends| ends.columns).or(unnamed)
}

/// Without a header the ends come first, which is remarked on where the values speak against it.
fn ends_by_place<'a>(layout: &Layout<'a>, importer: &mut Importer<'a>) -> [usize; 2] {
    let Some((first, rest)) = layout.rows.split_first() else { return [0, 1] };
    let is_delimited: bool = layout.delimiter() != Delimiter::Blank;
    let may_have_header: bool = is_delimited && layout.delimiter() != TAB;
    let recurs = || {
        let mut later = ends::values(rest, 0).chain(ends::values(rest, 1));
        later.any(|name: &str| first.texts().take(2).any(|end: &str| end == name))
    };
    let is_placeholder: bool = exports::placeholder_stem(first) == Some("") && !rest.is_empty();
    let has_only_fractions: bool = first.width() > 2 && ends::values(rest, 2).all(|weight: &str| weight.contains('.'));
    let is_like_header: bool =
        (may_have_header && rest.len() > 1 && first.filled() >= 2 && !first.texts().any(is_number))
            || (is_placeholder && (is_delimited || first.width() > 2));
    if lists_neighbours(&layout.rows) {
        let advice: &str = "give --format adjlist if they do, or else --ends 1,2";
        importer.remark(
            first.line,
            format!("these rows are read as links, but seem to list each node's neighbours; {advice}"),
        );
    } else if (is_like_header && !recurs()) || (is_placeholder && has_only_fractions) {
        let advice: &str = "if it is a header, call its columns `source` and `target`, or give --ends 1,2 if it is not";
        importer.remark(first.line, format!("this line is read as a link; {advice}"));
    } else if let Some((columns, what)) = likelier_places(layout) {
        importer.remark(
            first.line,
            format!(
                "the first two columns are read as the ends, but {what}; give --ends 1,2 or {}",
                flag(layout, columns)
            ),
        );
    } else if may_have_header {
        importer.note("No header was recognised, so the first row is an edge too.");
    }
    [0, 1]
}

/// Whether each row starts with a node of its own, and the names after it have rows that name it in turn.
fn lists_neighbours(rows: &[Row<'_>]) -> bool {
    let mut lists: HashMap<&str, &Row<'_>> = HashMap::new();
    if !rows.iter().all(|row: &Row<'_>| row.texts().next().is_some_and(|node: &str| lists.insert(node, row).is_none()))
    {
        return false;
    }
    let mut mirrored: usize = 0;
    for (&node, row) in &lists {
        for (place, name) in row.texts().enumerate().skip(1).take(MOST_CHECKED_NEIGHBOURS) {
            match lists.get(name) {
                Some(other) if name != node && other.texts().skip(1).any(|back: &str| back == node) => {
                    mirrored += usize::from(place > 1)
                }
                Some(_) => return false,
                None => {}
            }
        }
    }
    mirrored > 1
}

/// Other columns of a list that look more like its ends, and why.
fn likelier_places(layout: &Layout<'_>) -> Option<([usize; 2], &'static str)> {
    let rows: &[Row<'_>] = &layout.rows;
    let shared = |columns: [usize; 2]| ends::shared_values(columns, rows);
    let counts_from = |first: usize| {
        rows.iter().zip(first..).all(|(row, number): (&Row<'_>, usize)| whole_number(row, 0) == Some(number))
    };
    let counts_rows: bool = counts_from(0) || counts_from(1);
    let is_chain: bool = rows.windows(2).all(|pair: &[Row<'_>]| whole_number(&pair[0], 1) == whole_number(&pair[1], 0));
    let has_one_verb: bool =
        ends::values(rows, 1).all(|word: &str| !is_number(word) && Some(word) == ends::values(rows, 1).next());
    if rows.len() < 2 || layout.width < 3 {
        None
    } else if layout.width > 3 && counts_rows && !is_chain && shared([1, 2]) > 0 && shared([1, 2]) >= shared([0, 1]) {
        Some(([1, 2], "the first seems to number the rows"))
    } else {
        (has_one_verb && shared([0, 2]) > 0).then_some(([0, 2], "the second seems to name a relation"))
    }
}
