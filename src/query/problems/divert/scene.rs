//! What a diversion shows: the closed edges, the two sides and the surviving route.

use std::sync::Arc;

use super::steps::Story;
use crate::algo::divert::{Diversion, Method, Obstacle, Question};
use crate::base::control::Cancelled;
use crate::graph::{Cost, EdgeId, Graph, NodeId, Walk};
use crate::query::{Detail, show};
use crate::scene::{Align, Content, EdgeMark, Exhibit, Group, Overlay, Row, Sample, Scene, Stroke, Table, Tone};
use crate::text;

pub(super) fn of_diversion(
    question: &Question<'_>,
    diversion: &Diversion,
    route: &Walk,
    detail: Detail,
) -> Result<Scene, Cancelled> {
    let Question { graph, source, target, edge, .. } = *question;
    let sides = question.sides(&diversion.cut)?;
    let mut scene = Scene::default();
    scene.facts.push(format!("{} closed", text::count(diversion.cut.len(), "edge")));
    scene.notes.push(format!(
        "{} is then the only link between {}'s side ({}) and {}'s ({}).",
        show::edge_ends(graph, edge),
        graph.name(source),
        text::count(sides[0].len(), "node"),
        graph.name(target),
        text::count(sides[1].len(), "node"),
    ));
    if !diversion.cut.is_empty() {
        scene.notes.push(format!("The cheapest route that is left costs {}.", show::cost(graph, route.cost(graph))));
        scene.tables.push(cut_table(graph, &diversion.cut));
    }
    scene.tables.push(show::hop_table(graph, "route", route));
    scene.overlay.add_walk(graph, route, Stroke::Heavy, Tone::Route);
    mark_edge(&mut scene.overlay, edge);
    mark_closed(&mut scene.overlay, &diversion.cut);
    scene.overlay.explain(Sample::Line(Stroke::Heavy, Tone::Route), "surviving route");
    mark_sides(&mut scene.overlay, sides);
    if detail >= Detail::Explorer {
        let mut backdrop = Overlay::default();
        backdrop.add_ends(source, target);
        backdrop.add_failures(graph, question.restrictions);
        if let Method::Dual { faces, .. } = &diversion.method {
            scene.tables.push(face_table(graph, edge, &diversion.cut, faces));
            scene.exhibits.push(face_exhibit(backdrop.clone(), edge, &diversion.cut, faces));
        }
        let mut outcome = scene.overlay.clone();
        outcome.add_ends(source, target);
        outcome.add_failures(graph, question.restrictions);
        scene.steps = Some(Arc::new(Story { edge, diversion: diversion.clone(), backdrop, outcome }));
    }
    Ok(scene)
}

pub(super) fn of_obstacle(edge: EdgeId, obstacle: Obstacle) -> Overlay {
    let mut overlay = Overlay::default();
    mark_edge(&mut overlay, edge);
    if let Obstacle::Behind(node) = obstacle {
        overlay.add_badge(node, Tone::Notice, "!");
        overlay.explain(Sample::Symbol("!".to_owned(), Tone::Notice), "the only way to the chosen edge");
    }
    overlay
}

/// Marks EDGE, and keeps the arrow of a route over it.
pub(super) fn mark_edge(overlay: &mut Overlay, edge: EdgeId) {
    let mark = overlay.edges.entry(edge).or_default();
    (mark.stroke, mark.tone) = (Stroke::Double, Tone::Notice);
    overlay.explain(Sample::Line(Stroke::Double, Tone::Notice), "chosen edge");
}

pub(super) fn mark_closed(overlay: &mut Overlay, cut: &[EdgeId]) {
    mark_all(overlay, cut, EdgeMark::new(Stroke::Dashed, Tone::Closed), "closed");
}

pub(super) fn mark_all(overlay: &mut Overlay, edges: &[EdgeId], mark: EdgeMark, meaning: &str) {
    if !edges.is_empty() {
        overlay.explain(Sample::Line(mark.stroke, mark.tone), meaning);
    }
    overlay.edges.extend(edges.iter().map(|&edge| (edge, mark.clone())));
}

fn mark_sides(overlay: &mut Overlay, sides: [Vec<NodeId>; 2]) {
    let looks = [(Tone::Tint(0), '+', "side of S"), (Tone::Tint(1), 'o', "side of T")];
    for (nodes, (tone, symbol, meaning)) in sides.into_iter().zip(looks) {
        overlay.groups.push(Group { tone, symbol, tag: None, nodes });
        overlay.explain(Sample::Symbol(symbol.to_string(), tone), meaning);
    }
}

pub(super) fn cut_table(graph: &Graph, cut: &[EdgeId]) -> Table {
    use Align::{Left, Right};
    let mut table = Table::new("closed", &[("close", Left), ("edge", Right), ("weight", Right), ("total", Right)]);
    let mut total = Cost::ZERO;
    for &edge in cut {
        total += graph.cost(edge);
        let (number, weight) = (format!("@{}", edge.number()), text::number(graph.weight(edge)));
        let row = Row::new([show::edge_ends(graph, edge), number, weight, show::cost(graph, total)]);
        table.rows.push(row.about(<[NodeId; 2]>::from(graph.ends(edge)), [edge]));
    }
    table
}

/// The nodes of a face, in file order.
pub(super) fn corners(graph: &Graph, face: &[EdgeId]) -> Vec<NodeId> {
    let mut nodes: Vec<NodeId> = face.iter().flat_map(|&edge| <[NodeId; 2]>::from(graph.ends(edge))).collect();
    nodes.sort_unstable();
    nodes.dedup();
    nodes
}

fn face_table(graph: &Graph, edge: EdgeId, cut: &[EdgeId], faces: &[Vec<EdgeId>]) -> Table {
    let columns = [("face", Align::Right), ("left across", Align::Left), ("nodes", Align::Left)];
    let mut table = Table { explorer_only: true, ..Table::new("faces", &columns) };
    for (index, (face, &exit)) in faces.iter().zip(cut.iter().chain([&edge])).enumerate() {
        let nodes = corners(graph, face);
        let cells = [(index + 1).to_string(), show::edge_ends(graph, exit), show::names(graph, &nodes, ", ")];
        table.rows.push(Row::new(cells).about(nodes, face.clone()));
    }
    table
}

/// The faces that the dual cycle passes, with the edges that it crosses numbered in order.
fn face_exhibit(mut overlay: Overlay, edge: EdgeId, cut: &[EdgeId], faces: &[Vec<EdgeId>]) -> Exhibit {
    for (index, face) in faces.iter().enumerate() {
        let mark = EdgeMark::new(Stroke::Heavy, Tone::Tint(index as u8));
        overlay.edges.extend(face.iter().map(|&edge| (edge, mark.clone())));
    }
    overlay.explain(Sample::Line(Stroke::Heavy, Tone::Tint(0)), "round a face of the cycle");
    mark_edge(&mut overlay, edge);
    mark_closed(&mut overlay, cut);
    for (index, &crossed) in cut.iter().enumerate() {
        overlay.edges.entry(crossed).or_default().note = Some(format!("#{}", index + 1));
    }
    overlay.explain(Sample::Symbol("#1".to_owned(), Tone::Closed), "order of crossing");
    Exhibit { title: "dual cycle".to_owned(), leads: false, content: Content::Marks(overlay) }
}
