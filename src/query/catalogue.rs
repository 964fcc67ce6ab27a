//! Every query, described once. The parser, the picker, completion and `--help` all read this.

use super::Answer;
use super::problems;
use super::request::{Request, Stop};
use crate::graph::{Cost, Graph, Restrictions};
use crate::text;

/// In the order that users see them.
pub(crate) fn entries() -> impl Iterator<Item = &'static Entry> + Clone {
    use problems::{disjoint, divert, orient, paths, reach, route};
    [paths::ENTRIES, divert::ENTRIES, disjoint::ENTRIES, orient::ENTRIES, reach::ENTRIES, route::ENTRIES]
        .into_iter()
        .flatten()
}

pub(crate) fn find(name: &str) -> Option<&'static Entry> {
    entries().find(|entry| entry.name.eq_ignore_ascii_case(name))
}

#[derive(Debug)]
pub(crate) struct Entry {
    pub(crate) name: &'static str,
    pub(crate) arguments: Arguments,
    pub(crate) options: &'static [OptionSpec],
    pub(crate) takes_avoid: bool,
    pub(crate) needs: &'static [Need],
    /// What it answers, in a user's words and at most 60 characters.
    pub(crate) summary: &'static str,
    /// Called once the needs are met.
    pub(super) run: fn(&Request<'_>) -> Result<Answer, Stop>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arguments {
    None,
    /// `S T`
    Ends,
    /// `S T EDGE`
    EndsAndEdge,
}

#[derive(Debug)]
pub(crate) struct OptionSpec {
    pub(crate) name: &'static str,
    pub(crate) kind: OptionKind,
    pub(crate) help: &'static str,
}

#[derive(Debug)]
pub(crate) enum OptionKind {
    /// Values with what each means. The first is the default.
    Choice(&'static [(&'static str, &'static str)]),
    Count {
        default: u64,
        min: u64,
        max: u64,
    },
    Seconds {
        default: f64,
    },
}

/// The value of an option.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Setting {
    Choice(&'static str),
    Count(u64),
    Seconds(f64),
}

/// For every search that can take exponential time.
pub(crate) const TIME: OptionSpec = OptionSpec {
    name: "time",
    kind: OptionKind::Seconds { default: 5.0 },
    help: "how long to search before settling for a bound",
};

/// What a query requires of the graph. Failed edges do not count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Need {
    /// Nodes and edges, which a large orthogonal graph does not have in memory.
    Listed,
    NonNegative,
    /// No arcs, for the reason given.
    Undirected(&'static str),
    Pairs,
    Orthogonal,
}

impl OptionSpec {
    pub(crate) fn default(&self) -> Setting {
        match self.kind {
            OptionKind::Choice(choices) => Setting::Choice(choices[0].0),
            OptionKind::Count { default, .. } => Setting::Count(default),
            OptionKind::Seconds { default } => Setting::Seconds(default),
        }
    }

    /// `by=node|edge`
    pub(crate) fn usage(&self) -> String {
        let value = match self.kind {
            OptionKind::Choice(choices) => choices.iter().map(|choice| choice.0).collect::<Vec<_>>().join("|"),
            OptionKind::Count { .. } => "N".to_owned(),
            OptionKind::Seconds { .. } => "SECONDS".to_owned(),
        };
        format!("{}={value}", self.name)
    }
}

impl Entry {
    /// `via S T EDGE`, with the options but for `avoid=`.
    pub(crate) fn usage(&self) -> String {
        let arguments = match self.arguments {
            Arguments::None => "",
            Arguments::Ends => " S T",
            Arguments::EndsAndEdge => " S T EDGE",
        };
        self.options
            .iter()
            .fold(format!("{}{arguments}", self.name), |usage, option| format!("{usage} [{}]", option.usage()))
    }

    /// Why this graph cannot take the query, if it cannot.
    pub(crate) fn refusal(&self, graph: &Graph, restrictions: &Restrictions) -> Option<String> {
        let name = self.name;
        let working = graph.edges().filter(|&edge| !restrictions.disables(graph, edge));
        self.needs.iter().find_map(|need| match need {
            Need::Listed if graph.is_implicit() => {
                Some(format!("this orthogonal graph is too large to list its edges, as {name} must; use `route S T`"))
            }
            Need::NonNegative if graph.has_negative_weight() => working.clone().find(|&edge| graph.cost(edge) < Cost::ZERO).map(|edge| {
                let (weight, ends) = (text::number(graph.weight(edge)), super::show::edge_ends(graph, edge));
                format!("{name} needs weights of 0 or more, but edge @{} ({ends}) has {weight}", edge.number())
            }),
            Need::Undirected(reason) if graph.is_directed() => working.clone().find(|&edge| graph.is_arc(edge)).map(|edge| {
                let arc = super::show::edge_ends(graph, edge);
                format!("{name} needs an undirected graph, but {arc} is an arc: {reason}. Use --undirected to ignore directions")
            }),
            Need::Pairs if graph.pairs().is_empty() => {
                let example = |colour: &str, ends: [usize; 2]| {
                    let [a, b] = ends.map(|index| graph.nodes().nth(index).map_or("B".into(), |node| crate::text::syntax::quote(graph.name(node))));
                    format!("`pair {colour} {a} {b}`")
                };
                Some(format!("{name} needs pairs to route; add lines such as {} and {} to the file", example("red", [0, 1]), example("green", [1, 0])))
            }
            Need::Orthogonal if graph.orthogonal().is_none() => {
                Some(format!("{name} needs an orthogonal graph, such as `orthogonal n=5 m=8 modes=all`; here, use `path S T`"))
            }
            _ => None,
        })
    }
}
