//! `route`: the fewest hops in an orthogonal graph.

mod faults;
mod routing;
mod steps;
mod tables;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use serde_json::json;

use crate::algo::orthogonal::Itinerary;
use crate::graph::{Graph, Orthogonal};
use crate::query::entry::{Entry, Need, Operands};
use crate::query::options::{COMMON, TIME};
use crate::query::request::{Request, Stop};
use crate::query::{Answer, Detail, Route};
use crate::scene::Scene;
use crate::text;
use routing::{Outcome, Routing};
use steps::RouteSteps;

pub(in crate::query) const ENTRIES: &[Entry] = &[ROUTE];

const ROUTE: Entry = Entry {
    name: "route",
    operands: Operands::Ends,
    options: &[TIME],
    common: COMMON,
    needs: &[Need::Orthogonal],
    summary: "the fewest hops in an orthogonal graph",
    run: route,
};

fn route(request: &Request<'_>) -> Result<Answer, Stop> {
    let routing = Routing::new(request)?;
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
    answer.set("covers", json!(routing.covers));
    answer.set("more_covers", routing.more_covers);
    if request.detail >= Detail::Scene {
        answer.scene = scene(request.graph, &routing);
    }
    if request.detail >= Detail::Explorer {
        answer.scene.exhibits.push(tables::exhibit(&routing, routing.modes_used()));
        answer.scene.steps = Some(Arc::new(RouteSteps::new(routing)));
    }
    Ok(answer)
}

fn found(graph: &Graph, rule: &Orthogonal, itinerary: &Itinerary) -> Answer {
    let cost = itinerary.modes.len() as f64;
    let nodes = itinerary.nodes.iter().map(|&node| rule.label(node)).collect();
    let mut answer = Answer::optimum(cost);
    answer.routes.push(Route::of_names(graph, nodes, cost));
    answer.set("modes", json!(itinerary.modes));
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
