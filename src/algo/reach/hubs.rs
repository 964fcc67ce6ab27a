//! Pruned landmark labelling, for the pairs that no landmark joins.
//!
//! After Yano, Akiba, Iwata and Yoshida (2013). It returns two lists of hubs for each component, or
//! gives up, in O(n + m + budget) time. A query merges two lists.

use std::cmp::Ordering;

use super::condensation::Condensation;
use super::strong::ComponentId;
use super::summary::Summary;
use crate::base::control::{Cancelled, Control};
use crate::base::csr::Csr;
use crate::base::flood::Flood;
use crate::base::id::dense_id;
use crate::base::prefetch::{large_vec, prefetch};
use crate::graph::Direction;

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
    after: Csr<Rank>,
    before: Csr<Rank>,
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
        let mut builder = HubBuilder::new(dag, summaries);
        for (done, &hub) in order.iter().enumerate() {
            if done.is_multiple_of(16) {
                control.report("choosing hubs", done, order.len())?;
            }
            builder.spread(hub, Rank::new(done), Direction::Forward);
            builder.spread(hub, Rank::new(done), Direction::Backward);
            // Early hubs cost the most, so they get more than an even share.
            let share = (((done + 1) as f64 / order.len() as f64).sqrt() + 0.05).min(1.0);
            if builder.entries.max(builder.steps / STEPS_PER_ENTRY) as f64 > budget as f64 * share {
                return Ok(None);
            }
        }
        Ok(Some(Self { after: flattened(&builder.after), before: flattened(&builder.before) }))
    }

    /// Hashes the lists into the summaries.
    pub(super) fn sign(&self, summaries: &mut [Summary]) {
        let signature = |hubs: &[Rank]| hubs.iter().fold(0, |bits, hub| bits | 1 << (hub.index() % 64));
        for (index, summary) in summaries.iter_mut().enumerate() {
            summary.hubs_after = signature(self.after.row(index));
            summary.hubs_before = signature(self.before.row(index));
        }
    }

    pub(super) fn join(&self, source: ComponentId, target: ComponentId) -> bool {
        intersect(self.after.row(source.index()), self.before.row(target.index()))
    }

    pub(super) fn bytes(&self) -> usize {
        self.after.bytes() + self.before.bytes()
    }
}

/// The lists while they grow.
struct HubBuilder<'a> {
    dag: &'a Condensation,
    summaries: &'a [Summary],
    after: Vec<Vec<Rank>>,
    before: Vec<Vec<Rank>>,
    flood: Flood<ComponentId>,
    entries: usize,
    steps: usize,
}

impl<'a> HubBuilder<'a> {
    fn new(dag: &'a Condensation, summaries: &'a [Summary]) -> Self {
        let lists = || large_vec(Vec::new(), summaries.len());
        let flood: Flood<ComponentId> = Flood::new(summaries.len());
        Self { dag, summaries, after: lists(), before: lists(), flood, entries: 0, steps: 0 }
    }

    /// Enters the hub in the list of each component that it finds and is not yet joined to.
    fn spread(&mut self, hub: ComponentId, rank: Rank, direction: Direction) {
        self.flood.clear();
        self.flood.seed(hub);
        while let Some(here) = self.flood.pop() {
            let (source, target) = if direction == Direction::Forward { (hub, here) } else { (here, hub) };
            if self.already_joined(source, target) {
                continue;
            }
            let lists = if direction == Direction::Forward { &mut self.before } else { &mut self.after };
            lists[here.index()].push(rank);
            let next = self.dag.next(here, direction);
            for &component in next {
                if self.flood.reach(component, ()) {
                    prefetch(&self.summaries[component.index()]);
                    prefetch(&lists[component.index()]);
                }
            }
            self.entries += 1;
            self.steps += next.len();
        }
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

fn flattened(lists: &[Vec<Rank>]) -> Csr<Rank> {
    let entries = lists
        .iter()
        .enumerate()
        .flat_map(|(row, hubs): (usize, &Vec<Rank>)| hubs.iter().map(move |&hub: &Rank| (row, hub)));
    Csr::new(lists.len(), entries)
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
