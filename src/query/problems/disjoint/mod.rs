//! Disjoint routes over several technologies.

mod compare;
mod marks;
mod no_pair;
mod steps;
mod tables;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use serde_json::{Value, json};

use crate::algo::disjoint::{self, Budget, Kind, Method, Outcome, Problem, Routes};
use crate::graph::{Cost, Graph, Walk};
use crate::query::entry::{Entry, Need, Operands};
use crate::query::options::{COMMON, OptionKind, OptionSpec, TIME};
use crate::query::request::{Request, Stop};
use crate::query::{Answer, Detail, Route, Status, show};
use crate::text::syntax::quote;
use crate::text::{self, json};

pub(in crate::query) const ENTRIES: &[Entry] = &[Entry {
    name: "disjoint",
    operands: Operands::Ends,
    options: &[BY, METHOD, TIME],
    common: COMMON,
    needs: &[Need::Listed, Need::NonNegative],
    summary: "a working and a backup route that no single failure breaks",
    run,
}];

const BY: OptionSpec = OptionSpec {
    name: "by",
    kind: OptionKind::Choice(&[
        ("node", "the routes share no node but the ends"),
        ("edge", "the routes share no edge"),
    ]),
    help: "what the two routes may not share",
};

const METHOD: OptionSpec = OptionSpec {
    name: "method",
    kind: OptionKind::Choice(&[
        ("exact", "the cheapest pair, with proof"),
        ("frp", "reverse the cheapest path, find a second, reassemble"),
        ("jgl1", "ignore transitions, and add them afterwards"),
        ("jgl2", "remove the cheapest path, and find a second"),
        ("jgl3", "jgl2, or else jgl1"),
    ]),
    help: "the exact search, or one of the heuristics for by=node",
};

const METHODS: [(&str, Method); 5] = [
    ("exact", Method::Exact),
    ("frp", Method::Frp),
    ("jgl1", Method::Jgl1),
    ("jgl2", Method::Jgl2),
    ("jgl3", Method::Jgl3),
];

/// What the routes are called, the cheaper first.
const ROLES: [&str; 2] = ["working", "backup"];

fn run(request: &Request<'_>) -> Result<Answer, Stop> {
    let (problem, method) = read(request)?;
    let mut answer = match request.failed_argument() {
        Some(answer) => answer,
        None => answer(request, problem, method)?,
    };
    answer.set("by", request.choice(&BY));
    answer.set("method", request.choice(&METHOD));
    Ok(answer)
}

fn read<'a>(request: &'a Request<'_>) -> Result<(Problem<'a>, Method), String> {
    let (source, target) = request.ends()?;
    let kind = if request.choice(&BY) == "edge" { Kind::Edge } else { Kind::Node };
    let name = request.choice(&METHOD);
    let method = METHODS.iter().find(|known| known.0 == name).map_or(Method::Exact, |known| known.1);
    if kind == Kind::Edge && method != Method::Exact {
        return Err(format!(
            "method={name} is a heuristic for by=node; by=edge is solved exactly, so leave the method out"
        ));
    }
    refuse_negative_transitions(request)?;
    let (graph, restrictions, control) = (request.graph, &request.restrictions, request.control);
    Ok((Problem { graph, source, target, kind, restrictions, control }, method))
}

fn refuse_negative_transitions(request: &Request<'_>) -> Result<(), String> {
    let graph = request.graph;
    let mut negative = disjoint::charged_transitions(graph).filter(|listed| listed.cost < Cost::ZERO);
    let Some(listed) =
        negative.find(|listed| !listed.key.at.is_some_and(|node| request.restrictions.closes_node(node)))
    else {
        return Ok(());
    };
    let [from, to] = [listed.key.from, listed.key.to].map(|technology| quote(graph.technology_name(technology)));
    let place = listed.key.at.map(|node| format!(" at {}", quote(graph.name(node)))).unwrap_or_default();
    let cost = show::cost(graph, listed.cost);
    Err(format!("disjoint needs transition costs of 0 or more, but the transition {from} -> {to}{place} costs {cost}"))
}

fn answer(request: &Request<'_>, problem: Problem<'_>, method: Method) -> Result<Answer, Stop> {
    request.finish_loading()?;
    let on_improvement = |routes: &Routes, bound| request.improve(|| found(request, problem, routes, Some(bound)));
    let outcome =
        disjoint::solve(problem, method, Budget { deadline: request.deadline(), on_improvement: &on_improvement })?;
    let mut answer = match &outcome.routes {
        Some(routes) => found(request, problem, routes, outcome.lower_bound),
        None => no_pair::explain(problem, request.detail)?,
    };
    if request.detail >= Detail::Scene && answer.lower_bound.is_some() {
        answer.scene.notes.push(out_of_time(&outcome));
    }
    if request.detail >= Detail::Explorer && !outcome.attempts.is_empty() {
        if problem.kind == Kind::Node && answer.status != Status::None {
            compare::add(&mut answer.scene, problem, method, &outcome)?;
        }
        answer.scene.steps = Some(Arc::new(steps::Story::new(problem, outcome)));
    }
    Ok(answer)
}

fn found(request: &Request<'_>, problem: Problem<'_>, routes: &Routes, lower_bound: Option<Cost>) -> Answer {
    let graph = problem.graph;
    let mut answer = Answer::optimum(graph.value(routes.cost()));
    answer.optimal = lower_bound == Some(routes.cost());
    answer.lower_bound = lower_bound.filter(|_| !answer.optimal).map(|bound| graph.value(bound));
    answer.routes = routes.walks.iter().zip(routes.costs).map(|(walk, cost)| route(graph, walk, cost)).collect();
    if request.detail >= Detail::Scene {
        let scene = &mut answer.scene;
        scene.facts.push(if problem.kind == Kind::Node { "node-disjoint" } else { "edge-disjoint" }.to_owned());
        scene.overlay = marks::routes(graph, routes);
        scene.tables = tables::all(graph, routes);
        if problem.source == problem.target {
            scene.notes.push("The source is the target, so both routes are empty.".to_owned());
        }
        let shared = marks::shared_nodes(routes, problem.kind);
        if !shared.is_empty() {
            let names = show::names(graph, &shared, ", ");
            scene
                .notes
                .push(format!("Both routes pass {names}, so they survive any edge's failure but not any node's."));
        }
    }
    answer
}

fn route(graph: &Graph, walk: &Walk, cost: Cost) -> Route {
    let transitions = disjoint::changes(graph, walk).map(|change| {
        json!({
            "node": graph.name(change.node),
            "from": graph.technology_name(change.from),
            "to": graph.technology_name(change.to),
            "cost": json::number(graph.value(change.cost)),
        })
    });
    let mut route = Route::new(graph, walk, cost);
    route.fields.set("transitions", Value::from_iter(transitions));
    route
}

fn out_of_time(outcome: &Outcome) -> String {
    let excess =
        outcome.routes.as_ref().zip(outcome.lower_bound).and_then(|(routes, bound)| excess(routes.cost(), bound));
    let within = excess.map(|excess| format!("; this pair is at most {excess} above the optimum")).unwrap_or_default();
    format!(
        "Time ran out after {}{within}. A larger time= may prove or improve it.",
        text::count(outcome.relaxations, "bound")
    )
}

/// How far a cost lies above a positive base, rounded up: `2.31%`.
fn excess(cost: Cost, base: Cost) -> Option<String> {
    let hundredths = ((cost - base).units() * 10_000.0 / base.units()).ceil();
    (base > Cost::ZERO).then(|| format!("{}%", text::number(hundredths / 100.0)))
}
