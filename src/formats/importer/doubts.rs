//! Attributes that look as if they bear on direction, weight or existence, but that were only kept.
//!
//! Each gets one warning, which names what settles it. Tables have their own, since they see a header.

use rustc_hash::FxHashSet;

use super::directions::{self, Hint};
use super::usability;
use crate::formats::format::Format;
use crate::formats::options::LoadOptions;
use crate::formats::source::is_one_of;
use crate::formats::vocabulary::{DIRECTION_MARKS, MEASURES, NOT_MEASURES, UNIT_SYMBOLS, UNIT_WORDS, words};
use crate::graph::{AttributeId, AttributeType, AttributeValue, Attributes, EdgeId, EdgeKind, Graph, NodeId};
use crate::text::syntax::quote;
use crate::text::{self, cited};

/// Only this many links are looked at for their opposites, so that a large file pays next to nothing.
const SAMPLED_LINKS: usize = 1000;

/// What a reader knows beyond the graph.
#[derive(Clone, Copy)]
pub(super) struct Circumstances {
    pub(super) direction_is_assumed: bool,
    /// Whether the format lists a link twice only to give each direction a weight of its own.
    pub(super) opposites_are_arcs: bool,
    /// Whether pathscope wrote the file, so that its directions are known to be right.
    pub(super) is_own: bool,
}

pub(super) fn review(graph: &mut Graph, options: &LoadOptions, circumstances: Circumstances) {
    let mut warnings: Vec<String> = Vec::new();
    if options.weight.is_none() {
        warnings.extend(unused_measure(graph, circumstances.is_own));
    }
    if options.directed.is_none() && !options.two_way && !circumstances.is_own {
        warnings.extend(graph.edge_attributes().ids().find_map(|id: AttributeId| contradicted_direction(graph, id)));
        if circumstances.direction_is_assumed {
            warnings.extend(listed_both_ways(graph, circumstances.opposites_are_arcs));
        }
    }
    if !circumstances.is_own {
        let (of_edges, of_nodes): (&Attributes<EdgeId>, &Attributes<NodeId>) =
            (graph.edge_attributes(), graph.node_attributes());
        warnings.extend(of_edges.ids().filter_map(|id: AttributeId| usability::of_links(of_edges, id)));
        warnings.extend(of_nodes.ids().filter_map(|id: AttributeId| usability::of_nodes(of_nodes, id)));
    }
    warnings.into_iter().for_each(|warning: String| graph.origin_mut().warn(warning));
}

fn unused_measure(graph: &Graph, is_own: bool) -> Option<String> {
    let attributes: &Attributes<EdgeId> = graph.edge_attributes();
    let has_word = |id: AttributeId, known: &[&str]| {
        words(attributes.name(id)).iter().any(|word: &String| known.contains(&word.as_str()))
    };
    let is_numeric = |id: AttributeId| {
        let is_number = |(_, value): (usize, AttributeValue<'_>)| super::numbers::is_number(&value.to_text());
        attributes.type_of(id) == AttributeType::Number || attributes.values(id).all(is_number)
    };
    let is_measure =
        |id: AttributeId| (has_word(id, &MEASURES) || has_word(id, &UNIT_WORDS)) && !has_word(id, &NOT_MEASURES);
    let weight: &str = &graph.origin().weight;
    // NetworkX's Pajek files and Gephi's exports give every link a weight of 1, whatever else it has.
    let is_nominal = || !is_own && graph.edges().all(|edge: EdgeId| graph.weight(edge) == 1.0);
    if weight == "unit" || is_nominal() {
        // Drawings show a weight as the edge's label.
        // Gephi's may be ids, so beside weights of 1 only DOT's count.
        let has_weight_labels: bool = weight == "unit" || graph.origin().format == Format::Dot.name();
        let is_label = |id: AttributeId| has_weight_labels && is_one_of(attributes.name(id), &["label", "xlabel"]);
        let mut measures = attributes
            .ids()
            .filter(|&id: &AttributeId| (is_measure(id) || is_label(id)) && attributes.name(id) != weight);
        if let Some(name) =
            measures.clone().find(|&id: &AttributeId| is_numeric(id)).map(|id: AttributeId| attributes.name(id))
        {
            let flags: String = format!("--weight {} uses it, and --weight unit does not", quote(name));
            return Some(format!("every edge weighs 1, but {} looks like a weight; {flags}", cited(name)));
        }
        return measures.find_map(|id: AttributeId| {
            let mut values = attributes.values(id).map(|(_, value): (usize, AttributeValue<'_>)| value.to_text());
            let (name, example): (String, String) = (cited(attributes.name(id)), cited(&values.clone().next()?));
            values.all(|value| is_amount(&value)).then(|| {
                format!("every edge weighs 1, but {name} holds amounts such as {example}; write plain numbers, or give --weight unit")
            })
        });
    }
    let is_way_back = |&id: &AttributeId| {
        DIRECTION_MARKS.iter().any(|(_, backward)| has_word(id, backward)) && is_measure(id) && is_numeric(id)
    };
    let name: String = cited(attributes.name(attributes.ids().find(is_way_back).filter(|_| !is_own)?));
    let advice: String = format!("list each direction as an arc, or confirm with --weight {}", quote(weight));
    Some(format!("{name} looks like the weight of the way back, which is not used; {advice}"))
}

/// `5 km` or `2.5min`, or a plain number among those.
fn is_amount(text: &str) -> bool {
    let number: &str = text.trim().trim_end_matches(char::is_alphabetic);
    let unit: &str = &text.trim()[number.len()..];
    super::numbers::is_number(number.trim())
        && (unit.is_empty() || is_one_of(unit, &UNIT_WORDS) || is_one_of(unit, &UNIT_SYMBOLS))
}

/// An arc that says that it is two-way is rightly read if its opposite is listed too, as in OSMnx.
fn contradicted_direction(graph: &Graph, attribute: AttributeId) -> Option<String> {
    let attributes: &Attributes<EdgeId> = graph.edge_attributes();
    let read: fn(&str) -> Option<Hint> = directions::hints_of(attributes.name(attribute))
        .or_else(|| directions::implied_by(attributes.name(attribute)))?;
    let arcs = graph.edges().filter(|&edge: &EdgeId| graph.is_arc(edge));
    let arcs: FxHashSet<(NodeId, NodeId)> = arcs.map(|arc: EdgeId| graph.ends(arc)).collect();
    let disagrees = |&(row, value): &(usize, AttributeValue<'_>)| {
        let (edge, (from, to)): (EdgeId, (NodeId, NodeId)) = (EdgeId::new(row), graph.ends(EdgeId::new(row)));
        match read(&value.to_text()) {
            Some(Hint::Kind(EdgeKind::OneWay)) => !graph.is_arc(edge),
            Some(Hint::Kind(EdgeKind::TwoWay)) => graph.is_arc(edge) && !arcs.contains(&(to, from)),
            Some(Hint::Backward) => true,
            None => false,
        }
    };
    let mut disagreeing = attributes.values(attribute).filter(disagrees);
    let (row, value): (usize, AttributeValue<'_>) = disagreeing.next()?;
    let links: String = text::count(1 + disagreeing.count(), "link");
    let setting: String = cited(&format!("{}={value}", attributes.name(attribute)));
    let reading: &str = if graph.is_arc(EdgeId::new(row)) { "one-way as written" } else { "two-way" };
    Some(
        format!("in spite of {setting}, {links} are read as {reading}; --directed or --undirected settles it")
            .replace(", 1 link are", ", 1 link is"),
    )
}

/// Read as edges, a link and its opposite would be each other's backup.
pub(crate) fn listed_both_ways(graph: &Graph, one_is_enough: bool) -> Option<String> {
    let links = || {
        let edges = graph.edges().filter(|&edge: &EdgeId| !graph.is_arc(edge));
        edges.map(|edge: EdgeId| graph.ends(edge)).filter(|(from, to): &(NodeId, NodeId)| from != to)
    };
    let mut wanted: FxHashSet<(NodeId, NodeId)> = links().take(SAMPLED_LINKS).map(|(from, to)| (to, from)).collect();
    let sampled: usize = wanted.len();
    let mut example: Option<(NodeId, NodeId)> = None;
    for ends in links().filter(|ends: &(NodeId, NodeId)| wanted.remove(ends)) {
        example = Some(ends);
    }
    let (from, to): (NodeId, NodeId) = example.filter(|_| one_is_enough || wanted.len() * 2 < sampled)?;
    let (from, to): (String, String) = (cited(graph.name(from)), cited(graph.name(to)));
    let flags: &str = "--directed reads them as arcs, and --undirected as one edge";
    Some(format!("links are listed both ways, as between {from} and {to}, and are read as two edges; {flags}"))
}
