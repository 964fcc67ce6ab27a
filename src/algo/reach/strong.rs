//! Each node's strong component.
//!
//! R. Tarjan, "Depth-first search and linear graph algorithms" (1972), with an explicit stack: O(n + m) time.

use super::pulse::pulse;
use crate::base::control::{Cancelled, Control};
use crate::base::id::dense_id;
use crate::base::prefetch::{large_vec, prefetch};
use crate::graph::{Graph, Neighbour, NodeId};

dense_id! {
    /// A strong component. Every arc between two leads to the lower id.
    ComponentId
}

/// A node on the path of the depth-first search.
struct Frame<'a> {
    node: NodeId,
    number: u32,
    neighbours: std::slice::Iter<'a, Neighbour>,
}

/// Each node's strong component, and how many there are, over the steps that `allows` accepts.
/// A two-way edge leads both ways.
pub(super) fn strong_components(
    graph: &Graph,
    allows: impl Fn(NodeId, Neighbour) -> bool,
    control: &Control,
) -> Result<(Vec<ComponentId>, usize), Cancelled> {
    const UNSEEN: u32 = 0;
    // Added to a component's id, this exceeds every number, so that taking minima ignores it.
    const FINISHED: u32 = 1 << 31;
    let adjacency = graph.adjacency();
    let mut low = large_vec(UNSEEN, graph.node_count());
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
                // Depth-first search waits for memory at each step, unless all the next steps are fetched at once.
                for next in adjacency.outgoing(node).iter().filter(|next: &&Neighbour| low[next.node.index()] == UNSEEN)
                {
                    adjacency.outgoing(next.node).first().into_iter().for_each(prefetch);
                }
                path.push(Frame { node, number, neighbours: adjacency.outgoing(node).iter() });
            }
            let Some(frame) = path.last_mut() else { break };
            let here = frame.node.index();
            // A step that is not allowed counts as one into a finished component, which changes nothing.
            let mark = |next: &Neighbour| if allows(frame.node, *next) { low[next.node.index()] } else { FINISHED };
            match frame.neighbours.as_slice().first().map(|next: &Neighbour| (next.node, mark(next))) {
                // The neighbour stays in place, to be read again once its far end has been searched.
                Some((next, UNSEEN)) => entering = Some(next),
                Some((_, reached)) => {
                    low[here] = low[here].min(reached);
                    frame.neighbours.next();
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
