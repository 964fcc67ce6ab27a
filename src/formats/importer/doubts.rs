//! Attributes that look as if they bear on direction, weight or existence, but that were only kept.
//!
//! Each gets one warning, which names what settles it. Tables have their own, since they see a header.

use rustc_hash::FxHashSet;

use super::directions::{self, Hint};
use crate::formats::options::LoadOptions;
use crate::formats::source::is_one_of;
use crate::formats::vocabulary::{
    DIRECTION_MARKS, HIDING, MEASURES, NOT_MEASURES, STATUS_NAMES, UNIT_WORDS, UNUSABLE_STATUSES, USABLE_NAMES, words,
};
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
        warnings.extend(unused_measure(graph));
    }
    if options.directed.is_none() && !options.two_way && !circumstances.is_own {
        warnings.extend(graph.edge_attributes().ids().find_map(|id: AttributeId| contradicted_direction(graph, id)));
        if circumstances.direction_is_assumed {
            warnings.extend(listed_both_ways(graph, circumstances.opposites_are_arcs));
        }
    }
    if !circumstances.is_own {
        warnings.extend(graph.edge_attributes().ids().filter_map(|id: AttributeId| absent_links(graph, id)));
    }
    warnings.into_iter().for_each(|warning: String| graph.origin_mut().warn(warning));
}

fn unused_measure(graph: &Graph) -> Option<String> {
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
    if weight == "unit" {
        // Drawings show a weight as the edge's label.
        let is_measure = |id: AttributeId| is_measure(id) || attributes.name(id).eq_ignore_ascii_case("label");
        let name: &str = attributes.name(attributes.ids().find(|&id: &AttributeId| is_measure(id) && is_numeric(id))?);
        let flags: String = format!("--weight {} uses it, and --weight unit does not", quote(name));
        return Some(format!("every edge weighs 1, but {} looks like a weight; {flags}", cited(name)));
    }
    let is_way_back = |&id: &AttributeId| {
        DIRECTION_MARKS.iter().any(|(_, backward)| has_word(id, backward)) && is_measure(id) && is_numeric(id)
    };
    let name: String = cited(attributes.name(attributes.ids().find(is_way_back)?));
    let advice: String = format!("list each direction as an arc, or confirm with --weight {}", quote(weight));
    Some(format!("{name} looks like the weight of the way back, which is not used; {advice}"))
}

/// An arc that says that it is two-way is rightly read if its opposite is listed too, as in OSMnx.
fn contradicted_direction(graph: &Graph, attribute: AttributeId) -> Option<String> {
    let attributes: &Attributes<EdgeId> = graph.edge_attributes();
    let read: fn(&str) -> Option<Hint> = directions::hints_of(attributes.name(attribute))?;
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
fn listed_both_ways(graph: &Graph, one_is_enough: bool) -> Option<String> {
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

fn absent_links(graph: &Graph, attribute: AttributeId) -> Option<String> {
    let attributes: &Attributes<EdgeId> = graph.edge_attributes();
    let name: &str = attributes.name(attribute);
    let joined: String = words(name).concat();
    let stem: &str = joined.strip_prefix("is").unwrap_or(&joined);
    let means_absent = |word: &str| match directions::answer(word) {
        _ if HIDING.contains(&(stem, word)) => true,
        Some(true) => UNUSABLE_STATUSES.contains(&stem),
        Some(false) => USABLE_NAMES.contains(&stem),
        None => STATUS_NAMES.contains(&stem) && is_one_of(word, &UNUSABLE_STATUSES),
    };
    let known: Vec<&str> =
        [&STATUS_NAMES[..], &UNUSABLE_STATUSES, &USABLE_NAMES, &HIDING.map(|(name, _)| name)].concat();
    if !known.contains(&stem) {
        return None;
    }
    // DOT's styles are a list in one text.
    let says_so =
        |(_, value): &(usize, AttributeValue<'_>)| value.to_text().split(',').map(str::trim).any(means_absent);
    let mut absent = attributes.values(attribute).filter(says_so);
    let (_, value): (usize, AttributeValue<'_>) = absent.next()?;
    let links: String = text::count(1 + absent.count(), "link");
    let selector: String = format!("[{}={}]", quote(name), quote(&value.to_text()));
    Some(format!(
        "routes may use {links} with {}; avoid={selector} in a query closes them",
        cited(&format!("{name}={value}"))
    ))
}
