//! The trees that hang from a network by one vertex. A route enters one only to start or end there.
//!
//! They are what peeling the leaves leaves outside the 2-core (Seidman, 1983), in O(n + m) time, with directions
//! ignored. On a street map they are up to two fifths of the junctions.
//!
//! ```text
//!   a --- b --- x --- y      x, y and z are dead ends. A route from a to y needs x and y, and never z.
//!   |     |     |
//!   c --- d     z
//! ```

use std::convert::Infallible;
use std::sync::Arc;

use super::network::{Network, Vertex, WeightedNeighbour};
use crate::graph::Graph;

/// A leaf hangs by one edge, or by two, as a street of opposite arcs does.
const MOST_LEAF_EDGES: u32 = 2;

#[derive(Debug)]
pub(crate) struct DeadEnds {
    /// For each vertex, the next one on the only way out of its tree; or itself, if it is in none.
    exits: Vec<Vertex>,
}

impl DeadEnds {
    /// Those of the graph's own network, found on first use.
    pub(crate) fn of(graph: &Graph, network: &Network) -> Arc<Self> {
        let Ok(dead_ends): Result<Arc<Self>, Infallible> = graph.topology().derived(|| Ok(Self::new(network)));
        dead_ends
    }

    fn new(network: &Network) -> Self {
        let mut exits: Vec<Vertex> = (0..network.len()).map(Vertex::new).collect();
        let mut degrees: Vec<u32> =
            exits.iter().map(|&vertex: &Vertex| network.incident(vertex).len() as u32).collect();
        for mut leaf in (0..network.len()).map(Vertex::new) {
            // Each peeled leaf may make a leaf of its exit. The degree is looked at first, so that a hub's edges
            // are not gone through once for each of its leaves.
            while (1..=MOST_LEAF_EDGES).contains(&degrees[leaf.index()]) {
                let others = network.incident(leaf).iter().map(|next: &WeightedNeighbour| next.to);
                let mut others = others.filter(|other: &Vertex| exits[other.index()] == *other);
                let Some(exit) = others.next().filter(|&exit: &Vertex| exit != leaf) else { break };
                if others.any(|other: Vertex| other != exit) {
                    break;
                }
                degrees[exit.index()] -= std::mem::take(&mut degrees[leaf.index()]);
                exits[leaf.index()] = exit;
                leaf = exit;
            }
        }
        Self { exits }
    }

    #[inline]
    pub(crate) fn contains(&self, vertex: Vertex) -> bool {
        self.exits[vertex.index()] != vertex
    }

    /// The dead ends that a route from or to `vertex` may need: itself, and those on its way out.
    pub(crate) fn way_out(&self, vertex: Vertex) -> impl Iterator<Item = Vertex> {
        std::iter::successors(Some(vertex), |vertex: &Vertex| Some(self.exits[vertex.index()]))
            .take_while(|&vertex: &Vertex| self.contains(vertex))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::control::Control;

    #[test]
    fn trees_are_peeled_but_no_cycle_and_no_loop() {
        let graph = Graph::parse("a -- b -- c -- a\nb -- x -- y\nx -> z -> x\nc -- p -- q -- q\nu -- v").unwrap();
        let network = Network::of(&graph, &Control::default()).unwrap();
        let dead_ends = DeadEnds::of(&graph, &network);
        let way_out = |name: &str| {
            let vertex = network.vertex(graph.find(name).unwrap().index());
            dead_ends.way_out(vertex).map(|vertex| graph.name(network.node(vertex))).collect::<String>()
        };
        assert_eq!(["a", "x", "y", "z", "p", "q", "u", "v"].map(way_out), ["", "x", "yx", "zx", "", "", "u", ""]);
    }
}
