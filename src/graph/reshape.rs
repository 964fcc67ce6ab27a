//! Changes to a whole graph, made between reading it and its first query.

mod opposites;

use fixedbitset::FixedBitSet;

use super::attributes::{AttributeId, AttributeValue, Attributes};
use super::elements::{Limit, MAX_NAME_BYTES, MAX_NODES, Pair, Point, Transition};
use super::geo::{GEO, GEO_ESTIMATE};
use super::ids::{EdgeId, NodeId, PairId};
use super::model::Graph;
use super::names::Names;
use super::topology::Topology;
use super::weights::Weights;
use crate::base::csr::Csr;

impl Graph {
    /// A transition's cost exactly as the file gave it.
    pub(crate) fn transition_weight(&self, transition: &Transition) -> f64 {
        self.weights.scale.weight(transition.cost)
    }

    /// One entry for each node, with finite coordinates.
    pub(crate) fn set_positions(&mut self, positions: Vec<Option<Point>>) {
        self.topology_mut().positions = positions;
    }

    /// The node of this name, made without edges if it is new.
    pub(crate) fn add_node(&mut self, name: &str) -> Result<NodeId, Limit> {
        match (name.len(), self.node_count()) {
            (length, _) if length > MAX_NAME_BYTES => Err(Limit::Name),
            (_, MAX_NODES..) => Err(Limit::Nodes),
            _ => Ok(NodeId::new(self.topology_mut().names.intern(name))),
        }
    }

    pub(crate) fn add_pair(&mut self, pair: Pair) -> PairId {
        let pairs: &mut Vec<Pair> = &mut self.topology_mut().pairs;
        pairs.push(pair);
        PairId::new(pairs.len() - 1)
    }

    pub(crate) fn pair_attributes_mut(&mut self) -> &mut Attributes<PairId> {
        &mut self.topology_mut().pair_attributes
    }

    pub(crate) fn node_attributes_mut(&mut self) -> &mut Attributes<NodeId> {
        &mut self.topology_mut().node_attributes
    }

    pub(crate) fn edge_attributes_mut(&mut self) -> &mut Attributes<EdgeId> {
        &mut self.topology_mut().edge_attributes
    }

    /// A row of bends for each edge.
    pub(crate) fn set_shapes(&mut self, shapes: Csr<Point>) {
        self.topology_mut().shapes = shapes;
    }

    /// Chooses the node attributes that hold the labels and the file's own ids.
    pub(crate) fn set_aliases(&mut self, label: Option<AttributeId>, id: Option<AttributeId>) {
        let topology: &mut Topology = self.topology_mut();
        (topology.label_attribute, topology.id_attribute) = (label, id);
    }

    /// The attributes that `set_aliases` chose.
    pub(crate) fn aliases(&self) -> (Option<AttributeId>, Option<AttributeId>) {
        (self.topology().label_attribute, self.topology().id_attribute)
    }

    /// Copies the names that pass `is_id` into an attribute by which nodes are still found after `rename`.
    pub(crate) fn keep_names_as_ids(&mut self, name: &str, is_id: impl Fn(&str) -> bool) -> Result<(), Limit> {
        let Topology { names, node_attributes, id_attribute, .. } = self.topology_mut();
        let attribute: AttributeId = *id_attribute.insert(node_attributes.declare(name));
        (0..names.len()).filter(|&index: &usize| is_id(names.get(index))).try_for_each(|index: usize| {
            node_attributes.set(attribute, NodeId::new(index), AttributeValue::verbatim(names.get(index)))
        })
    }

    /// Names each node by its label, where it has one. A name that comes again gets `_2`, `_3`
    /// and so on. Returns the nodes whose names were changed in that way.
    pub(crate) fn rename<'a>(&mut self, label: impl Fn(NodeId) -> Option<&'a str>) -> Vec<NodeId> {
        let mut wanted = Names::default();
        let wishes: Vec<usize> =
            self.nodes().map(|node| wanted.intern(label(node).unwrap_or_else(|| self.name(node)))).collect();
        let mut repeated = Vec::new();
        if wanted.len() == wishes.len() {
            self.topology_mut().names = wanted;
            return repeated;
        }
        let mut names = Names::default();
        let mut uses = vec![0_usize; wanted.len()];
        for (node, wish) in self.nodes().zip(wishes) {
            let mut name = wanted.get(wish).to_owned();
            uses[wish] += 1;
            if uses[wish] > 1 {
                repeated.push(node);
                let stem = (0..=MAX_NAME_BYTES - 16).rfind(|&end| name.is_char_boundary(end));
                let stem = name[..stem.unwrap_or(0)].to_owned();
                while wanted.find(&name).or_else(|| names.find(&name)).is_some() {
                    name = format!("{stem}_{}", uses[wish]);
                    uses[wish] += 1;
                }
                uses[wish] -= 1;
            }
            names.intern(&name);
        }
        self.topology_mut().names = names;
        repeated
    }

    /// Gives every edge the weight that `weight` returns, which must be within the limit.
    pub(crate) fn reweigh(&mut self, weight: impl Fn(&Self, EdgeId) -> f64) {
        let weights: Vec<f64> = self.edges().map(|edge| weight(self, edge)).collect();
        self.weights = Weights::new(weights, &self.topology_mut().transitions);
    }

    /// Makes every edge an arc from its first node to its second.
    pub(crate) fn make_directed(&mut self) {
        let topology: &mut Topology = self.topology_mut();
        topology.arc_count = topology.edge_count();
        topology.arcs = FixedBitSet::with_capacity(topology.arc_count);
        topology.arcs.insert_range(..);
    }

    /// Makes every arc an edge.
    pub(crate) fn make_undirected(&mut self) {
        let topology: &mut Topology = self.topology_mut();
        (topology.arcs, topology.arc_count) = (FixedBitSet::new(), 0);
    }

    /// Copies the weights that came from the file into an attribute, unless that is there already.
    pub(crate) fn keep_weights_as_attribute(&mut self, has_value: impl Fn(EdgeId) -> bool) -> Result<(), Limit> {
        let name: String = match self.origin().weight.as_str() {
            "" | "unit" | GEO | GEO_ESTIMATE => return Ok(()),
            "file" => "weight".to_owned(),
            name => name.to_owned(),
        };
        if self.edge_attributes().find(&name).is_some() {
            return Ok(());
        }
        let mut attributes: Attributes<EdgeId> = std::mem::take(&mut self.topology_mut().edge_attributes);
        let attribute: AttributeId = attributes.declare(&name);
        let outcome: Result<(), Limit> = self
            .edges()
            .filter(|&edge: &EdgeId| has_value(edge))
            .try_for_each(|edge: EdgeId| attributes.set(attribute, edge, AttributeValue::Number(self.weight(edge))));
        self.topology_mut().edge_attributes = attributes;
        outcome
    }
}
