//! Distances as a table, and as shades on the drawing.

use std::sync::Arc;

use crate::algo::distances::{Distances, Reached};
use crate::graph::{Cost, EdgeId, Graph, NodeId, Restrictions, Walk};
use crate::query::problems::naming;
use crate::query::request::Request;
use crate::query::{Detail, show};
use crate::scene::Align::{Left, Right};
use crate::scene::{Cell, Overlay, Row, STREET, Sample, Scene, Shade, Step, Steps, Stroke, Table, Tone, cells};
use crate::text;

/// With more nodes, a selected node's path is drawn without the shades, which would be copied at every key.
const MOST_SHADED_BEHIND_A_PATH: usize = 100_000;

/// In a graph with more nodes, which is drawn as a map, the edges show the shades too. In a schematic
/// that would only repeat what the nodes say.
const MOST_NODES_SHADED_ALONE: usize = 100;

pub(super) fn scene(request: &Request<'_>, distances: Arc<Distances>) -> Scene {
    let graph: &Graph = request.graph;
    let (source, count): (NodeId, usize) = (distances.reached[0].node, distances.reached.len());
    let farthest: Reached = distances.reached[count - 1];
    let mut scene: Scene = Scene {
        facts: vec![format!("{} of {}", text::grouped(count), text::count(graph.node_count(), "node"))],
        overlay: shades(graph, &distances),
        tables: vec![table(graph, &distances)],
        ..Scene::default()
    };
    scene.notes.push(match count {
        1 => format!("{} reaches no other node.", naming::node(graph, source)),
        _ => format!(
            "The farthest is {}, at {}.",
            naming::node(graph, farthest.node),
            show::cost(graph, farthest.cost())
        ),
    });
    if request.detail >= Detail::Explorer {
        let shades: Overlay =
            if count <= MOST_SHADED_BEHIND_A_PATH { scene.overlay.clone() } else { Overlay::default() };
        scene.row_views = Some(Arc::new(PathViews { distances, shades, restrictions: request.restrictions.clone() }));
    }
    scene
}

/// The edge is the last of the cheapest path, which is what `show=` describes.
fn table(graph: &Graph, distances: &Distances) -> Table {
    let columns = [("node", Left), ("cost", Right), ("odd", Right), ("even", Right), ("from", Left), ("edge", Right)];
    let value = |cost: Cost| cost.is_finite().then(|| graph.value(cost));
    let row = |reached: &Reached| {
        let edge: Option<EdgeId> = distances.last_edge(reached.node);
        let from: Option<NodeId> = edge.map(|edge: EdgeId| graph.other_end(edge, reached.node));
        let cells: [Cell; 6] =
            cells![reached.node, value(reached.cost()), value(reached.odd), value(reached.even), from, edge];
        Row::new(cells).about([reached.node], [])
    };
    let spare: &[&str] = &["edge", "from", STREET, "even", "odd"];
    Table { rows: distances.reached.iter().map(row).collect(), spare, ..Table::new("distances", &columns) }
}

/// Equal bands of distance, on each node and perhaps on the edge by which its cheapest path arrives.
fn shades(graph: &Graph, distances: &Distances) -> Overlay {
    let farthest: f64 = distances.reached[distances.reached.len() - 1].cost().units();
    let mut overlay: Overlay = Overlay::default();
    // The greatest distance in each band.
    let mut bands: [Option<Cost>; Shade::ALL.len()] = [None; Shade::ALL.len()];
    for reached in &distances.reached[1..] {
        let shade: Shade = Shade::of_share(if farthest > 0.0 { reached.cost().units() / farthest } else { 0.0 });
        bands[shade.level()] = Some(reached.cost());
        overlay.nodes.entry(reached.node).or_default().shade = Some(shade);
        if let Some(edge) = distances.last_edge(reached.node).filter(|_| graph.node_count() > MOST_NODES_SHADED_ALONE) {
            overlay.edges.entry(edge).or_default().shade = Some(shade);
        }
    }
    for (shade, band) in Shade::ALL.into_iter().zip(bands) {
        let Some(most) = band else { continue };
        overlay.explain(Sample::Shade(shade), &format!("up to {}", show::cost(graph, most)));
    }
    overlay
}

/// The cheapest path to one node at a time.
#[derive(Debug)]
struct PathViews {
    distances: Arc<Distances>,
    shades: Overlay,
    restrictions: Restrictions,
}

impl Steps for PathViews {
    fn count(&self) -> usize {
        self.distances.reached.len()
    }

    fn step(&self, graph: &Graph, index: usize) -> Step {
        let reached: Reached = self.distances.reached[index];
        let path: Walk = self.distances.path(graph, reached.node);
        let mut overlay: Overlay = self.shades.clone();
        overlay.add_source(path.nodes[0]);
        overlay.add_failures(graph, &self.restrictions);
        let name: String = naming::node(graph, reached.node).into_owned();
        if path.edges.is_empty() {
            return Step { sentence: format!("{name} is the source."), overlay, tables: Vec::new() };
        }
        for edge in &path.edges {
            overlay.edges.entry(*edge).or_default().shade = None;
        }
        overlay.add_walk(graph, &path, Stroke::Heavy, Tone::Route);
        overlay.explain(Sample::Line(Stroke::Heavy, Tone::Route), "cheapest route");
        let (cost, edges): (String, String) =
            (show::cost(graph, reached.cost()), text::count(path.edges.len(), "edge"));
        let sentence: String = format!("The cheapest route to {name} costs {cost}, over {edges}.");
        Step { sentence, overlay, tables: vec![show::hop_table(graph, "route", &path)] }
    }
}
