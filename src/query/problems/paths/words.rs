//! The words that the sentences about routes share.

use std::borrow::Cow;

use crate::algo::parity::Parity;
use crate::graph::{EdgeId, Graph, Hop, NodeId};
use crate::query::show;
use crate::text;
use crate::text::syntax::quote;

pub(super) fn parity(parity: Parity) -> &'static str {
    if parity == Parity::Odd { "odd" } else { "even" }
}

pub(super) fn branches(count: usize) -> String {
    format!("{} {}", text::grouped(count), if count == 1 { "branch" } else { "branches" })
}

/// `a=>b`
pub(super) fn hop(graph: &Graph, hop: Hop) -> String {
    format!("{}=>{}", quote(&graph.label_or_name(hop.from)), quote(&graph.label_or_name(hop.to)))
}

/// A node, with the streets that meet there if it has only a number: `17 (Quay Road & Mill Lane)`.
pub(super) fn junction(graph: &Graph, node: NodeId) -> String {
    let (name, caption): (Cow<'_, str>, Cow<'_, str>) = (graph.label_or_name(node), graph.caption(node));
    if name == caption { name.into_owned() } else { format!("{name} ({caption})") }
}

/// An edge, with its street if it has one: `17->18 (Quay Road)`.
pub(super) fn street(graph: &Graph, edge: EdgeId) -> String {
    let ends: String = show::edge_ends(graph, edge);
    graph.street(edge).map_or_else(|| ends.clone(), |street: Cow<'_, str>| format!("{ends} ({street})"))
}

/// The first few phrases, and how many more there are.
pub(super) fn some_of(phrases: impl ExactSizeIterator<Item = String>) -> String {
    const MOST_LISTED: usize = 3;
    let more: usize = phrases.len().saturating_sub(MOST_LISTED);
    text::listed(phrases.take(MOST_LISTED).chain((more > 0).then(|| format!("{} more", text::grouped(more)))), "and")
}
