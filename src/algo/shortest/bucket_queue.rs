//! A queue that gives out its items roughly cheapest first, a bucket at a time.
//!
//! These are the buckets of delta-stepping (Meyer and Sanders, 2003). Not sorting within a bucket
//! saves most of what a heap costs on a road network. In return, a search must look at a vertex
//! again if its label falls after its turn. An item takes constant time, or O(log n) if it lies
//! beyond the ring of buckets.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::convert::Infallible;
use std::sync::Arc;

use super::trip::Trip;
use crate::algo::search::network::{Network, WeightedNeighbour};
use crate::algo::search::radix_heap::RadixHeap;
use crate::graph::Cost;

/// As many buckets as `occupied` has bits.
const RING: usize = 2 * u64::BITS as usize;

/// The range of costs that share a bucket, as buckets to a unit of cost.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BucketWidth(f64);

impl BucketWidth {
    /// The width for the trip's weighting, worked out on first use.
    pub(crate) fn of(trip: &Trip<'_>) -> Option<Self> {
        let Ok(width): Result<Arc<Option<Self>>, Infallible> = trip.graph.derived(|| Ok(Self::suiting(&trip.network)));
        *width
    }

    pub(crate) fn narrowed(self, times: f64) -> Self {
        Self((self.0 * times).min(f64::MAX))
    }

    /// A width at which few vertices need a second turn: the more edges they have, the narrower.
    /// A small network has none, since sorting costs it nothing.
    fn suiting(network: &Network) -> Option<Self> {
        const SMALL: usize = 200;
        const SAMPLES: usize = 64;
        /// In median weights; found by trial on street maps, triangulations and social graphs.
        const WIDTH_AT_DEGREE_1: f64 = 18.0;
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
        let width: f64 = median.units() * WIDTH_AT_DEGREE_1 / (degree * degree);
        // Most edges should still end within the ring.
        let reaching: f64 = median.units().min(costs[costs.len() * 19 / 20].units() / (RING - 8) as f64);
        Some(Self(width.max(reaching).recip().min(f64::MAX)))
    }

    #[inline]
    fn bucket(self, cost: Cost) -> i64 {
        // Adding 2^52 leaves the nearest whole number in the low bits, in fewer steps than a cast.
        const WHOLE: f64 = (1_u64 << 52) as f64;
        ((cost.units() * self.0 + WHOLE).to_bits() - WHOLE.to_bits()) as i64
    }
}

#[derive(Debug)]
struct Bucket<T> {
    items: Vec<(Cost, T)>,
    cheapest: Cost,
}

/// No item may cost less than the last ones taken.
#[derive(Debug)]
pub(crate) struct BucketQueue<T> {
    /// Without one, all the items are in `sorted`, and come out one by one.
    width: Option<BucketWidth>,
    sorted: RadixHeap<T>,
    /// The number of the lowest bucket in the ring. Bucket `b` is at `b % RING`.
    current: i64,
    ring: Box<[Bucket<T>; RING]>,
    /// A bit for each place in the ring that holds anything.
    occupied: [u64; 2],
    beyond_ring: BinaryHeap<Reverse<(Cost, T)>>,
}

impl<T: Ord> Default for BucketQueue<T> {
    fn default() -> Self {
        Self {
            width: None,
            sorted: RadixHeap::default(),
            current: 0,
            ring: Box::new(std::array::from_fn(|_| Bucket { items: Vec::new(), cheapest: Cost::INFINITE })),
            occupied: [0; 2],
            beyond_ring: BinaryHeap::new(),
        }
    }
}

impl<T: Copy + Ord> BucketQueue<T> {
    /// Empties it, and keeps its memory.
    pub(crate) fn reset(&mut self, width: Option<BucketWidth>) {
        while self.occupied != [0; 2] {
            self.vacate(self.occupied_places().trailing_zeros() as usize).clear();
        }
        self.beyond_ring.clear();
        self.sorted.clear();
        (self.width, self.current) = (width, 0);
    }

    /// From now on, the items come out strictly cheapest first.
    pub(crate) fn sort_exactly(&mut self) {
        if self.width.take().is_some() {
            let mut waiting: Vec<(Cost, T)> =
                self.beyond_ring.drain().map(|entry: Reverse<(Cost, T)>| entry.0).collect();
            (0..RING).for_each(|place: usize| waiting.append(self.vacate(place)));
            waiting.into_iter().for_each(|(cost, item): (Cost, T)| self.sorted.push(cost, item));
        }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, cost: Cost, item: T) {
        let Some(width) = self.width else { return self.sorted.push(cost, item) };
        let number: i64 = width.bucket(cost);
        if number - self.current < RING as i64 {
            let place: usize = number as usize % RING;
            let bucket: &mut Bucket<T> = &mut self.ring[place];
            bucket.items.push((cost, item));
            bucket.cheapest = if cost < bucket.cheapest { cost } else { bucket.cheapest };
            self.occupied[place / 64] |= 1 << (place % 64);
        } else {
            self.beyond_ring.push(Reverse((cost, item)));
        }
    }

    /// The cost of the cheapest item.
    #[inline]
    pub(crate) fn lowest(&mut self) -> Option<Cost> {
        let Some(width) = self.width else { return self.sorted.lowest() };
        self.current = match self.occupied_places().rotate_right(self.current as u32 % u128::BITS) {
            0 => width.bucket(self.beyond_ring.peek()?.0.0),
            ahead => self.current + i64::from(ahead.trailing_zeros()),
        };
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
    pub(crate) fn take(&mut self, batch: &mut Vec<(Cost, T)>) {
        batch.clear();
        if self.width.is_none() {
            return batch.extend(self.sorted.pop());
        }
        std::mem::swap(batch, self.vacate(self.current as usize % RING));
    }

    #[inline]
    fn occupied_places(&self) -> u128 {
        u128::from(self.occupied[0]) | u128::from(self.occupied[1]) << 64
    }

    /// Marks a place in the ring as empty. The caller takes its items.
    #[inline]
    fn vacate(&mut self, place: usize) -> &mut Vec<(Cost, T)> {
        self.occupied[place / 64] &= !(1 << (place % 64));
        self.ring[place].cheapest = Cost::INFINITE;
        &mut self.ring[place].items
    }
}
