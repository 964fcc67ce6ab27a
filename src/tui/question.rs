//! The query that the keys build. It holds names, not ids, so that it outlives edits.

use super::same::Same;
use crate::graph::{EdgeId, Graph, NodeId, Restrictions};
use crate::query::catalogue::{self, Arguments, Entry, Need, OptionSpec, Setting};
use crate::query::{Avoided, EdgeRef, NodeRef, Query};
use crate::text;
use crate::text::syntax::quote;

/// A part that the algorithm needs and that is not chosen yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gap {
    Source,
    Target,
    Edge,
}

#[derive(Clone, Debug)]
pub(super) struct Question {
    pub(super) entry: &'static Entry,
    pub(super) source: Option<String>,
    pub(super) target: Option<String>,
    pub(super) edge: Option<EdgeRef>,
    /// The entry's options that were given.
    pub(super) settings: Vec<(&'static str, Setting)>,
    pub(super) avoid: Vec<Avoided>,
}

impl Question {
    /// Nothing chosen, under the first algorithm that suits the kind of graph.
    pub(super) fn new(graph: &Graph) -> Self {
        let suits = |entry: &&Entry| entry.needs.contains(&Need::Orthogonal) == graph.orthogonal().is_some();
        let entry = catalogue::entries().find(suits).or_else(|| catalogue::entries().next());
        let entry = entry.expect("the catalogue has entries");
        Self { entry, source: None, target: None, edge: None, settings: Vec::new(), avoid: Vec::new() }
    }

    /// Takes all that a query says, and keeps the ends and the edge if it names none.
    pub(super) fn adopt(&mut self, query: Query) {
        if let Some([source, target]) = query.ends {
            (self.source, self.target) = (Some(source.name), Some(target.name));
        }
        self.edge = query.edge.or(self.edge.take());
        (self.entry, self.settings, self.avoid) = (query.entry, query.settings, query.avoid);
    }

    pub(super) fn takes_ends(&self) -> bool {
        self.entry.arguments != Arguments::None
    }

    pub(super) fn takes_edge(&self) -> bool {
        self.entry.arguments == Arguments::EndsAndEdge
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
            words.push(word(self.edge.as_ref().map(edge_text), "EDGE"));
        }
        words.extend(self.settings.iter().map(|&(name, setting)| (format!("{name}={}", setting_text(setting)), true)));
        if self.has_failures() {
            let items = self.avoid.iter().map(|item| match item {
                Avoided::Node(node) => quote(&node.name).into_owned(),
                Avoided::Edges(edges) => edge_text(edges),
            });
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

    pub(super) fn setting(settings: &[(&'static str, Setting)], option: &OptionSpec) -> Setting {
        settings.iter().find(|(name, _)| *name == option.name).map_or_else(|| option.default(), |&(_, value)| value)
    }

    pub(super) fn has_failures(&self) -> bool {
        self.entry.takes_avoid && !self.avoid.is_empty()
    }

    pub(super) fn chosen_edge(&self, graph: &Graph) -> Option<EdgeId> {
        edges_of(self.edge.as_ref().filter(|_| self.takes_edge())?, graph).first().copied()
    }

    /// What has failed, but for names that the graph does not have.
    pub(super) fn failures(&self, graph: &Graph) -> Restrictions {
        let mut failures = Restrictions::default();
        for item in self.avoid.iter().filter(|_| self.entry.takes_avoid) {
            match item {
                Avoided::Node(node) => graph.find(&node.name).into_iter().for_each(|node| failures.close_node(node)),
                Avoided::Edges(edges) => edges_of(edges, graph).into_iter().for_each(|edge| failures.close_edge(edge)),
            }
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
            self.avoid.push(Avoided::Node(node_ref(name)));
        }
    }

    /// Restoring one of several edges that failed together leaves the others failed.
    pub(super) fn toggle_edge(&mut self, graph: &Graph, edge: EdgeId) {
        let was_failed = self.failures(graph).closes_edge(edge);
        let item = |edge| Avoided::Edges(edge_ref(graph, edge));
        for old in std::mem::take(&mut self.avoid) {
            let named = if let Avoided::Edges(edges) = &old { edges_of(edges, graph) } else { Vec::new() };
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
            let by_name = EdgeRef::Between([from, to].map(|end| node_ref(old.name(end))));
            let now = edges_of(&by_name, new);
            Some(now.get(rank).or(now.last()).map_or(by_name, |edge| EdgeRef::Number(edge.number())))
        };
        let avoided = self.avoid.iter_mut().filter_map(|item| match item {
            Avoided::Edges(edges) => Some(edges),
            Avoided::Node(_) => None,
        });
        for reference in avoided.chain(&mut self.edge) {
            if let Some(followed) = follow(reference) {
                *reference = followed;
            }
        }
    }
}

/// The source and the target, where they are chosen and exist.
pub(super) fn ends(question: &Question, graph: &Graph) -> [Option<NodeId>; 2] {
    [&question.source, &question.target].map(|name| graph.find(name.as_deref()?))
}

pub(super) fn setting_text(setting: Setting) -> String {
    match setting {
        Setting::Choice(value) => value.to_owned(),
        Setting::Count(count) => count.to_string(),
        Setting::Seconds(seconds) => text::number(seconds),
    }
}

/// By its ends when it is the only edge between them, or else by number.
pub(super) fn edge_ref(graph: &Graph, edge: EdgeId) -> EdgeRef {
    let (from, to) = graph.ends(edge);
    if graph.edges_between(from, to).len() == 1 {
        EdgeRef::Between([from, to].map(|end| node_ref(graph.name(end))))
    } else {
        EdgeRef::Number(edge.number())
    }
}

fn node_ref(name: &str) -> NodeRef {
    NodeRef { name: name.to_owned(), span: 0..0 }
}

fn is_node(item: &Avoided, name: &str) -> bool {
    matches!(item, Avoided::Node(node) if node.name == name)
}

fn edge_text(edge: &EdgeRef) -> String {
    match edge {
        EdgeRef::Number(number) => format!("@{number}"),
        EdgeRef::Between([from, to]) => format!("{}--{}", quote(&from.name), quote(&to.name)),
        EdgeRef::Leading([from, to]) => format!("{}->{}", quote(&from.name), quote(&to.name)),
    }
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
