//! `route`: the fewest hops in an orthogonal graph.

mod failures;
mod routing;
mod several;
mod steps;
mod tables;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use crate::algo::orthogonal::Itinerary;
use crate::graph::{Graph, Orthogonal};
use crate::query::entry::{Entry, Need, Operands};
use crate::query::options::{AVOID, OptionKind, OptionSpec, TIME};
use crate::query::request::{Request, Stop};
use crate::query::{Answer, Detail};
use crate::scene::Scene;
use crate::text;
use routing::{Outcome, Routing};
use steps::RouteSteps;

pub(in crate::query) const ENTRIES: &[Entry] = &[ROUTE];

const ROUTE: Entry = Entry {
    name: "route",
    operands: Operands::Ends,
    options: &[ROUTES, TIME],
    // Every hop counts 1, and has no attributes to weigh or show.
    common: &[AVOID],
    needs: &[Need::Orthogonal, Need::WholeEdges, Need::Transit],
    summary: "the fewest hops in an orthogonal graph",
    run: route,
};

const ROUTES: OptionSpec = OptionSpec {
    name: "routes",
    kind: OptionKind::Count { default: 1, min: 1, max: 10_000 },
    help: "how many different shortest routes to find",
};

fn route(request: &Request<'_>) -> Result<Answer, Stop> {
    let wanted: usize = request.count(&ROUTES) as usize;
    let routing: Arc<Routing> = Arc::new(Routing::new(request, wanted)?);
    let mut answer = match &routing.outcome {
        Outcome::Found(itinerary) => found(request.graph, &routing.rule, itinerary),
        Outcome::Impossible(why) => Answer::none(why),
        &Outcome::Unfinished { lower_bound } => {
            let why = format!(
                "a route of {lower_bound} hops or more exists, but the search for the shortest ran out of time or memory; try a larger time="
            );
            Answer { lower_bound: Some(lower_bound.into()), ..Answer::unknown(why) }
        }
    };
    answer.set("tag", routing.rule.label(routing.tag()));
    answer.set("covers", routing.covers.clone());
    answer.set("more_covers", routing.more_covers);
    if request.detail >= Detail::Scene {
        answer.scene = scene(request.graph, &routing);
    }
    several::add(&mut answer, request, &routing, wanted);
    if request.detail >= Detail::Explorer {
        answer.scene.exhibits.push(tables::exhibit(&routing, routing.modes_used()));
        answer.scene.steps = Some(Arc::new(RouteSteps::new(routing)));
    }
    Ok(answer)
}

fn found(graph: &Graph, rule: &Orthogonal, itinerary: &Itinerary) -> Answer {
    let cost = itinerary.modes.len() as f64;
    let mut answer = Answer::optimum(cost);
    answer.routes.push(several::route(graph, rule, itinerary));
    answer.set("modes", itinerary.modes.clone());
    answer
}

fn scene(graph: &Graph, routing: &Routing) -> Scene {
    let mut scene = Scene::default();
    if let Outcome::Found(itinerary) = &routing.outcome {
        let hops = itinerary.modes.len();
        scene.facts.push(text::count(hops, "hop"));
        scene.notes.extend(routing.detour_note(hops));
        scene.overlay = tables::overlay(graph, itinerary, hops);
        scene.tables.push(tables::hops(graph, &routing.rule, itinerary, hops));
    }
    if routing.tag() != 0 {
        scene.tables.push(tables::matrix(routing, routing.modes_used(), false));
        scene.tables.extend((!routing.covers.is_empty()).then(|| tables::covers(routing)));
    }
    scene
}
