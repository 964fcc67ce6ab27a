//! What changes of technology cost: along a walk, and arranged to be looked up in a search's inner loop.

use rustc_hash::FxHashMap;

use crate::algo::search::network::{Network, Vertex};
use crate::base::csr::Csr;
use crate::base::id::dense_id;
use crate::graph::{Cost, EdgeId, Graph, NodeId, TechId, Transition, Walk};

/// The transitions that change a route's cost.
pub(crate) fn charged_transitions(graph: &Graph) -> impl Iterator<Item = &Transition> {
    let is_charged = |listed: &&Transition| listed.cost != Cost::ZERO && listed.key.from != listed.key.to;
    graph.transitions().iter().filter(is_charged)
}

/// A route's change from one named technology to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Change {
    /// The index of the node on the route.
    pub(crate) place: usize,
    pub(crate) node: NodeId,
    pub(crate) from: TechId,
    pub(crate) to: TechId,
    pub(crate) cost: Cost,
}

/// In the order travelled, the free ones included.
pub(crate) fn changes(graph: &Graph, walk: &Walk) -> impl Iterator<Item = Change> {
    (1..walk.edges.len()).filter_map(move |place| {
        let (node, from, to): (NodeId, TechId, TechId) =
            (walk.nodes[place], graph.technology(walk.edges[place - 1])?, graph.technology(walk.edges[place])?);
        (from != to).then(|| Change { place, node, from, to, cost: graph.transition_cost(node, Some(from), Some(to)) })
    })
}

/// Transmission plus transitions.
pub(crate) fn route_cost(graph: &Graph, walk: &Walk) -> Cost {
    walk.cost(graph) + changes(graph, walk).map(|change| change.cost).sum()
}

/// With more classes than this, a table of all pairs would be too large to be fast.
const MOST_TABULATED: usize = 256;

dense_id! {
    /// A technology that some transition charges for, or `FREE`.
    Class
}

/// All other technologies, and none.
pub(super) const FREE: Class = Class::new(0);

/// The costs that hold wherever a node has none of its own.
#[derive(Debug)]
enum General {
    Table { classes: usize, costs: Vec<Cost> },
    Listed(FxHashMap<(Class, Class), Cost>),
}

impl General {
    fn new(classes: usize, listed: FxHashMap<(Class, Class), Cost>) -> Self {
        if classes > MOST_TABULATED {
            return Self::Listed(listed);
        }
        let mut costs: Vec<Cost> = vec![Cost::ZERO; classes * classes];
        for ((from, to), cost) in listed {
            costs[from.index() * classes + to.index()] = cost;
        }
        Self::Table { classes, costs }
    }

    #[inline]
    fn cost(&self, from: Class, to: Class) -> Cost {
        match self {
            Self::Table { classes, costs } => costs[from.index() * classes + to.index()],
            Self::Listed(listed) => listed.get(&(from, to)).copied().unwrap_or(Cost::ZERO),
        }
    }
}

#[derive(Debug)]
pub(super) struct TransitionCosts {
    /// By technology.
    classes: Vec<Class>,
    general: General,
    /// Each vertex's own costs, sorted. It has no rows when no vertex has any.
    own: Csr<((Class, Class), Cost)>,
}

impl TransitionCosts {
    pub(super) fn new(graph: &Graph, network: &Network) -> Self {
        let (mut classes, mut count): (Vec<Class>, usize) = (vec![FREE; graph.technology_count()], 1);
        for technology in charged_transitions(graph).flat_map(|listed| [listed.key.from, listed.key.to]) {
            if classes[technology.index()] == FREE {
                classes[technology.index()] = Class::new(count);
                count += 1;
            }
        }
        let (mut general, mut own) = (FxHashMap::default(), Vec::new());
        for listed in graph.transitions().iter().filter(|listed| listed.key.from != listed.key.to) {
            let change: (Class, Class) = (classes[listed.key.from.index()], classes[listed.key.to.index()]);
            match listed.key.at {
                Some(node) => own.push((network.vertex(node.index()), change, listed.cost)),
                None => general.extend([(change, listed.cost)]),
            }
        }
        own.sort_unstable_by_key(|&(vertex, change, _)| (vertex, change));
        let rows: usize = if own.is_empty() { 0 } else { network.len() };
        let own: Csr<((Class, Class), Cost)> =
            Csr::new(rows, own.iter().map(|&(vertex, change, cost)| (vertex.index(), (change, cost))));
        Self { classes, general: General::new(count, general), own }
    }

    #[inline]
    pub(super) fn class(&self, graph: &Graph, edge: EdgeId) -> Class {
        graph.technology(edge).map_or(FREE, |technology| self.classes[technology.index()])
    }

    /// The same as `Graph::transition_cost`.
    #[inline]
    pub(super) fn cost(&self, vertex: Vertex, from: Class, to: Class) -> Cost {
        if self.own.row_count() > 0 {
            let own: &[((Class, Class), Cost)] = self.own.row(vertex.index());
            if let Ok(index) = own.binary_search_by_key(&(from, to), |&(change, _)| change) {
                return own[index].1;
            }
        }
        self.general.cost(from, to)
    }
}
