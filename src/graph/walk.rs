//! A way through a graph.

use super::cost::Cost;
use super::ids::{EdgeId, NodeId};
use super::model::Graph;

/// `edges[i]` leads from `nodes[i]` to `nodes[i + 1]`. There is always at least one node.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Walk {
    pub(crate) nodes: Vec<NodeId>,
    pub(crate) edges: Vec<EdgeId>,
}

/// One edge of a walk, in the direction walked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Hop {
    pub(crate) from: NodeId,
    pub(crate) edge: EdgeId,
    pub(crate) to: NodeId,
}

impl Walk {
    /// Follows `edges` from `start`.
    pub(crate) fn along(graph: &Graph, start: NodeId, edges: Vec<EdgeId>) -> Self {
        let mut nodes = Vec::with_capacity(edges.len() + 1);
        nodes.push(start);
        for (index, &edge) in edges.iter().enumerate() {
            nodes.push(graph.other_end(edge, nodes[index]));
        }
        Self { nodes, edges }
    }

    pub(crate) fn hops(&self) -> impl Iterator<Item = Hop> {
        self.edges.iter().zip(self.nodes.windows(2)).map(|(&edge, ends)| Hop { from: ends[0], edge, to: ends[1] })
    }

    /// The sum of the edges' weights.
    pub(crate) fn cost(&self, graph: &Graph) -> Cost {
        self.edges.iter().map(|&edge| graph.cost(edge)).sum()
    }
}
