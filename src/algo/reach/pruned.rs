//! The search that settles a pair when the index could not afford hubs.

use fixedbitset::FixedBitSet;

use super::condensation::Condensation;
use super::summary::Summary;
use super::{ComponentId, Heading};
use crate::base::control::{Cancelled, Control};

/// Memory that is allocated by the first search, and reused by the rest.
#[derive(Debug, Default)]
pub(super) struct PrunedSearch {
    forward: Side,
    backward: Side,
}

#[derive(Debug, Default)]
struct Side {
    seen: FixedBitSet,
    /// All that `seen` holds, in the order found.
    queue: Vec<ComponentId>,
    taken: usize,
}

impl Side {
    fn restart(&mut self, start: ComponentId, count: usize) {
        self.seen.grow(count);
        self.queue.drain(..).for_each(|component| self.seen.remove(component.index()));
        self.seen.insert(start.index());
        self.queue.push(start);
        self.taken = 0;
    }

    fn waiting(&self) -> usize {
        self.queue.len() - self.taken
    }
}

impl PrunedSearch {
    /// Searches breadth-first from both ends, asking the summaries about each component on the
    /// way. O(n + m) at worst.
    pub(super) fn reaches(
        &mut self,
        dag: &Condensation,
        summaries: &[Summary],
        (source, target): (ComponentId, ComponentId),
        control: &Control,
    ) -> Result<bool, Cancelled> {
        self.forward.restart(source, summaries.len());
        self.backward.restart(target, summaries.len());
        loop {
            control.check()?;
            let (heading, near, far) = if self.forward.waiting() <= self.backward.waiting() {
                (Heading::Forward, &mut self.forward, &self.backward)
            } else {
                (Heading::Backward, &mut self.backward, &self.forward)
            };
            let Some(&here) = near.queue.get(near.taken) else { return Ok(false) };
            near.taken += 1;
            let (from, to) = if heading == Heading::Forward { (here, target) } else { (source, here) };
            match summaries[from.index()].glance(&summaries[to.index()]) {
                Some(true) => return Ok(true),
                Some(false) => continue,
                None => {}
            }
            for &next in dag.next(here, heading) {
                if far.seen.contains(next.index()) {
                    return Ok(true);
                }
                // Ids fall along every route, so this needs no summary.
                if (target..=source).contains(&next) && !near.seen.put(next.index()) {
                    near.queue.push(next);
                }
            }
        }
    }
}
