//! What the queries about failures share: their ends, and the words and JSON for nodes, edges and risks.

use crate::algo::elements::{Element, ElementKind, RISK, Risks};
use crate::algo::shortest::Trip;
use crate::algo::states::charged_transitions;
use crate::graph::{Cost, Graph, NodeId, TechId, Transition};
use crate::query::field::{Field, Record};
use crate::query::problems::naming;
use crate::query::request::{Request, Stop};
use crate::query::{Answer, show};
use crate::text;
use crate::text::syntax::quote;

/// S and T, once the graph is ready to be searched.
pub(in crate::query::problems) fn trip<'a>(request: &'a Request<'_>) -> Result<Trip<'a>, Stop> {
    let ends: (NodeId, NodeId) = request.ends()?;
    request.finish_loading()?;
    Ok(Trip::new(request.graph, ends, &request.restrictions, request.control)?)
}

/// `from a to b`.
pub(super) fn from_to(trip: &Trip<'_>) -> String {
    format!("from {} to {}", naming::node(trip.graph, trip.source), naming::node(trip.graph, trip.target))
}

pub(in crate::query::problems) fn no_route(trip: &Trip<'_>) -> String {
    let despite: &str = match (trip.restrictions.has_closures(), trip.restrictions.has_terminals()) {
        (true, _) => " that avoids the failures",
        (false, true) => " that passes no node with transit=no",
        (false, false) => "",
    };
    format!("there is no route {}{despite}", from_to(trip))
}

pub(in crate::query::problems) fn refuse_negative_transitions(
    request: &Request<'_>,
    query: &str,
) -> Result<(), String> {
    let graph: &Graph = request.graph;
    let can_be_used = |listed: &Transition| !listed.key.at.is_some_and(|node| request.restrictions.closes_node(node));
    let Some(listed) = charged_transitions(graph).find(|listed| listed.cost < Cost::ZERO && can_be_used(listed)) else {
        return Ok(());
    };
    let [from, to] =
        [listed.key.from, listed.key.to].map(|technology: TechId| quote(graph.technology_name(technology)));
    let place: String = listed.key.at.map(|node| format!(" at {}", quote(graph.name(node)))).unwrap_or_default();
    let cost: String = show::cost(graph, listed.cost);
    Err(format!("{query} needs transition costs of 0 or more, but the transition {from} -> {to}{place} costs {cost}"))
}

/// Says so when `by=risk` finds no risks where it looks for them, or the file has some elsewhere.
pub(in crate::query::problems) fn remark_on_risks(graph: &Graph, risks: &Risks, answer: &mut Answer) {
    if risks.is_empty() {
        answer.remark("no edge has a `risk`; give shared ones as in `a -- b risk=duct7`");
    }
    if graph.node_attributes().find(RISK).is_some() {
        answer.remark("the `risk` of nodes is not counted, only that of edges");
    }
}

pub(in crate::query::problems) fn noun(kind: ElementKind) -> &'static str {
    match kind {
        ElementKind::Node => "node",
        ElementKind::Edge => "edge",
        ElementKind::Risk => "risk",
    }
}

/// For a sentence: `a`, `a--b (@3)` or `duct7`.
pub(in crate::query::problems) fn element_name(graph: &Graph, risks: &Risks, element: Element) -> String {
    match element {
        Element::Node(node) => naming::node(graph, node).into_owned(),
        Element::Edge(edge) => naming::numbered_edge(graph, edge),
        Element::Risk(risk) => risks.name(risk).to_owned(),
    }
}

pub(in crate::query::problems) fn element_field(risks: &Risks, element: Element) -> Field {
    match element {
        Element::Node(node) => node.into(),
        Element::Edge(edge) => edge.into(),
        Element::Risk(risk) => risks.name(risk).into(),
    }
}

pub(super) fn of_kind(elements: &[Element], kind: ElementKind) -> Vec<Element> {
    elements.iter().copied().filter(|element: &Element| element.kind() == kind).collect()
}

/// `{nodes, edges}`.
pub(super) fn nodes_and_edges(elements: &[Element]) -> Record {
    let list = |kind: ElementKind| list(&Risks::default(), elements, kind);
    Record::default().with("nodes", list(ElementKind::Node)).with("edges", list(ElementKind::Edge))
}

/// `{nodes, edges, risks}`.
pub(super) fn by_kind(risks: &Risks, elements: &[Element]) -> Record {
    nodes_and_edges(elements).with("risks", list(risks, elements, ElementKind::Risk))
}

fn list(risks: &Risks, elements: &[Element], kind: ElementKind) -> Field {
    of_kind(elements, kind).into_iter().map(|element: Element| element_field(risks, element)).collect()
}

/// `passes through a and b, and crosses a--b (@3)`, with `joint` for each "and".
pub(super) fn crossings(graph: &Graph, risks: &Risks, elements: &[Element], joint: &str) -> String {
    let verbs =
        [(ElementKind::Node, "passes through"), (ElementKind::Edge, "crosses"), (ElementKind::Risk, "depends on")];
    let clause = |(kind, verb): (ElementKind, &str)| {
        let elements: Vec<Element> = of_kind(elements, kind);
        let names: String = some_of(&elements, noun(kind), joint, |element| element_name(graph, risks, element));
        (!elements.is_empty()).then(|| format!("{verb} {names}"))
    };
    verbs.into_iter().filter_map(clause).collect::<Vec<String>>().join(&format!(", {joint} "))
}

/// `a, b, c, d and 3 more nodes`.
pub(super) fn some_of<T: Copy>(items: &[T], noun: &str, joint: &str, name: impl Fn(T) -> String) -> String {
    const NAMED: usize = 4;
    let rest: Option<String> = (items.len() > NAMED).then(|| text::count(items.len() - NAMED, &format!("more {noun}")));
    text::listed(items.iter().take(NAMED).map(|&item: &T| name(item)).chain(rest), joint)
}
