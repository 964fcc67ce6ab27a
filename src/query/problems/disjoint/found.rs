//! The answer when there are routes.

use std::sync::Arc;

use super::elements::{element_name, of_kind, some_of};
use super::route_list::RouteList;
use crate::algo::disjoint::{Disjointness, Problem, Routes};
use crate::algo::elements::{Element, ElementKind, Risks};
use crate::graph::{Cost, Graph};
use crate::query::request::Request;
use crate::query::{Answer, Detail};
use crate::text;

/// What is known of cheaper routes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Proof {
    Optimal,
    /// None cost less than this.
    Bound(Cost),
    /// As after a heuristic.
    Nothing,
}

impl Proof {
    pub(super) fn of(routes: &Routes, lower_bound: Option<Cost>) -> Self {
        lower_bound.map_or(
            Self::Nothing,
            |bound: Cost| if bound == routes.cost() { Self::Optimal } else { Self::Bound(bound) },
        )
    }
}

/// Routes that are disjoint as the problem says, with a note on what else they share.
pub(super) fn found(request: &Request<'_>, problem: Problem<'_>, routes: &Routes, proof: Proof) -> Answer {
    let by_node: bool = problem.disjointness == Disjointness::Node;
    let mut answer: Answer =
        with_routes(request, routes, proof, if by_node { "node-disjoint" } else { "edge-disjoint" });
    if request.detail < Detail::Scene {
        return answer;
    }
    let (graph, notes): (&Graph, &mut Vec<String>) = (request.graph, &mut answer.scene.notes);
    let (all, several): (&str, &str) = if problem.route_count == 2 { ("both", "Both") } else { ("all", "Several") };
    if problem.trip.source == problem.trip.target {
        notes.push(format!("The source is the target, so {all} routes are empty."));
    }
    let risks: Arc<Risks> = Risks::of(graph);
    let common: Vec<Element> = routes.common(Disjointness::Node, &risks);
    let names = |kind: ElementKind, noun: &str| {
        let elements: Vec<Element> = of_kind(&common, kind);
        (!elements.is_empty()).then(|| some_of(&elements, noun, "and", |element| element_name(graph, &risks, element)))
    };
    if let Some(nodes) = names(ElementKind::Node, "node") {
        notes.push(format!("{several} routes pass {nodes}, so they survive any edge's failure but not any node's."));
    }
    if let Some(risks) = names(ElementKind::Risk, "risk") {
        notes.push(format!("{several} routes depend on {risks}; by=risk keeps them apart."));
    }
    answer
}

/// `kind` is the headline's word for what the routes share.
pub(super) fn with_routes(request: &Request<'_>, routes: &Routes, proof: Proof, kind: &str) -> Answer {
    let (graph, list): (&Graph, RouteList) = (request.graph, RouteList::protecting(routes));
    let mut answer: Answer = Answer::optimum(graph.value(routes.cost()));
    answer.optimal = proof == Proof::Optimal;
    answer.lower_bound = if let Proof::Bound(bound) = proof { Some(graph.value(bound)) } else { None };
    answer.routes = list.answer_routes(graph);
    if request.detail >= Detail::Scene {
        answer.scene.facts.extend((routes.walks.len() != 2).then(|| text::count(routes.walks.len(), "route")));
        answer.scene.facts.push(kind.to_owned());
        answer.scene.overlay = list.overlay(graph);
        answer.scene.tables = [list.cost_table(graph)].into_iter().chain(list.detail_tables(graph)).collect();
        answer.scene.row_views = Some(list.views(&request.restrictions));
    }
    answer
}

pub(super) fn out_of_time(routes: &Routes, bound: Cost, bound_count: usize) -> String {
    let subject: &str = if routes.walks.len() == 2 { "this pair is" } else { "these routes are" };
    let within: Option<String> =
        excess(routes.cost(), bound).map(|excess| format!("; {subject} at most {excess} above the optimum"));
    let (bounds, within): (String, String) = (text::count(bound_count, "bound"), within.unwrap_or_default());
    format!("Time ran out after {bounds}{within}. A larger time= may prove or improve it.")
}

/// How far a cost lies above a positive base, rounded up: `2.31%`.
pub(super) fn excess(cost: Cost, base: Cost) -> Option<String> {
    let hundredths: f64 = ((cost - base).units() * 10_000.0 / base.units()).ceil();
    (base > Cost::ZERO).then(|| format!("{}%", text::number(hundredths / 100.0)))
}
