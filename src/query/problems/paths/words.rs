//! The words that the sentences about routes share.

use crate::algo::parity::Parity;
use crate::graph::{Graph, Hop};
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
