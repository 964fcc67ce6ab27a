//! Cheapest routes over corridors, under tolls that change from one search to the next.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::network::{Leg, Network};
use crate::base::clock::{Clock, Halt};
use crate::graph::{NodeId, Pair};

/// The toll of a leg that may not be taken.
pub(super) const CLOSED: f64 = f64::INFINITY;

/// Half of a search: from the source, or from the target.
struct Side {
    distances: Vec<f64>,
    /// The leg by which this side's search arrived.
    arrivals: Vec<Leg>,
    labelled: Vec<NodeId>,
    /// Keyed by a distance's bits, which order as the distance does.
    queue: BinaryHeap<Reverse<(u64, NodeId)>>,
}

impl Side {
    fn new(nodes: usize) -> Self {
        Self {
            distances: vec![CLOSED; nodes],
            arrivals: vec![Leg::default(); nodes],
            labelled: Vec::new(),
            queue: BinaryHeap::new(),
        }
    }

    fn restart(&mut self, start: NodeId) {
        for node in self.labelled.drain(..) {
            self.distances[node.index()] = CLOSED;
        }
        self.queue.clear();
        self.label(start, 0.0, Leg::default());
    }

    #[inline]
    fn label(&mut self, node: NodeId, distance: f64, arrival: Leg) {
        self.distances[node.index()] = distance;
        self.arrivals[node.index()] = arrival;
        self.labelled.push(node);
        self.queue.push(Reverse((distance.to_bits(), node)));
    }

    #[inline]
    fn radius(&self) -> f64 {
        self.queue.peek().map_or(CLOSED, |&Reverse((bits, _))| f64::from_bits(bits))
    }

    /// The legs by which the search came from `start` to `node`, last first.
    fn trace(&self, network: &Network<'_>, start: NodeId, mut node: NodeId) -> Vec<Leg> {
        let mut legs = Vec::new();
        while node != start {
            legs.push(self.arrivals[node.index()]);
            node = network.start(self.arrivals[node.index()]);
        }
        legs
    }
}

/// Dijkstra's algorithm from both ends, which also notices soon when one end is walled in.
pub(super) struct Router<'a> {
    network: &'a Network<'a>,
    clock: &'a Clock<'a>,
    outward: Side,
    inward: Side,
}

impl<'a> Router<'a> {
    pub(super) fn new(network: &'a Network<'a>, clock: &'a Clock<'a>) -> Self {
        let nodes = network.graph.node_count();
        Self { network, clock, outward: Side::new(nodes), inward: Side::new(nodes) }
    }

    /// The simple route of least toll. `toll` is asked only of legs that some lane leads.
    pub(super) fn route(&mut self, pair: Pair, toll: impl Fn(Leg) -> f64) -> Result<Option<Vec<Leg>>, Halt> {
        let Self { network, clock, outward, inward } = self;
        outward.restart(pair.source);
        inward.restart(pair.target);
        let (mut least, mut meeting) = (if pair.source == pair.target { 0.0 } else { CLOSED }, pair.source);
        while outward.radius() + inward.radius() < least {
            let is_outward = outward.labelled.len() <= inward.labelled.len();
            let (side, other) = if is_outward { (&mut *outward, &*inward) } else { (&mut *inward, &*outward) };
            let Some(Reverse((bits, node))) = side.queue.pop() else { break };
            let distance = f64::from_bits(bits);
            if distance > side.distances[node.index()] {
                continue;
            }
            let exits = network.exits(node);
            clock.spend(exits.len() + 2)?;
            for exit in exits {
                let leg = if is_outward { exit.leg } else { exit.leg.reversed() };
                let known = side.distances[exit.to.index()];
                if known <= distance || !network.leads(leg) {
                    continue;
                }
                let further = distance + toll(leg);
                if further < known {
                    side.label(exit.to, further, exit.leg);
                    let through = further + other.distances[exit.to.index()];
                    if through < least {
                        (least, meeting) = (through, exit.to);
                    }
                }
            }
        }
        clock.spend(4)?;
        Ok((least < CLOSED).then(|| {
            let mut legs = outward.trace(network, pair.source, meeting);
            legs.reverse();
            legs.extend(inward.trace(network, pair.target, meeting).into_iter().map(Leg::reversed));
            legs
        }))
    }
}
