//! Cheapest paths and walks, with or without a demand on their parity.

mod blossoms;
mod labels;
mod listing;
mod no_route;
mod steps;

use rustc_hash::FxHashSet;

use crate::algo::parity::{self, Demand, Parity, Record};
use crate::algo::shortest::Trip;
use crate::graph::{Graph, NodeId, Walk};
use crate::query::entry::{Entry, Need, Operands};
use crate::query::options::COMMON;
use crate::query::request::{Request, Stop};
use crate::query::{Answer, Detail, Route, show};
use crate::scene::{Overlay, Sample, Stroke, Tone};
use crate::text;

const PATH: Entry = Entry {
    name: "path",
    operands: Operands::Ends,
    options: &[],
    common: COMMON,
    needs: &[Need::Listed, Need::NonNegative],
    summary: "the cheapest route",
    run: |request| walk(request, None),
};

const SIMPLE: &[Need] = &[Need::Listed, Need::NonNegative, Need::Undirected("with arcs the problem is NP-hard")];

pub(in crate::query) const ENTRIES: &[Entry] = &[
    PATH,
    Entry {
        name: "odd-path",
        needs: SIMPLE,
        summary: "the cheapest route with an odd number of edges",
        run: |request| simple_path(request, Demand::Length(Parity::Odd)),
        ..PATH
    },
    Entry {
        name: "even-path",
        needs: SIMPLE,
        summary: "the cheapest route with an even number of edges",
        run: |request| simple_path(request, Demand::Length(Parity::Even)),
        ..PATH
    },
    Entry {
        name: "odd-walk",
        summary: "as odd-path, but it may repeat nodes and edges",
        run: |request| walk(request, Some(Parity::Odd)),
        ..PATH
    },
    Entry {
        name: "even-walk",
        summary: "as even-path, but it may repeat nodes and edges",
        run: |request| walk(request, Some(Parity::Even)),
        ..PATH
    },
    Entry {
        name: "via",
        operands: Operands::EndsAndEdge,
        needs: SIMPLE,
        summary: "the cheapest route over a given edge, no node twice",
        run: |request| simple_path(request, Demand::Via(request.edge()?)),
        ..PATH
    },
];

fn trip<'a>(request: &'a Request<'_>) -> Result<Trip<'a>, Stop> {
    let ends = request.ends()?;
    request.finish_loading()?;
    Ok(Trip::new(request.graph, ends, &request.restrictions, request.control)?)
}

fn walk(request: &Request<'_>, parity: Option<Parity>) -> Result<Answer, Stop> {
    if let Some(answer) = request.failed_argument() {
        return Ok(answer);
    }
    let trip = trip(request)?;
    Ok(match (parity, parity.map_or_else(|| trip.path(), |parity| trip.walk(parity))?) {
        (_, Some(walk)) => found(request, &walk),
        (Some(parity), None) => Answer::none(no_route::for_walk(&trip, parity)?),
        (None, None) => Answer::none(no_route::not_connected(&trip)),
    })
}

fn simple_path(request: &Request<'_>, demand: Demand) -> Result<Answer, Stop> {
    if let Some(mut answer) = request.failed_argument() {
        answer.set("blossom_count", 0_usize);
        answer.set("blossoms", Vec::<String>::new());
        return Ok(answer);
    }
    let trip = trip(request)?;
    let mut record = Record::new(request.detail >= Detail::Scene);
    let walk = parity::path(&trip, demand, &mut record)?;
    let mut answer = match &walk {
        Some(walk) => found(request, walk),
        None => Answer::none(no_route::for_path(&trip, demand)?),
    };
    let story = steps::Story { network: trip.network, record, demand, ends: (trip.source, trip.target), walk };
    blossoms::add(&mut answer, request, story);
    Ok(answer)
}

fn found(request: &Request<'_>, walk: &Walk) -> Answer {
    let (graph, cost) = (request.graph, walk.cost(request.graph));
    let mut answer = Answer::optimum(graph.value(cost));
    answer.routes.push(Route::new(graph, walk, cost));
    if request.detail >= Detail::Scene {
        let scene = &mut answer.scene;
        scene.facts.push(text::count(walk.edges.len(), "edge"));
        draw_route(&mut scene.overlay, graph, walk);
        scene.tables.push(show::hop_table(graph, "route", walk));
        let mut seen = FxHashSet::default();
        let repeated: Vec<NodeId> = walk.nodes.iter().copied().filter(|&node| !seen.insert(node)).collect();
        if !repeated.is_empty() {
            scene.notes.push(format!("The walk passes {} twice.", show::names(graph, &repeated, ", ")));
            repeated.into_iter().for_each(|node| scene.overlay.add_badge(node, Tone::Notice, "2x"));
            scene.overlay.explain(Sample::Symbol("2x".to_owned(), Tone::Notice), "passed twice");
        }
    }
    answer
}

fn draw_route(overlay: &mut Overlay, graph: &Graph, walk: &Walk) {
    overlay.add_walk(graph, walk, Stroke::Heavy, Tone::Route);
    overlay.explain(Sample::Line(Stroke::Heavy, Tone::Route), "route");
}

fn parity_word(parity: Parity) -> &'static str {
    if parity == Parity::Odd { "odd" } else { "even" }
}
