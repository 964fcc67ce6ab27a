//! Cheapest paths.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::control::{Cancelled, Control};
use crate::graph::{Cost, EdgeId, Failures, Graph, NodeId, Walk};

/// The cheapest path that avoids the failures, by Dijkstra's algorithm.
pub(crate) fn path(
    graph: &Graph,
    source: NodeId,
    target: NodeId,
    failures: &Failures,
    control: &Control,
) -> Result<Option<Walk>, Cancelled> {
    let mut labels = vec![(Cost::INFINITE, EdgeId::default()); graph.node_count()];
    labels[target.index()].0 = Cost::ZERO;
    let mut queue = BinaryHeap::from([Reverse((Cost::ZERO, target))]);
    while let Some(Reverse((cost, mut node))) = queue.pop() {
        control.check()?;
        if node == source {
            let mut edges = Vec::new();
            while node != target {
                edges.push(labels[node.index()].1);
                node = graph.other_end(labels[node.index()].1, node);
            }
            return Ok(Some(Walk::along(graph, source, edges)));
        }
        for &link in graph.adjacency().incoming(node).iter().filter(|&&link| !failures.blocks(link)) {
            let further = cost + graph.cost(link.edge);
            if further < labels[link.node.index()].0 {
                labels[link.node.index()] = (further, link.edge);
                queue.push(Reverse((further, link.node)));
            }
        }
    }
    Ok(None)
}
