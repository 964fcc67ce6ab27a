//! Candidates that come from the graph: nodes, edges, attributes and their values.

use std::borrow::Cow;
use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::candidate::{Candidate, MOST_OFFERED, Offer, candidate, starting_with, starts_with};
use crate::base::control::{Cancelled, Control};
use crate::graph::{AttributeId, AttributeValue, EdgeField, EdgeId, Graph, Neighbour, NodeId};
use crate::query::NodeRef;
use crate::query::selector::Operator;
use crate::text;
use crate::text::syntax::{self, quote};
use crate::tui::details::streets_at;
use crate::tui::list::{ranked, ranked_with_keywords};
use crate::tui::query_builder::{find_node, node_ref, weight_meaning};

/// The nodes whose name or label starts with the word, or else those that are like it, each followed by `end`.
pub(super) fn nodes<'a>(graph: &Graph, word: &'a str, end: &str, control: &Control) -> Result<Offer<'a>, Cancelled> {
    let typed: &str = word.trim_matches('"');
    let exact: Option<NodeId> = graph.find(typed);
    let by_name = |node: NodeId| starts_with(graph.name(node), typed);
    let longer = graph.nodes().filter(|&node: &NodeId| {
        Some(node) != exact && (by_name(node) || starts_with(&graph.label_or_name(node), typed))
    });
    let mut nodes: Vec<NodeId> = exact.into_iter().chain(longer.take(MOST_OFFERED)).collect();
    if nodes.is_empty() {
        let caption = |item: usize| graph.caption(NodeId::new(item)).into_owned();
        let streets = |item: usize| streets_at(graph, NodeId::new(item)).join("\n");
        let items: Vec<usize> = if graph.has_streets() {
            ranked_with_keywords(typed, graph.node_count(), &caption, &streets, control)?
        } else {
            ranked(typed, graph.node_count(), &caption, control)?
        };
        nodes.extend(items.into_iter().take(MOST_OFFERED).map(NodeId::new));
    }
    let offer = |node: NodeId| {
        control.check()?;
        let is_typed_by_name: bool = !typed.is_empty() && by_name(node);
        let reference: NodeRef =
            if is_typed_by_name { NodeRef::named(graph.name(node)) } else { node_ref(graph, node) };
        let meaning: String = match graph.caption(node) {
            caption if caption == reference.name => text::count(graph.adjacency().incident(node).len(), "edge"),
            caption => text::one_line(&caption).into_owned(),
        };
        Ok(candidate(format!("{reference}{end}"), meaning))
    };
    Ok((word, nodes.into_iter().map(offer).collect::<Result<Vec<Candidate>, Cancelled>>()?))
}

/// A first end followed by `joint`, or else a neighbour of the first end followed by `end`.
pub(super) fn edge<'a>(
    graph: &Graph,
    word: &'a str,
    [joint, end]: [&str; 2],
    control: &Control,
) -> Result<Offer<'a>, Cancelled> {
    let first_end = || {
        let (rest, name): (&str, syntax::Name<'_>) = syntax::name(word).ok()?;
        let (connector, partial): (&str, &str) = rest.split_at_checked(2)?;
        ["--", "->", "=>"].contains(&connector).then_some(())?;
        Some((find_node(graph, &NodeRef::named(&name.value))?, connector != "--", partial))
    };
    let Some((from, must_lead, partial)) = first_end() else { return nodes(graph, word, joint, control) };
    let suits = |neighbour: &&Neighbour| {
        let leads: bool = !graph.is_arc(neighbour.edge) || graph.ends(neighbour.edge).0 == from;
        let names: [Cow<'_, str>; 2] = [graph.name(neighbour.node).into(), graph.label_or_name(neighbour.node)];
        (leads || !must_lead) && names.iter().any(|name: &Cow<'_, str>| starts_with(name, partial))
    };
    let offer = |neighbour: &Neighbour| {
        let street: Cow<'_, str> = graph.street(neighbour.edge).unwrap_or_default();
        let meaning: String = format!("{} {street}", text::rounded(graph.weight(neighbour.edge)));
        candidate(format!("{}{end}", node_ref(graph, neighbour.node)), meaning.trim_end())
    };
    Ok((partial, graph.adjacency().incident(from).iter().filter(suits).take(MOST_OFFERED).map(offer).collect()))
}

/// What `weight=` can name, each as `written` spells it.
pub(super) fn weights<'a>(graph: &Graph, word: &'a str, written: impl Fn(&str) -> String) -> Offer<'a> {
    let offer = |name: &str| candidate(written(name), weight_meaning(graph, name));
    starting_with(word, graph.weight_choices().into_iter().map(offer))
}

pub(super) fn edge_attributes(graph: &Graph, end: &str) -> Vec<Candidate> {
    let offer = |(name, field): (&str, EdgeField)| {
        candidate(format!("{}{end}", quote(name)), format!("of edges: {}", graph.edge_field_type(field).word()))
    };
    graph.edge_fields().map(offer).collect()
}

pub(super) fn node_attributes(graph: &Graph, end: &str) -> Vec<Candidate> {
    let attributes = graph.node_attributes();
    let offer = |id: AttributeId| {
        candidate(
            format!("{}{end}", quote(attributes.name(id))),
            format!("of nodes: {}", attributes.type_of(id).word()),
        )
    };
    attributes.ids().map(offer).collect()
}

/// An attribute's values that start with the word, or else that hold it, the commonest first.
pub(super) fn values<'a>(graph: &Graph, attribute: &str, word: &'a str, end: &str) -> Offer<'a> {
    /// Enough to find the common ones between two keys.
    const MOST_READ: usize = 200_000;
    let of_nodes = graph.node_attributes().find(attribute).into_iter();
    let of_nodes = of_nodes.flat_map(|id: AttributeId| graph.node_attributes().values(id));
    let of_edges = (graph.edge_field(attribute).into_iter())
        .flat_map(|field: EdgeField| graph.edges().filter_map(move |edge: EdgeId| graph.edge_value(field, edge)));
    let all =
        of_edges.take(MOST_READ).chain(of_nodes.map(|(_, value): (usize, AttributeValue<'_>)| value).take(MOST_READ));
    let mut counts: FxHashMap<Cow<'_, str>, usize> = FxHashMap::default();
    for member in all.flat_map(AttributeValue::members) {
        *counts.entry(member.to_text()).or_default() += 1;
    }
    let typed: String = word.trim_matches('"').to_lowercase();
    let mut found: Vec<(bool, Reverse<usize>, Cow<'_, str>)> = Vec::new();
    for (value, count) in counts {
        let is_number: bool = value.parse::<f64>().is_ok();
        if starts_with(&value, word) || (!is_number && value.to_lowercase().contains(&typed)) {
            found.push((!starts_with(&value, word), Reverse(count), value));
        }
    }
    found.sort_unstable();
    let offer = |(_, Reverse(count), value): (bool, Reverse<usize>, Cow<'_, str>)| {
        let written: Cow<'_, str> = if value.parse::<f64>().is_ok() { Cow::Borrowed(&value) } else { quote(&value) };
        candidate(format!("{written}{end}"), text::count(count, "time"))
    };
    (word, found.into_iter().take(MOST_OFFERED).map(offer).collect())
}

/// `inside` is what follows the `[`: an attribute, then an operator, and then a value.
pub(super) fn selector<'a>(graph: &Graph, inside: &'a str) -> Offer<'a> {
    let (name, rest): (&str, &str) = inside.split_at(inside.find(['=', '!', '<', '>', '~']).unwrap_or(inside.len()));
    let attribute: &str = name.trim().trim_matches('"');
    if let Some(value) = Operator::ALL.into_iter().find_map(|operator: Operator| rest.strip_prefix(operator.symbol())) {
        return values(graph, attribute, value.trim_start(), "]");
    }
    let names = edge_attributes(graph, "").into_iter().chain(node_attributes(graph, ""));
    let (_, mut candidates): Offer<'_> = starting_with(inside, names);
    if graph.edge_field(attribute).is_some() || graph.node_attributes().find(attribute).is_some() {
        const OPERATORS: [(&str, &str); 7] = [
            ("=", "is"),
            ("!=", "is not"),
            ("<", "is below"),
            ("<=", "is at most"),
            (">", "is above"),
            (">=", "is at least"),
            ("~", "contains"),
        ];
        candidates.retain(|longer: &Candidate| !longer.text.eq_ignore_ascii_case(name));
        candidates.splice(
            0..0,
            OPERATORS.map(|(symbol, meaning): (&str, &str)| candidate(format!("{name}{symbol}"), meaning)),
        );
    }
    (inside, candidates)
}
