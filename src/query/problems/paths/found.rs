//! From a request to a trip, and from a route to an answer and its marks.

use rustc_hash::FxHashSet;

use crate::algo::parity::Demand;
use crate::algo::shortest::Trip;
use crate::graph::{Cost, EdgeId, Graph, NodeId, Walk};
use crate::query::problems::naming;
use crate::query::request::{Request, Stop};
use crate::query::{Answer, Detail, Route, show};
use crate::scene::{EdgeMark, Overlay, Sample, Scene, Stroke, Tone};
use crate::text;

const TWICE: &str = "2x";

pub(super) fn trip<'a>(request: &'a Request<'_>) -> Result<Trip<'a>, Stop> {
    let ends: (NodeId, NodeId) = request.ends()?;
    request.finish_loading()?;
    Ok(Trip::new(request.graph, ends, &request.restrictions, request.control)?)
}

/// The answer whose route is `walk`, proved the cheapest.
pub(super) fn found(graph: &Graph, walk: &Walk, detail: Detail) -> Answer {
    let cost: Cost = walk.cost(graph);
    let mut answer: Answer = Answer::optimum(graph.value(cost));
    answer.routes.push(Route::new(graph, walk, cost));
    if detail >= Detail::Scene {
        let scene: &mut Scene = &mut answer.scene;
        scene.facts.push(text::count(walk.edges.len(), "edge"));
        draw_route(&mut scene.overlay, graph, walk);
        scene.tables.push(show::hop_table(graph, "route", walk));
        let repeated: Vec<NodeId> = repeated_nodes(walk);
        if !repeated.is_empty() {
            scene.notes.push(format!("The walk passes {} twice.", naming::nodes(graph, &repeated, ", ")));
            draw_passed_twice(&mut scene.overlay, &repeated);
        }
    }
    answer
}

pub(super) fn repeated_nodes(walk: &Walk) -> Vec<NodeId> {
    let mut seen: FxHashSet<NodeId> = FxHashSet::default();
    walk.nodes.iter().copied().filter(|&node: &NodeId| !seen.insert(node)).collect()
}

pub(super) fn draw_passed_twice(overlay: &mut Overlay, nodes: &[NodeId]) {
    for &node in nodes {
        overlay.add_badge(node, Tone::Notice, TWICE);
        overlay.explain(Sample::Symbol(TWICE.to_owned(), Tone::Notice), "passed twice");
    }
}

pub(super) fn draw_route(overlay: &mut Overlay, graph: &Graph, walk: &Walk) {
    overlay.add_walk(graph, walk, Stroke::Heavy, Tone::Route);
    overlay.explain(Sample::Line(Stroke::Heavy, Tone::Route), "route");
}

/// Points out the edge that `via` must cross.
pub(super) fn draw_demand(overlay: &mut Overlay, demand: Demand) {
    const VIA: &str = "via";
    if let Demand::Via(edge) = demand {
        let mark: &mut EdgeMark = overlay.edges.entry(edge).or_default();
        let other: Option<String> = mark.note.take().filter(|note: &String| note != VIA && note != "bridge");
        mark.note = Some(other.map_or_else(|| VIA.to_owned(), |note: String| format!("{VIA} {note}")));
        mark.tone = Tone::Notice;
        overlay.explain(Sample::Symbol(VIA.to_owned(), Tone::Notice), "must be crossed");
    }
}

/// Makes an edge that a step's sentence speaks of stand out, with its weight beside it. The plus sign tells
/// that from the labels of the nodes.
pub(super) fn draw_step_edge(overlay: &mut Overlay, graph: &Graph, edge: EdgeId) {
    let note: Option<String> = Some(format!("+{}", text::rounded(graph.weight(edge))));
    overlay.edges.insert(edge, EdgeMark { note, ..EdgeMark::new(Stroke::Heavy, Tone::Notice) });
    overlay.explain(Sample::Line(Stroke::Heavy, Tone::Notice), "this step");
}

/// Whether the edge had no mark, and so has this one now.
pub(super) fn mark_if_free(overlay: &mut Overlay, edge: EdgeId, mark: EdgeMark) -> bool {
    let is_free: bool = !overlay.edges.contains_key(&edge);
    overlay.edges.entry(edge).or_insert(mark);
    is_free
}
