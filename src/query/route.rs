//! A route in an answer.

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::field::Record;
use crate::graph::{Cost, EdgeId, Graph, NodeId, Topology, Walk};
use crate::text::{json, json_lists};

/// One way from a source to a target.
#[derive(Clone)]
pub struct Route {
    topology: Arc<Topology>,
    /// A route of the `route` query has only names, since its graph need not be listed.
    walk: Option<Walk>,
    names: OnceLock<Vec<String>>,
    numbers: OnceLock<Vec<usize>>,
    cost: f64,
    /// The query's further JSON fields for this route.
    pub(super) fields: Record,
}

impl Route {
    pub(super) fn new(graph: &Graph, walk: &Walk, cost: Cost) -> Self {
        Self {
            walk: Some(walk.clone()),
            names: OnceLock::new(),
            ..Self::of_names(graph, Vec::new(), graph.value(cost))
        }
    }

    pub(super) fn of_names(graph: &Graph, names: Vec<String>, cost: f64) -> Self {
        let (topology, fields): (Arc<Topology>, Record) = (graph.shared_topology(), Record::default());
        Self { topology, walk: None, names: names.into(), numbers: OnceLock::new(), cost, fields }
    }

    /// The names of the nodes, from the source to the target.
    pub fn nodes(&self) -> &[String] {
        let nodes = self.walk.iter().flat_map(|walk| &walk.nodes);
        self.names.get_or_init(|| nodes.map(|&node| self.topology.name(node).to_owned()).collect())
    }

    /// The edges' numbers, counted from 1 in file order. Empty for the `route` query.
    pub fn edges(&self) -> &[usize] {
        self.numbers.get_or_init(|| self.walk.iter().flat_map(|walk| &walk.edges).map(|edge| edge.number()).collect())
    }

    /// What this route costs.
    pub fn cost(&self) -> f64 {
        self.cost
    }

    pub(crate) fn walk(&self) -> Option<&Walk> {
        self.walk.as_ref()
    }

    pub(super) fn write_json(&self, out: &mut String) {
        out.push_str("{\"nodes\":");
        if let Some(walk) = &self.walk {
            json_lists::push_strings(out, walk.nodes.iter().map(|&node: &NodeId| self.topology.name(node)));
            out.push_str(",\"edges\":");
            json_lists::push_counts(out, walk.edges.iter().map(|edge: &EdgeId| edge.number()));
        } else {
            json_lists::push_strings(out, self.nodes().iter().map(String::as_str));
        }
        out.push_str(",\"cost\":");
        json::push_number(out, self.cost);
        self.fields.write_rest(&self.topology, out);
        out.push('}');
    }

    fn to_json(&self) -> String {
        let mut out: String = String::new();
        self.write_json(&mut out);
        out
    }
}

/// Routes are equal when they read the same, even in two graphs.
impl PartialEq for Route {
    fn eq(&self, other: &Self) -> bool {
        self.to_json() == other.to_json()
    }
}

impl fmt::Debug for Route {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut route = f.debug_struct("Route");
        route
            .field("nodes", &self.nodes())
            .field("edges", &self.edges())
            .field("cost", &self.cost)
            .finish_non_exhaustive()
    }
}
