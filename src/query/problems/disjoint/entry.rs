//! The query's options, and which search answers them.

use std::sync::Arc;

use super::compare::{self, METHODS};
use super::elements::{by_kind, refuse_negative_transitions, remark_on_risks, trip};
use super::found::{Proof, found, out_of_time};
use super::route_list::MOST_ROUTES;
use super::steps::Derivation;
use super::{sharing, too_few};
use crate::algo::disjoint::{self, Disjointness, Method, Outcome, Problem, Routes, TimeLimit, lacks_pair_by_shape};
use crate::algo::elements::{Element, Risks};
use crate::algo::shortest::Trip;
use crate::graph::Cost;
use crate::query::entry::{Entry, Need, Operands};
use crate::query::options::{COMMON, OptionKind, OptionSpec, TIME};
use crate::query::request::{Request, Stop};
use crate::query::{Answer, Detail, Status};

pub(in crate::query) const ENTRIES: &[Entry] = &[Entry {
    name: "disjoint",
    operands: Operands::Ends,
    options: &[BY, ROUTES, SHARE, METHOD, TIME],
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
        ("risk", "as node, and no value of the edges' `risk`"),
    ]),
    help: "what the routes may not share",
};

const ROUTES: OptionSpec = OptionSpec {
    name: "routes",
    kind: OptionKind::Count { default: 2, min: 1, max: MOST_ROUTES },
    help: "how many routes to find",
};

const SHARE: OptionSpec = OptionSpec {
    name: "share",
    kind: OptionKind::Choice(&[
        ("none", "disjoint routes or no answer"),
        ("least", "else the pair with least in common"),
    ]),
    help: "what to do when there is no disjoint pair",
};

const METHOD: OptionSpec = OptionSpec {
    name: "method",
    kind: OptionKind::Choice(&[
        ("exact", "the cheapest routes, with proof"),
        ("frp", "reverse the cheapest path, find a second, reassemble"),
        ("jgl1", "ignore transitions, and add them afterwards"),
        ("jgl2", "remove the cheapest path, and find a second"),
        ("jgl3", "jgl2, or else jgl1"),
    ]),
    help: "the exact search, or one of the heuristics for by=node",
};

fn run(request: &Request<'_>) -> Result<Answer, Stop> {
    let trip: Trip<'_> = trip(request)?;
    let (problem, method): (Problem<'_>, Method) = read(request, &trip)?;
    let mut answer: Answer = match request.failed_argument() {
        Some(answer) => answer,
        None => answer(request, problem, method)?,
    };
    answer.set("by", request.choice(&BY));
    answer.set("method", request.choice(&METHOD));
    Ok(answer)
}

fn read<'a>(request: &Request<'_>, trip: &'a Trip<'a>) -> Result<(Problem<'a>, Method), String> {
    let (by, name, route_count): (&str, &str, usize) =
        (request.choice(&BY), request.choice(&METHOD), request.count(&ROUTES) as usize);
    let disjointness: Disjointness = if by == "edge" { Disjointness::Edge } else { Disjointness::Node };
    let problem: Problem<'_> = Problem { trip, disjointness, route_count };
    let method: Method = METHODS.iter().find(|known| known.0 == name).map_or(Method::Exact, |known| known.1);
    let shares: bool = request.choice(&SHARE) == "least";
    if method != Method::Exact && (by != "node" || route_count != 2 || shares) {
        let (scope, other): (&str, String) = match by {
            "node" if shares => ("disjoint routes", "share=least".to_owned()),
            "node" => ("two routes", format!("routes={route_count}")),
            _ => ("by=node", format!("by={by}")),
        };
        return Err(format!(
            "method={name} is a heuristic for {scope}; {other} is solved exactly, so leave the method out"
        ));
    }
    if shares && route_count != 2 {
        return Err(format!("share=least finds a pair, so it cannot go with routes={route_count}"));
    }
    refuse_negative_transitions(request, "disjoint")?;
    Ok((problem, method))
}

fn answer(request: &Request<'_>, problem: Problem<'_>, method: Method) -> Result<Answer, Stop> {
    let (by_risk, shares): (bool, bool) = (request.choice(&BY) == "risk", request.choice(&SHARE) == "least");
    let counts_risks: bool = by_risk || (shares && problem.disjointness == Disjointness::Node);
    let risks: Arc<Risks> = if counts_risks { Risks::of(request.graph) } else { Arc::default() };
    let can_compete: bool = problem.route_count > 1 && problem.trip.source != problem.trip.target;
    let mut answer: Answer = if by_risk && can_compete && shares {
        sharing::least_shared(request, problem, &risks)?
    } else if by_risk && can_compete {
        sharing::risk_disjoint(request, problem, &risks)?
    } else if problem.route_count == 2 && !shares && request.detail < Detail::Explorer && lacks_pair_by_shape(problem)?
    {
        // The explorer runs the search all the same, for its steps.
        too_few::no_pair(problem, request.detail)?
    } else {
        let on_improvement = |routes: &Routes, bound: Cost| {
            request.improve(|| found(request, problem, routes, Proof::of(routes, Some(bound))))
        };
        let limit: TimeLimit<'_> = TimeLimit { deadline: request.deadline(), on_improvement: &on_improvement };
        match disjoint::solve(problem, method, limit)? {
            Outcome { routes: None, .. } if shares => sharing::least_shared(request, problem, &risks)?,
            outcome => {
                let common: Option<Vec<Element>> = outcome
                    .routes
                    .as_ref()
                    .filter(|_| shares)
                    .map(|routes| routes.common(problem.disjointness, &risks));
                let mut answer: Answer = without_risks(request, problem, method, outcome)?;
                common.into_iter().for_each(|common| answer.set("common", by_kind(&risks, &common)));
                answer
            }
        }
    };
    if by_risk {
        remark_on_risks(request.graph, &risks, &mut answer);
    }
    Ok(answer)
}

fn without_risks(
    request: &Request<'_>,
    problem: Problem<'_>,
    method: Method,
    outcome: Outcome,
) -> Result<Answer, Stop> {
    let mut answer: Answer = match &outcome.routes {
        Some(routes) => found(request, problem, routes, Proof::of(routes, outcome.lower_bound)),
        None if problem.route_count == 2 => too_few::no_pair(problem, request.detail)?,
        None => too_few::by_flow(problem, request.detail)?,
    };
    if let (Some(routes), Some(bound)) = (&outcome.routes, outcome.lower_bound)
        && request.detail >= Detail::Scene
        && !outcome.is_optimal()
    {
        answer.scene.notes.push(out_of_time(routes, bound, outcome.relaxations));
    }
    if request.detail >= Detail::Explorer && !outcome.attempts.is_empty() {
        if problem.disjointness == Disjointness::Node && answer.status != Status::None {
            compare::add(&mut answer.scene, problem, method, &outcome)?;
        }
        answer.scene.steps = Some(Arc::new(Derivation::new(problem, outcome)));
    }
    Ok(answer)
}
