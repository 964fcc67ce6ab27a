//! Why there is no pair: the nodes and edges that every route must cross.
//!
//! Without arcs or restrictions, the blocks give them. Otherwise it goes along one route, and floods
//! from each node in turn, within its block and only until a way round is found: an element is unavoidable
//! when nothing before it leads to the route beyond it. O(n + m) time, after the search for that route.

use std::collections::VecDeque;
use std::sync::Arc;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::problem::{Disjointness, Problem};
use crate::algo::elements::Element;
use crate::algo::search::blocks::{Block, Blocks};
use crate::algo::search::network::Vertex;
use crate::algo::shortest::Trip;
use crate::base::control::Cancelled;
use crate::graph::{Direction, NodeId};

/// More hops than a way round a city block usually takes.
const RINGS: usize = 16;

/// Whether the graph's blocks alone show that there are no two routes.
pub(crate) fn lacks_pair_by_shape(problem: Problem<'_>) -> Result<bool, Cancelled> {
    Ok(by_blocks(problem)?.is_none_or(|elements: Vec<Element>| !elements.is_empty()))
}

fn by_blocks(problem: Problem<'_>) -> Result<Option<Vec<Element>>, Cancelled> {
    let Trip { graph, network, control, .. } = problem.trip;
    let mut elements: Option<Vec<Element>> = Blocks::of(graph, network, control)?.between(network, problem.trip.ends());
    if let Some(elements) = elements.as_mut().filter(|_| problem.disjointness == Disjointness::Edge) {
        elements.retain(|element: &Element| matches!(element, Element::Edge(_)));
    }
    Ok(elements)
}

/// The single points of failure, in the order that every route meets them; for [`Disjointness::Edge`],
/// only edges. There are none exactly when two disjoint routes exist. `None` when there is no route.
pub(crate) fn weak_points(problem: Problem<'_>) -> Result<Option<Vec<Element>>, Cancelled> {
    let trip: &Trip<'_> = problem.trip;
    if trip.restrictions.is_empty() && !trip.graph.is_directed() {
        return by_blocks(problem);
    }
    let Some(route) = trip.path()? else { return Ok(None) };
    let blocks: Arc<Blocks> = Blocks::of(trip.graph, &trip.network, trip.control)?;
    let stops: Vec<Vertex> = route.nodes.iter().map(|node: &NodeId| trip.network.vertex(node.index())).collect();
    let block_at = |place: usize| stops.get(place + 1).map(|&next: &Vertex| blocks.of_edge([stops[place], next]));
    let places: FxHashMap<Vertex, usize> = stops.iter().copied().zip(0..).collect();
    let counts_nodes: bool = problem.disjointness == Disjointness::Node;
    let (mut frontier, mut elements): (Frontier, Vec<Element>) = (Frontier::new(trip.network.len()), Vec::new());
    // The furthest place on the route that is known to be reached without the element in question.
    let mut furthest: usize = 0;
    for (place, &edge) in route.edges.iter().enumerate() {
        if counts_nodes && place > 0 && furthest <= place {
            elements.push(Element::Node(route.nodes[place]));
        }
        let block: Block = blocks.of_edge([stops[place], stops[place + 1]]);
        let goes_on: bool = block_at(place + 1) == Some(block);
        // Far enough to clear this edge, and the node after it unless the block ends there.
        let goal: usize = place + 1 + usize::from(counts_nodes && goes_on);
        frontier.seed(stops[place]);
        while furthest < goal
            && let Some(vertex) = frontier.pop()
        {
            trip.control.check()?;
            for next in trip.network.allowed(trip.restrictions, Direction::Forward, vertex) {
                match places.get(&next.to) {
                    Some(_) if next.edge == edge => {}
                    Some(&reached) => furthest = furthest.max(reached),
                    None if blocks.contains(block, next.to) => frontier.reach(next.to),
                    None => {}
                }
            }
        }
        if furthest <= place {
            elements.push(Element::Edge(edge));
        }
        if !goes_on {
            frontier.rings.iter_mut().for_each(VecDeque::clear);
        }
    }
    Ok(Some(elements))
}

/// The queue of a flood that gets new seeds as it goes. Unlike the shared flood, it gives first what is nearest to its
/// own seed, so that it stays beside the route while the ways round are short.
struct Frontier {
    seen: FixedBitSet,
    /// By hops from a seed. The last ring also holds all that is further away.
    rings: [VecDeque<Vertex>; RINGS],
    /// No ring before this one holds anything.
    nearest: usize,
}

impl Frontier {
    fn new(len: usize) -> Self {
        Self { seen: FixedBitSet::with_capacity(len), rings: Default::default(), nearest: 0 }
    }

    fn seed(&mut self, vertex: Vertex) {
        self.rings[0].push_back(vertex);
        self.nearest = 0;
    }

    fn pop(&mut self) -> Option<Vertex> {
        self.nearest = (self.nearest..RINGS).find(|&ring: &usize| !self.rings[ring].is_empty())?;
        self.rings[self.nearest].pop_front()
    }

    /// Adds a neighbour of the vertex that was popped last, if it is new.
    #[inline]
    fn reach(&mut self, vertex: Vertex) {
        if !self.seen.put(vertex.index()) {
            self.rings[(self.nearest + 1).min(RINGS - 1)].push_back(vertex);
        }
    }
}
