//! Edge lists, CSV and TSV: one link on each row.

mod columns;
mod dictionary;
mod exports;
mod formula;
mod heading;
mod layout;
mod rows;
mod sample;

use std::borrow::Cow;

pub(crate) use formula::needs_guard;

use crate::formats::Format;
use crate::formats::importer::Importer;
use crate::formats::importer::data::{EdgeData, EdgeKey};
use crate::formats::source::{ParseErrors, Reading, Source, Tally, Value};
use crate::graph::{Graph, NodeId};
use crate::text;
use crate::text::cited;
use crate::text::syntax::SyntaxError;
use layout::Layout;
use rows::{Delimiter, Row, Rows};

/// Rows whose names are looked up together.
const BATCH: usize = 16;

/// `format` is only a hint, since many a `.csv` has tabs and many a `.txt` commas.
pub(crate) fn read<'a>(source: &'a Source<'a>, format: Format) -> Reading<'a, Graph> {
    let (sample, text) = layout::sample(source, format);
    let format = layout::actual_format(&sample, format);
    let mut importer = Importer::new(source, format);
    let layout = Layout::new(&sample, format, text, source, &mut importer)?;
    let mut rows = Rows::new(layout.body, layout.delimiter);
    let mut table = Table { layout, importer, oddities: Oddities::default() };
    let (mut batch, mut outcomes) = (vec![Row::default(); BATCH], Vec::with_capacity(BATCH));
    let mut errors = ParseErrors::default();
    while !rows.rest.is_empty() {
        source.reached(rows.rest)?;
        if rows.is_at_comment() && table.skip_comment(&mut rows) {
            continue;
        }
        for row in &mut batch {
            outcomes.push(rows.read(row));
            table.layout.ends.iter().filter_map(|&end| row.get(end)).for_each(|name| table.importer.prefetch(name));
            if rows.rest.is_empty() || rows.is_at_comment() {
                break;
            }
        }
        for (outcome, row) in outcomes.drain(..).zip(&mut batch) {
            errors.note(outcome.and_then(|()| table.row(row)))?;
        }
    }
    errors.finish()?;
    table.finish()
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
}

struct Table<'a> {
    layout: Layout<'a>,
    importer: Importer<'a>,
    oddities: Oddities<'a>,
}

impl<'a> Table<'a> {
    /// Takes the next line, unless it is a row after all. `#tag,b` is one under a header, since
    /// CSV has no comments; in a list it is a comment.
    fn skip_comment(&mut self, rows: &mut Rows<'a>) -> bool {
        let mut ahead = *rows;
        let (line, mut row) = (ahead.take_line(), Row::default());
        let is_like_row = Rows::new(line, self.layout.delimiter).read(&mut row).is_ok()
            && row.fields.len() == self.layout.width
            && line.trim_start().get(1..).is_some_and(|rest| !rest.starts_with([' ', '\t', '#', '%', '/']));
        let has_header = self.layout.header.as_ref().is_some_and(|header| !header.line.starts_with(['#', '%']));
        let is_headed_table = has_header && self.layout.delimiter != Delimiter::Blank;
        if is_like_row && is_headed_table {
            self.oddities.rows_like_comments.add(line);
            return false;
        }
        let is_like_name = |name: &str| {
            name.get(1..).is_some_and(|rest| rest.starts_with(char::is_alphanumeric) && !rest.contains([' ', '\t']))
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
            row.fields.retain(|field| !field.at.is_empty());
            row.fields.truncate(row.fields.iter().skip(2).take_while(|field| !field.at.starts_with('#')).count() + 2);
        }
        if row.width() == 0 {
            return Ok(());
        }
        if self.layout.header.as_ref().is_some_and(|header| header.texts().eq(row.texts())) {
            self.oddities.repeated_headers.add(row.line);
            return Ok(());
        }
        self.check_width(row)?;
        let (Some(from), Some(to)) = (row.get(self.layout.ends[0]), row.get(self.layout.ends[1])) else {
            return self.lone_node(row);
        };
        let ends = [self.node(from, 'r')?, self.node(to, 'c')?];
        let data = self.data(row)?;
        self.importer.edge(ends, &data, row.line).map(drop)
    }

    /// A stray delimiter shifts every column after it, so a row must be as wide as the others.
    #[inline]
    fn check_width(&self, row: &Row<'a>) -> Result<(), SyntaxError<'a>> {
        let Layout { header, width, attributes, ends, delimiter, .. } = &self.layout;
        let is_too_wide = row.width() > if header.is_some() { *width } else { (*width).max(3) };
        let is_too_narrow = || match header {
            Some(_) if *delimiter == Delimiter::Blank && row.fields.len() == 1 => false,
            Some(_) => {
                attributes.iter().map(|(column, _)| column).chain(ends).any(|&column| column >= row.fields.len())
            }
            None => *width > 3 && row.fields.len() > 1,
        };
        if !is_too_wide && (row.fields.len() >= *width || !is_too_narrow()) {
            return Ok(());
        }
        let usual = if header.is_some() { "the header has" } else { "most have" };
        let advice = match delimiter {
            _ if !is_too_wide => "",
            Delimiter::Blank => "; a name with a space needs double quotes",
            Delimiter::Byte(_) => "; a field that holds the delimiter needs double quotes",
        };
        let fields = text::count(if is_too_wide { row.width() } else { row.fields.len() }, "field");
        Err(SyntaxError::new(row.line, format!("this row has {fields}, but {usual} {width}{advice}")))
    }

    /// A row with only its first end declares a node without edges.
    fn lone_node(&mut self, row: &Row<'a>) -> Result<(), SyntaxError<'a>> {
        let is_undivided = self.layout.delimiter != Delimiter::Blank && row.fields.len() == 1;
        match row.get(self.layout.ends[0]).filter(|_| row.filled() == 1) {
            Some(name) if is_undivided && name.at.contains([' ', '\t', ',', ';']) && !name.at.starts_with('"') => {
                Err(SyntaxError::new(name.at, "this row lacks the delimiter that the other rows have"))
            }
            Some(name) => {
                let is_as_written = self.layout.header.as_ref().is_some_and(|header| {
                    header.line.starts_with("source,target,weight") && header.fields.len() == row.fields.len()
                });
                if is_as_written {
                    self.oddities.isolated_nodes += 1;
                } else {
                    self.oddities.lone_nodes.add(row.line);
                }
                self.node(name, 'r').map(drop)
            }
            None => {
                let column = self.layout.ends[usize::from(row.get(self.layout.ends[0]).is_some())];
                let name = self.layout.header.as_ref().map(|header| cited(&header.fields[column].text));
                let name = name.unwrap_or_else(|| format!("column {}", column + 1));
                let at = row.fields.get(column).map_or(row.line, |field| field.at);
                Err(SyntaxError::new(at, format!("this link lacks an end: {name} is empty")))
            }
        }
    }

    #[inline]
    fn node(&mut self, name: &Value<'a>, side: char) -> Result<NodeId, SyntaxError<'a>> {
        if self.layout.is_bipartite {
            return self.importer.node(&Value { text: Cow::Owned(format!("{side}{}", name.text)), at: name.at });
        }
        self.importer.node(&self.unguarded(name))
    }

    #[inline]
    fn unguarded<'v>(&self, field: &'v Value<'a>) -> Cow<'v, Value<'a>> {
        match formula::unguarded(&field.text).filter(|_| self.layout.delimiter != Delimiter::Blank) {
            Some(name) => Cow::Owned(Value { text: Cow::Owned(name.to_owned()), at: field.at }),
            None => Cow::Borrowed(field),
        }
    }

    #[inline]
    fn data(&mut self, row: &Row<'a>) -> Result<EdgeData<'a>, SyntaxError<'a>> {
        let mut data = EdgeData::default();
        if let Some(third) = row.get(2).filter(|third| third.at.starts_with('{') && self.layout.header.is_none()) {
            for (name, value) in dictionary::entries(third.at)? {
                self.importer.edge_attribute(&mut data, name, &value);
            }
            return Ok(data);
        }
        for &(column, key) in &self.layout.attributes {
            match row.get(column) {
                Some(field) if key == EdgeKey::Technology => data.technology = Some(self.unguarded(field).into_owned()),
                Some(field) => self.importer.set(&mut data, key, field),
                None => {}
            }
        }
        Ok(data)
    }

    /// Spreadsheets and data frames turn `12` into `12.0`, and quote stray spaces.
    fn remark_on_twins(&mut self) {
        let graph = self.importer.so_far();
        let twins = graph.nodes().map(|node| graph.name(node)).find_map(|name| {
            let plain = name.trim().trim_end_matches(".0");
            (plain.len() < name.len() && graph.find(plain).is_some()).then(|| (name.to_owned(), cited(plain)))
        });
        if let Some((name, plain)) = twins {
            let start = self.layout.body.find(&name).unwrap_or(0);
            let what = format!("{} and {plain} are read as different nodes", cited(&name));
            self.importer.remark(&self.layout.body[start..start], what);
        }
    }

    fn finish(mut self) -> Reading<'a, Graph> {
        let Oddities { lone_nodes, isolated_nodes, comments, repeated_headers, comments_like_rows, rows_like_comments } =
            self.oddities;
        if isolated_nodes > 0 {
            self.importer.note(format!("Rows with only a source give {}.", text::count(isolated_nodes, "node")));
        }
        if let Some(at) = comments.first.filter(|_| self.importer.so_far().node_count() + comments_like_rows.count == 0)
        {
            self.importer
                .remark(at, "there are only comments, so the graph is empty; quote a name that starts with `#` or `%`");
        }
        let found = self.importer.so_far().edge_count();
        if let Some((stated, at)) = self.layout.stated_edges.filter(|&(stated, _)| found < stated) {
            let (stated, found) = (text::count(stated, "edge"), text::grouped(found));
            self.importer
                .remark(at, format!("this comment counts {stated}, but the file has {found}; is it cut short?"));
        }
        self.importer.remark_on(lone_nodes, "this row has one name, so it is read as a node and not a link");
        self.importer.remark_on(repeated_headers, "this row repeats the header, and is passed over");
        self.importer.remark_on(comments_like_rows, "this line is read as a comment; if it is data, quote the name");
        self.importer.remark_on(rows_like_comments, "this line is read as a link, not as a comment");
        self.remark_on_twins();
        self.importer.finish()
    }
}
