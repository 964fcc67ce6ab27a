//! From an orientation to an answer.

use std::sync::Arc;

use super::steps::PairByPair;
use super::twins::Twins;
use super::{explain, marks, tables};
use crate::algo::orient::{Added, Bottleneck, Floor, LaneUses, Method, Orientation, Solution, Tally, colour_of};
use crate::graph::{EdgeId, Graph, NodeId, Walk};
use crate::query::field::{Field, Record};
use crate::query::request::Request;
use crate::query::{Answer, Detail, Route};
use crate::scene::{Content, Exhibit, Overlay, Scene, Table};
use crate::text;

pub(super) fn stranded(request: &Request<'_>, floor: &Floor<'_>, pairs: &[usize]) -> Answer {
    let mut answer: Answer = Answer::none(explain::stranded(floor, pairs));
    answer.set("unroutable", pairs.iter().map(|pair: &usize| pair + 1).collect::<Field>());
    if request.detail >= Detail::Scene {
        answer.scene.overlay = marks::stranded(request.graph, pairs);
        marks::add_reserved(&mut answer.scene.overlay, floor);
        answer.scene.tables.extend((pairs.len() > 1).then(|| tables::stranded(request.graph, pairs)));
    }
    answer
}

pub(super) fn found(request: &Request<'_>, floor: &Floor<'_>, method: Method, solution: &Solution) -> Answer {
    let twins: Twins = Twins(solution.added.clone());
    let mut answer: Answer = Answer::optimum(solution.orientation.tally().conflicts as f64);
    answer.optimal = solution.is_optimal();
    answer.lower_bound = (!answer.optimal).then_some(solution.lower_bound as f64);
    for (&pair, walk) in request.graph.pairs().iter().zip(&solution.orientation.routes) {
        let walk: Walk = Walk { nodes: walk.nodes.clone(), edges: twins.in_file(&walk.edges) };
        let mut route: Route = Route::new(request.graph, &walk, walk.cost(request.graph));
        route.fields.set("colour", explain::colour(colour_of(pair)));
        answer.routes.push(route);
    }
    add_fields(&mut answer, twins.graph(request.graph), &twins, solution);
    if request.detail >= Detail::Scene {
        answer.scene = scene(floor, &twins, method, solution);
    }
    if request.detail >= Detail::Explorer {
        add_explorer_views(&mut answer.scene, floor, &twins, method, solution);
    }
    answer.scene.tables.iter_mut().for_each(|table: &mut Table| twins.fold_table(table));
    answer
}

fn add_fields(answer: &mut Answer, graph: &Graph, twins: &Twins, solution: &Solution) {
    let orientation: &Orientation = &solution.orientation;
    let lane = |&(lane, uses): &(EdgeId, LaneUses)| {
        let (from, to): (NodeId, NodeId) = explain::travelled(graph, lane, uses);
        let edge: Record = Record::default().with("edge", twins.beside(lane).unwrap_or(lane));
        let record: Record = edge.with("use", explain::kind(uses.kind())).with("from", from).with("to", to);
        if twins.beside(lane).is_some() { record.with("added", true) } else { record }
    };
    let bottleneck = |place: &Bottleneck| {
        let edges: Record = Record::default().with("edges", twins.in_file(&place.lanes));
        edges.with("conflicts", place.tally.conflicts).with("lanes_short", place.shortfall)
    };
    let (tally, paper): (Tally, Tally) = (orientation.tally(), solution.paper.tally());
    answer.set("shared", tally.shared());
    answer.set("alternating", tally.alternating);
    answer.set("waiting_rooms", orientation.waiting_rooms(graph));
    answer.set("mixed_rooms", orientation.mixed_rooms(graph));
    answer.set("lanes", orientation.lanes.iter().map(lane).collect::<Field>());
    answer.set("total_weight", graph.value(orientation.cost(graph)));
    answer.set("bottlenecks", solution.bottlenecks.iter().map(bottleneck).collect::<Field>());
    answer.set(
        "paper",
        Record::default()
            .with("cost", paper.conflicts)
            .with("shared", paper.shared())
            .with("alternating", paper.alternating),
    );
    if let Some(added) = &solution.added {
        answer.set("added", added.twinned.clone());
    }
}

/// The answer's marks, on the graph that has the twins.
fn overlay(floor: &Floor<'_>, graph: &Graph, orientation: &Orientation) -> Overlay {
    let mut overlay: Overlay = marks::lanes(graph, orientation);
    marks::add_reserved(&mut overlay, floor);
    overlay
}

fn scene(floor: &Floor<'_>, twins: &Twins, method: Method, solution: &Solution) -> Scene {
    let (graph, orientation): (&Graph, &Orientation) = (twins.graph(floor.graph), &solution.orientation);
    let mut scene: Scene = Scene {
        facts: explain::counts(orientation.tally()).into(),
        notes: explain::notes(graph, method, solution),
        overlay: twins.fold_overlay(overlay(floor, graph, orientation)),
        tables: vec![tables::routes(graph, orientation), tables::lanes(graph, twins, orientation)],
        ..Scene::default()
    };
    scene.tables.extend((!solution.bottlenecks.is_empty()).then(|| tables::bottlenecks(graph, &solution.bottlenecks)));
    if let Some(added) = solution.added.as_ref().filter(|added: &&Added| !added.twinned.is_empty()) {
        scene.facts.push(text::count(added.twinned.len(), "new lane"));
        scene.tables.insert(0, tables::added(added, orientation));
    }
    scene
}

fn add_explorer_views(scene: &mut Scene, floor: &Floor<'_>, twins: &Twins, method: Method, solution: &Solution) {
    let graph: &Graph = twins.graph(floor.graph);
    if let Some(added) = solution.added.as_ref().filter(|added: &&Added| !added.twinned.is_empty()) {
        let mut overlay: Overlay = overlay(floor, graph, &solution.orientation);
        marks::add_twins(&mut overlay, added);
        overlay.add_failures(graph, floor.restrictions);
        let content: Content = Content::Graph(added.graph.clone(), overlay);
        scene.exhibits.push(Exhibit { title: "with the new lanes".to_owned(), leads: false, content });
    }
    let mut exhibit = |title: String, overlay: Overlay| {
        let mut overlay: Overlay = twins.fold_overlay(overlay);
        overlay.add_failures(floor.graph, floor.restrictions);
        scene.exhibits.push(Exhibit { title, leads: false, content: Content::Marks(overlay) });
    };
    if !solution.bottlenecks.is_empty() {
        exhibit("bottlenecks".to_owned(), marks::bottlenecks(&solution.bottlenecks));
    }
    if method == Method::Best {
        exhibit(
            format!("paper's method, cost {}", solution.paper.tally().conflicts),
            overlay(floor, graph, &solution.paper),
        );
        scene.tables.push(tables::methods(graph, solution));
    }
    let routes: Vec<Walk> = solution.orientation.routes.clone();
    scene.steps = Some(Arc::new(PairByPair::new(graph, routes, floor.restrictions.clone(), twins.clone())));
}
