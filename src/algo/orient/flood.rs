//! Breadth-first search over corridors.

use super::network::{Exit, Leg, Network};
use crate::base::clock::{Clock, Halt};
use crate::graph::NodeId;

/// Reusable: a search costs only what it reaches.
pub(super) struct Flood<'a> {
    network: &'a Network<'a>,
    clock: &'a Clock<'a>,
    /// For a node that was reached, the leg that led there.
    arrivals: Vec<Option<Leg>>,
    reached: Vec<NodeId>,
}

impl<'a> Flood<'a> {
    pub(super) fn new(network: &'a Network<'a>, clock: &'a Clock<'a>) -> Self {
        Self { network, clock, arrivals: vec![None; network.graph.node_count()], reached: Vec::new() }
    }

    /// Spreads through the `open` exits until it reaches `goal`, and says whether it did.
    pub(super) fn spread(
        &mut self,
        start: NodeId,
        goal: Option<NodeId>,
        open: impl Fn(Exit) -> bool,
    ) -> Result<bool, Halt> {
        for node in self.reached.drain(..) {
            self.arrivals[node.index()] = None;
        }
        self.arrivals[start.index()] = Some(Leg::default());
        self.reached.push(start);
        let mut next = 0;
        while let Some(&node) = self.reached.get(next) {
            if goal.is_some_and(|goal| self.has(goal)) {
                return Ok(true);
            }
            next += 1;
            let exits = self.network.exits(node);
            self.clock.spend(exits.len() / 2 + 1)?;
            for &exit in exits {
                if !self.has(exit.to) && open(exit) {
                    self.arrivals[exit.to.index()] = Some(exit.leg);
                    self.reached.push(exit.to);
                }
            }
        }
        Ok(false)
    }

    /// A way with the fewest legs.
    pub(super) fn path(
        &mut self,
        source: NodeId,
        target: NodeId,
        open: impl Fn(Leg) -> bool,
    ) -> Result<Option<Vec<Leg>>, Halt> {
        if !self.spread(source, Some(target), |exit| open(exit.leg))? {
            return Ok(None);
        }
        let (mut legs, mut node) = (Vec::new(), target);
        while let Some(leg) = self.arrivals[node.index()].filter(|_| node != source) {
            legs.push(leg);
            node = self.network.start(leg);
        }
        legs.reverse();
        Ok(Some(legs))
    }

    #[inline]
    pub(super) fn has(&self, node: NodeId) -> bool {
        self.arrivals[node.index()].is_some()
    }

    pub(super) fn reached(&self) -> &[NodeId] {
        &self.reached
    }
}
