//! Which method suits `via` in a large undirected graph, and what earlier queries have learned of it.

use std::sync::Arc;

use crate::algo::search::blocks::Blocks;
use crate::algo::search::network::Vertex;
use crate::algo::shortest::Trip;
use crate::base::control::Cancelled;
use crate::graph::{EdgeId, NodeId, Restrictions};

/// Whether searches from both ends meet after seeing little of the graph, as they do among hubs.
struct MeetsEarly(bool);

/// Whether a search from one end would see far more of this graph than one from both, going by a few trials.
pub(super) fn meets_early(trip: &Trip<'_>) -> Result<bool, Cancelled> {
    const TRIALS: usize = 2;
    /// In a street map, two searches see about a third of the edges; in a social graph, a hundredth.
    const EARLY_SHARE: f64 = 0.04;
    if trip.graph.has_negative_weight() {
        return Ok(true);
    }
    let verdict: Arc<MeetsEarly> = trip.graph.derived(|| {
        let (count, restrictions): (usize, Restrictions) = (trip.network.len(), Restrictions::default());
        let node = |part: usize| trip.network.node(Vertex::new(count * part / (2 * TRIALS)));
        let mut effort: usize = 0;
        for trial in 0..TRIALS {
            let (source, target): (NodeId, NodeId) = (node(trial), node(trial + TRIALS));
            effort += Trip { source, target, restrictions: &restrictions, ..trip.clone() }.search_effort()?;
        }
        let share: f64 = effort as f64 / (TRIALS * trip.network.all_neighbours().len()) as f64;
        Ok::<_, Cancelled>(MeetsEarly(share < EARLY_SHARE))
    })?;
    Ok(verdict.0)
}

/// The junction behind which `edge` lies, seen from both ends, whatever the directions and restrictions.
pub(crate) fn gate_to(trip: &Trip<'_>, edge: EdgeId) -> Result<Option<NodeId>, Cancelled> {
    Blocks::of(trip.graph, &trip.network, trip.control)?;
    Ok(known_gate_to(trip, edge))
}

/// As `gate_to`, but only if an earlier query has built the blocks. A `via` that has an answer never needs them.
pub(super) fn known_gate_to(trip: &Trip<'_>, edge: EdgeId) -> Option<NodeId> {
    let (one, other): (NodeId, NodeId) = trip.graph.ends(edge);
    let ends: [Vertex; 2] = [one, other].map(|end: NodeId| trip.network.vertex(end.index()));
    let blocks: Arc<Blocks> = trip.graph.topology().if_derived().filter(|_| one != other)?;
    Some(trip.network.node(blocks.common_gate(ends, trip.ends())?))
}
