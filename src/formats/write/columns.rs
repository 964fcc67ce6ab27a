//! What a writer has to say of each node and edge besides names, ends, places, weights and technologies.

use std::borrow::Cow;

use crate::base::id::DenseId;
use crate::formats::shapes::{self, GEOMETRY};
use crate::formats::source::is_one_of;
use crate::formats::verbatim;
use crate::graph::{AttributeId, AttributeValue, Attributes, EdgeId, Graph, NodeId, TechId};
use crate::text::{self, cited};

/// One value to be written.
#[derive(Clone, Debug)]
pub(super) enum Cell<'g> {
    /// It may be infinite.
    Number(f64),
    Text(Cow<'g, str>),
    Boolean(bool),
    List(AttributeValue<'g>),
}

#[derive(Clone, Copy)]
enum Content {
    Attribute(AttributeId),
    /// An attribute whose every value is `true` or `false`.
    Flag(AttributeId),
    /// The weights again, under the name that they had in the file.
    Weight,
    /// An edge's shape, or else its value of the attribute of the same name.
    Shape(Option<AttributeId>),
}

pub(super) struct Column {
    pub(super) name: String,
    content: Content,
}

pub(super) struct Columns<'g> {
    pub(super) graph: &'g Graph,
    pub(super) of_nodes: Vec<Column>,
    pub(super) of_edges: Vec<Column>,
    /// The names that were changed because the format needs them.
    moved: Vec<String>,
}

impl<'g> Columns<'g> {
    pub(super) fn new(graph: &'g Graph) -> Self {
        let (mut of_nodes, mut of_edges): (Vec<Column>, Vec<Column>) =
            (attribute_columns(graph.node_attributes()), attribute_columns(graph.edge_attributes()));
        if let Some(label) = graph.aliases().0.filter(|_| graph.node_attributes().find("label").is_none()) {
            of_nodes.insert(0, Column { name: "label".to_owned(), content: Content::Attribute(label) });
        }
        // Beside other attributes the weight's name matters, as `length` does beside `time`.
        let weight: &str = &graph.origin().weight;
        let is_named: bool = !is_one_of(weight, &["", "weight", "file", "unit", "geo", "geo-estimate"])
            && !weight.starts_with("column ");
        if is_named && !of_edges.is_empty() && graph.edge_attributes().find(weight).is_none() {
            of_edges.insert(0, Column { name: weight.to_owned(), content: Content::Weight });
        }
        if graph.edges().any(|edge: EdgeId| !graph.shape(edge).is_empty()) {
            of_edges.retain(|column: &Column| column.name != GEOMETRY);
            let content: Content = Content::Shape(graph.edge_attributes().find_exactly(GEOMETRY));
            of_edges.push(Column { name: GEOMETRY.to_owned(), content });
        }
        Self { graph, of_nodes, of_edges, moved: Vec::new() }
    }

    /// Puts `_` after the names that the format needs, for nodes and for edges, and after any that look as if that had been done.
    pub(super) fn avoiding(mut self, of_nodes: &[&str], of_edges: &[&str]) -> Self {
        let kinds =
            [(&mut self.of_nodes, of_nodes, verbatim::OF_NODES), (&mut self.of_edges, of_edges, verbatim::OF_EDGES)];
        for (columns, needed, ever_needed) in kinds {
            for Column { name, .. } in columns {
                if is_one_of(name, needed) || verbatim::is_moved(name, ever_needed) {
                    name.push('_');
                    self.moved.push(cited(name));
                }
            }
        }
        self
    }

    pub(super) fn caveat(&self, language: &str) -> Option<String> {
        let names: String = text::listed(&self.moved, "and");
        (!names.is_empty()).then(|| {
            format!("{language} has its own use for some names of attributes, so these have `_` added: {names}")
        })
    }

    /// Whether a reader must be told that these are only attributes.
    pub(super) fn need_mark(&self) -> bool {
        !self.of_nodes.is_empty() || !self.of_edges.is_empty()
    }

    pub(super) fn node_cell(&self, column: &Column, node: NodeId) -> Option<Cell<'g>> {
        stored(self.graph.node_attributes(), column.content, node)
    }

    pub(super) fn edge_cell(&self, column: &Column, edge: EdgeId) -> Option<Cell<'g>> {
        let shape = || shapes::well_known_text(self.graph, edge).map(|line: String| Cell::Text(Cow::Owned(line)));
        match column.content {
            Content::Weight => Some(Cell::Number(self.graph.weight(edge))),
            Content::Shape(_) => shape().or_else(|| stored(self.graph.edge_attributes(), column.content, edge)),
            _ => stored(self.graph.edge_attributes(), column.content, edge),
        }
    }

    pub(super) fn of_node(&self, node: NodeId) -> impl Iterator<Item = (&str, Cell<'g>)> {
        self.of_nodes
            .iter()
            .filter_map(move |column: &Column| Some((column.name.as_str(), self.node_cell(column, node)?)))
    }

    pub(super) fn of_edge(&self, edge: EdgeId) -> impl Iterator<Item = (&str, Cell<'g>)> {
        self.of_edges
            .iter()
            .filter_map(move |column: &Column| Some((column.name.as_str(), self.edge_cell(column, edge)?)))
    }

    /// Every value of every node and edge.
    pub(super) fn cells(&self) -> impl Iterator<Item = (&str, Cell<'g>)> {
        let of_nodes = self.graph.nodes().flat_map(|node: NodeId| self.of_node(node));
        of_nodes.chain(self.graph.edges().flat_map(|edge: EdgeId| self.of_edge(edge)))
    }
}

fn attribute_columns<Row: DenseId>(attributes: &Attributes<Row>) -> Vec<Column> {
    let column = |id: AttributeId| {
        let is_flag: bool =
            attributes.values(id).all(|(_, value)| matches!(value, AttributeValue::Text("true" | "false")));
        Column {
            name: attributes.name(id).to_owned(),
            content: if is_flag { Content::Flag(id) } else { Content::Attribute(id) },
        }
    };
    attributes.ids().map(column).collect()
}

fn stored<Row: DenseId>(attributes: &Attributes<Row>, content: Content, row: Row) -> Option<Cell<'_>> {
    match content {
        Content::Flag(id) => Some(Cell::Boolean(attributes.get(id, row)? == AttributeValue::Text("true"))),
        Content::Attribute(id) | Content::Shape(Some(id)) => attributes.get(id, row).map(Cell::from),
        Content::Weight | Content::Shape(None) => None,
    }
}

impl<'g> From<AttributeValue<'g>> for Cell<'g> {
    fn from(value: AttributeValue<'g>) -> Self {
        match value {
            AttributeValue::Number(number) => Self::Number(number),
            AttributeValue::Text(text) => Self::Text(Cow::Borrowed(text)),
            AttributeValue::List(_) => Self::List(value),
        }
    }
}

/// A whole number from this size on has so many digits that a reader keeps it as text, taking it for an id.
pub(super) const LONG_NUMBER: f64 = 1e15;

pub(super) fn number_as_attribute(number: f64) -> String {
    if number.is_finite() && number.abs() >= LONG_NUMBER { format!("{number:e}") } else { text::number(number) }
}

pub(super) fn is_mixed(graph: &Graph) -> bool {
    graph.is_directed() && graph.arc_count() < graph.edge_count()
}

/// Weights of 1 are written too if the file gave them.
pub(super) fn is_weighted(graph: &Graph) -> bool {
    graph.origin().weight != "unit" || graph.edges().any(|edge: EdgeId| graph.weight(edge) != 1.0)
}

pub(super) fn technologies(graph: &Graph) -> impl Iterator<Item = &str> {
    (0..graph.technology_count()).map(|index: usize| graph.technology_name(TechId::new(index)))
}
