//! A breadth-first search that goes just far enough to tell whether failures wall a node in.
//!
//! It visits O(m) nodes for each failure. Labels are no dense ids, so it cannot be a `Flood`.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::cover::Coverage;
use super::failed_labels::FailedLabels;
use crate::base::control::{Cancelled, Control};
use crate::graph::Orthogonal;

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Enclosure {
    /// It came to the goal, by this shortest route.
    Arrived(Vec<u128>),
    /// The start reaches only this many nodes, itself included.
    Enclosed(usize),
    /// It found more nodes than the failures could cut off. Two such floods always meet.
    Escaped,
}

/// A component contains the hypercube on its covered bits, and at least k edges of a hypercube
/// leave any k of its nodes, up to half. So of two parts that failures separate, the smaller has
/// no more nodes than the hypercube lost edges: O(m) for each failure.
pub(super) fn enclosure(
    rule: &Orthogonal,
    coverage: &Coverage,
    (start, goal): (u128, u128),
    failed: &FailedLabels,
    control: &Control,
) -> Result<Enclosure, Cancelled> {
    let largest_enclosure = failed.most_cube_edges(coverage.covered().count_ones() as usize);
    let mut came_from = FxHashMap::from_iter([(start, start)]);
    let mut queue = VecDeque::from([start]);
    while let Some(here) = queue.pop_front() {
        control.check()?;
        for (_, next) in rule.neighbours(here).filter(|&(_, next)| !failed.blocks(here, next)) {
            let Entry::Vacant(entry) = came_from.entry(next) else { continue };
            entry.insert(here);
            if next == goal {
                let back = std::iter::successors(Some(goal), |node| (*node != start).then(|| came_from[node]));
                let mut nodes: Vec<u128> = back.collect();
                nodes.reverse();
                return Ok(Enclosure::Arrived(nodes));
            }
            if came_from.len() > largest_enclosure {
                return Ok(Enclosure::Escaped);
            }
            queue.push_back(next);
        }
    }
    Ok(Enclosure::Enclosed(came_from.len()))
}
