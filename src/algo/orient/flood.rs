//! The shared flood over corridors, which stops at a goal and tells the clock of its work.

use super::corridors::{CorridorGraph, CorridorNeighbour, Leg};
use crate::base::clock::{Clock, Halt};
use crate::base::flood::Flood;
use crate::graph::NodeId;

/// Reusable: a search costs only what it reaches.
pub(super) struct CorridorFlood<'a> {
    corridors: &'a CorridorGraph<'a>,
    clock: &'a Clock<'a>,
    pub(super) flood: Flood<NodeId, Leg>,
}

impl<'a> CorridorFlood<'a> {
    pub(super) fn new(corridors: &'a CorridorGraph<'a>, clock: &'a Clock<'a>) -> Self {
        Self { corridors, clock, flood: Flood::new(corridors.graph.node_count()) }
    }

    /// Spreads to the `open` neighbours until it reaches `goal`, and says whether it did.
    pub(super) fn spread(
        &mut self,
        start: NodeId,
        goal: Option<NodeId>,
        open: impl Fn(CorridorNeighbour) -> bool,
    ) -> Result<bool, Halt> {
        self.flood.clear();
        self.flood.seed(start);
        while let Some(node) = self.flood.pop() {
            if goal.is_some_and(|goal: NodeId| self.has(goal)) {
                return Ok(true);
            }
            let neighbours: &[CorridorNeighbour] = self.corridors.neighbours(node);
            self.clock.spend(neighbours.len() / 2 + 1)?;
            for &next in neighbours {
                if !self.has(next.to) && open(next) {
                    self.flood.reach(next.to, next.leg);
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
        if !self.spread(source, Some(target), |next: CorridorNeighbour| open(next.leg))? {
            return Ok(None);
        }
        let (mut legs, mut node): (Vec<Leg>, NodeId) = (Vec::new(), target);
        while node != source {
            legs.push(self.flood.via(node));
            node = self.corridors.start(self.flood.via(node));
        }
        legs.reverse();
        Ok(Some(legs))
    }

    #[inline]
    pub(super) fn has(&self, node: NodeId) -> bool {
        self.flood.has(node)
    }
}
