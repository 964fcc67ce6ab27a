//! `divert`: from the request to the problem, and from its outcome to the answer.

use std::sync::Arc;

use super::{closures, no_diversion, scene};
use crate::algo::divert::{self, Diversion, DiversionProblem, Method, Outcome};
use crate::base::control::Cancelled;
use crate::graph::{Cost, EdgeId, Graph, NodeId, Restrictions, Walk};
use crate::query::answer::Closure;
use crate::query::entry::{Entry, Need, Operands};
use crate::query::options::{COMMON, OptionKind, OptionSpec, TIME};
use crate::query::problems::naming;
use crate::query::request::{Request, Stop};
use crate::query::{Answer, Detail, Route, show};

const CLOSE: OptionSpec = OptionSpec {
    name: "close",
    kind: OptionKind::Weighting,
    help: "take the costs of closing from an attribute or unit",
};

const KEEP: OptionSpec =
    OptionSpec { name: "keep", kind: OptionKind::Items, help: "never close these edges, or those of these nodes" };

pub(super) const ENTRY: Entry = Entry {
    name: "divert",
    operands: Operands::EndsAndEdge,
    options: &[CLOSE, KEEP, TIME],
    common: COMMON,
    needs: &[Need::Listed, Need::NonNegative],
    summary: "the cheapest closures that force all traffic over an edge",
    run,
};

fn run(request: &Request<'_>) -> Result<Answer, Stop> {
    let ((source, target), edge): ((NodeId, NodeId), EdgeId) = (request.ends()?, request.edge()?);
    let (kept, mut remarks): (Restrictions, Vec<String>) = request.listed(&KEEP)?;
    let chosen: Option<Option<Arc<Graph>>> = request.weighting(&CLOSE)?;
    let closing: &Graph =
        chosen.as_ref().map_or(request.graph, |graph: &Option<Arc<Graph>>| graph.as_deref().unwrap_or(request.loaded));
    if chosen.is_some() {
        closures::refuse_negative(closing, &request.restrictions, "close= needs costs")?;
        remarks.extend(show::lacking_weight(closing, &CLOSE, &request.restrictions));
    }
    if let Some(answer) = request.failed_argument() {
        return Ok(answer);
    }
    request.finish_loading()?;
    let problem: DiversionProblem<'_> = DiversionProblem {
        graph: request.graph,
        closing,
        kept: &whole_edges(request.graph, kept),
        source,
        target,
        edge,
        entry: request.edge_start()?,
        restrictions: &request.restrictions,
        wants_steps: request.detail >= Detail::Explorer,
        deadline: request.deadline(),
        control: request.control,
    };
    let listener = |diversion: &Diversion| {
        let so_far = || found(&problem, diversion, request.detail.min(Detail::Scene));
        request.improve(|| so_far().unwrap_or_else(|cancelled: Cancelled| Answer::unknown(cancelled.to_string())));
    };
    let mut answer: Answer = match divert::solve(&problem, &listener)? {
        Outcome::Found(diversion) => {
            let mut answer: Answer = found(&problem, &diversion, request.detail)?;
            if let Method::Search(findings) = &diversion.method
                && !answer.optimal
            {
                let why: &str = if findings.is_directed { "directions matter" } else { "the network is not planar" };
                answer.remark(format!(
                    "time ran out before a proof, since {why} here; a larger time= may narrow the gap"
                ));
            }
            answer
        }
        Outcome::Impossible(obstacle) => no_diversion::answer(&problem, &obstacle, request.detail),
        Outcome::Undecided => {
            Answer::unknown("time ran out before any diversion was found or ruled out; try a larger time=")
        }
    };
    remarks.into_iter().for_each(|remark: String| answer.remark(remark));
    Ok(answer)
}

/// A closure stops both directions, so to keep one is to keep the edge.
fn whole_edges(graph: &Graph, mut kept: Restrictions) -> Restrictions {
    let directions: Vec<(NodeId, EdgeId)> = kept.closed_directions(graph).collect();
    directions.into_iter().for_each(|(_, edge): (NodeId, EdgeId)| kept.close_edge(edge));
    kept
}

fn found(problem: &DiversionProblem<'_>, diversion: &Diversion, detail: Detail) -> Result<Answer, Cancelled> {
    let DiversionProblem { graph, closing, .. } = *problem;
    let route: Walk = problem.route_without(&diversion.cut)?.expect("a diversion leaves a route");
    let mut answer: Answer = Answer::optimum(closing.value(problem.cost(&diversion.cut)));
    answer.lower_bound = diversion.lower_bound().map(|bound: Cost| closing.value(bound));
    answer.optimal = answer.lower_bound.is_none();
    answer.message = why_free(problem, &diversion.cut);
    answer.routes.push(Route::new(graph, &route, route.cost(graph)));
    let mut cut: Vec<EdgeId> = diversion.cut.clone();
    cut.sort_unstable();
    answer.closure = Some(Closure::Edges(cut));
    let method: &str = match diversion.method {
        Method::Unavoidable => "unavoidable",
        Method::Dual { .. } => "planar",
        Method::Search(_) => "search",
    };
    answer.set("method", method);
    if detail >= Detail::Scene {
        answer.scene = scene::of_diversion(problem, diversion, &route, detail)?;
    }
    Ok(answer)
}

/// Why a diversion costs nothing, if it does.
fn why_free(problem: &DiversionProblem<'_>, cut: &[EdgeId]) -> Option<String> {
    let DiversionProblem { graph, source, target, edge, .. } = *problem;
    if cut.is_empty() {
        let [source, target] = [source, target].map(|end: NodeId| naming::node(graph, end));
        let edge: String = naming::chosen(graph, edge, problem.entry);
        return Some(format!("nothing needs closing: every route from {source} to {target} already crosses {edge}"));
    }
    (problem.cost(cut) == Cost::ZERO).then(|| closures::ALL_FREE.to_owned())
}
