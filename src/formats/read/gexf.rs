//! GEXF, as Gephi and NetworkX write it.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::xml::{Element, Xml, root_name};
use crate::formats::format::Format;
use crate::formats::importer::Importer;
use crate::formats::importer::data::{EdgeData, EdgeKey, NodeData, Typing};
use crate::formats::importer::numbers::finite;
use crate::formats::source::{Reading, Source, Stop, Tally, Value, wrong_word};
use crate::graph::{AttributeValue, Coordinates, EdgeKind, Graph, NodeId};
use crate::text::syntax::SyntaxError;

pub(crate) fn fits(head: &str) -> bool {
    root_name(head) == Some("gexf")
}

pub(crate) fn read<'a>(source: &'a Source<'a>) -> Reading<'a, Graph> {
    let mut reader: Reader<'a> = Reader {
        xml: Xml::new(source),
        importer: Importer::new(source, Format::Gexf),
        declared: Default::default(),
        defaults: Default::default(),
        kind: None,
        has_weights: source.text.contains("weight="),
        timed: Tally::default(),
    };
    reader.children()?;
    if reader.kind.is_none() {
        return Err(Stop::File("the file has no <graph> inside a <gexf> element".to_owned()));
    }
    let what: &str =
        "this holds only for a time, but time is not counted: all nodes and edges are read, each with its last values";
    reader.importer.remark_on(reader.timed, what);
    reader.importer.finish_and_review()
}

/// A declared attribute.
#[derive(Clone)]
struct Column<'a> {
    title: Cow<'a, str>,
    typing: Typing,
    is_list: bool,
}

struct Reader<'a> {
    xml: Xml<'a>,
    importer: Importer<'a>,
    /// Of nodes and of edges, by id.
    declared: [FxHashMap<Cow<'a, str>, Column<'a>>; 2],
    defaults: (NodeData<'a>, EdgeData<'a>),
    /// The graph's default, once it has begun.
    kind: Option<EdgeKind>,
    /// Gephi leaves out a weight of 1, so that is what an edge without one has.
    has_weights: bool,
    timed: Tally<'a>,
}

/// What the attributes at hand belong to.
enum Owner<'d, 'a> {
    Node(&'d mut NodeData<'a>),
    Edge(&'d mut EdgeData<'a>),
}

impl<'a> Reader<'a> {
    fn children(&mut self) -> Reading<'a, ()> {
        while let Some(element) = self.xml.child()? {
            self.part(element)?;
        }
        Ok(())
    }

    /// A node may hold nodes and edges of its own. The scanner bounds the depth.
    fn part(&mut self, element: Element<'a>) -> Reading<'a, ()> {
        match element.name {
            "gexf" | "nodes" | "edges" => self.children(),
            "graph" if self.kind.is_some() => Err(SyntaxError::new(element.name, "expected only one <graph>").into()),
            "graph" => {
                let stated = element.attribute("defaultedgetype")?.filter(|value: &Value<'a>| value.text != "mixed");
                self.kind = Some(stated.as_ref().map_or(Ok(EdgeKind::TwoWay), edge_kind)?);
                element
                    .attribute("name")?
                    .inspect(|name: &Value<'a>| self.importer.graph_attribute("name", &name.text));
                self.children()
            }
            "attributes" => self.declarations(element.required("class")?.text == "edge"),
            "node" => self.node(element),
            "edge" => self.edge(element),
            _ => self.xml.skip(),
        }
    }

    fn declarations(&mut self, of_edges: bool) -> Reading<'a, ()> {
        while let Some(element) = self.xml.child()? {
            let id: Cow<'a, str> = element.required("id")?.text;
            let kind: Cow<'a, str> = element.attribute("type")?.map(|value: Value<'a>| value.text).unwrap_or_default();
            let column: Column<'a> = Column {
                title: element.attribute("title")?.map_or_else(|| id.clone(), |title: Value<'a>| title.text),
                typing: if kind.ends_with("string") { Typing::Text } else { Typing::Inferred },
                is_list: kind.starts_with("list"),
            };
            while let Some(child) = self.xml.child()? {
                let value: Value<'a> = self.xml.text(child)?;
                if child.name == "default" {
                    let (mut node, mut edge): (NodeData<'a>, EdgeData<'a>) = std::mem::take(&mut self.defaults);
                    self.set(
                        &mut if of_edges { Owner::Edge(&mut edge) } else { Owner::Node(&mut node) },
                        &column,
                        value,
                    );
                    self.defaults = (node, edge);
                }
            }
            self.declared[usize::from(of_edges)].insert(id, column);
        }
        Ok(())
    }

    fn node(&mut self, element: Element<'a>) -> Reading<'a, ()> {
        let node: NodeId = self.importer.declare(&element.required("id")?)?;
        let mut data: NodeData<'a> = self.defaults.0.clone();
        for attribute in element.attributes() {
            match attribute? {
                (name @ ("label" | "pid"), value) => self.importer.node_attribute(&mut data, name, value, Typing::Text),
                (name, _) => self.note_time(name),
            }
        }
        self.contents(&mut Owner::Node(&mut data))?;
        Ok(self.importer.describe(node, &data)?)
    }

    fn edge(&mut self, element: Element<'a>) -> Reading<'a, ()> {
        let ends: [NodeId; 2] =
            [self.importer.end(&element.required("source")?)?, self.importer.end(&element.required("target")?)?];
        let (mut data, mut kind): (EdgeData<'a>, Option<EdgeKind>) = (self.defaults.1.clone(), self.kind);
        if self.has_weights {
            self.importer.edge_attribute(&mut data, "weight", &Value { text: Cow::Borrowed("1"), at: element.name });
        }
        for attribute in element.attributes() {
            match attribute? {
                ("type", value) => kind = Some(edge_kind(&value)?),
                (name @ ("weight" | "label" | "kind" | "id"), value) => {
                    self.importer.edge_attribute(&mut data, name, &value)
                }
                (name, _) => self.note_time(name),
            }
        }
        self.contents(&mut Owner::Edge(&mut data))?;
        data.direction = kind;
        Ok(self.importer.edge(ends, &data, element.name).map(drop)?)
    }

    fn note_time(&mut self, name: &'a str) {
        if ["start", "startopen", "end", "endopen", "timestamp", "timestamps", "intervals", "spells"].contains(&name) {
            self.timed.add(name);
        }
    }

    fn contents(&mut self, owner: &mut Owner<'_, 'a>) -> Reading<'a, ()> {
        while let Some(child) = self.xml.child()? {
            self.note_time(child.name);
            match (child.name, &mut *owner) {
                ("attvalues", _) => {
                    self.contents(owner)?;
                    continue;
                }
                ("attvalue", _) => self.value(child, owner)?,
                ("position", Owner::Node(data)) => {
                    let number =
                        |name: &str| child.attribute(name).map(|value| value.and_then(|value| finite(&value.text)));
                    data.drawn = [number("x")?, number("y")?];
                    if !data.has_degrees() {
                        self.importer.origin.coordinates = Coordinates::Plane;
                    }
                }
                _ => {}
            }
            self.part(child)?;
        }
        Ok(())
    }

    fn value(&mut self, element: Element<'a>, owner: &mut Owner<'_, 'a>) -> Result<(), SyntaxError<'a>> {
        // The first draft of the format said `id` for `for`.
        let id: Value<'a> = element.attribute("for")?.map_or_else(|| element.required("id"), Ok)?;
        element.attributes().flatten().for_each(|(name, _)| self.note_time(name));
        // Gephi writes a weight that changes as an attribute that it never declares.
        let declared: Option<Column<'a>> =
            self.declared[usize::from(matches!(owner, Owner::Edge(_)))].get(&id.text).cloned();
        let column: Column<'a> =
            declared.unwrap_or(Column { title: id.text, typing: Typing::Inferred, is_list: false });
        self.set(owner, &column, element.required("value")?);
        Ok(())
    }

    fn set(&mut self, owner: &mut Owner<'_, 'a>, column: &Column<'a>, value: Value<'a>) {
        match owner {
            Owner::Node(data) if column.is_list => {
                self.importer.keep_list_on_node(data, &column.title, &members(&value.text, column))
            }
            Owner::Node(data) => self.importer.node_attribute(data, &column.title, value, column.typing),
            Owner::Edge(data) => match self.importer.edge_key(&column.title) {
                EdgeKey::Other(attribute) if column.is_list => {
                    self.importer.keep_list(data, attribute, &members(&value.text, column))
                }
                key => self.importer.set_typed(data, key, &value, column.typing),
            },
        }
    }
}

/// `[a, b]` since version 1.3, and `a|b` before.
fn members<'t>(text: &'t str, column: &Column<'_>) -> Vec<AttributeValue<'t>> {
    let inside: &str = text.trim().trim_start_matches('[').trim_end_matches(']');
    let parts = inside.split(if inside.contains('|') { &['|'][..] } else { &[',', ';'] });
    let words = parts.map(|part: &str| part.trim().trim_matches(['"', '\''])).filter(|word| !word.is_empty());
    words.filter_map(|word: &str| column.typing.value(word)).collect()
}

fn edge_kind<'a>(value: &Value<'a>) -> Result<EdgeKind, SyntaxError<'a>> {
    match value.text.trim().to_ascii_lowercase().as_str() {
        "directed" => Ok(EdgeKind::OneWay),
        "undirected" | "mutual" => Ok(EdgeKind::TwoWay),
        _ => Err(wrong_word(value.at, "`directed`, `undirected` or `mutual`")),
    }
}
