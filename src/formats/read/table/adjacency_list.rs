//! Adjacency lists, in which each line has a node and then its neighbours, and Cytoscape's SIF,
//! which names a relation between the two.

use super::doubts::count_opposites;
use super::rows::{Delimiter, Row, Rows, TAB};
use crate::formats::Format;
use crate::formats::importer::Importer;
use crate::formats::importer::data::EdgeData;
use crate::formats::importer::numbers::is_number;
use crate::formats::source::{Reading, Source, Tally, Value};
use crate::graph::{EdgeKind, Graph, NodeId};
use crate::text;
use crate::text::diagnostic::lines;
use crate::text::syntax::SyntaxError;

/// Lines that are looked at for the delimiter.
const SAMPLED_LINES: usize = 200;

fn content(text: &str) -> impl Iterator<Item = &str> + '_ {
    let is_content = |line: &&str| !line.is_empty() && !line.starts_with(['#', '%']);
    lines(text).map(str::trim).filter(is_content).take(SAMPLED_LINES)
}

/// The node and the rest of `a: b, c`.
fn split_at_colon(line: &str) -> Option<(&str, &str)> {
    let (node, rest): (&str, &str) =
        line.split_once(": ").or_else(|| line.split_once(":\t")).or_else(|| Some((line.strip_suffix(':')?, "")))?;
    Some((node.trim().trim_matches(['"', '\'']), rest))
}

/// The names in `b c`, `b, c` or `[b, c]`. Where there are commas, a name may have blanks.
fn neighbours(rest: &str) -> impl Iterator<Item = &str> {
    let marks: &[char] = if rest.contains([',', ';', '[']) { &[',', ';'] } else { &[' ', '\t'] };
    let names = rest.split(marks).map(|name: &str| name.trim_matches([' ', '\t', '[', ']', '"', '\'']));
    names.filter(|name: &&str| !name.is_empty())
}

/// The names in `(0, 0) (0, 1)`, as NetworkX writes the nodes of a grid.
fn tuples(line: &str) -> Result<Vec<Value<'_>>, SyntaxError<'_>> {
    let (mut names, mut start, mut depth): (Vec<Value<'_>>, usize, usize) = Default::default();
    for (at, character) in line.char_indices() {
        match (character, depth) {
            ('(', 0) => (start, depth) = (at, 1),
            ('(', _) => depth += 1,
            (')', 1..) => {
                depth -= 1;
                names.extend((depth == 0).then(|| line[start..=at].into()));
            }
            (' ' | '\t' | ',' | ';', _) | (_, 1..) => {}
            _ => return Err(SyntaxError::new(&line[at..], "this name lacks the brackets that the others have")),
        }
    }
    if depth > 0 || names.is_empty() {
        return Err(SyntaxError::new(&line[start..], "expected a name in brackets, as on the other lines"));
    }
    Ok(names)
}

/// Whether every line is like `a: b c`, and most neighbours have a line of their own, unlike the values of YAML.
pub(crate) fn fits(head: &str) -> bool {
    let Some(rows) = content(head).map(split_at_colon).collect::<Option<Vec<(&str, &str)>>>() else { return false };
    let listed = || rows.iter().flat_map(|&(_, rest): &(&str, &str)| neighbours(rest)).take(SAMPLED_LINES);
    let is_node = |name: &&str| rows.iter().any(|(node, _): &(&str, &str)| node == name);
    let is_numbered: bool =
        rows.iter().map(|&(node, _): &(&str, &str)| node).chain(listed()).all(|name: &str| name.parse::<u64>().is_ok());
    listed().next().is_some() && (is_numbered || listed().filter(is_node).count() * 2 >= listed().count())
}

pub(crate) fn read<'a>(source: &'a Source<'a>) -> Reading<'a, Graph> {
    let mut reader: Reader<'a> = Reader {
        importer: Importer::new(source, Format::AdjacencyList),
        links: Vec::new(),
        weighted: Tally::default(),
    };
    if content(source.text).all(|line: &str| split_at_colon(line).is_some()) {
        let mut fields: Vec<Value<'a>> = Vec::new();
        source.each_line(source.text, |line: &'a str| {
            let Some(line) = content(line).next() else { return Ok(()) };
            let (node, rest): (&str, &str) = split_at_colon(line)
                .ok_or_else(|| SyntaxError::new(line, "this line lacks the colon that the others have"))?;
            fields.clear();
            fields.extend([node].into_iter().chain(neighbours(rest)).map(Value::from));
            reader.line(&fields)
        })?;
    } else if content(source.text).all(|line: &str| line.starts_with('(') && line.ends_with(')')) {
        source.each_line(source.text, |line: &'a str| {
            content(line).next().map_or(Ok(()), |line: &'a str| reader.line(&tuples(line)?))
        })?;
    } else {
        let is_used =
            |byte: &u8| content(source.text).any(|line: &str| line.as_bytes().contains(byte) && !line.contains('{'));
        let delimiter: Delimiter = b"\t;,".iter().copied().find(is_used).map_or(Delimiter::Blank, Delimiter::Byte);
        // `a<tab>b c` is divided by both.
        let has_one_tab: bool =
            delimiter == TAB && content(source.text).all(|line: &str| line.matches('\t').count() <= 1);
        let rows: Rows<'a> = Rows::new(source.text, if has_one_tab { Delimiter::Blank } else { delimiter });
        rows.each(source, 0, |row: &Row<'a>| reader.line(&row.fields))?;
    }
    reader.finish(source)
}

struct Reader<'a> {
    importer: Importer<'a>,
    links: Vec<(NodeId, NodeId)>,
    /// Neighbours such as `b(3)`.
    weighted: Tally<'a>,
}

impl<'a> Reader<'a> {
    fn line(&mut self, fields: &[Value<'a>]) -> Result<(), SyntaxError<'a>> {
        if fields[0].text.is_empty() {
            return Err(SyntaxError::new(fields[0].at, "this line has neighbours, but no node before them"));
        }
        fields.iter().for_each(|name: &Value<'a>| self.importer.prefetch(name));
        let from: NodeId = self.importer.node(&fields[0])?;
        for name in fields[1..].iter().filter(|name: &&Value<'a>| !name.text.is_empty()) {
            if name.at.starts_with('{') {
                let advice: &str = "write the graph with `write_edgelist` or `write_graphml` instead";
                return Err(SyntaxError::new(name.at, format!("an adjacency list has no attributes; {advice}")));
            }
            let tail: Option<(&str, &str)> = name.text.trim_end_matches(')').rsplit_once(['(', ':', '=']);
            if tail.is_some_and(|(_, weight): (&str, &str)| is_number(weight))
                && !fields[0].text.contains(['(', ':', '='])
            {
                self.weighted.add(name.at);
            }
            self.links.push((from, self.importer.node(name)?));
        }
        Ok(())
    }

    /// NetworkX lists an undirected edge at one end, and textbooks at both. A mixture means arcs.
    fn finish(mut self, source: &'a Source<'a>) -> Reading<'a, Graph> {
        let between: usize = self.links.iter().filter(|(from, to): &&(NodeId, NodeId)| from != to).count();
        let opposites: usize =
            if source.options.directed == Some(true) { 0 } else { count_opposites(self.links.clone()) };
        if opposites > 0 && opposites == between {
            self.links.retain(|(from, to): &(NodeId, NodeId)| from <= to);
            self.importer.set_direction(EdgeKind::TwoWay);
            self.importer.note("Every link is listed at both of its ends, so it is one undirected edge.");
        } else if opposites > 0 {
            self.importer.set_direction(EdgeKind::OneWay);
            if source.options.directed.is_none() && !source.options.two_way {
                let lone: String = text::count(between - opposites, "link");
                let advice: &str = "--directed or --undirected settles it";
                self.importer
                    .origin
                    .warn(format!("with {lone} listed at only one end, all are read as arcs; {advice}"));
            }
        }
        let what: &str = "this is read as a name, since an adjacency list has no weights; an edge list has";
        self.importer.remark_on(self.weighted, what);
        let (data, end): (EdgeData<'a>, &'a str) = (EdgeData::default(), source.end());
        for (from, to) in std::mem::take(&mut self.links) {
            source.check()?;
            self.importer.edge([from, to], &data, end)?;
        }
        self.importer.finish()
    }
}

/// `node relation node node ...`, between tabs if the file has any, and else between blanks.
pub(crate) fn read_sif<'a>(source: &'a Source<'a>) -> Reading<'a, Graph> {
    let mut importer: Importer<'a> = Importer::new(source, Format::Sif);
    let mut data: EdgeData<'a> = EdgeData::default();
    let delimiter: Delimiter = if source.text.contains('\t') { TAB } else { Delimiter::Blank };
    Rows::new(source.text, delimiter).each(source, 0, |row: &Row<'a>| {
        let Some(from) = row.get(0).filter(|_| row.width() != 2) else {
            return Err(SyntaxError::new(row.line, "expected a node, a relation and one or more nodes"));
        };
        let from: NodeId = importer.node(from)?;
        data.clear();
        row.get(1)
            .into_iter()
            .for_each(|relation: &Value<'a>| importer.edge_attribute(&mut data, "interaction", relation));
        for name in row.fields.iter().skip(2).filter(|name: &&Value<'a>| !name.text.is_empty()) {
            let to: NodeId = importer.node(name)?;
            importer.edge([from, to], &data, row.line)?;
        }
        Ok(())
    })?;
    importer.finish()
}
