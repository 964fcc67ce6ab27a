//! How readers make a graph.

use super::cost::Scale;
use super::{
    Cost, EdgeId, Graph, MAX_WEIGHT, NodeId, Origin, Orthogonal, Pair, Point, TechId, Transition, TransitionKey,
};
use crate::text;

pub(crate) const MAX_NODES: usize = 200_000_000;
pub(crate) const MAX_EDGES: usize = 500_000_000;
pub(crate) const MAX_NAME_BYTES: usize = 4096;

/// Something that a graph cannot hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Limit {
    #[error("too many nodes; the limit is {}", text::grouped(MAX_NODES))]
    Nodes,
    #[error("too many edges; the limit is {}", text::grouped(MAX_EDGES))]
    Edges,
    #[error("this name is too long; the limit is {} bytes", text::grouped(MAX_NAME_BYTES))]
    Name,
    #[error("a weight must be a finite number no larger than {MAX_WEIGHT:e}")]
    Weight,
}

/// Whether a link is an edge or an arc.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    TwoWay,
    OneWay,
}

/// A graph in the making. Its costs hold plain weights until `finish` finds their unit.
#[derive(Debug)]
pub(crate) struct Builder {
    graph: Graph,
}

impl Default for Builder {
    fn default() -> Self {
        Self { graph: Graph::empty() }
    }
}

impl Builder {
    /// The graph so far, for its names and ends. Do not ask it for costs or adjacency.
    pub(crate) fn so_far(&self) -> &Graph {
        &self.graph
    }

    /// The node of this name, made if it is new.
    #[inline]
    pub(crate) fn node(&mut self, name: &str) -> Result<NodeId, Limit> {
        if name.len() > MAX_NAME_BYTES {
            return Err(Limit::Name);
        }
        if self.graph.names.len() >= MAX_NODES {
            return self.graph.find(name).ok_or(Limit::Nodes);
        }
        Ok(NodeId::new(self.graph.names.intern(name)))
    }

    /// Says that `node` will soon be called with this name. In a large graph, saying so for a few
    /// dozen names at a time lets their lookups overlap.
    #[inline]
    pub(crate) fn expect(&self, name: &str) {
        self.graph.names.expect(name);
    }

    /// Both coordinates must be finite.
    pub(crate) fn place(&mut self, node: NodeId, point: Point) {
        let positions = &mut self.graph.positions;
        if positions.len() <= node.index() {
            positions.resize(node.index() + 1, None);
        }
        positions[node.index()] = Some(point);
    }

    #[inline]
    pub(crate) fn edge(
        &mut self,
        from: NodeId,
        to: NodeId,
        direction: Direction,
        weight: f64,
    ) -> Result<EdgeId, Limit> {
        let edge = EdgeId::new(self.graph.ends.len());
        if edge.index() >= MAX_EDGES {
            return Err(Limit::Edges);
        }
        self.graph.costs.push(checked(weight)?);
        self.graph.ends.push((from, to));
        if direction == Direction::OneWay {
            if self.graph.arcs.len() <= edge.index() {
                self.graph.arcs.grow(edge.index() * 2 + 1);
            }
            self.graph.arcs.insert(edge.index());
            self.graph.arc_count += 1;
        }
        Ok(edge)
    }

    /// The technology of this name, made if it is new.
    pub(crate) fn technology(&mut self, name: &str) -> Result<TechId, Limit> {
        if name.len() > MAX_NAME_BYTES {
            return Err(Limit::Name);
        }
        Ok(TechId::new(self.graph.tech_names.intern(name)))
    }

    pub(crate) fn set_technology(&mut self, edge: EdgeId, technology: TechId) {
        let techs = &mut self.graph.techs;
        if techs.len() <= edge.index() {
            techs.resize(edge.index() + 1, None);
        }
        techs[edge.index()] = Some(technology);
    }

    /// Sets a transition's cost. If it already has another, that one stays and is returned.
    pub(crate) fn transition(&mut self, key: TransitionKey, weight: f64) -> Result<Option<f64>, Limit> {
        let cost = checked(weight)?;
        let graph = &mut self.graph;
        let index = *graph.transition_index.entry(key).or_insert(graph.transitions.len());
        if index == graph.transitions.len() {
            graph.transitions.push(Transition { key, cost });
        }
        let kept = graph.transitions[index].cost;
        Ok((kept != cost).then_some(kept.units()))
    }

    pub(crate) fn title(&mut self, title: String) {
        self.graph.title = Some(title);
    }

    pub(crate) fn pair(&mut self, pair: Pair) {
        self.graph.pairs.push(pair);
    }

    pub(crate) fn saved_query(&mut self, query: String) {
        self.graph.saved_queries.push(query);
    }

    /// Stands in place of nodes and edges, so the builder must have none.
    pub(crate) fn orthogonal(&mut self, rule: Orthogonal) {
        rule.list_into(self);
        self.graph.orthogonal = Some(rule);
    }

    pub(crate) fn finish(self, origin: Origin) -> Graph {
        let mut graph = self.graph;
        let transitions = graph.transitions.iter().map(|transition| &transition.cost);
        let scale = Scale::fitting(graph.costs.iter().chain(transitions).map(|cost| cost.units()));
        let transitions = graph.transitions.iter_mut().map(|transition| &mut transition.cost);
        for cost in graph.costs.iter_mut().chain(transitions) {
            *cost = scale.cost(cost.units());
        }
        graph.has_negative = graph.costs.iter().any(|&cost| cost < Cost::ZERO);
        graph.scale = scale;
        graph.origin = origin;
        graph
    }
}

#[inline]
fn checked(weight: f64) -> Result<Cost, Limit> {
    if weight.abs() <= MAX_WEIGHT { Ok(Cost::from_units(weight)) } else { Err(Limit::Weight) }
}
