//! The description of one query: what it takes, what it needs, and how it runs.

use super::answer::Answer;
use super::options::OptionSpec;
use super::request::{Request, Stop};
use super::show;
use crate::graph::{Cost, Graph, Restrictions};
use crate::text;

#[derive(Debug)]
pub(crate) struct Entry {
    pub(crate) name: &'static str,
    pub(crate) operands: Operands,
    pub(crate) options: &'static [OptionSpec],
    /// Those of `avoid=`, `weight=` and `show=` that it takes: usually `options::COMMON`.
    pub(crate) common: &'static [OptionSpec],
    pub(crate) needs: &'static [Need],
    /// What it answers, in a user's words and at most 60 characters.
    pub(crate) summary: &'static str,
    /// Called once the needs are met.
    pub(super) run: fn(&Request<'_>) -> Result<Answer, Stop>,
}

/// What stands between a query's name and its options.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operands {
    None,
    /// `S`
    Source,
    /// `S T`
    Ends,
    /// `S T EDGE`
    EndsAndEdge,
}

/// What a query requires of the graph. Failed edges do not count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Need {
    /// Nodes and edges, which a large orthogonal graph does not have in memory.
    Listed,
    NonNegative,
    /// No edge closed in one direction only.
    WholeEdges,
    /// No node with `transit=no`.
    Transit,
    Pairs,
    Orthogonal,
}

impl Operands {
    /// How many of S and T there are.
    pub(crate) fn end_count(self) -> usize {
        match self {
            Self::None => 0,
            Self::Source => 1,
            Self::Ends | Self::EndsAndEdge => 2,
        }
    }
}

impl Entry {
    /// Its own options, and then the common ones.
    pub(crate) fn all_options(&self) -> impl Iterator<Item = &'static OptionSpec> + Clone + use<> {
        self.options.iter().chain(self.common)
    }

    pub(crate) fn takes(&self, option: &OptionSpec) -> bool {
        self.all_options().any(|known| known.name == option.name)
    }

    /// Whether it takes S and T and requires nothing of the weights, so that all it asks is whether
    /// one reaches the other. The explorer then marks what S reaches before T is chosen.
    #[cfg(feature = "cli")]
    pub(crate) fn asks_reachability(&self) -> bool {
        self.operands == Operands::Ends && self.needs == [Need::Listed]
    }

    /// `via S T EDGE`, with the options but for the common ones.
    pub(crate) fn usage(&self) -> String {
        let operands = match self.operands {
            Operands::None => "",
            Operands::Source => " S",
            Operands::Ends => " S T",
            Operands::EndsAndEdge => " S T EDGE",
        };
        self.options
            .iter()
            .fold(format!("{}{operands}", self.name), |usage, option| format!("{usage} [{}]", option.usage()))
    }

    /// Why this graph cannot take the query, if it cannot.
    pub(crate) fn refusal(&self, graph: &Graph, restrictions: &Restrictions) -> Option<String> {
        let name = self.name;
        let working = graph.edges().filter(|&edge| !restrictions.disables(graph, edge));
        self.needs.iter().find_map(|need| match need {
            Need::Listed if graph.is_implicit() => {
                Some(format!("this orthogonal graph is too large to list its edges, as {name} must; use `route S T`"))
            }
            Need::NonNegative if graph.has_negative_weight() => {
                working.clone().find(|&edge| graph.cost(edge) < Cost::ZERO).map(|edge| {
                    let (weight, ends) = (text::number(graph.weight(edge)), show::edge_ends(graph, edge));
                    format!("{name} needs weights of 0 or more, but edge @{} ({ends}) has {weight}", edge.number())
                })
            }
            Need::WholeEdges if restrictions.closed_directions(graph).next().is_some() => {
                Some(format!("{name} cannot close one direction of an edge; write U--V, which closes both"))
            }
            Need::Transit if restrictions.has_terminals() => {
                Some(format!("{name} cannot heed `transit=no`, which this graph has"))
            }
            Need::Pairs if graph.pairs().is_empty() => {
                let example = |colour: &str, ends: [usize; 2]| {
                    let [a, b] = ends.map(|index| {
                        crate::text::syntax::quote(
                            graph.nodes().nth(index).map_or(["A", "B"][index], |node| graph.name(node)),
                        )
                    });
                    format!("`pair {colour} {a} {b}`")
                };
                Some(format!(
                    "{name} needs pairs to route; add lines such as {} and {} to the file",
                    example("red", [0, 1]),
                    example("green", [1, 0])
                ))
            }
            Need::Orthogonal if graph.orthogonal().is_none() => Some(format!(
                "{name} needs an orthogonal graph, such as `orthogonal n=5 m=8 modes=all`; here, use `path S T`"
            )),
            _ => None,
        })
    }
}
