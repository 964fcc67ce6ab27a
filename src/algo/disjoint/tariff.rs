//! Transition costs, arranged to be looked up in a search's inner loop.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::charged_transitions;
use crate::algo::network::{Network, Vertex};
use crate::graph::{Cost, EdgeId, Graph, TechId};

/// A technology that some transition charges for. All others are alike, and are `None`.
pub(super) type Class = Option<TechId>;

#[derive(Debug)]
pub(super) struct Tariff {
    charged: FixedBitSet,
    general: FxHashMap<(TechId, TechId), Cost>,
    /// Where each vertex's own costs start. Empty when no vertex has any.
    starts: Vec<u32>,
    own: Vec<((TechId, TechId), Cost)>,
}

impl Tariff {
    pub(super) fn new(graph: &Graph, network: &Network) -> Self {
        let mut charged = FixedBitSet::with_capacity(graph.technology_count());
        charged.extend(charged_transitions(graph).flat_map(|listed| [listed.key.from.index(), listed.key.to.index()]));
        let (mut general, mut own) = (FxHashMap::default(), Vec::new());
        for listed in graph.transitions() {
            let change = (listed.key.from, listed.key.to);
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
        Self { charged, general, starts, own: own.into_iter().map(|(_, change, cost)| (change, cost)).collect() }
    }

    #[inline]
    pub(super) fn class(&self, graph: &Graph, edge: EdgeId) -> Class {
        graph.technology(edge).filter(|technology| self.charged.contains(technology.index()))
    }

    /// The same as `Graph::transition_cost`.
    #[inline]
    pub(super) fn cost(&self, vertex: Vertex, from: Class, to: Class) -> Cost {
        let Some(change) = from.zip(to).filter(|(from, to)| from != to) else { return Cost::ZERO };
        if let Some(&[start, end]) = self.starts.get(vertex.index()..vertex.index() + 2) {
            let own = &self.own[start as usize..end as usize];
            if let Ok(index) = own.binary_search_by_key(&change, |&(change, _)| change) {
                return own[index].1;
            }
        }
        self.general.get(&change).copied().unwrap_or(Cost::ZERO)
    }
}
