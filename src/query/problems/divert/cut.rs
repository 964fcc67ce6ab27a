//! `cut`: the cheapest closure that stops S reaching T.

use std::borrow::Cow;

use super::closures;
use crate::algo::flow::ClosureProblem;
use crate::base::control::Cancelled;
use crate::graph::{Cost, EdgeId, Graph, Hop, NodeId, Restrictions};
use crate::query::answer::Closure;
use crate::query::entry::{Entry, Need, Operands};
use crate::query::options::{COMMON, OptionKind, OptionSpec, WEIGHT};
use crate::query::problems::naming;
use crate::query::request::{Request, Stop};
use crate::query::{Answer, Detail, show};
use crate::scene::Align::{Left, Right};
use crate::scene::{Align, Cell, Row, Sample, Scene, Table, Tone};
use crate::text;
use crate::text::syntax::quote;

/// The badge of a node to close. A small `x` is one that has failed.
const CLOSED_NODE: &str = "X";

const BY: OptionSpec = OptionSpec {
    name: "by",
    kind: OptionKind::Choice(&[("edge", "close the edges of least weight"), ("node", "close the fewest nodes")]),
    help: "what may be closed",
};

pub(super) const ENTRY: Entry = Entry {
    name: "cut",
    operands: Operands::Ends,
    options: &[BY],
    common: COMMON,
    needs: &[Need::Listed],
    summary: "the cheapest closure that stops S reaching T",
    run,
};

fn run(request: &Request<'_>) -> Result<Answer, Stop> {
    let (graph, (source, target)): (&Graph, (NodeId, NodeId)) = (request.graph, request.ends()?);
    let by_node: bool = request.choice(&BY) == "node";
    if !by_node {
        closures::refuse_negative(graph, &request.restrictions, "cut needs weights")?;
    }
    if let Some(answer) = request.failed_argument() {
        return Ok(answer);
    }
    if source == target {
        let name: Cow<'_, str> = naming::node(graph, source);
        return Ok(Answer::none(format!("{name} is both source and target, so no closure can part them")));
    }
    request.finish_loading()?;
    // `weight=` names a capacity or a cost of closing, and an infinite one is an edge that cannot be closed.
    // Without it, an infinite weight is an edge that no route takes.
    let has_weight: bool = request.arguments.given(&WEIGHT).is_some();
    let mut restrictions: Restrictions = request.restrictions.clone();
    restrictions.allow_impassable();
    let infinite: &[EdgeId] = if has_weight && !by_node { &[] } else { graph.impassable_edges() };
    let skipped: Vec<EdgeId> =
        infinite.iter().copied().filter(|&edge: &EdgeId| !restrictions.disables(graph, edge)).collect();
    skipped.iter().for_each(|&edge: &EdgeId| restrictions.close_edge(edge));
    let problem: ClosureProblem<'_> =
        ClosureProblem { graph, source, target, restrictions: &restrictions, control: request.control };
    let mut answer: Answer =
        if by_node { of_nodes(&problem, request.detail)? } else { of_edges(&problem, request.detail)? };
    if !skipped.is_empty() {
        let edges: String = show::some_of(skipped.iter().map(|&edge: &EdgeId| show::edge_ends(graph, edge)));
        answer.remark(format!("no route takes an edge of infinite weight, so the cut leaves out {edges}"));
        if let Some(own) = request.loaded.weight_choices().first().filter(|_| !by_node) {
            answer.remark(format!("weight={} reads it as a capacity without limit", quote(own)));
        }
    }
    if by_node && has_weight {
        answer.remark("by=node counts nodes, so of weight= only infinite values play a part");
    }
    Ok(answer)
}

fn of_edges(problem: &ClosureProblem<'_>, detail: Detail) -> Result<Answer, Cancelled> {
    let graph: &Graph = problem.graph;
    let Some(hops) = problem.cheapest_edges()? else {
        let [source, target]: [Cow<'_, str>; 2] = end_names(problem);
        return Ok(Answer::none(format!(
            "edges of infinite weight, which cannot be closed, lead from {source} to {target}"
        )));
    };
    let edges: Vec<EdgeId> = hops.iter().map(|hop: &Hop| hop.edge).collect();
    let cost: Cost = edges.iter().map(|&edge: &EdgeId| graph.cost(edge)).sum();
    let mut answer: Answer = Answer::optimum(graph.value(cost));
    answer.message = (cost == Cost::ZERO).then(|| closures::ALL_FREE.to_owned());
    if detail >= Detail::Scene {
        answer.scene = scene(problem, &edges, &[], closures::table(graph, &hops))?;
        closures::mark_closed(&mut answer.scene.overlay, &edges);
        closures::number(&mut answer.scene.overlay, &answer.scene.tables[0]);
    }
    Ok(with_closure(problem, answer, edges.len(), Closure::Edges(edges)))
}

fn of_nodes(problem: &ClosureProblem<'_>, detail: Detail) -> Result<Answer, Cancelled> {
    let ClosureProblem { graph, source, target, restrictions, .. } = *problem;
    let Some(nodes) = problem.fewest_nodes()? else {
        let leads_there = |&edge: &EdgeId| {
            restrictions.allows(source, edge, target) && (!graph.is_arc(edge) || graph.ends(edge).0 == source)
        };
        let direct: Vec<EdgeId> = graph.edges_between(source, target).into_iter().filter(leads_there).collect();
        let streets: String = show::some_of(direct.iter().map(|&edge: &EdgeId| show::street(graph, edge)));
        let mut answer: Answer = Answer::none(format!("no node lies between the ends on {streets}; try by=edge"));
        closures::mark_to_blame(&mut answer.scene.overlay, &[], &direct, "leads straight from S to T");
        return Ok(answer);
    };
    let mut answer: Answer = Answer::optimum(nodes.len() as f64);
    if detail >= Detail::Scene {
        answer.scene = scene(problem, &[], &nodes, node_table(graph, &nodes))?;
        for &node in &nodes {
            answer.scene.overlay.add_badge(node, Tone::Closed, CLOSED_NODE);
            answer.scene.overlay.explain(Sample::Symbol(CLOSED_NODE.to_owned(), Tone::Closed), "closed");
        }
    }
    Ok(with_closure(problem, answer, nodes.len(), Closure::Nodes(nodes)))
}

fn with_closure(problem: &ClosureProblem<'_>, mut answer: Answer, size: usize, closure: Closure) -> Answer {
    if size == 0 {
        let [source, target]: [Cow<'_, str>; 2] = end_names(problem);
        answer.message = Some(format!("nothing needs closing: {source} does not reach {target}"));
    }
    answer.closure = Some(closure);
    answer
}

fn end_names<'a>(problem: &ClosureProblem<'a>) -> [Cow<'a, str>; 2] {
    [problem.source, problem.target].map(|end: NodeId| naming::node(problem.graph, end))
}

fn scene(problem: &ClosureProblem<'_>, edges: &[EdgeId], nodes: &[NodeId], closed: Table) -> Result<Scene, Cancelled> {
    let (ends, sides): ([NodeId; 2], [Vec<NodeId>; 2]) =
        ([problem.source, problem.target], problem.sides(edges, nodes)?);
    let mut scene: Scene = Scene::default();
    let count: String =
        if nodes.is_empty() { text::count(edges.len(), "edge") } else { text::count(nodes.len(), "node") };
    scene.facts.push(format!("{count} closed"));
    if !closed.rows.is_empty() {
        scene.notes.push(format!("That parts {}.", closures::sides_phrase(problem.graph, ends, &sides)));
    }
    let mut table: Table = Table::new("sides", &[("side of", Left), ("size", Right), ("nodes", Left)]);
    for (end, side) in ends.into_iter().zip(&sides) {
        let cells: [Cell; 3] = [Cell::Node(end), Cell::Count(side.len()), Cell::Nodes(side.clone(), ", ")];
        table.rows.push(Row::new(cells).about(side.clone(), []));
    }
    scene.tables.extend([closed, table]);
    closures::mark_smaller_side(&mut scene.overlay, sides);
    Ok(scene)
}

fn node_table(graph: &Graph, nodes: &[NodeId]) -> Table {
    let has_captions: bool = nodes.iter().any(|&node: &NodeId| graph.caption(node) != graph.label_or_name(node));
    let columns: &[(&str, Align)] = &[("close", Left), ("streets", Left)];
    let mut table: Table = Table::new("closed", &columns[..1 + usize::from(has_captions)]);
    for &node in nodes {
        let streets: Option<Cell> = has_captions.then(|| Cell::Text(graph.caption(node).into_owned()));
        table.rows.push(Row::new([Cell::Node(node)].into_iter().chain(streets)).about([node], []));
    }
    table
}
