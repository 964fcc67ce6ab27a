//! How a table is laid out, as far as its first rows show.

use super::columns::{self, Ends, Likelihood};
use super::exports;
use super::heading::{Heading, stated_direction, stated_edges};
use super::rows::{Delimiter, Row, TAB};
use super::sample::Sample;
use crate::formats::Format;
use crate::formats::importer::Importer;
use crate::formats::importer::data::EdgeKey;
use crate::formats::importer::numbers::is_number;
use crate::formats::importer::weights::Choice;
use crate::formats::source::{Reading, Source, Stop, Tally, is_one_of};
use crate::graph::EdgeKind;
use crate::text;
use crate::text::cited;
use crate::text::diagnostic::lines;
use crate::text::syntax::SyntaxError;

pub(super) struct Layout<'a> {
    pub(super) delimiter: Delimiter,
    /// The text from the first row of data on.
    pub(super) body: &'a str,
    pub(super) header: Option<Row<'a>>,
    /// That of the header, or else of most rows.
    pub(super) width: usize,
    pub(super) ends: [usize; 2],
    pub(super) attributes: Vec<(usize, EdgeKey)>,
    /// A list may use several tabs to line its columns up.
    pub(super) is_aligned: bool,
    /// KONECT numbers the two sides of a bipartite graph separately.
    pub(super) is_bipartite: bool,
    /// The number of edges that a comment gives, and where.
    pub(super) stated_edges: Option<(usize, &'a str)>,
}

/// The sample, minding the `sep=;` line that Excel understands, and the text after that line.
pub(super) fn sample<'a>(source: &Source<'a>, format: Format) -> (Sample<'a>, &'a str) {
    let first = lines(source.text).next().unwrap_or(source.text);
    match *first.trim_matches('"').as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', byte, ..] if byte.is_ascii() && first.len() < 20 => {
            let rest = source.after_line(first);
            (Sample::new(rest, Delimiter::Byte(byte)), rest)
        }
        _ => (Sample::best(source.text, format), source.text),
    }
}

/// What to call a table that was opened as `format`, now that its delimiter is known.
pub(super) fn actual_format(sample: &Sample<'_>, format: Format) -> Format {
    match sample.delimiter {
        Delimiter::Blank => Format::EdgeList,
        TAB if format == Format::EdgeList && sample.named_header().is_none() => Format::EdgeList,
        TAB => Format::Tsv,
        Delimiter::Byte(_) => Format::Csv,
    }
}

impl<'a> Layout<'a> {
    /// Tells `importer` what was assumed.
    pub(super) fn new(
        sample: &Sample<'a>,
        format: Format,
        text: &'a str,
        source: &Source<'a>,
        importer: &mut Importer<'a>,
    ) -> Reading<'a, Self> {
        refuse_matrix(sample)?;
        let heading = Heading::of(sample);
        let mut titles = Tally::default();
        sample.rows[..heading.titles].iter().for_each(|row| titles.add(row.line));
        importer.remark_on(titles, "this line is read as a title, not as an edge");
        let last_heading = sample.rows[..heading.rows()].last().map(|row| row.line);
        let last_heading = last_heading.or(heading.header.as_ref().map(|row| row.line));
        let is_aligned = format == Format::EdgeList && sample.delimiter == TAB && heading.header.is_none();
        let mut layout = Self {
            delimiter: sample.delimiter,
            body: last_heading.map_or(text, |line| source.after_line(line)),
            header: None,
            width: if is_aligned { sample.usual(Row::filled) } else { sample.width() },
            is_aligned,
            ends: [0, 1],
            attributes: Vec::new(),
            is_bipartite: sample.comments.first().is_some_and(|comment| comment.starts_with("% bip")),
            stated_edges: sample.comments.iter().find_map(|comment| stated_edges(comment)),
        };
        layout.read_comments(sample, importer);
        importer.weights.expects_commas = sample.delimiter == Delimiter::Byte(b';');
        let choice = Choice::of(source.options);
        let data = &sample.rows[heading.rows()..];
        match heading.header {
            Some(header) => {
                let has_row_names =
                    !heading.is_comment && header.fields.len() > sample.rows[heading.titles].fields.len();
                if has_row_names && !exports::are_numbered_by_r(data) {
                    let what =
                        "the rows have one more field than this header, so their first is read as R's row number";
                    importer.remark(header.line, format!("{what}; if it is not, name every column"));
                }
                layout.use_header(header, choice, importer)?;
            }
            None => {
                layout.skip_counts(sample, source, importer);
                layout.use_positions(sample, choice, importer)?;
            }
        }
        layout.survey(data, importer);
        Ok(layout)
    }

    /// Shows `importer` the columns that `--weight` could name.
    fn survey(&self, rows: &[Row<'a>], importer: &mut Importer<'a>) {
        let is_used = |column| self.attributes.iter().any(|&(used, key)| used == column && key != EdgeKey::Type);
        for row in rows {
            for (column, value) in row.texts().enumerate().take(self.width) {
                if !self.ends.contains(&column) && !is_used(column) {
                    match self.header.as_ref().and_then(|header| header.fields.get(column)) {
                        Some(name) => importer.weight_candidates.survey(name.text.trim(), value),
                        None => importer.weight_candidates.survey(&(column + 1).to_string(), value),
                    }
                }
            }
        }
    }

    fn read_comments(&self, sample: &Sample<'a>, importer: &mut Importer<'a>) {
        if let Some(direction) = sample.comments.iter().find_map(|comment| stated_direction(comment)) {
            importer.set_direction(direction);
            let word = if direction == EdgeKind::OneWay { "directed" } else { "undirected" };
            importer.note(format!("A comment at the top says that the graph is {word}."));
        }
        if self.is_bipartite {
            importer.note("The graph is bipartite, so names on its two sides start with `r` and `c`.");
        }
    }

    fn use_header(&mut self, header: Row<'a>, choice: Choice<'a>, importer: &mut Importer<'a>) -> Reading<'a, ()> {
        let wanted = if let Choice::Attribute(name) = choice { Some(name) } else { None };
        let stem = exports::placeholder_stem(&header);
        let named = Ends::of(&header).filter(|_| stem.is_none());
        let ends = named.map(|ends| ends.columns).or_else(|| columns::first_two(&header, wanted));
        self.ends =
            ends.ok_or_else(|| SyntaxError::new(header.line, "a table needs two columns for the ends of its links"))?;
        let [from, to] = self.ends.map(|column| cited(&header.fields[column].text));
        match named.map(|ends| ends.likelihood) {
            Some(Likelihood::Certain) => {}
            Some(likelihood) if likelihood == Likelihood::Likely || header.texts().any(columns::is_attribute) => {
                importer.note(format!("Links go from {from} to {to}."));
            }
            _ if stem.is_some() && choice == Choice::Automatic && header.width() > self.ends[1] + 1 => {
                let next = cited(&header.fields[self.ends[1] + 1].text);
                let what = format!("this line is read as the header, and names no weight; --weight can name {next}");
                importer.remark(header.line, what);
            }
            _ if stem.is_some_and(|stem| !stem.is_empty()) => importer.note(format!("Links go from {from} to {to}.")),
            _ => {
                importer.remark(header.line, format!("this line is read as the header, with links from {from} to {to}"))
            }
        }
        for (column, field) in header.fields.iter().enumerate().filter(|(column, _)| !self.ends.contains(column)) {
            let Some(key) = EdgeKey::named(field.text.trim(), &mut importer.weights) else { continue };
            if self.attributes.iter().any(|&(_, other)| other == key) {
                if key == EdgeKey::Type {
                    continue;
                }
                return Err(SyntaxError::new(field.at, format!("two columns are called {}", cited(&field.text))).into());
            }
            self.attributes.push((column, key));
        }
        if let Some(name) = header.texts().find(|name| is_one_of(name, &["oneway", "one_way"])) {
            importer.note(format!("{} is not read as the direction; a column called `directed` is.", cited(name)));
        }
        let has_weight = self.attributes.iter().any(|(_, key)| matches!(key, EdgeKey::Weight(_)));
        if let Some(column) = wanted.and_then(column_number).filter(|_| !has_weight)
            && let Some(field) = header.fields.get(column)
        {
            self.attributes.push((column, EdgeKey::Weight(importer.weights.appoint(field.text.to_string()))));
        }
        self.width = header.fields.len();
        self.header = Some(header);
        Ok(())
    }

    /// Without a header, the ends come first and the weight third.
    fn use_positions(
        &mut self,
        sample: &Sample<'a>,
        choice: Choice<'a>,
        importer: &mut Importer<'a>,
    ) -> Reading<'a, ()> {
        let may_have_header = self.delimiter != Delimiter::Blank && self.delimiter != TAB;
        match sample.rows.first().filter(|_| may_have_header) {
            Some(first)
                if sample.rows.len() > 2
                    && first.filled() >= 2
                    && !first.texts().any(is_number)
                    && !sample.recurs(0) =>
            {
                importer.remark(
                    first.line,
                    "this line is read as a link; if it is a header, call its columns `source` and `target`",
                );
            }
            Some(_) => importer.note("No header was recognised, so the first row is an edge too."),
            None => {}
        }
        let has_dictionaries = sample.rows.iter().any(|row| row.get(2).is_some_and(|third| third.at.starts_with('{')));
        let column = match choice {
            _ if has_dictionaries => return Ok(()),
            Choice::Unit | Choice::Geo(_) => return Ok(()),
            Choice::Automatic => 2,
            Choice::Attribute(name) if name.eq_ignore_ascii_case("weight") => 2,
            Choice::Attribute(name) => column_number(name).ok_or_else(|| {
                let advice = "give the number of one, as in --weight 3";
                Stop::File(format!("the table has no header, so no column is called {}; {advice}", cited(name)))
            })?,
        };
        self.attributes.push((column, EdgeKey::Weight(importer.weights.appoint(format!("column {}", column + 1)))));
        if self.width > 3 && choice == Choice::Automatic {
            let columns = text::count(self.width, "column");
            importer.note(format!("Of {columns}, the third is read as the weight; --weight 4 would take the fourth."));
        }
        Ok(())
    }

    /// Lists for programming contests start with the numbers of nodes and edges.
    fn skip_counts(&mut self, sample: &Sample<'a>, source: &Source<'a>, importer: &mut Importer<'a>) {
        let Some((first, rest)) = sample.rows.split_first() else { return };
        let number = |row: &Row<'_>, column| row.get(column).and_then(|field| field.text.parse::<usize>().ok());
        let (Some(nodes), Some(edges), 2) = (number(first, 0), number(first, 1), first.width()) else { return };
        let is_edge =
            |row: &Row<'_>| row.width() == 3 && (0..2).all(|end| number(row, end).is_some_and(|n| n <= nodes));
        let after = source.after_line(first.line);
        if !rest.is_empty()
            && rest.iter().all(is_edge)
            && lines(after).filter(|line| !line.trim().is_empty()).count() == edges
        {
            importer.remark(first.line, "this line is read as the numbers of nodes and edges");
            self.body = after;
        }
    }
}

/// `--weight 3`, as an index.
fn column_number(name: &str) -> Option<usize> {
    name.parse::<usize>().ok()?.checked_sub(1)
}

/// A table whose rows are named as its columns are would be misread as a list.
fn refuse_matrix<'a>(sample: &Sample<'a>) -> Result<(), SyntaxError<'a>> {
    let Some((first, rest)) = sample.rows.split_first() else { return Ok(()) };
    let size = rest.first().map_or(0, |row| row.fields.len().saturating_sub(1));
    let names = first.texts().skip(first.fields.len().saturating_sub(size));
    let smallest = if first.get(0).is_none() { 2 } else { 3 };
    let is_labelled = size >= smallest && first.fields.len() >= size && rest.len() == size.min(rest.len().max(100));
    let has_names = || rest.iter().any(|row| row.get(1).is_some_and(|cell| !is_number(&cell.text)));
    let is_data_frame = exports::placeholder_stem(first).is_some() && has_names();
    if is_labelled && !is_data_frame && names.zip(rest).all(|(name, row)| row.texts().next() == Some(name)) {
        let message = "this is an adjacency matrix; a table needs one row for each link, as in `source,target,weight`";
        return Err(SyntaxError::new(first.line, message));
    }
    Ok(())
}
