//! Transition costs, arranged to be looked up in a search's inner loop.

use rustc_hash::FxHashMap;

use super::charged_transitions;
use crate::algo::search::network::{Network, Vertex};
use crate::base::id::dense_id;
use crate::graph::{Cost, EdgeId, Graph};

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
        let mut costs = vec![Cost::ZERO; classes * classes];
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
pub(super) struct Tariff {
    /// By technology.
    classes: Vec<Class>,
    general: General,
    /// Where each vertex's own costs start. Empty when no vertex has any.
    starts: Vec<u32>,
    own: Vec<((Class, Class), Cost)>,
}

impl Tariff {
    pub(super) fn new(graph: &Graph, network: &Network) -> Self {
        let (mut classes, mut count) = (vec![FREE; graph.technology_count()], 1);
        for technology in charged_transitions(graph).flat_map(|listed| [listed.key.from, listed.key.to]) {
            if classes[technology.index()] == FREE {
                classes[technology.index()] = Class::new(count);
                count += 1;
            }
        }
        let (mut general, mut own) = (FxHashMap::default(), Vec::new());
        for listed in graph.transitions().iter().filter(|listed| listed.key.from != listed.key.to) {
            let change = (classes[listed.key.from.index()], classes[listed.key.to.index()]);
            match listed.key.at {
                Some(node) => own.push((network.vertex(node.index()), change, listed.cost)),
                None => general.extend([(change, listed.cost)]),
            }
        }
        own.sort_unstable_by_key(|&(vertex, change, _)| (vertex, change));
        let mut starts = vec![0; if own.is_empty() { 0 } else { network.len() + 1 }];
        for (vertex, ..) in &own {
            starts[vertex.index() + 1] += 1;
        }
        for index in 1..starts.len() {
            starts[index] += starts[index - 1];
        }
        let own = own.into_iter().map(|(_, change, cost)| (change, cost)).collect();
        Self { classes, general: General::new(count, general), starts, own }
    }

    #[inline]
    pub(super) fn class(&self, graph: &Graph, edge: EdgeId) -> Class {
        graph.technology(edge).map_or(FREE, |technology| self.classes[technology.index()])
    }

    /// The same as `Graph::transition_cost`.
    #[inline]
    pub(super) fn cost(&self, vertex: Vertex, from: Class, to: Class) -> Cost {
        if let Some(&[start, end]) = self.starts.get(vertex.index()..vertex.index() + 2) {
            let own = &self.own[start as usize..end as usize];
            if let Ok(index) = own.binary_search_by_key(&(from, to), |&(change, _)| change) {
                return own[index].1;
            }
        }
        self.general.cost(from, to)
    }
}
