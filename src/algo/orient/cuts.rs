//! Which few corridors cut the floor in two, whatever their directions.
//!
//! Each corridor outside a spanning forest gets a random label, and each one inside the exclusive or
//! of those whose cycles pass it. The labels of a cut then cancel, and those of any other set do so
//! with probability 2⁻¹²⁸. This is cycle space sampling (Pritchard and Thurimella, 2011), in O(n + m) time.

use fastrand::Rng;

use super::corridors::{CorridorGraph, CorridorId, Leg};
use crate::base::clock::{Clock, Halt};
use crate::base::flood::Flood;
use crate::graph::NodeId;

pub(super) struct Cuts<'a> {
    corridors: &'a CorridorGraph<'a>,
    labels: Vec<u128>,
    /// The leg from each node's parent in the forest.
    arrivals: Vec<Option<Leg>>,
    /// The forest's nodes are numbered so that a subtree is `sizes[root]` numbers from `firsts[root]`.
    firsts: Vec<u32>,
    sizes: Vec<u32>,
}

impl<'a> Cuts<'a> {
    pub(super) fn new(corridors: &'a CorridorGraph<'a>, clock: &Clock<'_>) -> Result<Self, Halt> {
        let nodes = corridors.graph.node_count();
        let mut cuts = Self {
            corridors,
            labels: vec![0; corridors.len()],
            arrivals: vec![None; nodes],
            firsts: vec![0; nodes],
            sizes: vec![1; nodes],
        };
        let order = cuts.grow_forest(clock)?;
        cuts.label(&order, clock)?;
        cuts.number(&order, clock)?;
        Ok(cuts)
    }

    /// Gives the nodes, parents first.
    fn grow_forest(&mut self, clock: &Clock<'_>) -> Result<Vec<NodeId>, Halt> {
        let mut flood: Flood<NodeId> = Flood::new(self.arrivals.len());
        for root in self.corridors.graph.nodes() {
            flood.seed(root);
            while let Some(node) = flood.pop() {
                clock.spend(self.corridors.neighbours(node).len() + 1)?;
                for next in self.corridors.neighbours(node) {
                    if flood.reach(next.to, ()) {
                        self.arrivals[next.to.index()] = Some(next.leg);
                    }
                }
            }
        }
        Ok(flood.reached().to_vec())
    }

    fn label(&mut self, order: &[NodeId], clock: &Clock<'_>) -> Result<(), Halt> {
        let mut rng = Rng::with_seed(1);
        let mut sums = vec![0_u128; order.len()];
        for corridor in self.corridors.ids() {
            clock.spend(1)?;
            if self.child(corridor).is_none() {
                let (label, (from, to)) = (rng.u128(..), self.corridors.ends(corridor));
                self.labels[corridor.index()] = label;
                sums[from.index()] ^= label;
                sums[to.index()] ^= label;
            }
        }
        for node in order.iter().rev() {
            clock.spend(1)?;
            if let Some(arrival) = self.arrivals[node.index()] {
                let parent = self.corridors.start(arrival).index();
                self.labels[arrival.corridor().index()] = sums[node.index()];
                sums[parent] ^= sums[node.index()];
                self.sizes[parent] += self.sizes[node.index()];
            }
        }
        Ok(())
    }

    fn number(&mut self, order: &[NodeId], clock: &Clock<'_>) -> Result<(), Halt> {
        let mut next_child = vec![0; order.len()];
        let mut next_root = 0;
        for node in order {
            clock.spend(1)?;
            let next = match self.arrivals[node.index()] {
                Some(arrival) => &mut next_child[self.corridors.start(arrival).index()],
                None => &mut next_root,
            };
            self.firsts[node.index()] = *next;
            *next += self.sizes[node.index()];
            next_child[node.index()] = self.firsts[node.index()] + 1;
        }
        Ok(())
    }

    /// The lower end of a corridor of the forest.
    fn child(&self, corridor: CorridorId) -> Option<NodeId> {
        let ends = <[NodeId; 2]>::from(self.corridors.ends(corridor));
        ends.into_iter().find(|end| self.arrivals[end.index()].is_some_and(|leg| leg.corridor() == corridor))
    }

    /// Zero for a bridge.
    pub(super) fn label_of(&self, corridor: CorridorId) -> u128 {
        self.labels[corridor.index()]
    }

    /// For corridors whose labels cancel, a test that tells the two sides apart.
    pub(super) fn sides(&self, cut: &[CorridorId]) -> impl Fn(NodeId) -> bool {
        let subtree = |root: NodeId| self.firsts[root.index()]..self.firsts[root.index()] + self.sizes[root.index()];
        let below: Vec<_> = cut.iter().filter_map(|&corridor| self.child(corridor)).map(subtree).collect();
        move |node| below.iter().filter(|subtree| subtree.contains(&self.firsts[node.index()])).count() % 2 == 1
    }
}
