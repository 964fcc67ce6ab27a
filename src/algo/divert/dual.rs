//! Diversion in an undirected planar graph, as a cheapest odd path in its dual (Simonnes, 2024), in O(m log n) time.
//!
//! A simple cycle of faces crosses exactly the edges of a cut with two connected sides. S and T lie
//! on different sides when the cycle crosses any one route between them an odd number of times.

use std::convert::Infallible;
use std::sync::{Arc, OnceLock};

use fixedbitset::FixedBitSet;

use super::problem::DiversionProblem;
use crate::algo::parity::{BlossomSearch, Parity, ParityProblem};
use crate::algo::planar::{self, Embedding, FaceId};
use crate::algo::search::network::{Network, NetworkEdge, Vertex, WeightedNeighbour};
use crate::algo::search::pool::Pool;
use crate::base::control::{Cancelled, Control};
use crate::base::union_find::UnionFind;
use crate::graph::{Cost, EdgeId, Graph};

/// A vertex for each face, and an edge across each edge.
pub(super) struct Dual {
    embedding: Arc<Embedding>,
    network: Arc<Network>,
    searches: Pool<BlossomSearch>,
}

/// The first dual network built for a topology. Other weightings copy its layout.
#[derive(Default)]
struct FirstDual(OnceLock<Arc<Network>>);

impl Dual {
    /// The dual of the working edges under the closing costs, if the whole graph is planar and
    /// directions play no part. Where all edges work, it is built once and kept.
    pub(super) fn of_graph(problem: &DiversionProblem<'_>) -> Result<Option<Arc<Self>>, Cancelled> {
        let DiversionProblem { graph, closing, restrictions, control, .. } = *problem;
        if graph.is_directed() || problem.entry.is_some() || restrictions.closed_directions(graph).next().is_some() {
            return Ok(None);
        }
        let Some(embedding) = planar::embedding(graph, control)? else { return Ok(None) };
        if restrictions.is_empty() {
            return closing.derived(|| Self::of_all_edges(closing, embedding, control)).map(Some);
        }
        // The faces on the two sides of an edge that no route takes become one.
        let mut merged: UnionFind = UnionFind::new(embedding.face_count());
        let mut absent: FixedBitSet = FixedBitSet::with_capacity(graph.edge_count());
        for edge in graph.edges().filter(|&edge: &EdgeId| !restrictions.allows_edge(graph, edge)) {
            let [left, right]: [FaceId; 2] = embedding.faces(edge);
            merged.join(left.index(), right.index());
            absent.insert(edge.index());
        }
        let cost = |edge: EdgeId| (!absent.contains(edge.index())).then(|| closing.cost(edge));
        let embedding: Embedding = embedding.renamed(|face: FaceId| FaceId::new(merged.find(face.index())));
        Ok(Some(Arc::new(Self::new(Arc::new(embedding), cost, control)?)))
    }

    fn of_all_edges(graph: &Graph, embedding: Arc<Embedding>, control: &Control) -> Result<Self, Cancelled> {
        let Ok(first) = graph.topology().derived(|| Ok::<_, Infallible>(FirstDual::default()));
        if let Some(network) = first.0.get() {
            let network: Arc<Network> = Arc::new(network.reweighted(|edge: EdgeId| graph.cost(edge)));
            return Ok(Self { embedding, network, searches: Pool::default() });
        }
        let dual: Self = Self::new(embedding, |edge: EdgeId| Some(graph.cost(edge)), control)?;
        first.0.get_or_init(|| dual.network.clone());
        Ok(dual)
    }

    /// An edge that has no cost is left out.
    pub(super) fn new(
        embedding: Arc<Embedding>,
        cost: impl Fn(EdgeId) -> Option<Cost>,
        control: &Control,
    ) -> Result<Self, Cancelled> {
        let edges = embedding.borders().iter().filter_map(|&(edge, [from, to]): &(EdgeId, [FaceId; 2])| {
            Some(NetworkEdge { from: from.index(), to: to.index(), edge, cost: cost(edge)?, one_way: false })
        });
        let network: Arc<Network> = Arc::new(Network::new(embedding.face_count(), edges, control)?);
        Ok(Self { embedding, network, searches: Pool::default() })
    }

    /// The other edges, in order, of the cheapest cycle of faces that crosses `edge`, otherwise only
    /// edges that are `closable`, and an odd number of the edges of `route`.
    pub(super) fn cheapest_cycle(
        &self,
        edge: EdgeId,
        route: &[EdgeId],
        closable: impl Fn(EdgeId) -> bool,
        control: &Control,
    ) -> Result<Option<Vec<EdgeId>>, Cancelled> {
        control.report("searching the faces", 0, 0)?;
        // An edge that the route has twice does not count.
        let mut crossed: FixedBitSet = FixedBitSet::with_capacity(self.embedding.borders().len());
        route.iter().for_each(|edge: &EdgeId| crossed.toggle(edge.index()));
        let [source, target]: [Vertex; 2] = self.beside(edge);
        let problem = ParityProblem {
            network: &self.network,
            source,
            target,
            wanted: Parity::Odd.flipped_if(crossed.contains(edge.index())),
            counts: |other: EdgeId| crossed.contains(other.index()),
            usable: |next: &WeightedNeighbour| next.edge != edge && closable(next.edge),
        };
        let found: Option<(Cost, Vec<EdgeId>)> =
            self.searches.with(|search: &mut BlossomSearch| search.run(&problem, &mut (), control))?;
        Ok(found.map(|(_, cycle): (Cost, Vec<EdgeId>)| cycle))
    }

    /// The edges round each face that the cycle passes, from one side of `edge` to the other.
    pub(super) fn faces_along(&self, edge: EdgeId, cycle: &[EdgeId]) -> Vec<Vec<EdgeId>> {
        let mut faces: Vec<Vertex> = vec![self.beside(edge)[0]];
        for (index, &crossed) in cycle.iter().enumerate() {
            let [left, right]: [Vertex; 2] = self.beside(crossed);
            faces.push(if left == faces[index] { right } else { left });
        }
        let border = |face: Vertex| self.network.incident(face).iter().map(|next: &WeightedNeighbour| next.edge);
        faces.into_iter().map(|face: Vertex| border(face).collect()).collect()
    }

    fn beside(&self, edge: EdgeId) -> [Vertex; 2] {
        self.embedding.faces(edge).map(|face: FaceId| self.network.vertex(face.index()))
    }
}
