//! The question that every search for a route starts from.

use std::sync::Arc;

use crate::algo::search::network::{Network, Vertex};
use crate::base::control::{Cancelled, Control};
use crate::graph::{Graph, NodeId, Restrictions};

/// A source and a target in a graph with restrictions. Neither is closed itself, and no open edge
/// has a negative weight.
#[derive(Clone)]
pub(crate) struct Trip<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) network: Arc<Network>,
    pub(crate) source: NodeId,
    pub(crate) target: NodeId,
    pub(crate) restrictions: &'a Restrictions,
    pub(crate) control: &'a Control,
}

impl<'a> Trip<'a> {
    pub(crate) fn new(
        graph: &'a Graph,
        (source, target): (NodeId, NodeId),
        restrictions: &'a Restrictions,
        control: &'a Control,
    ) -> Result<Self, Cancelled> {
        let network: Arc<Network> = Network::of(graph, control)?;
        control.report("searching", 0, 0)?;
        Ok(Self { graph, network, source, target, restrictions, control })
    }

    /// The source and the target in the network.
    pub(crate) fn ends(&self) -> [Vertex; 2] {
        [self.source, self.target].map(|node: NodeId| self.network.vertex(node.index()))
    }
}
