//! Pajek's networks, as Pajek, igraph and NetworkX write them.

use std::borrow::Cow;

use super::numbered::{self, Count, Words};
use crate::formats::format::Format;
use crate::formats::importer::Importer;
use crate::formats::importer::data::{EdgeData, NodeData, Typing};
use crate::formats::importer::numbers::finite;
use crate::formats::source::{Reading, Source, Stop, Value, is_one_of, wrong_word};
use crate::graph::{Coordinates, EdgeKind, Graph, NodeId};
use crate::text::diagnostic::lines;
use crate::text::syntax::SyntaxError;
use crate::text::{self, cited};

const SHAPES: [&str; 9] = ["ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"];

fn is_content(line: &&str) -> bool {
    !line.trim().is_empty() && !line.trim_start().starts_with('%')
}

pub(crate) fn fits(head: &str) -> bool {
    lines(head)
        .filter(is_content)
        .take(3)
        .filter_map(|line| line.split_whitespace().next())
        .any(|word| is_one_of(word, &["*vertices"]))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Top,
    Vertices,
    /// A line for each link.
    Links(EdgeKind),
    /// A line for each node, with its neighbours.
    Lists(EdgeKind),
    /// With the number of values read.
    Matrix(usize),
    /// A project's partitions, vectors and further networks.
    Beyond,
}

struct Reader<'a> {
    source: &'a Source<'a>,
    importer: Importer<'a>,
    section: Section,
    nodes: usize,
    /// In a two-mode network, how many nodes are of the first kind: the rows of its matrix.
    first_mode: Option<usize>,
    /// What the section's heading calls its links, in a network of several relations.
    relation: Option<Value<'a>>,
    /// A link without a weight weighs 1. It is only given one if another has, so that a plain network has none.
    has_weights: bool,
    is_drawn: bool,
}

pub(crate) fn read<'a>(source: &'a Source<'a>) -> Reading<'a, Graph> {
    let importer: Importer<'a> = Importer::new(source, Format::Pajek);
    let (has_weights, is_drawn): (bool, bool) = survey(source.text);
    let mut reader: Reader<'a> = Reader {
        source,
        importer,
        section: Section::Top,
        nodes: 0,
        first_mode: None,
        relation: None,
        has_weights,
        is_drawn,
    };
    reader.importer.origin.coordinates = Coordinates::Plane;
    source.each_line(source.text, |line: &'a str| if is_content(&line) { reader.line(line.trim()) } else { Ok(()) })?;
    if reader.section == Section::Top {
        return Err(Stop::File("the file has no line `*Vertices N`".to_owned()));
    }
    reader.end_section(source.end())?;
    reader.importer.finish_and_review()
}

/// Whether any link has a weight, and whether any node is away from 0 0, where NetworkX puts those with no place.
fn survey(text: &str) -> (bool, bool) {
    let (mut heading, mut has_weights, mut is_drawn): (&str, bool, bool) = ("", false, false);
    for line in lines(text).filter(is_content) {
        let mut numbers = words(line).skip(2).map_while(|word: Value<'_>| finite(&word.text));
        if line.trim_start().starts_with('*') {
            heading = line.split_whitespace().next().unwrap_or_default();
            has_weights |= is_one_of(heading, &["*matrix"]);
        } else if is_one_of(heading, &["*vertices"]) {
            is_drawn = is_drawn || numbers.any(|coordinate: f64| coordinate != 0.0);
        } else if is_one_of(heading, &["*arcs", "*edges"]) && (has_weights || numbers.next().is_some()) {
            return (true, is_drawn);
        }
    }
    (has_weights, is_drawn)
}

/// The words of a line; one in double quotes may have spaces. A link's relation, as in `2: 1 5`, is no word.
fn words(line: &str) -> impl Iterator<Item = Value<'_>> {
    let mut rest: &str = relation_prefix(line).map_or(line, |(_, rest)| rest);
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let (word, after): (&str, &str) = match rest.strip_prefix('"') {
            Some(quoted) => quoted.split_once('"').unwrap_or((quoted, "")),
            None if rest.is_empty() => return None,
            None => rest.split_once(char::is_whitespace).unwrap_or((rest, "")),
        };
        rest = after;
        Some(word.into())
    })
}

fn relation_prefix(line: &str) -> Option<(&str, &str)> {
    let line: &str = line.trim_start();
    let (number, rest): (&str, &str) =
        line.split_at(line.find(|c: char| !c.is_ascii_digit()).filter(|&end: &usize| end > 0)?);
    Some((number, rest.strip_prefix(':')?))
}

impl<'a> Reader<'a> {
    fn line(&mut self, line: &'a str) -> Result<(), SyntaxError<'a>> {
        match self.section {
            Section::Beyond => Ok(()),
            _ if line.starts_with('*') => self.heading(line),
            Section::Top => Err(wrong_word(line, "`*Vertices N`")),
            Section::Vertices => self.vertex(line),
            Section::Links(kind) => self.link(line, kind),
            Section::Lists(kind) => {
                // A minus sign before a number in a list only says how the line is drawn.
                let mut nodes =
                    line.split_whitespace().map(|word| numbered::node(word.trim_start_matches('-'), self.nodes));
                let (from, others): (NodeId, Vec<NodeId>) =
                    (nodes.next().transpose()?.unwrap_or_default(), nodes.collect::<Result<_, _>>()?);
                others
                    .into_iter()
                    .try_for_each(|to: NodeId| self.add([from, to], kind, None, EdgeData::default(), line))
            }
            Section::Matrix(_) => line.split_whitespace().try_for_each(|value: &'a str| self.matrix_value(value)),
        }
    }

    fn heading(&mut self, line: &'a str) -> Result<(), SyntaxError<'a>> {
        self.end_section(line)?;
        let (keyword, rest): (&str, &str) =
            line.split_at(line.find(|c: char| c.is_whitespace() || c == ':').unwrap_or(line.len()));
        let is_top: bool = self.section == Section::Top;
        self.relation = rest.trim().strip_prefix(':').and_then(|relation: &str| words(relation).last());
        self.section = match keyword.to_ascii_lowercase().as_str() {
            "*network" if is_top => {
                self.importer.graph_attribute("name", rest.trim().trim_matches('"'));
                Section::Top
            }
            "*vertices" if is_top => self.declare(rest).map(|()| Section::Vertices)?,
            _ if is_top => return Err(wrong_word(keyword, "`*Vertices N`")),
            "*arcs" => Section::Links(EdgeKind::OneWay),
            "*edges" => Section::Links(EdgeKind::TwoWay),
            "*arcslist" => Section::Lists(EdgeKind::OneWay),
            "*edgeslist" => Section::Lists(EdgeKind::TwoWay),
            "*matrix" => Section::Matrix(0),
            "*network" | "*partition" | "*vector" | "*permutation" | "*cluster" | "*hierarchy" => {
                self.importer.remark(keyword, "only a project's first network is read, and nothing from here on");
                Section::Beyond
            }
            _ => return Err(wrong_word(keyword, "*Arcs, *Edges, *Arcslist, *Edgeslist or *Matrix")),
        };
        Ok(())
    }

    fn declare(&mut self, counts: &'a str) -> Result<(), SyntaxError<'a>> {
        let mut words: Words<'a> = Words::new(counts);
        let count: Count<'a> = words.count_of("the number of vertices")?.check_nodes(self.source)?;
        self.first_mode =
            words.next().and_then(|word: &str| word.parse().ok()).filter(|first| (1..count.value).contains(first));
        self.nodes = count.value;
        (1..=count.value).try_for_each(|number: usize| {
            self.importer.declare(&Value { text: number.to_string().into(), at: count.at }).map(drop)
        })
    }

    fn vertex(&mut self, line: &'a str) -> Result<(), SyntaxError<'a>> {
        let mut words = words(line).peekable();
        let node: NodeId = numbered::node(words.next().map_or(line, |word: Value<'a>| word.at), self.nodes)?;
        let mut data: NodeData<'a> = NodeData::default();
        words
            .next()
            .into_iter()
            .for_each(|label: Value<'a>| self.importer.node_attribute(&mut data, "label", label, Typing::Text));
        let numbers: Vec<f64> =
            std::iter::from_fn(|| finite(&words.next_if(|word| finite(&word.text).is_some())?.text)).collect();
        if let (&[x, y, ..], true) = (numbers.as_slice(), self.is_drawn) {
            // Pajek counts y from the top.
            data.drawn = [Some(x), Some(0.0 - y)];
        }
        words.next_if(|word: &Value<'a>| is_one_of(&word.text, &SHAPES));
        for (name, value) in self.parameters(words) {
            self.importer.node_attribute(&mut data, &name, value, Typing::Inferred);
        }
        self.importer.describe(node, &data)
    }

    fn link(&mut self, line: &'a str, kind: EdgeKind) -> Result<(), SyntaxError<'a>> {
        let mut words = words(line).peekable();
        let mut end = || match words.next() {
            Some(word) => numbered::node(word.at, self.nodes),
            None => Err(SyntaxError::new(line, "expected the numbers of two vertices")),
        };
        let ends: [NodeId; 2] = [end()?, end()?];
        // Whatever does not start like a parameter's name is meant as the weight, and is reported if it is none.
        let weight: Option<Value<'a>> = words.next_if(|word: &Value<'a>| {
            word.text.parse::<f64>().is_ok() || !word.text.starts_with(|c: char| c.is_alphabetic() || c == '[')
        });
        let mut data: EdgeData<'a> = EdgeData::default();
        for (name, value) in self.parameters(words) {
            self.importer.edge_attribute(&mut data, if name == "l" { "label" } else { &name }, &value);
        }
        relation_prefix(line)
            .inspect(|&(number, _)| self.importer.edge_attribute(&mut data, "relation", &number.into()));
        self.add(ends, kind, weight, data, line)
    }

    /// Names and values by turns. A time such as `[5-10]` ends them.
    fn parameters(&mut self, mut words: impl Iterator<Item = Value<'a>>) -> Vec<(Cow<'a, str>, Value<'a>)> {
        let pair = || {
            let name: Value<'a> = words.next()?;
            if name.text.starts_with('[') {
                let note: &str = "Times are not counted: every vertex and link is read.";
                if !self.importer.origin.notes.iter().any(|known: &String| known == note) {
                    self.importer.note(note);
                }
                return None;
            }
            Some((name.text, words.next()?))
        };
        std::iter::from_fn(pair).collect()
    }

    fn add(
        &mut self,
        ends: [NodeId; 2],
        kind: EdgeKind,
        weight: Option<Value<'a>>,
        mut data: EdgeData<'a>,
        at: &'a str,
    ) -> Result<(), SyntaxError<'a>> {
        let weight: Option<Value<'a>> = weight.or(self.has_weights.then_some(Value { text: Cow::Borrowed("1"), at }));
        for (name, value) in [("weight", &weight), ("relation", &self.relation)] {
            value.iter().for_each(|value: &Value<'a>| self.importer.edge_attribute(&mut data, name, value));
        }
        data.direction = Some(kind);
        self.importer.edge(ends, &data, at).map(drop)
    }

    /// Rows and columns.
    fn matrix_size(&self) -> (usize, usize) {
        self.first_mode.map_or((self.nodes, self.nodes), |rows: usize| (rows, self.nodes - rows))
    }

    fn matrix_value(&mut self, value: &'a str) -> Result<(), SyntaxError<'a>> {
        let (Section::Matrix(index), (rows, columns)) = (self.section, self.matrix_size()) else { return Ok(()) };
        if index >= rows * columns {
            return Err(SyntaxError::new(
                value,
                format!("the matrix is already full, so {} has no place", cited(value)),
            ));
        }
        self.section = Section::Matrix(index + 1);
        if numbered::weight(value)? == 0.0 {
            return Ok(());
        }
        let ends: [NodeId; 2] = [index / columns, self.first_mode.unwrap_or(0) + index % columns].map(NodeId::new);
        let kind: EdgeKind = if self.first_mode.is_some() { EdgeKind::TwoWay } else { EdgeKind::OneWay };
        self.add(ends, kind, Some(value.into()), EdgeData::default(), value)
    }

    fn end_section(&mut self, at: &'a str) -> Result<(), SyntaxError<'a>> {
        let (rows, columns): (usize, usize) = self.matrix_size();
        match self.section {
            Section::Matrix(found) if found < rows * columns => {
                self.section = Section::Vertices;
                let found: String = text::count(found, "value");
                Err(SyntaxError::new(
                    at,
                    format!("the matrix has {found}, and not {rows} rows of {columns}; is it cut short?"),
                ))
            }
            _ => Ok(()),
        }
    }
}
