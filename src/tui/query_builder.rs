//! The query that the keys build. It holds names, not ids, so that it outlives edits.

use std::borrow::Cow;

use crate::graph::{AttributeId, EdgeId, Graph, NodeId, Restrictions};
use crate::query::catalogue;
use crate::query::entry::{Entry, Need, Operands};
use crate::query::options::{AVOID, COMMON, OptionSpec, Setting, WEIGHT};
use crate::query::{EdgeRef, Item, NodeRef, Query, close_items};
use crate::text;

/// The options that were given, by name.
pub(super) type Settings = Vec<(&'static str, Setting)>;

/// A part that the algorithm needs and that is not chosen yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gap {
    Source,
    Target,
    Edge,
}

/// What the parts of a query are in one graph. A name that the graph lacks counts as not chosen.
#[derive(Clone, Debug, Default)]
pub(super) struct Chosen {
    pub(super) source: Option<NodeId>,
    pub(super) target: Option<NodeId>,
    pub(super) edge: Option<EdgeId>,
    pub(super) failures: Restrictions,
}

#[derive(Clone, Debug)]
pub(super) struct QueryBuilder {
    pub(super) entry: &'static Entry,
    pub(super) source: Option<NodeRef>,
    pub(super) target: Option<NodeRef>,
    pub(super) edge: Option<EdgeRef>,
    /// It may hold a `weight=` or a `show=` that waits for an entry which takes it.
    pub(super) settings: Settings,
    pub(super) avoid: Vec<Item>,
}

impl QueryBuilder {
    /// Nothing chosen, under the first algorithm that suits the kind of graph.
    pub(super) fn new(graph: &Graph) -> Self {
        let suits = |entry: &&Entry| entry.needs.contains(&Need::Orthogonal) == graph.orthogonal().is_some();
        let entry: Option<&Entry> = catalogue::entries().find(suits).or_else(|| catalogue::entries().next());
        let entry: &Entry = entry.expect("the catalogue has entries");
        Self { entry, source: None, target: None, edge: None, settings: Vec::new(), avoid: Vec::new() }
    }

    /// Takes all that a query says, and keeps the ends and the edge if it names none.
    pub(super) fn adopt(&mut self, Query { entry, arguments, .. }: Query) {
        for (end, given) in [&mut self.source, &mut self.target].into_iter().zip(arguments.ends) {
            *end = Some(given);
        }
        self.edge = arguments.edge.or(self.edge.take());
        (self.entry, self.settings, self.avoid) = (entry, arguments.settings, arguments.avoid);
    }

    pub(super) fn takes_source(&self) -> bool {
        self.entry.operands.end_count() > 0
    }

    pub(super) fn takes_target(&self) -> bool {
        self.entry.operands.end_count() > 1
    }

    pub(super) fn takes_edge(&self) -> bool {
        self.entry.operands == Operands::EndsAndEdge
    }

    /// Whether one answer has a route for each of the file's pairs.
    pub(super) fn routes_pairs(&self) -> bool {
        self.entry.needs.contains(&Need::Pairs)
    }

    pub(super) fn gap(&self) -> Option<Gap> {
        let gaps: [(Gap, bool); 3] = [
            (Gap::Source, self.takes_source() && self.source.is_none()),
            (Gap::Target, self.takes_target() && self.target.is_none()),
            (Gap::Edge, self.takes_edge() && self.edge.is_none()),
        ];
        gaps.into_iter().find(|&(_, open): &(Gap, bool)| open).map(|(gap, _): (Gap, bool)| gap)
    }

    /// The words of the query, each with whether it is real or only holds a place.
    pub(super) fn words(&self) -> Vec<(String, bool)> {
        let word = |word: Option<String>, place: &str| (word.clone().unwrap_or_else(|| place.into()), word.is_some());
        let mut words: Vec<(String, bool)> = vec![(self.entry.name.to_owned(), true)];
        let ends: [(&Option<NodeRef>, &str); 2] = [(&self.source, "SOURCE"), (&self.target, "TARGET")];
        for (end, place) in ends.into_iter().take(self.entry.operands.end_count()) {
            words.push(word(end.as_ref().map(NodeRef::to_string), place));
        }
        if self.takes_edge() {
            words.push(word(self.edge.as_ref().map(EdgeRef::to_string), "EDGE"));
        }
        for (name, setting) in &self.settings {
            let is_taken: bool = self.entry.all_options().any(|option: &OptionSpec| option.name == *name);
            words.extend(is_taken.then(|| (format!("{name}={setting}"), true)));
        }
        if self.has_failures() {
            words.push((format!("avoid={}", Setting::Items(self.avoid.clone())), true));
        }
        words
    }

    /// In the query language, but for the places that are still open.
    pub(super) fn text(&self) -> String {
        self.words().into_iter().map(|(word, _): (String, bool)| word).collect::<Vec<String>>().join(" ")
    }

    /// The query, once nothing is missing.
    pub(super) fn complete(&self) -> Option<String> {
        self.gap().is_none().then(|| self.text())
    }

    pub(super) fn between(&self, source: NodeRef, target: NodeRef) -> Self {
        Self { source: Some(source), target: Some(target), ..self.clone() }
    }

    /// The options that mean the same under every algorithm, and so outlive a change of it.
    pub(super) fn common_settings(&self) -> Settings {
        let is_common = |name: &str| COMMON.iter().any(|option: &OptionSpec| option.name == name);
        self.settings.iter().filter(|setting: &&(&str, Setting)| is_common(setting.0)).cloned().collect()
    }

    /// What `weight=` names, if it is given and the algorithm takes it.
    pub(super) fn weight(&self) -> Option<String> {
        match setting(&self.settings, &WEIGHT)? {
            Setting::Weighting(name) if self.entry.takes(&WEIGHT) => Some(name),
            _ => None,
        }
    }

    pub(super) fn has_failures(&self) -> bool {
        self.entry.takes(&AVOID) && !self.avoid.is_empty()
    }

    pub(super) fn chosen(&self, graph: &Graph) -> Chosen {
        let [source, target]: [Option<NodeId>; 2] =
            [&self.source, &self.target].map(|end: &Option<NodeRef>| find_node(graph, end.as_ref()?));
        let edge: Option<&EdgeRef> = self.edge.as_ref().filter(|_: &&EdgeRef| self.takes_edge());
        let edge: Option<EdgeId> = edge.and_then(|edge: &EdgeRef| edges_of(edge, graph).first().copied());
        let mut failures: Restrictions = Restrictions::default();
        for item in self.avoid.iter().filter(|_: &&Item| self.has_failures()) {
            let is_known: bool = match item {
                Item::Node(node) => find_node(graph, node).is_some(),
                Item::Edges(edges) => !edges_of(edges, graph).is_empty(),
                Item::Selector(_) => true,
            };
            // The answer reports what is wrong with an item.
            let _ = is_known.then(|| close_items(graph, std::slice::from_ref(item), &mut failures));
        }
        Chosen { source, target, edge, failures }
    }

    /// Whether `avoid=` has this very name, for a graph that is too large to have ids.
    pub(super) fn avoids_name(&self, name: &str) -> bool {
        let is_it = |item: &Item| matches!(item, Item::Node(node) if node.name == name);
        self.has_failures() && self.avoid.iter().any(is_it)
    }

    /// Takes an item out of `avoid=`, however it is spelled there, and tells whether it was in it.
    pub(super) fn restore(&mut self, graph: &Graph, item: &Item) -> bool {
        let node_of = |item: &Item| if let Item::Node(node) = item { find_node(graph, node) } else { None };
        let (count, node, written): (usize, Option<NodeId>, String) =
            (self.avoid.len(), node_of(item), item.to_string());
        self.avoid.retain(|old: &Item| old.to_string() != written && (node.is_none() || node_of(old) != node));
        self.avoid.len() < count
    }

    /// As `restore`. Restoring one of several edges that failed together leaves the others failed.
    pub(super) fn restore_edge(&mut self, graph: &Graph, edge: EdgeId) -> bool {
        let mut was_named: bool = false;
        for old in std::mem::take(&mut self.avoid) {
            let named: Vec<EdgeId> = if let Item::Edges(edges) = &old { edges_of(edges, graph) } else { Vec::new() };
            if named.contains(&edge) {
                was_named = true;
                let others = named.into_iter().filter(|&other: &EdgeId| other != edge);
                self.avoid.extend(others.map(|other: EdgeId| Item::Edges(edge_ref(graph, other))));
            } else {
                self.avoid.push(old);
            }
        }
        was_named
    }

    /// Adds to `avoid=` what is written as it would be there.
    pub(super) fn avoid_written(&mut self, items: &str) -> Result<(), String> {
        let query: Query =
            Query::parse(&format!("{} avoid={items}", self.text())).map_err(|error| error.to_string())?;
        self.avoid = query.arguments.avoid;
        Ok(())
    }

    /// An edit renumbers edges: each `@12` follows its edge, by its ends and its rank between them.
    pub(super) fn renumber(&mut self, old: &Graph, new: &Graph) {
        let follow = |reference: &EdgeRef| {
            let EdgeRef::Number(_) = reference else { return None };
            let edge: EdgeId = *edges_of(reference, old).first()?;
            let (from, to): (NodeId, NodeId) = old.ends(edge);
            let rank: usize = old.edges_between(from, to).iter().position(|&other: &EdgeId| other == edge)?;
            let by_name: EdgeRef = EdgeRef::Between([from, to].map(|end: NodeId| NodeRef::named(old.name(end))));
            let now: Vec<EdgeId> = edges_of(&by_name, new);
            Some(now.get(rank).or(now.last()).map_or(by_name, |edge: &EdgeId| EdgeRef::Number(edge.number())))
        };
        let mut items: Vec<&mut Item> = self.avoid.iter_mut().collect();
        for (_, setting) in &mut self.settings {
            if let Setting::Items(listed) = setting {
                items.extend(listed);
            }
        }
        let listed = items.into_iter().filter_map(|item: &mut Item| match item {
            Item::Edges(edges) => Some(edges),
            _ => None,
        });
        for reference in listed.chain(&mut self.edge) {
            if let Some(followed) = follow(reference) {
                *reference = followed;
            }
        }
    }
}

/// The option's value: the one given, or else its default.
pub(super) fn setting(settings: &Settings, option: &OptionSpec) -> Option<Setting> {
    let given: Option<&(&str, Setting)> = settings.iter().find(|setting: &&(&str, Setting)| setting.0 == option.name);
    given.map_or_else(|| option.default(), |(_, value): &(&str, Setting)| Some(value.clone()))
}

/// Gives an option a value. Its default is left unwritten.
pub(super) fn set(settings: &mut Settings, option: &OptionSpec, value: Option<Setting>) {
    settings.retain(|setting: &(&str, Setting)| setting.0 != option.name);
    if value != option.default() {
        settings.extend(value.map(|value: Setting| (option.name, value)));
    }
}

/// What is worth offering for `weight=` besides the weight that the graph has.
pub(super) fn other_weights(graph: &Graph) -> Vec<String> {
    let is_offered = |name: &&str| !is_own_weight(graph, name) && is_measure(graph, name);
    graph.weight_choices().into_iter().filter(is_offered).map(str::to_owned).collect()
}

/// Not a number that only identifies something, nor one that most edges lack.
pub(super) fn is_measure(graph: &Graph, name: &str) -> bool {
    const IDENTIFIERS: [&str; 7] = ["id", "osmid", "fid", "objectid", "way", "key", "ref"];
    let last_word: &str = name.rsplit(['_', ' ', ':', '-']).next().unwrap_or(name);
    let is_identifier: bool = IDENTIFIERS.iter().any(|word: &&str| last_word.eq_ignore_ascii_case(word));
    let count: Option<usize> =
        graph.edge_attributes().find(name).map(|id: AttributeId| graph.edge_attributes().count(id));
    !is_identifier && count.is_none_or(|count: usize| 2 * count >= graph.edge_count())
}

fn is_own_weight(graph: &Graph, name: &str) -> bool {
    let own: &str = &graph.origin().weight;
    name.eq_ignore_ascii_case(own) || (own == "file" && name == "weight")
}

/// In a few words, what a weight of this name is.
pub(super) fn weight_meaning(graph: &Graph, name: &str) -> &'static str {
    match name {
        "unit" => "1 for each edge",
        "geo" => "great-circle km",
        "geo-estimate" => "km, partly guessed",
        _ if is_own_weight(graph, name) => "the file's own",
        _ => "an attribute",
    }
}

/// By its label where a query would find it by that, or else by name.
pub(super) fn node_ref(graph: &Graph, node: NodeId) -> NodeRef {
    /// Looking for a label reads every label, which in a larger graph would hold up each key.
    const MOST_NODES: usize = 200_000;
    /// Two longer labels would not fit on the query line.
    const LONGEST: usize = 36;
    let label: Cow<'_, str> = graph.label_or_name(node);
    let is_handy: bool =
        graph.node_count() <= MOST_NODES && label.len() <= LONGEST && !label.contains(text::is_control);
    let by_label: NodeRef = NodeRef::named(&label);
    if is_handy && find_node(graph, &by_label) == Some(node) { by_label } else { NodeRef::named(graph.name(node)) }
}

/// By its ends when it is the only edge between them, or else by number.
pub(super) fn edge_ref(graph: &Graph, edge: EdgeId) -> EdgeRef {
    let (from, to): (NodeId, NodeId) = graph.ends(edge);
    if graph.edges_between(from, to).len() == 1 {
        EdgeRef::Between([from, to].map(|end: NodeId| node_ref(graph, end)))
    } else {
        EdgeRef::Number(edge.number())
    }
}

/// As `NodeRef::resolve`, without the search for a suggestion that it makes for an unknown name.
pub(super) fn find_node(graph: &Graph, node: &NodeRef) -> Option<NodeId> {
    if node.near.is_some() {
        return node.resolve(graph).ok();
    }
    graph.find(&node.name).or_else(|| match graph.topology().find_by_alias(&node.name)[..] {
        [only] => Some(only),
        _ => None,
    })
}

fn edges_of(edges: &EdgeRef, graph: &Graph) -> Vec<EdgeId> {
    let is_known: bool = edges.ends().iter().all(|end: &NodeRef| find_node(graph, end).is_some());
    if is_known { edges.resolve(graph).unwrap_or_default() } else { Vec::new() }
}
