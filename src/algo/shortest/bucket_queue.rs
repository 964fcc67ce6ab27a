//! A queue that gives out its items roughly cheapest first, a bucket at a time.
//!
//! These are the buckets of delta-stepping (Meyer and Sanders, 2003). Not sorting within a bucket
//! saves most of what a heap costs on a road network. In return, a search must look at a vertex
//! again if its label falls after its turn. An item takes constant time, or O(log n) if it lies
//! beyond the ring of buckets.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::algo::search::network::{Network, WeightedNeighbour};
use crate::algo::search::radix_heap::RadixHeap;
use crate::graph::Cost;

/// As many buckets as `occupied` has bits.
const RING: usize = u128::BITS as usize;

/// The range of costs that share a bucket, as buckets to a unit of cost.
#[derive(Clone, Copy, Debug)]
pub(super) struct BucketWidth(f64);

impl BucketWidth {
    /// A width at which few vertices need a second turn: a typical weight over a typical degree.
    /// A small network has none, since sorting costs it nothing.
    pub(super) fn suiting(network: &Network) -> Option<Self> {
        const SMALL: usize = 200;
        const SAMPLES: usize = 128;
        let all: &[WeightedNeighbour] = network.all_neighbours();
        if network.len() <= SMALL {
            return None;
        }
        let sample = all.iter().step_by((all.len() / SAMPLES).max(1));
        let sample = sample.filter(|next: &&WeightedNeighbour| next.cost > Cost::ZERO && next.cost.is_finite());
        // The ends of edges are sampled, not vertices, so hubs count as often as a search meets them.
        let degrees: usize = sample.clone().map(|next: &WeightedNeighbour| network.outgoing(next.to).len()).sum();
        let mut costs: Vec<Cost> = sample.map(|next: &WeightedNeighbour| next.cost).collect();
        costs.sort_unstable();
        let median: Cost = *costs.get(costs.len() / 2)?;
        let degree: f64 = (degrees as f64 / costs.len() as f64).max(1.0);
        Some(Self(degree / median.units()))
    }

    #[inline]
    fn bucket(self, cost: Cost) -> i64 {
        (cost.units() * self.0) as i64
    }
}

#[derive(Debug)]
struct Bucket<T> {
    items: Vec<(Cost, T)>,
    cheapest: Cost,
}

/// No item may cost less than the last ones taken.
#[derive(Debug)]
pub(super) struct BucketQueue<T> {
    /// Without one, all the items are in `sorted`, and come out one by one.
    width: Option<BucketWidth>,
    sorted: RadixHeap<T>,
    /// The number of the lowest bucket in the ring. Bucket `b` is at `b % RING`.
    current: i64,
    ring: Box<[Bucket<T>; RING]>,
    /// Bit `i` tells whether bucket `current + i` holds anything.
    occupied: u128,
    beyond_ring: BinaryHeap<Reverse<(Cost, T)>>,
}

impl<T: Ord> Default for BucketQueue<T> {
    fn default() -> Self {
        Self {
            width: None,
            sorted: RadixHeap::default(),
            current: 0,
            ring: Box::new(std::array::from_fn(|_| Bucket { items: Vec::new(), cheapest: Cost::INFINITE })),
            occupied: 0,
            beyond_ring: BinaryHeap::new(),
        }
    }
}

impl<T: Copy + Ord> BucketQueue<T> {
    /// Empties it, and keeps its memory.
    pub(super) fn reset(&mut self, width: Option<BucketWidth>) {
        self.empty_buckets(|_, _| {});
        self.sorted.clear();
        (self.width, self.current) = (width, 0);
    }

    /// From now on, the items come out strictly cheapest first.
    pub(super) fn sort_exactly(&mut self) {
        if self.width.take().is_some() {
            self.empty_buckets(|sorted: &mut RadixHeap<T>, (cost, item): (Cost, T)| sorted.push(cost, item));
        }
    }

    #[inline(always)]
    pub(super) fn push(&mut self, cost: Cost, item: T) {
        let Some(width) = self.width else { return self.sorted.push(cost, item) };
        let number: i64 = width.bucket(cost);
        let ahead: usize = (number - self.current) as usize;
        if ahead < RING {
            let bucket: &mut Bucket<T> = &mut self.ring[number as usize % RING];
            bucket.items.push((cost, item));
            bucket.cheapest = if cost < bucket.cheapest { cost } else { bucket.cheapest };
            self.occupied |= 1 << ahead;
        } else {
            self.beyond_ring.push(Reverse((cost, item)));
        }
    }

    /// The cost of the cheapest item.
    #[inline]
    pub(super) fn lowest(&mut self) -> Option<Cost> {
        let Some(width) = self.width else { return self.sorted.lowest() };
        if self.occupied == 0 {
            self.current = width.bucket(self.beyond_ring.peek()?.0.0);
        } else {
            let empty: u32 = self.occupied.trailing_zeros();
            (self.current, self.occupied) = (self.current + i64::from(empty), self.occupied >> empty);
        }
        while let Some(&Reverse((cost, item))) = self.beyond_ring.peek()
            && width.bucket(cost) - self.current < RING as i64
        {
            self.beyond_ring.pop();
            self.push(cost, item);
        }
        Some(self.ring[self.current as usize % RING].cheapest)
    }

    /// Replaces `batch` with the items that are due. Call `lowest` first.
    #[inline]
    pub(super) fn take(&mut self, batch: &mut Vec<(Cost, T)>) {
        batch.clear();
        if self.width.is_none() {
            return batch.extend(self.sorted.pop());
        }
        let bucket: &mut Bucket<T> = &mut self.ring[self.current as usize % RING];
        std::mem::swap(batch, &mut bucket.items);
        bucket.cheapest = Cost::INFINITE;
        self.occupied &= !1;
    }

    fn empty_buckets(&mut self, mut receive: impl FnMut(&mut RadixHeap<T>, (Cost, T))) {
        while self.occupied != 0 {
            let place: usize = (self.current as usize + self.occupied.trailing_zeros() as usize) % RING;
            self.ring[place].items.drain(..).for_each(|entry: (Cost, T)| receive(&mut self.sorted, entry));
            self.ring[place].cheapest = Cost::INFINITE;
            self.occupied &= self.occupied - 1;
        }
        self.beyond_ring.drain().for_each(|Reverse(entry): Reverse<(Cost, T)>| receive(&mut self.sorted, entry));
    }
}
