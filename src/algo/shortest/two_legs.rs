//! The cheapest simple path over a given edge in an undirected graph, as two disjoint legs.
//!
//! Such a path is the edge with two legs that share no vertex, from its two ends to the source and
//! the target. Those are a cheapest flow of two units, which Suurballe's algorithm (1974) finds with
//! two searches, in O(m log n) time. The first search's labels steer the second, which stays small.
//!
//! ```text
//!   s --- m --- t      The first leg is u m t. The second search finds v m, goes back along the
//!   |    / \           first leg to u, and on to s. The part walked both ways cancels, which
//!   '-- u---v          leaves the legs u s and v m t.
//! ```

use rustc_hash::FxHashMap;

use super::bidirectional::{BidirectionalDijkstra, Passage, State};
use super::trip::Trip;
use crate::algo::search::dijkstra::Dijkstra;
use crate::algo::search::network::{Network, Vertex, WeightedNeighbour};
use crate::algo::search::pool::Pool;
use crate::base::control::Cancelled;
use crate::graph::{Cost, Direction, EdgeId, Hop, NodeId, Walk};

/// How the second search, which runs against the flow, came to a vertex.
#[derive(Clone, Copy, Debug, Default)]
struct Arrival {
    from: Vertex,
    /// `None` for a step along the first leg, which cancels it.
    edge: Option<EdgeId>,
}

/// The edge by which the flow leaves a vertex, and its far end.
type Flow = FxHashMap<Vertex, (EdgeId, Vertex)>;

impl Trip<'_> {
    /// The ends must differ, and every open edge must be two-way.
    pub(crate) fn via_by_two_legs(&self, edge: EdgeId) -> Result<Option<Walk>, Cancelled> {
        let (one, other): (NodeId, NodeId) = self.graph.ends(edge);
        if one == other || !self.restrictions.allows_edge(self.graph, edge) {
            return Ok(None);
        }
        let roots: [Vertex; 2] = [one, other].map(|end: NodeId| self.network.vertex(end.index()));
        let flow: Option<Flow> =
            Pool::of(self.graph).with(|search: &mut BidirectionalDijkstra| self.cheapest_flow(search, roots))?;
        let Some(flow) = flow else { return Ok(None) };
        let ends: [Vertex; 2] = self.ends();
        let mut legs: [(Vertex, Vec<EdgeId>); 2] = roots.map(|mut vertex: Vertex| {
            let mut edges: Vec<EdgeId> = Vec::new();
            while !ends.contains(&vertex) {
                edges.push(flow[&vertex].0);
                vertex = flow[&vertex].1;
            }
            (vertex, edges)
        });
        legs.sort_by_key(|&(end, _)| end != ends[0]);
        let edges = legs[0].1.iter().rev().chain([&edge]).chain(&legs[1].1);
        Ok(Some(Walk::along(self.graph, self.source, edges.copied().collect())))
    }

    fn cheapest_flow(&self, search: &mut BidirectionalDijkstra, roots: [Vertex; 2]) -> Result<Option<Flow>, Cancelled> {
        // The second search needs true distances as far as the nearer end. The farther one can be met halfway.
        let Some([near, far]) = search.spread_to_nearer_end(self, roots)? else { return Ok(None) };
        let Some(first) = search.meet(self, State::new(far.index()), Passage::EitherWay)? else { return Ok(None) };
        let vertex = |node: NodeId| self.network.vertex(node.index());
        let mut flow: Flow = first.hops().map(|hop: Hop| (vertex(hop.from), (hop.edge, vertex(hop.to)))).collect();
        let free_root: Vertex = roots[usize::from(roots[0] == vertex(first.nodes[0]))];

        // Within the forward search's radius this is the distance from the edge, and near the far end it
        // is the leg's cost less the distance to that end. No edge makes it rise by more than its weight.
        let length: Cost = first.cost(self.graph);
        let radius: Cost = search.radius(Direction::Forward).min(length);
        let potential = |vertex: Vertex| {
            let [ahead, behind]: [Cost; 2] = search.labels_of(vertex);
            ahead.min(radius) + (length - radius - behind).max(Cost::ZERO)
        };
        Pool::of(self.graph).with(|second: &mut Dijkstra<Vertex, Arrival>| {
            let network: &Network = &self.network;
            let working = network.working(self.restrictions);
            second.reset(network.len());
            second.add_source(near);
            while let Some((here, distance)) = second.settle() {
                self.control.check()?;
                if here == free_root {
                    augment(&mut flow, second, free_root, near);
                    return Ok(Some(flow));
                }
                // A vertex of the first leg is full. The flow can leave it for a new way only if the next one
                // on the leg is fed from elsewhere, and the far end has no next one.
                let fed: Vertex = match flow.get(&here) {
                    None if here == far => continue,
                    None => here,
                    Some(&(_, next)) => {
                        second.relax(next, distance, Arrival { from: here, edge: None });
                        next
                    }
                };
                let height: Cost = potential(fed);
                for next in network.incident(fed).iter().filter(|next: &&WeightedNeighbour| working(next)) {
                    // Only rounding can make this negative.
                    let reduced: Cost = (next.cost + potential(next.to) - height).max(Cost::ZERO);
                    second.relax(next.to, distance + reduced, Arrival { from: here, edge: Some(next.edge) });
                }
            }
            Ok(None)
        })
    }
}

/// Adds the second search's way from `root` to `end`. What it cancels is overwritten, or left unreachable.
fn augment(flow: &mut Flow, second: &Dijkstra<Vertex, Arrival>, root: Vertex, end: Vertex) {
    let mut vertex: Vertex = root;
    while vertex != end {
        let Arrival { from, edge } = second.via(vertex);
        if let Some(edge) = edge {
            // `from` comes later on this way, so its entry is still that of the first leg.
            let fed: Vertex = flow.get(&from).map_or(from, |&(_, next)| next);
            flow.insert(vertex, (edge, fed));
        }
        vertex = from;
    }
}
