//! Cheapest paths, and cheapest walks of a given parity, by Dijkstra's algorithm from both ends.

mod bidirectional;
mod corridor;
mod sides;

use std::sync::Arc;

pub(crate) use bidirectional::BidirectionalDijkstra;

use super::parity::Parity;
use super::search::network::{Network, Vertex};
use super::search::pool::Pool;
use crate::base::control::{Cancelled, Control};
use crate::graph::{Graph, NodeId, Restrictions, Walk};
use sides::Sides;

/// A source and a target in a graph with failures. Neither has failed itself, and no working edge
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
        let network = Network::of(graph, control)?;
        control.report("searching", 0, 0)?;
        Ok(Self { graph, network, source, target, restrictions, control })
    }

    /// The source and the target in the network.
    pub(crate) fn ends(&self) -> [Vertex; 2] {
        [self.source, self.target].map(|node| self.network.vertex(node.index()))
    }

    /// The cheapest path, in O(m log n) time.
    pub(crate) fn path(&self) -> Result<Option<Walk>, Cancelled> {
        Pool::<BidirectionalDijkstra>::of(self.graph).with(|search| search.cheapest(self, None))
    }

    /// The cheapest walk with an odd or even number of edges: a path over (node, parity).
    pub(crate) fn walk(&self, parity: Parity) -> Result<Option<Walk>, Cancelled> {
        if self.rules_out(parity)? {
            return Ok(None);
        }
        Pool::<BidirectionalDijkstra>::of(self.graph).with(|search| search.cheapest(self, Some(parity)))
    }

    /// Whether the graph's shape alone shows that no walk has this parity, as in a grid.
    pub(crate) fn rules_out(&self, parity: Parity) -> Result<bool, Cancelled> {
        Ok(self.graph.derived(|| Sides::new(&self.network, self.control))?.rule_out(&self.network, self.ends(), parity))
    }
}
