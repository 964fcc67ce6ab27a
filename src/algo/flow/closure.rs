//! The cheapest edges, or the fewest nodes, whose closure stops S reaching T.
//!
//! By the theorem of Ford and Fulkerson (1956) that is a maximum flow, in O(n² m) time at worst. For
//! nodes, each becomes an entrance and an exit, joined by an arc of capacity 1.

use fixedbitset::FixedBitSet;

use super::dinic::{CutSide, MaxFlow};
use super::network::{FlowEdge, FlowNetwork};
use crate::algo::search::network::{Network, Vertex, WeightedNeighbour};
use crate::base::clock::{Clock, Deadline};
use crate::base::control::{Cancelled, Control};
use crate::base::flood::Flood;
use crate::graph::{Cost, Direction, EdgeId, Graph, Hop, NodeId, Restrictions};

/// S and T differ, and neither has failed.
#[derive(Clone, Copy)]
pub(crate) struct ClosureProblem<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) source: NodeId,
    pub(crate) target: NodeId,
    pub(crate) restrictions: &'a Restrictions,
    pub(crate) control: &'a Control,
}

impl ClosureProblem<'_> {
    /// In file order, each in the direction that it is closed against, and none in vain. No weight may be
    /// negative. `None` if edges of infinite weight, which the restrictions allow, lead from S to T.
    pub(crate) fn cheapest_edges(&self) -> Result<Option<Vec<Hop>>, Cancelled> {
        let graph: &Graph = self.graph;
        let flow_edge = |edge: EdgeId| {
            let (from, to): (NodeId, NodeId) = graph.ends(edge);
            let capacity = |hop: Option<Hop>| hop.map_or(Cost::ZERO, |_| graph.cost(edge));
            FlowEdge { from, to, capacities: self.hops(edge).map(capacity) }
        };
        let network: FlowNetwork = FlowNetwork::new(graph.node_count(), graph.edges().map(flow_edge));
        let Some(nodes) = self.source_side(&network, self.source, self.target)? else { return Ok(None) };
        // An edge of weight 0 may cross a minimum cut though no route could use it.
        let before: FixedBitSet = self.reached(Direction::Forward, |node: NodeId| nodes.contains(node.index()))?;
        let after: FixedBitSet = self.reached(Direction::Backward, |node: NodeId| !before.contains(node.index()))?;
        let is_cut = |hop: &Hop| before.contains(hop.from.index()) && after.contains(hop.to.index());
        Ok(Some(graph.edges().flat_map(|edge: EdgeId| self.hops(edge)).flatten().filter(is_cut).collect()))
    }

    /// In file order, and neither S nor T. `None` if an edge leads straight from S to T.
    pub(crate) fn fewest_nodes(&self) -> Result<Option<Vec<NodeId>>, Cancelled> {
        let entrance = |node: NodeId| NodeId::new(2 * node.index());
        let exit = |node: NodeId| NodeId::new(2 * node.index() + 1);
        let arc = |from: NodeId, to: NodeId, capacity: Cost| FlowEdge { from, to, capacities: [capacity, Cost::ZERO] };
        let nodes = self.graph.nodes().map(|node: NodeId| arc(entrance(node), exit(node), Cost::from_units(1.0)));
        let hops = self.graph.edges().flat_map(|edge: EdgeId| self.hops(edge)).flatten();
        let arcs = nodes.chain(hops.map(|hop: Hop| arc(exit(hop.from), entrance(hop.to), Cost::INFINITE)));
        let network: FlowNetwork = FlowNetwork::new(2 * self.graph.node_count(), arcs);
        Ok(self.source_side(&network, exit(self.source), entrance(self.target))?.map(|side: FixedBitSet| {
            let is_cut = |&node: &NodeId| side.contains(entrance(node).index()) && !side.contains(exit(node).index());
            self.graph.nodes().filter(is_cut).collect()
        }))
    }

    /// The nodes that S reaches and those that reach T, each in file order, with these closed as well.
    pub(crate) fn sides(&self, edges: &[EdgeId], nodes: &[NodeId]) -> Result<[Vec<NodeId>; 2], Cancelled> {
        let mut restrictions: Restrictions = self.restrictions.clone();
        edges.iter().for_each(|&edge: &EdgeId| restrictions.close_edge(edge));
        nodes.iter().for_each(|&node: &NodeId| restrictions.close_node(node));
        let closed: ClosureProblem<'_> = ClosureProblem { restrictions: &restrictions, ..*self };
        let sides: [FixedBitSet; 2] =
            [closed.reached(Direction::Forward, |_| true)?, closed.reached(Direction::Backward, |_| true)?];
        Ok(sides.map(|side: FixedBitSet| side.ones().map(NodeId::new).collect()))
    }

    /// The edge along itself and against itself, where a route may take it so.
    fn hops(&self, edge: EdgeId) -> [Option<Hop>; 2] {
        let (from, to): (NodeId, NodeId) = self.graph.ends(edge);
        let allowed =
            |from: NodeId, to: NodeId| self.restrictions.allows(from, edge, to).then_some(Hop { from, edge, to });
        [allowed(from, to), allowed(to, from).filter(|_| !self.graph.is_arc(edge))]
    }

    fn source_side(&self, network: &FlowNetwork, from: NodeId, to: NodeId) -> Result<Option<FixedBitSet>, Cancelled> {
        self.control.report("finding the largest flow", 0, 0)?;
        let mut flow: MaxFlow<'_> = MaxFlow::new(network);
        flow.pin(from, CutSide::Source);
        flow.pin(to, CutSide::Target);
        let clock: Clock<'_> = Clock::new(self.control, Deadline::after(std::time::Instant::now(), f64::INFINITY));
        let whole: Option<CutSide> = flow.maximise(Cost::INFINITE, &clock).map_err(|_| Cancelled)?;
        Ok(whole.map(|whole: CutSide| flow.source_side(whole)))
    }

    /// Forward from S or backward from T, among the nodes that `admits` lets in.
    fn reached(&self, direction: Direction, admits: impl Fn(NodeId) -> bool) -> Result<FixedBitSet, Cancelled> {
        let network: &Network = &*Network::of(self.graph, self.control)?;
        let start: NodeId = if direction == Direction::Forward { self.source } else { self.target };
        let onward = |vertex: Vertex| {
            let vertices =
                network.allowed(self.restrictions, direction, vertex).map(|next: &WeightedNeighbour| next.to);
            vertices.filter(|&next: &Vertex| admits(network.node(next)))
        };
        let flood: Flood<Vertex> = Flood::from(network.len(), [network.vertex(start.index())], onward);
        Ok(flood.reached().iter().map(|&vertex: &Vertex| network.index(vertex)).collect())
    }
}
