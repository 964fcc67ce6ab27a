//! What could come next in a query or a command.

use std::fs;
use std::path::PathBuf;

use super::candidate::{Candidate, Completions, Offer, candidate, last_member, starting_with, words};
use super::graph_words;
use crate::base::control::{Cancelled, Control};
use crate::formats::looks_like_graph_file;
use crate::graph::Graph;
use crate::query::catalogue;
use crate::query::entry::{Entry, Operands};
use crate::query::options::{AVOID, OptionKind, OptionSpec, Setting};
use crate::text::syntax;
use crate::tui::command::{self, COMMANDS, PROFILES, Reading, Spec, Verb};
use crate::tui::export;

/// `typed` is the line up to the cursor.
pub(in crate::tui) fn complete(
    typed: &str,
    graph: Option<&Graph>,
    control: &Control,
) -> Result<Completions, Cancelled> {
    let (done, word): (Vec<&str>, &str) = words(typed);
    let offer: Offer<'_> = match (done.first(), graph) {
        (None, _) => {
            let commands = COMMANDS.iter().map(|spec: &Spec| candidate(format!("{} ", spec.names[0]), spec.help));
            starting_with(word, queries().filter(|_: &Candidate| graph.is_some()).chain(commands))
        }
        (Some(first), _) => match (Spec::find(first), catalogue::find(first).zip(graph)) {
            (Some(spec), _) => command_argument(spec, typed[syntax::span(typed, first).end..].trim_start(), graph),
            (None, Some((entry, graph))) => argument(graph, entry, &done[1..], word, control)?,
            (None, None) => (word, Vec::new()),
        },
    };
    Ok(Completions::new(typed, offer))
}

pub(super) fn queries() -> impl Iterator<Item = Candidate> {
    catalogue::entries().map(|entry: &Entry| candidate(format!("{} ", entry.name), entry.summary))
}

fn command_argument<'a>(spec: &Spec, typed: &'a str, graph: Option<&Graph>) -> Offer<'a> {
    let plain = |word: &String| candidate(word, "");
    match (spec.verb, graph) {
        (Verb::Export, _) => {
            let (folder, partial): (&str, &str) = split_path(typed);
            let stem: &str = partial.rsplit_once('.').map_or(partial, |(stem, _): (&str, &str)| stem);
            let stem: &str = if stem.is_empty() { "answer" } else { stem };
            let kinds = export::KINDS
                .iter()
                .map(|kind: &export::Kind| candidate(format!("{stem}.{}", kind.extension), kind.meaning));
            let mut folders: Vec<Candidate> = files(folder, partial);
            folders.retain(|file: &Candidate| file.text.ends_with('/'));
            let (_, kinds): Offer<'_> = starting_with(partial, kinds);
            (partial, if partial.is_empty() { [kinds, folders] } else { [folders, kinds] }.concat())
        }
        _ if spec.takes_file() => {
            let (folder, partial): (&str, &str) = split_path(typed);
            (partial, files(folder, partial))
        }
        (Verb::Read(Reading::Weight), Some(graph)) => graph_words::weights(graph, typed, str::to_owned),
        (Verb::Read(Reading::Name), Some(graph)) => {
            starting_with(typed, graph.origin().choices.names.iter().map(plain))
        }
        (Verb::Read(Reading::Ends), Some(graph)) => {
            starting_with(last_member(typed), graph.origin().choices.columns.iter().map(plain))
        }
        (Verb::Read(Reading::Profile), _) => starting_with(typed, PROFILES.map(|name: &str| candidate(name, ""))),
        _ => (typed, Vec::new()),
    }
}

/// The folder with its slash, and the start of a name.
fn split_path(typed: &str) -> (&str, &str) {
    typed.split_at(typed.rfind('/').map_or(0, |slash: usize| slash + 1))
}

fn files(folder: &str, partial: &str) -> Vec<Candidate> {
    let entries = fs::read_dir(command::path(&format!("{folder}."))).into_iter().flatten().flatten();
    let names = entries.filter_map(|entry: fs::DirEntry| {
        let (name, path): (String, PathBuf) = (entry.file_name().into_string().ok()?, entry.path());
        match () {
            () if !name.starts_with(partial) || (name.starts_with('.') && partial.is_empty()) => None,
            () if path.is_dir() => Some(name + "/"),
            () => (looks_like_graph_file(&path) || !partial.is_empty()).then_some(name),
        }
    });
    let mut names: Vec<String> = names.collect();
    names.sort();
    names.into_iter().map(|name: String| candidate(name, "")).collect()
}

/// `done` are the words after the query's name.
pub(super) fn argument<'a>(
    graph: &Graph,
    entry: &Entry,
    done: &[&str],
    word: &'a str,
    control: &Control,
) -> Result<Offer<'a>, Cancelled> {
    if done.len() < entry.operands.end_count() {
        return if word.starts_with("near(") {
            Ok((word, Vec::new()))
        } else {
            graph_words::nodes(graph, word, " ", control)
        };
    }
    if done.len() == 2 && entry.operands == Operands::EndsAndEdge {
        return graph_words::edge(graph, word, ["--", " "], control);
    }
    let Some((name, value)) = word.split_once('=') else {
        let is_given =
            |option: &OptionSpec| done.iter().any(|word: &&str| word.starts_with(&format!("{}=", option.name)));
        let open = entry.all_options().filter(|option: &&OptionSpec| option.name == AVOID.name || !is_given(option));
        return Ok(starting_with(
            word,
            open.map(|option: &OptionSpec| candidate(format!("{}=", option.name), option.help)),
        ));
    };
    match entry.all_options().find(|option: &&OptionSpec| option.name.eq_ignore_ascii_case(name)) {
        Some(option) => option_value(graph, option, value, control),
        None => Ok((word, Vec::new())),
    }
}

fn option_value<'a>(
    graph: &Graph,
    option: &OptionSpec,
    value: &'a str,
    control: &Control,
) -> Result<Offer<'a>, Cancelled> {
    Ok(match option.kind {
        OptionKind::Choice(choices) => starting_with(
            value,
            choices.iter().map(|&(choice, meaning): &(&str, &str)| candidate(format!("{choice} "), meaning)),
        ),
        OptionKind::Count { .. } | OptionKind::Seconds { .. } | OptionKind::Factor => {
            let example: Setting = option.default().unwrap_or(Setting::Factor(1.5));
            (value, Vec::from_iter(value.is_empty().then(|| candidate(format!("{example} "), option.help))))
        }
        OptionKind::Weighting => {
            graph_words::weights(graph, value, |name: &str| format!("{} ", Setting::Weighting(name.to_owned())))
        }
        OptionKind::Attributes => starting_with(last_member(value), graph_words::edge_attributes(graph, "")),
        OptionKind::Items => match last_member(value) {
            item if item.starts_with('[') && item.ends_with(']') => (item, Vec::new()),
            item if item.starts_with('[') => graph_words::selector(graph, &item[1..]),
            item => {
                let (partial, mut candidates): Offer<'_> = graph_words::edge(graph, item, ["", ""], control)?;
                let has_attributes: bool =
                    graph.edge_fields().count() > 1 || graph.node_attributes().ids().next().is_some();
                let selector: Candidate = candidate("[", "by an attribute, as in [capacity<40]");
                candidates.splice(0..0, (item.is_empty() && has_attributes).then_some(selector));
                (partial, candidates)
            }
        },
    })
}
