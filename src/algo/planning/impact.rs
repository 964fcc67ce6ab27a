//! The pairs that one failure cuts off or reroutes, worked out again when someone looks.
//!
//! An audit keeps no list of them, which would take memory for pairs times failures. Here each source
//! takes two runs of Dijkstra's algorithm, for as many sources as a moment allows.

use std::borrow::Cow;
use std::sync::Arc;

use super::audit::AuditedFailure;
use super::demands::{Delivery, Traffic, increase};
use crate::algo::elements::Element;
use crate::algo::search::dijkstra::Dijkstra;
use crate::algo::search::network::{Network, Vertex};
use crate::base::control::Cancelled;
use crate::graph::{Cost, Direction, NodeId, Restrictions};

/// Sources times the graph's size. This many steps take about 40 ms, which a moving cursor can bear.
const MOST_STEPS: usize = 600_000;

#[derive(Clone, Copy, Debug)]
pub(crate) struct PairImpact {
    pub(crate) source: NodeId,
    pub(crate) target: NodeId,
    pub(crate) demand: f64,
    pub(crate) before: Cost,
    /// Infinite if the pair is cut off.
    pub(crate) after: Cost,
}

impl PairImpact {
    /// Whether it is cut off, and then its lost demand or its demand times added cost.
    fn severity(&self) -> (bool, Cost) {
        let added: f64 = if self.after.is_finite() { (self.after - self.before).units() } else { 1.0 };
        (!self.after.is_finite(), Cost::from_units(self.demand * added))
    }
}

/// The worst first. On a large network these are only some, among them those of the source that suffers most.
pub(crate) fn affected_pairs(traffic: Traffic<'_>, failure: &AuditedFailure) -> Result<Vec<PairImpact>, Cancelled> {
    let Traffic { graph, demands, control, .. } = traffic;
    let network: Arc<Network> = Network::of(graph, control)?;
    let mut rules: [Restrictions; 2] = [traffic.restrictions.clone(), traffic.restrictions.clone()];
    failure.element.close(traffic.risks, &mut rules[1]);
    let mut searches: [Dijkstra<Vertex>; 2] = Default::default();
    let mut pairs: Vec<PairImpact> = Vec::new();
    let others = (0..demands.source_count()).filter(|&index: &usize| index != failure.worst_source);
    let affordable: usize = MOST_STEPS / (graph.node_count() + graph.edge_count());
    for index in [failure.worst_source].into_iter().chain(others.take(affordable)) {
        let (source, deliveries): (NodeId, Cow<'_, [Delivery]>) = demands.source(index);
        for (search, restrictions) in searches.iter_mut().zip(&mut rules) {
            restrictions.set_ends(source, None);
            search.reset(network.len());
            search.add_source(network.vertex(source.index()));
            let restrictions: &Restrictions = restrictions;
            search.run(control, |vertex: Vertex| {
                network.allowed(restrictions, Direction::Forward, vertex).map(|next| (next.to, next.cost, ()))
            })?;
        }
        for &(target, demand) in deliveries.iter() {
            let [before, after]: [Cost; 2] =
                searches.each_ref().map(|search| search.distance(network.vertex(target.index())));
            let counts: bool = before.is_finite() && ![source, target].map(Element::Node).contains(&failure.element);
            if counts && increase(graph, before, after) > Cost::ZERO {
                pairs.push(PairImpact { source, target, demand, before, after });
            }
        }
    }
    pairs.sort_by_key(|pair: &PairImpact| (std::cmp::Reverse(pair.severity()), pair.source, pair.target));
    Ok(pairs)
}
