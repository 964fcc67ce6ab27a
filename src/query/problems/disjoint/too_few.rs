//! Why there are not as many routes as were asked for.

use super::elements::{by_kind, crossings, element_name, from_to, no_route, nodes_and_edges, noun, of_kind, some_of};
use super::marks::{self, LINES};
use super::route_list::RouteList;
use crate::algo::disjoint::{
    Connectivity, Disjointness, Goal, Problem, RiskOutcome, Routes, TimeLimit, connectivity, solve_with_risks,
    weak_points,
};
use crate::algo::elements::{Element, ElementKind, Risks};
use crate::algo::shortest::Trip;
use crate::base::control::Cancelled;
use crate::graph::Graph;
use crate::query::request::Request;
use crate::query::{Answer, Detail};
use crate::scene::Align::Left;
use crate::scene::{Cell, Row, Scene, Table, cells};
use crate::text;

const SHARE_LEAST: &str = "share=least gives the pair with least in common.";

/// Adds how many routes there are, and what limits them.
fn with_count(mut answer: Answer, count: usize, risks: &Risks, limit: &[Element]) -> Answer {
    answer.set("most_routes", count);
    answer.set("limited_by", by_kind(risks, limit));
    answer
}

fn not_connected(problem: Problem<'_>) -> Answer {
    let wanted: String = match problem.route_count {
        1 => String::new(),
        2 => ", let alone two".to_owned(),
        count => format!(", let alone {count}"),
    };
    with_count(Answer::none(no_route(problem.trip) + &wanted), 0, &Risks::default(), &[])
}

/// `none` with the single points of failure, or `unknown` when a pair exists and a heuristic missed it.
pub(super) fn no_pair(problem: Problem<'_>, detail: Detail) -> Result<Answer, Cancelled> {
    let Some(weak) = weak_points(problem)? else { return Ok(not_connected(problem)) };
    if weak.is_empty() {
        let ends: String = from_to(problem.trip);
        return Ok(Answer::unknown(format!(
            "removing the cheapest path leaves no way {ends}; a pair exists, and any other method finds one"
        )));
    }
    let mut answer: Answer = single_points(problem.trip, &Risks::default(), &weak, detail);
    answer.set("single_points_of_failure", nodes_and_edges(&weak));
    if detail >= Detail::Scene {
        let scene: &mut Scene = &mut answer.scene;
        if let Some(route) = problem.trip.path()? {
            marks::add_line(&mut scene.overlay, problem.trip.graph, &route, LINES[0], "one route");
        }
        marks::flag(&mut scene.overlay, &Risks::default(), &weak, "single point of failure");
        if of_kind(&weak, ElementKind::Edge).is_empty() {
            scene.notes.insert(0, "Two routes that share no edge do exist: try by=edge.".to_owned());
        }
    }
    Ok(answer)
}

/// `none`, because every route has all of the elements. The caller draws them.
fn single_points(trip: &Trip<'_>, risks: &Risks, elements: &[Element], detail: Detail) -> Answer {
    let mut answer: Answer =
        Answer::none(format!("every route {} {}", from_to(trip), crossings(trip.graph, risks, elements, "and")));
    if detail >= Detail::Scene {
        answer.scene.facts.push(format!("{} of failure", text::count(elements.len(), "single point")));
        answer.scene.notes.push(SHARE_LEAST.to_owned());
        answer.scene.tables.push(element_table("single points of failure", risks, elements));
    }
    with_count(answer, 1, risks, elements)
}

/// `none` with a minimum cut, for routes that are node-disjoint or edge-disjoint.
pub(super) fn by_flow(problem: Problem<'_>, detail: Detail) -> Result<Answer, Cancelled> {
    let Some(Connectivity { routes, cut }) = connectivity(problem)? else { return Ok(not_connected(problem)) };
    let kind: &str = if problem.disjointness == Disjointness::Node { "node-disjoint" } else { "edge-disjoint" };
    Ok(limited_by_cut(problem, &routes, kind, &cut, detail))
}

fn limited_by_cut(problem: Problem<'_>, routes: &Routes, kind: &str, cut: &[Element], detail: Detail) -> Answer {
    let reason: String = format!("every route {}", crossings(problem.trip.graph, &Risks::default(), cut, "or"));
    limited(problem, routes, kind, &reason, &Risks::default(), cut, detail)
}

/// `none`, with as many routes as there are.
fn limited(
    problem: Problem<'_>,
    routes: &Routes,
    kind: &str,
    reason: &str,
    risks: &Risks,
    limit: &[Element],
    detail: Detail,
) -> Answer {
    let (graph, count): (&Graph, usize) = (problem.trip.graph, routes.walks.len());
    let existing: String = text::count(count, &format!("{kind} route"));
    let (verb, ends, wanted): (&str, String, usize) =
        (if count == 1 { "leads" } else { "lead" }, from_to(problem.trip), problem.route_count);
    let mut answer: Answer = Answer::none(format!("only {existing} {verb} {ends}, not {wanted}: {reason}"));
    if detail >= Detail::Scene {
        answer.scene.facts.push(format!("only {}", text::count(count, "route")));
        answer.scene.overlay = RouteList::protecting(routes).overlay(graph);
        marks::flag(&mut answer.scene.overlay, risks, limit, "limit");
        answer.scene.tables.push(element_table("limits", risks, limit));
        answer.scene.notes.extend((count == 1).then(|| SHARE_LEAST.to_owned()));
    }
    with_count(answer, count, risks, limit)
}

/// `none` for routes that may share no risk, after a search that has proved it.
pub(super) fn by_risk(
    request: &Request<'_>,
    problem: Problem<'_>,
    risks: &Risks,
    outcome: RiskOutcome,
) -> Result<Answer, Cancelled> {
    let (graph, detail): (&Graph, Detail) = (request.graph, request.detail);
    let Some(Connectivity { routes: by_node, cut }) = connectivity(problem)? else { return Ok(not_connected(problem)) };
    let mut most: Routes = Routes { walks: by_node.walks[..1].to_vec(), costs: by_node.costs[..1].to_vec() };
    if !outcome.unavoidable.is_empty() {
        let mut answer: Answer = single_points(problem.trip, risks, &outcome.unavoidable, detail);
        answer.set("single_points_of_failure", by_kind(risks, &outcome.unavoidable));
        if detail >= Detail::Scene {
            marks::add_line(&mut answer.scene.overlay, graph, &most.walks[0], LINES[0], "one route");
            marks::flag(&mut answer.scene.overlay, risks, &outcome.unavoidable, "single point of failure");
        }
        return Ok(answer);
    }
    let limit: TimeLimit<'_> = TimeLimit { deadline: request.deadline(), on_improvement: &|_, _| {} };
    let mut contested: Vec<Element> = outcome.contested;
    for route_count in 2..=by_node.walks.len().min(problem.route_count - 1) {
        let fewer: RiskOutcome = solve_with_risks(Problem { route_count, ..problem }, risks, Goal::AnyDisjoint, limit)?;
        match (fewer.routes, fewer.lower_bound) {
            (Some(routes), _) => most = routes,
            (None, None) => {
                contested = fewer.contested;
                break;
            }
            (None, Some(_)) => {
                let (wanted, ends, known): (usize, String, usize) =
                    (problem.route_count, from_to(problem.trip), most.walks.len());
                return Ok(Answer::none(format!(
                    "fewer than {wanted} risk-disjoint routes lead {ends}; time ran out with {known} found"
                )));
            }
        }
    }
    if most.walks.len() == by_node.walks.len() {
        return Ok(limited_by_cut(problem, &most, "risk-disjoint", &cut, detail));
    }
    let names: String = some_of(&contested, "risk", "or", |risk: Element| element_name(graph, risks, risk));
    let reason: String = format!("any {} that share no node share {names}", most.walks.len() + 1);
    Ok(limited(problem, &most, "risk-disjoint", &reason, risks, &contested, detail))
}

pub(super) fn element_table(title: &str, risks: &Risks, elements: &[Element]) -> Table {
    let mut table: Table = Table::new(title, &[("kind", Left), ("what", Left), ("edge", Left)]);
    for &element in elements {
        let kind: &str = noun(element.kind());
        table.rows.push(match element {
            Element::Node(node) => Row::new(cells![kind, node]).about([node], []),
            Element::Edge(edge) => Row::new(cells![kind, Cell::Ends(edge), edge]).about([], [edge]),
            Element::Risk(risk) => Row::new([kind, risks.name(risk)]).about([], risks.edges(risk)),
        });
    }
    if of_kind(elements, ElementKind::Edge).is_empty() {
        table.columns.pop();
    }
    let width: usize = table.columns.len();
    table.rows.iter_mut().for_each(|row: &mut Row| row.cells.resize(width, Cell::Empty));
    table
}
