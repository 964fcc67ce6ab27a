//! `cycles`: the strong components of more than one node, each with a cycle to show.

use std::sync::Arc;

use super::direction;
use crate::algo::reach::{CyclicComponent, cyclic_components};
use crate::graph::{EdgeId, Graph, NodeId, Restrictions, Walk};
use crate::query::entry::{Entry, Need, Operands};
use crate::query::field::Field;
use crate::query::options::COMMON;
use crate::query::problems::naming;
use crate::query::request::{Request, Stop};
use crate::query::{Answer, Detail, Route, show};
use crate::scene::Align::{Left, Right};
use crate::scene::{Cell, Group, Overlay, Row, Sample, Scene, Step, Steps, Stroke, Table, Tone, cells};
use crate::text;

pub(super) const CYCLES: Entry = Entry {
    name: "cycles",
    operands: Operands::None,
    options: &[],
    common: COMMON,
    needs: &[Need::Listed, Need::NonNegative],
    summary: "the groups of nodes that reach each other, with their cycles",
    run: cycles,
};

/// The letters that tell components apart, without the `x` of a failure.
const LETTERS: u8 = b'w' - b'a' + 1;

fn cycles(request: &Request<'_>) -> Result<Answer, Stop> {
    let (graph, restrictions): (&Graph, &Restrictions) = (request.graph, &request.restrictions);
    let components: Vec<CyclicComponent> = cyclic_components(graph, restrictions, request.control)?;
    let mut answer: Answer = if components.is_empty() {
        let kind: &str = if restrictions.is_empty() { "" } else { " that a route may take" };
        Answer::none(format!("no two nodes reach each other, so there is no cycle{kind}"))
    } else {
        let route = |component: &CyclicComponent| Route::new(graph, &component.cycle, component.cycle.cost(graph));
        Answer { optimal: true, routes: components.iter().map(route).collect(), ..Answer::found() }
    };
    let names = |component: &CyclicComponent| component.nodes.iter().copied().collect::<Field>();
    answer.set("components", components.iter().map(names).collect::<Field>());
    if let Some(remark) = self_loops(graph, restrictions) {
        answer.remark(remark);
    }
    if !components.is_empty() {
        direction::remark_if_assumed(graph, &mut answer);
        if request.detail >= Detail::Scene {
            answer.scene = scene(request, components);
        }
    }
    Ok(answer)
}

/// A node that depends on itself is no component, but whoever looks for cycles wants to know.
fn self_loops(graph: &Graph, restrictions: &Restrictions) -> Option<String> {
    let mut loops = graph.edges().filter(|&edge: &EdgeId| {
        let (from, to): (NodeId, NodeId) = graph.ends(edge);
        from == to && restrictions.allows(from, edge, to)
    });
    let first: String = naming::edge(graph, loops.next()?);
    Some(match loops.count() {
        0 => format!("one self-loop is not counted: {first}"),
        more => format!("{} self-loops, such as {first}, are not counted", text::grouped(more + 1)),
    })
}

fn scene(request: &Request<'_>, components: Vec<CyclicComponent>) -> Scene {
    let graph: &Graph = request.graph;
    let nodes: usize = components.iter().map(|component: &CyclicComponent| component.nodes.len()).sum();
    let mut scene: Scene = Scene {
        facts: vec![text::count(components.len(), "strong component"), text::count(nodes, "node")],
        overlay: overlay(graph, components.iter().enumerate()),
        tables: vec![component_table(graph, &components), edge_table(graph, &components)],
        ..Scene::default()
    };
    let goes_back = |cycle: &Walk| matches!(cycle.edges[..], [there, back] if there == back);
    if components.iter().any(|component: &CyclicComponent| goes_back(&component.cycle)) {
        scene.notes.push("A two-way edge counts as two opposite arcs, so going there and back is a cycle.".to_owned());
    }
    if request.detail >= Detail::Explorer {
        scene.row_views = Some(Arc::new(ComponentViews { components, restrictions: request.restrictions.clone() }));
    }
    scene
}

/// The tint and the letter of the component with this place among all.
fn mark(place: usize) -> (Tone, char) {
    let tint: u8 = (place % usize::from(LETTERS)) as u8;
    (Tone::Tint(tint), char::from(b'a' + tint))
}

/// Each component, by its place among all, with its letter and its cycle.
fn overlay<'a>(graph: &Graph, components: impl Iterator<Item = (usize, &'a CyclicComponent)>) -> Overlay {
    let mut overlay: Overlay = Overlay::default();
    for (place, component) in components {
        let (tone, symbol): (Tone, char) = mark(place);
        if overlay.groups.is_empty() {
            overlay.explain(Sample::Line(Stroke::Heavy, Tone::Route), "cycle");
            overlay.explain(Sample::Symbol(symbol.to_string(), tone), "component");
        }
        overlay.groups.push(Group { tone, symbol, tag: None, nodes: component.nodes.clone() });
        overlay.add_walk(graph, &component.cycle, Stroke::Heavy, Tone::Route);
    }
    // A node's own mark would hide its component's.
    overlay.nodes.clear();
    overlay
}

fn component_table(graph: &Graph, components: &[CyclicComponent]) -> Table {
    let columns = [
        ("component", Right),
        ("mark", Left),
        ("size", Right),
        ("weight", Right),
        ("cycle", Left),
        ("other nodes", Left),
    ];
    let mut table: Table = Table { spare: &["other nodes", "weight"], ..Table::new("components", &columns) };
    for (place, CyclicComponent { nodes, cycle }) in components.iter().enumerate() {
        let mut passed: Vec<NodeId> = cycle.nodes.clone();
        passed.sort_unstable();
        let others: Vec<NodeId> =
            nodes.iter().copied().filter(|node: &NodeId| passed.binary_search(node).is_err()).collect();
        let (cost, shown): (f64, Cell) = (graph.value(cycle.cost(graph)), Cell::Nodes(cycle.nodes.clone(), " -> "));
        let cells: [Cell; 6] =
            cells![place + 1, mark(place).1.to_string(), nodes.len(), cost, shown, Cell::Nodes(others, ", ")];
        table.rows.push(Row::new(cells).about(cycle.nodes.clone(), cycle.edges.clone()));
    }
    table
}

/// The edges of all the cycles, which `show=` adds to.
fn edge_table(graph: &Graph, components: &[CyclicComponent]) -> Table {
    let columns =
        [("component", Right), ("mark", Left), ("from", Left), ("to", Left), ("edge", Right), ("weight", Right)];
    let mut table: Table = Table { spare: &["component"], ..Table::new("cycles", &columns) };
    for (place, component) in components.iter().enumerate() {
        for hop in component.cycle.hops() {
            let cells: [Cell; 6] =
                cells![place + 1, mark(place).1.to_string(), hop.from, hop.to, hop.edge, graph.weight(hop.edge)];
            table.rows.push(Row::new(cells).about([hop.from, hop.to], [hop.edge]));
        }
    }
    table
}

/// One component at a time.
#[derive(Debug)]
struct ComponentViews {
    components: Vec<CyclicComponent>,
    restrictions: Restrictions,
}

impl Steps for ComponentViews {
    fn count(&self) -> usize {
        self.components.len()
    }

    fn step(&self, graph: &Graph, index: usize) -> Step {
        let component: &CyclicComponent = &self.components[index];
        let mut overlay: Overlay = overlay(graph, std::iter::once((index, component)));
        overlay.add_failures(graph, &self.restrictions);
        let sentence: String = format!(
            "{} reach each other; the cheapest cycle through {} has {}.",
            text::count(component.nodes.len(), "node"),
            naming::node(graph, component.nodes[0]),
            text::count(component.cycle.edges.len(), "edge")
        );
        Step { sentence, overlay, tables: vec![show::hop_table(graph, "cycle", &component.cycle)] }
    }
}
