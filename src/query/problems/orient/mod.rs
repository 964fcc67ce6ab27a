//! Corridor orientation.

mod explain;
mod marks;
mod steps;
mod tables;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use serde_json::{Value, json};

use crate::algo::orient::{self, Flows, Method, Orientation, Outcome, Problem, Solution, Tally, colour_of};
use crate::graph::{EdgeId, Graph, NodeId};
use crate::query::entry::{Entry, Need, Operands};
use crate::query::options::{COMMON, OptionKind, OptionSpec, TIME};
use crate::query::request::{Request, Stop};
use crate::query::{Answer, Detail, Route};
use crate::scene::{Content, Exhibit, Overlay, Scene};
use crate::text::json;

pub(in crate::query) const ENTRIES: &[Entry] = &[Entry {
    name: "orient",
    operands: Operands::None,
    options: &[METHOD, TIME],
    common: COMMON,
    needs: &[Need::Listed, Need::Pairs, Need::NonNegative],
    summary: "red and green routes that meet in the fewest lanes",
    run,
}];

const METHOD: OptionSpec = OptionSpec {
    name: "method",
    kind: OptionKind::Choice(&[
        ("best", "the proved optimum, or else a lower bound"),
        ("paper", "the paper's heuristic: red first, then green"),
    ]),
    help: "how the routes are chosen",
};

fn run(request: &Request<'_>) -> Result<Answer, Stop> {
    let method = if request.choice(&METHOD) == "paper" { Method::Paper } else { Method::Best };
    let Request { graph, control, ref restrictions, .. } = *request;
    let problem = Problem { graph, restrictions, control, deadline: request.deadline() };
    let watcher = |solution: &dyn Fn() -> Solution| request.improve(|| found(request, method, &solution()));
    Ok(match orient::solve(problem, method, &watcher)? {
        Outcome::Routed(solution) => {
            let mut answer = found(request, method, &solution);
            answer.message = explain::caveat(method, &solution);
            answer
        }
        Outcome::Stranded(pairs) => stranded(request, &pairs),
        Outcome::OutOfTime => {
            Answer::unknown("time ran out before every pair had a route; allow more with time=SECONDS")
        }
    })
}

fn stranded(request: &Request<'_>, pairs: &[usize]) -> Answer {
    let mut answer = Answer::none(explain::stranded(request.graph, &request.restrictions, pairs));
    answer.set("unroutable", pairs.iter().map(|pair| pair + 1).collect::<Vec<_>>());
    if request.detail >= Detail::Scene {
        answer.scene.overlay = marks::stranded(request.graph, pairs);
        answer.scene.tables.extend((pairs.len() > 1).then(|| tables::stranded(request.graph, pairs)));
    }
    answer
}

fn found(request: &Request<'_>, method: Method, solution: &Solution) -> Answer {
    let (graph, orientation) = (request.graph, &solution.orientation);
    let mut answer = Answer::optimum(orientation.tally().conflicts as f64);
    answer.optimal = solution.is_optimal();
    answer.lower_bound = (!answer.optimal).then_some(solution.lower_bound as f64);
    for (&pair, walk) in graph.pairs().iter().zip(&orientation.routes) {
        let mut route = Route::new(graph, walk, walk.cost(graph));
        route.fields.set("colour", explain::colour(colour_of(pair)));
        answer.routes.push(route);
    }
    add_fields(&mut answer, graph, solution);
    if request.detail >= Detail::Scene {
        answer.scene = scene(graph, method, solution);
    }
    if request.detail >= Detail::Explorer {
        add_explorer_views(&mut answer.scene, request, method, solution);
    }
    answer
}

fn add_fields(answer: &mut Answer, graph: &Graph, solution: &Solution) {
    let orientation = &solution.orientation;
    let lane = |&(edge, flows): &(EdgeId, Flows)| {
        let (from, to) = travelled(graph, edge, flows);
        let lane_use = explain::lane_use(flows.lane_use());
        json!({"edge": edge.number(), "use": lane_use, "from": graph.name(from), "to": graph.name(to)})
    };
    let bottlenecks = solution.bottlenecks.iter().map(|bottleneck| {
        let edges: Vec<usize> = bottleneck.lanes.iter().map(|lane| lane.number()).collect();
        json!({"edges": edges, "conflicts": bottleneck.tally.conflicts, "lanes_short": bottleneck.shortfall})
    });
    let counts =
        |tally: Tally| json!({"cost": tally.conflicts, "shared": tally.shared(), "alternating": tally.alternating});
    let tally = orientation.tally();
    answer.set("shared", tally.shared());
    answer.set("alternating", tally.alternating);
    answer
        .set("waiting_rooms", orientation.waiting_rooms(graph).iter().map(|&room| graph.name(room)).collect::<Value>());
    answer.set("lanes", orientation.lanes.iter().map(lane).collect::<Value>());
    answer.set("total_weight", json::number(graph.value(orientation.cost(graph))));
    answer.set("bottlenecks", bottlenecks.collect::<Value>());
    answer.set("paper", counts(solution.paper.tally()));
}

/// A lane's ends in the direction that it is used; as written when that is both.
fn travelled(graph: &Graph, lane: EdgeId, flows: Flows) -> (NodeId, NodeId) {
    let (from, to) = graph.ends(lane);
    if flows.going(true) > 0 { (from, to) } else { (to, from) }
}

fn scene(graph: &Graph, method: Method, solution: &Solution) -> Scene {
    let orientation = &solution.orientation;
    let mut tables = vec![tables::routes(graph, orientation), tables::lanes(graph, orientation)];
    tables.extend((!solution.bottlenecks.is_empty()).then(|| tables::bottlenecks(graph, &solution.bottlenecks)));
    Scene {
        facts: explain::counts(orientation.tally()).into(),
        notes: explain::notes(graph, method, solution),
        overlay: marks::lanes(graph, orientation),
        tables,
        ..Scene::default()
    }
}

fn add_explorer_views(scene: &mut Scene, request: &Request<'_>, method: Method, solution: &Solution) {
    let graph = request.graph;
    let mut exhibit = |title: String, mut overlay: Overlay| {
        overlay.add_failures(graph, &request.restrictions);
        scene.exhibits.push(Exhibit { title, leads: false, content: Content::Marks(overlay) });
    };
    if !solution.bottlenecks.is_empty() {
        exhibit("bottlenecks".to_owned(), marks::bottlenecks(&solution.bottlenecks));
    }
    if method == Method::Best {
        let paper: &Orientation = &solution.paper;
        exhibit(format!("paper's method, cost {}", paper.tally().conflicts), marks::lanes(graph, paper));
        scene.tables.push(tables::methods(graph, solution));
    }
    let steps = steps::PairByPair::new(graph, solution.orientation.routes.clone(), request.restrictions.clone());
    scene.steps = Some(Arc::new(steps));
}
