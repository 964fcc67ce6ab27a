//! How readers make a graph.

use std::sync::Arc;

use super::attributes::Attributes;
use super::elements::{EdgeKind, Limit, MAX_EDGES, MAX_NAME_BYTES, MAX_NODES, Pair, Point, TransitionKey};
use super::ids::{EdgeId, NodeId, PairId, TechId};
use super::model::Graph;
use super::origin::Origin;
use super::orthogonal::Orthogonal;
use super::topology::Topology;
use super::weights::Weights;
use crate::base::prefetch::make_room;
use crate::text::syntax::MAX_WEIGHT;

/// The most edges that are ever listed for an orthogonal graph.
const MAX_LISTED_EDGES: usize = 1 << 20;

/// A graph in the making.
#[derive(Default)]
pub(crate) struct Builder {
    topology: Topology,
    weights: Vec<f64>,
}

impl Builder {
    /// The graph so far, for its names and ends. Do not ask it for its adjacency.
    pub(crate) fn so_far(&self) -> &Topology {
        &self.topology
    }

    /// The node of this name, made if it is new.
    #[inline]
    pub(crate) fn node(&mut self, name: &str) -> Result<NodeId, Limit> {
        if name.len() > MAX_NAME_BYTES {
            return Err(Limit::Name);
        }
        if self.topology.names.len() >= MAX_NODES {
            return self.topology.find(name).ok_or(Limit::Nodes);
        }
        Ok(NodeId::new(self.topology.names.intern(name)))
    }

    /// Says that `node` will soon be called with this name. In a large graph, saying so for a few
    /// dozen names at a time lets their lookups overlap.
    #[inline]
    pub(crate) fn prefetch(&self, name: &str) {
        self.topology.names.prefetch(name);
    }

    /// Both coordinates must be finite.
    pub(crate) fn place(&mut self, node: NodeId, point: Point) {
        let positions = &mut self.topology.positions;
        if positions.len() <= node.index() {
            positions.resize(node.index() + 1, None);
        }
        positions[node.index()] = Some(point);
    }

    #[inline]
    pub(crate) fn edge(&mut self, from: NodeId, to: NodeId, kind: EdgeKind, weight: f64) -> Result<EdgeId, Limit> {
        let edge = EdgeId::new(self.topology.ends.len());
        if edge.index() >= MAX_EDGES {
            return Err(Limit::Edges);
        }
        make_room(&mut self.weights);
        make_room(&mut self.topology.ends);
        self.weights.push(checked(weight)?);
        self.topology.ends.push((from, to));
        if kind == EdgeKind::OneWay {
            self.make_arc(edge);
        }
        Ok(edge)
    }

    /// Makes an edge one-way, from its first end to its second.
    #[inline]
    pub(crate) fn make_arc(&mut self, edge: EdgeId) {
        if self.topology.arcs.len() <= edge.index() {
            self.topology.arcs.grow(edge.index() * 2 + 1);
        }
        self.topology.arc_count += usize::from(!self.topology.arcs.put(edge.index()));
    }

    pub(crate) fn weight(&self, edge: EdgeId) -> f64 {
        self.weights[edge.index()]
    }

    /// The technology of this name, made if it is new.
    pub(crate) fn technology(&mut self, name: &str) -> Result<TechId, Limit> {
        if name.len() > MAX_NAME_BYTES {
            return Err(Limit::Name);
        }
        Ok(TechId::new(self.topology.tech_names.intern(name)))
    }

    pub(crate) fn set_technology(&mut self, edge: EdgeId, technology: TechId) {
        let techs = &mut self.topology.techs;
        if techs.len() <= edge.index() {
            techs.resize(edge.index() + 1, None);
        }
        techs[edge.index()] = Some(technology);
    }

    /// Sets a transition's cost. If it already has another, that one stays and is returned.
    pub(crate) fn transition(&mut self, key: TransitionKey, weight: f64) -> Result<Option<f64>, Limit> {
        if !checked(weight)?.is_finite() {
            return Err(Limit::Weight);
        }
        let Topology { transitions, transition_index, .. } = &mut self.topology;
        let index: usize = *transition_index.entry(key).or_insert(transitions.len());
        if index == transitions.len() {
            transitions.push((key, weight));
        }
        Ok(Some(transitions[index].1).filter(|&kept| kept != weight))
    }

    pub(crate) fn title(&mut self, title: String) {
        self.topology.title = Some(title);
    }

    pub(crate) fn pair(&mut self, pair: Pair) -> PairId {
        self.topology.pairs.push(pair);
        PairId::new(self.topology.pairs.len() - 1)
    }

    /// The bends of an edge, without its ends. Edges must be shaped in the order of their numbers, each once.
    pub(crate) fn set_shape(&mut self, edge: EdgeId, bends: impl IntoIterator<Item = Point>) {
        let shapes = &mut self.topology.shapes;
        debug_assert!(shapes.row_count() <= edge.index());
        while shapes.row_count() < edge.index() {
            shapes.push_row([]);
        }
        shapes.push_row(bends);
    }

    pub(crate) fn node_attributes(&mut self) -> &mut Attributes<NodeId> {
        &mut self.topology.node_attributes
    }

    pub(crate) fn edge_attributes(&mut self) -> &mut Attributes<EdgeId> {
        &mut self.topology.edge_attributes
    }

    pub(crate) fn pair_attributes(&mut self) -> &mut Attributes<PairId> {
        &mut self.topology.pair_attributes
    }

    /// Lets nodes be found by their attributes `label` and `id` before the graph is finished.
    pub(crate) fn find_aliases(&mut self) {
        let Topology { node_attributes, label_attribute, id_attribute, .. } = &mut self.topology;
        (*label_attribute, *id_attribute) = (node_attributes.find("label"), node_attributes.find_exactly("id"));
    }

    pub(crate) fn saved_query(&mut self, query: String) {
        self.topology.saved_queries.push(query);
    }

    /// Stands in place of nodes and edges, so the builder must have none.
    pub(crate) fn orthogonal(&mut self, rule: Orthogonal) {
        self.list(&rule);
        self.topology.orthogonal = Some(rule);
    }

    /// Lists the nodes and edges, if there are few enough. A node's id is then its label's value.
    fn list(&mut self, rule: &Orthogonal) {
        let (n, m): (u32, u32) = (rule.n(), rule.m());
        if m > MAX_LISTED_EDGES.ilog2() || (m + (m - n) - 1) > MAX_LISTED_EDGES.ilog2() + 1 {
            return;
        }
        let mut changes: Vec<usize> = rule.neighbours(0).map(|(_, change)| change as usize).collect();
        changes.sort_unstable();
        let nodes = 1_usize << m;
        if nodes * changes.len() / 2 > MAX_LISTED_EDGES {
            return;
        }
        // The size was checked above, so the builder's limits cannot be reached.
        for bits in 0..nodes {
            let _ = self.node(&rule.label(bits as u128));
        }
        for from in 0..nodes {
            for to in changes.iter().map(|change| from ^ change).filter(|&to| to > from) {
                let _ = self.edge(NodeId::new(from), NodeId::new(to), EdgeKind::TwoWay, 1.0);
            }
        }
    }

    pub(crate) fn finish(self, origin: Origin) -> Graph {
        let mut topology: Topology = self.topology;
        topology.label_attribute = topology.label_attribute.or_else(|| topology.node_attributes.find("label"));
        let weights: Weights = Weights::new(self.weights, &topology.transitions);
        Graph::new(Arc::new(topology), weights, origin)
    }
}

/// An infinite weight is allowed: it marks an edge that no route takes.
#[inline]
fn checked(weight: f64) -> Result<f64, Limit> {
    if weight.abs() <= MAX_WEIGHT || weight == f64::INFINITY { Ok(weight) } else { Err(Limit::Weight) }
}
