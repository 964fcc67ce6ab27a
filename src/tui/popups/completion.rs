//! What could come next at the prompt.

use std::fs;

use crate::base::control::{Cancelled, Control};
use crate::formats::looks_like_graph_file;
use crate::graph::{Graph, NodeId};
use crate::query::catalogue;
use crate::query::entry::{Entry, Operands};
use crate::query::options::{AVOID, OptionKind};
use crate::text;
use crate::text::syntax::{self, quote};
use crate::tui::command::{self, COMMANDS, Spec};
use crate::tui::list::ranked;

const MOST_OFFERED: usize = 200;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Candidate {
    /// With what follows it, such as a space.
    pub(super) text: String,
    pub(super) meaning: String,
}

#[derive(Clone, Debug, Default)]
pub(in crate::tui) struct Completions {
    /// The typed text that stays before a candidate.
    pub(super) stem: String,
    pub(super) candidates: Vec<Candidate>,
}

fn candidate(text: impl Into<String>, meaning: impl Into<String>) -> Candidate {
    Candidate { text: text.into(), meaning: meaning.into() }
}

/// `typed` is the line up to the cursor.
pub(super) fn complete(typed: &str, graph: Option<&Graph>, control: &Control) -> Result<Completions, Cancelled> {
    let (done, word) = words(typed);
    let completer = graph.map(|graph| Completer { graph, control });
    let (partial, mut candidates) = match (done.first(), completer) {
        (None, _) => (word, starting_with(word, first_words(graph.is_some()))),
        (Some(first), _) if Spec::find(first).is_some_and(Spec::takes_file) => {
            files(typed[syntax::span(typed, first).end..].trim_start())
        }
        (Some(first), Some(completer)) => match catalogue::find(first) {
            Some(entry) => completer.argument(entry, &done[1..], word)?,
            None => (word, Vec::new()),
        },
        (Some(_), None) => (word, Vec::new()),
    };
    candidates.truncate(MOST_OFFERED);
    Ok(Completions { stem: typed[..typed.len() - partial.len()].to_owned(), candidates })
}

/// The characters of a text that stand outside quotes, each with its place.
fn unquoted(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut quoted, mut escaped) = (false, false);
    text.char_indices().filter(move |&(_, letter)| {
        quoted ^= letter == '"' && !escaped;
        escaped = quoted && letter == '\\' && !escaped;
        !quoted
    })
}

/// The finished words, and the one that is being typed.
fn words(typed: &str) -> (Vec<&str>, &str) {
    let (mut done, mut start) = (Vec::new(), 0);
    for (at, _) in unquoted(typed).filter(|&(_, letter)| letter == ' ') {
        done.extend(Some(&typed[start..at]).filter(|word| !word.is_empty()));
        start = at + 1;
    }
    (done, &typed[start..])
}

fn starts_with(text: &str, prefix: &str) -> bool {
    let mut letters = text.chars().flat_map(char::to_lowercase);
    prefix.chars().flat_map(char::to_lowercase).all(|letter| letters.next() == Some(letter))
}

fn starting_with(prefix: &str, candidates: impl Iterator<Item = Candidate>) -> Vec<Candidate> {
    candidates.filter(|candidate| starts_with(&candidate.text, prefix)).collect()
}

fn first_words(has_graph: bool) -> impl Iterator<Item = Candidate> {
    let queries = catalogue::entries().filter(move |_| has_graph).map(|entry| (entry.name, entry.summary));
    let commands = COMMANDS.iter().map(|spec| (spec.names[0], spec.help));
    queries.chain(commands).map(|(name, meaning)| candidate(format!("{name} "), meaning))
}

fn files(typed: &str) -> (&str, Vec<Candidate>) {
    let (folder, partial) = typed.split_at(typed.rfind('/').map_or(0, |slash| slash + 1));
    let entries = fs::read_dir(command::path(&format!("{folder}."))).into_iter().flatten().flatten();
    let names = entries.filter_map(|entry| match (entry.file_name().into_string().ok()?, entry.path()) {
        (name, _) if !name.starts_with(partial) || (name.starts_with('.') && partial.is_empty()) => None,
        (name, path) if path.is_dir() => Some(name + "/"),
        (name, path) => (looks_like_graph_file(&path) || !partial.is_empty()).then_some(name),
    });
    let mut names: Vec<String> = names.collect();
    names.sort();
    (partial, names.into_iter().map(|name| candidate(name, "")).collect())
}

#[derive(Clone, Copy)]
struct Completer<'a> {
    graph: &'a Graph,
    control: &'a Control,
}

/// The end of the word that is to be replaced, and what could replace it.
type Offer<'a> = Result<(&'a str, Vec<Candidate>), Cancelled>;

impl Completer<'_> {
    fn argument<'a>(self, entry: &Entry, done: &[&str], word: &'a str) -> Offer<'a> {
        match (entry.operands, done.len(), word.split_once('=')) {
            (Operands::Ends | Operands::EndsAndEdge, 0 | 1, _) => Ok((word, self.nodes(word, " ")?)),
            (Operands::EndsAndEdge, 2, _) => self.edge(word, "--", " "),
            (.., Some((name, items))) if name.eq_ignore_ascii_case("avoid") => {
                let start =
                    unquoted(items).filter(|&(_, letter)| letter == ',').last().map_or(0, |(comma, _)| comma + 1);
                self.edge(&items[start..], "", "")
            }
            (.., Some((name, value))) => {
                let values = match entry.options.iter().find(|option| option.name == name).map(|option| &option.kind) {
                    Some(OptionKind::Choice(values)) => *values,
                    _ => &[],
                };
                Ok((
                    value,
                    starting_with(
                        value,
                        values.iter().map(|&(value, meaning)| candidate(format!("{value} "), meaning)),
                    ),
                ))
            }
            (.., None) => {
                let avoid = entry.takes(&AVOID).then_some(("avoid", "answer as if these nodes and edges had failed"));
                let options = entry.options.iter().map(|option| (option.name, option.help)).chain(avoid);
                let options = options.map(|(name, help)| candidate(format!("{name}="), help));
                Ok((
                    word,
                    starting_with(
                        word,
                        options.filter(|option| !done.iter().any(|word| word.starts_with(&option.text))),
                    ),
                ))
            }
        }
    }

    /// A first end followed by `joint`, or else a neighbour of the first end followed by `end`.
    fn edge<'a>(self, word: &'a str, joint: &str, end: &str) -> Offer<'a> {
        let first = syntax::name(word).ok().and_then(|(rest, name)| {
            Some((self.graph.find(&name.value)?, rest.strip_prefix("--").or(rest.strip_prefix("->"))?))
        });
        let Some((from, partial)) = first else { return Ok((word, self.nodes(word, joint)?)) };
        let links = self.graph.adjacency().incident(from).iter();
        let links = links.filter(|link| starts_with(self.graph.name(link.node), partial.trim_matches('"')));
        let named = links.take(MOST_OFFERED).map(|link| {
            candidate(format!("{}{end}", quote(self.graph.name(link.node))), text::number(self.graph.weight(link.edge)))
        });
        Ok((partial, named.collect()))
    }

    /// The names that start with the word, or else those that are like it.
    fn nodes(self, word: &str, end: &str) -> Result<Vec<Candidate>, Cancelled> {
        let (graph, typed) = (self.graph, word.trim_matches('"'));
        let mut nodes: Vec<NodeId> = graph.find(typed).into_iter().collect();
        let longer = graph.nodes().filter(|&node| graph.name(node) != typed && starts_with(graph.name(node), typed));
        nodes.extend(longer.take(MOST_OFFERED));
        if nodes.is_empty() {
            let name = |item| graph.name(NodeId::new(item)).to_owned();
            nodes.extend(
                ranked(typed, graph.node_count(), &name, self.control)?.into_iter().take(MOST_OFFERED).map(NodeId::new),
            );
        }
        let degree = |node| text::count(graph.adjacency().incident(node).len(), "edge");
        Ok(nodes.into_iter().map(|node| candidate(format!("{}{end}", quote(graph.name(node))), degree(node))).collect())
    }
}
