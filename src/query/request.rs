//! Running a query against a graph.

use std::cell::Cell;
use std::time::Instant;

use super::catalogue::{OptionSpec, Setting, TIME};
use super::show::edge_ends;
use super::{Answer, Query};
use crate::algo::search::network::Network;
use crate::base::clock::Deadline;
use crate::base::control::{Cancelled, Control};
use crate::graph::{EdgeId, Graph, NodeId, Restrictions};

/// How much of an answer is wanted. Each level holds the ones before, and the result is the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Detail {
    /// The status, cost, routes and JSON fields.
    Result,
    /// Also the overlay, notes and tables that the command line shows.
    Scene,
    /// Also the explorer's further tables, exhibits and steps.
    Explorer,
}

/// Why a query gave no answer.
#[derive(Debug)]
pub(super) enum Stop {
    /// It cannot be asked of this graph, for this reason.
    Refused(String),
    Cancelled,
}

impl From<Cancelled> for Stop {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

impl From<String> for Stop {
    fn from(reason: String) -> Self {
        Self::Refused(reason)
    }
}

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
        let started = Instant::now();
        let outcome = query.restrictions(self.graph).map_err(Stop::Refused).and_then(|restrictions| {
            if let Some(reason) = query.entry.refusal(self.graph, &restrictions) {
                return Err(Stop::Refused(reason));
            }
            let Self { graph, control, detail, on_improvement } = *self;
            let request =
                Request { graph, query, control, detail, restrictions, started: Cell::new(started), on_improvement };
            Ok(request.complete((query.entry.run)(&request)?))
        });
        match outcome {
            Ok(answer) => Ok(answer),
            Err(Stop::Refused(reason)) => Ok(Answer::error(reason).asked(&query.text)),
            Err(Stop::Cancelled) => Err(Cancelled),
        }
    }
}

impl Graph {
    /// Answers a query. One that this graph cannot take gives the status [`Error`](super::Status::Error).
    pub fn run(&self, query: &Query) -> Answer {
        let answer = Runner::new(self, &Control::default(), Detail::Result).run(query);
        answer.unwrap_or_else(|cancelled| Answer::error(cancelled.to_string()).asked(&query.text))
    }
}

/// All that a catalogue entry gets to work with.
pub(super) struct Request<'a> {
    pub(super) graph: &'a Graph,
    pub(super) query: &'a Query,
    pub(super) control: &'a Control,
    pub(super) detail: Detail,
    pub(super) restrictions: Restrictions,
    started: Cell<Instant>,
    on_improvement: Option<&'a (dyn Fn(Answer) + Sync)>,
}

impl Request<'_> {
    /// S and T.
    pub(super) fn ends(&self) -> Result<(NodeId, NodeId), String> {
        let [source, target] = self.query.ends.as_ref().ok_or("this query has no source and target")?;
        Ok((source.resolve(self.graph)?, target.resolve(self.graph)?))
    }

    /// EDGE.
    pub(super) fn edge(&self) -> Result<EdgeId, String> {
        Ok(self.query.edge.as_ref().ok_or("this query names no edge")?.resolve(self.graph)?[0])
    }

    /// `none`, when S, T or EDGE is itself among the failures.
    pub(super) fn failed_argument(&self) -> Option<Answer> {
        let ends = self.ends().ok()?;
        let failed = match [ends.0, ends.1].into_iter().find(|&end| self.restrictions.closes_node(end)) {
            Some(end) => self.graph.name(end).to_owned(),
            None => {
                edge_ends(self.graph, self.edge().ok().filter(|&edge| self.restrictions.disables(self.graph, edge))?)
            }
        };
        Some(Answer::none(format!("{failed} has failed, so no route can use it")))
    }

    /// Lays the graph out for searching, if that is still to do. It is the last part of loading
    /// the file, put off until a query needs it, so the query's clock stands still meanwhile.
    pub(super) fn finish_loading(&self) -> Result<(), Cancelled> {
        let paused = Instant::now();
        Network::of(self.graph, self.control)?;
        self.started.set(self.started.get() + paused.elapsed());
        Ok(())
    }

    fn setting(&self, option: &OptionSpec) -> Setting {
        self.query
            .settings
            .iter()
            .find(|(name, _)| *name == option.name)
            .map_or_else(|| option.default(), |&(_, setting)| setting)
    }

    /// The value of a choice, as its spec spells it.
    pub(super) fn choice(&self, option: &OptionSpec) -> &'static str {
        if let Setting::Choice(value) = self.setting(option) {
            value
        } else {
            unreachable!("{} is no choice", option.name)
        }
    }

    pub(super) fn count(&self, option: &OptionSpec) -> u64 {
        if let Setting::Count(value) = self.setting(option) {
            value
        } else {
            unreachable!("{} is no count", option.name)
        }
    }

    /// When `time=` runs out.
    pub(super) fn deadline(&self) -> Deadline {
        let Setting::Seconds(seconds) = self.setting(&TIME) else { unreachable!("time is in seconds") };
        Deadline::after(self.started.get(), seconds)
    }

    /// Offers the best answer so far. It is only made when someone is listening.
    pub(super) fn improve(&self, answer: impl FnOnce() -> Answer) {
        if let Some(listener) = self.on_improvement {
            listener(self.complete(answer()));
        }
    }

    /// Adds what every answer has: the query, the time, and marks for the ends and the failures.
    fn complete(&self, mut answer: Answer) -> Answer {
        if self.detail >= Detail::Scene {
            if let Ok((source, target)) = self.ends() {
                answer.scene.overlay.add_ends(source, target);
            }
            answer.scene.overlay.add_failures(self.graph, &self.restrictions);
        }
        answer.elapsed = self.started.get().elapsed();
        answer.asked(&self.query.text)
    }
}
