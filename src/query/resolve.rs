//! From the names in a query to a graph's nodes and edges, and back.

use std::ops::Range;

use super::{Avoided, EdgeRef, NodeRef, Query};
use crate::graph::{EdgeId, Graph, NodeId, Restrictions, Topology};
use crate::text;
use crate::text::syntax::quote;

/// Finds nodes by name, and guesses at unknown ones for as long as that stays cheap.
#[derive(Debug, Default)]
pub(crate) struct Suggester {
    compared: usize,
}

impl Suggester {
    const MOST_COMPARISONS: usize = 3_000_000;

    /// The node, or a message for the user.
    pub(crate) fn find(&mut self, graph: &Topology, name: &str) -> Result<NodeId, String> {
        if let Some(node) = graph.find(name) {
            return Ok(node);
        }
        if let Some(rule) = graph.orthogonal() {
            rule.parse_label(name)?;
            return Err(
                "this orthogonal graph is too large to list, so only a `route` query can name its nodes".to_owned()
            );
        }
        let candidates = graph.nodes().take(Self::MOST_COMPARISONS - self.compared);
        self.compared += candidates.len();
        Err(match text::closest(name, candidates.map(|node| graph.name(node))) {
            Some(meant) => format!("unknown node `{}`; did you mean `{}`?", quote(name), quote(meant)),
            None => format!("unknown node `{}`: no edge or `node` line names it", quote(name)),
        })
    }
}

/// A name in a query that is no node.
#[derive(Debug)]
pub(crate) struct Unresolved {
    pub(crate) name: String,
    pub(crate) span: Range<usize>,
    pub(crate) message: String,
}

impl Query {
    pub(crate) fn unknown_nodes(&self, graph: &Topology, suggester: &mut Suggester) -> Vec<Unresolved> {
        let avoided = self.avoid.iter().flat_map(|item| match item {
            Avoided::Node(node) => std::slice::from_ref(node),
            Avoided::Edges(edge) => edge.ends(),
        });
        let named = self.ends.iter().flatten().chain(self.edge.iter().flat_map(EdgeRef::ends)).chain(avoided);
        let unknown = |node: &NodeRef| {
            let message = match graph.orthogonal() {
                Some(rule) => rule.parse_label(&node.name).err(),
                None => suggester.find(graph, &node.name).err(),
            }?;
            Some(Unresolved { name: node.name.clone(), span: node.span.clone(), message })
        };
        named.filter_map(unknown).collect()
    }

    /// What `avoid=` names. An implicit graph has no ids, so `route` reads the names itself.
    pub(crate) fn restrictions(&self, graph: &Graph) -> Result<Restrictions, String> {
        let mut restrictions = Restrictions::default();
        for item in self.avoid.iter().filter(|_| !graph.is_implicit()) {
            match item {
                Avoided::Node(node) => restrictions.close_node(node.resolve(graph)?),
                Avoided::Edges(edges) => {
                    edges.resolve(graph)?.into_iter().for_each(|edge| restrictions.close_edge(edge))
                }
            }
        }
        Ok(restrictions)
    }
}

impl NodeRef {
    pub(crate) fn resolve(&self, graph: &Graph) -> Result<NodeId, String> {
        Suggester::default().find(graph.topology(), &self.name)
    }
}

impl EdgeRef {
    fn ends(&self) -> &[NodeRef] {
        match self {
            Self::Number(_) => &[],
            Self::Between(ends) | Self::Leading(ends) => ends,
        }
    }

    /// Every edge that it names, lowest number first: at least one.
    pub(crate) fn resolve(&self, graph: &Graph) -> Result<Vec<EdgeId>, String> {
        match self {
            &Self::Number(number) if (1..=graph.edge_count()).contains(&number) => Ok(vec![EdgeId::new(number - 1)]),
            Self::Number(number) => Err(format!(
                "there is no edge @{number}; the graph has {}, numbered from 1",
                text::count(graph.edge_count(), "edge")
            )),
            Self::Between([a, b]) | Self::Leading([a, b]) => {
                let from = a.resolve(graph)?;
                let mut edges = graph.edges_between(from, b.resolve(graph)?);
                let one_way = matches!(self, Self::Leading(_));
                edges.retain(|&edge| !one_way || !graph.is_arc(edge) || graph.ends(edge).0 == from);
                let (a, b) = (quote(&a.name), quote(&b.name));
                match (edges.is_empty(), one_way) {
                    (true, true) => Err(format!("no edge leads from {a} to {b}")),
                    (true, false) => Err(format!("there is no edge between {a} and {b}")),
                    (false, _) => Ok(edges),
                }
            }
        }
    }
}
