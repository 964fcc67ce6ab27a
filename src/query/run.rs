//! Running a query against a graph.

use std::cell::Cell;
use std::sync::Arc;
use std::time::Instant;

use super::answer::{Answer, Status};
use super::arguments::Arguments;
use super::entry::Entry;
use super::finish::Finish;
use super::options::{Setting, WEIGHT};
use super::parse::Query;
use super::request::{Detail, Request, Stop, weighted};
use super::resolve::close_items;
use super::terms::{EdgeRef, Item};
use crate::base::control::{Cancelled, Control};
use crate::graph::{Graph, NodeId, Restrictions};
use crate::text;

/// How queries are to be run.
#[derive(Clone, Copy)]
pub(crate) struct Runner<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) control: &'a Control,
    pub(crate) detail: Detail,
    /// Hears of each better answer while a long search goes on.
    pub(crate) on_improvement: Option<&'a (dyn Fn(Answer) + Sync)>,
}

impl<'a> Runner<'a> {
    pub(crate) fn new(graph: &'a Graph, control: &'a Control, detail: Detail) -> Self {
        Self { graph, control, detail, on_improvement: None }
    }

    /// A text that is no query gives an answer with the status `error`.
    pub(crate) fn run_text(&self, text: &str) -> Result<Answer, Cancelled> {
        match Query::parse(text) {
            Ok(query) => self.run(&query),
            Err(error) => Ok(Answer::error(error.to_string()).asked(text.trim())),
        }
    }

    pub(crate) fn run(&self, query: &Query) -> Result<Answer, Cancelled> {
        let outcome = self.answer(query.entry, &query.arguments, &query.text).and_then(|mut answer| {
            self.remark_on_arrows(query, &mut answer)?;
            Ok(answer)
        });
        match outcome {
            Ok(answer) => Ok(answer),
            Err(Stop::Refused(reason)) => Ok(Answer::error(reason).asked(&query.text)),
            Err(Stop::Cancelled) => Err(Cancelled),
        }
    }

    fn answer(&self, entry: &Entry, arguments: &Arguments, text: &str) -> Result<Answer, Stop> {
        let started: Instant = Instant::now();
        let Self { graph: loaded, control, detail, on_improvement } = *self;
        let weighted: Option<Arc<Graph>> = match arguments.given(&WEIGHT) {
            Some(Setting::Weighting(name)) => weighted(loaded, &WEIGHT, name, control)?,
            _ => None,
        };
        let graph: &Graph = weighted.as_deref().unwrap_or(loaded);
        let mut restrictions: Restrictions = Restrictions::of(graph);
        // An implicit graph has no ids, so `route` reads the names itself.
        let avoided: &[Item] = if graph.is_implicit() { &[] } else { &arguments.avoid };
        let remarks: Vec<String> = close_items(loaded, avoided, &mut restrictions)?;
        let ends: Result<Vec<NodeId>, String> = arguments.ends.iter().map(|end| end.resolve(graph)).collect();
        if let Ok([source, rest @ ..]) = ends.as_deref() {
            restrictions.set_ends(*source, rest.first().copied());
        }
        if let Some(reason) = entry.refusal(graph, &restrictions) {
            return Err(Stop::Refused(reason));
        }
        let finish: Finish<'_> = Finish::new(loaded, weighted.clone(), arguments, &restrictions, text, remarks)?;
        let started: Cell<Instant> = Cell::new(started);
        let request: Request<'_> =
            Request { graph, loaded, arguments, control, detail, restrictions, ends, finish, started, on_improvement };
        Ok(request.complete((entry.run)(&request)?))
    }

    /// `U->V` means the whole edge. Where one direction would have answered otherwise, this says so.
    fn remark_on_arrows(&self, query: &Query, answer: &mut Answer) -> Result<(), Stop> {
        let graph: &Graph = self.graph;
        if let Some(arrow @ EdgeRef::Leading(ends)) = &query.arguments.edge
            && let Some(walk) = answer.routes.first().and_then(|route| route.walk())
        {
            let (edge, from) = (arrow.resolve(graph)?[0], ends[0].resolve(graph)?);
            if walk.hops().any(|hop| hop.edge == edge && hop.from != from) {
                let one_way: EdgeRef = EdgeRef::OneWay(ends.clone());
                answer.remark(format!(
                    "{arrow} is the whole edge, which is crossed against the arrow; {one_way} crosses it that way"
                ));
            }
        }
        let is_two_way_arrow = |item: &Item| match item {
            Item::Edges(arrow @ EdgeRef::Leading(_)) => {
                arrow.resolve(graph).is_ok_and(|edges| edges.into_iter().any(|edge| !graph.is_arc(edge)))
            }
            _ => false,
        };
        let narrowed = |item: &Item| match item {
            Item::Edges(EdgeRef::Leading(ends)) => Item::Edges(EdgeRef::OneWay(ends.clone())),
            other => other.clone(),
        };
        // An answer that ran out of time is no measure, and its query should not take twice as long.
        let is_settled = |answer: &Answer| answer.lower_bound.is_none() && answer.status != Status::Unknown;
        let Some(arrow) =
            query.arguments.avoid.iter().find(|item| is_two_way_arrow(item)).filter(|_| is_settled(answer))
        else {
            return Ok(());
        };
        let arguments: Arguments =
            Arguments { avoid: query.arguments.avoid.iter().map(narrowed).collect(), ..query.arguments.clone() };
        match Runner::new(graph, self.control, Detail::Result).answer(query.entry, &arguments, &query.text) {
            Ok(other) if is_settled(&other) && (other.status, other.cost) != (answer.status, answer.cost) => {
                let result: String =
                    other.cost.map_or(other.status.word().to_owned(), |cost| format!("cost {}", text::rounded(cost)));
                answer.remark(format!(
                    "{arrow} closed both ways; {} closes that way only, and gives {result}",
                    narrowed(arrow)
                ));
            }
            Err(Stop::Cancelled) => return Err(Stop::Cancelled),
            _ => {}
        }
        Ok(())
    }
}

impl Graph {
    /// Answers a query. One that this graph cannot take gives the status [`Error`](super::Status::Error).
    pub fn run(&self, query: &Query) -> Answer {
        let answer = Runner::new(self, &Control::default(), Detail::Result).run(query);
        answer.unwrap_or_else(|cancelled| Answer::error(cancelled.to_string()).asked(&query.text))
    }
}
