//! A trip's cheapest path and walks, each in O(m log n) time.

use std::sync::Arc;

use super::bidirectional::BidirectionalDijkstra;
use super::bipartite::TwoColouring;
use super::hierarchy;
use super::trip::Trip;
use crate::algo::search::parity::Parity;
use crate::algo::search::pool::Pool;
use crate::base::control::Cancelled;
use crate::graph::Walk;

/// Walks have twice the states of paths, so their searches are pooled apart.
#[derive(Default)]
struct WalkSearch(BidirectionalDijkstra);

impl Trip<'_> {
    /// The cheapest path: from the graph's hierarchy if it has one, and else by a search.
    pub(crate) fn path(&self) -> Result<Option<Walk>, Cancelled> {
        if let Some(walk) = hierarchy::indexed_path(self.graph, self.source, self.target, self.restrictions) {
            return Ok(walk);
        }
        Pool::of(self.graph).with(|search: &mut BidirectionalDijkstra| search.cheapest(self, None))
    }

    /// How many edges a search for the cheapest path looks at.
    pub(crate) fn search_effort(&self) -> Result<usize, Cancelled> {
        Pool::of(self.graph)
            .with(|search: &mut BidirectionalDijkstra| search.cheapest(self, None).map(|_| search.effort()))
    }

    /// The cheapest walk with an odd or even number of edges: a path over (node, parity).
    pub(crate) fn walk(&self, parity: Parity) -> Result<Option<Walk>, Cancelled> {
        if self.rules_out(parity)? {
            return Ok(None);
        }
        Pool::of(self.graph).with(|search: &mut WalkSearch| search.0.cheapest(self, Some(parity)))
    }

    /// Whether the graph's shape alone shows that no walk has this parity, as in a grid.
    pub(crate) fn rules_out(&self, parity: Parity) -> Result<bool, Cancelled> {
        let colouring: Arc<TwoColouring> =
            self.graph.topology().derived(|| TwoColouring::new(&self.network, self.control))?;
        Ok(colouring.rules_out(self.ends(), parity))
    }
}
