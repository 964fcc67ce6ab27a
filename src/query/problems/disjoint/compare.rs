//! All methods side by side.

use std::time::Instant;

use super::{METHODS, excess, marks};
use crate::algo::disjoint::{self, Budget, Method, Outcome, Problem, Routes};
use crate::base::clock::Deadline;
use crate::base::control::Cancelled;
use crate::graph::{Cost, Graph};
use crate::query::show;
use crate::scene::Align::{Left, Right};
use crate::scene::{Content, Exhibit, Row, Scene, Table, Tone};
use crate::text;

/// On a graph with more edges, four further searches would hold the answer up.
const MOST_EDGES: usize = 200_000;

/// How long the exact search may take when it is only the yardstick for a heuristic.
const YARDSTICK_SECONDS: f64 = 0.25;

/// Adds the table of methods, and a view of each pair of routes that differs from those before.
pub(super) fn add(scene: &mut Scene, problem: Problem<'_>, asked: Method, outcome: &Outcome) -> Result<(), Cancelled> {
    let graph = problem.graph;
    if graph.edge_count() > MOST_EDGES {
        let limit = text::grouped(MOST_EDGES);
        scene.notes.push(format!("Above {limit} edges the methods are not compared; choose each with method=."));
        return Ok(());
    }
    let mut outcomes = Vec::new();
    for (_, method) in METHODS {
        let budget =
            Budget { deadline: Deadline::after(Instant::now(), YARDSTICK_SECONDS), on_improvement: &|_, _| {} };
        outcomes.push(if method == asked { outcome.clone() } else { disjoint::solve(problem, method, budget)? });
    }
    let bound = outcomes.iter().find_map(|outcome| outcome.lower_bound).unwrap_or(Cost::ZERO);
    let gap = if outcomes.iter().any(Outcome::is_optimal) { "gap" } else { "gap to bound" };
    let columns = [("method", Left), ("cost", Right), (gap, Right), ("", Right), ("transition", Right)];
    let mut table = Table { explorer_only: true, ..Table::new("methods", &columns) };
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
    scene.tables.insert(scene.tables.len().min(1), table);
    Ok(())
}

fn row(graph: &Graph, name: &str, routes: &Routes, bound: Cost) -> Row {
    let changes = routes.walks.iter().flat_map(|walk| disjoint::changes(graph, walk));
    let cost = routes.cost().max(bound);
    let cells = [
        name.to_owned(),
        show::cost(graph, routes.cost()),
        show::cost(graph, cost - bound),
        excess(cost, bound).unwrap_or_default(),
        show::cost(graph, changes.map(|change| change.cost).sum()),
    ];
    let [working, backup] = &routes.walks;
    Row::new(cells).about([&working.nodes[..], &backup.nodes].concat(), [&working.edges[..], &backup.edges].concat())
}

fn exhibit(problem: Problem<'_>, name: &str, routes: &Routes) -> Exhibit {
    let mut overlay = marks::routes(problem.graph, routes);
    overlay.add_ends(problem.source, problem.target);
    overlay.add_failures(problem.graph, problem.restrictions);
    let title = format!("{name}, cost {}", show::cost(problem.graph, routes.cost()));
    Exhibit { title, leads: false, content: Content::Marks(overlay) }
}
