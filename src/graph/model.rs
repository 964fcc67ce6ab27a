//! A graph: a topology under one set of weights.

use std::any::Any;
use std::borrow::Cow;
use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

use super::adjacency::Adjacency;
use super::attributes::Attributes;
use super::cost::{Cost, Scale};
use super::derived::Derived;
use super::elements::{Pair, Point, Transition, TransitionKey};
use super::geo;
use super::ids::{EdgeId, NodeId, PairId, TechId};
use super::origin::{Coordinates, Origin};
use super::orthogonal::Orthogonal;
use super::topology::Topology;
use super::weights::Weights;

/// A graph, with its pairs, transition costs and saved queries. It never changes once loaded, and
/// any number of threads may query it at once.
pub struct Graph {
    topology: Arc<Topology>,
    pub(super) weights: Weights,
    origin: Origin,
    derived: Derived,
    /// The other weightings that queries have chosen.
    weightings: Mutex<Vec<Arc<Graph>>>,
}

/// Lets a graph answer for its topology, where these are documented.
macro_rules! from_topology {
    ($(fn $name:ident(&self $(, $argument:ident: $kind:ty)*) -> $result:ty;)*) => {$(
        #[inline]
        pub(crate) fn $name(&self $(, $argument: $kind)*) -> $result {
            self.topology.$name($($argument),*)
        }
    )*};
}

impl Graph {
    pub(super) fn new(topology: Arc<Topology>, weights: Weights, origin: Origin) -> Self {
        Self { topology, weights, origin, derived: Derived::default(), weightings: Mutex::default() }
    }

    /// The number of nodes; 0 for an orthogonal graph that is too large to list.
    pub fn node_count(&self) -> usize {
        self.topology.node_count()
    }

    /// The number of edges and arcs; 0 for an orthogonal graph that is too large to list.
    pub fn edge_count(&self) -> usize {
        self.topology.edge_count()
    }

    /// The file's `query` lines, in order.
    pub fn saved_queries(&self) -> &[String] {
        &self.topology.saved_queries
    }

    from_topology! {
        fn nodes(&self) -> impl ExactSizeIterator<Item = NodeId> + DoubleEndedIterator + Clone + use<>;
        fn edges(&self) -> impl ExactSizeIterator<Item = EdgeId> + DoubleEndedIterator + Clone + use<>;
        fn name(&self, node: NodeId) -> &str;
        fn find(&self, name: &str) -> Option<NodeId>;
        fn position(&self, node: NodeId) -> Option<Point>;
        fn ends(&self, edge: EdgeId) -> (NodeId, NodeId);
        fn other_end(&self, edge: EdgeId, end: NodeId) -> NodeId;
        fn is_arc(&self, edge: EdgeId) -> bool;
        fn arc_count(&self) -> usize;
        fn is_directed(&self) -> bool;
        fn technology(&self, edge: EdgeId) -> Option<TechId>;
        fn technology_count(&self) -> usize;
        fn technology_name(&self, technology: TechId) -> &str;
        fn title(&self) -> Option<&str>;
        fn pairs(&self) -> &[Pair];
        fn orthogonal(&self) -> Option<&Orthogonal>;
        fn is_implicit(&self) -> bool;
        fn adjacency(&self) -> &Adjacency;
        fn edges_between(&self, a: NodeId, b: NodeId) -> Vec<EdgeId>;
        fn shape(&self, edge: EdgeId) -> &[Point];
        fn label_or_name(&self, node: NodeId) -> Cow<'_, str>;
        fn caption(&self, node: NodeId) -> Cow<'_, str>;
        fn has_streets(&self) -> bool;
        fn street(&self, edge: EdgeId) -> Option<Cow<'_, str>>;
        fn node_attributes(&self) -> &Attributes<NodeId>;
        fn edge_attributes(&self) -> &Attributes<EdgeId>;
        fn pair_attributes(&self) -> &Attributes<PairId>;
    }

    pub(crate) fn topology(&self) -> &Topology {
        &self.topology
    }

    /// For what outlives a borrow of the graph, as an answer does.
    pub(crate) fn shared_topology(&self) -> Arc<Topology> {
        self.topology.clone()
    }

    /// For the changes between reading a graph and its first query.
    pub(super) fn topology_mut(&mut self) -> &mut Topology {
        (self.derived, self.weightings) = Default::default();
        let topology: &mut Topology =
            Arc::get_mut(&mut self.topology).expect("a graph is shared only once it is loaded");
        topology.forget_derived();
        topology
    }

    /// The weight in the form that searches add up.
    #[inline]
    pub(crate) fn cost(&self, edge: EdgeId) -> Cost {
        self.weights.costs[edge.index()]
    }

    /// The weight as the file gave it.
    pub(crate) fn weight(&self, edge: EdgeId) -> f64 {
        self.weights.scale.weight(self.cost(edge))
    }

    /// A sum of costs as the number that users see.
    pub(crate) fn value(&self, cost: Cost) -> f64 {
        self.weights.scale.value(cost)
    }

    /// What `value` works by, for costs that outlive a borrow of the graph.
    pub(crate) fn scale(&self) -> Scale {
        self.weights.scale
    }

    /// Whether every cost is a whole number of units, so that a lower bound may be rounded up.
    pub(crate) fn has_whole_costs(&self) -> bool {
        self.weights.scale != Scale::Floating
    }

    pub(crate) fn has_negative_weight(&self) -> bool {
        self.weights.has_negative
    }

    /// In file order.
    pub(crate) fn transitions(&self) -> &[Transition] {
        &self.weights.transitions
    }

    /// The node's own cost for this change, or else the general one, or else 0. Keeping a
    /// technology is free, and so is a change to or from an edge that has none.
    pub(crate) fn transition_cost(&self, node: NodeId, from: Option<TechId>, to: Option<TechId>) -> Cost {
        let Some((from, to)) = from.zip(to).filter(|(from, to)| from != to) else { return Cost::ZERO };
        let listed = |at| self.topology.transition_index.get(&TransitionKey { from, to, at });
        listed(Some(node)).or_else(|| listed(None)).map_or(Cost::ZERO, |&index| self.weights.transitions[index].cost)
    }

    pub(crate) fn origin(&self) -> &Origin {
        &self.origin
    }

    pub(crate) fn origin_mut(&mut self) -> &mut Origin {
        &mut self.origin
    }

    /// The edges of infinite weight, which no route takes.
    pub(crate) fn impassable_edges(&self) -> &[EdgeId] {
        &self.weights.impassable
    }

    /// In a graph from `weighted`, the edges that have no value for the attribute, and weigh 1.
    pub(crate) fn lacking_weight(&self) -> &[EdgeId] {
        &self.weights.lacking
    }

    /// Whether positions are longitudes and latitudes. Where the file does not say, they count as
    /// such if they lie on the globe and are finer than the halves and quarters of a sketch.
    pub(crate) fn has_geographic_positions(&self) -> bool {
        let is_fine = |degrees: f64| (degrees * 4.0).fract() != 0.0;
        let mut points = self.nodes().filter_map(|node| self.position(node));
        let is_plausible: bool = match self.origin.coordinates {
            // The user who weighs by great circles has said what the coordinates are.
            _ if [geo::GEO, geo::GEO_ESTIMATE].contains(&self.origin.weight.as_str()) => true,
            Coordinates::Plane => false,
            Coordinates::Geographic => true,
            Coordinates::Unstated => points.any(|point| is_fine(point.x) || is_fine(point.y)),
        };
        is_plausible && geo::are_degrees(&self.topology)
    }

    /// This weighting's one value of type `T`, built now if need be. A second caller waits for the
    /// first, so `build` must not use the thread pool. A failed build is not kept.
    pub(crate) fn derived<T: Any + Send + Sync, E>(&self, build: impl FnOnce() -> Result<T, E>) -> Result<Arc<T>, E> {
        self.derived.get_or_build(build)
    }

    /// The weighting of this name, made from `weights` if it is new.
    pub(super) fn weighting_cached<E>(
        &self,
        name: &str,
        weights: impl FnOnce() -> Result<Weights, E>,
    ) -> Result<Arc<Self>, E> {
        let mut known = self.weightings.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(graph) = known.iter().find(|graph| graph.origin.weight == name) {
            return Ok(graph.clone());
        }
        let origin: Origin = Origin { weight: name.to_owned(), ..self.origin.clone() };
        let graph: Arc<Self> = Arc::new(Self::new(self.topology.clone(), weights()?, origin));
        known.push(graph.clone());
        Ok(graph)
    }
}

impl fmt::Debug for Graph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Graph")
            .field("nodes", &self.node_count())
            .field("edges", &self.edge_count())
            .finish_non_exhaustive()
    }
}
