//! The help: queries, keys, commands, terms and sources.

use super::page::{Item, Page};
use crate::query::catalogue;
use crate::query::entry::Entry;
use crate::query::options::{OptionKind, OptionSpec};
use crate::tui::command::{COMMANDS, Spec};
use crate::tui::keymap::{Binding, SECTIONS, Scope, Section};

const IN_ANY_QUERY: &[(&str, &str)] = &[
    ("S T", "the source and the target: a name, a label, or near(X,Y) with the longitude first"),
    ("EDGE", "A--B, or @7 by its number; A=>B is that direction only"),
    ("avoid=A,B--C,@7", "answer as if these nodes and edges had failed; x adds one"),
    ("avoid=[lanes<2]", "a selector: all whose attribute passes = != < <= > >= or ~ (contains)"),
    ("weight=NAME", "take weights from an attribute, unit or geo; W picks one"),
    ("show=NAME,NAME", "add these attributes of the edges as columns"),
];

const TERMS: &[(&str, &str)] = &[
    ("edge, arc", "an edge leads both ways; an arc, like a one-way street, leads one way"),
    ("weight, cost", "an edge has a weight, such as its length; a route costs the sum of its weights"),
    ("path, walk", "a path repeats no node; a walk may"),
    ("odd, even", "of a route: the number of its edges, whatever they weigh"),
    ("name, label", "a node's name is its own; screens show its label if it has one, and a junction by its streets"),
    ("degree", "the number of a node's edges, beside it in the Nodes pane"),
    ("pair, demand", "a trip that the file lists, and how much of it there is"),
    ("optimal", "proved: no answer costs less"),
    ("lower bound", "no answer costs less than this; it is given when time= runs out before a proof"),
    ("gap", "(cost - lower bound) / cost: the most that a longer search could still save"),
    ("none, unknown", "none is proved to have no answer; unknown found neither an answer nor a proof in time"),
    ("blossom", "a cycle with an odd number of edges, which the search for an odd path shrinks to one node"),
    ("base", "the node at which a route enters a blossom"),
    ("bridge", "in the steps of an odd path, the edge that closes a blossom"),
    ("cut, closure", "edges or nodes that, once closed, leave no way from one side to the other"),
    ("disjoint", "of routes: they share no inner node, or with by=edge no edge"),
    ("risk", "a duct or the like, named by the attribute risk: its edges fail together"),
    ("lost, extra", "the demand that a failure cuts off; and demand times added cost, summed over the rest"),
    ("transition", "a change of technology at a node, such as from fibre to radio, and its cost"),
    ("transit=no", "on a node: routes may start or end there, but not pass through"),
    ("lane", "an edge of a floor plan, which orient gives a colour and a direction"),
    ("conflict", "a lane that red and green share, or one that alternates: it is used both ways in turn"),
    ("bottleneck", "lanes that the groups cannot get round, and that are too few for them"),
    ("strong component", "nodes that all reach each other"),
    ("witness", "a route that shows that S reaches T"),
    ("planar", "it can be drawn with no edges crossing"),
    (
        "orthogonal graph",
        "a network given by a rule on the bits of its labels, such as a hypercube; a mode is the set of bits that one hop may change",
    ),
];

/// By the queries that each is the source of.
const PAPERS: &[(&str, &str)] = &[
    (
        "odd-path, divert",
        "\"the thesis\": Simonnes, Diverting Networks with Odd Paths (2024); also even-path, via, the walks and distances",
    ),
    (
        "disjoint",
        "Li, Find-Reassemble-Path Algorithm for Finding Node Disjoint Paths in Telecommunication Networks with Two Technologies (2001)",
    ),
    (
        "orient",
        "Chukkayapally and others, Generating an Orientation to Minimize Shared Links; method=paper is its heuristic",
    ),
    (
        "reach",
        "Prathiba, Accessibility of Nodes in a Graph Using Novel Nomenclature and Computing Time Gain When Compared to Usual Methods (2018)",
    ),
    ("route", "Bhatia, Hirschberg and Scherson, Shortest Paths in Orthogonal Graphs (1991)"),
];

impl Page {
    /// The queries come first, unless text is being edited, and then the keys that apply now.
    pub(in crate::tui) fn help(scopes: &[Scope]) -> Self {
        let (now, others): (Vec<&Section>, Vec<&Section>) =
            SECTIONS.iter().partition(|section: &&Section| scopes.contains(&section.scope));
        let query = |entry: &Entry| Item::entry(entry.usage().split(" [").next().unwrap_or_default(), entry.summary);
        let mut queries: Vec<Item> = titled(
            "Queries: a picks one, or type it after a colon. Keys follow below.",
            catalogue::entries().map(query),
        );
        queries.extend(listed("In any query", IN_ANY_QUERY));
        let mut parts: Vec<Vec<Item>> = vec![queries, now.into_iter().flat_map(keys).collect()];
        if scopes.contains(&Scope::Editor) {
            parts.reverse();
        }
        parts.extend([
            titled(
                "Commands, typed after a colon",
                COMMANDS.iter().map(|spec: &Spec| Item::entry(spec.usage(), spec.help)),
            ),
            catalogue::entries().filter(|entry: &&Entry| !entry.options.is_empty()).flat_map(options).collect(),
            listed("Terms", TERMS),
            listed("\"The paper\" behind each query", PAPERS),
            others.into_iter().flat_map(keys).collect(),
        ]);
        Self::new("Help", parts.into_iter().flatten().collect())
    }
}

fn titled(title: &str, items: impl Iterator<Item = Item>) -> Vec<Item> {
    [Item::Heading(title.to_owned())].into_iter().chain(items).collect()
}

fn listed(title: &str, entries: &[(&str, &str)]) -> Vec<Item> {
    titled(title, entries.iter().map(|&(term, meaning): &(&str, &str)| Item::entry(term, meaning)))
}

fn keys(section: &Section) -> Vec<Item> {
    titled(
        &format!("Keys: {}", section.title),
        section.bindings.iter().map(|binding: &Binding| Item::entry(binding.keys, binding.help)),
    )
}

fn options(entry: &Entry) -> Vec<Item> {
    let lines = |option: &OptionSpec| -> Vec<Item> {
        let OptionKind::Choice(choices) = option.kind else { return vec![Item::entry(option.usage(), option.help)] };
        choices
            .iter()
            .map(|&(value, meaning): &(&str, &str)| Item::entry(format!("{}={value}", option.name), meaning))
            .collect()
    };
    titled(&format!("Options of {}", entry.name), entry.options.iter().flat_map(lines))
}
