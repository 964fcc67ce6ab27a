//! Which nodes a subgraph holds, for when it is the end of an edge.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

use crate::graph::NodeId;

/// The nodes on one side of a connector.
pub(super) enum Group<'a> {
    Node(NodeId),
    /// A stretch of mentions: a subgraph without a name, or nodes with commas between.
    Anonymous(Range<usize>),
    /// A subgraph can be opened again under its name, and keeps what it had.
    Named(Cow<'a, str>),
}

/// A log of the nodes mentioned inside groups. A group is sorted out only if an edge needs it.
#[derive(Default)]
pub(super) struct Members<'a> {
    mentions: Vec<NodeId>,
    named: HashMap<Cow<'a, str>, Subgraph>,
}

#[derive(Default)]
struct Subgraph {
    nodes: Vec<NodeId>,
    /// Mentions that are not yet in `nodes`.
    unsorted: Vec<Range<usize>>,
}

impl<'a> Members<'a> {
    pub(super) fn mention(&mut self, node: NodeId) {
        self.mentions.push(node);
    }

    /// Where a group that starts now will start.
    pub(super) fn mark(&self) -> usize {
        self.mentions.len()
    }

    pub(super) fn close(&mut self, name: Option<Cow<'a, str>>, start: usize) -> Group<'a> {
        let stretch = start..self.mark();
        let Some(name) = name else { return Group::Anonymous(stretch) };
        self.named.entry(name.clone()).or_default().unsorted.extend((!stretch.is_empty()).then_some(stretch));
        Group::Named(name)
    }

    pub(super) fn is_empty(&self, group: &Group<'a>) -> bool {
        match group {
            Group::Node(_) => false,
            Group::Anonymous(stretch) => stretch.is_empty(),
            Group::Named(name) => self.named.get(name).is_none_or(|it| it.nodes.is_empty() && it.unsorted.is_empty()),
        }
    }

    /// Each node once, in the order of the whole graph.
    pub(super) fn nodes(&mut self, group: &Group<'a>) -> Vec<NodeId> {
        match group {
            Group::Node(node) => vec![*node],
            Group::Anonymous(stretch) => distinct(self.mentions[stretch.clone()].to_vec()),
            Group::Named(name) => {
                let subgraph = self.named.entry(name.clone()).or_default();
                let added = subgraph.unsorted.drain(..).flat_map(|stretch| &self.mentions[stretch]);
                subgraph.nodes = distinct(added.chain(&subgraph.nodes).copied().collect());
                subgraph.nodes.clone()
            }
        }
    }
}

fn distinct(mut nodes: Vec<NodeId>) -> Vec<NodeId> {
    nodes.sort_unstable();
    nodes.dedup();
    nodes
}
