//! Where the spare lanes save the most conflicts, for routes that stay as they are.
//!
//! A multiple-choice knapsack, by dynamic programming: O(c · N) time for c conflicts and N lanes.

use super::corridors::{CorridorGraph, CorridorId};
use super::lane_use::{LaneUses, Tally};
use super::width::{LaneCounts, Width};
use crate::graph::EdgeId;

pub(super) struct Allotment {
    /// Those that are left.
    pub(super) conflicts: usize,
    /// The corridors that get any twins, with their uses and how many.
    shares: Vec<(CorridorId, LaneUses, usize)>,
}

/// The fewest conflicts, with the fewest lanes, and then the fewest alternating. `None` if the
/// spare lanes are too few to admit every use.
pub(super) fn allot(corridors: &CorridorGraph<'_>, conflicts: &[(CorridorId, LaneUses)]) -> Option<Allotment> {
    let columns: usize = corridors.spare_lanes.unwrap_or(0).min(conflicts.len() * corridors.most_twins()) + 1;
    // For the first so many conflicts and just so many lanes: the least tally, and the last one's share.
    let mut table: Vec<Option<(Tally, usize)>> = vec![None; (conflicts.len() + 1) * columns];
    table[0] = Some((Tally::ZERO, 0));
    for (row, &(corridor, uses)) in conflicts.iter().enumerate() {
        for lanes in 0..columns {
            let option = |(share, width): (usize, &Width)| {
                let (before, _): (Tally, usize) = table[row * columns + lanes.checked_sub(share)?]?;
                (width.price(uses) != Width::IMPOSSIBLE).then(|| (before + width.price(uses), share))
            };
            table[(row + 1) * columns + lanes] = corridors.widths(corridor).iter().enumerate().filter_map(option).min();
        }
    }
    let outcome = |lanes: usize| Some((table[conflicts.len() * columns + lanes]?.0.conflicts, lanes));
    let (left, mut lanes): (usize, usize) = (0..columns).filter_map(outcome).min()?;
    let mut shares: Vec<(CorridorId, LaneUses, usize)> = Vec::new();
    for (row, &(corridor, uses)) in conflicts.iter().enumerate().rev() {
        let (_, share): (Tally, usize) = table[(row + 1) * columns + lanes]?;
        shares.extend((share > 0).then_some((corridor, uses, share)));
        lanes -= share;
    }
    Some(Allotment { conflicts: left, shares })
}

impl Allotment {
    /// The lanes to twin, lowest number first, and once for each twin. Of lanes that would do alike, it takes the lightest.
    pub(super) fn lanes(&self, corridors: &CorridorGraph<'_>) -> Vec<EdgeId> {
        let mut twinned: Vec<EdgeId> = Vec::new();
        for &(corridor, uses, share) in &self.shares {
            let [lanes, offered]: [LaneCounts; 2] = corridors.lanes_and_twins(corridor);
            let (_, kinds): (Tally, Vec<LaneUses>) = lanes.price_with(offered, share, uses).unwrap_or_default();
            for kind in kinds {
                twinned.extend(
                    corridors.lanes(corridor).iter().find(|&&lane: &&EdgeId| corridors.floor.twin_admits(lane) == kind),
                );
            }
        }
        twinned.sort_unstable();
        twinned
    }
}
