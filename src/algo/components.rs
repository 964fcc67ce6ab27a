//! Connected components.

use crate::base::union_find::UnionFind;
use crate::graph::Graph;

/// The number of components when directions are ignored, by union-find in O(m log n) time.
pub(crate) fn weak_count(graph: &Graph) -> usize {
    let mut sets = UnionFind::new(graph.node_count());
    let joins = graph.edges().map(|edge| graph.ends(edge)).filter(|(from, to)| sets.join(from.index(), to.index()));
    graph.node_count() - joins.count()
}
