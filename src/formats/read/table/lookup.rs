//! Finding the node that a table of nodes or of pairs means.

use std::collections::HashMap;

use crate::graph::{AttributeId, AttributeValue, Graph, NodeId};

/// `None` for a text that several nodes have.
type Aliases = HashMap<String, Option<NodeId>>;

/// The file's ids and the labels, indexed once, since a table asks for every row.
pub(super) struct NodeLookup {
    aliases: [Aliases; 2],
}

impl NodeLookup {
    pub(super) fn new(graph: &Graph) -> Self {
        let index = |attribute: Option<AttributeId>| {
            let mut nodes: Aliases = HashMap::new();
            let values = attribute.into_iter().flat_map(|id: AttributeId| graph.node_attributes().values(id));
            values.for_each(|(row, value): (usize, AttributeValue<'_>)| {
                nodes
                    .entry(value.to_string())
                    .and_modify(|node: &mut Option<NodeId>| *node = None)
                    .or_insert(Some(NodeId::new(row)));
            });
            nodes
        };
        let (label, id): (Option<AttributeId>, Option<AttributeId>) = graph.aliases();
        Self { aliases: [index(id), index(label)] }
    }

    /// As in a query: by its name, failing that by its id in the file, failing that by a label that only it has.
    pub(super) fn find(&self, graph: &Graph, word: &str) -> Option<NodeId> {
        let find = |word: &str| {
            graph.find(word).or_else(|| *self.aliases.iter().find_map(|nodes: &Aliases| nodes.get(word))?)
        };
        // A data frame writes whole numbers as `12.0`.
        find(word).or_else(|| find(word.strip_suffix(".0")?))
    }

    pub(super) fn is_shared_label(&self, word: &str) -> bool {
        self.aliases[1].get(word) == Some(&None)
    }
}
