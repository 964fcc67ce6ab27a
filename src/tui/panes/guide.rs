//! What the Answer pane says in words: around an answer, and in place of one.

use ratatui::style::Style;
use ratatui::text::Span;

use crate::query::entry::Need;
use crate::query::{Answer, Status};
use crate::scene::Tone;
use crate::text;
use crate::tui::answer_view::Body;
use crate::tui::document::{Document, Form};
use crate::tui::paint::{ACCENT, BAD, BOLD, FAINT, PLAIN, span, toned};
use crate::tui::query_builder::Gap;
use crate::tui::query_session::QuerySession;
use crate::tui::task::Background;

/// The parts of the pane's title. Where `room` is short, facts go rather than the proof or the bound.
pub(super) fn headline(document: &Document, session: &QuerySession, room: usize) -> Vec<Span<'static>> {
    let mut parts = Vec::from_iter(document.caveat().map(|caveat| span(caveat, BAD)));
    if let Some(step) = session.step() {
        let place = format!("step {} of {}", text::grouped(step + 1), text::grouped(session.step_count()));
        parts.push(span(place, BOLD));
    }
    let name_at = parts.len();
    parts.push(span(session.builder.entry.name, PLAIN));
    let answer = session.answer().filter(|_| session.step().is_none());
    match (session.search.activity(), answer) {
        (Some(_), Some(_)) => parts.push(span("best so far", ACCENT)),
        (Some(activity), None) => parts.push(span(activity.describe(), ACCENT)),
        (None, _) if session.search.is_stopped() => parts.push(span("stopped", BAD)),
        (None, _) => {}
    }
    if let Some(answer) = answer {
        let mut facts = answer.headline().into_iter();
        let change = session.change().and_then(|(change, _)| change).map(|change| format!(" ({change})"));
        let result = facts.next().unwrap_or_default() + &change.unwrap_or_default();
        parts.push(span(result, if answer.status() == Status::Found { BOLD } else { BAD }));
        let facts_at = parts.len();
        parts.extend(facts.map(|fact| span(fact, PLAIN)));
        let is_long = |parts: &[Span<'_>]| parts.iter().map(|part| part.width() + 3).sum::<usize>() > room;
        // The first fact outranks the name, and the name outranks the others.
        let fact_places = (facts_at..facts_at + answer.scene.facts.len()).rev();
        let (lesser, first): (Vec<usize>, Vec<usize>) = fact_places.partition(|&at| at > facts_at);
        for at in lesser.into_iter().chain([name_at]).chain(first.into_iter().map(|at| at - 1)) {
            if is_long(&parts) {
                parts.remove(at);
            }
        }
    }
    parts
}

/// The paragraphs before the tables.
pub(super) fn notes(document: &Document, session: &QuerySession) -> Vec<(String, Style)> {
    let graph = &document.graph;
    if graph.node_count() == 0 && !graph.is_implicit() {
        return no_graph(document);
    }
    let mut notes = Vec::new();
    if session.search.is_stopped() {
        notes.push(("The search was stopped; r runs it again.".to_owned(), PLAIN));
    }
    match session.shown().map(|shown| &shown.body) {
        Some(Body::Answer(answer)) => notes.extend(about_answer(answer, document, session)),
        Some(Body::Step(step)) if !step.sentence.is_empty() => notes.push((step.sentence.clone(), BOLD)),
        _ if session.search.is_busy() => notes.push(("Searching. Esc stops it.".to_owned(), FAINT)),
        _ => {}
    }
    if let Some(gap) = session.builder.gap() {
        let entry = session.builder.entry;
        notes.push((next_move(gap, graph.is_implicit()).to_owned(), BOLD));
        notes.push((format!("{}: {}. Press a for others.", entry.name, entry.summary), PLAIN));
        let origin = graph.origin();
        let named = !["file", "unit"].contains(&origin.weight.as_str());
        let is_told = origin.notes.iter().any(|note| note.to_lowercase().contains("weight"));
        notes.extend((named && !is_told).then(|| (format!("The weights are `{}`.", origin.weight), FAINT)));
        notes.extend(origin.notes.iter().map(|note| (note.clone(), FAINT)));
    }
    notes
}

fn about_answer(answer: &Answer, document: &Document, session: &QuerySession) -> Vec<(String, Style)> {
    let style = if answer.status() == Status::Error { toned(Tone::Closed) } else { PLAIN };
    let mut notes: Vec<_> = answer.message().map(|message| (message.to_owned(), style)).into_iter().collect();
    let needs_edges = session.builder.entry.needs.iter().any(|need| matches!(need, Need::Undirected(_)));
    if answer.status() == Status::Error && needs_edges && document.graph.is_directed() {
        notes.push(("Press u to ignore directions.".to_owned(), BOLD));
    }
    notes.extend(session.change().map(|(_, sentence)| (sentence, PLAIN)));
    notes.extend(answer.scene.notes.iter().map(|note| (note.clone(), PLAIN)));
    notes
}

fn next_move(gap: Gap, implicit: bool) -> &'static str {
    match gap {
        Gap::Source if implicit => "Type a label with / or flip its bits, and press s to make it the source.",
        Gap::Target if implicit => "Now make another label, and press t to make it the target.",
        Gap::Source => "Move to a node and press s to make it the source.",
        Gap::Target => "Now move to a node and press t to make it the target.",
        Gap::Edge => "Now choose EDGE: Enter on a node lists its edges, and Enter on one of those chooses it.",
    }
}

fn no_graph(document: &Document) -> Vec<(String, Style)> {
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
