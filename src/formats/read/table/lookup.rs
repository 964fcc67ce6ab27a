//! Finding the node that a table of nodes or of pairs means.

use std::collections::HashMap;

use crate::graph::{AttributeId, AttributeValue, Graph, NodeId};

/// The file's ids and the labels, indexed once, since a table asks for every row.
pub(super) struct NodeLookup {
    /// `None` for a text that several nodes have.
    aliases: [HashMap<String, Option<NodeId>>; 2],
}

impl NodeLookup {
    pub(super) fn new(graph: &Graph) -> Self {
        let index = |attribute: Option<AttributeId>| {
            let mut nodes: HashMap<String, Option<NodeId>> = HashMap::new();
            let values = attribute.into_iter().flat_map(|id: AttributeId| graph.node_attributes().values(id));
            values.for_each(|(row, value): (usize, AttributeValue<'_>)| {
                nodes.entry(value.to_string()).and_modify(|node| *node = None).or_insert(Some(NodeId::new(row)));
            });
            nodes
        };
        let (label, id): (Option<AttributeId>, Option<AttributeId>) = graph.aliases();
        Self { aliases: [index(id), index(label)] }
    }

    /// As in a query: by its name, failing that by its id in the file, failing that by a label that only it has.
    pub(super) fn find(&self, graph: &Graph, word: &str) -> Option<NodeId> {
        graph.find(word).or_else(|| *self.aliases.iter().find_map(|nodes| nodes.get(word))?)
    }

    pub(super) fn is_shared_label(&self, word: &str) -> bool {
        self.aliases[1].get(word) == Some(&None)
    }
}
