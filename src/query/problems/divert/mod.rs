//! Network diversion.

mod scene;
mod steps;

use crate::algo::divert::{Diversion, Method, Obstacle, Question};
use crate::base::control::Cancelled;
use crate::graph::Cost;
use crate::query::entry::{Entry, Need, Operands};
use crate::query::options::{COMMON, TIME};
use crate::query::request::{Request, Stop};
use crate::query::{Answer, Detail, Route, show};

pub(in crate::query) const ENTRIES: &[Entry] = &[Entry {
    name: "divert",
    operands: Operands::EndsAndEdge,
    options: &[TIME],
    common: COMMON,
    needs: &[Need::Listed, Need::NonNegative, Need::Undirected("with arcs, diversion is NP-hard")],
    summary: "the cheapest closures that force all traffic over an edge",
    run: divert,
}];

fn divert(request: &Request<'_>) -> Result<Answer, Stop> {
    let ((source, target), edge) = (request.ends()?, request.edge()?);
    if let Some(answer) = request.failed_argument() {
        return Ok(answer);
    }
    request.finish_loading()?;
    let question = Question {
        graph: request.graph,
        source,
        target,
        edge,
        restrictions: &request.restrictions,
        wants_faces: request.detail >= Detail::Explorer,
        deadline: request.deadline(),
        control: request.control,
    };
    let listener = |diversion: &Diversion| {
        let so_far = || found(&question, diversion, request.detail.min(Detail::Scene));
        request.improve(|| so_far().unwrap_or_else(|cancelled| Answer::unknown(cancelled.to_string())));
    };
    Ok(match question.solve(&listener)? {
        Ok(diversion) => {
            let mut answer = found(&question, &diversion, request.detail)?;
            if !answer.optimal {
                answer.message = Some(OUT_OF_TIME.to_owned());
            }
            answer
        }
        Err(obstacle) => none(&question, obstacle, request.detail),
    })
}

const OUT_OF_TIME: &str =
    "time ran out before a proof, since the network is not planar here; a larger time= may narrow the gap";

fn found(question: &Question<'_>, diversion: &Diversion, detail: Detail) -> Result<Answer, Cancelled> {
    let graph = question.graph;
    let route = question.route_without(&diversion.cut)?.expect("a diversion leaves a route");
    let mut answer = Answer::optimum(graph.value(diversion.cost(graph)));
    answer.lower_bound = diversion.lower_bound().map(|bound| graph.value(bound));
    answer.optimal = answer.lower_bound.is_none();
    answer.message = why_free(question, diversion);
    answer.routes.push(Route::new(graph, &route, route.cost(graph)));
    let mut numbers: Vec<usize> = diversion.cut.iter().map(|edge| edge.number()).collect();
    numbers.sort_unstable();
    answer.set("cut", numbers);
    answer.set(
        "method",
        match diversion.method {
            Method::Unavoidable => "unavoidable",
            Method::Dual { .. } => "planar",
            Method::Search(_) => "search",
        },
    );
    if detail >= Detail::Scene {
        answer.scene = scene::of_diversion(question, diversion, &route, detail)?;
    }
    Ok(answer)
}

/// Why a diversion costs nothing, if it does.
fn why_free(question: &Question<'_>, diversion: &Diversion) -> Option<String> {
    let Question { graph, source, target, edge, .. } = *question;
    if diversion.cut.is_empty() {
        let (source, target, edge) = (graph.name(source), graph.name(target), show::edge_ends(graph, edge));
        return Some(format!("nothing needs closing: every route from {source} to {target} already crosses {edge}"));
    }
    (diversion.cost(graph) == Cost::ZERO)
        .then(|| "it costs nothing because every edge to close has weight 0".to_owned())
}

fn none(question: &Question<'_>, obstacle: Obstacle, detail: Detail) -> Answer {
    let graph = question.graph;
    let (source, target) = (graph.name(question.source), graph.name(question.target));
    let edge = show::edge_ends(graph, question.edge);
    let mut answer = Answer::none(match obstacle {
        Obstacle::SameEnds => {
            format!("{source} is both source and target, so no closure can force traffic over {edge}")
        }
        Obstacle::SelfLoop => format!("{edge} is a self-loop, which traffic can always skip"),
        Obstacle::Disconnected => format!("{source} is not connected to {target}, so there is no traffic to divert"),
        Obstacle::Elsewhere => format!("{edge} is not connected to {source} and {target}"),
        Obstacle::Behind(node) => format!(
            "no route from {source} to {target} can use {edge}: it would have to pass {} twice, there and back",
            graph.name(node)
        ),
    });
    if detail >= Detail::Scene {
        answer.scene.overlay = scene::of_obstacle(question.edge, obstacle);
    }
    answer
}
