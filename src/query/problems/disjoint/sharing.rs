//! `by=risk` and `share=least`.

use super::elements::{by_kind, crossings, from_to, no_route};
use super::found::{Proof, out_of_time, with_routes};
use super::{marks, too_few};
use crate::algo::disjoint::{Disjointness, Goal, Problem, RiskOutcome, Routes, TimeLimit, solve_with_risks};
use crate::algo::elements::{Element, Risks};
use crate::base::control::Cancelled;
use crate::graph::{Cost, Graph};
use crate::query::request::Request;
use crate::query::{Answer, Detail};
use crate::text;

pub(super) fn risk_disjoint(request: &Request<'_>, problem: Problem<'_>, risks: &Risks) -> Result<Answer, Cancelled> {
    let found = |routes: &Routes, proof: Proof| with_routes(request, routes, proof, "risk-disjoint");
    let outcome: RiskOutcome = match search(request, problem, risks, Goal::CheapestDisjoint, found)? {
        Ok(answer) => return Ok(answer),
        Err(outcome) => outcome,
    };
    let Some(bound) = outcome.lower_bound else { return too_few::by_risk(request, problem, risks, outcome) };
    let mut answer: Answer = Answer::unknown(format!(
        "time ran out before {} {} were found that share no risk, or ruled out; try a larger time=",
        text::count(problem.route_count, "route"),
        from_to(problem.trip)
    ));
    answer.lower_bound = Some(request.graph.value(bound));
    Ok(answer)
}

pub(super) fn least_shared(request: &Request<'_>, problem: Problem<'_>, risks: &Risks) -> Result<Answer, Cancelled> {
    let found = |routes: &Routes, proof: Proof| with_common(request, problem, risks, routes, proof);
    Ok(search(request, problem, risks, Goal::LeastShared, found)?
        .unwrap_or_else(|_| Answer::none(no_route(problem.trip))))
}

/// The answer, or without routes the outcome.
fn search(
    request: &Request<'_>,
    problem: Problem<'_>,
    risks: &Risks,
    goal: Goal,
    found: impl Fn(&Routes, Proof) -> Answer,
) -> Result<Result<Answer, RiskOutcome>, Cancelled> {
    let on_improvement = |routes: &Routes, bound: Cost| request.improve(|| found(routes, Proof::Bound(bound)));
    let limit: TimeLimit<'_> = TimeLimit { deadline: request.deadline(), on_improvement: &on_improvement };
    let outcome: RiskOutcome = solve_with_risks(problem, risks, goal, limit)?;
    let Some(routes) = &outcome.routes else { return Ok(Err(outcome)) };
    let mut answer: Answer = found(routes, outcome.lower_bound.map_or(Proof::Optimal, Proof::Bound));
    if outcome.may_share_less {
        answer.remark("time ran out, and a pair with less in common may exist; try a larger time=");
    } else if let Some(bound) = outcome.lower_bound.filter(|_| request.detail >= Detail::Scene) {
        answer.scene.notes.push(out_of_time(routes, bound, outcome.branch_count + 1));
    }
    Ok(Ok(answer))
}

fn with_common(request: &Request<'_>, problem: Problem<'_>, risks: &Risks, routes: &Routes, proof: Proof) -> Answer {
    let (graph, common): (&Graph, Vec<Element>) = (request.graph, routes.common(problem.disjointness, risks));
    let kind: String = match problem.disjointness {
        _ if !common.is_empty() => format!("{} in common", text::grouped(common.len())),
        Disjointness::Node => "risk-disjoint".to_owned(),
        Disjointness::Edge => "edge-disjoint".to_owned(),
    };
    let mut answer: Answer = with_routes(request, routes, proof, &kind);
    answer.set("common", by_kind(risks, &common));
    if request.detail >= Detail::Scene && !common.is_empty() {
        answer.scene.notes.push(format!("Each of the two routes {}.", crossings(graph, risks, &common, "and")));
        marks::flag_common(&mut answer.scene.overlay, risks, &common);
        answer.scene.tables.insert(1, too_few::element_table("in common", risks, &common));
    }
    answer
}
