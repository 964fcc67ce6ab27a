//! Neo4j's id spaces, by which `Shop` 2 and `Depot` 2 are two nodes.

use super::names::ColumnName;
use crate::graph::{AttributeId, AttributeValue, Graph, NodeId};

/// The node attribute that says which space a node is from.
pub(super) const ATTRIBUTE: &str = "id_space";

/// What to put before the ids of each end, if they lie in different spaces.
pub(super) fn prefixes(names: &[ColumnName], ends: [usize; 2]) -> Option<[String; 2]> {
    let spaces: [&str; 2] = ends.map(|column: usize| names[column].id_space.as_deref().unwrap_or_default());
    (spaces[0] != spaces[1]).then(|| spaces.map(|space: &str| format!("{space}:")))
}

/// Takes the prefix off again wherever the id is in only one space.
pub(super) fn shorten_names(graph: &mut Graph, names: &[ColumnName], ends: [usize; 2]) {
    let Some(prefixes) = prefixes(names, ends) else { return };
    let attribute: AttributeId = graph.node_attributes_mut().declare(ATTRIBUTE);
    let mut short: Vec<Option<String>> = Vec::with_capacity(graph.node_count());
    for node in graph.nodes() {
        let side: usize = usize::from(!graph.name(node).starts_with(&prefixes[0]));
        let id: String = graph.name(node)[prefixes[side].len()..].to_owned();
        short.push(graph.find(&format!("{}{id}", prefixes[1 - side])).is_none().then_some(id));
        let space: AttributeValue<'_> = AttributeValue::Text(prefixes[side].trim_end_matches(':'));
        // Two texts cannot fill the pool of a table that has no other node attributes.
        let _ = graph.node_attributes_mut().set(attribute, node, space);
    }
    if let Some(shared) = short.iter().position(Option::is_none) {
        let example: String = crate::text::cited(graph.name(NodeId::new(shared)));
        graph
            .origin_mut()
            .notes
            .push(format!("An id that two id spaces have is called by its space, as in {example}."));
    }
    graph.rename(|node: NodeId| short[node.index()].as_deref());
}
