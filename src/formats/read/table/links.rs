//! Edge lists, CSV, TSV and sheets: one link on each row.

use std::borrow::Cow;

use super::cells::{self, Markers};
use super::columns::Columns;
use super::comments::Comments;
use super::dialects::Dialect;
use super::heading::Heading;
use super::layout::{self, Layout};

use super::rows::{Delimiter, Row, Rows};
use super::sample::Sample;
use super::{doubts, end_choice, formula, id_spaces, matrix, nodes};
use crate::formats::Format;
use crate::formats::importer::Importer;
use crate::formats::importer::data::EdgeKey;
use crate::formats::source::{ParseErrors, Reading, Source, Stop, Tally, Value};
use crate::graph::{Graph, NodeId};
use crate::text;
use crate::text::cited;
use crate::text::syntax::SyntaxError;

/// Rows whose names are looked up together.
const BATCH: usize = 16;

/// `format` is only a hint, since many a `.csv` has tabs, many a `.txt` commas, and either may hold a matrix.
pub(crate) fn read<'a>(source: &'a Source<'a>, format: Format) -> Reading<'a, Graph> {
    let sample: Sample<'a> = Sample::of(source, format);
    let is_list_by_flag: bool =
        source.options.ends.is_some() || (format == Format::EdgeList && source.options.format.is_some());
    if !is_list_by_flag && let Some(graph) = matrix::read_if_evident(source, &sample)? {
        return Ok(graph);
    }
    let format: Format = layout::actual_format(&sample, format);
    let mut importer: Importer<'a> = Importer::new(source, format);
    importer.weights.expects_commas = sample.delimiter == Delimiter::Byte(b';');
    let mut layout: Layout<'a> = Layout::new(&sample, Heading::of(&sample), format, source, &mut importer.origin);
    layout.skip_counts(source, &mut importer.origin);
    let comments: Comments<'a> = Comments::read(&sample.comments, source, &mut importer);
    let ends: [usize; 2] = end_choice::choose(&layout, source, &mut importer)?;
    let end_markers: Markers = Markers::of(&ends, &layout.rows);
    let columns: Columns<'a> = Columns::new(&layout, &ends, source, &mut importer)?;
    let prefixes: Option<[String; 2]> = if comments.is_bipartite {
        Some(["r", "c"].map(str::to_owned))
    } else {
        id_spaces::prefixes(&layout.names, ends)
    };
    let oddities: Oddities<'a> = Oddities::default();
    let mut table: Table<'a> =
        Table { source, layout, comments, ends, end_markers, columns, prefixes, importer, oddities };
    match table.read_rows() {
        Err(Stop::At(errors)) => Err(Stop::At(doubts::explained(errors, &table.layout))),
        outcome => outcome.and_then(|()| table.finish()),
    }
}

/// Rows that are not plain edges.
#[derive(Default)]
struct Oddities<'a> {
    lone_nodes: Tally<'a>,
    /// Lone nodes as `convert` writes them.
    isolated_nodes: usize,
    comments: Tally<'a>,
    repeated_headers: Tally<'a>,
    comments_like_rows: Tally<'a>,
    rows_like_comments: Tally<'a>,
    missing_ends: Tally<'a>,
    /// Ends such as `NA` that are read as names.
    doubtful_ends: Tally<'a>,
}

struct Table<'a> {
    source: &'a Source<'a>,
    layout: Layout<'a>,
    comments: Comments<'a>,
    ends: [usize; 2],
    end_markers: Markers,
    columns: Columns<'a>,
    /// What keeps the names of the two ends apart, where they count separately.
    prefixes: Option<[String; 2]>,
    importer: Importer<'a>,
    oddities: Oddities<'a>,
}

impl<'a> Table<'a> {
    fn read_rows(&mut self) -> Reading<'a, ()> {
        let mut rows: Rows<'a> = self.layout.body;
        let mut batch: Vec<Row<'a>> = vec![Row::default(); BATCH];
        let mut outcomes: Vec<Result<(), SyntaxError<'a>>> = Vec::with_capacity(BATCH);
        let mut errors: ParseErrors<'a> = ParseErrors::default();
        while !rows.rest.is_empty() {
            self.source.reached(rows.rest)?;
            if rows.is_at_comment() && self.skip_comment(&mut rows) {
                continue;
            }
            for row in &mut batch {
                outcomes.push(rows.read(row));
                for name in self.ends.iter().filter_map(|&end: &usize| row.get(end)) {
                    self.importer.prefetch(name);
                }
                if rows.rest.is_empty() || rows.is_at_comment() {
                    break;
                }
            }
            for (outcome, row) in outcomes.drain(..).zip(&mut batch) {
                errors.note(outcome.and_then(|()| self.row(row)))?;
            }
        }
        errors.finish()
    }

    /// Takes the next line, unless it is a row after all. `#tag,b` is one under a header, since
    /// CSV has no comments; in a list it is a comment.
    fn skip_comment(&mut self, rows: &mut Rows<'a>) -> bool {
        let mut ahead: Rows<'a> = *rows;
        let (line, mut row): (&'a str, Row<'a>) = (ahead.take_line(), Row::default());
        let is_like_row: bool = Rows::new(line, rows.delimiter).read(&mut row).is_ok()
            && row.fields.len() == self.layout.width
            && line.trim_start().get(1..).is_some_and(|rest: &str| !rest.starts_with([' ', '\t', '#', '%', '/']));
        let has_header: bool =
            self.layout.header.as_ref().is_some_and(|header: &Row<'_>| !header.line.starts_with(['#', '%']));
        let is_headed_table: bool = has_header && rows.delimiter != Delimiter::Blank;
        if is_like_row && is_headed_table {
            self.oddities.rows_like_comments.add(line);
            return false;
        }
        let is_like_name = |name: &str| {
            name.get(1..)
                .is_some_and(|rest: &str| rest.starts_with(char::is_alphanumeric) && !rest.contains([' ', '\t']))
        };
        if is_like_row || (is_headed_table && row.texts().next().is_some_and(is_like_name)) {
            self.oddities.comments_like_rows.add(line);
        }
        self.oddities.comments.add(line);
        *rows = ahead;
        true
    }

    #[inline]
    fn row(&mut self, row: &mut Row<'a>) -> Result<(), SyntaxError<'a>> {
        if self.layout.is_aligned {
            layout::close_up(row);
        }
        if row.width() == 0 {
            return Ok(());
        }
        if self.layout.header.as_ref().is_some_and(|header: &Row<'_>| header.texts().eq(row.texts())) {
            self.oddities.repeated_headers.add(row.line);
            return Ok(());
        }
        self.check_width(row)?;
        let (Some(from), Some(to)) = (row.get(self.ends[0]), row.get(self.ends[1])) else {
            return self.row_without_link(row);
        };
        if (cells::is_missing_marker(from.at) || cells::is_missing_marker(to.at)) && self.lacks_end([from, to])? {
            return Ok(());
        }
        if let Some(end) = [from, to].into_iter().find(|end: &&Value<'a>| cells::is_placeholder(end.at)) {
            self.oddities.doubtful_ends.add(end.at);
        }
        let ends: [NodeId; 2] = [self.node(from, 0)?, self.node(to, 1)?];
        self.columns.add(&mut self.importer, row, ends)
    }

    /// A stray delimiter shifts every column after it, so a row must be as wide as the others.
    #[inline]
    fn check_width(&self, row: &Row<'a>) -> Result<(), SyntaxError<'a>> {
        let Layout { header, width, .. } = &self.layout;
        let is_too_wide: bool = row.width() > if header.is_some() { *width } else { (*width).max(3) };
        let is_too_narrow = || match header {
            Some(_) if self.layout.delimiter() == Delimiter::Blank && row.fields.len() == 1 => false,
            Some(_) => {
                let needed = self.columns.keys.iter().map(|(column, _): &(usize, EdgeKey)| column);
                needed.chain(&self.ends).any(|&column: &usize| column >= row.fields.len())
            }
            None => *width > 3 && row.fields.len() > 1,
        };
        if is_too_wide || (row.fields.len() < *width && is_too_narrow()) {
            return Err(self.layout.wrong_width(row));
        }
        Ok(())
    }

    /// Whether a marker such as `NA` stands for a missing end here. The other end is a node all the same.
    #[cold]
    fn lacks_end(&mut self, ends: [&Value<'a>; 2]) -> Result<bool, SyntaxError<'a>> {
        let Some(missing) = ends.into_iter().find(|end: &&Value<'a>| self.end_markers.is_missing(end)) else {
            self.oddities.doubtful_ends.add(ends[usize::from(!cells::is_missing_marker(ends[0].at))].at);
            return Ok(false);
        };
        self.oddities.missing_ends.add(missing.at);
        for (side, end) in ends.into_iter().enumerate() {
            if !self.end_markers.is_missing(end) {
                self.node(end, side)?;
            }
        }
        Ok(true)
    }

    /// A row with only its first end declares a node without edges.
    #[cold]
    fn row_without_link(&mut self, row: &Row<'a>) -> Result<(), SyntaxError<'a>> {
        let [from, to]: [Option<&Value<'a>>; 2] = self.ends.map(|end: usize| row.get(end));
        if let Some(id) =
            self.columns.node_id.and_then(|column: usize| row.get(column)).filter(|_| from.or(to).is_none())
        {
            return self.node(id, 0).map(drop);
        }
        let is_undivided: bool = self.layout.delimiter() != Delimiter::Blank && row.fields.len() == 1;
        match from.filter(|_| row.filled() == 1) {
            Some(name) if is_undivided && name.at.contains([' ', '\t', ',', ';']) && !name.at.starts_with('"') => {
                Err(SyntaxError::new(name.at, "this row lacks the delimiter that the other rows have"))
            }
            Some(name) => {
                let is_as_written: bool = self.layout.header.as_ref().is_some_and(|header: &Row<'_>| {
                    header.line.starts_with("source,target,") && header.fields.len() == row.fields.len()
                });
                if is_as_written {
                    self.oddities.isolated_nodes += 1;
                } else {
                    self.oddities.lone_nodes.add(row.line);
                }
                self.node(name, 0).map(drop)
            }
            None => {
                let column: usize = self.ends[usize::from(from.is_some())];
                let at: &'a str = row.fields.get(column).map_or(row.line, |field: &Value<'a>| field.at);
                if self.columns.dialect.is_some_and(|dialect: &Dialect| dialect.has_open_rows) {
                    self.oddities.missing_ends.add(at);
                    return from.or(to).map_or(Ok(()), |end: &Value<'a>| self.node(end, 0).map(drop));
                }
                let name: String = match self.layout.header {
                    Some(_) => cited(&self.layout.names[column].written),
                    None => format!("column {}", column + 1),
                };
                Err(SyntaxError::new(at, format!("this link lacks an end: {name} is empty")))
            }
        }
    }

    /// `side` is 0 for the first end.
    #[inline]
    fn node(&mut self, name: &Value<'a>, side: usize) -> Result<NodeId, SyntaxError<'a>> {
        if let Some(prefixes) = &self.prefixes {
            let text: Cow<'a, str> = Cow::Owned(format!("{}{}", prefixes[side], name.text));
            return self.importer.node(&Value { text, at: name.at });
        }
        self.importer.node(&formula::unguarded_field(name, self.layout.delimiter()))
    }

    fn report_oddities(&mut self) {
        let (oddities, importer): (&Oddities<'a>, &mut Importer<'a>) = (&self.oddities, &mut self.importer);
        if oddities.isolated_nodes > 0 {
            importer.note(format!("Rows with only a source give {}.", text::count(oddities.isolated_nodes, "node")));
        }
        let is_empty: bool = importer.so_far().node_count() + oddities.comments_like_rows.count == 0;
        if let Some(at) = oddities.comments.first.filter(|_| is_empty) {
            importer
                .remark(at, "there are only comments, so the graph is empty; quote a name that starts with `#` or `%`");
        }
        let found: usize = importer.so_far().edge_count();
        if let Some((stated, at)) = self.comments.stated_edges.filter(|&(stated, _): &(usize, &str)| found < stated) {
            let (stated, found): (String, String) = (text::count(stated, "edge"), text::grouped(found));
            importer.remark(at, format!("this comment counts {stated}, but the file has {found}; is it cut short?"));
        }
        for (tally, what) in [
            (oddities.lone_nodes, "this row has one name, so it is read as a node and not a link"),
            (oddities.repeated_headers, "this row repeats the header, and is passed over"),
            (oddities.comments_like_rows, "this line is read as a comment; if it is data, quote the name"),
            (oddities.rows_like_comments, "this line is read as a link, not as a comment"),
            (oddities.missing_ends, "this end is missing, so the row gives no link; a name such as NA needs quotes"),
            (oddities.doubtful_ends, "this is read as a node's name; quote it if it is one, or else drop the row"),
        ] {
            importer.remark_on(tally, what);
        }
    }

    fn finish(mut self) -> Reading<'a, Graph> {
        self.report_oddities();
        let Self { source, layout, comments, ends, columns, mut importer, .. } = self;
        columns.report(&layout, &mut importer);
        let mut graph: Graph = match importer.finish() {
            Err(Stop::At(errors)) => return Err(Stop::At(doubts::explained_weights(errors, &layout))),
            outcome => outcome?,
        };
        let may_list_both_ways: bool = comments.says_undirected || columns.may_list_both_ways(source);
        doubts::remark_on_graph(&mut graph, &layout, may_list_both_ways, source);
        doubts::remark_on_hierarchy(&mut graph, &layout, ends, source);
        id_spaces::shorten_names(&mut graph, &layout.names, ends);
        if let Some(id) = columns.node_id {
            nodes::describe_listed(&mut graph, &layout, id, ends[0].min(ends[1]), source)?;
        }
        Ok(graph)
    }
}
