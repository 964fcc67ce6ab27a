//! `vital`: the single failures that make one route dearer.

use std::cmp::Reverse;
use std::sync::Arc;

use super::ranking::{CUT_OFF, Failing};
use super::severity::Severity;
use crate::algo::elements::Element;
use crate::algo::planning::replacement_costs;
use crate::algo::shortest::Trip;
use crate::base::control::Control;
use crate::graph::{Cost, Graph, NodeId, Restrictions, Walk};
use crate::query::field::{Field, Record};
use crate::query::problems::disjoint::elements::{element_name, no_route, noun, trip};
use crate::query::problems::naming;
use crate::query::request::{Request, Stop};
use crate::query::{Answer, Detail, Route, show};
use crate::scene::{Cell, Overlay, Sample, Scene, Step, Steps, Stroke, Table, Tone, cells};
use crate::text;

pub(super) fn run(request: &Request<'_>) -> Result<Answer, Stop> {
    let (trip, failing): (&Trip<'_>, Failing) = (&trip(request)?, Failing::of(request));
    if let Some(answer) = request.failed_argument() {
        return Ok(answer);
    }
    let Some(route) = trip.path()? else { return Ok(Answer::none(no_route(trip))) };
    let mut failures: Vec<(Element, Cost)> = replacement_costs(trip, &route, failing.kind, &failing.risks)?;
    failures.sort_by_key(|&(_, added)| Reverse(added));
    let (graph, cost): (&Graph, Cost) = (request.graph, route.cost(request.graph));
    let mut answer: Answer = Answer::optimum(graph.value(cost));
    answer.routes.push(Route::new(graph, &route, cost));
    failing.explain(graph, &mut answer);
    let record = |&(element, added): &(Element, Cost)| -> Record {
        failing.record(element).with("cost", added.is_finite().then(|| graph.value(cost + added)))
    };
    answer.set("failures", failures.iter().map(record).collect::<Field>());
    if request.detail >= Detail::Scene {
        let ends: (NodeId, NodeId) = (trip.source, trip.target);
        answer.scene =
            VitalFailures { ends, restrictions: request.restrictions.clone(), failing, route, failures }.scene(graph);
    }
    Ok(answer)
}

#[derive(Debug)]
struct VitalFailures {
    ends: (NodeId, NodeId),
    restrictions: Restrictions,
    failing: Failing,
    route: Walk,
    /// The worst first, each with what it adds.
    failures: Vec<(Element, Cost)>,
}

impl VitalFailures {
    fn scene(self, graph: &Graph) -> Scene {
        let (mut scene, cost): (Scene, Cost) = (Scene::default(), self.route.cost(graph));
        let noun: &str = noun(self.failing.kind);
        scene.facts.push(text::count(self.failures.len(), &format!("vital {noun}")));
        if self.failures.is_empty() {
            scene.notes.push(format!("No single {noun}'s failure makes the route dearer."));
        }
        scene.overlay.add_walk(graph, &self.route, Stroke::Heavy, Tone::Route);
        scene.overlay.explain(Sample::Line(Stroke::Heavy, Tone::Route), "route");
        let mut table: Table = self.failing.table(graph, &["cost", "extra"]);
        let mut severities: Vec<(Element, Severity)> = Vec::new();
        for &(element, added) in &self.failures {
            let (measures, severity): ([Cell; 2], Severity) = if added.is_finite() {
                (cells![graph.value(cost + added), graph.value(added)], Severity::Adds(graph.value(added)))
            } else {
                (cells![CUT_OFF, Cell::Empty], Severity::CutsOff(1.0))
            };
            table.rows.push(self.failing.row(graph, element, measures));
            severities.push((element, severity));
        }
        self.failing.shade(graph, &mut scene.overlay, &severities);
        scene.tables = vec![table, show::hop_table(graph, "route", &self.route)];
        scene.row_views = Some(Arc::new(self));
        scene
    }
}

impl Steps for VitalFailures {
    fn count(&self) -> usize {
        self.failures.len()
    }

    /// The way round is searched for now, since keeping one for each failure would take memory for the route's length squared.
    fn step(&self, graph: &Graph, index: usize) -> Step {
        let ((element, added), (source, target)) = (self.failures[index], self.ends);
        let (restrictions, control): (Restrictions, Control) =
            (self.failing.after(&self.restrictions, element), Control::default());
        let search = || Trip::new(graph, self.ends, &restrictions, &control)?.path();
        let detour: Option<Walk> = if added.is_finite() { search().ok().flatten() } else { None };
        let (mut overlay, mut tables): (Overlay, Vec<Table>) = Default::default();
        let failed: String = element_name(graph, &self.failing.risks, element);
        overlay.add_walk(graph, &self.route, Stroke::Double, Tone::Second);
        let sentence: String = if let Some(detour) = &detour {
            overlay.add_walk(graph, detour, Stroke::Heavy, Tone::Route);
            overlay.explain(Sample::Line(Stroke::Heavy, Tone::Route), "new route");
            tables.push(show::hop_table(graph, "new route", detour));
            let [cost, added]: [String; 2] = [detour.cost(graph), added].map(|cost: Cost| show::cost(graph, cost));
            format!("Without {failed}, the route costs {cost}, which is {added} more.")
        } else {
            format!(
                "Without {failed}, nothing leads from {} to {}.",
                naming::node(graph, source),
                naming::node(graph, target)
            )
        };
        overlay.explain(Sample::Line(Stroke::Double, Tone::Second), "old route");
        overlay.add_ends(source, target);
        overlay.add_failures(graph, &restrictions);
        Step { sentence, overlay, tables }
    }
}
