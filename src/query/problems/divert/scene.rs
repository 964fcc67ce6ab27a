//! What a diversion shows: the closed edges, the smaller side and the surviving route.

use std::sync::Arc;

use super::closures::{self, mark_chosen, mark_closed};
use super::steps::{DiversionSteps, corners};
use crate::algo::divert::{Diversion, DiversionProblem, Method};
use crate::base::control::Cancelled;
use crate::graph::{EdgeId, Graph, Hop, NodeId, Walk};
use crate::query::problems::naming;
use crate::query::{Detail, show};
use crate::scene::Align::{Left, Right};
use crate::scene::{Cell, Content, EdgeMark, Exhibit, Overlay, Row, Sample, Scene, Stroke, Table, Tone};
use crate::text;

pub(super) fn of_diversion(
    problem: &DiversionProblem<'_>,
    diversion: &Diversion,
    route: &Walk,
    detail: Detail,
) -> Result<Scene, Cancelled> {
    let (DiversionProblem { graph, closing, source, target, edge, .. }, cut): (_, &[EdgeId]) =
        (*problem, &diversion.cut);
    let sides: [Vec<NodeId>; 2] = problem.sides(&[cut, &[edge]].concat())?;
    let hops: Vec<Hop> = cut.iter().map(|&edge: &EdgeId| closures::outward(graph, edge, &sides[0])).collect();
    let closed: Table = closures::table(closing, &hops);
    let mut scene: Scene = Scene::default();
    scene.facts.push(format!("{} closed", text::count(cut.len(), "edge")));
    let (name, between): (String, String) =
        (naming::chosen(graph, edge, problem.entry), closures::sides_phrase(graph, [source, target], &sides));
    scene.notes.push(if graph.is_directed() {
        // Arcs that lead back from T's side stay open.
        format!("{name} is then the only way forward between {between}.")
    } else {
        format!("{name} is then the only link between {between}.")
    });
    if !cut.is_empty() {
        scene.notes.push(format!("The cheapest route that is left costs {}.", show::cost(graph, route.cost(graph))));
    }
    scene
        .tables
        .extend([closed.clone(), show::hop_table(graph, "route", route)].into_iter().skip(usize::from(cut.is_empty())));
    scene.overlay.add_walk(graph, route, Stroke::Heavy, Tone::Route);
    mark_chosen(&mut scene.overlay, edge);
    mark_closed(&mut scene.overlay, cut);
    closures::number(&mut scene.overlay, &closed);
    scene.overlay.explain(Sample::Line(Stroke::Heavy, Tone::Route), "route left");
    closures::mark_smaller_side(&mut scene.overlay, sides);
    if detail >= Detail::Explorer {
        let [backdrop, outcome]: [Overlay; 2] =
            [Overlay::default(), scene.overlay.clone()].map(|mut overlay: Overlay| {
                overlay.add_ends(source, target);
                overlay.add_failures(graph, problem.restrictions);
                overlay
            });
        if let Method::Dual { faces, .. } = &diversion.method {
            scene.tables.push(face_table(graph, edge, cut, faces));
            scene.exhibits.push(face_exhibit(backdrop.clone(), edge, cut, faces));
        }
        scene.steps = Some(Arc::new(DiversionSteps::new(problem, diversion, closed, backdrop, outcome)?));
    }
    Ok(scene)
}

fn face_table(graph: &Graph, edge: EdgeId, cut: &[EdgeId], faces: &[Vec<EdgeId>]) -> Table {
    let mut table: Table = Table::new("faces", &[("face", Right), ("left across", Left), ("nodes", Left)]);
    table.explorer_only = true;
    for (index, (face, &exit)) in faces.iter().zip(cut.iter().chain([&edge])).enumerate() {
        let nodes: Vec<NodeId> = corners(graph, face);
        let cells: [Cell; 3] = [Cell::Count(index + 1), Cell::Ends(exit), Cell::Nodes(nodes.clone(), ", ")];
        table.rows.push(Row::new(cells).about(nodes, face.clone()));
    }
    table
}

/// The faces that the dual cycle passes, with the edges that it crosses numbered in order.
fn face_exhibit(mut overlay: Overlay, edge: EdgeId, cut: &[EdgeId], faces: &[Vec<EdgeId>]) -> Exhibit {
    for (index, face) in faces.iter().enumerate() {
        let mark: EdgeMark = EdgeMark::new(Stroke::Heavy, Tone::Tint(index as u8));
        overlay.edges.extend(face.iter().map(|&edge: &EdgeId| (edge, mark.clone())));
    }
    overlay.explain(Sample::Line(Stroke::Heavy, Tone::Tint(0)), "round a face of the cycle");
    mark_chosen(&mut overlay, edge);
    mark_closed(&mut overlay, cut);
    for (index, &crossed) in cut.iter().enumerate() {
        overlay.edges.entry(crossed).or_default().note = Some(format!("#{}", index + 1));
    }
    overlay.explain(Sample::Symbol("#1".to_owned(), Tone::Closed), "order of crossing");
    Exhibit { title: "dual cycle".to_owned(), leads: false, content: Content::Marks(overlay) }
}
