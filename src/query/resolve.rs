//! From the names in a query to a graph's nodes and edges, and back.

use std::borrow::Cow;
use std::ops::Range;

use super::arguments::Arguments;
use super::terms::{EdgeRef, Item, NodeRef};
use crate::graph::{Distance, EdgeId, Graph, NodeId, Point, Restrictions, Topology};
use crate::text;
use crate::text::syntax::quote;

/// Finds nodes by name, and guesses at unknown ones for as long as that stays cheap.
#[derive(Debug, Default)]
pub(crate) struct Suggester {
    compared: usize,
}

impl Suggester {
    const MOST_COMPARISONS: usize = 3_000_000;

    /// The node of this name, or a message for the user.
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
        let labels: Vec<Cow<'_, str>> = candidates.clone().filter_map(|node| graph.label(node)).collect();
        let known = || candidates.clone().map(|node| graph.name(node)).chain(labels.iter().map(|label| &**label));
        let goes_on = |other: &&str| other.strip_prefix(name).is_some_and(|rest: &str| rest.starts_with(' '));
        Err(match text::closest(name, known()).or_else(|| known().find(goes_on)) {
            Some(meant) => format!("unknown node `{}`; did you mean `{}`?", quote(name), quote(meant)),
            None => format!("unknown node `{}`: no edge or `node` line names it", quote(name)),
        })
    }

    /// As `find`, for a query, where the file's id or a label that only one node has will also do.
    fn find_in_query(&mut self, graph: &Topology, word: &str) -> Result<NodeId, String> {
        const MOST_LISTED: usize = 4;
        match graph.find(word).map_or_else(|| graph.find_by_alias(word), |node| vec![node]).as_slice() {
            [] => self.find(graph, word),
            &[node] => Ok(node),
            nodes => {
                let names = nodes.iter().take(MOST_LISTED).map(|&node| format!("`{}`", quote(graph.name(node))));
                let (count, names) = (text::count(nodes.len(), "node"), text::listed(names, "or"));
                Err(format!("{count} have the label `{}`; use the name of one, such as {names}", quote(word)))
            }
        }
    }
}

/// A name in a query that is no node.
#[derive(Debug)]
pub(crate) struct Unresolved {
    pub(crate) name: String,
    pub(crate) span: Range<usize>,
    pub(crate) message: String,
}

impl Arguments {
    pub(crate) fn unknown_nodes(&self, graph: &Topology, suggester: &mut Suggester) -> Vec<Unresolved> {
        let named = self.nodes().filter(|node| node.near.is_none());
        let unknown = |node: &NodeRef| {
            let message = match graph.orthogonal() {
                Some(rule) => rule.parse_label(&node.name).err(),
                None => suggester.find_in_query(graph, &node.name).err(),
            }?;
            Some(Unresolved { name: node.name.clone(), span: node.span.clone(), message })
        };
        named.filter_map(unknown).collect()
    }
}

/// Closes what a list such as `avoid=` names. Returns what the user should know about its selectors.
pub(crate) fn close_items(
    graph: &Graph,
    items: &[Item],
    restrictions: &mut Restrictions,
) -> Result<Vec<String>, String> {
    let mut remarks: Vec<String> = Vec::new();
    for item in items {
        match item {
            Item::Node(node) => restrictions.close_node(node.resolve(graph)?),
            Item::Edges(edges) => {
                let from: Option<NodeId> = edges.start(graph)?;
                for edge in edges.resolve(graph)? {
                    match from {
                        Some(from) => restrictions.close_direction(graph, from, edge),
                        None => restrictions.close_edge(edge),
                    }
                }
            }
            Item::Selector(selector) => {
                let matches = selector.matches(graph)?;
                matches.nodes.into_iter().for_each(|node| restrictions.close_node(node));
                matches.edges.into_iter().for_each(|edge| restrictions.close_edge(edge));
                remarks.extend(matches.remark);
            }
        }
    }
    Ok(remarks)
}

impl NodeRef {
    pub(crate) fn resolve(&self, graph: &Graph) -> Result<NodeId, String> {
        match self.near {
            Some(place) => self.nearest(graph, place).map(|(node, _)| node),
            None => Suggester::default().find_in_query(graph.topology(), &self.name),
        }
    }

    pub(super) fn nearest(&self, graph: &Graph, place: Point) -> Result<(NodeId, Distance), String> {
        match graph.nearest(place) {
            Some((_, Distance::Metres(_))) if place.y.abs() > 90.0 || place.x.abs() > 360.0 => {
                Err(format!("{self} is not on the globe; write the longitude first, and then the latitude"))
            }
            Some(found) => Ok(found),
            None => Err(format!("{self} needs coordinates, but no node with an edge has any")),
        }
    }
}

impl EdgeRef {
    /// For `U=>V`, the end from which the edges are taken.
    pub(crate) fn start(&self, graph: &Graph) -> Result<Option<NodeId>, String> {
        if let Self::OneWay([from, _]) = self { from.resolve(graph).map(Some) } else { Ok(None) }
    }

    /// Every edge that it names, lowest number first: at least one.
    pub(crate) fn resolve(&self, graph: &Graph) -> Result<Vec<EdgeId>, String> {
        match self {
            &Self::Number(number) if (1..=graph.edge_count()).contains(&number) => Ok(vec![EdgeId::new(number - 1)]),
            Self::Number(number) => Err(format!(
                "there is no edge @{number}; the graph has {}, numbered from 1",
                text::count(graph.edge_count(), "edge")
            )),
            Self::Between([a, b]) | Self::Leading([a, b]) | Self::OneWay([a, b]) => {
                let from = a.resolve(graph)?;
                let mut edges = graph.edges_between(from, b.resolve(graph)?);
                let one_way = !matches!(self, Self::Between(_));
                edges.retain(|&edge| !one_way || !graph.is_arc(edge) || graph.ends(edge).0 == from);
                match (edges.is_empty(), one_way) {
                    (true, true) => Err(format!("no edge leads from {a} to {b}")),
                    (true, false) => Err(format!("there is no edge between {a} and {b}")),
                    (false, _) => Ok(edges),
                }
            }
        }
    }
}
