//! What stands in the way when a trip has no route: the fewest obstacles, by Dijkstra's algorithm with
//! obstacles for weights, in O(m log n) time.

use super::trip::Trip;
use crate::algo::search::dijkstra::Dijkstra;
use crate::algo::search::network::{Network, Vertex};
use crate::algo::search::pool::Pool;
use crate::base::control::Cancelled;
use crate::graph::{Cost, EdgeId, Hop, NodeId, Walk};

/// Why a route may not take a hop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Obstacle {
    /// A node with `transit=no`.
    Terminal(NodeId),
    ClosedNode(NodeId),
    ClosedEdge(EdgeId),
    ClosedDirection(Hop),
    /// An edge of infinite weight.
    Impassable(EdgeId),
    /// An arc, taken backwards.
    WrongWay(EdgeId),
}

impl Trip<'_> {
    /// The obstacles on a walk between the ends, in order, each once.
    pub(crate) fn obstacles_on(&self, walk: &Walk) -> Vec<Obstacle> {
        let mut obstacles: Vec<Obstacle> = walk.hops().flat_map(|hop: Hop| self.obstacles_at(hop)).collect();
        obstacles.dedup();
        obstacles
    }

    /// Those of the hop's edge, and of the node that it enters.
    pub(crate) fn obstacles_at(&self, hop: Hop) -> impl Iterator<Item = Obstacle> + use<> {
        let (Self { graph, restrictions, .. }, Hop { from, edge, to }) = (self, hop);
        [
            (graph.is_arc(edge) && graph.ends(edge).0 != from).then_some(Obstacle::WrongWay(edge)),
            restrictions.closes_edge(edge).then_some(Obstacle::ClosedEdge(edge)),
            restrictions.closes_direction(from, edge, to).then_some(Obstacle::ClosedDirection(hop)),
            (!graph.cost(edge).is_finite()).then_some(Obstacle::Impassable(edge)),
            restrictions.closes_node(to).then_some(Obstacle::ClosedNode(to)),
            (restrictions.is_terminal(to) && to != self.target).then_some(Obstacle::Terminal(to)),
        ]
        .into_iter()
        .flatten()
    }

    /// The fewest obstacles without which there would be a route. An arc is among them only if lifting
    /// all the restrictions would not do. Empty if the ends are in different components.
    pub(crate) fn fewest_obstacles(&self) -> Result<Vec<Obstacle>, Cancelled> {
        let (network, [source, target]): (&Network, [Vertex; 2]) = (&self.network, self.ends());
        // A hop has at most five other obstacles, so this outweighs those of any path.
        let wrong_way: f64 = 5.0 * network.len() as f64;
        let weight = |obstacle: Obstacle| if matches!(obstacle, Obstacle::WrongWay(_)) { wrong_way } else { 1.0 };
        Pool::of(self.graph).with(|search: &mut Dijkstra<Vertex, EdgeId>| {
            search.reset(network.len());
            search.add_source(source);
            while let Some((vertex, distance)) = search.settle().filter(|&(vertex, _)| vertex != target) {
                self.control.check()?;
                for next in network.incident(vertex) {
                    let hop: Hop = Hop { from: network.node(vertex), edge: next.edge, to: network.node(next.to) };
                    let units: f64 = self.obstacles_at(hop).map(weight).fold(distance.units(), |a: f64, b: f64| a + b);
                    search.relax(next.to, Cost::from_units(units), next.edge);
                }
            }
            if !search.distance(target).is_finite() {
                return Ok(Vec::new());
            }
            let (mut edges, mut node): (Vec<EdgeId>, NodeId) = (Vec::new(), self.target);
            while node != self.source {
                let edge: EdgeId = search.via(network.vertex(node.index()));
                edges.push(edge);
                node = self.graph.other_end(edge, node);
            }
            edges.reverse();
            Ok(self.obstacles_on(&Walk::along(self.graph, self.source, edges)))
        })
    }
}
