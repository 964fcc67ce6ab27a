//! Cheapest paths and walks.

use crate::algo::shortest;
use crate::query::catalogue::{Arguments, Entry, Need};
use crate::query::request::{Request, Stop};
use crate::query::{Answer, Detail, Route, show};
use crate::scene::{Sample, Stroke, Tone};
use crate::text;

pub(in crate::query) const ENTRIES: &[Entry] = &[PATH];

const PATH: Entry = Entry {
    name: "path",
    arguments: Arguments::Ends,
    options: &[],
    takes_avoid: true,
    needs: &[Need::Listed, Need::NonNegative],
    summary: "the cheapest route",
    run: path,
};

fn path(request: &Request<'_>) -> Result<Answer, Stop> {
    let (graph, (source, target)) = (request.graph, request.ends()?);
    if let Some(answer) = request.failed_argument() {
        return Ok(answer);
    }
    let Some(walk) = shortest::path(graph, source, target, &request.failures, request.control)? else {
        return Ok(Answer::none(format!("{} is not connected to {}", graph.name(source), graph.name(target))));
    };
    let cost = walk.cost(graph);
    let mut answer = Answer::optimum(graph.value(cost));
    answer.routes.push(Route::new(graph, &walk, cost));
    if request.detail >= Detail::Scene {
        let scene = &mut answer.scene;
        scene.facts.push(text::count(walk.edges.len(), "edge"));
        scene.overlay.add_walk(graph, &walk, Stroke::Heavy, Tone::Route);
        scene.overlay.explain(Sample::Line(Stroke::Heavy, Tone::Route), "route");
        scene.tables.push(show::hop_table(graph, "route", &walk));
    }
    Ok(answer)
}
