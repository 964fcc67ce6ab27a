//! The strong components of more than one node, each with a cheapest cycle through its first node.
//!
//! Tarjan's components, and then one run of Dijkstra's algorithm inside each. The runs share no
//! node, so together they take no longer than one over the whole graph.

use super::strong::{ComponentId, strong_components};
use crate::algo::search::dijkstra::Dijkstra;
use crate::base::control::{Cancelled, Control};
use crate::base::csr::Csr;
use crate::graph::{Cost, EdgeId, Graph, Neighbour, NodeId, Restrictions, Walk};

#[derive(Clone, Debug)]
pub(crate) struct CyclicComponent {
    /// In the graph's order.
    pub(crate) nodes: Vec<NodeId>,
    /// From the first node back to it, through at least one other. It may be a two-way edge, there and back.
    pub(crate) cycle: Walk,
}

/// In the order of their first nodes. No allowed edge may have a negative weight. A cycle passes
/// through all of its nodes, so the restrictions must name no ends.
pub(crate) fn cyclic_components(
    graph: &Graph,
    restrictions: &Restrictions,
    control: &Control,
) -> Result<Vec<CyclicComponent>, Cancelled> {
    let allows_all: bool = restrictions.is_empty();
    let allows = |from: NodeId, next: Neighbour| allows_all || restrictions.allows(from, next.edge, next.node);
    let (components, count): (Vec<ComponentId>, usize) = strong_components(graph, allows, control)?;
    let members: Csr<NodeId> =
        Csr::new(count, graph.nodes().map(|node: NodeId| (components[node.index()].index(), node)));
    control.report("finding cycles", 0, 0)?;
    let mut search: Dijkstra<NodeId, EdgeId> = Dijkstra::default();
    let mut found: Vec<CyclicComponent> = Vec::new();
    for (node, &component) in graph.nodes().zip(&components) {
        let nodes: &[NodeId] = members.row(component.index());
        if nodes.len() > 1 && nodes[0] == node {
            let stays_inside =
                |from: NodeId, next: Neighbour| components[next.node.index()] == component && allows(from, next);
            let cycle: Walk = cheapest_cycle(graph, node, stays_inside, &mut search, control)?;
            found.push(CyclicComponent { nodes: nodes.to_vec(), cycle });
        }
    }
    Ok(found)
}

/// `start` must lie on a cycle of allowed steps that is no self-loop.
fn cheapest_cycle(
    graph: &Graph,
    start: NodeId,
    allows: impl Fn(NodeId, Neighbour) -> bool,
    search: &mut Dijkstra<NodeId, EdgeId>,
    control: &Control,
) -> Result<Walk, Cancelled> {
    search.reset(graph.node_count());
    search.add_source(start);
    let (mut least, mut closing): (Cost, EdgeId) = (Cost::INFINITE, EdgeId::default());
    while let Some((here, distance)) = search.settle().filter(|&(_, distance): &(NodeId, Cost)| distance < least) {
        control.check()?;
        for &next in graph.adjacency().outgoing(here).iter().filter(|&&next: &&Neighbour| allows(here, next)) {
            let further: Cost = distance + graph.cost(next.edge);
            if next.node != start {
                search.relax(next.node, further, next.edge);
            } else if here != start && further < least {
                (least, closing) = (further, next.edge);
            }
        }
    }
    let (mut edges, mut node): (Vec<EdgeId>, NodeId) = (vec![closing], graph.other_end(closing, start));
    while node != start {
        edges.push(search.via(node));
        node = graph.other_end(search.via(node), node);
    }
    edges.reverse();
    Ok(Walk::along(graph, start, edges))
}
