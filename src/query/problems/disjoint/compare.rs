//! All methods side by side.

use std::time::Instant;

use super::found::excess;
use super::route_list::RouteList;
use crate::algo::disjoint::{self, Method, Outcome, Problem, Routes, TimeLimit};
use crate::algo::states::changes;
use crate::base::clock::Deadline;
use crate::base::control::Cancelled;
use crate::graph::{Cost, EdgeId, Graph, NodeId};
use crate::query::show;
use crate::scene::Align::{Left, Right};
use crate::scene::{Content, Exhibit, Row, Scene, Table, Tone, cells};
use crate::text;

pub(super) const METHODS: [(&str, Method); 5] = [
    ("exact", Method::Exact),
    ("frp", Method::Frp),
    ("jgl1", Method::Jgl1),
    ("jgl2", Method::Jgl2),
    ("jgl3", Method::Jgl3),
];

/// On a graph with more edges, four further searches would hold the answer up.
const MOST_EDGES: usize = 200_000;

/// How long the exact search may take when it is only the yardstick for a heuristic.
const YARDSTICK_SECONDS: f64 = 0.25;

/// Adds the table of methods, and a view of each pair of routes that differs from those before.
pub(super) fn add(scene: &mut Scene, problem: Problem<'_>, asked: Method, outcome: &Outcome) -> Result<(), Cancelled> {
    let graph: &Graph = problem.trip.graph;
    if graph.edge_count() > MOST_EDGES {
        let limit = text::grouped(MOST_EDGES);
        scene.notes.push(format!("Above {limit} edges the methods are not compared; choose each with method=."));
        return Ok(());
    }
    let mut outcomes: Vec<Outcome> = Vec::new();
    for (_, method) in METHODS {
        let limit =
            TimeLimit { deadline: Deadline::after(Instant::now(), YARDSTICK_SECONDS), on_improvement: &|_, _| {} };
        outcomes.push(if method == asked { outcome.clone() } else { disjoint::solve(problem, method, limit)? });
    }
    let bound: Cost = outcomes.iter().find_map(|outcome| outcome.lower_bound).unwrap_or(Cost::ZERO);
    let gap: &str = if outcomes.iter().any(Outcome::is_optimal) { "gap" } else { "gap to bound" };
    let columns = [("method", Left), ("cost", Right), (gap, Right), ("%", Right), ("transition", Right)];
    let mut table: Table = Table { explorer_only: true, ..Table::new("methods", &columns) };
    let mut shown = Vec::from_iter(outcome.routes.as_ref().map(|routes| routes.walks.clone()));
    for ((name, method), outcome) in METHODS.into_iter().zip(&outcomes) {
        let Some(routes) = &outcome.routes else {
            table.rows.push(Row::new([name, "no pair", "", "", ""]).toned(Tone::Faint));
            continue;
        };
        table.rows.push(row(graph, name, routes, bound).toned(if method == asked { Tone::Route } else { Tone::Plain }));
        if shown.iter().all(|walks| *walks != routes.walks) {
            shown.push(routes.walks.clone());
            scene.exhibits.push(exhibit(problem, name, routes));
        }
    }
    scene.tables.push(table);
    Ok(())
}

fn row(graph: &Graph, name: &str, routes: &Routes, bound: Cost) -> Row {
    let transition: Cost = routes.walks.iter().flat_map(|walk| changes(graph, walk)).map(|change| change.cost).sum();
    let cost: Cost = routes.cost().max(bound);
    let cells = cells![
        name,
        graph.value(routes.cost()),
        graph.value(cost - bound),
        excess(cost, bound),
        graph.value(transition)
    ];
    let nodes: Vec<NodeId> = routes.walks.iter().flat_map(|walk| walk.nodes.iter().copied()).collect();
    let edges: Vec<EdgeId> = routes.walks.iter().flat_map(|walk| walk.edges.iter().copied()).collect();
    Row::new(cells).about(nodes, edges)
}

fn exhibit(problem: Problem<'_>, name: &str, routes: &Routes) -> Exhibit {
    let mut overlay = RouteList::protecting(routes).overlay(problem.trip.graph);
    overlay.add_ends(problem.trip.source, problem.trip.target);
    overlay.add_failures(problem.trip.graph, problem.trip.restrictions);
    let title: String = format!("{name}, cost {}", show::cost(problem.trip.graph, routes.cost()));
    Exhibit { title, leads: false, content: Content::Marks(overlay) }
}
