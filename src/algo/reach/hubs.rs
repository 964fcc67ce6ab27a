//! Pruned landmark labelling, for the pairs that no landmark joins.

use std::cmp::Ordering;

use fixedbitset::FixedBitSet;

use super::condensation::Condensation;
use super::rows::Rows;
use super::summary::Summary;
use super::{ComponentId, Heading};
use crate::base::control::{Cancelled, Control};
use crate::base::id::dense_id;

dense_id! {
    /// A hub, by its place in the order of importance.
    Rank
}

/// Arcs and entries that the construction may read for each entry that it may keep.
const STEPS_PER_ENTRY: usize = 48;

/// For each component, some hubs that it reaches and some that reach it, in ascending rank. Unless
/// a landmark lies between them, S reaches T exactly when a hub after S is also a hub before T.
#[derive(Debug)]
pub(super) struct Hubs {
    after: Rows<Rank>,
    before: Rows<Rank>,
}

impl Hubs {
    /// Searches both ways from each of `order`, the components that are no landmarks, and stops
    /// wherever an earlier hub already joins the pair. Returns `None` as soon as the lists look
    /// like outgrowing `budget` entries, so time and memory are both O(n + m + budget).
    pub(super) fn build(
        dag: &Condensation,
        summaries: &[Summary],
        order: &[ComponentId],
        budget: usize,
        control: &Control,
    ) -> Result<Option<Self>, Cancelled> {
        let mut draft = Draft::new(dag, summaries);
        for (done, &hub) in order.iter().enumerate() {
            if done.is_multiple_of(16) {
                control.report("choosing hubs", done, order.len())?;
            }
            draft.spread(hub, Rank::new(done), Heading::Forward);
            draft.spread(hub, Rank::new(done), Heading::Backward);
            // Early hubs cost the most, so they get more than an even share.
            let share = (((done + 1) as f64 / order.len() as f64).sqrt() + 0.05).min(1.0);
            if draft.entries.max(draft.steps / STEPS_PER_ENTRY) as f64 > budget as f64 * share {
                return Ok(None);
            }
        }
        Ok(Some(Self { after: flattened(&draft.after), before: flattened(&draft.before) }))
    }

    /// Hashes the lists into the summaries.
    pub(super) fn sign(&self, summaries: &mut [Summary]) {
        let signature = |hubs: &[Rank]| hubs.iter().fold(0, |bits, hub| bits | 1 << (hub.index() % 64));
        for (index, summary) in summaries.iter_mut().enumerate() {
            summary.hubs_after = signature(self.after.row(ComponentId::new(index)));
            summary.hubs_before = signature(self.before.row(ComponentId::new(index)));
        }
    }

    pub(super) fn join(&self, source: ComponentId, target: ComponentId) -> bool {
        intersect(self.after.row(source), self.before.row(target))
    }

    pub(super) fn bytes(&self) -> usize {
        self.after.bytes() + self.before.bytes()
    }
}

/// The lists while they grow.
struct Draft<'a> {
    dag: &'a Condensation,
    summaries: &'a [Summary],
    after: Vec<Vec<Rank>>,
    before: Vec<Vec<Rank>>,
    seen: FixedBitSet,
    queue: Vec<ComponentId>,
    entries: usize,
    steps: usize,
}

impl<'a> Draft<'a> {
    fn new(dag: &'a Condensation, summaries: &'a [Summary]) -> Self {
        let lists = || vec![Vec::new(); summaries.len()];
        let seen = FixedBitSet::with_capacity(summaries.len());
        Self { dag, summaries, after: lists(), before: lists(), seen, queue: Vec::new(), entries: 0, steps: 0 }
    }

    /// Enters the hub in the list of each component that it finds and is not yet joined to.
    fn spread(&mut self, hub: ComponentId, rank: Rank, heading: Heading) {
        self.queue.push(hub);
        let mut taken = 0;
        while let Some(&here) = self.queue.get(taken) {
            taken += 1;
            let (source, target) = if heading == Heading::Forward { (hub, here) } else { (here, hub) };
            if self.already_joined(source, target) {
                continue;
            }
            let lists = if heading == Heading::Forward { &mut self.before } else { &mut self.after };
            lists[here.index()].push(rank);
            let next = self.dag.next(here, heading);
            self.queue.extend(next.iter().filter(|next| !self.seen.put(next.index())));
            self.entries += 1;
            self.steps += next.len();
        }
        self.queue.drain(..).for_each(|component| self.seen.remove(component.index()));
    }

    fn already_joined(&mut self, source: ComponentId, target: ComponentId) -> bool {
        if self.summaries[source.index()].has_landmark_towards(&self.summaries[target.index()]) {
            return true;
        }
        let (after, before) = (&self.after[source.index()], &self.before[target.index()]);
        self.steps += after.len() + before.len();
        intersect(after, before)
    }
}

fn flattened(lists: &[Vec<Rank>]) -> Rows<Rank> {
    let entries =
        lists.iter().enumerate().flat_map(|(row, hubs)| hubs.iter().map(move |&hub| (ComponentId::new(row), hub)));
    Rows::grouped(lists.len(), entries)
}

/// Whether two ascending lists share a hub.
fn intersect(a: &[Rank], b: &[Rank]) -> bool {
    let (mut i, mut j) = (0, 0);
    while i < a.len() && j < b.len() {
        let order = a[i].cmp(&b[j]);
        if order == Ordering::Equal {
            return true;
        }
        i += usize::from(order == Ordering::Less);
        j += usize::from(order == Ordering::Greater);
    }
    false
}
