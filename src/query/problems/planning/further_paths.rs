//! The options of `path`: several routes, and changes of technology.

use rustc_hash::FxHashSet;

use crate::algo::disjoint::{self, Disjointness, Method, Outcome, Problem, Routes, TimeLimit};
use crate::algo::planning::{Ranking, cheapest_paths};
use crate::algo::shortest::Trip;
use crate::algo::states::{charged_transitions, route_cost};
use crate::graph::{Cost, EdgeId, Graph, Hop, NodeId, Walk};
use crate::query::options::{OptionKind, OptionSpec, TIME};
use crate::query::problems::disjoint::elements::{no_route, refuse_negative_transitions, trip};
use crate::query::problems::disjoint::route_list::{MOST_ROUTES, Purpose, RouteList};
use crate::query::request::{Request, Stop};
use crate::query::{Answer, Detail, Route, show};
use crate::scene::Align::{Left, Right};
use crate::scene::{Cell, ROUTE, Row, Table, cells};
use crate::text;

pub(in crate::query::problems) const PATH_OPTIONS: &[OptionSpec] = &[ROUTES, TRANSITIONS, TIME];

const ROUTES: OptionSpec = OptionSpec {
    name: "routes",
    kind: OptionKind::Count { default: 1, min: 1, max: MOST_ROUTES },
    help: "how many of the cheapest routes to find",
};

const TRANSITIONS: OptionSpec = OptionSpec {
    name: "transitions",
    kind: OptionKind::Choice(&[("no", "count only the weights"), ("yes", "count changes of technology too")]),
    help: "whether changes of technology cost what the file says",
};

/// `path` with its options. `plain` answers it without them.
pub(in crate::query::problems) fn path(
    request: &Request<'_>,
    plain: impl FnOnce() -> Result<Answer, Stop>,
) -> Result<Answer, Stop> {
    let count: usize = request.count(&ROUTES) as usize;
    if request.choice(&TRANSITIONS) == "yes" {
        refuse_negative_transitions(request, "path")?;
        return search(request, count, true);
    }
    let mut answer: Answer = if count == 1 { plain()? } else { search(request, count, false)? };
    let graph: &Graph = request.graph;
    if let Some(walk) = answer.routes.first().and_then(Route::walk)
        && charged_transitions(graph).next().is_some()
    {
        let unpaid: Cost = route_cost(graph, walk) - walk.cost(graph);
        let which: &str = if count == 1 { "this route" } else { "the first route" };
        let effect: String = if unpaid == Cost::ZERO {
            format!("though {which} would pay none")
        } else {
            format!("and would add {} to {which}", show::cost(graph, unpaid))
        };
        answer.remark(format!("transitions are not counted, {effect}; transitions=yes counts them"));
    }
    Ok(answer)
}

fn search(request: &Request<'_>, count: usize, counts_transitions: bool) -> Result<Answer, Stop> {
    let trip: &Trip<'_> = &trip(request)?;
    if let Some(answer) = request.failed_argument() {
        return Ok(answer);
    }
    let purpose: Purpose = Purpose::Alternatives { counts_transitions };
    if count == 1 {
        return with_transitions(request, trip, purpose);
    }
    let Ranking { routes, lower_bound } = cheapest_paths(trip, count, counts_transitions.then(|| request.deadline()))?;
    let listed: String = text::count(routes.len(), "route");
    let mut answer: Answer = match (routes.is_empty(), lower_bound) {
        (true, None) => return Ok(Answer::none(no_route(trip))),
        // With the time gone, this still gives a good route at once.
        (true, Some(_)) => with_transitions(request, trip, purpose)?,
        (false, _) => found(request, RouteList { routes: routes.into_iter().collect(), purpose }, None),
    };
    if let Some(bound) = lower_bound {
        let first: f64 = answer.lower_bound.or(answer.cost).unwrap_or(0.0);
        (answer.optimal, answer.lower_bound) = (false, Some(first));
        let (listed, bound): (String, String) =
            (text::count(answer.routes.len(), "route"), show::cost(request.graph, bound));
        answer.remark(format!("time ran out after {listed} of {count}; any other costs at least {bound}"));
    } else if answer.routes.len() < count {
        answer.remark(format!("there {} only {listed}", if answer.routes.len() == 1 { "is" } else { "are" }));
    }
    Ok(answer)
}

/// One route that passes no node twice is the simplest case of disjoint routes.
fn with_transitions(request: &Request<'_>, trip: &Trip<'_>, purpose: Purpose) -> Result<Answer, Stop> {
    let answer =
        |routes: &Routes, bound: Option<Cost>| found(request, RouteList { routes: routes.clone(), purpose }, bound);
    let on_improvement = |routes: &Routes, bound: Cost| request.improve(|| answer(routes, Some(bound)));
    let problem: Problem<'_> = Problem { trip, disjointness: Disjointness::Node, route_count: 1 };
    let limit: TimeLimit<'_> = TimeLimit { deadline: request.deadline(), on_improvement: &on_improvement };
    let Outcome { routes, lower_bound, .. } = disjoint::solve(problem, Method::Exact, limit)?;
    Ok(routes.map_or_else(|| Answer::none(no_route(trip)), |routes: Routes| answer(&routes, lower_bound)))
}

fn found(request: &Request<'_>, list: RouteList, lower_bound: Option<Cost>) -> Answer {
    let (graph, cost): (&Graph, Cost) = (request.graph, list.routes.costs[0]);
    let mut answer: Answer = Answer::optimum(graph.value(cost));
    answer.lower_bound = lower_bound.filter(|&bound: &Cost| bound < cost).map(|bound: Cost| graph.value(bound));
    answer.optimal = answer.lower_bound.is_none();
    answer.routes = list.answer_routes(graph);
    if request.detail >= Detail::Scene {
        let walks: &[Walk] = &list.routes.walks;
        answer.scene.overlay = list.overlay(graph);
        answer.scene.tables = list.detail_tables(graph);
        if let [only] = walks {
            answer.scene.facts.push(text::count(only.edges.len(), "edge"));
        } else {
            answer.scene.facts.push(text::count(walks.len(), "route"));
            answer.scene.tables.insert(0, overview(graph, &list));
            answer.scene.row_views = Some(list.views(&request.restrictions));
        }
    }
    answer
}

/// A row for each route. Most of a later route is the first again, so only the nodes of
/// its other edges are named.
fn overview(graph: &Graph, list: &RouteList) -> Table {
    let columns = [(ROUTE, Right), ("cost", Right), ("extra", Right), ("edges", Right), ("detour", Left)];
    let mut table: Table = Table { spare: &["edges", "extra"], ..Table::new("routes", &columns) };
    let Routes { walks, costs } = &list.routes;
    let first_edges: FxHashSet<EdgeId> = walks[0].edges.iter().copied().collect();
    for (index, (walk, &cost)) in walks.iter().zip(costs).enumerate() {
        let own = walk.hops().filter(|hop: &Hop| !first_edges.contains(&hop.edge));
        let mut nodes: Vec<NodeId> = own.flat_map(|hop: Hop| [hop.from, hop.to]).collect();
        nodes.dedup();
        let difference: Cell = Cell::Nodes(nodes, ", ");
        let cells = cells![index + 1, graph.value(cost), graph.value(cost - costs[0]), walk.edges.len(), difference];
        table.rows.push(Row::new(cells).about(walk.nodes.clone(), walk.edges.clone()).toned(list.line(index).1));
    }
    table
}
