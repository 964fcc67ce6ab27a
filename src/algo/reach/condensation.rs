//! The acyclic graph that joins the strong components, built by counting sorts in O(n + m) time.

use super::strong::ComponentId;
use crate::base::control::{Cancelled, Control};
use crate::base::csr::Csr;
use crate::base::prefetch::large_vec;
use crate::graph::{Direction, Graph};

/// The graph of the strong components, without parallel arcs.
#[derive(Debug)]
pub(super) struct Condensation {
    count: usize,
    /// In file order, which the labels read as left to right.
    successors: Csr<ComponentId>,
    predecessors: Csr<ComponentId>,
}

impl Condensation {
    pub(super) fn new(
        graph: &Graph,
        components: &[ComponentId],
        count: usize,
        control: &Control,
    ) -> Result<Self, Cancelled> {
        control.report("condensing", 0, 3)?;
        let ends = graph.edges().map(|edge| graph.ends(edge));
        let arcs = ends.map(|(from, to)| (components[from.index()], components[to.index()]));
        let between = arcs.filter(|(from, to): &(ComponentId, ComponentId)| from != to);
        let mut successors: Csr<ComponentId> =
            Csr::new(count, between.map(|(from, to): (ComponentId, ComponentId)| (from.index(), to)));
        control.report("condensing", 1, 3)?;
        // No arc leaves component 0, so it can stand for "no tail yet".
        let mut last_tail = large_vec(0_u32, count);
        successors.retain(|from: usize, to: ComponentId| {
            std::mem::replace(&mut last_tail[to.index()], from as u32) != from as u32
        });
        control.report("condensing", 2, 3)?;
        let reversed =
            |from: usize| successors.row(from).iter().map(move |to: &ComponentId| (to.index(), ComponentId::new(from)));
        let predecessors: Csr<ComponentId> = Csr::new(count, (0..count).flat_map(reversed));
        Ok(Self { count, successors, predecessors })
    }

    /// Every component after all that it reaches.
    pub(super) fn components(&self) -> impl DoubleEndedIterator<Item = ComponentId> + ExactSizeIterator + use<> {
        (0..self.count).map(ComponentId::new)
    }

    pub(super) fn component_count(&self) -> usize {
        self.count
    }

    pub(super) fn arc_count(&self) -> usize {
        self.successors.items().len()
    }

    #[inline]
    pub(super) fn next(&self, component: ComponentId, direction: Direction) -> &[ComponentId] {
        match direction {
            Direction::Forward => self.successors.row(component.index()),
            Direction::Backward => self.predecessors.row(component.index()),
        }
    }

    pub(super) fn bytes(&self) -> usize {
        self.successors.bytes() + self.predecessors.bytes()
    }
}
