//! The traffic that an audit is about, and the measure of what a failure does to it.

use std::borrow::Cow;
use std::ops::AddAssign;

use crate::algo::elements::{ElementKind, Risks};
use crate::base::control::Control;
use crate::graph::{Cost, Graph, NodeId, Restrictions};

/// A target, and how much goes there from some source.
pub(super) type Delivery = (NodeId, f64);

/// Ordered pairs of different nodes, each with a positive demand.
#[derive(Debug)]
pub(crate) enum Demands {
    /// Between this many nodes, each with a demand of 1.
    AllPairs(usize),
    /// Sorted by source, and then by target.
    Listed(Vec<(NodeId, Vec<Delivery>)>),
}

impl Demands {
    /// A pair that is listed twice has the sum of its demands.
    pub(crate) fn listed(mut pairs: Vec<(NodeId, NodeId, f64)>) -> Self {
        pairs.retain(|&(source, target, demand)| source != target && demand > 0.0);
        pairs.sort_by_key(|&(source, target, _)| (source, target));
        let merged = |same: &[(NodeId, NodeId, f64)]| (same[0].1, same.iter().map(|pair| pair.2).sum());
        let by_source = pairs.chunk_by(|a, b| a.0 == b.0);
        Self::Listed(
            by_source.map(|pairs| (pairs[0].0, pairs.chunk_by(|a, b| a.1 == b.1).map(merged).collect())).collect(),
        )
    }

    pub(super) fn source_count(&self) -> usize {
        match self {
            Self::AllPairs(nodes) => *nodes,
            Self::Listed(sources) => sources.len(),
        }
    }

    /// The source at this place, and what it sends.
    pub(super) fn source(&self, index: usize) -> (NodeId, Cow<'_, [Delivery]>) {
        match self {
            Self::AllPairs(nodes) => {
                let targets = (0..*nodes).filter(|&target: &usize| target != index);
                (NodeId::new(index), targets.map(|target: usize| (NodeId::new(target), 1.0)).collect())
            }
            Self::Listed(sources) => (sources[index].0, Cow::Borrowed(&sources[index].1)),
        }
    }

    pub(crate) fn pair_count(&self) -> usize {
        match self {
            Self::AllPairs(nodes) => nodes * nodes.saturating_sub(1),
            Self::Listed(sources) => sources.iter().map(|(_, deliveries)| deliveries.len()).sum(),
        }
    }
}

/// Demands on a network, and the kind of failure to try. No weight that can be used is negative.
#[derive(Clone, Copy)]
pub(crate) struct Traffic<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) demands: &'a Demands,
    pub(crate) restrictions: &'a Restrictions,
    pub(crate) failing: ElementKind,
    pub(crate) risks: &'a Risks,
    pub(crate) control: &'a Control,
}

/// What one failure does to some pairs.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Harm {
    /// The demand that is cut off.
    pub(crate) lost: f64,
    /// Demand times added cost, over the pairs that stay connected.
    pub(crate) extra: Cost,
    pub(crate) pairs_cut: usize,
    pub(crate) pairs_rerouted: usize,
}

impl Harm {
    /// Counts pairs, with this demand in all, whose routes get dearer by `added`, which is infinite if they are cut off.
    #[inline]
    pub(super) fn add_pairs(&mut self, count: usize, demand: f64, added: Cost) {
        if !added.is_finite() {
            self.lost += demand;
            self.pairs_cut += count;
        } else if added > Cost::ZERO {
            self.extra += Cost::from_units(demand * added.units());
            self.pairs_rerouted += count;
        }
    }

    pub(super) fn is_harmless(&self) -> bool {
        self.pairs_cut + self.pairs_rerouted == 0
    }

    pub(super) fn exceeds(&self, other: &Self) -> bool {
        (self.lost, self.extra) > (other.lost, other.extra)
    }
}

impl AddAssign for Harm {
    fn add_assign(&mut self, other: Self) {
        self.lost += other.lost;
        self.extra += other.extra;
        self.pairs_cut += other.pairs_cut;
        self.pairs_rerouted += other.pairs_rerouted;
    }
}

/// How much dearer `after` is than `before`; 0 if that is only the rounding of weights that are not whole.
#[inline]
pub(super) fn increase(graph: &Graph, before: Cost, after: Cost) -> Cost {
    // A sum of a thousand doubles is good to about 13 digits, in whatever order it is added up.
    let noise: f64 = if graph.has_whole_costs() { 0.0 } else { 1e-13 };
    std::hint::select_unpredictable((after - before).units() > before.units() * noise, after - before, Cost::ZERO)
}
