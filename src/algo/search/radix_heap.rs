//! A priority queue for searches whose priorities never fall: a radix heap.
//!
//! After Ahuja, Mehlhorn, Orlin and Tarjan, "Faster algorithms for the shortest path problem" (1990).
//! An item moves at most once for each of the 16 digits of its cost.

use crate::graph::Cost;

const DIGIT_BITS: u32 = 4;
const DIGITS: usize = 1 << DIGIT_BITS;
const BUCKETS: usize = (u64::BITS / DIGIT_BITS) as usize * DIGITS;

/// Gives out items cheapest first, in constant amortised time whatever its length.
///
/// The bits of a cost that is not negative sort as the cost does. An item waits in the bucket for
/// the highest digit in which it differs from the floor, the last cost looked at, and moves to a
/// lower bucket each time that its own is the lowest left.
#[derive(Clone, Debug)]
pub(crate) struct RadixHeap<T> {
    floor: u64,
    /// The items that cost exactly the floor.
    due: Vec<T>,
    buckets: Box<[Vec<(u64, T)>; BUCKETS]>,
    occupied: [u64; BUCKETS / 64],
}

impl<T> Default for RadixHeap<T> {
    fn default() -> Self {
        let buckets: Box<[Vec<(u64, T)>; BUCKETS]> = Box::new(std::array::from_fn(|_| Vec::new()));
        Self { floor: 0, due: Vec::new(), buckets, occupied: [0; BUCKETS / 64] }
    }
}

impl<T> RadixHeap<T> {
    /// Empties it, and keeps its memory.
    pub(crate) fn clear(&mut self) {
        self.floor = 0;
        self.due.clear();
        while let Some(bucket) = self.claim_lowest() {
            self.buckets[bucket].clear();
        }
    }

    /// A cost below the last one seen by `pop` or `lowest`, as rounding can cause, counts as that one.
    #[inline]
    pub(crate) fn push(&mut self, cost: Cost, item: T) {
        self.place((cost.units().to_bits() as i64).max(self.floor as i64) as u64, item);
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<(Cost, T)> {
        let cost: Cost = self.lowest()?;
        Some((cost, self.due.pop()?))
    }

    /// The cost of the item that `pop` would give.
    #[inline]
    pub(crate) fn lowest(&mut self) -> Option<Cost> {
        if self.due.is_empty() {
            let bucket: usize = self.claim_lowest()?;
            let mut items: Vec<(u64, T)> = std::mem::take(&mut self.buckets[bucket]);
            self.floor = items.iter().map(|&(key, _)| key).min()?;
            for (key, item) in items.drain(..) {
                self.place(key, item);
            }
            self.buckets[bucket] = items;
        }
        Some(Cost::from_units(f64::from_bits(self.floor)))
    }

    #[inline]
    fn place(&mut self, key: u64, item: T) {
        let Some(bit) = (key ^ self.floor).checked_ilog2() else { return self.due.push(item) };
        let level: u32 = bit / DIGIT_BITS;
        let bucket: usize = level as usize * DIGITS + (key >> (level * DIGIT_BITS)) as usize % DIGITS;
        self.buckets[bucket].push((key, item));
        self.occupied[bucket / 64] |= 1 << (bucket % 64);
    }

    /// The lowest bucket that holds anything, which is now marked as empty.
    #[inline]
    fn claim_lowest(&mut self) -> Option<usize> {
        let (index, word) = self.occupied.iter_mut().enumerate().find(|(_, word)| **word != 0)?;
        let bucket: usize = index * 64 + word.trailing_zeros() as usize;
        *word &= *word - 1;
        Some(bucket)
    }
}

#[cfg(test)]
mod tests {
    use std::cmp::Reverse;
    use std::collections::BinaryHeap;

    use super::*;

    #[test]
    fn it_agrees_with_a_binary_heap() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut queue = RadixHeap::default();
        for scale in [1.0, 1e-9, 0.37, 1e200] {
            let (mut heap, mut floor) = (BinaryHeap::new(), Cost::ZERO);
            queue.clear();
            for _ in 0..20_000 {
                if rng.u8(..5) < 3 {
                    let cost = floor + Cost::from_units(f64::from(rng.u8(..50)) * scale);
                    queue.push(cost, cost);
                    heap.push(Reverse(cost));
                } else {
                    let expected = heap.pop().map(|Reverse(cost)| (cost, cost));
                    assert_eq!(queue.pop(), expected);
                    floor = expected.map_or(floor, |(cost, _)| cost);
                }
            }
        }
    }
}
