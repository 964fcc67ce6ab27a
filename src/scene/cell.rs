//! The values in a table, and how they are written for people.

use std::borrow::Cow;

use super::places;
use crate::graph::{AttributeValue, EdgeId, NodeId, Topology};
use crate::text;
use crate::text::syntax::quote;

/// What nodes are called in a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Naming {
    /// By label, or else by name, so that every cell can be typed into a query.
    Labels,
    /// The same, but a junction with only a number for a name goes by its streets.
    Captions,
}

impl Naming {
    pub(crate) fn node(self, graph: &Topology, node: NodeId) -> Cow<'_, str> {
        if self == Self::Captions { places::node(graph, node) } else { graph.label_or_name(node) }
    }

    /// `a--b` or `a->b`. As a caption it has no quotes, and between junctions it is `Mill Lane (@7)`.
    pub(crate) fn edge_ends(self, graph: &Topology, edge: EdgeId) -> String {
        let (from, to): (NodeId, NodeId) = graph.ends(edge);
        let joint: &str = if graph.is_arc(edge) { "->" } else { "--" };
        if self == Self::Labels {
            return format!("{}{joint}{}", quote(&self.node(graph, from)), quote(&self.node(graph, to)));
        }
        let is_street: bool = places::is_junction(graph, from) || places::is_junction(graph, to);
        match is_street.then(|| places::street(graph, edge)).flatten() {
            Some(street) => format!("{street} (@{})", edge.number()),
            None => format!("{}{joint}{}", self.node(graph, from), self.node(graph, to)),
        }
    }

    /// The nodes with `joint` between; of a long list, only both ends. Junctions' captions are the streets along them.
    pub(crate) fn nodes(self, graph: &Topology, nodes: &[NodeId], joint: &str) -> String {
        const SHOWN: usize = 12;
        const MOST_JUNCTIONS: usize = 200;
        let first: &[NodeId] = &nodes[..nodes.len().min(MOST_JUNCTIONS)];
        if self == Self::Captions && first.iter().all(|&node: &NodeId| places::is_junction(graph, node)) {
            let streets: Vec<Cow<'_, str>> = places::along(graph, first);
            let more: Option<&str> = (streets.len() > SHOWN || nodes.len() > first.len()).then_some("and more");
            return streets.iter().take(SHOWN).map(AsRef::as_ref).chain(more).collect::<Vec<&str>>().join(joint);
        }
        let joined =
            |nodes: &[NodeId]| nodes.iter().map(|&node| self.node(graph, node)).collect::<Vec<_>>().join(joint);
        if nodes.len() <= SHOWN + 1 {
            return joined(nodes);
        }
        let (head, tail): (String, String) = (joined(&nodes[..SHOWN / 2]), joined(&nodes[nodes.len() - SHOWN / 2..]));
        format!("{head}{joint}({} more){joint}{tail}", text::grouped(nodes.len() - SHOWN))
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Cell {
    #[default]
    Empty,
    Text(String),
    Count(usize),
    /// A cost or another measure. Screens round it, and exports keep every digit.
    Number(f64),
    Node(NodeId),
    /// With the text that stands between them.
    Nodes(Vec<NodeId>, &'static str),
    /// Shown by its number, as `@7`. A table with such a column gets the street's name and `show=`.
    Edge(EdgeId),
    /// Shown by its ends, as `a--b`.
    Ends(EdgeId),
    /// The edge's name.
    Street(EdgeId),
    /// A junction at an end of the edge, shown by its cross street.
    Corner(NodeId, EdgeId),
}

/// An array of cells from values of mixed types.
macro_rules! cells {
    ($($value:expr),* $(,)?) => { [$($crate::scene::Cell::from($value)),*] };
}
pub(crate) use cells;

impl Cell {
    /// `decimals` is what the cell's column shows of its numbers.
    pub(crate) fn text(&self, graph: &Topology, naming: Naming, decimals: usize) -> String {
        match self {
            Self::Empty => String::new(),
            Self::Text(text) => text.clone(),
            Self::Count(count) => count.to_string(),
            Self::Number(number) => text::aligned(*number, decimals),
            Self::Node(node) => naming.node(graph, *node).into_owned(),
            Self::Nodes(nodes, joint) => naming.nodes(graph, nodes, joint),
            Self::Edge(edge) => format!("@{}", edge.number()),
            Self::Ends(edge) => naming.edge_ends(graph, *edge),
            Self::Street(edge) => {
                let nameless: &str = if naming == Naming::Captions { places::NO_NAME } else { "" };
                graph.street(*edge).unwrap_or(nameless.into()).into_owned()
            }
            Self::Corner(node, edge) => places::corner(graph, *node, *edge).into_owned(),
        }
    }
}

macro_rules! cells_from {
    ($($kind:ty => $make:expr,)*) => {$(
        impl From<$kind> for Cell {
            fn from(value: $kind) -> Self {
                $make(value)
            }
        }
    )*};
}

cells_from! {
    String => Self::Text,
    &str => |text: &str| Self::Text(text.to_owned()),
    usize => Self::Count,
    f64 => Self::Number,
    NodeId => Self::Node,
    EdgeId => Self::Edge,
    AttributeValue<'_> => |value: AttributeValue<'_>| value.number().map_or_else(|| Self::Text(value.to_string()), Self::Number),
}

impl<T: Into<Self>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Empty, Into::into)
    }
}
