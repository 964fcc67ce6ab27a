//! The result of any query, as values.

use std::sync::Arc;
use std::time::Duration;

use super::field::{Field, Record};
use super::route::Route;
use crate::graph::{EdgeId, Graph, NodeId, Topology};
use crate::scene::Scene;

/// How a query ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// There is an answer.
    Found,
    /// It is proved that there is none.
    None,
    /// A heuristic or a time limit found nothing.
    Unknown,
    /// The query cannot be asked of this graph.
    Error,
}

impl Status {
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Found => "found",
            Self::None => "none",
            Self::Unknown => "unknown",
            Self::Error => "error",
        }
    }
}

/// What an answer says to close. It is the JSON field `cut`.
#[derive(Clone, Debug)]
pub(super) enum Closure {
    Edges(Vec<EdgeId>),
    Nodes(Vec<NodeId>),
}

/// What a query found.
#[derive(Clone, Debug)]
pub struct Answer {
    pub(crate) query: String,
    pub(super) status: Status,
    pub(super) message: Option<String>,
    pub(super) cost: Option<f64>,
    pub(super) optimal: bool,
    pub(crate) lower_bound: Option<f64>,
    pub(crate) elapsed: Duration,
    pub(super) routes: Vec<Route>,
    pub(super) closure: Option<Closure>,
    /// The query's further JSON fields.
    pub(super) fields: Record,
    /// What the ids in it refer to. An error has none.
    pub(super) topology: Option<Arc<Topology>>,
    /// The graph under the query's own `weight=`, if it has one.
    pub(crate) weighted: Option<Arc<Graph>>,
    pub(crate) scene: Scene,
}

impl Answer {
    /// Found, with no cost and no claim to be the best.
    pub(super) fn found() -> Self {
        Self {
            query: String::new(),
            status: Status::Found,
            message: None,
            cost: None,
            optimal: false,
            lower_bound: None,
            elapsed: Duration::ZERO,
            routes: Vec::new(),
            closure: None,
            fields: Record::default(),
            topology: None,
            weighted: None,
            scene: Scene::default(),
        }
    }

    /// Found, and proved to be the best.
    pub(super) fn optimum(cost: f64) -> Self {
        Self { cost: Some(cost), optimal: true, ..Self::found() }
    }

    pub(super) fn none(why: impl Into<String>) -> Self {
        Self { status: Status::None, message: Some(why.into()), ..Self::found() }
    }

    pub(super) fn unknown(why: impl Into<String>) -> Self {
        Self { status: Status::Unknown, ..Self::none(why) }
    }

    pub(super) fn error(why: impl Into<String>) -> Self {
        Self { status: Status::Error, ..Self::none(why) }
    }

    pub(super) fn asked(self, query: &str) -> Self {
        Self { query: query.to_owned(), ..self }
    }

    /// Adds one of the query's further JSON fields.
    pub(super) fn set(&mut self, field: &'static str, value: impl Into<Field>) {
        self.fields.set(field, value);
    }

    /// Adds a clause to the message, which JSON, the command line and the explorer all show.
    pub(super) fn remark(&mut self, clause: impl Into<String>) {
        let clause: String = clause.into();
        self.message = Some(match self.message.take() {
            Some(earlier) if earlier.ends_with(['.', '?']) => format!("{earlier} Also, {clause}"),
            Some(earlier) => format!("{earlier}; {clause}"),
            None => clause,
        });
    }

    /// How the query ended.
    pub fn status(&self) -> Status {
        self.status
    }

    /// Why there is no answer, or a remark on the one that there is.
    pub fn message(&self) -> Option<&str> {
        self.message.as_deref()
    }

    /// The answer's cost, for the queries that have one.
    pub fn cost(&self) -> Option<f64> {
        self.cost
    }

    /// Whether it is proved that no answer costs less.
    pub fn is_optimal(&self) -> bool {
        self.optimal
    }

    /// The routes, in the order of the JSON field `routes`.
    pub fn routes(&self) -> &[Route] {
        &self.routes
    }

    /// When time ran out: no answer costs less than this.
    pub fn lower_bound(&self) -> Option<f64> {
        self.lower_bound
    }

    /// The numbers of the edges that `divert` or `cut` closes, counted from 1 in file order.
    pub fn cut_edges(&self) -> Vec<usize> {
        let Some(Closure::Edges(edges)) = &self.closure else { return Vec::new() };
        edges.iter().map(|edge| edge.number()).collect()
    }

    /// The names of the nodes that `cut by=node` closes.
    pub fn cut_nodes(&self) -> Vec<&str> {
        let (Some(Closure::Nodes(nodes)), Some(topology)) = (&self.closure, &self.topology) else { return Vec::new() };
        nodes.iter().map(|&node| topology.name(node)).collect()
    }
}
