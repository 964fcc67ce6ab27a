//! All of a graph but its weights.

use std::any::Any;
use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::adjacency::Adjacency;
use super::attributes::{AttributeId, Attributes};
use super::derived::Derived;
use super::elements::{Pair, Point, TransitionKey};
use super::ids::{EdgeId, NodeId, PairId, TechId};
use super::names::Names;
use super::orthogonal::Orthogonal;
use crate::base::csr::Csr;

/// Nodes, edges, names and attributes. Every weighting of a graph shares one.
#[derive(Default)]
pub(crate) struct Topology {
    pub(super) names: Names,
    /// Like `arcs`, `techs` and `shapes`, only as long as its last entry needs.
    pub(super) positions: Vec<Option<Point>>,
    pub(super) ends: Vec<(NodeId, NodeId)>,
    pub(super) arcs: FixedBitSet,
    pub(super) arc_count: usize,
    pub(super) techs: Vec<Option<TechId>>,
    pub(super) tech_names: Names,
    pub(super) shapes: Csr<Point>,
    /// With their costs as the file gave them, since each weighting has a unit of its own.
    pub(super) transitions: Vec<(TransitionKey, f64)>,
    pub(super) transition_index: FxHashMap<TransitionKey, usize>,
    pub(super) title: Option<String>,
    pub(super) pairs: Vec<Pair>,
    pub(super) saved_queries: Vec<String>,
    pub(super) orthogonal: Option<Orthogonal>,
    pub(super) node_attributes: Attributes<NodeId>,
    pub(super) edge_attributes: Attributes<EdgeId>,
    pub(super) pair_attributes: Attributes<PairId>,
    /// The node attribute that screens show in place of the name.
    pub(super) label_attribute: Option<AttributeId>,
    /// The node attribute that holds the file's own ids, where names came from elsewhere.
    pub(super) id_attribute: Option<AttributeId>,
    pub(super) adjacency: OnceLock<Adjacency>,
    /// How often `edges_between` has done without the adjacency.
    scans: AtomicUsize,
    derived: Derived,
}

impl Topology {
    pub(crate) fn node_count(&self) -> usize {
        self.names.len()
    }

    pub(crate) fn edge_count(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn nodes(&self) -> impl ExactSizeIterator<Item = NodeId> + DoubleEndedIterator + Clone + use<> {
        (0..self.node_count()).map(NodeId::new)
    }

    pub(crate) fn edges(&self) -> impl ExactSizeIterator<Item = EdgeId> + DoubleEndedIterator + Clone + use<> {
        (0..self.edge_count()).map(EdgeId::new)
    }

    /// As the file has it, so it may hold control codes.
    #[inline]
    pub(crate) fn name(&self, node: NodeId) -> &str {
        self.names.get(node.index())
    }

    pub(crate) fn find(&self, name: &str) -> Option<NodeId> {
        self.names.find(name).map(NodeId::new)
    }

    pub(crate) fn position(&self, node: NodeId) -> Option<Point> {
        self.positions.get(node.index()).copied().flatten()
    }

    /// As written: for an arc, its tail and then its head.
    #[inline]
    pub(crate) fn ends(&self, edge: EdgeId) -> (NodeId, NodeId) {
        self.ends[edge.index()]
    }

    #[inline]
    pub(crate) fn other_end(&self, edge: EdgeId, end: NodeId) -> NodeId {
        let (from, to) = self.ends(edge);
        if from == end { to } else { from }
    }

    #[inline]
    pub(crate) fn is_arc(&self, edge: EdgeId) -> bool {
        self.arcs.contains(edge.index())
    }

    pub(crate) fn arc_count(&self) -> usize {
        self.arc_count
    }

    /// Whether there is any arc.
    pub(crate) fn is_directed(&self) -> bool {
        self.arc_count > 0
    }

    #[inline]
    pub(crate) fn technology(&self, edge: EdgeId) -> Option<TechId> {
        self.techs.get(edge.index()).copied().flatten()
    }

    pub(crate) fn technology_count(&self) -> usize {
        self.tech_names.len()
    }

    pub(crate) fn technology_name(&self, technology: TechId) -> &str {
        self.tech_names.get(technology.index())
    }

    pub(crate) fn title(&self) -> Option<&str> {
        self.title.as_deref()
    }

    pub(crate) fn pairs(&self) -> &[Pair] {
        &self.pairs
    }

    pub(crate) fn orthogonal(&self) -> Option<&Orthogonal> {
        self.orthogonal.as_ref()
    }

    /// Whether this is an orthogonal graph too large to list, which has only its rule.
    pub(crate) fn is_implicit(&self) -> bool {
        self.orthogonal.is_some() && self.node_count() == 0
    }

    /// Built on first use, in time linear in the graph.
    pub(crate) fn adjacency(&self) -> &Adjacency {
        self.adjacency.get_or_init(|| {
            Adjacency::new(self.node_count(), self.edges().map(|edge| (edge, self.ends(edge), self.is_arc(edge))))
        })
    }

    /// The edges and arcs that join two nodes in either direction, lowest number first.
    pub(crate) fn edges_between(&self, a: NodeId, b: NodeId) -> Vec<EdgeId> {
        // A few passes over the edges cost less time than building the adjacency, and no memory.
        const MOST_SCANS: usize = 64;
        if self.adjacency.get().is_none() && self.scans.fetch_add(1, Ordering::Relaxed) < MOST_SCANS {
            let joining = self.ends.iter().enumerate().filter(|&(_, &ends)| ends == (a, b) || ends == (b, a));
            return joining.map(|(index, _)| EdgeId::new(index)).collect();
        }
        let neighbours = self.adjacency().incident(a).iter();
        let mut edges: Vec<EdgeId> =
            neighbours.filter(|neighbour| neighbour.node == b).map(|neighbour| neighbour.edge).collect();
        edges.sort_unstable();
        edges
    }

    /// The bends of an edge, from its first end to its second, without the ends themselves.
    pub(crate) fn shape(&self, edge: EdgeId) -> &[Point] {
        if edge.index() < self.shapes.row_count() { self.shapes.row(edge.index()) } else { &[] }
    }

    pub(crate) fn node_attributes(&self) -> &Attributes<NodeId> {
        &self.node_attributes
    }

    /// Without the weight and the technology; `Graph::edge_fields` has those too.
    pub(crate) fn edge_attributes(&self) -> &Attributes<EdgeId> {
        &self.edge_attributes
    }

    pub(crate) fn pair_attributes(&self) -> &Attributes<PairId> {
        &self.pair_attributes
    }

    /// As `Graph::derived`, for what does not depend on the weights, and so serves every weighting.
    pub(crate) fn derived<T: Any + Send + Sync, E>(&self, build: impl FnOnce() -> Result<T, E>) -> Result<Arc<T>, E> {
        self.derived.get_or_build(build)
    }

    /// What `derived` has built, if it has.
    pub(crate) fn if_derived<T: Any + Send + Sync>(&self) -> Option<Arc<T>> {
        self.derived.get()
    }

    /// Drops all that was built from the topology, which is about to change.
    pub(super) fn forget_derived(&mut self) {
        (self.adjacency, self.derived) = (OnceLock::new(), Derived::default());
    }
}

impl fmt::Debug for Topology {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Topology")
            .field("nodes", &self.node_count())
            .field("edges", &self.edge_count())
            .finish_non_exhaustive()
    }
}
