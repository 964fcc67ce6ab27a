//! GraphML, with the labels and positions that yEd keeps in its own elements.

mod keys;

use std::borrow::Cow;

use crate::formats::Format;
use crate::formats::importer::Importer;
use crate::formats::importer::data::{EdgeData, EdgeKey, NodeData, NodeKey, Typing};
use crate::formats::importer::directions;
use crate::formats::importer::numbers::finite;
use crate::formats::read::xml::{Content, Element, Xml};
use crate::formats::source::{Reading, Source, Stop, Tally, Value, wrong_word};
use crate::graph::{Coordinates, EdgeKind, Graph};
use crate::text::cited;
use crate::text::syntax::SyntaxError;
use keys::Keys;

pub(crate) fn read<'a>(source: &'a Source<'a>) -> Reading<'a, Graph> {
    let mut xml = Xml::new(source);
    let root = xml.child()?.ok_or_else(|| Stop::File("the file has no <graphml> element".to_owned()))?;
    if root.name != "graphml" {
        let message = format!("expected <graphml>, found {}; export the graph as GraphML", cited(root.name));
        return Err(SyntaxError::new(root.name, message).into());
    }
    let mut reader = Reader { xml, importer: Importer::new(source, Format::GraphMl), keys: Keys::default() };
    reader.document()?;
    match reader.xml.child()? {
        Some(extra) => Err(SyntaxError::new(extra.name, "expected nothing after </graphml>").into()),
        None => reader.importer.finish_and_review(),
    }
}

struct Reader<'a> {
    xml: Xml<'a>,
    importer: Importer<'a>,
    keys: Keys<'a>,
}

impl<'a> Reader<'a> {
    fn document(&mut self) -> Reading<'a, ()> {
        let mut has_graph = false;
        let (mut further_graphs, mut late_keys) = (Tally::default(), Tally::default());
        while let Some(child) = self.xml.child()? {
            match (child.name, has_graph) {
                ("key", false) => self.keys.declare(child, &mut self.xml)?,
                ("graph", false) => {
                    has_graph = true;
                    self.keys.settle(&mut self.importer);
                    self.graph(child, Nesting::Top)?;
                }
                ("node" | "edge", _) => {
                    return Err(SyntaxError::new(child.name, "this must be inside a <graph>").into());
                }
                (name, _) => {
                    match name {
                        "graph" => further_graphs.add(name),
                        "key" => late_keys.add(name),
                        _ => {}
                    }
                    self.xml.skip()?;
                }
            }
        }
        self.importer.remark_on(further_graphs, "only the first graph is read, and not this one");
        self.importer.remark_on(late_keys, "a key must come before the graph, so this one is not used");
        if has_graph { Ok(()) } else { Err(Stop::File("the file has no <graph> element".to_owned())) }
    }

    fn graph(&mut self, graph: Element<'a>, nesting: Nesting) -> Reading<'a, ()> {
        let own = graph.attribute("edgedefault")?.map(|value| direction(&value, "`directed` or `undirected`"));
        let default = own.transpose()?.or(nesting.direction());
        while let Some(child) = self.xml.child()? {
            match child.name {
                "node" => self.node(child, default)?,
                "edge" => self.edge(child, default)?,
                "data" if nesting == Nesting::Top => self.graph_data(child)?,
                "key" => {
                    self.keys.declare(child, &mut self.xml)?;
                    self.keys.settle(&mut self.importer);
                }
                _ => self.other(child, default)?,
            }
        }
        Ok(())
    }

    /// What may stand in a graph, a node or an edge besides their own parts.
    fn other(&mut self, element: Element<'a>, default: Option<EdgeKind>) -> Reading<'a, ()> {
        let problem = match element.name {
            "graph" => return self.graph(element, Nesting::Inside(default)),
            "node" | "edge" => "this must be directly inside a <graph>",
            "hyperedge" => "hyperedges are not supported; an edge joins two nodes",
            "locator" => "a <locator> keeps the graph in another file, which is not fetched",
            _ => return self.xml.skip(),
        };
        Err(SyntaxError::new(element.name, problem).into())
    }

    fn graph_data(&mut self, data: Element<'a>) -> Reading<'a, ()> {
        let key = data.required("key")?;
        let value = self.xml.text(data)?;
        self.importer.graph_attribute(self.keys.of_graph(&key.text), &value.text);
        Ok(())
    }

    fn node(&mut self, element: Element<'a>, default: Option<EdgeKind>) -> Reading<'a, ()> {
        let node = self.importer.declare(&element.required("id")?)?;
        let mut data = self.keys.node_defaults.clone();
        for attribute in element.attributes() {
            let (name, value) = attribute?;
            if name != "id" && !name.starts_with("yfiles.") && !name.starts_with("parse.") {
                self.importer.node_attribute(&mut data, name, value, Typing::Inferred);
            }
        }
        while let Some(child) = self.xml.child()? {
            if child.name != "data" {
                self.other(child, default)?;
                continue;
            }
            let id: Cow<'a, str> = child.required("key")?.text;
            let (name, typing): (&str, Typing) = self.keys.of_node(&id);
            let is_spaced: bool =
                typing == Typing::TextOrList && (NodeKey::named(name).is_none() || self.importer.is_own_file());
            match self.xml.content(child)? {
                Content::Text(value) if !name.is_empty() => {
                    let value: Value<'a> = trimmed(value, is_spaced, &self.importer);
                    self.importer.node_attribute(&mut data, name, value, typing);
                }
                Content::Text(_) => {}
                Content::Child(first) => {
                    self.node_drawing(first, &mut data)?;
                    self.node_drawings(&mut data)?;
                }
            }
        }
        Ok(self.importer.describe(node, &data)?)
    }

    fn edge(&mut self, element: Element<'a>, default: Option<EdgeKind>) -> Reading<'a, ()> {
        let (mut from, mut to, mut stated) = (None, None, None);
        let mut data = self.keys.edge_defaults.clone();
        for attribute in element.attributes() {
            match attribute? {
                ("source", value) => from = Some(self.importer.end(&value)?),
                ("target", value) => to = Some(self.importer.end(&value)?),
                ("directed", value) => stated = Some(direction(&value, "`true` or `false`")?),
                ("id" | "sourceport" | "targetport", _) => {}
                (name, value) => self.importer.edge_attribute(&mut data, name, &value),
            }
        }
        let ends = [from.ok_or_else(|| element.lacks("source"))?, to.ok_or_else(|| element.lacks("target"))?];
        while let Some(child) = self.xml.child()? {
            if child.name != "data" {
                self.other(child, default)?;
                continue;
            }
            let meaning: Option<(EdgeKey, Typing)> =
                self.keys.of_edge(&child.required("key")?.text, &mut self.importer);
            match (self.xml.content(child)?, meaning) {
                (Content::Text(value), Some((key, typing))) => {
                    let is_spaced: bool = typing == Typing::TextOrList && matches!(key, EdgeKey::Other(_));
                    let value: Value<'a> = trimmed(value, is_spaced, &self.importer);
                    self.importer.set_typed(&mut data, key, &value, typing);
                }
                (Content::Text(_), None) => {}
                (Content::Child(first), _) => {
                    self.edge_drawing(first, &mut data)?;
                    self.edge_drawings(&mut data)?;
                }
            }
        }
        data.direction = stated.or(data.direction).or(default);
        self.importer.edge(ends, &data, element.name)?;
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Nesting {
    Top,
    /// With the default direction of the graph around it.
    Inside(Option<EdgeKind>),
}

impl Nesting {
    fn direction(self) -> Option<EdgeKind> {
        match self {
            Self::Top => None,
            Self::Inside(direction) => direction,
        }
    }
}

fn direction<'a>(value: &Value<'a>, expected: &str) -> Result<EdgeKind, SyntaxError<'a>> {
    directions::direction(value.text.trim()).ok_or_else(|| wrong_word(value.at, expected))
}

/// Spaces around a text are part of it, unless they only lay the file out on lines.
#[inline]
fn trimmed<'a>(value: Value<'a>, is_text: bool, importer: &Importer<'_>) -> Value<'a> {
    if is_text && (importer.is_own_file() || !value.text.contains('\n')) { value } else { value.trimmed() }
}

/// yEd keeps labels, places and arrows in elements of its own.
impl<'a> Reader<'a> {
    /// The rest of the open element.
    fn node_drawings(&mut self, data: &mut NodeData<'a>) -> Reading<'a, ()> {
        while let Some(child) = self.xml.child()? {
            self.node_drawing(child, data)?;
        }
        Ok(())
    }

    /// Takes the first label and the first box. yEd's y grows downward.
    fn node_drawing(&mut self, element: Element<'a>, data: &mut NodeData<'a>) -> Reading<'a, ()> {
        let number =
            |name: &str| Ok::<_, SyntaxError<'a>>(element.attribute(name)?.and_then(|value| finite(&value.text)));
        match element.name {
            "NodeLabel" | "Label.Text" if data.label().is_none() => {
                let label: Value<'a> = self.xml.text(element)?;
                self.importer.node_attribute(data, "label", label, Typing::Inferred);
                return Ok(());
            }
            "Geometry" if data.drawn[0].is_none() => {
                let (width, height): (f64, f64) = (number("width")?.unwrap_or(0.0), number("height")?.unwrap_or(0.0));
                data.drawn = [number("x")?.map(|x| x + width / 2.0), number("y")?.map(|y| -y - height / 2.0)];
                self.importer.origin.coordinates = Coordinates::Plane;
            }
            _ => {}
        }
        self.node_drawings(data)
    }

    fn edge_drawings(&mut self, data: &mut EdgeData<'a>) -> Reading<'a, ()> {
        while let Some(child) = self.xml.child()? {
            self.edge_drawing(child, data)?;
        }
        Ok(())
    }

    /// yEd calls every edge directed, whatever it draws, so arrows that say otherwise are kept.
    fn edge_drawing(&mut self, element: Element<'a>, data: &mut EdgeData<'a>) -> Reading<'a, ()> {
        let has_head =
            |end: &str| Ok::<_, SyntaxError<'a>>(element.attribute(end)?.is_some_and(|head| head.text != "none"));
        match element.name {
            "EdgeLabel" => {
                let label: Value<'a> = self.xml.text(element)?;
                self.importer.edge_attribute(data, "label", &label);
                return Ok(());
            }
            "Arrows" => {
                let word: &str = match (has_head("source")?, has_head("target")?) {
                    (false, true) => "",
                    (false, false) => "none",
                    (true, false) => "from",
                    (true, true) => "both",
                };
                self.importer.edge_attribute(data, "arrows", &Value { text: Cow::Borrowed(word), at: element.name });
            }
            _ => {}
        }
        self.edge_drawings(data)
    }
}
