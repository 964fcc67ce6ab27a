//! The JSON field `blossoms`. Nested blossoms repeat their nodes, so it is spelled out only when asked for.

use std::fmt::Write;

use serde_json::json;

use super::steps::Story;
use crate::algo::search::network::Vertex;
use crate::graph::{Graph, Topology};
use crate::query::field::Deferred;
use crate::text::json;

/// Past this many names, which could otherwise be a thousand for each node, a blossom lists only what it adds.
const MOST_NAMES: usize = 5_000_000;

#[derive(Debug)]
pub(super) struct Listing(Vec<Item>);

#[derive(Debug)]
struct Item {
    /// The object up to the first of its nodes, which is the base.
    opening: String,
    /// The names of the nodes that it adds, each after a comma.
    added: String,
    inner: Vec<usize>,
    size: usize,
}

impl Listing {
    pub(super) fn new(graph: &Graph, story: &Story) -> Self {
        let name = |vertex: Vertex| json::line(&json!(graph.name(story.network.node(vertex))));
        let items = story.record.blossoms.iter().map(|blossom| {
            let (base, bridge, size) = (name(blossom.base), blossom.bridge.edge.number(), blossom.size);
            let mut added = String::new();
            for &vertex in &blossom.passed {
                let _ = write!(added, ",{}", name(vertex));
            }
            let opening = format!(r#"{{"base":{base},"bridge":{bridge},"size":{size},"nodes":[{base}"#);
            Item { opening, added, inner: blossom.inner.clone(), size }
        });
        Self(items.collect())
    }

    fn write_within(&self, most_names: usize, out: &mut String) {
        let (mut names, mut pending) = (0, Vec::new());
        out.push('[');
        for (index, item) in self.0.iter().enumerate() {
            out.push_str(if index == 0 { "" } else { "," });
            out.push_str(&item.opening);
            names += item.size;
            pending.push(item);
            while let Some(part) = pending.pop() {
                out.push_str(&part.added);
                if names <= most_names {
                    pending.extend(part.inner.iter().map(|&inner| &self.0[inner]));
                }
            }
            out.push_str("]}");
        }
        out.push(']');
    }
}

impl Deferred for Listing {
    fn write(&self, _: &Topology, out: &mut String) {
        self.write_within(MOST_NAMES, out);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn past_the_limit_a_blossom_lists_what_it_adds() {
        let item =
            |added: &str, inner, size| Item { opening: r#"{"nodes":[0"#.into(), added: added.into(), inner, size };
        let listing = Listing(vec![item(",1,2", vec![], 3), item(",3", vec![0], 4), item(",4", vec![1], 5)]);
        let mut out = String::new();
        listing.write_within(7, &mut out);
        assert_eq!(out, r#"[{"nodes":[0,1,2]},{"nodes":[0,3,1,2]},{"nodes":[0,4]}]"#);
    }
}
