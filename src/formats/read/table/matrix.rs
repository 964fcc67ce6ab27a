//! Adjacency matrices, with or without names above the columns and before the rows.

mod shape;

use std::borrow::Cow;

use fixedbitset::FixedBitSet;

use self::shape::{Shape, is_no_link, is_tick};
use super::formula;
use super::rows::{Delimiter, Row};
use super::sample::Sample;
use crate::formats::Format;
use crate::formats::importer::Importer;
use crate::formats::importer::data::EdgeData;

use crate::formats::importer::weights::{Choice, Rank};
use crate::formats::source::{Reading, Source, Stop, Tally, Value, is_one_of};
use crate::graph::{EdgeKind, Graph, NodeId};
use crate::text;
use crate::text::cited;
use crate::text::syntax::SyntaxError;

/// Opposite entries are equal if they agree to nine significant digits.
const TOLERANCE: f64 = 1e-9;

/// For `--format matrix`, which also takes rows that are named otherwise than the columns.
pub(crate) fn read<'a>(source: &'a Source<'a>) -> Reading<'a, Graph> {
    let sample: Sample<'a> = Sample::of(source, Format::EdgeList);
    let shape: Shape<'a> = Shape::evident(&sample, source)
        .or_else(|| Shape::assumed(&sample, source))
        .ok_or_else(|| Stop::File("a matrix needs at least one row of numbers".to_owned()))?;
    read_shaped(source, &Shape { doubtful: None, ..shape })
}

/// The graph of a table that can hardly be anything but a matrix, and `None` for any other.
pub(super) fn read_if_evident<'a>(source: &'a Source<'a>, sample: &Sample<'a>) -> Reading<'a, Option<Graph>> {
    match Shape::evident(sample, source) {
        Some(shape) => read_shaped(source, &shape).map(Some),
        None => Ok(shape::refuse_near_matrix(sample).map(|()| None)?),
    }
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

fn read_shaped<'a>(source: &'a Source<'a>, shape: &Shape<'a>) -> Reading<'a, Graph> {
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
        for (column, field) in
            fields.iter().enumerate().filter(|(_, field): &(usize, &Value<'a>)| !field.text.is_empty())
        {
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
