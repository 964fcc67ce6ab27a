//! What nodes and edges are called on a screen, and how a node is found by what it is called.

use std::borrow::Cow;
use std::convert::Infallible;

use super::attributes::{AttributeId, AttributeValue};
use super::ids::{EdgeId, NodeId};
use super::topology::Topology;

/// The attribute that holds a street's name, if there is any.
struct StreetNames(Option<AttributeId>);

impl Topology {
    /// The node's label, where the file gives one besides its name.
    pub(crate) fn label(&self, node: NodeId) -> Option<Cow<'_, str>> {
        let label: Cow<'_, str> = self.node_attributes.get(self.label_attribute?, node)?.to_text();
        (!label.trim().is_empty()).then_some(label)
    }

    /// The nodes that a word which is no node's name may mean: the one with this id in the file, or
    /// else all with this label. It reads two columns, which only a query by label has to wait for.
    pub(crate) fn find_by_alias(&self, word: &str) -> Vec<NodeId> {
        let wanted: AttributeValue<'_> = AttributeValue::inferred(word);
        let matching = |attribute: AttributeId| -> Vec<NodeId> {
            let rows = self.node_attributes.values(attribute).filter(|&(_, value)| {
                value == AttributeValue::Text(word) || (value == wanted && value.to_text() == word)
            });
            rows.map(|(row, _)| NodeId::new(row)).collect()
        };
        let attributes = self.id_attribute.into_iter().chain(self.label_attribute);
        attributes.map(matching).find(|nodes| !nodes.is_empty()).unwrap_or_default()
    }

    /// The label where there is one, and else the name.
    pub(crate) fn label_or_name(&self, node: NodeId) -> Cow<'_, str> {
        self.label(node).unwrap_or_else(|| Cow::Borrowed(self.name(node)))
    }

    /// What a screen calls the node: its label; or, if its name is only a number, the streets that
    /// meet there, as in `Quay Road & Mill Lane`; or its name.
    pub(crate) fn caption(&self, node: NodeId) -> Cow<'_, str> {
        const MOST_STREETS: usize = 2;
        if let Some(label) = self.label(node) {
            return label;
        }
        let name: &str = self.name(node);
        let mut streets: Vec<Cow<'_, str>> = Vec::new();
        if self.has_streets() && name.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit()) {
            for street in self.adjacency().incident(node).iter().filter_map(|neighbour| self.street(neighbour.edge)) {
                if streets.len() < MOST_STREETS && !streets.contains(&street) {
                    streets.push(street);
                }
            }
        }
        if streets.is_empty() { Cow::Borrowed(name) } else { Cow::Owned(streets.join(" & ")) }
    }

    /// Whether edges have names, as streets do.
    pub(crate) fn has_streets(&self) -> bool {
        self.street_attribute().is_some()
    }

    /// The edge's `name`; of a list of names, the first.
    pub(crate) fn street(&self, edge: EdgeId) -> Option<Cow<'_, str>> {
        let value: AttributeValue<'_> = self.edge_attributes().get(self.street_attribute()?, edge)?;
        value.members().next().map(AttributeValue::to_text).filter(|name| !name.trim().is_empty())
    }

    fn street_attribute(&self) -> Option<AttributeId> {
        let Ok(names) = self.derived(|| {
            let attribute: Option<AttributeId> = self.edge_attributes().find("name");
            // A `name` such as `12 34` only repeats the link's ends or id, and says nothing to a reader.
            let is_worded = |&attribute: &AttributeId| {
                let mut values = self.edge_attributes().values(attribute);
                values.any(|(_, value)| value.to_text().chars().any(char::is_alphabetic))
            };
            Ok::<_, Infallible>(StreetNames(attribute.filter(is_worded)))
        });
        names.0
    }
}
