//! Whether a graph is planar, and if so its faces, by the left-right test of de Fraysseix and
//! Rosenstiehl (1985). It takes linear time, but for sorting each node's edges.

use std::hash::BuildHasher;
use std::sync::Arc;

use fixedbitset::FixedBitSet;
use rustc_hash::FxBuildHasher;

use super::embedding::Embedding;
use super::incidence::Incidence;
use super::palm::{Palm, PalmArc};
use super::rotation::Rotation;
use super::sides;
use crate::algo::search::network::{Network, Vertex};
use crate::base::control::{Cancelled, Control};
use crate::graph::{EdgeId, Graph, NodeId};

/// Whether the graph can be drawn without crossings. Directions are ignored, and the test runs
/// once for each topology.
pub(crate) fn is_planar(graph: &Graph, control: &Control) -> Result<bool, Cancelled> {
    Ok(embedding(graph, control)?.is_some())
}

/// The graph's embedding if it is planar, found once and kept with the topology.
pub(crate) fn embedding(graph: &Graph, control: &Control) -> Result<Option<Arc<Embedding>>, Cancelled> {
    struct Planarity(Option<Arc<Embedding>>);
    let planarity: Arc<Planarity> = graph.topology().derived(|| {
        if is_too_dense(graph.node_count(), graph.edges().map(|edge: EdgeId| graph.ends(edge))) {
            return Ok(Planarity(None));
        }
        let network: Arc<Network> = Network::of(graph, control)?;
        let neighbours = |index: usize| network.incident(Vertex::new(index));
        let palm: Palm = Palm::new(graph.node_count(), graph.edge_count(), neighbours, control)?;
        Ok(Planarity(embed(&palm, control)?.map(Arc::new)))
    })?;
    Ok(planarity.0.clone())
}

/// An embedding of a multigraph without self-loops, or `None` if it is not planar. Looking along each
/// edge towards its `head`, the first of its faces is always on the same hand.
pub(crate) fn embed_directed<'a, E: Incidence + 'a>(
    node_count: usize,
    edge_count: usize,
    neighbours: impl Fn(usize) -> &'a [E],
    head: impl Fn(EdgeId) -> usize,
    control: &Control,
) -> Result<Option<Embedding>, Cancelled> {
    let palm: Palm = Palm::new(node_count, edge_count, neighbours, control)?;
    let Some(mut embedding) = embed(&palm, control)? else { return Ok(None) };
    // The borders are in the order of the arcs, and each has its faces as seen along its arc.
    embedding.reverse_where(|place: usize| {
        let arc: PalmArc = palm.arcs[place];
        palm.ranks[head(arc.edge)] != arc.head
    });
    Ok(Some(embedding))
}

fn embed(palm: &Palm, control: &Control) -> Result<Option<Embedding>, Cancelled> {
    let Some(left) = sides::left_arcs(palm, control)? else { return Ok(None) };
    Rotation::new(palm, &left, control)?.into_embedding(palm, control).map(Some)
}

/// Whether more pairs of nodes are joined than the 3n - 6 that Euler's formula allows. Pairs are
/// counted by their hashes, which can only count too few, and only until the limit is passed.
pub(crate) fn is_too_dense(node_count: usize, ends: impl ExactSizeIterator<Item = (NodeId, NodeId)>) -> bool {
    /// So few pairs share a bit that a dense graph is nearly always caught.
    const BITS_PER_NODE: usize = 64;
    let limit: usize = 3 * node_count.max(3) - 6;
    if ends.len() <= limit {
        return false;
    }
    let mut seen: FixedBitSet = FixedBitSet::with_capacity(node_count * BITS_PER_NODE + 1);
    let pairs = ends.filter(|(a, b): &(NodeId, NodeId)| a != b);
    let hashes = pairs.map(|(a, b): (NodeId, NodeId)| FxBuildHasher.hash_one((a.min(b), a.max(b))));
    hashes.filter(|&hash: &u64| !seen.put(hash as usize % seen.len())).nth(limit).is_some()
}
