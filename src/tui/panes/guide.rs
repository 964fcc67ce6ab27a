//! What the Answer pane says in words: around an answer, and in place of one.

use ratatui::text::Span;

use super::answer_page::{Note, Notes};
use crate::graph::{Graph, Origin};
use crate::query::entry::Entry;
use crate::query::{Answer, Status};
use crate::scene::Tone;
use crate::text;
use crate::tui::answer_view::{AnswerView, Body};
use crate::tui::document::{Document, Form};
use crate::tui::paint::{ACCENT, BAD, BOLD, FAINT, PLAIN, span, toned};
use crate::tui::query_builder::Gap;
use crate::tui::query_session::QuerySession;
use crate::tui::same::Same;
use crate::tui::task::{Activity, Background};
use crate::tui::wording::with_keys;

/// What a title can do without. Where room is short, the first of these goes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Importance {
    LesserFact,
    Name,
    FirstFact,
    /// Beside the gap, which says the same.
    Bound,
    /// That the search goes on or was stopped, which the border or a note says too.
    State,
    Essential,
}

/// The parts of the pane's title, in at most `room` cells if that can be.
pub(in crate::tui) fn headline(document: &Document, session: &QuerySession, room: usize) -> Vec<Span<'static>> {
    use Importance::{Bound, Essential, FirstFact, LesserFact, Name, State};
    let mut parts: Vec<(Importance, Span<'static>)> = Vec::new();
    parts.extend(document.caveat().map(|caveat: &'static str| (Essential, span(caveat, BAD))));
    if let Some(step) = session.step() {
        let place: String = format!("step {} of {}", text::grouped(step + 1), text::grouped(session.step_count()));
        parts.push((Essential, span(place, BOLD)));
    }
    parts.push((Name, span(session.builder.entry.name, PLAIN)));
    let answer: Option<&Answer> = session.answer().filter(|_: &&Answer| session.step().is_none());
    match (session.search.activity(), answer) {
        (Some(_), Some(_)) => parts.push((State, span("best so far", ACCENT))),
        (Some(activity), None) => parts.push((Essential, span(activity.describe(), ACCENT))),
        (None, _) if session.search.is_stopped() => parts.push((State, span("stopped", BAD))),
        (None, _) => {}
    }
    if let Some(answer) = answer {
        let mut facts = answer.headline().into_iter();
        let mut result: String = facts.next().unwrap_or_default();
        let gap: Option<String> = gap(answer);
        // A note tells of the change too, while nothing else tells of the gap.
        let spare: usize = room.saturating_sub(result.len() + 3 + gap.as_ref().map_or(0, |gap: &String| gap.len() + 3));
        let change = session.change().and_then(|change: (Option<String>, String)| Some(format!(" ({})", change.0?)));
        result.extend(change.filter(|change: &String| text::width(change) <= spare));
        // Of a ranking, `found` says nothing.
        let is_bare: bool = answer.scene.row_views.is_some() && answer.cost().is_none() && facts.len() > 0;
        let result: Span<'static> = span(result, if answer.status() == Status::Found { BOLD } else { BAD });
        parts.extend((!is_bare).then_some((Essential, result)));
        for (index, fact) in facts.enumerate() {
            let importance: Importance = match index {
                _ if index >= answer.scene.facts.len() && gap.is_some() => Bound,
                _ if index >= answer.scene.facts.len() || (index == 0 && is_bare) => Essential,
                0 => FirstFact,
                _ => LesserFact,
            };
            parts.push((importance, span(fact, PLAIN)));
        }
        parts.extend(gap.map(|gap: String| (Essential, span(gap, PLAIN))));
    }
    while parts.iter().map(|part: &(Importance, Span<'_>)| part.1.width() + 3).sum::<usize>() > room {
        match (0..parts.len()).rev().min_by_key(|&place: &usize| parts[place].0) {
            Some(place) if parts[place].0 < Importance::Essential => drop(parts.remove(place)),
            _ => break,
        }
    }
    parts.into_iter().map(|(_, part): (Importance, Span<'static>)| part).collect()
}

/// The share of the cost that a better answer might still save, rounded up.
fn gap(answer: &Answer) -> Option<String> {
    let (cost, bound): (f64, f64) = answer.cost().zip(answer.lower_bound())?;
    (cost > bound && cost > 0.0 && !answer.is_optimal())
        .then(|| format!("gap {}%", ((cost - bound) / cost * 100.0).ceil()))
}

/// For the bottom border, while the title shows the best answer so far.
pub(in crate::tui) fn progress(session: &QuerySession) -> Option<Span<'static>> {
    let activity: Activity = session.search.activity().filter(|_: &Activity| session.answer().is_some())?;
    Some(span(format!(" {} · Esc stops ", activity.describe()), ACCENT))
}

pub(in crate::tui) fn notes(document: &Document, session: &QuerySession) -> Notes {
    let graph: &Graph = &document.graph;
    if graph.node_count() == 0 && !graph.is_implicit() {
        return Notes { urgent: no_graph(document), further: Vec::new() };
    }
    let Notes { mut urgent, mut further } = Notes::default();
    if session.search.is_stopped() {
        urgent.push(("The search was stopped; r runs it again.".to_owned(), PLAIN));
    }
    match session.shown().map(|shown: &Same<AnswerView>| &shown.body) {
        Some(Body::Answer(answer)) => {
            let style = if answer.status() == Status::Error { toned(Tone::Closed) } else { PLAIN };
            let (places, remarks): (Vec<&str>, Vec<&str>) = answer
                .message()
                .into_iter()
                .flat_map(|message: &str| message.split("; "))
                .partition(|clause: &&str| is_nearby(clause));
            urgent.extend((!remarks.is_empty()).then(|| (with_keys(&remarks.join("; ")), style)));
            urgent.extend(session.change().map(|(_, sentence): (Option<String>, String)| (sentence, PLAIN)));
            further.extend(answer.scene.notes.iter().map(|note: &String| (with_keys(note), PLAIN)));
            further.extend(places.into_iter().map(|place: &str| (place.to_owned(), FAINT)));
        }
        Some(Body::Step(step)) if !step.sentence.is_empty() => urgent.push((step.sentence.clone(), BOLD)),
        _ if session.search.is_busy() => urgent.push(("Searching. Esc stops it.".to_owned(), FAINT)),
        _ => {}
    }
    if let Some(gap) = session.builder.gap() {
        let (entry, origin): (&Entry, &Origin) = (session.builder.entry, graph.origin());
        let doubt: Option<String> = document.doubts().next().map(|doubt: String| with_keys(&doubt));
        urgent.extend(
            doubt.map(|doubt: String| {
                (format!("Press i to check how the file was read: {doubt}."), toned(Tone::Notice))
            }),
        );
        urgent.push((next_move(gap, graph).to_owned(), BOLD));
        further.push((format!("{}: {}. Press a for others.", entry.name, entry.summary), PLAIN));
        let named: bool = !["file", "unit"].contains(&origin.weight.as_str()) && session.builder.weight().is_none();
        let is_told: bool = origin.notes.iter().any(|note: &String| note.to_lowercase().contains("weight"));
        further.extend(
            (named && !is_told).then(|| (format!("The weights are `{}`; W picks others.", origin.weight), FAINT)),
        );
        further.extend(document.notes().map(|note: &str| (with_keys(note), FAINT)));
    }
    Notes { urgent, further }
}

/// Whether a clause only says which node `near(X,Y)` is. A place that is kilometres away may be a mistake.
fn is_nearby(clause: &str) -> bool {
    clause.starts_with("near(") && clause.ends_with(" away") && !clause.ends_with(" km away")
}

/// For the pane beside a table whose rows have views of their own.
pub(in crate::tui) fn row_notes(session: &QuerySession) -> Notes {
    let urgent: Vec<Note> = match session.row_view().map(|view: &Same<AnswerView>| &view.body) {
        Some(Body::Step(step)) if !step.sentence.is_empty() => vec![(step.sentence.clone(), PLAIN)],
        Some(_) => Vec::new(),
        None => vec![("Move down the first table: each row is drawn, and spelled out here.".to_owned(), FAINT)],
    };
    Notes { urgent, further: Vec::new() }
}

fn next_move(gap: Gap, graph: &Graph) -> &'static str {
    /// In a longer list, typing a name is quicker than moving to it.
    const FEW_NODES: usize = 40;
    let (implicit, is_long): (bool, bool) = (graph.is_implicit(), graph.node_count() > FEW_NODES);
    match gap {
        Gap::Source if implicit => "Type a label with / or flip its bits, and press s to make it the source.",
        Gap::Target if implicit => "Now make another label, and press t to make it the target.",
        Gap::Source if is_long => "Find a node with / and press s to make it the source.",
        Gap::Target if is_long => "Now find a node with / and press t to make it the target.",
        Gap::Source => "Move to a node and press s to make it the source.",
        Gap::Target => "Now move to a node and press t to make it the target.",
        Gap::Edge => "Now choose EDGE: Enter on a node lists its edges, and Enter on one of those chooses it.",
    }
}

fn no_graph(document: &Document) -> Vec<Note> {
    const MOST_SHOWN: usize = 100;
    match document.form {
        Form::Editable(_) if document.errors.is_empty() => {
            vec![("The graph is empty. In the editor, a line such as a -- b 3 adds an edge.".to_owned(), PLAIN)]
        }
        Form::Editable(_) => vec![("The graph appears once its text has no errors.".to_owned(), PLAIN)],
        _ if document.errors.is_empty() => vec![("The file has no nodes.".to_owned(), PLAIN)],
        _ => {
            let errors = document.errors.iter().take(MOST_SHOWN);
            let errors = errors.map(|error| (format!("line {}: {}", error.line, error.message), toned(Tone::Closed)));
            errors.chain([("Press e to mend the file in $EDITOR.".to_owned(), BOLD)]).collect()
        }
    }
}
