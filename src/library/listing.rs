//! Reading a graph's nodes and edges.

use crate::graph::{EdgeId, Graph};

/// An edge or an arc of a [`Graph`].
#[derive(Clone, Copy, Debug)]
pub struct Edge<'a> {
    graph: &'a Graph,
    id: EdgeId,
}

impl<'a> Edge<'a> {
    /// Counted from 1 in file order, as in answers and in `@12`.
    pub fn number(&self) -> usize {
        self.id.number()
    }

    /// The names of its ends; of an arc, the tail and then the head.
    pub fn ends(&self) -> (&'a str, &'a str) {
        let (from, to) = self.graph.ends(self.id);
        (self.graph.name(from), self.graph.name(to))
    }

    /// Whether it is one-way.
    pub fn is_arc(&self) -> bool {
        self.graph.is_arc(self.id)
    }

    /// As the file gave it.
    pub fn weight(&self) -> f64 {
        self.graph.weight(self.id)
    }

    /// An attribute's value as text, with commas between the members of a list.
    pub fn attribute(&self, name: &str) -> Option<String> {
        self.graph.edge_value(self.graph.edge_field(name)?, self.id).map(|value| value.to_string())
    }
}

impl Graph {
    /// The names of the nodes, in order of first appearance.
    pub fn node_names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.nodes().map(|node| self.name(node))
    }

    /// The edges and arcs, in the order of their numbers.
    pub fn edge_list(&self) -> impl ExactSizeIterator<Item = Edge<'_>> {
        self.edges().map(|id| Edge { graph: self, id })
    }

    /// The edge of this number, counted from 1, as an answer gives it.
    pub fn edge(&self, number: usize) -> Option<Edge<'_>> {
        (1..=self.edge_count()).contains(&number).then(|| Edge { graph: self, id: EdgeId::new(number - 1) })
    }
}
