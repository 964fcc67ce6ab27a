//! The result of `reach`, and its reasons in words.

use std::sync::Arc;

use crate::algo::reach::{Decider, Decision, Index, Label, witness};
use crate::graph::{Graph, NodeId, Walk};
use crate::query::problems::naming;
use crate::query::request::{Request, Stop};
use crate::text;

#[derive(Debug)]
pub(super) struct Finding {
    pub(super) index: Arc<Index>,
    pub(super) ends: (NodeId, NodeId),
    /// What the index says of the graph without restrictions.
    pub(super) decision: Decision,
    /// Whether restrictions made it necessary to search for a route that the index promised.
    pub(super) rechecked: bool,
    /// What may be in a route's way, as in `a failure`.
    pub(super) obstacles: String,
    has_failures: bool,
    /// There is one exactly when the source reaches the target.
    pub(super) witness: Option<Walk>,
}

impl Finding {
    pub(super) fn new(request: &Request<'_>) -> Result<Self, Stop> {
        let (graph, control, ends) = (request.graph, request.control, request.ends()?);
        let index = Index::of(graph, control)?;
        let decision = index.decide(ends.0, ends.1, control)?;
        let possible = decision.reaches && request.failed_argument().is_none();
        let witness = if possible { witness(graph, &index, ends, &request.restrictions, control)? } else { None };
        let (rechecked, has_failures): (bool, bool) =
            (decision.reaches && !request.restrictions.is_empty(), request.restrictions.has_closures());
        let kinds: [Option<&str>; 3] = [
            has_failures.then_some("a failure"),
            request.restrictions.has_terminals().then_some("a node with transit=no"),
            (!graph.impassable_edges().is_empty()).then_some("an edge of infinite weight"),
        ];
        let obstacles: String = text::listed(kinds.into_iter().flatten(), "or");
        Ok(Self { index, ends, decision, rechecked, obstacles, has_failures, witness })
    }

    /// The source's and the target's.
    pub(super) fn labels(&self) -> [Label; 2] {
        [self.index.label(self.ends.0), self.index.label(self.ends.1)]
    }

    /// The JSON field `decided_by`.
    pub(super) fn decided_by(&self) -> &'static str {
        decider_name(if self.rechecked { Decider::Search } else { self.decision.by })
    }

    /// The answer in plain words.
    pub(super) fn sentence(&self, graph: &Graph) -> String {
        let (source, target) = (naming::node(graph, self.ends.0), naming::node(graph, self.ends.1));
        match (&self.witness, self.rechecked) {
            (Some(_), true) if !self.has_failures => {
                format!("{source} reaches {target}: a search found a route that is allowed.")
            }
            (Some(_), true) => format!("{source} still reaches {target}: a search found a route past the failures."),
            (Some(_), false) => format!("{source} reaches {target}, as this route shows."),
            (None, true) => {
                let verb: &str = if self.has_failures { "no longer reaches" } else { "does not reach" };
                format!("{source} {verb} {target}: every route runs into {}", self.obstacles)
            }
            (None, false) if self.decision.by != Decider::Labels => {
                format!(
                    "{source} does not reach {target}: no route leads there, though the index's labels would allow one"
                )
            }
            (None, false) => format!("{source} does not reach {target}: no route leads there"),
        }
    }

    /// Why the index gave its decision, as a clause.
    pub(super) fn reason(&self, graph: &Graph) -> String {
        let (source, target) = (naming::node(graph, self.ends.0), naming::node(graph, self.ends.1));
        let [from, to] = self.labels();
        match (self.decision.by, self.decision.reaches) {
            (Decider::Component, _) if self.ends.0 == self.ends.1 => "every node reaches itself".to_owned(),
            (Decider::Component, _) => {
                "they lie in one strong component, where every node reaches every other".to_owned()
            }
            (Decider::Labels, _) => format!(
                "it labels each node with two numbers that never fall along a route, but {source} has {from} and {target} has {to}"
            ),
            (Decider::Tree, _) => format!("the search that numbered the nodes came to {target} by way of {source}"),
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
