//! Diversion in a planar graph, as a cheapest odd path in its dual.
//!
//! A simple cycle of faces crosses exactly the edges of a cut with two connected sides. S and T lie
//! on different sides when the cycle crosses any one route between them an odd number of times.

use std::sync::Arc;

use fixedbitset::FixedBitSet;

use super::part::Part;
use crate::algo::parity::{Parity, Problem, Search};
use crate::algo::planar::{self, Embedding};
use crate::algo::search::network::{Network, NetworkEdge, Vertex, WeightedNeighbour};
use crate::algo::search::pool::Pool;
use crate::base::control::{Cancelled, Control};
use crate::base::union_find::UnionFind;
use crate::graph::{Cost, EdgeId, Graph, Restrictions};

/// A vertex for each face, and a wire across each edge.
pub(super) struct Dual {
    embedding: Arc<Embedding>,
    network: Network,
    searches: Pool<Search>,
}

impl Dual {
    /// The dual of the graph without its failures. With no failures, it is built once and kept.
    pub(super) fn of_graph(
        graph: &Graph,
        embedding: Arc<Embedding>,
        restrictions: &Restrictions,
        control: &Control,
    ) -> Result<Arc<Self>, Cancelled> {
        if restrictions.is_empty() {
            return graph.derived(|| Self::new(embedding, |edge| Some(graph.cost(edge)), control));
        }
        // The faces on the two sides of a failed edge become one.
        let mut merged = UnionFind::new(embedding.face_count());
        let mut failed = FixedBitSet::with_capacity(graph.edge_count());
        for edge in graph.edges().filter(|&edge| restrictions.disables(graph, edge)) {
            let [left, right] = embedding.faces(edge);
            merged.join(left.index(), right.index());
            failed.insert(edge.index());
        }
        let cost = |edge: EdgeId| (!failed.contains(edge.index())).then(|| graph.cost(edge));
        let embedding = embedding.renamed(|face| planar::FaceId::new(merged.find(face.index())));
        Self::new(Arc::new(embedding), cost, control).map(Arc::new)
    }

    /// The dual of a part, if it is planar.
    pub(super) fn of_part(part: &Part, control: &Control) -> Result<Option<Self>, Cancelled> {
        let cost = |edge| Some(part.cost(edge));
        part.embedding(control)?.map(|embedding| Self::new(Arc::new(embedding), cost, control)).transpose()
    }

    /// An edge that has no cost is left out.
    fn new(
        embedding: Arc<Embedding>,
        cost: impl Fn(EdgeId) -> Option<Cost>,
        control: &Control,
    ) -> Result<Self, Cancelled> {
        let wires = embedding.borders().iter().filter_map(|&(edge, [from, to])| {
            Some(NetworkEdge { from: from.index(), to: to.index(), edge, cost: cost(edge)?, one_way: false })
        });
        let network = Network::new(embedding.face_count(), wires, control)?;
        Ok(Self { embedding, network, searches: Pool::default() })
    }

    /// The other edges, in order, of the cheapest cycle of faces that crosses `edge`, and crosses
    /// an odd number of the edges of `route`, which must not hold `edge`.
    pub(super) fn cheapest_cycle(
        &self,
        edge: EdgeId,
        route: impl Iterator<Item = EdgeId>,
        control: &Control,
    ) -> Result<Option<Vec<EdgeId>>, Cancelled> {
        control.report("searching the faces", 0, 0)?;
        let crossed: FixedBitSet = route.map(EdgeId::index).collect();
        let [source, target] = self.beside(edge);
        let problem = Problem {
            network: &self.network,
            source,
            target,
            wanted: Parity::Odd,
            counts: |other: EdgeId| crossed.contains(other.index()),
            usable: |spoke: &WeightedNeighbour| spoke.edge != edge,
        };
        let found = self.searches.with(|search| search.run(&problem, &mut (), control))?;
        Ok(found.map(|(_, cycle)| cycle))
    }

    /// The edges round each face that the cycle passes, from one side of `edge` to the other.
    pub(super) fn faces_along(&self, edge: EdgeId, cycle: &[EdgeId]) -> Vec<Vec<EdgeId>> {
        let mut faces = vec![self.beside(edge)[0]];
        for (index, &crossed) in cycle.iter().enumerate() {
            let [left, right] = self.beside(crossed);
            faces.push(if left == faces[index] { right } else { left });
        }
        faces.into_iter().map(|face| self.network.incident(face).iter().map(|spoke| spoke.edge).collect()).collect()
    }

    fn beside(&self, edge: EdgeId) -> [Vertex; 2] {
        self.embedding.faces(edge).map(|face| self.network.vertex(face.index()))
    }
}
