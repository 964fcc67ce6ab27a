//! `audit`: the single failures that cut off or reroute the file's demands.

use std::sync::Arc;

use super::audit_views::AuditViews;
use super::ranking::Failing;
use super::severity::Severity;
use crate::algo::elements::Element;
use crate::algo::planning::{Audit, AuditedFailure, Demands, Traffic, audit, estimated_seconds};
use crate::graph::{AttributeId, AttributeValue, Graph, NodeId, Pair, PairId};
use crate::query::field::Field;
use crate::query::problems::disjoint::elements::{element_name, noun};
use crate::query::problems::naming;
use crate::query::request::{Request, Stop};
use crate::query::{Answer, Detail};
use crate::scene::{Scene, Table, cells};
use crate::text::{self, cited};

const HOUR: f64 = 3600.0;

/// An audit of all pairs that would keep one core busy for longer than this is refused.
const MOST_SECONDS: f64 = 2.0 * HOUR;

/// A failure with its measures as the user sees them.
struct Ranked {
    failure: AuditedFailure,
    lost: f64,
    extra: f64,
}

pub(super) fn run(request: &Request<'_>) -> Result<Answer, Stop> {
    let (graph, failing): (&Graph, Failing) = (request.graph, Failing::of(request));
    let demands: Demands = demands(graph)?;
    let traffic: Traffic<'_> = Traffic {
        graph,
        demands: &demands,
        restrictions: &request.restrictions,
        failing: failing.kind,
        risks: &failing.risks,
        control: request.control,
    };
    request.finish_loading()?;
    if graph.pairs().is_empty() {
        refuse_hours(traffic)?;
    }
    let Audit { failures, unrouted } = audit(traffic)?;
    let measured = |failure: AuditedFailure| Ranked {
        failure,
        lost: without_noise(failure.harm.lost),
        extra: without_noise(graph.value(failure.harm.extra)),
    };
    let mut ranking: Vec<Ranked> = failures.into_iter().map(measured).collect();
    ranking.sort_by(|a: &Ranked, b: &Ranked| b.lost.total_cmp(&a.lost).then(b.extra.total_cmp(&a.extra)));
    let mut answer: Answer = Answer { optimal: true, ..Answer::found() };
    failing.explain(graph, &mut answer);
    if unrouted > 0 {
        let verbs: &str = if unrouted == 1 { "has no route at all, and does" } else { "have no route at all, and do" };
        answer.remark(format!("{} {verbs} not count", text::count(unrouted, "pair")));
    }
    let pair_count: usize = demands.pair_count() - unrouted;
    answer.set("pairs", pair_count);
    let record =
        |ranked: &Ranked| failing.record(ranked.failure.element).with("lost", ranked.lost).with("extra", ranked.extra);
    answer.set("failures", ranking.iter().map(record).collect::<Field>());
    if request.detail >= Detail::Scene {
        answer.scene = scene(graph, &failing, &ranking, pair_count);
        let failures: Vec<AuditedFailure> = ranking.iter().map(|ranked: &Ranked| ranked.failure).collect();
        answer.scene.row_views =
            Some(Arc::new(AuditViews { demands, restrictions: request.restrictions.clone(), failing, failures }));
    }
    Ok(answer)
}

/// The file's pairs, or else all.
fn demands(graph: &Graph) -> Result<Demands, String> {
    if graph.pairs().is_empty() {
        return Ok(Demands::AllPairs(graph.node_count()));
    }
    let attribute: Option<AttributeId> = graph.pair_attributes().find("demand");
    let with_demand = |(index, pair): (usize, &Pair)| -> Result<(NodeId, NodeId, f64), String> {
        let given = attribute.and_then(|attribute| graph.pair_attributes().get(attribute, PairId::new(index)));
        let Some(value) = given else { return Ok((pair.source, pair.target, 1.0)) };
        let number: Option<f64> =
            if let AttributeValue::Text(word) = value { word.trim().parse().ok() } else { value.number() };
        match number.filter(|demand: &f64| demand.is_finite() && *demand >= 0.0) {
            Some(demand) => Ok((pair.source, pair.target, demand)),
            None => Err(format!(
                "audit needs each demand to be a number of 0 or more, but the pair from {} to {} has {}",
                naming::node(graph, pair.source),
                naming::node(graph, pair.target),
                cited(&value.to_text())
            )),
        }
    };
    Ok(Demands::listed(graph.pairs().iter().enumerate().map(with_demand).collect::<Result<_, String>>()?))
}

fn refuse_hours(traffic: Traffic<'_>) -> Result<(), Stop> {
    let seconds: f64 = estimated_seconds(traffic, MOST_SECONDS)?;
    if seconds <= MOST_SECONDS {
        return Ok(());
    }
    Err(Stop::Refused(format!(
        "an audit of all {} would take hours: about {} on one core. Give the pairs that matter with --pairs FILE or as `pair A B` lines, or ask `vital S T` about one",
        text::count(traffic.demands.pair_count(), "pair"),
        text::grouped((seconds / HOUR).round() as usize),
    )))
}

/// A long sum of fractions is good to about 12 digits. The rest would show as noise, and break ties.
fn without_noise(sum: f64) -> f64 {
    if sum.fract() == 0.0 { sum } else { format!("{sum:.11e}").parse().unwrap_or(sum) }
}

fn scene(graph: &Graph, failing: &Failing, ranking: &[Ranked], pair_count: usize) -> Scene {
    let (mut scene, noun): (Scene, &str) = (Scene::default(), noun(failing.kind));
    scene.facts = vec![text::count(pair_count, "pair"), text::count(ranking.len(), &format!("harmful {noun}"))];
    let cutting: usize = ranking.iter().filter(|ranked: &&Ranked| ranked.lost > 0.0).count();
    let name = |worst: &Ranked| element_name(graph, &failing.risks, worst.failure.element);
    scene.notes.push(match ranking.first() {
        None => format!("No single {noun}'s failure harms any pair."),
        Some(worst) if cutting == 0 => format!("No single {noun} cuts a pair off. Losing {} adds most.", name(worst)),
        Some(worst) if cutting == 1 => format!("Only losing {} cuts pairs off.", name(worst)),
        Some(worst) => format!("{} each cut pairs off; the worst is {}.", text::count(cutting, noun), name(worst)),
    });
    let mut table: Table = failing.table(graph, &["lost", "extra", "cut", "rerouted"]);
    let mut severities: Vec<(Element, Severity)> = Vec::new();
    for &Ranked { failure: AuditedFailure { element, harm, .. }, lost, extra } in ranking {
        table.rows.push(failing.row(graph, element, cells![lost, extra, harm.pairs_cut, harm.pairs_rerouted]));
        severities.push((element, if lost > 0.0 { Severity::CutsOff(lost) } else { Severity::Adds(extra) }));
    }
    failing.shade(graph, &mut scene.overlay, &severities);
    scene.tables.push(table);
    scene
}
