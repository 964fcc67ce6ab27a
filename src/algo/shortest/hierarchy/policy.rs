//! When a hierarchy is worth building, and when its answer may be used.

use std::convert::Infallible;
use std::sync::{Arc, OnceLock};

use super::contraction::{self, Budget};
use super::index::{BYTES_AN_ARC, Hierarchy};
use crate::base::control::{Cancelled, Control};
use crate::graph::{EdgeId, Graph, Hop, NodeId, Restrictions, Walk};

/// Building a road network's hierarchy looks at each edge about this many times, counted as a search's steps.
const EFFORT_AN_EDGE: u64 = 150;

/// The index may take three times what a graph without attributes takes, once it is laid out for searches.
const BYTES_AN_EDGE: usize = 3 * 48;
const BYTES_A_NODE: usize = 3 * 56;

/// Empty until an attempt has ended. Queries look here and never wait, also while one is under way.
#[derive(Default)]
struct Slot(OnceLock<Option<Hierarchy>>);

fn slot(graph: &Graph) -> Arc<Slot> {
    let Ok(slot) = graph.derived(|| Ok::<_, Infallible>(Slot::default()));
    slot
}

/// Builds the graph's hierarchy if that should cost less than the `expected_effort` of the searches
/// that it would spare, in edges looked at. Tells whether there is one now.
pub(crate) fn prepare(graph: &Graph, expected_effort: u64, control: &Control) -> Result<bool, Cancelled> {
    let slot: Arc<Slot> = slot(graph);
    if slot.0.get().is_none()
        && !graph.has_negative_weight()
        && expected_effort > EFFORT_AN_EDGE * graph.edge_count() as u64
    {
        let bytes: usize = BYTES_AN_EDGE * graph.edge_count() + BYTES_A_NODE * graph.node_count();
        // At worst, half as much again is spent as if there had been no attempt.
        let budget: Budget =
            Budget { effort: expected_effort / 2, arcs: (bytes / BYTES_AN_ARC).min(i32::MAX as usize) };
        let _ = slot.0.set(contraction::build(graph, budget, control)?);
    }
    Ok(slot.0.get().is_some_and(Option::is_some))
}

/// The cheapest path or the proof that there is none, if the graph has a hierarchy that can tell.
///
/// The hierarchy knows nothing of `avoid=`. But closures make no route cheaper, so its route is
/// still the best if they leave it open; and otherwise the caller must search. `restrictions`
/// must include the graph's own.
pub(crate) fn indexed_path(
    graph: &Graph,
    source: NodeId,
    target: NodeId,
    restrictions: &Restrictions,
) -> Option<Option<Walk>> {
    let mut walk: Option<Walk> = slot(graph).0.get()?.as_ref()?.path(source, target);
    if source != target && restrictions.is_terminal(source) && restrictions.is_terminal(target) {
        let direct = graph.adjacency().outgoing(source).iter().filter(|next| next.node == target).map(|next| next.edge);
        let routes = direct.map(|edge: EdgeId| Walk::along(graph, source, vec![edge])).chain(walk);
        walk = routes.filter(|route: &Walk| route.cost(graph).is_finite()).min_by_key(|route: &Walk| route.cost(graph));
    }
    let is_open = |walk: &Walk| walk.hops().all(|Hop { from, edge, to }| restrictions.allows(from, edge, to));
    (restrictions.is_empty() || walk.as_ref().is_none_or(is_open)).then_some(walk)
}
