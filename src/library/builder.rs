//! Building a graph in code.

use std::fmt::{self, Display};

use crate::graph::{AttributeId, AttributeValue, Builder, EdgeId, EdgeKind, Graph, Limit, NodeId, Origin, Point};

/// Why something could not be added to a graph.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct BuildError(String);

impl From<Limit> for BuildError {
    fn from(limit: Limit) -> Self {
        Self(limit.to_string())
    }
}

/// Makes a [`Graph`] without a file. A node exists from the first time that it is named.
///
/// ```
/// use pathscope::{GraphBuilder, Query};
///
/// let mut builder = GraphBuilder::new();
/// let bridge = builder.edge("west", "east", 1.0)?;
/// builder.set_edge_attribute(bridge, "tonnes", 7.5)?;
/// builder.arc("west", "ford", 2.0)?;
/// builder.arc("ford", "east", 2.0)?;
/// let answer = builder.build().run(&Query::parse("path west east avoid=[tonnes<12]")?);
/// assert_eq!(answer.cost(), Some(4.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Default)]
pub struct GraphBuilder(Builder);

impl GraphBuilder {
    /// One with no nodes.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a node, which need have no edge.
    pub fn node(&mut self, name: &str) -> Result<(), BuildError> {
        Ok(self.0.node(name).map(drop)?)
    }

    /// Gives a node its coordinates: the longitude and the latitude, or any with y growing upward.
    pub fn place(&mut self, name: &str, x: f64, y: f64) -> Result<(), BuildError> {
        if !(x.is_finite() && y.is_finite()) {
            return Err(BuildError(format!("coordinates must be finite, but these are {x} and {y}")));
        }
        let node: NodeId = self.0.node(name)?;
        self.0.place(node, Point { x, y });
        Ok(())
    }

    /// Adds a two-way edge, and returns its number, counted from 1. No route takes an infinite weight.
    pub fn edge(&mut self, from: &str, to: &str, weight: f64) -> Result<usize, BuildError> {
        self.link(from, to, EdgeKind::TwoWay, weight)
    }

    /// As [`edge`](Self::edge), but one-way.
    pub fn arc(&mut self, from: &str, to: &str, weight: f64) -> Result<usize, BuildError> {
        self.link(from, to, EdgeKind::OneWay, weight)
    }

    fn link(&mut self, from: &str, to: &str, kind: EdgeKind, weight: f64) -> Result<usize, BuildError> {
        let (from, to): (NodeId, NodeId) = (self.0.node(from)?, self.0.node(to)?);
        Ok(self.0.edge(from, to, kind, weight)?.number())
    }

    /// Gives a node an attribute, such as `label` or `transit`. A value that reads as a number is one.
    pub fn set_node_attribute(&mut self, node: &str, name: &str, value: impl Display) -> Result<(), BuildError> {
        let node: NodeId = self.0.node(node)?;
        let attribute: AttributeId = self.0.node_attributes().declare(name);
        Ok(self.0.node_attributes().set(attribute, node, AttributeValue::inferred(&value.to_string()))?)
    }

    /// The same for the edge of this number.
    pub fn set_edge_attribute(&mut self, edge: usize, name: &str, value: impl Display) -> Result<(), BuildError> {
        if !(1..=self.0.so_far().edge_count()).contains(&edge) {
            return Err(BuildError(format!("there is no edge {edge}; edges are numbered from 1")));
        }
        let (edge, value): (EdgeId, String) = (EdgeId::new(edge - 1), value.to_string());
        // Searches read these two from stores of their own, so a column of that name would do nothing.
        if name.eq_ignore_ascii_case("weight") {
            return Err(BuildError("an edge's weight is given when the edge is added".to_owned()));
        }
        if name.eq_ignore_ascii_case("tech") {
            return Ok(self.0.technology(&value).map(|technology| self.0.set_technology(edge, technology))?);
        }
        let attribute: AttributeId = self.0.edge_attributes().declare(name);
        Ok(self.0.edge_attributes().set(attribute, edge, AttributeValue::inferred(&value))?)
    }

    /// The graph, which never changes again.
    pub fn build(self) -> Graph {
        self.0.finish(Origin { format: "graph", weight: "file".to_owned(), ..Origin::default() })
    }
}

impl fmt::Debug for GraphBuilder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("GraphBuilder").field(self.0.so_far()).finish()
    }
}
