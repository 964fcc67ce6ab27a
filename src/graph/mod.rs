//! The model: names, edges, flat adjacency, pairs and transitions.

mod adjacency;
mod builder;
mod cost;
mod derived;
mod failures;
mod grouping;
mod ids;
mod names;
mod orthogonal;
mod reshape;
mod walk;

use std::any::Any;
use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

pub(crate) use adjacency::{Adjacency, Link};
pub(crate) use builder::{Builder, Direction, Limit, MAX_EDGES, MAX_NAME_BYTES, MAX_NODES};
pub(crate) use cost::{Cost, MAX_WEIGHT};
pub(crate) use failures::Failures;
pub(crate) use grouping::group;
pub(crate) use ids::{EdgeId, NodeId, TechId, dense_id};
pub(crate) use orthogonal::Orthogonal;
pub(crate) use walk::{Hop, Walk};

use crate::diagnostic::Diagnostic;
use cost::Scale;
use derived::Derived;
use names::Names;

/// A place on the map; y grows upward.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

/// The two groups that `orient` keeps apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Colour {
    Red,
    Green,
}

/// A source and a destination that the file names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pair {
    pub(crate) colour: Option<Colour>,
    pub(crate) source: NodeId,
    pub(crate) target: NodeId,
}

/// A change of technology, at one node or at all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TransitionKey {
    pub(crate) from: TechId,
    pub(crate) to: TechId,
    pub(crate) at: Option<NodeId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Transition {
    pub(crate) key: TransitionKey,
    pub(crate) cost: Cost,
}

/// Where a graph came from, and what its reader had to assume.
#[derive(Clone, Debug, Default)]
pub(crate) struct Origin {
    /// As `--format` spells it.
    pub(crate) format: &'static str,
    /// Where the weights came from: `file`, `unit`, `geo` or an attribute's name.
    pub(crate) weight: String,
    /// One sentence for each assumption.
    pub(crate) notes: Vec<String>,
    /// Lines that load, but are probably mistakes.
    pub(crate) warnings: Vec<Diagnostic>,
}

/// A graph, with its pairs, transition costs and saved queries. It never changes once loaded, and
/// any number of threads may query it at once.
pub struct Graph {
    names: Names,
    /// Like `arcs` and `techs`, only as long as its last entry needs.
    positions: Vec<Option<Point>>,
    ends: Vec<(NodeId, NodeId)>,
    costs: Vec<Cost>,
    scale: Scale,
    has_negative: bool,
    arcs: FixedBitSet,
    arc_count: usize,
    techs: Vec<Option<TechId>>,
    tech_names: Names,
    transitions: Vec<Transition>,
    transition_index: FxHashMap<TransitionKey, usize>,
    title: Option<String>,
    pairs: Vec<Pair>,
    saved_queries: Vec<String>,
    orthogonal: Option<Orthogonal>,
    origin: Origin,
    adjacency: OnceLock<Adjacency>,
    /// How often `edges_between` has done without the adjacency.
    scans: AtomicUsize,
    derived: Derived,
}

impl Graph {
    fn empty() -> Self {
        Self {
            names: Names::default(),
            positions: Vec::new(),
            ends: Vec::new(),
            costs: Vec::new(),
            scale: Scale::Floating,
            has_negative: false,
            arcs: FixedBitSet::new(),
            arc_count: 0,
            techs: Vec::new(),
            tech_names: Names::default(),
            transitions: Vec::new(),
            transition_index: FxHashMap::default(),
            title: None,
            pairs: Vec::new(),
            saved_queries: Vec::new(),
            orthogonal: None,
            origin: Origin::default(),
            adjacency: OnceLock::new(),
            scans: AtomicUsize::new(0),
            derived: Derived::default(),
        }
    }

    /// The number of nodes; 0 for an orthogonal graph that is too large to list.
    pub fn node_count(&self) -> usize {
        self.names.len()
    }

    /// The number of edges and arcs; 0 for an orthogonal graph that is too large to list.
    pub fn edge_count(&self) -> usize {
        self.ends.len()
    }

    /// The file's `query` lines, in order.
    pub fn saved_queries(&self) -> &[String] {
        &self.saved_queries
    }

    pub(crate) fn nodes(&self) -> impl ExactSizeIterator<Item = NodeId> + DoubleEndedIterator + Clone + use<> {
        (0..self.node_count()).map(NodeId::new)
    }

    pub(crate) fn edges(&self) -> impl ExactSizeIterator<Item = EdgeId> + DoubleEndedIterator + Clone + use<> {
        (0..self.edge_count()).map(EdgeId::new)
    }

    /// As the file has it, so it may hold control codes.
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

    /// The weight in the form that searches add up.
    #[inline]
    pub(crate) fn cost(&self, edge: EdgeId) -> Cost {
        self.costs[edge.index()]
    }

    /// The weight as the file gave it.
    pub(crate) fn weight(&self, edge: EdgeId) -> f64 {
        self.scale.weight(self.cost(edge))
    }

    /// A sum of costs as the number that users see.
    pub(crate) fn value(&self, cost: Cost) -> f64 {
        self.scale.value(cost)
    }

    /// Whether every cost is a whole number of units, so that a lower bound may be rounded up.
    pub(crate) fn has_whole_costs(&self) -> bool {
        self.scale != Scale::Floating
    }

    pub(crate) fn has_negative_weight(&self) -> bool {
        self.has_negative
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

    /// In file order.
    pub(crate) fn transitions(&self) -> &[Transition] {
        &self.transitions
    }

    /// The node's own cost for this change, or else the general one, or else 0. Keeping a
    /// technology is free, and so is a change to or from an edge that has none.
    pub(crate) fn transition_cost(&self, node: NodeId, from: Option<TechId>, to: Option<TechId>) -> Cost {
        let Some((from, to)) = from.zip(to).filter(|(from, to)| from != to) else { return Cost::ZERO };
        let listed = |at| self.transition_index.get(&TransitionKey { from, to, at });
        listed(Some(node)).or_else(|| listed(None)).map_or(Cost::ZERO, |&index| self.transitions[index].cost)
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

    pub(crate) fn origin(&self) -> &Origin {
        &self.origin
    }

    pub(crate) fn origin_mut(&mut self) -> &mut Origin {
        &mut self.origin
    }

    /// Built on first use, in time linear in the graph.
    pub(crate) fn adjacency(&self) -> &Adjacency {
        self.adjacency.get_or_init(|| Adjacency::new(self))
    }

    /// The edges and arcs that join two nodes in either direction, lowest number first.
    pub(crate) fn edges_between(&self, a: NodeId, b: NodeId) -> Vec<EdgeId> {
        // A few passes over the edges cost less time than building the adjacency, and no memory.
        const MOST_SCANS: usize = 64;
        if self.adjacency.get().is_none() && self.scans.fetch_add(1, Ordering::Relaxed) < MOST_SCANS {
            let joining = self.ends.iter().enumerate().filter(|&(_, &ends)| ends == (a, b) || ends == (b, a));
            return joining.map(|(index, _)| EdgeId::new(index)).collect();
        }
        let links = self.adjacency().incident(a).iter();
        let mut edges: Vec<EdgeId> = links.filter(|link| link.node == b).map(|link| link.edge).collect();
        edges.sort_unstable();
        edges
    }

    /// The graph's one value of type `T`, built now if need be. A second caller waits for the
    /// first, so `build` must not use the thread pool. A failed build is not kept.
    pub(crate) fn derived<T: Any + Send + Sync, E>(&self, build: impl FnOnce() -> Result<T, E>) -> Result<Arc<T>, E> {
        self.derived.get_or_build(build)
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
