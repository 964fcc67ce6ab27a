//! Adjacency matrices, with or without names above the columns and before the rows.

use std::borrow::Cow;
use std::collections::HashSet;

use fixedbitset::FixedBitSet;

use super::cells::is_missing_marker;
use super::ends::{Ends, Likelihood};
use super::rows::{Delimiter, Row, Rows};
use super::sample::Sample;
use super::{exports, formula};
use crate::formats::Format;
use crate::formats::importer::Importer;
use crate::formats::importer::data::EdgeData;
use crate::formats::importer::numbers::{is_infinity, is_number};
use crate::formats::importer::weights::{Choice, Rank};
use crate::formats::source::{Reading, Source, Stop, Tally, Value, is_one_of};
use crate::graph::{EdgeKind, Graph, NodeId};
use crate::text;
use crate::text::cited;
use crate::text::syntax::SyntaxError;

/// A square of numbers this large is a matrix whatever they are: no list of links has so many columns and so few rows.
const SURELY_SQUARE: usize = 10;

/// A square no larger than this has the width of a list of weighted links.
const LIST_WIDTH: usize = 3;

/// Opposite entries are equal if they agree to nine significant digits.
const TOLERANCE: f64 = 1e-9;

/// Where a matrix's entries are.
pub(super) struct Shape<'a> {
    /// The names above the columns.
    header: Option<Vec<Value<'a>>>,
    has_row_names: bool,
    /// The number of columns of entries.
    size: usize,
    body: Rows<'a>,
    titles: Tally<'a>,
    /// The first line, if the file could also be a list of links.
    doubtful: Option<&'a str>,
}

/// For `--format matrix`, which also takes rows that are named otherwise than the columns.
pub(crate) fn read<'a>(source: &'a Source<'a>) -> Reading<'a, Graph> {
    let sample: Sample<'a> = Sample::of(source, Format::EdgeList);
    let shape: Shape<'a> = Shape::evident(&sample, source)
        .or_else(|| Shape::assumed(&sample, source))
        .ok_or_else(|| Stop::File("a matrix needs at least one row of numbers".to_owned()))?;
    read_shaped(source, &Shape { doubtful: None, ..shape })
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
                let fits: bool = rows.len() <= shape.size
                    && if has_header && has_row_names {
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
                fits.then_some(shape)
            },
        )
    }

    fn assumed(sample: &Sample<'a>, source: &Source<'a>) -> Option<Self> {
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
        Self::new(sample, source, has_header, has_row_names).map(|(shape, _)| shape)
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
            Some(&sample.rows[skipped + usize::from(has_header)..]).filter(|rows| !rows.is_empty())?;
        let widest: usize = rows.iter().map(Row::width).max()?;
        // R, and pandas among blanks, leave out the field above the rows' names.
        let has_corner: bool = has_row_names && (first.get(0).is_none() || widest <= first.width());
        let header: Option<Vec<Value<'a>>> = has_header
            .then(|| first.fields.iter().take(first.width()).skip(usize::from(has_corner)).cloned().collect());
        let size: usize = header.as_ref().map_or(widest.saturating_sub(usize::from(has_row_names)), Vec::len);
        let above: Option<&Row<'a>> = sample.rows[..skipped + usize::from(has_header)].last();
        let body: Rows<'a> = Rows::new(above.map_or(sample.text, |row| source.after_line(row.line)), sample.delimiter);
        let titles: Tally<'a> = Tally { count: skipped, first: (skipped > 0).then(|| sample.rows[0].line) };
        Some((Self { header, has_row_names, size, body, titles, doubtful: None }, rows))
    }

    fn entry<'r>(&self, row: &'r Row<'_>, column: usize) -> &'r str {
        row.get(column + usize::from(self.has_row_names)).map_or("", |field: &Value<'_>| &field.text)
    }

    /// The first line, if it and the first column of a matrix without names both count 0, 1, 2 and so on.
    fn numbered_frame(&self) -> Option<&'a str> {
        let first: Row<'a> = self.body.readable().next().filter(|_| self.header.is_none())?;
        let starts_rows = || self.body.readable().zip(first.texts()).all(|(row, number)| row.fields[0].text == number);
        (exports::placeholder_stem(&first) == Some("") && starts_rows()).then_some(first.line)
    }

    fn has_empty_diagonal(&self, rows: &[Row<'_>]) -> bool {
        rows.iter().enumerate().all(|(index, row): (usize, &Row<'_>)| is_no_link(self.entry(row, index)))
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
        if self.size < LIST_WIDTH || !rows.iter().all(is_full) || (self.header.is_some() && !has_names()) {
            return false;
        }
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
fn is_no_link(text: &str) -> bool {
    matches!(text, "0" | "" | "-" | ".")
        || text.parse() == Ok(0.0)
        || is_missing_marker(text)
        || is_infinity(text)
        || text.eq_ignore_ascii_case("false")
}

fn is_tick(text: &str) -> bool {
    is_one_of(text, &["x", "true"])
}

fn is_entry(text: &str) -> bool {
    is_no_link(text) || is_tick(text) || is_number(text)
}

#[derive(Clone, Copy)]
struct Entry {
    from: NodeId,
    to: NodeId,
    weight: f64,
}

struct Reader<'s, 'a> {
    shape: &'s Shape<'a>,
    importer: Importer<'a>,
    rank: Rank,
    entries: Vec<Entry>,
    rows: usize,
    has_row: FixedBitSet,
    /// Whether anything, if only a zero, is written below the diagonal, and above it.
    is_written: [bool; 2],
    negatives: Tally<'a>,
}

pub(super) fn read_shaped<'a>(source: &'a Source<'a>, shape: &Shape<'a>) -> Reading<'a, Graph> {
    if let Choice::Attribute(name) = Choice::of(source.options)
        && !is_one_of(name, &["weight", "file"])
    {
        return Err(Stop::File(format!(
            "the entries of a matrix are its weights, and it has no attribute {}",
            cited(name)
        )));
    }
    let mut importer: Importer<'a> = Importer::new(source, Format::Matrix);
    importer.weights.expects_commas = shape.body.delimiter == Delimiter::Byte(b';');
    let rank: Rank = importer.weights.appoint("weight".to_owned());
    let (entries, has_row, negatives): (Vec<Entry>, FixedBitSet, Tally<'a>) = Default::default();
    let mut reader: Reader<'_, 'a> =
        Reader { shape, importer, rank, entries, rows: 0, has_row, is_written: [false; 2], negatives };
    reader.name_columns()?;
    shape.body.each(source, shape.size + usize::from(shape.has_row_names), |row: &Row<'a>| reader.row(row))?;
    reader.finish(source)
}

impl<'a> Reader<'_, 'a> {
    /// Column `i` becomes node `i`.
    fn name_columns(&mut self) -> Result<(), SyntaxError<'a>> {
        let shape: &Shape<'a> = self.shape;
        let row_names = shape.body.readable().map(|mut row: Row<'a>| row.fields.swap_remove(0));
        let numbers =
            (0_usize..).map(|index: usize| Value { text: Cow::Owned(index.to_string()), at: &shape.body.rest[..0] });
        let names: Vec<Value<'a>> = match &shape.header {
            Some(names) => names.clone(),
            None if shape.has_row_names => row_names.take(shape.size).collect(),
            None => numbers.take(shape.size).collect(),
        };
        for (index, name) in names.iter().enumerate() {
            if name.text.is_empty()
                || self.importer.node(&formula::unguarded_field(name, shape.body.delimiter))?.index() != index
            {
                return Err(SyntaxError::new(name.at, "each column of a matrix needs a name of its own"));
            }
        }
        if names.len() < shape.size { Err(self.not_square(&shape.body.rest[..0], names.len())) } else { Ok(()) }
    }

    fn not_square(&self, at: &'a str, rows: usize) -> SyntaxError<'a> {
        let (rows, columns): (String, String) = (text::count(rows, "row"), text::count(self.shape.size, "column"));
        SyntaxError::new(at, format!("the matrix has {rows} and {columns}; it must be square, or name both"))
    }

    fn row(&mut self, row: &Row<'a>) -> Result<(), SyntaxError<'a>> {
        let shape: &Shape<'a> = self.shape;
        self.rows += 1;
        let from: NodeId = match row.get(0) {
            Some(name) if shape.has_row_names => {
                self.importer.node(&formula::unguarded_field(name, shape.body.delimiter))?
            }
            None if shape.has_row_names => {
                return Err(SyntaxError::new(row.line, "this row of the matrix has no name"));
            }
            // `finish` reports the surplus.
            _ if self.rows > shape.size => return Ok(()),
            _ => NodeId::new(self.rows - 1),
        };
        self.has_row.grow(from.index() + 1);
        if self.has_row.put(from.index()) {
            return Err(SyntaxError::new(row.fields[0].at, "an earlier row of the matrix has this name"));
        }
        let offset: usize = usize::from(shape.has_row_names);
        let fields: &[Value<'a>] = &row.fields[offset..];
        // The rows of a lower triangle end at the diagonal, or just before it.
        let is_triangle: bool = (from.index()..=from.index() + 1).contains(&fields.len()) && !self.is_written[1];
        if row.width() > shape.size + offset || (fields.len() < shape.size && !is_triangle) {
            let (found, size): (String, String) =
                (text::count(fields.len(), "value"), text::count(shape.size, "column"));
            return Err(SyntaxError::new(row.line, format!("this row has {found}, but the matrix has {size}")));
        }
        for (column, field) in fields.iter().enumerate().filter(|(_, field)| !field.text.is_empty()) {
            self.is_written[usize::from(column > from.index())] |= column != from.index();
            let weight: Option<f64> = match &*field.text {
                text if is_no_link(text) => None,
                text if is_tick(text) => Some(1.0),
                _ => Some(self.importer.weights.number(self.rank, field).ok_or_else(|| {
                    SyntaxError::new(field.at, format!("the entry {} is not a number", cited(&field.text)))
                })?),
            };
            if weight == Some(-1.0) {
                self.negatives.add(field.at);
            }
            let linked: Option<f64> = weight.filter(|&weight: &f64| weight != 0.0);
            self.entries.extend(linked.map(|weight: f64| Entry { from, to: NodeId::new(column), weight }));
        }
        Ok(())
    }

    /// In the order of rows and columns, the mirror of each entry is the next one of its column's row.
    fn is_symmetric(&self) -> bool {
        let nodes = 0..self.importer.so_far().node_count();
        let mut next: Vec<usize> =
            nodes.map(|node: usize| self.entries.partition_point(|entry: &Entry| entry.from.index() < node)).collect();
        self.entries.iter().all(|entry: &Entry| {
            let place: &mut usize = &mut next[entry.to.index()];
            *place += 1;
            self.entries.get(*place - 1).is_some_and(|mirror: &Entry| {
                (mirror.from, mirror.to) == (entry.to, entry.from)
                    && (mirror.weight - entry.weight).abs() <= TOLERANCE * entry.weight.abs()
            })
        })
    }

    /// Decides whether the entries are arcs or edges, and drops the second half of each edge.
    fn settle_direction(&mut self, source: &Source<'a>) {
        let is_two_mode: bool = self.has_row.count_ones(..self.shape.size.min(self.has_row.len())) == 0;
        if is_two_mode {
            return self.importer.note("The rows and the columns of the matrix are different nodes.");
        }
        if self.is_written[0] != self.is_written[1] {
            return self.importer.note("Only one triangle of the matrix is filled in.");
        }
        self.entries.sort_by_key(|entry: &Entry| entry.from);
        if source.options.directed != Some(true) && self.is_symmetric() {
            self.entries.retain(|entry: &Entry| entry.from <= entry.to);
            self.importer.set_direction(EdgeKind::TwoWay);
            return self.importer.note("The matrix is symmetric, so its links are undirected.");
        }
        self.importer.set_direction(EdgeKind::OneWay);
        self.importer.note("Each entry of the matrix is an arc from its row to its column.");
        let is_upper: bool = self.entries.iter().all(|entry: &Entry| entry.from <= entry.to);
        let is_lower: bool = self.entries.iter().all(|entry: &Entry| entry.from >= entry.to);
        if (is_upper || is_lower) && source.options.directed.is_none() {
            let what: &str = "one triangle of the matrix is all zeros, and the other is read as arcs";
            self.importer.origin.warn(format!("{what}; --directed or --undirected settles it"));
        }
    }

    fn finish(mut self, source: &'a Source<'a>) -> Reading<'a, Graph> {
        let shape: &Shape<'a> = self.shape;
        let adds_nodes: bool = self.importer.so_far().node_count() > shape.size;
        if self.rows != shape.size && !(adds_nodes && shape.header.is_some()) {
            return Err(self.not_square(source.end(), self.rows).into());
        }
        self.importer.remark_on(shape.titles, "this line is read as a title, not as a row of the matrix");
        match shape.doubtful {
            Some(at) => self
                .importer
                .remark(at, "this is read as an adjacency matrix; --format matrix or --format edgelist settles it"),
            None => self.importer.note("The table is read as an adjacency matrix, in which a zero is no link."),
        }
        self.importer.remark_on(self.negatives, "this is read as a link of weight -1; if it means no link, write 0");
        if let Some(at) = shape.numbered_frame().filter(|_| source.options.format.is_none()) {
            let advice: &str = "if it numbers the columns, leave its first field empty; if not, give --format matrix";
            self.importer.remark(at, format!("this line is read as the entries of node 0; {advice}"));
        }
        self.settle_direction(source);
        let (mut data, end): (EdgeData<'a>, &'a str) = (EdgeData::default(), source.end());
        for Entry { from, to, weight } in std::mem::take(&mut self.entries) {
            source.check()?;
            data.weight = Some((self.rank, weight));
            self.importer.edge([from, to], &data, end)?;
        }
        self.importer.finish()
    }
}
