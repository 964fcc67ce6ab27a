//! A packed R-tree, so that what is in view is found without looking at the rest.
//!
//! It is not `rstar`'s, because the items here are in Z-order already. On three million lines, sorting and
//! packing take under a sixth of the time of its bulk load, and an item takes 8 bytes instead of 56. The `index`
//! section of the drawing benchmark compares the two.

use std::ops::ControlFlow;

use crate::draw::geometry::Bounds;
use crate::graph::Point;

const FAN_OUT: usize = 16;
/// The bits of each coordinate in a place on the Z-order curve.
pub(super) const BITS: u32 = 31;

/// The boxes are tight if neighbours in the list are near each other and of like size.
#[derive(Debug)]
pub(in crate::draw) struct BoxTree<T> {
    items: Vec<T>,
    /// The first layer bounds runs of items, and each next one runs of the layer before.
    layers: Vec<Vec<Bounds>>,
}

impl<T: Copy> BoxTree<T> {
    /// `points` gives those that an item's box must hold. O(n).
    pub(in crate::draw) fn new<I: IntoIterator<Item = Point>>(items: Vec<T>, points: impl Fn(T) -> I) -> Self {
        let around = |run: &[T]| Bounds::around(run.iter().copied().flat_map(&points));
        let mut layers: Vec<Vec<Bounds>> = vec![items.chunks(FAN_OUT).map(around).collect()];
        while let Some(last) = layers.last().filter(|last: &&Vec<Bounds>| last.len() > FAN_OUT) {
            let around =
                |run: &[Bounds]| Bounds::around(run.iter().flat_map(|bounds: &Bounds| [bounds.low, bounds.high]));
            layers.push(last.chunks(FAN_OUT).map(around).collect());
        }
        Self { items, layers }
    }

    /// Visits every item that meets `view`, and some near it, until told to stop.
    pub(in crate::draw) fn visit(&self, view: Bounds, mut visit: impl FnMut(T) -> ControlFlow<()>) -> ControlFlow<()> {
        let mut stack: Vec<(usize, usize)> = vec![(self.layers.len() - 1, 0)];
        while let Some((depth, first)) = stack.pop() {
            for (index, bounds) in self.layers[depth].iter().enumerate().skip(first).take(FAN_OUT) {
                match depth.checked_sub(1) {
                    _ if !bounds.meets(view) => {}
                    Some(below) => stack.push((below, index * FAN_OUT)),
                    None => self.items[index * FAN_OUT..].iter().take(FAN_OUT).copied().try_for_each(&mut visit)?,
                }
            }
        }
        ControlFlow::Continue(())
    }
}

/// Interleaves the bits of the coordinates of a point in the unit square.
pub(in crate::draw) fn z_order(point: Point) -> u64 {
    let spaced = |share: f64| {
        let mut bits: u64 = ((share * f64::from(1_u32 << BITS)) as u64).min((1 << BITS) - 1);
        for shift in [16, 8, 4, 2, 1] {
            bits = (bits | bits << shift) & (u64::MAX / ((1 << shift) + 1));
        }
        bits
    };
    spaced(point.x) | spaced(point.y) << 1
}
