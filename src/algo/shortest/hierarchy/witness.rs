//! The graph that contraction works on, and the search for a way round the node that is to go.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::base::id::dense_id;
use crate::graph::{Cost, NodeId};

dense_id! {
    /// One direction of an edge, or a shortcut.
    ArcId
}

/// An arc seen from one of its ends.
#[derive(Clone, Copy, Debug)]
pub(super) struct Neighbour {
    pub(super) node: NodeId,
    pub(super) arc: ArcId,
    pub(super) cost: Cost,
}

/// The arcs among the nodes that are not yet contracted: at most one from any node to another.
pub(super) struct Remainder {
    pub(super) outgoing: Vec<Vec<Neighbour>>,
    pub(super) incoming: Vec<Vec<Neighbour>>,
}

#[derive(Clone, Copy)]
struct Label {
    distance: Cost,
    /// For a node that the search is to reach: what it costs through the node that is to go.
    wanted: Cost,
}

const UNREACHED: Label = Label { distance: Cost::INFINITE, wanted: Cost::from_units(-1.0) };

/// Dijkstra's algorithm, cut short. It settles a few dozen nodes at a time, millions of times, and
/// for so few a binary heap is quicker to fill and to empty than the shared search's radix heap.
pub(super) struct WitnessSearch {
    labels: Vec<Label>,
    touched: Vec<NodeId>,
    /// Keyed by a distance's bits, which order as the distance does.
    heap: BinaryHeap<Reverse<(u64, NodeId)>>,
    /// The arcs looked at, in all searches so far.
    pub(super) effort: u64,
}

impl WitnessSearch {
    /// A search that gives up early only causes a needless shortcut, never a wrong distance.
    const MOST_SETTLED: usize = 64;

    pub(super) fn new(nodes: usize) -> Self {
        Self { labels: vec![UNREACHED; nodes], touched: Vec::new(), heap: BinaryHeap::new(), effort: 0 }
    }

    /// Reports each arc out of `middle` that needs a shortcut from `first`, since no other way as cheap was found.
    pub(super) fn unwitnessed(
        &mut self,
        graph: &Remainder,
        first: Neighbour,
        middle: NodeId,
        report: impl FnMut(&Neighbour),
    ) {
        let seconds = graph.outgoing[middle.index()].iter().filter(|second| second.node != first.node);
        for second in seconds.clone() {
            self.labels[second.node.index()].wanted = first.cost + second.cost;
            self.touched.push(second.node);
        }
        self.search(graph, first.node, middle);
        seconds.filter(|second| self.labels[second.node.index()].wanted >= Cost::ZERO).for_each(report);
        self.touched.drain(..).for_each(|node: NodeId| self.labels[node.index()] = UNREACHED);
        self.heap.clear();
    }

    /// Strikes off the wanted nodes, which are the first of `touched`, as it finds witnesses for them.
    fn search(&mut self, graph: &Remainder, source: NodeId, middle: NodeId) {
        let wanted: usize = self.touched.len();
        let radius_of =
            |search: &Self| search.touched[..wanted].iter().map(|node| search.labels[node.index()].wanted).max();
        let Some(mut radius) = radius_of(self) else { return };
        // A distance of 0 keeps the search out of a node as well as any test would.
        for node in [source, middle] {
            self.labels[node.index()].distance = Cost::ZERO;
            self.touched.push(node);
        }
        self.heap.push(Reverse((0, source)));
        for _ in 0..Self::MOST_SETTLED {
            let Some(Reverse((bits, node))) = self.heap.pop() else { return };
            let distance: Cost = Cost::from_units(f64::from_bits(bits));
            if distance > radius {
                return;
            }
            if distance > self.labels[node.index()].distance {
                continue;
            }
            self.effort += graph.outgoing[node.index()].len() as u64;
            for next in &graph.outgoing[node.index()] {
                let (further, label): (Cost, &mut Label) = (distance + next.cost, &mut self.labels[next.node.index()]);
                if further < label.distance && further <= radius {
                    label.distance = further;
                    self.touched.push(next.node);
                    self.heap.push(Reverse((further.units().to_bits(), next.node)));
                    if further <= label.wanted {
                        label.wanted = UNREACHED.wanted;
                        radius = radius_of(self).unwrap_or(radius);
                    }
                }
            }
        }
    }
}
