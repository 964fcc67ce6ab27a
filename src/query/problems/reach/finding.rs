//! The result of `reach`, and its reasons in words.

use std::sync::Arc;

use crate::algo::reach::{Decider, Index, Label, Verdict, witness};
use crate::graph::{Graph, NodeId, Walk};
use crate::query::request::{Request, Stop};

#[derive(Debug)]
pub(super) struct Finding {
    pub(super) index: Arc<Index>,
    pub(super) ends: (NodeId, NodeId),
    /// What the index says of the graph without failures.
    pub(super) verdict: Verdict,
    /// Whether failures made it necessary to search for a route that the index promised.
    pub(super) rechecked: bool,
    /// There is one exactly when the source reaches the target.
    pub(super) witness: Option<Walk>,
}

impl Finding {
    pub(super) fn new(request: &Request<'_>) -> Result<Self, Stop> {
        let (graph, control, ends) = (request.graph, request.control, request.ends()?);
        let index = Index::of(graph, control)?;
        let verdict = index.decide(ends.0, ends.1, control)?;
        let possible = verdict.reaches && request.failed_argument().is_none();
        let witness = if possible { witness(graph, &index, ends, &request.restrictions, control)? } else { None };
        Ok(Self { index, ends, verdict, rechecked: verdict.reaches && !request.restrictions.is_empty(), witness })
    }

    /// The source's and the target's.
    pub(super) fn labels(&self) -> [Label; 2] {
        [self.index.label(self.ends.0), self.index.label(self.ends.1)]
    }

    /// The JSON field `decided_by`.
    pub(super) fn decided_by(&self) -> &'static str {
        decider_name(if self.rechecked { Decider::Search } else { self.verdict.by })
    }

    /// The answer and its reason.
    pub(super) fn sentence(&self, graph: &Graph) -> String {
        let (source, target) = (graph.name(self.ends.0), graph.name(self.ends.1));
        let misleading = !self.verdict.reaches && self.verdict.by != Decider::Labels;
        match (&self.witness, self.rechecked) {
            (Some(_), true) => format!("{source} still reaches {target}: a search found a route past the failures."),
            (Some(_), false) => format!("{source} reaches {target}: {}.", self.reason(graph)),
            (None, true) => format!("{source} no longer reaches {target}: every route runs into a failure"),
            (None, false) if misleading => {
                format!("{source} does not reach {target}, though the labels allow it: {}", self.reason(graph))
            }
            (None, false) => format!("{source} does not reach {target}: {}", self.reason(graph)),
        }
    }

    /// Why the index gave its verdict, as a clause.
    pub(super) fn reason(&self, graph: &Graph) -> String {
        let (source, target) = (graph.name(self.ends.0), graph.name(self.ends.1));
        let [from, to] = self.labels();
        match (self.verdict.by, self.verdict.reaches) {
            (Decider::Component, _) if self.ends.0 == self.ends.1 => "every node reaches itself".to_owned(),
            (Decider::Component, _) => "they lie in one strong component".to_owned(),
            (Decider::Labels, _) => format!(
                "both numbers of a label can only rise along a route, but {source} has {from} and {target} has {to}"
            ),
            (Decider::Tree, _) => format!("the first labelling search came to {target} by way of {source}"),
            (Decider::Landmarks, true) => "a route passes one of the index's landmarks".to_owned(),
            (Decider::Landmarks, false) => {
                "the index's landmarks, whose reach it knows in full, rule it out".to_owned()
            }
            (Decider::Hubs, true) => "the index lists a hub that lies between them".to_owned(),
            (Decider::Hubs, false) => "the index lists no hub that lies between them".to_owned(),
            (Decider::Search, true) => "a search, guided by the index, found a route".to_owned(),
            (Decider::Search, false) => "a search, guided by the index, found no route".to_owned(),
        }
    }
}

pub(super) fn decider_name(decider: Decider) -> &'static str {
    match decider {
        Decider::Component => "component",
        Decider::Labels => "labels",
        Decider::Tree => "tree",
        Decider::Landmarks => "landmarks",
        Decider::Hubs => "hubs",
        Decider::Search => "search",
    }
}
