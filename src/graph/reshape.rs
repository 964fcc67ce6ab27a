//! Changes to a whole graph, made between reading it and its first query.

use fixedbitset::FixedBitSet;

use super::attributes::{AttributeId, Attributes};
use super::elements::{MAX_NAME_BYTES, Point, Transition};
use super::ids::{EdgeId, NodeId};
use super::model::Graph;
use super::names::Names;
use super::topology::Topology;
use super::weights::Weights;
use crate::base::control::{Cancelled, Control};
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

    pub(crate) fn node_attributes_mut(&mut self) -> &mut Attributes<NodeId> {
        &mut self.topology_mut().node_attributes
    }

    /// Chooses the node attributes that hold the labels and the file's own ids.
    pub(crate) fn set_aliases(&mut self, label: Option<AttributeId>, id: Option<AttributeId>) {
        let topology: &mut Topology = self.topology_mut();
        (topology.label_attribute, topology.id_attribute) = (label, id);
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

    /// Makes one edge of two opposite arcs of equal weight and technology, in the place of the
    /// earlier, and an edge of every other arc. Returns how many pairs were joined.
    pub(crate) fn make_undirected(&mut self, control: &Control) -> Result<usize, Cancelled> {
        let surplus = self.second_halves(control)?;
        self.remove_edges(&surplus);
        let topology: &mut Topology = self.topology_mut();
        (topology.arcs, topology.arc_count) = (FixedBitSet::new(), 0);
        Ok(surplus.count_ones(..))
    }

    /// The edges that stay are numbered anew, in their order.
    fn remove_edges(&mut self, unwanted: &FixedBitSet) {
        let kept: Vec<EdgeId> = self.edges().filter(|edge| !unwanted.contains(edge.index())).collect();
        let weights: Vec<f64> = kept.iter().map(|&edge| self.weight(edge)).collect();
        let topology: &mut Topology = self.topology_mut();
        topology.arcs =
            kept.iter().enumerate().filter(|&(_, &edge)| topology.is_arc(edge)).map(|(new, _)| new).collect();
        topology.arc_count = topology.arcs.count_ones(..);
        let mut shapes: Csr<Point> = Csr::default();
        for &edge in kept.iter().take_while(|edge| edge.index() < topology.shapes.row_count()) {
            shapes.push_row(topology.shape(edge).iter().copied());
        }
        topology.shapes = shapes;
        topology.edge_attributes.renumber(|row| kept.binary_search(&EdgeId::new(row)).ok().map(EdgeId::new));
        remove(&mut topology.ends, unwanted);
        remove(&mut topology.techs, unwanted);
        self.weights = Weights::new(weights, &topology.transitions);
    }

    /// The later arc of each opposite pair. Only the arcs at one node are ever sorted together.
    fn second_halves(&self, control: &Control) -> Result<FixedBitSet, Cancelled> {
        let at_lower_end = |arc: EdgeId| (self.ends(arc).0.min(self.ends(arc).1).index(), arc);
        let arcs: Csr<EdgeId> =
            Csr::new(self.node_count(), self.edges().filter(|&edge| self.is_arc(edge)).map(at_lower_end));
        let mut surplus = FixedBitSet::with_capacity(self.edge_count());
        let mut here = Vec::new();
        for node in 0..self.node_count() {
            if node % 4096 == 0 {
                control.report("joining opposite arcs", node, self.node_count())?;
            }
            here.clear();
            here.extend(arcs.row(node).iter().map(|&arc| {
                let (from, to) = self.ends(arc);
                ((from.max(to), self.cost(arc), self.technology(arc)), from > to, arc)
            }));
            here.sort_unstable();
            for alike in here.chunk_by(|a, b| a.0 == b.0) {
                let are_loops = alike[0].0.0.index() == node;
                let middle = if are_loops { alike.len().div_ceil(2) } else { alike.partition_point(|arc| !arc.1) };
                let (forward, backward) = alike.split_at(middle);
                surplus.extend(forward.iter().zip(backward).map(|(a, b)| a.2.max(b.2).index()));
            }
        }
        Ok(surplus)
    }
}

fn remove<T>(items: &mut Vec<T>, unwanted: &FixedBitSet) {
    let mut indexes = 0..;
    items.retain(|_| indexes.next().is_some_and(|index| !unwanted.contains(index)));
    items.shrink_to_fit();
}
