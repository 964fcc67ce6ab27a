//! A table's conventions for records that are not rows of text, such as the properties of GeoJSON's features.

use super::columns::Columns;
use super::ends::{Ends, Evidence};
use super::layout::Layout;
pub(crate) use super::rows::Row;
use super::{doubts, end_choice};
use crate::formats::importer::Importer;
use crate::formats::source::{Reading, Source};
use crate::graph::{Graph, NodeId};
use crate::text::syntax::SyntaxError;

pub(crate) struct Records<'a> {
    layout: Layout<'a>,
    columns: Columns<'a>,
    /// The fields that hold a link's ends, if `--ends` or their names say so.
    pub(crate) ends: Option<[usize; 2]>,
}

impl<'a> Records<'a> {
    /// `header` has the names of the fields, and `rows` are the records, or some hundred from their start.
    /// An absent value is an empty field. Tells `importer` what was assumed, and `source` what else could be chosen.
    /// `accept` has the last word on fields whose names say that they are the ends, and hears whether those leave no doubt.
    pub(crate) fn new(
        header: Row<'a>,
        rows: Vec<Row<'a>>,
        accept: impl FnOnce([usize; 2], bool, &mut Importer<'a>) -> bool,
        source: &Source<'a>,
        importer: &mut Importer<'a>,
    ) -> Reading<'a, Self> {
        let layout: Layout<'a> = Layout::of_records(header, rows);
        let best: Option<Ends> = Ends::candidates(&layout.names, &layout.rows).first().copied();
        let has_ends: bool = source.options.ends.is_some()
            || best.is_some_and(|ends: Ends| {
                ends.evidence <= Evidence::Short
                    && accept(ends.columns, matches!(ends.evidence, Evidence::Dialect | Evidence::Identifier), importer)
            });
        source.choices().columns = layout.names.iter().map(|name| name.written.clone()).collect();
        let ends: Option<[usize; 2]> = has_ends.then(|| end_choice::choose(&layout, source, importer)).transpose()?;
        let columns: Columns<'a> = Columns::new(&layout, ends.as_slice().as_flattened(), source, importer)?;
        Ok(Self { layout, columns, ends })
    }

    /// Adds what a record gives between two nodes, with its weight and attributes: an edge, an arc
    /// in either direction, one in each, or nothing.
    pub(crate) fn add(
        &mut self,
        importer: &mut Importer<'a>,
        row: &mut Row<'a>,
        ends: [NodeId; 2],
    ) -> Result<(), SyntaxError<'a>> {
        self.columns.add(importer, row, ends)
    }

    /// To be called once, after the last record.
    pub(crate) fn report(&self, importer: &mut Importer<'a>) {
        self.columns.report(&self.layout, importer);
    }

    /// Warns of what shows only in the finished graph.
    pub(crate) fn review(&self, graph: &mut Graph, source: &Source<'a>) {
        doubts::remark_on_directions(graph, &self.layout, self.columns.may_list_both_ways(source), source);
    }
}
