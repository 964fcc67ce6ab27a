//! The result of any query, and its forms as JSON and as text.

use std::fmt::{self, Write};
use std::sync::Arc;
use std::time::Duration;

use serde_json::{Map, Value, json};

use crate::graph::{Cost, Graph, Walk};
use crate::scene::Scene;
use crate::text::{self, json};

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

/// One way from a source to a target.
#[derive(Clone, Debug, PartialEq)]
pub struct Route {
    pub(super) nodes: Vec<String>,
    /// A route of the `route` query has none.
    pub(super) edges: Option<Vec<usize>>,
    pub(super) cost: f64,
    /// The query's further JSON fields for this route.
    pub(super) fields: Map<String, Value>,
}

impl Route {
    pub(super) fn new(graph: &Graph, walk: &Walk, cost: Cost) -> Self {
        Self {
            nodes: walk.nodes.iter().map(|&node| graph.name(node).to_owned()).collect(),
            edges: Some(walk.edges.iter().map(|edge| edge.number()).collect()),
            cost: graph.value(cost),
            fields: Map::new(),
        }
    }

    /// The names of the nodes, from the source to the target.
    pub fn nodes(&self) -> &[String] {
        &self.nodes
    }

    /// The edges' numbers, counted from 1 in file order. Empty for the `route` query.
    pub fn edges(&self) -> &[usize] {
        self.edges.as_deref().unwrap_or_default()
    }

    /// What this route costs.
    pub fn cost(&self) -> f64 {
        self.cost
    }

    fn to_value(&self) -> Value {
        let mut object = Map::from_iter([("nodes".to_owned(), json!(self.nodes))]);
        object.extend(self.edges.as_ref().map(|edges| ("edges".to_owned(), json!(edges))));
        object.insert("cost".to_owned(), json::number(self.cost));
        object.extend(self.fields.clone());
        Value::Object(object)
    }
}

/// A JSON field that is costly to spell out, and so waits until the JSON is asked for.
pub(super) trait Bulk: fmt::Debug + Send + Sync {
    fn field(&self) -> &'static str;

    /// Appends the value.
    fn write(&self, out: &mut String);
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
    /// The query's further JSON fields.
    pub(super) fields: Map<String, Value>,
    pub(super) bulk: Option<Arc<dyn Bulk>>,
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
            fields: Map::new(),
            bulk: None,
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
    pub(super) fn set(&mut self, field: &str, value: impl Into<Value>) {
        self.fields.insert(field.to_owned(), value.into());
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

    /// The whole answer on one line, as `pathscope query --json` prints it.
    pub fn to_json(&self) -> String {
        let mut object = Map::new();
        let mut put = |field: &str, value: Option<Value>| object.extend(value.map(|value| (field.to_owned(), value)));
        let found = self.status == Status::Found;
        put("query", Some(json!(self.query)));
        put("status", Some(json!(self.status.word())));
        put("message", self.message.as_deref().map(Value::from));
        put("cost", self.cost.map(json::number));
        put("optimal", found.then_some(json!(self.optimal)));
        put("lower_bound", self.lower_bound.map(json::number));
        put("elapsed_ms", Some(json!(self.elapsed.as_nanos() as f64 / 1e6)));
        put("routes", found.then(|| self.routes.iter().map(Route::to_value).collect()));
        object.extend(self.fields.clone());
        let mut line = json::line(&Value::Object(object));
        if let Some(bulk) = &self.bulk {
            line.pop();
            let _ = write!(line, ",\"{}\":", bulk.field());
            bulk.write(&mut line);
            line.push('}');
        }
        line
    }

    /// The result in a few words each: "cost 21", "3 edges", "optimal".
    pub(crate) fn headline(&self) -> Vec<String> {
        let mut parts = vec![
            self.cost.map_or_else(|| self.status.word().to_owned(), |cost| format!("cost {}", text::number(cost))),
        ];
        parts.extend(self.scene.facts.iter().cloned());
        match self.lower_bound {
            _ if self.optimal && self.cost.is_some() => parts.push("optimal".to_owned()),
            Some(bound) => parts.push(format!("lower bound {}", text::number(bound))),
            None if self.cost.is_some() => parts.push("not proved optimal".to_owned()),
            None => {}
        }
        parts
    }

    /// The headline, sentences and tables, as the command line prints them.
    pub(crate) fn to_text(&self) -> String {
        let mut out = text::printable(&format!("{}: {}", self.query, self.headline().join(", "))).into_owned() + "\n";
        for sentence in self.message.iter().chain(&self.scene.notes) {
            let _ = writeln!(out, "{}", text::printable(sentence));
        }
        let tables: Vec<_> =
            self.scene.tables.iter().filter(|table| !table.explorer_only && !table.rows.is_empty()).collect();
        for table in &tables {
            if tables.len() > 1 {
                let _ = writeln!(out, "\n{}", text::printable(&table.title));
            }
            out.extend(table.lines().map(|line| line + "\n"));
        }
        out
    }
}
