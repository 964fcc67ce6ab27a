//! The queue of a repair: the ways into a subtree that is cut off, cheapest first.
//!
//! Most repairs have a handful of offers and take two or three. The processor cannot guess which arcs make an offer
//! nor which is least, and its wrong guesses would take most of the time. So a few offers are kept unsorted, and
//! written and scanned without a branch. Many go to a heap, and take O(log n) time each.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::graph::Cost;

/// More offers than this are not scanned.
const FEW: usize = 32;

/// A place in the tree, and the bits of the cost that is added on the way to it, which order as the cost does.
type Offer = (u64, u32);

#[derive(Debug, Default)]
pub(super) struct Offers {
    /// The first `count` are waiting.
    unsorted: Vec<Offer>,
    count: usize,
    heap: BinaryHeap<Reverse<Offer>>,
}

impl Offers {
    pub(super) fn clear(&mut self) {
        self.count = 0;
        self.heap.clear();
    }

    /// Adds those of the offers that come with `true`.
    #[inline]
    pub(super) fn extend(&mut self, offers: impl ExactSizeIterator<Item = (Cost, u32, bool)>) {
        if self.unsorted.len() < self.count + offers.len() {
            self.unsorted.resize(2 * (self.count + offers.len()), (0, 0));
        }
        let mut count: usize = self.count;
        for (added, place, is_wanted) in offers {
            self.unsorted[count] = (added.units().to_bits(), place);
            count += usize::from(is_wanted);
        }
        self.count = count;
    }

    /// The cheapest offer for a place that is still cut off. The caller must reconnect that place.
    #[inline]
    pub(super) fn cheapest(&mut self, is_cut_off: &[bool]) -> Option<(Cost, usize)> {
        if self.count > FEW {
            self.heap.extend(self.unsorted[..std::mem::take(&mut self.count)].iter().copied().map(Reverse));
        }
        while self.heap.peek().is_some_and(|&Reverse((_, place)): &Reverse<Offer>| !is_cut_off[place as usize]) {
            self.heap.pop();
        }
        const NONE: Offer = (u64::MAX, 0);
        let (mut least, mut kept): (Offer, usize) = (self.heap.peek().map_or(NONE, |top: &Reverse<Offer>| top.0), 0);
        for index in 0..self.count {
            let offer: Offer = self.unsorted[index];
            let is_live: bool = is_cut_off[offer.1 as usize];
            self.unsorted[kept] = offer;
            kept += usize::from(is_live);
            least = std::hint::select_unpredictable(is_live & (offer.0 < least.0), offer, least);
        }
        self.count = kept;
        (least != NONE).then(|| (Cost::from_units(f64::from_bits(least.0)), least.1 as usize))
    }
}
