//! What both branch-and-bound searches need: the branches that wait, and the test of a bound.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::graph::{Cost, Graph};

/// With more branches waiting than this, the search goes depth first to save memory.
const MOST_WAITING: usize = 20_000;

/// The branches that wait: the lowest bound first, and of equals the newest.
pub(super) struct Agenda<Bound, Branch> {
    waiting: BTreeMap<(Bound, Reverse<usize>), Branch>,
    /// What came while `waiting` was full.
    urgent: Vec<(Bound, Branch)>,
    pushed: usize,
}

impl<Bound, Branch> Default for Agenda<Bound, Branch> {
    fn default() -> Self {
        Self { waiting: BTreeMap::new(), urgent: Vec::new(), pushed: 0 }
    }
}

impl<Bound: Copy + Ord, Branch> Agenda<Bound, Branch> {
    pub(super) fn push(&mut self, bound: Bound, branch: Branch) {
        self.pushed += 1;
        if self.waiting.len() < MOST_WAITING {
            self.waiting.insert((bound, Reverse(self.pushed)), branch);
        } else {
            self.urgent.push((bound, branch));
        }
    }

    pub(super) fn pop(&mut self) -> Option<(Bound, Branch)> {
        self.urgent.pop().or_else(|| self.waiting.pop_first().map(|((bound, _), branch)| (bound, branch)))
    }

    /// The lowest bound of all that wait and of the branch in hand.
    pub(super) fn lowest_bound(&self, in_hand: Bound) -> Bound {
        let first: Option<Bound> = self.waiting.keys().next().map(|&(bound, _)| bound);
        self.urgent.iter().map(|&(bound, _)| bound).chain(first).fold(in_hand, Bound::min)
    }
}

/// Whether nothing that costs at least `bound` can beat `best`.
pub(super) fn leaves_no_room(graph: &Graph, bound: Cost, best: Cost) -> bool {
    // Costs that are not whole add up only to about 15 digits.
    let noise: f64 = if graph.has_whole_costs() { 0.0 } else { 1e-15 };
    rounded_up(graph, bound).units() >= best.units() * (1.0 - noise)
}

pub(super) fn rounded_up(graph: &Graph, bound: Cost) -> Cost {
    if graph.has_whole_costs() { Cost::from_units(bound.units().ceil()) } else { bound }
}
