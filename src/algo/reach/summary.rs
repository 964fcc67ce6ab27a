//! One cache line for each component, which settles most pairs in constant time.
//!
//! Ranking the components takes O(n log n) time, and the summaries O(n + m).

use std::cmp::Reverse;

use super::condensation::Condensation;
use super::labels::{self, Label, Sweep};
use super::pulse::pulse;
use super::strong::ComponentId;
use crate::base::control::{Cancelled, Control};
use crate::base::prefetch::large_vec;
use crate::graph::Direction;

/// How many of the best-connected components have their reach recorded in full.
pub(super) const LANDMARKS: usize = u128::BITS as usize;

#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
pub(super) struct Summary {
    /// The landmarks that this component reaches, and those that reach it; a bit for each.
    landmarks_after: u128,
    landmarks_before: u128,
    /// Hashes of the hubs after and before it; all ones in an index without hubs.
    pub(super) hubs_after: u64,
    pub(super) hubs_before: u64,
    pub(super) label: Label,
    /// The first search found the first labels from this component's own to here below it.
    subtree_end: u32,
    pub(super) nodes: u32,
}

/// These tests use `&` and `|`, since a mispredicted branch costs more than all of them together.
impl Summary {
    /// Proves a route.
    #[inline]
    pub(super) fn is_tree_ancestor_of(&self, target: &Self) -> bool {
        (self.label.first <= target.label.first) & (target.label.first <= self.subtree_end)
    }

    /// Proves a route.
    #[inline]
    pub(super) fn has_landmark_towards(&self, target: &Self) -> bool {
        self.landmarks_after & target.landmarks_before != 0
    }

    /// Disproves a route: with one, the source would reach every landmark that the target reaches,
    /// and every landmark that reaches the source would reach the target.
    #[inline]
    pub(super) fn has_landmark_against(&self, target: &Self) -> bool {
        (target.landmarks_after & !self.landmarks_after) | (self.landmarks_before & !target.landmarks_before) != 0
    }

    /// Whether this component reaches the target, if the two summaries can tell.
    #[inline]
    pub(super) fn glance(&self, target: &Self) -> Option<bool> {
        let proved = self.is_tree_ancestor_of(target) | self.has_landmark_towards(target);
        let no_common_hub = self.hubs_after & target.hubs_before == 0;
        let excluded = !self.label.allows(target.label) | self.has_landmark_against(target) | no_common_hub;
        (proved | excluded).then_some(proved)
    }
}

/// The components by the product of their degrees, highest first. Ties are shuffled, since taking
/// a chain from one end would make every component a hub of all that follow.
pub(super) fn by_importance(dag: &Condensation) -> Vec<ComponentId> {
    let degree = |component, direction| dag.next(component, direction).len() as u64 + 1;
    let importance = |component| degree(component, Direction::Forward) * degree(component, Direction::Backward);
    let mut rng = fastrand::Rng::with_seed(0);
    let mut order: Vec<ComponentId> = dag.components().collect();
    order.sort_by_cached_key(|&component| (Reverse(importance(component)), rng.u32(..)));
    order
}

/// Every component's summary, as yet without hubs, in O(n + m) time.
pub(super) fn summarise(
    dag: &Condensation,
    components: &[ComponentId],
    landmarks: &[ComponentId],
    control: &Control,
) -> Result<Vec<Summary>, Cancelled> {
    let blank = Summary { hubs_after: u64::MAX, hubs_before: u64::MAX, ..Summary::default() };
    let mut summaries = large_vec(blank, dag.component_count());
    components.iter().for_each(|component| summaries[component.index()].nodes += 1);
    let roots = labels::roots(dag, components);
    labels::number(dag, &roots, Sweep::LeftToRight, control, |component, number, highest| {
        let summary = &mut summaries[component.index()];
        (summary.label.first, summary.subtree_end) = (number, highest);
    })?;
    labels::number(dag, &roots, Sweep::RightToLeft, control, |component, number, _| {
        summaries[component.index()].label.second = number;
    })?;
    let after = landmarks_found(dag, landmarks, Direction::Forward, dag.components(), control)?;
    let before = landmarks_found(dag, landmarks, Direction::Backward, dag.components().rev(), control)?;
    for ((summary, after), before) in summaries.iter_mut().zip(after).zip(before) {
        (summary.landmarks_after, summary.landmarks_before) = (after, before);
    }
    Ok(summaries)
}

/// The landmarks that a search from each component would find. In `order`, a component must come
/// after all that its search finds.
fn landmarks_found(
    dag: &Condensation,
    landmarks: &[ComponentId],
    direction: Direction,
    order: impl Iterator<Item = ComponentId>,
    control: &Control,
) -> Result<Vec<u128>, Cancelled> {
    let mut found = large_vec(0_u128, dag.component_count());
    for (bit, landmark) in landmarks.iter().enumerate() {
        found[landmark.index()] = 1 << bit;
    }
    for (done, component) in order.enumerate() {
        pulse(control, "placing landmarks", done, found.len())?;
        found[component.index()] |=
            dag.next(component, direction).iter().fold(0, |all, next| all | found[next.index()]);
    }
    Ok(found)
}
