//! What could come next in a line of a `.graph` file.

use super::candidate::MOST_OFFERED;
use super::candidate::{
    Candidate, Completions, Offer, candidate, last_member, outside, starting_with, starts_with, words,
};
use super::{graph_words, prompt};
use crate::base::control::Control;
use crate::dsl::grammar::KEYWORDS;
use crate::graph::{Graph, NodeId};
use crate::query::catalogue;
use crate::text::syntax::quote;

/// `typed` is the line up to the cursor. There is nothing to complete in a comment or an indent.
pub(in crate::tui) fn complete_statement(typed: &str, graph: &Graph) -> Option<Completions> {
    if typed.trim().is_empty() || outside(typed, '#').next().is_some() {
        return None;
    }
    let (done, word): (Vec<&str>, &str) = words(typed);
    let is_connector = |word: &str| word.ends_with("--") || word.ends_with("->");
    let keyword: String = match done[..] {
        [_, second, ..] if is_connector(second) => String::new(),
        _ => done.first().map_or_else(String::new, |first: &&str| first.to_lowercase()),
    };
    let spaced =
        |words: &[&str]| words.iter().map(|word: &&str| candidate(format!("{word} "), "")).collect::<Vec<Candidate>>();
    let with_nodes =
        |keywords: &[&str]| (word, [starting_with(word, spaced(keywords)).1, nodes(graph, word).1].concat());
    let attributes = |known: Vec<Candidate>, built_in: &[&str]| {
        let is_new = |name: &&&str| !known.iter().any(|old: &Candidate| old.text == **name);
        let built_in: Vec<Candidate> = built_in.iter().filter(is_new).map(|&name: &&str| candidate(name, "")).collect();
        starting_with(word, built_in.into_iter().chain(known))
    };
    let after_connector: Option<usize> =
        outside(word, '-').filter(|&at: &usize| matches!(word.get(at..at + 2), Some("--" | "->"))).last();
    let mut offer: Offer<'_> = match (keyword.as_str(), done.len(), outside(word, '=').next()) {
        ("query", 1, _) => starting_with(word, prompt::queries()),
        ("query", ..) => {
            prompt::argument(graph, catalogue::find(done[1])?, &done[2..], word, &Control::default()).ok()?
        }
        ("title", ..) => return None,
        (.., Some(at)) => graph_words::values(graph, &word[..at], last_member(&word[at + 1..]), ""),
        ("transition", 1 | 3, _) => graph_words::values(graph, "tech", word, " "),
        ("transition", 5, _) => starting_with(word, spaced(&["at"])),
        ("orthogonal", ..) => attributes(Vec::new(), &["n=", "m=", "modes="]),
        _ if after_connector.is_some() => nodes(graph, &word[after_connector? + 2..]),
        (_, 0, _) => with_nodes(&KEYWORDS),
        ("pair", 1, _) => with_nodes(&["red", "green"]),
        ("node", 1, _) | ("pair", 2, _) | ("transition", 6, _) => nodes(graph, word),
        ("pair", 3, _) if ["red", "green"].contains(&done[1]) => nodes(graph, word),
        ("pair", ..) => attributes(Vec::new(), &["demand="]),
        ("node", ..) => attributes(graph_words::node_attributes(graph, "="), &["at ", "label=", "transit=", "only="]),
        _ if is_connector(done[done.len() - 1]) => nodes(graph, word),
        _ => attributes(graph_words::edge_attributes(graph, "="), &["tech=", "name=", "risk=", "only="]),
    };
    // The text is read as it is typed, so the graph has the unfinished word too.
    offer.1.retain(|candidate: &Candidate| candidate.text.trim_end() != offer.0 || KEYWORDS.contains(&offer.0));
    Some(Completions::new(typed, offer))
}

/// A statement knows nodes only by name.
fn nodes<'a>(graph: &Graph, word: &'a str) -> Offer<'a> {
    let names = graph.nodes().map(|node: NodeId| graph.name(node)).filter(|name: &&str| starts_with(name, word));
    (word, names.take(MOST_OFFERED).map(|name: &str| candidate(quote(name), "")).collect())
}
