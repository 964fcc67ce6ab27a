//! Saying why there are no two routes.

use serde_json::json;

use super::marks;
use crate::algo::disjoint::{Part, Problem, WeakPoints, weak_points};
use crate::base::control::Cancelled;
use crate::graph::{EdgeId, Graph, NodeId};
use crate::query::{Answer, Detail, show};
use crate::scene::{Align, Row, Scene, Stroke, Table, Tone};
use crate::text;

/// `none` with the single points of failure, or `unknown` when a pair exists and a heuristic missed it.
pub(super) fn explain(problem: Problem<'_>, detail: Detail) -> Result<Answer, Cancelled> {
    let graph = problem.graph;
    let (source, target) = (graph.name(problem.source), graph.name(problem.target));
    let Some(weak) = weak_points(problem)? else {
        let despite = if !problem.restrictions.has_closures() { "" } else { " that avoids the failures" };
        return Ok(Answer::none(format!("there is no route from {source} to {target}{despite}, let alone two")));
    };
    if weak.parts.is_empty() {
        return Ok(Answer::unknown(format!(
            "removing the cheapest path leaves no way from {source} to {target}; a pair exists, and any other method finds one"
        )));
    }
    let (nodes, edges) = sorted_out(&weak.parts);
    let mut answer =
        Answer::none(format!("every route from {source} to {target} {}", crossings(graph, &nodes, &edges)));
    let names: Vec<&str> = nodes.iter().map(|&node| graph.name(node)).collect();
    let numbers: Vec<usize> = edges.iter().map(|edge| edge.number()).collect();
    answer.set("single_points_of_failure", json!({ "nodes": names, "edges": numbers }));
    if detail >= Detail::Scene {
        answer.scene = scene(graph, &weak);
        if edges.is_empty() {
            answer.scene.notes.push("Two routes that share no edge do exist: try by=edge.".to_owned());
        }
    }
    Ok(answer)
}

fn sorted_out(parts: &[Part]) -> (Vec<NodeId>, Vec<EdgeId>) {
    let (mut nodes, mut edges) = (Vec::new(), Vec::new());
    for &part in parts {
        match part {
            Part::Node(node) => nodes.push(node),
            Part::Edge(edge) => edges.push(edge),
        }
    }
    (nodes, edges)
}

/// `passes through a and b, and crosses a--b (@3)`.
fn crossings(graph: &Graph, nodes: &[NodeId], edges: &[EdgeId]) -> String {
    let mut clauses = Vec::new();
    if !nodes.is_empty() {
        clauses.push(format!("passes through {}", some_of(nodes, "node", |node| graph.name(node).to_owned())));
    }
    if !edges.is_empty() {
        clauses.push(format!("crosses {}", some_of(edges, "edge", |edge| edge_name(graph, edge))));
    }
    clauses.join(", and ")
}

pub(super) fn some_of<T: Copy>(items: &[T], noun: &str, name: impl Fn(T) -> String) -> String {
    const NAMED: usize = 4;
    let rest = (items.len() > NAMED).then(|| text::count(items.len() - NAMED, &format!("more {noun}")));
    text::listed(items.iter().take(NAMED).map(|&item| name(item)).chain(rest), "and")
}

fn edge_name(graph: &Graph, edge: EdgeId) -> String {
    format!("{} (@{})", show::edge_ends(graph, edge), edge.number())
}

pub(super) fn part_name(graph: &Graph, part: Part) -> String {
    match part {
        Part::Node(node) => graph.name(node).to_owned(),
        Part::Edge(edge) => edge_name(graph, edge),
    }
}

fn scene(graph: &Graph, weak: &WeakPoints) -> Scene {
    let mut scene = Scene::default();
    let count = weak.parts.len();
    scene.facts.push(format!("{} of failure", text::count(count, "single point")));
    marks::add_line(&mut scene.overlay, graph, &weak.route, (Stroke::Heavy, Tone::Route), "one route");
    marks::flag(&mut scene.overlay, &weak.parts, "single point of failure");
    let mut table =
        Table::new("single points of failure", &[("kind", Align::Left), ("single point of failure", Align::Left)]);
    table.rows.extend(weak.parts.iter().map(|&part| match part {
        Part::Node(node) => Row::new(["node", &part_name(graph, part)]).about([node], []),
        Part::Edge(edge) => Row::new(["edge", &part_name(graph, part)]).about([], [edge]),
    }));
    scene.tables.push(table);
    scene
}
