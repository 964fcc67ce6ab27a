//! One search back from the target, which then steers every search towards it.

use super::space::{Ceilings, Space, State, Way};
use crate::algo::search::radix_heap::RadixHeap;
use crate::base::control::{Cancelled, Control};
use crate::graph::Cost;

/// Each state's distance to the target, or the source's if that is less. It is a consistent
/// estimate for A*, and stays one when moves are forbidden or made dearer.
pub(super) struct Estimate {
    distances: Vec<Cost>,
    limit: Cost,
}

impl Estimate {
    /// By Dijkstra's algorithm. `None` when the source does not reach the target.
    pub(super) fn new(space: &impl Space, control: &Control) -> Result<Option<Self>, Cancelled> {
        control.report("searching", 0, 0)?;
        let mut distances = vec![Cost::INFINITE; space.len()];
        let (mut queue, mut ceilings) = (RadixHeap::default(), Ceilings::default());
        distances[space.target().index()] = Cost::ZERO;
        queue.push(Cost::ZERO, space.target());
        while let Some((distance, state)) = queue.pop() {
            control.check()?;
            if state == space.source() {
                return Ok(Some(Self { distances, limit: distance }));
            }
            if distance > distances[state.index()] {
                continue;
            }
            let crowd = space.crowd(state, Way::Backward);
            if ceilings.rule_out(crowd, distance) {
                continue;
            }
            let mut worst = Cost::ZERO;
            space.moves(state, Way::Backward, |step| {
                let (known, further) = (&mut distances[step.to.index()], distance + step.cost);
                if further < *known {
                    *known = further;
                    queue.push(further, step.to);
                }
                worst = worst.max(*known);
            });
            ceilings.record(crowd, worst);
        }
        Ok(None)
    }

    #[inline]
    pub(super) fn of(&self, state: State) -> Cost {
        self.distances[state.index()].min(self.limit)
    }
}
