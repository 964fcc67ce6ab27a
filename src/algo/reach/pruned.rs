//! The search that settles a pair when the index could not afford hubs.
//!
//! Breadth-first search of the condensation from both ends, which asks the summaries about each
//! component on the way: O(n + m) time at worst.

use super::condensation::Condensation;
use super::strong::ComponentId;
use super::summary::Summary;
use crate::base::control::{Cancelled, Control};
use crate::base::flood::Flood;
use crate::graph::Direction;

/// The forward and the backward flood, which the first search allocates and the rest reuse.
#[derive(Debug, Default)]
pub(super) struct PrunedSearch(Option<[Flood<ComponentId>; 2]>);

impl PrunedSearch {
    pub(super) fn reaches(
        &mut self,
        dag: &Condensation,
        summaries: &[Summary],
        (source, target): (ComponentId, ComponentId),
        control: &Control,
    ) -> Result<bool, Cancelled> {
        let [forward, backward]: &mut [Flood<ComponentId>; 2] =
            self.0.get_or_insert_with(|| [Flood::new(summaries.len()), Flood::new(summaries.len())]);
        for (flood, start) in [(&mut *forward, source), (&mut *backward, target)] {
            flood.clear();
            flood.seed(start);
        }
        loop {
            control.check()?;
            // Either side running dry settles the pair, so the one with less to do goes on.
            let (direction, near, far): (Direction, &mut Flood<ComponentId>, &Flood<ComponentId>) =
                if forward.queue_len() <= backward.queue_len() {
                    (Direction::Forward, &mut *forward, &*backward)
                } else {
                    (Direction::Backward, &mut *backward, &*forward)
                };
            let Some(here) = near.pop() else { return Ok(false) };
            let (from, to): (ComponentId, ComponentId) =
                if direction == Direction::Forward { (here, target) } else { (source, here) };
            match summaries[from.index()].glance(&summaries[to.index()]) {
                Some(true) => return Ok(true),
                Some(false) => continue,
                None => {}
            }
            for &next in dag.next(here, direction) {
                if far.has(next) {
                    return Ok(true);
                }
                // Ids fall along every route, so this needs no summary.
                if (target..=source).contains(&next) {
                    near.reach(next, ());
                }
            }
        }
    }
}
