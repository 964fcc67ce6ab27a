//! The node that stands for a zone, where demand is between zones, as in the `demand.csv` of GMNS tools.

use std::collections::HashMap;

use crate::graph::{AttributeId, AttributeValue, Attributes, Graph, NodeId};
use crate::text::{self, cited};

/// The nodes of each `zone_id`.
pub(super) struct Zones(HashMap<String, Vec<NodeId>>);

impl Zones {
    /// Nothing, if no node has a zone.
    pub(super) fn of(graph: &Graph) -> Option<Self> {
        let attributes: &Attributes<NodeId> = graph.node_attributes();
        let mut members: HashMap<String, Vec<NodeId>> = HashMap::new();
        for (row, zone) in attributes.values(attributes.find("zone_id")?) {
            members.entry(zone.to_string()).or_default().push(NodeId::new(row));
        }
        let kind: Option<AttributeId> = attributes.find("node_type");
        for (zone, nodes) in &mut members {
            let is_centroid = |&node: &NodeId| {
                let kind: Option<AttributeValue<'_>> = kind.and_then(|kind: AttributeId| attributes.get(kind, node));
                kind.is_some_and(|kind: AttributeValue<'_>| kind.to_text().eq_ignore_ascii_case("centroid"))
            };
            if nodes.iter().any(is_centroid) {
                nodes.retain(is_centroid);
            } else if let Some(namesake) = graph.find(zone).filter(|node: &NodeId| nodes.contains(node)) {
                *nodes = vec![namesake];
            }
        }
        Some(Self(members))
    }

    /// The zone's only node, or its centroid, or the one that is numbered as it is.
    pub(super) fn node(&self, zone: &str) -> Result<NodeId, String> {
        match self.0.get(zone).map_or(&[][..], Vec::as_slice) {
            &[node] => Ok(node),
            [] => Err(format!("no node has the `zone_id` {}", cited(zone))),
            nodes => Err(format!(
                "the zone {} has {}; give just one of them the `node_type` `centroid`",
                cited(zone),
                text::count(nodes.len(), "node")
            )),
        }
    }
}
