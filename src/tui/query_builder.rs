//! The query that the keys build. It holds names, not ids, so that it outlives edits.

use super::same::Same;
use crate::graph::{EdgeId, Graph, NodeId, Restrictions};
use crate::query::catalogue;
use crate::query::entry::{Entry, Need, Operands};
use crate::query::options::{AVOID, OptionSpec, Setting};
use crate::query::{EdgeRef, Item, NodeRef, Query, close_items};
use crate::text::syntax::quote;

/// A part that the algorithm needs and that is not chosen yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gap {
    Source,
    Target,
    Edge,
}

#[derive(Clone, Debug)]
pub(super) struct QueryBuilder {
    pub(super) entry: &'static Entry,
    pub(super) source: Option<String>,
    pub(super) target: Option<String>,
    pub(super) edge: Option<EdgeRef>,
    /// The entry's options that were given.
    pub(super) settings: Vec<(&'static str, Setting)>,
    pub(super) avoid: Vec<Item>,
}

impl QueryBuilder {
    /// Nothing chosen, under the first algorithm that suits the kind of graph.
    pub(super) fn new(graph: &Graph) -> Self {
        let suits = |entry: &&Entry| entry.needs.contains(&Need::Orthogonal) == graph.orthogonal().is_some();
        let entry = catalogue::entries().find(suits).or_else(|| catalogue::entries().next());
        let entry = entry.expect("the catalogue has entries");
        Self { entry, source: None, target: None, edge: None, settings: Vec::new(), avoid: Vec::new() }
    }

    /// Takes all that a query says, and keeps the ends and the edge if it names none.
    pub(super) fn adopt(&mut self, query: Query) {
        let arguments = query.arguments;
        for (end, given) in [&mut self.source, &mut self.target].into_iter().zip(arguments.ends) {
            *end = Some(given.name);
        }
        self.edge = arguments.edge.or(self.edge.take());
        (self.entry, self.settings, self.avoid) = (query.entry, arguments.settings, arguments.avoid);
    }

    pub(super) fn takes_ends(&self) -> bool {
        self.entry.operands != Operands::None
    }

    pub(super) fn takes_edge(&self) -> bool {
        self.entry.operands == Operands::EndsAndEdge
    }

    /// Whether one answer has a route for each of the file's pairs.
    pub(super) fn routes_pairs(&self) -> bool {
        self.entry.needs.contains(&Need::Pairs)
    }

    pub(super) fn gap(&self) -> Option<Gap> {
        let gaps = [
            (Gap::Source, self.takes_ends() && self.source.is_none()),
            (Gap::Target, self.takes_ends() && self.target.is_none()),
            (Gap::Edge, self.takes_edge() && self.edge.is_none()),
        ];
        gaps.into_iter().find(|&(_, open)| open).map(|(gap, _)| gap)
    }

    /// The words of the query, each with whether it is real or only holds a place.
    pub(super) fn words(&self) -> Vec<(String, bool)> {
        let word = |word: Option<String>, place: &str| word.map_or((place.to_owned(), false), |word| (word, true));
        let mut words = vec![(self.entry.name.to_owned(), true)];
        if self.takes_ends() {
            let ends = [(&self.source, "SOURCE"), (&self.target, "TARGET")];
            words.extend(ends.map(|(name, place)| word(name.as_deref().map(|name| quote(name).into()), place)));
        }
        if self.takes_edge() {
            words.push(word(self.edge.as_ref().map(EdgeRef::to_string), "EDGE"));
        }
        words.extend(self.settings.iter().map(|(name, setting)| (format!("{name}={setting}"), true)));
        if self.has_failures() {
            let items = self.avoid.iter().map(Item::to_string);
            words.push((format!("avoid={}", items.collect::<Vec<_>>().join(",")), true));
        }
        words
    }

    /// In the query language, but for the places that are still open.
    pub(super) fn text(&self) -> String {
        self.words().into_iter().map(|(word, _)| word).collect::<Vec<_>>().join(" ")
    }

    /// The query, once nothing is missing.
    pub(super) fn complete(&self) -> Option<String> {
        self.gap().is_none().then(|| self.text())
    }

    pub(super) fn between(&self, source: &str, target: &str) -> Self {
        Self { source: Some(source.to_owned()), target: Some(target.to_owned()), ..self.clone() }
    }

    pub(super) fn setting(settings: &[(&'static str, Setting)], option: &OptionSpec) -> Option<Setting> {
        settings
            .iter()
            .find(|(name, _)| *name == option.name)
            .map_or_else(|| option.default(), |(_, value)| Some(value.clone()))
    }

    pub(super) fn has_failures(&self) -> bool {
        self.entry.takes(&AVOID) && !self.avoid.is_empty()
    }

    pub(super) fn chosen_edge(&self, graph: &Graph) -> Option<EdgeId> {
        edges_of(self.edge.as_ref().filter(|_| self.takes_edge())?, graph).first().copied()
    }

    /// What has failed, but for names that the graph does not have.
    pub(super) fn failures(&self, graph: &Graph) -> Restrictions {
        let mut failures = Restrictions::default();
        for item in self.avoid.iter().filter(|_| self.entry.takes(&AVOID)) {
            let _ = close_items(graph, std::slice::from_ref(item), &mut failures);
        }
        failures
    }

    pub(super) fn has_failed(&self, name: &str) -> bool {
        self.has_failures() && self.avoid.iter().any(|item| is_node(item, name))
    }

    pub(super) fn toggle_node(&mut self, name: &str) {
        if self.has_failed(name) {
            self.avoid.retain(|item| !is_node(item, name));
        } else {
            self.avoid.push(Item::Node(NodeRef::named(name)));
        }
    }

    /// Restoring one of several edges that failed together leaves the others failed.
    pub(super) fn toggle_edge(&mut self, graph: &Graph, edge: EdgeId) {
        let was_failed = self.failures(graph).closes_edge(edge);
        let item = |edge| Item::Edges(edge_ref(graph, edge));
        for old in std::mem::take(&mut self.avoid) {
            let named = if let Item::Edges(edges) = &old { edges_of(edges, graph) } else { Vec::new() };
            if named.contains(&edge) {
                self.avoid.extend(named.into_iter().filter(|&other| other != edge).map(item));
            } else {
                self.avoid.push(old);
            }
        }
        self.avoid.extend((!was_failed).then(|| item(edge)));
    }

    /// An edit renumbers edges: each `@12` follows its edge, by its ends and its rank between them.
    pub(super) fn renumber(&mut self, old: &Same<Graph>, new: &Graph) {
        let follow = |reference: &EdgeRef| {
            let edge = *edges_of(reference, old).first().filter(|_| matches!(reference, EdgeRef::Number(_)))?;
            let (from, to) = old.ends(edge);
            let rank = old.edges_between(from, to).iter().position(|&other| other == edge)?;
            let by_name = EdgeRef::Between([from, to].map(|end| NodeRef::named(old.name(end))));
            let now = edges_of(&by_name, new);
            Some(now.get(rank).or(now.last()).map_or(by_name, |edge| EdgeRef::Number(edge.number())))
        };
        let avoided = self.avoid.iter_mut().filter_map(|item| match item {
            Item::Edges(edges) => Some(edges),
            _ => None,
        });
        for reference in avoided.chain(&mut self.edge) {
            if let Some(followed) = follow(reference) {
                *reference = followed;
            }
        }
    }
}

/// The source and the target, where they are chosen and exist.
pub(super) fn ends(builder: &QueryBuilder, graph: &Graph) -> [Option<NodeId>; 2] {
    [&builder.source, &builder.target].map(|name| graph.find(name.as_deref()?))
}

/// By its ends when it is the only edge between them, or else by number.
pub(super) fn edge_ref(graph: &Graph, edge: EdgeId) -> EdgeRef {
    let (from, to) = graph.ends(edge);
    if graph.edges_between(from, to).len() == 1 {
        EdgeRef::Between([from, to].map(|end| NodeRef::named(graph.name(end))))
    } else {
        EdgeRef::Number(edge.number())
    }
}

fn is_node(item: &Item, name: &str) -> bool {
    matches!(item, Item::Node(node) if node.name == name)
}

/// None for an unknown name, without the search for a suggestion that `resolve` would make.
fn edges_of(edges: &EdgeRef, graph: &Graph) -> Vec<EdgeId> {
    match edges {
        EdgeRef::Between(ends) | EdgeRef::Leading(ends) if ends.iter().any(|end| graph.find(&end.name).is_none()) => {
            Vec::new()
        }
        _ => edges.resolve(graph).unwrap_or_default(),
    }
}
