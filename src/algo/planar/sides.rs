//! The second pass: which back arcs must lie on the same side of the tree, and which opposite.
//! It keeps them as a stack of conflicting intervals, and takes linear time.

use std::ops::Range;

use fixedbitset::FixedBitSet;

use super::palm::{ArcId, Palm, Rank};
use crate::base::control::{Cancelled, Control};

const NO_ARC: ArcId = ArcId::new(u32::MAX as usize);

/// Back arcs on one side. The references lead from the highest return down to the lowest.
#[derive(Clone, Copy)]
struct Interval {
    low: ArcId,
    high: ArcId,
}

impl Interval {
    const EMPTY: Self = Self { low: NO_ARC, high: NO_ARC };

    fn is_empty(self) -> bool {
        self.high == NO_ARC
    }
}

/// Two intervals that must lie on opposite sides.
#[derive(Clone, Copy)]
struct Conflict {
    left: Interval,
    right: Interval,
}

impl Conflict {
    fn swapped(self) -> Self {
        Self { left: self.right, right: self.left }
    }
}

/// Some back arc is forced to both sides.
struct NotPlanar;

/// A node on the path from the root.
struct Visit {
    node: Rank,
    /// Its first arc here is the one being followed.
    unfinished: Range<u32>,
    /// How many conflicts there were before that arc.
    floor: u32,
    /// The back arc from its subtree that returns lowest.
    lowest: ArcId,
}

struct Constraints<'a> {
    palm: &'a Palm,
    conflicts: Vec<Conflict>,
    /// The arc relative to which each arc's side is known.
    references: Vec<ArcId>,
    /// The arcs that lie opposite their reference, or on the left if they have none.
    flipped: FixedBitSet,
}

/// The arcs that lie on the left in some drawing without crossings, if there is such a drawing.
pub(super) fn left_arcs(palm: &Palm, control: &Control) -> Result<Option<FixedBitSet>, Cancelled> {
    let arc_count: usize = palm.arcs.len();
    let mut constraints: Constraints<'_> = Constraints {
        palm,
        conflicts: Vec::new(),
        references: vec![NO_ARC; arc_count],
        flipped: FixedBitSet::with_capacity(arc_count),
    };
    let mut path: Vec<Visit> = Vec::new();
    for &root in &palm.roots {
        path.push(constraints.enter(root));
        while !path.is_empty() {
            control.check()?;
            if constraints.advance(&mut path).is_err() {
                return Ok(None);
            }
        }
    }
    Ok(Some(constraints.resolve()))
}

impl Constraints<'_> {
    fn enter(&self, node: Rank) -> Visit {
        let run: Range<usize> = self.palm.run(node);
        Visit { node, unfinished: run.start as u32..run.end as u32, floor: 0, lowest: NO_ARC }
    }

    /// Follows the last node's next arc, or returns from that node.
    fn advance(&mut self, path: &mut Vec<Visit>) -> Result<(), NotPlanar> {
        let Some(visit) = path.last_mut() else { return Ok(()) };
        if visit.unfinished.is_empty() {
            let lowest: ArcId = visit.lowest;
            path.pop();
            let Some(parent) = path.last_mut() else { return Ok(()) };
            self.retreat(parent);
            return self.finish_arc(parent, lowest);
        }
        let arc: ArcId = ArcId::new(visit.unfinished.start as usize);
        let head: Rank = self.palm.arc(arc).head;
        visit.floor = self.conflicts.len() as u32;
        if head > visit.node {
            path.push(self.enter(head));
            return Ok(());
        }
        self.conflicts.push(Conflict { left: Interval::EMPTY, right: Interval { low: arc, high: arc } });
        self.finish_arc(visit, arc)
    }

    /// Fits the returns of the visit's current arc, of which `lowest` is the lowest, to those of its earlier arcs.
    fn finish_arc(&mut self, visit: &mut Visit, lowest: ArcId) -> Result<(), NotPlanar> {
        let low: Rank = self.low(ArcId::new(visit.unfinished.start as usize));
        visit.unfinished.start += 1;
        if low >= visit.node {
            return Ok(());
        }
        if visit.lowest == NO_ARC {
            visit.lowest = lowest;
            return Ok(());
        }
        // Earlier back arcs that return higher than this arc does would cross its own, so they go opposite.
        let mut merged: Conflict = Conflict { left: Interval::EMPTY, right: self.gather_returns(visit)? };
        while let Some(earlier) = self.pop_if_higher(low) {
            let earlier: Conflict = if self.is_higher(earlier.right, low) { earlier.swapped() } else { earlier };
            if self.is_higher(earlier.right, low) {
                return Err(NotPlanar);
            }
            self.append(&mut merged.right, earlier.right);
            self.append(&mut merged.left, earlier.left);
        }
        if !(merged.left.is_empty() && merged.right.is_empty()) {
            self.conflicts.push(merged);
        }
        Ok(())
    }

    /// All the returns of the current arc go to one side, but for those as low as the node's lowest.
    fn gather_returns(&mut self, visit: &Visit) -> Result<Interval, NotPlanar> {
        let mut gathered: Interval = Interval::EMPTY;
        for index in (visit.floor as usize..self.conflicts.len()).rev() {
            let Conflict { left, right } = self.conflicts[index];
            if !left.is_empty() && !right.is_empty() {
                return Err(NotPlanar);
            }
            let returns: Interval = if left.is_empty() { right } else { left };
            if self.low(returns.low) > self.low(visit.lowest) {
                self.append(&mut gathered, returns);
            } else {
                self.references[returns.low.index()] = visit.lowest;
            }
        }
        self.conflicts.truncate(visit.floor as usize);
        Ok(gathered)
    }

    fn pop_if_higher(&mut self, node: Rank) -> Option<Conflict> {
        let top: Conflict = *self.conflicts.last()?;
        if self.is_higher(top.left, node) || self.is_higher(top.right, node) { self.conflicts.pop() } else { None }
    }

    fn append(&mut self, interval: &mut Interval, lower: Interval) {
        if interval.is_empty() {
            *interval = lower;
        } else if !lower.is_empty() {
            self.references[interval.low.index()] = lower.high;
            interval.low = lower.low;
        }
    }

    /// Drops the back arcs that end at `parent`, and gives its tree arc the side of the highest that is left.
    fn retreat(&mut self, parent: &Visit) {
        while self.conflicts.len() > parent.floor as usize {
            let Some(Conflict { left, right }) = self.conflicts.pop() else { return };
            let ends_here = |side: Interval| side.is_empty() || self.low(side.low) == parent.node;
            if ends_here(left) && ends_here(right) {
                if !left.is_empty() {
                    self.flipped.insert(left.low.index());
                }
                continue;
            }
            let left: Interval = self.trim(left, right, parent.node);
            let right: Interval = self.trim(right, left, parent.node);
            self.conflicts.push(Conflict { left, right });
            let left_leads: bool = right.is_empty() || self.is_higher(left, self.low(right.high));
            self.references[parent.unfinished.start as usize] = if left_leads { left.high } else { right.high };
            return;
        }
    }

    fn trim(&mut self, mut interval: Interval, opposite: Interval, node: Rank) -> Interval {
        while !interval.is_empty() && self.low(interval.high) == node {
            interval.high = self.references[interval.high.index()];
        }
        if interval.is_empty() && interval.low != NO_ARC {
            self.references[interval.low.index()] = opposite.low;
            self.flipped.insert(interval.low.index());
            return Interval::EMPTY;
        }
        interval
    }

    fn low(&self, arc: ArcId) -> Rank {
        self.palm.arc(arc).low
    }

    /// Whether any of the interval's arcs returns to a node above this one.
    fn is_higher(&self, interval: Interval, node: Rank) -> bool {
        !interval.is_empty() && self.low(interval.high) > node
    }

    /// Turns relative sides into absolute ones.
    fn resolve(mut self) -> FixedBitSet {
        let mut chain: Vec<usize> = Vec::new();
        for mut arc in 0..self.references.len() {
            while self.references[arc] != NO_ARC {
                chain.push(arc);
                arc = std::mem::replace(&mut self.references[arc], NO_ARC).index();
            }
            // The chain is cut as it is followed, so each reference is read once.
            let mut left: bool = self.flipped.contains(arc);
            for arc in chain.drain(..).rev() {
                left ^= self.flipped.contains(arc);
                self.flipped.set(arc, left);
            }
        }
        self.flipped
    }
}
