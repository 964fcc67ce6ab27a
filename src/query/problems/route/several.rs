//! What `routes=K` adds to a `route` answer.

use std::sync::Arc;

use super::routing::Routing;
use super::tables;
use crate::algo::orthogonal::{Alternatives, Itinerary};
use crate::graph::{Graph, NodeId, Orthogonal, Restrictions};
use crate::query::request::Request;
use crate::query::{Answer, Detail, Route};
use crate::scene::{EdgeMark, Exhibit, Overlay, Sample, Step, Steps, Stroke, Tone};
use crate::text;

pub(super) fn route(graph: &Graph, rule: &Orthogonal, itinerary: &Itinerary) -> Route {
    let names: Vec<String> = itinerary.nodes.iter().map(|&node: &u128| rule.label(node)).collect();
    Route::of_names(graph, names, itinerary.modes.len() as f64)
}

/// Puts all the routes in place of the first.
pub(super) fn add(answer: &mut Answer, request: &Request<'_>, routing: &Arc<Routing>, wanted: usize) {
    let Some(Alternatives { routes, is_cut_short }) = &routing.alternatives else { return };
    let (graph, rule): (&Graph, &Orthogonal) = (request.graph, &routing.rule);
    let with_modes = |itinerary: &Itinerary| {
        let mut route: Route = route(graph, rule, itinerary);
        route.fields.set("modes", itinerary.modes.clone());
        route
    };
    answer.routes = routes.iter().map(with_modes).collect();
    let found: String = text::count(routes.len(), "shortest route");
    if *is_cut_short {
        answer.remark(format!("time or memory ran out after {found}; try a larger time="));
    } else if routes.len() < wanted {
        answer.remark(format!("there {} only {found}", if routes.len() == 1 { "is" } else { "are" }));
    }
    if request.detail >= Detail::Scene {
        answer.scene.facts.push(text::count(routes.len(), "route"));
        answer.scene.tables[0].title = "first route".to_owned();
        answer.scene.tables.insert(0, tables::routes(graph, rule, routes));
        add_others(&mut answer.scene.overlay, graph, &routes[1..]);
    }
    if request.detail >= Detail::Explorer {
        let restrictions: Restrictions = request.restrictions.clone();
        answer.scene.row_views =
            Some(Arc::new(RouteViews { routing: routing.clone(), routes: routes.clone(), restrictions }));
    }
}

/// Draws the links of further routes, where the first does not go.
fn add_others(overlay: &mut Overlay, graph: &Graph, others: &[Itinerary]) {
    for walk in others.iter().filter_map(|other: &Itinerary| tables::walk(graph, other, other.modes.len())) {
        for edge in walk.edges {
            overlay.edges.entry(edge).or_insert_with(|| EdgeMark::new(Stroke::Double, Tone::Second));
        }
        overlay.explain(Sample::Line(Stroke::Double, Tone::Second), "other routes");
    }
}

/// One route at a time.
#[derive(Debug)]
struct RouteViews {
    routing: Arc<Routing>,
    routes: Vec<Itinerary>,
    restrictions: Restrictions,
}

impl Steps for RouteViews {
    fn count(&self) -> usize {
        self.routes.len()
    }

    fn step(&self, graph: &Graph, index: usize) -> Step {
        let route: &Itinerary = &self.routes[index];
        let hops: usize = route.modes.len();
        let mut overlay: Overlay = tables::overlay(graph, route, hops);
        if !graph.is_implicit() {
            overlay.add_ends(NodeId::new(route.nodes[0] as usize), NodeId::new(route.nodes[hops] as usize));
            overlay.add_failures(graph, &self.restrictions);
        }
        let sentence: String =
            format!("Route {} of {}, in {}.", index + 1, self.routes.len(), text::count(hops, "hop"));
        Step { sentence, overlay, tables: vec![tables::hops(graph, &self.routing.rule, route, hops)] }
    }

    /// A graph that is too large to draw has only the matrix to show.
    fn exhibits(&self, index: usize) -> Vec<Exhibit> {
        vec![Exhibit { leads: false, ..tables::exhibit(&self.routing, &self.routes[index].modes) }]
    }
}
