//! The report's two labels: each component's place in two depth-first orders, in O(n + m) time.

use std::fmt;

use fixedbitset::FixedBitSet;

use super::condensation::Condensation;
use super::pulse::pulse;
use super::strong::ComponentId;
use crate::base::control::{Cancelled, Control};
use crate::base::prefetch::prefetch;
use crate::graph::Direction;

/// A component's places, from 1, in two topological orders.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Label {
    pub(crate) first: u32,
    pub(crate) second: u32,
}

impl Label {
    /// The report's test. It passes every reachable pair, and in most graphs others too.
    #[inline]
    pub(crate) fn allows(self, target: Self) -> bool {
        (self.first <= target.first) & (self.second <= target.second)
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({},{})", self.first, self.second)
    }
}

/// The order in which a depth-first search takes the arcs of a component.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sweep {
    LeftToRight,
    RightToLeft,
}

impl Sweep {
    fn take(self, rest: &mut std::slice::Iter<'_, ComponentId>) -> Option<ComponentId> {
        if self == Self::LeftToRight { rest.next() } else { rest.next_back() }.copied()
    }
}

/// The components that no arc enters, in the order of their first nodes: the successors of the
/// report's START.
pub(super) fn roots(dag: &Condensation, components: &[ComponentId]) -> Vec<ComponentId> {
    let mut listed = FixedBitSet::with_capacity(dag.component_count());
    let is_new_root = |&root: &ComponentId| dag.next(root, Direction::Backward).is_empty() && !listed.put(root.index());
    components.iter().copied().filter(is_new_root).collect()
}

/// Numbers the components downward as a depth-first search leaves them, in O(n + m) time. `assign`
/// gets each component, its number, and the highest number in its subtree of the search.
pub(super) fn number(
    dag: &Condensation,
    roots: &[ComponentId],
    sweep: Sweep,
    control: &Control,
    mut assign: impl FnMut(ComponentId, u32, u32),
) -> Result<(), Cancelled> {
    let count = dag.component_count();
    let stage = if sweep == Sweep::LeftToRight { "labelling from the left" } else { "labelling from the right" };
    let mut seen = FixedBitSet::with_capacity(count);
    let mut counter = count as u32;
    let mut roots = roots.iter();
    let mut path = Vec::new();
    loop {
        let rest = path.last_mut().map_or(&mut roots, |(_, _, rest)| rest);
        if let Some(next) = sweep.take(rest) {
            if !seen.put(next.index()) {
                let successors: &[ComponentId] = dag.next(next, Direction::Forward);
                for &later in successors.iter().filter(|later: &&ComponentId| !seen.contains(later.index())) {
                    dag.next(later, Direction::Forward).first().into_iter().for_each(prefetch);
                }
                path.push((next, counter, successors.iter()));
            }
            continue;
        }
        let Some((component, highest, _)) = path.pop() else { return Ok(()) };
        pulse(control, stage, count - counter as usize, count)?;
        assign(component, counter, highest);
        counter -= 1;
    }
}
