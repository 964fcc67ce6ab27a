//! Every single failure's harm, summed over all demands.
//!
//! Each source's shortest-path tree is repaired after each failure in it, on all cores. The time is
//! the number of sources times that of `tree_repair`, and memory is linear in the graph for each core.

use std::borrow::Cow;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::demands::{Delivery, Harm, Traffic};
use super::replacement::replacement_costs;
use super::tree_repair::Tree;
use crate::algo::elements::{Element, ElementKind};
use crate::algo::search::network::Network;
use crate::algo::search::pool::Pool;
use crate::algo::shortest::Trip;
use crate::base::control::Cancelled;
use crate::graph::{NodeId, Restrictions};

/// Each core gets this many sources before their results are added up. More would hold more memory,
/// and fewer would leave cores waiting for the slowest.
const SOURCES_PER_CORE: usize = 16;

/// On a graph with at least `LARGE` nodes, a source with at most `FEW_TARGETS` is audited route by
/// route. That searches near each route, where a repair searches all that lies behind the failure.
const LARGE: usize = 1000;
const FEW_TARGETS: usize = 4;

#[derive(Clone, Copy, Debug)]
pub(crate) struct AuditedFailure {
    pub(crate) element: Element,
    pub(crate) harm: Harm,
    /// The place among the demands' sources of the one that it harms most.
    pub(super) worst_source: usize,
}

#[derive(Debug, Default)]
pub(crate) struct Audit {
    /// The harmful ones, in the order of their elements.
    pub(crate) failures: Vec<AuditedFailure>,
    /// The pairs that have no route even before a failure.
    pub(crate) unrouted: usize,
}

/// What failures do to one source's pairs. An element may be listed once for each target.
#[derive(Default)]
struct SourceAudit {
    harms: Vec<(Element, Harm)>,
    unrouted: usize,
}

pub(crate) fn audit(traffic: Traffic<'_>) -> Result<Audit, Cancelled> {
    let network: Arc<Network> = Network::of(traffic.graph, traffic.control)?;
    let source_count: usize = traffic.demands.source_count();
    let (trees, done): (Pool<Tree>, AtomicUsize) = Default::default();
    let audit_source = |index: usize| {
        let (source, deliveries): (NodeId, Cow<'_, [Delivery]>) = traffic.demands.source(index);
        let result: SourceAudit = if goes_by_route(traffic, &deliveries) {
            by_route(traffic, &network, source, &deliveries)?
        } else {
            trees.with(|tree: &mut Tree| {
                let unrouted: usize = tree.grow(traffic, &network, source, &deliveries)?;
                Ok::<SourceAudit, Cancelled>(SourceAudit { harms: tree.harms(traffic, &network)?, unrouted })
            })?
        };
        traffic.control.report("trying each failure", done.fetch_add(1, Ordering::Relaxed) + 1, source_count)?;
        Ok(result)
    };
    let element_count: usize = match traffic.failing {
        ElementKind::Node => traffic.graph.node_count(),
        ElementKind::Edge => traffic.graph.edge_count(),
        ElementKind::Risk => traffic.risks.len(),
    };
    // By element: one more than its place in `totals`, or 0.
    let mut slots: Vec<u32> = vec![0; element_count];
    // Each with the most that it does to one source.
    let mut totals: Vec<(AuditedFailure, Harm)> = Vec::new();
    let mut unrouted: usize = 0;
    let batch: usize = SOURCES_PER_CORE * rayon::current_num_threads();
    for first in (0..source_count).step_by(batch) {
        let sources = first..source_count.min(first + batch);
        let results: Vec<SourceAudit> = sources.into_par_iter().map(audit_source).collect::<Result<_, Cancelled>>()?;
        // Adding up in the order of the sources gives the same digits on any number of cores.
        for (source, result) in (first..).zip(results) {
            unrouted += result.unrouted;
            for (element, harm) in result.harms {
                let slot: &mut u32 = &mut slots[index_of(element)];
                if *slot == 0 {
                    totals.push((AuditedFailure { element, harm: Harm::default(), worst_source: source }, harm));
                    *slot = totals.len() as u32;
                }
                let (failure, worst): &mut (AuditedFailure, Harm) = &mut totals[*slot as usize - 1];
                failure.harm += harm;
                if harm.exceeds(worst) {
                    (failure.worst_source, *worst) = (source, harm);
                }
            }
        }
    }
    let failures = slots.iter().filter_map(|slot: &u32| Some(totals[slot.checked_sub(1)? as usize].0));
    Ok(Audit { failures: failures.collect(), unrouted })
}

fn index_of(element: Element) -> usize {
    match element {
        Element::Node(node) => node.index(),
        Element::Edge(edge) => edge.index(),
        Element::Risk(risk) => risk.index(),
    }
}

fn goes_by_route(traffic: Traffic<'_>, deliveries: &[Delivery]) -> bool {
    deliveries.len() <= FEW_TARGETS && traffic.graph.node_count() >= LARGE
}

fn by_route(
    traffic: Traffic<'_>,
    network: &Arc<Network>,
    source: NodeId,
    deliveries: &[Delivery],
) -> Result<SourceAudit, Cancelled> {
    let mut result: SourceAudit = SourceAudit::default();
    let mut restrictions: Restrictions = traffic.restrictions.clone();
    for &(target, demand) in deliveries {
        restrictions.set_ends(source, Some(target));
        let trip: &Trip<'_> = &Trip {
            graph: traffic.graph,
            network: network.clone(),
            source,
            target,
            restrictions: &restrictions,
            control: traffic.control,
        };
        let has_ends: bool = !restrictions.closes_node(source) && !restrictions.closes_node(target);
        let Some(route) = has_ends.then(|| trip.path()).transpose()?.flatten() else {
            result.unrouted += 1;
            continue;
        };
        for (element, added) in replacement_costs(trip, &route, traffic.failing, traffic.risks)? {
            let mut harm: Harm = Harm::default();
            harm.add_pairs(1, demand, added);
            result.harms.push((element, harm));
        }
    }
    Ok(result)
}

/// Roughly what an audit of all pairs would take on one core, from the trees of a few sources.
/// Sampling stops once the estimate is past `enough`. It counts steps, so it is the same on every run.
pub(crate) fn estimated_seconds(traffic: Traffic<'_>, enough: f64) -> Result<f64, Cancelled> {
    // Rough guesses for a core of about 3 GHz; they need only tell minutes from hours.
    const SECONDS_PER_EDGE: f64 = 60e-9;
    const SECONDS_PER_REPAIR_STEP: f64 = 6e-9;
    const SAMPLES: usize = 5;
    let network: Arc<Network> = Network::of(traffic.graph, traffic.control)?;
    let (source_count, edge_count): (usize, f64) = (traffic.demands.source_count(), traffic.graph.edge_count() as f64);
    // Even a tree that is one long path would be quick, so sampling could only waste time.
    let worst: f64 = (source_count as f64).powi(2) * edge_count * SECONDS_PER_REPAIR_STEP;
    if worst < enough {
        return Ok(worst);
    }
    let (mut tree, mut seconds): (Tree, f64) = (Tree::default(), 0.0);
    for sample in 0..SAMPLES {
        let (source, deliveries): (NodeId, Cow<'_, [Delivery]>) =
            traffic.demands.source((2 * sample + 1) * source_count / (2 * SAMPLES));
        let reached: usize = deliveries.len() - tree.grow(traffic, &network, source, &deliveries)?;
        let share: f64 = reached as f64 / source_count as f64;
        let one_source: f64 = share * edge_count * SECONDS_PER_EDGE
            + source_count as f64 * SECONDS_PER_REPAIR_STEP
            + tree.repair_steps() as f64 * SECONDS_PER_REPAIR_STEP;
        seconds += one_source * source_count as f64 / SAMPLES as f64;
        if seconds > enough {
            return Ok(seconds * SAMPLES as f64 / (sample + 1) as f64);
        }
    }
    Ok(seconds)
}
