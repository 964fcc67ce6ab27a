//! Straight lines in a tree of bounding boxes, so that those in view are found without looking at
//! the rest.

use std::ops::ControlFlow;

use crate::draw::geometry::Bounds;
use crate::graph::Point;

const FAN_OUT: usize = 16;

/// Both ends, as numbers of points. A node is a segment with equal ends.
pub(super) type Segment = [u32; 2];

/// The boxes are tight if neighbours in the list are near each other and of like length.
#[derive(Debug)]
pub(super) struct Segments {
    segments: Vec<Segment>,
    /// The first layer bounds runs of segments, and each next one runs of the layer before.
    layers: Vec<Vec<Bounds>>,
}

impl Segments {
    pub(super) fn new(segments: Vec<Segment>, points: &[Point]) -> Self {
        let around = |run: &[Segment]| Bounds::around(run.as_flattened().iter().map(|&end| points[end as usize]));
        let mut layers = vec![segments.chunks(FAN_OUT).map(around).collect::<Vec<_>>()];
        while let Some(last) = layers.last().filter(|last| last.len() > FAN_OUT) {
            let around = |run: &[Bounds]| Bounds::around(run.iter().flat_map(|bounds| [bounds.low, bounds.high]));
            layers.push(last.chunks(FAN_OUT).map(around).collect());
        }
        Self { segments, layers }
    }

    /// Visits every segment that meets `view`, and some near it, until told to stop.
    pub(super) fn visit(&self, view: Bounds, mut visit: impl FnMut(Segment) -> ControlFlow<()>) -> ControlFlow<()> {
        let mut stack = vec![(self.layers.len() - 1, 0)];
        while let Some((depth, first)) = stack.pop() {
            for (index, bounds) in self.layers[depth].iter().enumerate().skip(first).take(FAN_OUT) {
                if bounds.high.x < view.low.x
                    || bounds.low.x > view.high.x
                    || bounds.high.y < view.low.y
                    || bounds.low.y > view.high.y
                {
                    continue;
                }
                match depth.checked_sub(1) {
                    Some(below) => stack.push((below, index * FAN_OUT)),
                    None => self.segments[index * FAN_OUT..].iter().take(FAN_OUT).copied().try_for_each(&mut visit)?,
                }
            }
        }
        ControlFlow::Continue(())
    }
}
