//! What a query's own code is given to work with.

use std::cell::Cell;
use std::sync::Arc;
use std::time::Instant;

use super::answer::Answer;
use super::arguments::Arguments;
use super::finish::Finish;
use super::options::{OptionSpec, Setting, TIME};
use super::resolve::close_items;
use super::show::edge_ends;
use crate::algo::search::network::Network;
use crate::base::clock::Deadline;
use crate::base::control::{Cancelled, Control};
use crate::graph::{EdgeField, EdgeId, Graph, NodeId, Restrictions, Weighting, WeightingError};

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

/// The graph under the weights that an option names, or `None` if those are its own.
pub(super) fn weighted(
    graph: &Graph,
    option: &OptionSpec,
    name: &str,
    control: &Control,
) -> Result<Option<Arc<Graph>>, Stop> {
    let is_own: bool = match Weighting::named(name) {
        Weighting::Attribute(name) => graph.edge_field(name) == Some(EdgeField::Weight),
        built_in => built_in.name() == graph.origin().weight,
    };
    match (!is_own).then(|| graph.weighted(name, &format!("{}=", option.name), control)).transpose() {
        Ok(graph) => Ok(graph),
        Err(WeightingError::Unfit(reason)) => Err(Stop::Refused(reason)),
        Err(WeightingError::Cancelled) => Err(Stop::Cancelled),
    }
}

/// All that a catalogue entry gets to work with.
pub(super) struct Request<'a> {
    /// Under the query's `weight=`.
    pub(super) graph: &'a Graph,
    /// Under the file's own weights.
    pub(super) loaded: &'a Graph,
    pub(super) arguments: &'a Arguments,
    pub(super) control: &'a Control,
    pub(super) detail: Detail,
    /// What `avoid=` closes and the graph forbids, with S and T as the ends.
    pub(super) restrictions: Restrictions,
    pub(super) ends: Result<Vec<NodeId>, String>,
    pub(super) finish: Finish<'a>,
    pub(super) started: Cell<Instant>,
    pub(super) on_improvement: Option<&'a (dyn Fn(Answer) + Sync)>,
}

impl Request<'_> {
    /// S.
    pub(super) fn source(&self) -> Result<NodeId, String> {
        self.ends.as_ref()?.first().copied().ok_or_else(|| "this query has no source".to_owned())
    }

    /// S and T.
    pub(super) fn ends(&self) -> Result<(NodeId, NodeId), String> {
        match *self.ends.as_deref()? {
            [source, target] => Ok((source, target)),
            _ => Err("this query has no source and target".to_owned()),
        }
    }

    /// EDGE.
    pub(super) fn edge(&self) -> Result<EdgeId, String> {
        Ok(self.arguments.edge.as_ref().ok_or("this query names no edge")?.resolve(self.graph)?[0])
    }

    /// The end at which a route must enter EDGE, if that was written `U=>V`.
    pub(super) fn edge_start(&self) -> Result<Option<NodeId>, String> {
        self.arguments.edge.as_ref().map_or(Ok(None), |edge| edge.start(self.graph))
    }

    /// `none`, when S, T or EDGE is itself among the failures.
    pub(super) fn failed_argument(&self) -> Option<Answer> {
        let failed: String = match self.ends.as_ref().ok()?.iter().find(|&&end| self.restrictions.closes_node(end)) {
            Some(&end) => self.graph.label_or_name(end).into_owned(),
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

    fn setting(&self, option: &OptionSpec) -> Option<Setting> {
        self.arguments.given(option).cloned().or_else(|| option.default())
    }

    /// The value of a choice, as its spec spells it.
    pub(super) fn choice(&self, option: &OptionSpec) -> &'static str {
        let Some(Setting::Choice(value)) = self.setting(option) else { unreachable!("{} is no choice", option.name) };
        value
    }

    pub(super) fn count(&self, option: &OptionSpec) -> u64 {
        let Some(Setting::Count(value)) = self.setting(option) else { unreachable!("{} is no count", option.name) };
        value
    }

    pub(super) fn factor(&self, option: &OptionSpec) -> Option<f64> {
        if let Some(&Setting::Factor(value)) = self.arguments.given(option) { Some(value) } else { None }
    }

    /// The graph under the weights that an option such as `close=` names, if it is given.
    /// `Some(None)` stands for the file's own weights, which `loaded` has.
    pub(super) fn weighting(&self, option: &OptionSpec) -> Result<Option<Option<Arc<Graph>>>, Stop> {
        let Some(Setting::Weighting(name)) = self.arguments.given(option) else { return Ok(None) };
        weighted(self.loaded, option, name, self.control).map(Some)
    }

    /// What an option such as `keep=` lists, as the closures of an otherwise empty rule, and any remarks on it.
    pub(super) fn listed(&self, option: &OptionSpec) -> Result<(Restrictions, Vec<String>), String> {
        let mut listed: Restrictions = Restrictions::default();
        let Some(Setting::Items(items)) = self.arguments.given(option) else { return Ok((listed, Vec::new())) };
        let remarks: Vec<String> = close_items(self.loaded, items, &mut listed)?;
        Ok((listed, remarks))
    }

    /// When `time=` runs out.
    pub(super) fn deadline(&self) -> Deadline {
        let Some(Setting::Seconds(seconds)) = self.setting(&TIME) else { unreachable!("time is in seconds") };
        Deadline::after(self.started.get(), seconds)
    }

    /// Offers the best answer so far. It is only made when someone is listening.
    pub(super) fn improve(&self, answer: impl FnOnce() -> Answer) {
        if let Some(listener) = self.on_improvement {
            listener(self.complete(answer()));
        }
    }

    /// Adds what every answer has: the query, the time, and marks for the ends and the failures.
    pub(super) fn complete(&self, mut answer: Answer) -> Answer {
        if self.detail >= Detail::Scene {
            match self.ends.as_deref() {
                Ok(&[source, target]) => answer.scene.overlay.add_ends(source, target),
                Ok(&[source]) => answer.scene.overlay.add_source(source),
                _ => {}
            }
            answer.scene.overlay.add_failures(self.graph, &self.restrictions);
        }
        self.finish.apply(&mut answer);
        answer.elapsed = self.started.get().elapsed();
        answer
    }
}
