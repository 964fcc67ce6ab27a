//! The file's pairs, each with its demand and its result under the current algorithm, and the saved queries.

use std::num::NonZero;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;

use ratatui::layout::Rect;
use ratatui::text::Span;
use rustc_hash::FxHashMap;

use super::context::{Context, list_frame, usual_width};
use crate::base::control::{Cancelled, Control};
use crate::draw::Selection;
use crate::graph::{AttributeValue, Colour, EdgeId, Graph, NodeId, Pair, PairId};
use crate::query::{Answer, Detail, NodeRef, Route, Runner, Status};
use crate::scene::Tone;
use crate::scene::places;
use crate::text;
use crate::tui::details::Details;
use crate::tui::layout::Pane;
use crate::tui::list::List;
use crate::tui::paint::{self, BOLD, FAINT, KEY, Look, PLAIN, Painter, span, toned};
use crate::tui::query_builder::QueryBuilder;
use crate::tui::query_session::QuerySession;
use crate::tui::same::Same;
use crate::tui::table_view::fitted_numbers;
use crate::tui::task::Task;

/// The cells that a result usually takes, with a space before it.
const RESULT_WIDTH: usize = 8;
const DEMAND: &str = "demand";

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

    fn pair(&self, item: usize) -> Option<Pair> {
        self.graph.pairs().iter().chain(&self.added).nth(item).copied()
    }

    fn get(&self, item: usize) -> Option<Saved<'_>> {
        let query = || Some(Saved::Query(self.graph.saved_queries().get(item - self.pair_count())?));
        self.pair(item).map(Saved::Pair).or_else(query)
    }

    fn label(&self, item: usize) -> String {
        match self.get(item) {
            Some(Saved::Pair(pair)) => {
                format!("{}→{}", self.graph.caption(pair.source), self.graph.caption(pair.target))
            }
            Some(Saved::Query(query)) => query.to_owned(),
            None => String::new(),
        }
    }

    fn has_demands(&self) -> bool {
        self.graph.pair_attributes().find(DEMAND).is_some()
    }

    fn demand(&self, item: usize) -> Option<f64> {
        let attributes = self.graph.pair_attributes();
        attributes.get(attributes.find(DEMAND)?, PairId::new(item)).and_then(AttributeValue::number)
    }

    /// The labels in `room` cells. Both ends of a pair give way alike.
    fn shortened(&self, items: &[usize], room: usize, look: Look) -> Vec<String> {
        let ends = |end: fn(Pair) -> NodeId| -> Vec<String> {
            let caption = |pair: Pair| self.graph.caption(end(pair)).into_owned();
            items.iter().map(|&item: &usize| self.pair(item).map(caption).unwrap_or_default()).collect()
        };
        let room: usize = room.saturating_sub(text::width(&look.text("→")));
        let (sources, targets): (Vec<String>, Vec<String>) =
            (ends(|pair: Pair| pair.source), ends(|pair: Pair| pair.target));
        let shortened = |names: &[String], room: usize, end: fn(Pair) -> NodeId| {
            let is_junction = |pair: Pair| places::is_junction(self.graph.topology(), end(pair));
            look.shortened(names, room, |place: usize| self.pair(items[place]).is_some_and(is_junction))
        };
        let sources: Vec<String> =
            shortened(&sources, room.saturating_sub(widest(&targets)).max(room / 2), |pair: Pair| pair.source);
        let targets: Vec<String> = shortened(&targets, room.saturating_sub(widest(&sources)), |pair: Pair| pair.target);
        let label = |place: usize| match self.label(items[place]) {
            whole if items[place] >= self.pair_count() || text::width(&whole) <= room + 1 => whole,
            _ => format!("{}→{}", sources[place], targets[place]),
        };
        (0..items.len()).map(label).collect()
    }
}

fn widest(texts: &[String]) -> usize {
    texts.iter().map(|text: &String| text::width(text)).max().unwrap_or(0)
}

#[derive(Clone, Copy)]
struct Summary {
    status: Status,
    cost: Option<f64>,
    is_optimal: bool,
}

/// By the pair's place, for one query.
#[derive(Default)]
struct Results(Mutex<FxHashMap<usize, Summary>>);

impl Results {
    fn lock(&self) -> MutexGuard<'_, FxHashMap<usize, Summary>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub(in crate::tui) struct PairsPane {
    rows: Rows,
    pub(in crate::tui) list: List,
    /// The query without its ends, and the results that have come for it.
    results: Option<(String, Arc<Results>)>,
    /// Answers for the pairs in view and the next few. A file may have a hundred thousand.
    pub(in crate::tui) answering: Task<Vec<usize>, ()>,
    /// What the frame needs to show most pairs whole.
    pub(in crate::tui) needed_width: usize,
}

impl PairsPane {
    pub(in crate::tui) fn new(graph: &Same<Graph>) -> Self {
        let rows: Rows = Rows { graph: graph.clone(), added: Vec::new() };
        let mut pane: Self =
            Self { rows, list: List::default(), results: None, answering: Task::new("pairs"), needed_width: 0 };
        pane.refill();
        pane
    }

    pub(in crate::tui) fn move_to(&mut self, graph: &Same<Graph>) {
        let find = |node: NodeId| graph.find(self.rows.graph.name(node));
        let moved = |pair: &Pair| Some(Pair { source: find(pair.source)?, target: find(pair.target)?, ..*pair });
        self.rows = Rows { graph: graph.clone(), added: self.rows.added.iter().filter_map(moved).collect() };
        self.refill();
    }

    pub(in crate::tui) fn add(&mut self, pair: Pair) {
        self.rows.added.push(pair);
        self.refill();
    }

    fn refill(&mut self) {
        let rows: Rows = self.rows.clone();
        let numbers: usize = RESULT_WIDTH * (1 + usize::from(rows.has_demands()));
        self.needed_width = usual_width(rows.pair_count(), |item: usize| rows.label(item)) + numbers + 6;
        self.list.refill(self.len(), move |item: usize| rows.label(item));
        self.results = None;
    }

    fn len(&self) -> usize {
        self.rows.pair_count() + self.rows.graph.saved_queries().len()
    }

    pub(in crate::tui) fn needed_rows(&self) -> usize {
        self.len() + usize::from(self.rows.has_demands())
    }

    pub(in crate::tui) fn selected(&self) -> Option<Saved<'_>> {
        self.rows.get(self.list.selected()?)
    }

    pub(in crate::tui) fn details(&self) -> Option<Details> {
        let item: usize = self.list.selected()?;
        let id: Option<PairId> = (item < self.rows.graph.pairs().len()).then(|| PairId::new(item));
        Some(Details::of_pair(&self.rows.graph, self.rows.pair(item)?, id))
    }

    /// The pair's ends, and its route where the answer has one for every pair.
    pub(in crate::tui) fn selection(&self, session: &QuerySession) -> Selection {
        let Some(Saved::Pair(pair)) = self.selected() else { return Selection::default() };
        let numbers: &[usize] =
            self.list.selected().and_then(|item: usize| route(session, item)).map_or(&[], Route::edges);
        let edges: Vec<EdgeId> = numbers.iter().map(|number: &usize| EdgeId::new(number - 1)).collect();
        Selection { nodes: vec![pair.source, pair.target], edges }
    }

    pub(in crate::tui) fn sync(&mut self, area: Rect, is_in_view: bool, builder: &QueryBuilder) {
        self.list.sync(paint::below(paint::inside(area), self.rows.has_demands().into()));
        let query: Option<String> = builder.between(NodeRef::named(""), NodeRef::named("")).complete();
        let query: Option<String> = query.filter(|_: &String| builder.takes_target());
        if query.as_ref() != self.results.as_ref().map(|(query, _): &(String, Arc<Results>)| query) {
            self.results = query.map(|query: String| (query, Arc::default()));
            self.answering.clear();
        }
        let near = self.list.items_from_top().take(2 * usize::from(area.height));
        let items: Vec<usize> = near.filter(|&item: &usize| item < self.rows.pair_count()).collect();
        match &self.results {
            Some((_, results)) if is_in_view && !items.is_empty() => {
                if !self.answering.is_for(&items) {
                    let (rows, builder, results): (Rows, QueryBuilder, Arc<Results>) =
                        (self.rows.clone(), builder.clone(), results.clone());
                    self.answering.want(items.clone(), move |worker| {
                        evaluate(&rows, &items, &builder, &results, &worker.control)
                    });
                }
            }
            _ => self.answering.clear(),
        }
    }

    pub(in crate::tui) fn render(&self, painter: &mut Painter<'_>, context: Context<'_>) {
        let Context { area, focused, session, .. } = context;
        list_frame(painter, context, Pane::Pairs, &self.list.details());
        if self.len() == 0 {
            painter.paragraph(paint::padded(area), "p adds the source and the target as a pair.", FAINT);
        }
        let items: Vec<usize> = self.list.in_view().collect();
        let asked: String = session.builder.text();
        let marks: Vec<Span<'_>> = items.iter().map(|&item: &usize| self.mark(item, &asked)).collect();
        let pairs = items.iter().zip(&marks).filter(|&(&item, _): &(&usize, &Span<'_>)| item < self.rows.pair_count());
        let indent: usize = pairs.clone().map(|(_, mark): (&usize, &Span<'_>)| mark.width()).max().unwrap_or(0);
        let names: Vec<String> = pairs.map(|(&item, _): (&usize, &Span<'_>)| self.rows.label(item)).collect();
        let room: usize = usize::from(area.width).saturating_sub(indent + 3);
        let (heading, numbers): (String, Vec<Vec<Span<'_>>>) =
            self.numbers(session, &items, room.saturating_sub(widest(&names)));
        let labels: Vec<String> = self.rows.shortened(&items, room.saturating_sub(heading.len()), painter.look);
        if self.rows.has_demands() {
            let count: Span<'_> = span(format!(" {}", text::count(self.rows.pair_count(), "pair")), FAINT);
            painter.ends(paint::inside(area), &[count], &[span(heading.trim_start(), BOLD), span(" ", PLAIN)]);
        }
        let mut rows = marks.into_iter().zip(labels).zip(numbers);
        self.list.render(painter, area, focused, |painter: &mut Painter<'_>, row: Rect, _: usize| {
            let Some(((mark, label), numbers)) = rows.next() else { return };
            let used: usize = painter.line(row, &[mark, span(label, PLAIN)]);
            painter.ends(paint::after(row, used), &[], &numbers);
        });
    }

    fn mark(&self, item: usize, asked: &str) -> Span<'static> {
        match self.rows.get(item) {
            Some(Saved::Pair(Pair { colour: Some(Colour::Red), .. })) => span(" r ", toned(Tone::Red)),
            Some(Saved::Pair(Pair { colour: Some(Colour::Green), .. })) => span(" g ", toned(Tone::Green)),
            Some(Saved::Query(query)) => span(" : ", if query == asked { KEY } else { FAINT }),
            _ => span(" ", PLAIN),
        }
    }

    /// The heading of the demands and the results, as wide as they are, and the two for each item.
    /// They drop decimals to stay within `spare` cells.
    fn numbers(&self, session: &QuerySession, items: &[usize], spare: usize) -> (String, Vec<Vec<Span<'static>>>) {
        let has_demands: bool = self.rows.has_demands();
        let demands: Vec<f64> = items.iter().map(|&item: &usize| self.rows.demand(item).unwrap_or(1.0)).collect();
        let demands: Vec<String> = fitted_numbers(&demands, DEMAND.len());
        let demand_width: usize = if has_demands { widest(&demands).max(DEMAND.len()) + 1 } else { 0 };
        let summaries: Vec<Option<Summary>> = items.iter().map(|&item: &usize| self.summary(session, item)).collect();
        let costs: Vec<f64> = summaries.iter().flatten().filter_map(|summary: &Summary| summary.cost).collect();
        let mut costs = fitted_numbers(&costs, spare.saturating_sub(demand_width + 1)).into_iter();
        let result = |summary: Option<Summary>| match summary {
            Some(Summary { cost: Some(_), is_optimal, .. }) => {
                span(format!("{}{}", if is_optimal { "" } else { "≤" }, costs.next().unwrap_or_default()), PLAIN)
            }
            Some(Summary { status: Status::Found, .. }) => span(Status::Found.word(), PLAIN),
            Some(Summary { status, .. }) => span(status.word(), toned(Tone::Closed)),
            None => span(if self.answering.is_busy() { "…" } else { "" }, FAINT),
        };
        let results: Vec<Span<'static>> = summaries.into_iter().map(result).collect();
        let title: &str = if has_demands && self.results.is_some() { "cost" } else { "" };
        let result_width: usize = match results.iter().map(Span::width).max().unwrap_or(0).max(title.len()) {
            0 => 0,
            width => width + 1,
        };
        let row = |((&item, demand), result): ((&usize, String), Span<'static>)| {
            let demand: &str = if has_demands { &demand } else { "" };
            let demand: Span<'static> = span(format!("{demand:>demand_width$}"), FAINT);
            let result: Span<'static> = span(format!("{:>result_width$} ", result.content), result.style);
            if item < self.rows.pair_count() { vec![demand, result] } else { Vec::new() }
        };
        let heading: String = format!("{:>demand_width$}{title:>result_width$}", if has_demands { DEMAND } else { "" });
        (heading, items.iter().zip(demands).zip(results).map(row).collect())
    }

    fn summary(&self, session: &QuerySession, item: usize) -> Option<Summary> {
        match route(session, item).filter(|_: &&Route| item < self.rows.pair_count()) {
            Some(route) => Some(Summary { status: Status::Found, cost: Some(route.cost()), is_optimal: true }),
            None => self.results.as_ref()?.1.lock().get(&item).copied(),
        }
    }
}

fn route(session: &QuerySession, item: usize) -> Option<&Route> {
    session.answer().filter(|_: &&Answer| session.builder.routes_pairs())?.routes().get(item)
}

/// Every core takes the next pair in turn. The threads are its own, so that the shared pool stays
/// free for the answer and the drawing.
fn evaluate(
    rows: &Rows,
    items: &[usize],
    builder: &QueryBuilder,
    results: &Results,
    control: &Control,
) -> Result<(), Cancelled> {
    let items: Vec<usize> = items.iter().copied().filter(|item: &usize| !results.lock().contains_key(item)).collect();
    let next: AtomicUsize = AtomicUsize::new(0);
    let work = || -> Result<(), Cancelled> {
        let runner: Runner<'_> = Runner::new(&rows.graph, control, Detail::Result);
        while let Some(&item) = items.get(next.fetch_add(1, Ordering::Relaxed)) {
            let Some(pair) = rows.pair(item) else { continue };
            let named = |node: NodeId| NodeRef::named(rows.graph.name(node));
            let answer: Answer = runner.run_text(&builder.between(named(pair.source), named(pair.target)).text())?;
            let summary: Summary =
                Summary { status: answer.status(), cost: answer.cost(), is_optimal: answer.is_optimal() };
            results.lock().insert(item, summary);
            control.check()?;
        }
        Ok(())
    };
    let cores: usize = thread::available_parallelism().map_or(1, NonZero::get).min(items.len());
    thread::scope(|scope| {
        // With fewer threads than cores, the work is only slower.
        (1..cores).for_each(|_: usize| drop(thread::Builder::new().spawn_scoped(scope, work)));
        work()
    })?;
    control.check()
}
