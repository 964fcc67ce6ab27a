//! `reach`: whether S reaches T.

use std::sync::Arc;

use super::finding::Finding;
use super::marks::MOST_SURVEYED;
use super::steps::ReachSteps;
use super::{condensed, direction, tables};
use crate::algo::reach::Label;
use crate::graph::Walk;
use crate::query::entry::{Entry, Need, Operands};
use crate::query::field::Record;
use crate::query::options::COMMON;
use crate::query::request::{Request, Stop};
use crate::query::{Answer, Detail, Route, show};
use crate::scene::{Content, Exhibit, Overlay, Scene};
use crate::text;

pub(super) const REACH: Entry = Entry {
    name: "reach",
    operands: Operands::Ends,
    options: &[],
    common: COMMON,
    needs: &[Need::Listed],
    summary: "whether S reaches T, from an index, with a route to show it",
    run: reach,
};

fn reach(request: &Request<'_>) -> Result<Answer, Stop> {
    let graph = request.graph;
    let finding = Finding::new(request)?;
    let mut answer = match &finding.witness {
        Some(walk) => Answer { routes: vec![Route::new(graph, walk, walk.cost(graph))], ..Answer::found() },
        None => request.failed_argument().unwrap_or_else(|| Answer::none(finding.sentence(graph))),
    };
    let [source, target]: [Vec<u32>; 2] = finding.labels().map(|label: Label| vec![label.first, label.second]);
    answer.set("labels", Record::default().with("source", source).with("target", target));
    answer.cost = answer.routes.first().map(Route::cost);
    // Heeding directions could only take routes away, so a no stands either way.
    if finding.witness.as_ref().is_some_and(|walk: &Walk| !walk.edges.is_empty()) {
        direction::remark_if_assumed(graph, &mut answer);
    }
    answer.set("decided_by", finding.decided_by());
    if request.detail >= Detail::Scene {
        answer.scene = scene(request, finding)?;
    }
    Ok(answer)
}

fn scene(request: &Request<'_>, finding: Finding) -> Result<Scene, Stop> {
    let (graph, restrictions, control) = (request.graph, &request.restrictions, request.control);
    let surveyed = graph.node_count() + graph.edge_count() <= MOST_SURVEYED;
    let mut scene = Scene { tables: vec![tables::labels(&finding)], cost_is_incidental: true, ..Scene::default() };
    if let Some(walk) = &finding.witness {
        scene.facts.push(text::count(walk.edges.len(), "edge"));
        scene.notes.push(finding.sentence(graph));
        scene.overlay = Overlay::witness(graph, walk);
        scene.tables.insert(0, show::hop_table(graph, "route", walk));
    } else if surveyed {
        scene.overlay = Overlay::reach_gap(graph, finding.ends, restrictions, control)?;
    }
    scene.notes.extend((!finding.rechecked).then(|| format!("How the index knows: {}.", finding.reason(graph))));
    if !restrictions.is_empty() {
        let kind: &str = if restrictions.has_closures() { "failures" } else { "restrictions" };
        scene.notes.push(format!("The labels are those of the graph without {kind}."));
    }
    if request.detail >= Detail::Explorer {
        scene.tables.extend([tables::tests(&finding), tables::components(graph, &finding)]);
        scene.exhibits.extend(condensed::exhibit(graph, &finding, restrictions));
        if surveyed {
            let marks = Overlay::reach_from(graph, finding.ends.0, restrictions, control)?;
            let title = "to and from S".to_owned();
            scene.exhibits.push(Exhibit { title, leads: false, content: Content::Marks(marks) });
        }
        let mut outcome = scene.overlay.clone();
        outcome.add_failures(graph, restrictions);
        scene.steps = Some(Arc::new(ReachSteps { finding, outcome }));
    }
    Ok(scene)
}
