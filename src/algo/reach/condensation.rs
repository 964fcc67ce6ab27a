//! Strong components, and the acyclic graph that joins them.

use super::rows::Rows;
use super::{Heading, pulse};
use crate::base::control::{Cancelled, Control};
use crate::base::id::dense_id;
use crate::graph::{Graph, Neighbour, NodeId};

dense_id! {
    /// A strong component. Every arc between two leads to the lower id.
    ComponentId
}

/// A node on the path of the depth-first search.
struct Frame<'a> {
    node: NodeId,
    number: u32,
    links: std::slice::Iter<'a, Neighbour>,
}

/// Each node's strong component, and how many there are. An edge leads both ways.
///
/// Tarjan's algorithm with an explicit stack, in O(n + m) time.
pub(super) fn strong_components(graph: &Graph, control: &Control) -> Result<(Vec<ComponentId>, usize), Cancelled> {
    const UNSEEN: u32 = 0;
    // Added to a component's id, this exceeds every number, so that taking minima ignores it.
    const FINISHED: u32 = 1 << 31;
    let adjacency = graph.adjacency();
    let mut low = vec![UNSEEN; graph.node_count()];
    let (mut path, mut open) = (Vec::<Frame<'_>>::new(), Vec::new());
    let (mut number, mut count) = (0, 0);
    for root in graph.nodes() {
        let mut entering = (low[root.index()] == UNSEEN).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                pulse(control, "finding strong components", number as usize, low.len())?;
                number += 1;
                low[node.index()] = number;
                open.push(node);
                path.push(Frame { node, number, links: adjacency.outgoing(node).iter() });
            }
            let Some(frame) = path.last_mut() else { break };
            let here = frame.node.index();
            match frame.links.as_slice().first().map(|link| (link.node, low[link.node.index()])) {
                // The link stays in place, to be read again once its far end has been searched.
                Some((next, UNSEEN)) => entering = Some(next),
                Some((_, reached)) => {
                    low[here] = low[here].min(reached);
                    frame.links.next();
                }
                None => {
                    if low[here] == frame.number {
                        let first = open.iter().rposition(|&node| node == frame.node).unwrap_or(0);
                        open.drain(first..).for_each(|member| low[member.index()] = FINISHED + count);
                        count += 1;
                    }
                    path.pop();
                }
            }
        }
    }
    Ok((low.into_iter().map(|mark| ComponentId::new((mark - FINISHED) as usize)).collect(), count as usize))
}

/// The graph of the strong components, without parallel arcs.
#[derive(Debug)]
pub(super) struct Condensation {
    count: usize,
    /// In file order, which the labels read as left to right.
    successors: Rows<ComponentId>,
    predecessors: Rows<ComponentId>,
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
        let mut successors = Rows::grouped(count, arcs.filter(|(from, to)| from != to));
        control.report("condensing", 1, 3)?;
        // No arc leaves component 0, so it can stand for "no tail yet".
        let mut last_tail = vec![ComponentId::new(0); count];
        successors.retain(|from, to| std::mem::replace(&mut last_tail[to.index()], from) != from);
        control.report("condensing", 2, 3)?;
        let predecessors = Rows::grouped(count, successors.entries().map(|(from, to)| (to, from)));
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
        self.successors.item_count()
    }

    #[inline]
    pub(super) fn next(&self, component: ComponentId, heading: Heading) -> &[ComponentId] {
        match heading {
            Heading::Forward => self.successors.row(component),
            Heading::Backward => self.predecessors.row(component),
        }
    }

    pub(super) fn bytes(&self) -> usize {
        self.successors.bytes() + self.predecessors.bytes()
    }
}
