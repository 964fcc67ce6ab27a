//! The faces of a nearly planar graph, and the few edges that pass over them.

use std::sync::Arc;

use fixedbitset::FixedBitSet;

use crate::algo::divert::dual::Dual;
use crate::algo::divert::instance::Instance;
use crate::algo::divert::subgraph::Subgraph;
use crate::algo::flow::{Dart, FlowNeighbour};
use crate::algo::planar::{Embedding, FaceId};
use crate::base::control::{Cancelled, Control};
use crate::base::csr::Csr;
use crate::base::flood::Flood;
use crate::graph::{Cost, EdgeId, NodeId};

/// A drawing of all edges but the overpasses. Crossing a dart leads from its face to its twin's.
pub(super) struct Drawing {
    /// The drawn edges, EDGE first. The embedding knows each by its place here.
    edges: Vec<EdgeId>,
    places: Vec<Option<EdgeId>>,
    embedding: Arc<Embedding>,
    /// The darts round each face, but for EDGE's.
    borders: Csr<Dart>,
    /// A path within the drawing from S to T.
    pub(super) route: Vec<EdgeId>,
    pub(super) overpasses: Vec<Overpass>,
}

/// An edge that is left out of the drawing.
pub(super) struct Overpass {
    pub(super) edge: EdgeId,
    /// The faces that it would pass. A cycle that parts its ends has one of them.
    pub(super) faces: Vec<FaceId>,
    /// A path within the drawing between its ends.
    pub(super) path: Vec<EdgeId>,
}

impl Drawing {
    /// From an embedding of the `kept` edges, of which EDGE is the first.
    pub(super) fn new(instance: &Instance, kept: &[EdgeId], embedding: Embedding, left_out: &[EdgeId]) -> Option<Self> {
        let graph: &Subgraph = &instance.graph;
        let mut places: Vec<Option<EdgeId>> = vec![None; graph.edge_count()];
        for (place, edge) in kept.iter().enumerate() {
            places[edge.index()] = Some(EdgeId::new(place));
        }
        let mut drawing: Self = Self {
            edges: kept.to_vec(),
            places,
            embedding: Arc::new(embedding),
            borders: Csr::default(),
            route: Vec::new(),
            overpasses: Vec::new(),
        };
        let darts = graph.darts().filter(|dart: &Dart| dart.edge() != kept[0] && drawing.has(dart.edge()));
        let filed = darts.map(|dart: Dart| (drawing.face(dart).index(), dart));
        drawing.borders = Csr::new(drawing.embedding.face_count(), filed);
        drawing.route = drawing.path(graph, instance.ends.into());
        drawing.overpasses =
            left_out.iter().map(|&edge: &EdgeId| drawing.overpass(graph, edge)).collect::<Option<_>>()?;
        Some(drawing)
    }

    pub(super) fn edges(&self) -> &[EdgeId] {
        &self.edges
    }

    /// An edge of infinite cost cannot be crossed.
    pub(super) fn dual(&self, cost: impl Fn(EdgeId) -> Cost, control: &Control) -> Result<Dual, Cancelled> {
        let cost = |place: EdgeId| Some(cost(self.edges[place.index()])).filter(|cost: &Cost| cost.is_finite());
        Dual::new(self.embedding.clone(), cost, control)
    }

    /// The edges of the cheapest cycle of faces that crosses `first`, and an odd number of the `crossed` edges.
    pub(super) fn odd_cycle(
        &self,
        dual: &Dual,
        first: EdgeId,
        crossed: &[EdgeId],
        control: &Control,
    ) -> Result<Option<Vec<EdgeId>>, Cancelled> {
        let place = |edge: &EdgeId| self.places[edge.index()].unwrap_or_default();
        let places: Vec<EdgeId> = crossed.iter().map(place).collect();
        let cycle: Option<Vec<EdgeId>> = dual.cheapest_cycle(place(&first), &places, |_| true, control)?;
        Ok(cycle.map(|cycle: Vec<EdgeId>| {
            cycle.iter().map(|place: &EdgeId| self.edges[place.index()]).chain([first]).collect()
        }))
    }

    pub(super) fn face_count(&self) -> usize {
        self.borders.row_count()
    }

    fn has(&self, edge: EdgeId) -> bool {
        self.places[edge.index()].is_some()
    }

    /// The face from which the dart is crossed. It must be in the drawing.
    #[inline]
    pub(super) fn face(&self, dart: Dart) -> FaceId {
        self.embedding.faces(self.places[dart.edge().index()].unwrap_or_default())[dart.index() % 2]
    }

    /// The darts that can be crossed from this face.
    #[inline]
    pub(super) fn border(&self, face: FaceId) -> &[Dart] {
        self.borders.row(face.index())
    }

    /// The edges of a path within the drawing.
    fn path(&self, graph: &Subgraph, ends: (NodeId, NodeId)) -> Vec<EdgeId> {
        let mut flood: Flood<NodeId, Dart> = Flood::new(graph.node_count());
        fewest_hops(graph, &mut flood, ends, usize::MAX, |edge: EdgeId| self.has(edge))
            .expect("a maximal planar subgraph is connected")
    }

    /// The nodes that lie on the side of `start`, when the drawing is cut along closed walks of faces.
    pub(super) fn side_of(&self, graph: &Subgraph, start: NodeId, walk: &[EdgeId]) -> FixedBitSet {
        let mut is_cut: FixedBitSet = FixedBitSet::with_capacity(graph.edge_count());
        walk.iter().for_each(|edge: &EdgeId| is_cut.toggle(edge.index()));
        let mut flood: Flood<NodeId, bool> = Flood::new(graph.node_count());
        flood.reach(start, true);
        while let Some(node) = flood.pop() {
            for next in graph.neighbours(node).iter().filter(|next: &&FlowNeighbour| self.has(next.dart.edge())) {
                flood.reach(next.node, flood.via(node) != is_cut.contains(next.dart.edge().index()));
            }
        }
        let mut side: FixedBitSet = FixedBitSet::with_capacity(graph.node_count());
        side.extend(graph.nodes().filter(|&node: &NodeId| flood.via(node)).map(NodeId::index));
        side
    }

    /// Lays an edge over the drawing, across the fewest other edges.
    fn overpass(&self, graph: &Subgraph, edge: EdgeId) -> Option<Overpass> {
        let (from, to): (NodeId, NodeId) = graph.ends(edge);
        let faces_at = |node: NodeId| {
            let drawn = graph.neighbours(node).iter().filter(|next: &&FlowNeighbour| self.has(next.dart.edge()));
            drawn.map(|next: &FlowNeighbour| self.face(next.dart))
        };
        let mut flood: Flood<FaceId, Option<Dart>> = Flood::new(self.face_count());
        for face in faces_at(from) {
            flood.seed(face);
        }
        let last: FaceId = loop {
            let face: FaceId = flood.pop()?;
            if faces_at(to).any(|other: FaceId| other == face) {
                break face;
            }
            for &dart in self.border(face) {
                flood.reach(self.face(dart.twin()), Some(dart));
            }
        };
        let darts = std::iter::successors(flood.via(last), |&dart: &Dart| flood.via(self.face(dart)));
        let faces: Vec<FaceId> = darts.map(|dart: Dart| self.face(dart)).chain([last]).collect();
        Some(Overpass { edge, faces, path: self.path(graph, (from, to)) })
    }
}

/// The edges of a path with the fewest hops whatever the directions, if one is found among `limit` nodes.
pub(super) fn fewest_hops(
    graph: &Subgraph,
    flood: &mut Flood<NodeId, Dart>,
    (from, to): (NodeId, NodeId),
    limit: usize,
    allows: impl Fn(EdgeId) -> bool,
) -> Option<Vec<EdgeId>> {
    flood.clear();
    flood.seed(from);
    while !flood.has(to) {
        let node: NodeId = flood.pop().filter(|_| flood.reached().len() < limit)?;
        for next in graph.neighbours(node).iter().filter(|next: &&FlowNeighbour| allows(next.dart.edge())).take(limit) {
            flood.reach(next.node, next.dart);
        }
    }
    let entry = |node: NodeId| (node != from).then(|| flood.via(node));
    Some(std::iter::successors(entry(to), |&dart: &Dart| entry(graph.tail(dart))).map(Dart::edge).collect())
}
