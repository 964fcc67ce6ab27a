//! A numbering of a graph's nodes under which neighbours lie near each other in memory.
//!
//! It takes O(n + m) time. The order is made of small
//! breadth-first balls, each grown from the rim of the earlier ones. That is not one flood, since a
//! ball stops when it is full and leaves the rest of its queue for later.

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;

use crate::base::control::{Cancelled, Control};
use crate::base::csr::Csr;
use crate::base::prefetch::prefetch;

/// The labels and edges of this many vertices fit a processor's second-level cache with room to spare.
const BALL_SIZE: usize = 1024;

/// Every index below `count`, once. The ends of the edges are below `count`.
pub(super) fn clustered_order(
    count: usize,
    edges: impl Iterator<Item = (usize, usize)> + Clone,
    control: &Control,
) -> Result<Vec<u32>, Cancelled> {
    let sides = edges.map(|(from, to): (usize, usize)| ((from, to as u32), Some((to, from as u32))));
    let neighbours: Csr<u32> = Csr::two_sided(count, sides);
    let mut indices: Vec<u32> = Vec::with_capacity(count);
    let mut placed: FixedBitSet = FixedBitSet::with_capacity(count);
    let mut on_rim: FixedBitSet = FixedBitSet::with_capacity(count);
    let mut rim: VecDeque<u32> = VecDeque::new();
    for first in 0..count {
        rim.push_back(first as u32);
        while let Some(seed) = rim.pop_front() {
            if placed.put(seed as usize) {
                continue;
            }
            control.check()?;
            // The order itself is the ball's queue.
            let mut next: usize = indices.len();
            let full: usize = next + BALL_SIZE;
            indices.push(seed);
            while let Some(&index) = indices.get(next) {
                next += 1;
                for &neighbour in neighbours.row(index as usize) {
                    if indices.len() < full {
                        if !placed.put(neighbour as usize) {
                            neighbours.row(neighbour as usize).first().into_iter().for_each(prefetch);
                            indices.push(neighbour);
                        }
                    } else if !placed.contains(neighbour as usize) && !on_rim.put(neighbour as usize) {
                        rim.push_back(neighbour);
                    }
                }
            }
        }
    }
    Ok(indices)
}
