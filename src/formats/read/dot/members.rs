//! What a subgraph holds: its nodes, for when it is the end of an edge, and its defaults.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

use super::attributes::Defaults;
use crate::graph::NodeId;

/// The nodes on one side of a connector.
pub(super) enum Group {
    Node(NodeId),
    /// A stretch of mentions: a subgraph without a name, or nodes with commas between.
    Anonymous(Range<usize>),
    /// A subgraph can be opened again under its name, and keeps what it had.
    Named(usize),
}

/// A graph or subgraph. The name of a subgraph means something only inside its parent.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Scope {
    Root,
    Anonymous(usize),
    Named(usize),
}

/// A log of the nodes mentioned inside groups. A group is sorted out only if an edge needs it.
#[derive(Default)]
pub(super) struct Members<'a> {
    mentions: Vec<NodeId>,
    names: HashMap<(Scope, Cow<'a, str>), usize>,
    named: Vec<Subgraph<'a>>,
    anonymous: usize,
}

#[derive(Default)]
struct Subgraph<'a> {
    /// Those that it set itself, for nodes and for edges.
    defaults: [Defaults<'a>; 2],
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

    pub(super) fn open(&mut self, parent: Scope, name: Option<Cow<'a, str>>) -> Scope {
        let Some(name) = name else {
            self.anonymous += 1;
            return Scope::Anonymous(self.anonymous);
        };
        Scope::Named(*self.names.entry((parent, name)).or_insert_with(|| {
            self.named.push(Subgraph::default());
            self.named.len() - 1
        }))
    }

    /// The defaults that a subgraph has when it is opened again.
    pub(super) fn defaults(&mut self, scope: Scope) -> Option<&mut [Defaults<'a>; 2]> {
        if let Scope::Named(index) = scope { Some(&mut self.named[index].defaults) } else { None }
    }

    pub(super) fn close(&mut self, scope: Scope, start: usize) -> Group {
        let stretch = start..self.mark();
        let Scope::Named(index) = scope else { return Group::Anonymous(stretch) };
        self.named[index].unsorted.extend((!stretch.is_empty()).then_some(stretch));
        Group::Named(index)
    }

    pub(super) fn is_empty(&self, group: &Group) -> bool {
        match group {
            Group::Node(_) => false,
            Group::Anonymous(stretch) => stretch.is_empty(),
            Group::Named(index) => self.named[*index].nodes.is_empty() && self.named[*index].unsorted.is_empty(),
        }
    }

    /// Each node once, in the order of the whole graph.
    pub(super) fn nodes(&mut self, group: &Group) -> Vec<NodeId> {
        match group {
            Group::Node(node) => vec![*node],
            Group::Anonymous(stretch) => distinct(self.mentions[stretch.clone()].to_vec()),
            Group::Named(index) => {
                let subgraph = &mut self.named[*index];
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
