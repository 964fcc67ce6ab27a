//! The file's pairs, each with its result under the current algorithm, and the saved queries.

use std::num::NonZero;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};
use std::thread;

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::context::{Context, list_frame};
use crate::base::control::{Cancelled, Control};
use crate::draw::Selection;
use crate::graph::{Colour, EdgeId, Graph, Pair};
use crate::query::{Answer, Detail, Route, Runner, Status};
use crate::scene::Tone;
use crate::text;
use crate::tui::layout::Pane;
use crate::tui::list::List;
use crate::tui::paint::{self, FAINT, KEY, PLAIN, Painter, span, toned};
use crate::tui::query_builder::QueryBuilder;
use crate::tui::query_session::QuerySession;
use crate::tui::same::Same;
use crate::tui::task::Task;

/// A row of the pane.
#[derive(Clone, Copy, Debug)]
pub(in crate::tui) enum Saved<'a> {
    Pair(Pair),
    Query(&'a str),
}

/// The file's pairs, and those that were added to a graph whose text cannot be edited.
#[derive(Clone)]
struct Rows {
    graph: Same<Graph>,
    added: Vec<Pair>,
}

impl Rows {
    fn pair_count(&self) -> usize {
        self.graph.pairs().len() + self.added.len()
    }

    fn get(&self, item: usize) -> Option<Saved<'_>> {
        let pair = self.graph.pairs().iter().chain(&self.added).nth(item).map(|&pair| Saved::Pair(pair));
        pair.or_else(|| Some(Saved::Query(self.graph.saved_queries().get(item - self.pair_count())?)))
    }

    fn label(&self, item: usize) -> String {
        match self.get(item) {
            Some(Saved::Pair(pair)) => format!("{}→{}", self.graph.name(pair.source), self.graph.name(pair.target)),
            Some(Saved::Query(query)) => query.to_owned(),
            None => String::new(),
        }
    }
}

/// One for each pair, filled in as the results come.
type Results = Arc<Vec<OnceLock<(Status, String)>>>;

pub(in crate::tui) struct PairsPane {
    rows: Rows,
    pub(in crate::tui) list: List,
    /// By the query, without its ends.
    pub(in crate::tui) results: Task<String, Results>,
}

impl PairsPane {
    pub(in crate::tui) fn new(graph: &Same<Graph>) -> Self {
        let rows = Rows { graph: graph.clone(), added: Vec::new() };
        let mut pane = Self { rows, list: List::default(), results: Task::new("pairs") };
        pane.refill();
        pane
    }

    pub(in crate::tui) fn move_to(&mut self, graph: &Same<Graph>) {
        let find = |node| graph.find(self.rows.graph.name(node));
        let moved = |pair: &Pair| Some(Pair { source: find(pair.source)?, target: find(pair.target)?, ..*pair });
        self.rows = Rows { graph: graph.clone(), added: self.rows.added.iter().filter_map(moved).collect() };
        self.refill();
    }

    pub(in crate::tui) fn add(&mut self, pair: Pair) {
        self.rows.added.push(pair);
        self.refill();
    }

    fn refill(&mut self) {
        let rows = self.rows.clone();
        self.list.refill(self.len(), move |item| rows.label(item));
        self.results.clear();
    }

    pub(in crate::tui) fn len(&self) -> usize {
        self.rows.pair_count() + self.rows.graph.saved_queries().len()
    }

    pub(in crate::tui) fn selected(&self) -> Option<Saved<'_>> {
        self.rows.get(self.list.selected()?)
    }

    /// The pair's ends, and its route where the answer has one for every pair.
    pub(in crate::tui) fn selection(&self, session: &QuerySession) -> Selection {
        let Some(Saved::Pair(pair)) = self.selected() else { return Selection::default() };
        let numbers = self.list.selected().and_then(|item| route(session, item)).map_or(&[][..], Route::edges);
        let edges = numbers.iter().map(|number| EdgeId::new(number - 1)).collect();
        Selection { nodes: vec![pair.source, pair.target], edges }
    }

    pub(in crate::tui) fn sync(&mut self, area: Rect, builder: &QueryBuilder) {
        self.list.sync(paint::inside(area));
        match builder.between("", "").complete().filter(|_| builder.takes_ends() && self.rows.pair_count() > 0) {
            Some(key) if self.results.is_for(&key) => {}
            Some(key) => {
                let (rows, builder) = (self.rows.clone(), builder.clone());
                self.results.want(key, move |worker| {
                    let results: Results = Arc::new(vec![OnceLock::new(); rows.pair_count()]);
                    worker.offer(results.clone());
                    evaluate(&rows, &builder, &results, &worker.control).map(|()| results)
                });
            }
            None => self.results.clear(),
        }
    }

    pub(in crate::tui) fn render(&self, painter: &mut Painter<'_>, context: Context<'_>) {
        let Context { area, focused, session, .. } = context;
        list_frame(painter, context, Pane::Pairs, &self.list.details());
        if self.len() == 0 {
            painter.paragraph(paint::padded(area), "p adds the source and the target as a pair.", FAINT);
        }
        let asked = session.builder.text();
        self.list.render(painter, area, focused, |painter, row, item| {
            let mark = match self.rows.get(item) {
                Some(Saved::Pair(Pair { colour: Some(Colour::Red), .. })) => span(" r ", toned(Tone::Red)),
                Some(Saved::Pair(Pair { colour: Some(Colour::Green), .. })) => span(" g ", toned(Tone::Green)),
                Some(Saved::Query(query)) => span(" : ", if query == asked { KEY } else { FAINT }),
                _ => span(" ", PLAIN),
            };
            painter.ends(row, &[mark, span(self.rows.label(item), PLAIN)], self.result(session, item).as_slice());
        });
    }

    fn result(&self, session: &QuerySession, item: usize) -> Option<Span<'static>> {
        if let Some(route) = route(session, item).filter(|_| item < self.rows.pair_count()) {
            return Some(span(text::number(route.cost()) + " ", PLAIN));
        }
        match self.results.current()?.get(item)?.get() {
            Some((Status::Found, result)) => Some(span(format!("{result} "), PLAIN)),
            Some((_, result)) => Some(span(format!("{result} "), toned(Tone::Closed))),
            None => self.results.is_busy().then(|| span("… ", FAINT)),
        }
    }
}

fn route(session: &QuerySession, item: usize) -> Option<&Route> {
    session.answer().filter(|_| session.builder.routes_pairs())?.routes().get(item)
}

/// Every core takes the next pair in turn. The threads are its own, so that the shared pool stays
/// free for the answer and the drawing.
fn evaluate(rows: &Rows, builder: &QueryBuilder, results: &Results, control: &Control) -> Result<(), Cancelled> {
    let next = AtomicUsize::new(0);
    let work = || -> Result<(), Cancelled> {
        let runner = Runner::new(&rows.graph, control, Detail::Result);
        loop {
            let item = next.fetch_add(1, Ordering::Relaxed);
            let Some(Saved::Pair(pair)) = rows.get(item) else { return Ok(()) };
            control.report("pairs", item, results.len())?;
            let query = builder.between(rows.graph.name(pair.source), rows.graph.name(pair.target)).text();
            let _ = results[item].set(summary(&runner.run_text(&query)?));
        }
    };
    let cores = thread::available_parallelism().map_or(1, NonZero::get).min(results.len());
    thread::scope(|scope| {
        // With fewer threads than cores, the work is only slower.
        (1..cores).for_each(|_| drop(thread::Builder::new().spawn_scoped(scope, work)));
        work()
    })?;
    control.check()
}

fn summary(answer: &Answer) -> (Status, String) {
    let bound = if answer.is_optimal() { "" } else { "≤" };
    let cost = answer.cost().map(|cost| format!("{bound}{}", text::number(cost)));
    (answer.status(), cost.unwrap_or_else(|| answer.status().word().to_owned()))
}
