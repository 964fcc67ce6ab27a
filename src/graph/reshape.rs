//! Changes to a whole graph, made between reading it and its first query.

use std::sync::OnceLock;

use fixedbitset::FixedBitSet;

use super::cost::Scale;
use super::names::Names;
use super::{Cost, EdgeId, Graph, NodeId, Point, Transition, group};
use crate::control::{Cancelled, Control};

impl Graph {
    /// A transition's cost exactly as the file gave it.
    pub(crate) fn transition_weight(&self, transition: &Transition) -> f64 {
        self.scale.weight(transition.cost)
    }

    /// One entry for each node, with finite coordinates.
    pub(crate) fn set_positions(&mut self, positions: Vec<Option<Point>>) {
        self.positions = positions;
    }

    /// Names each node by its label, where it has one. A name that comes again gets `_2`, `_3`
    /// and so on. Returns the nodes whose names were changed in that way.
    pub(crate) fn rename<'a>(&mut self, label: impl Fn(NodeId) -> Option<&'a str>) -> Vec<NodeId> {
        let mut wanted = Names::default();
        let wishes: Vec<usize> =
            self.nodes().map(|node| wanted.intern(label(node).unwrap_or_else(|| self.name(node)))).collect();
        let mut repeated = Vec::new();
        if wanted.len() == wishes.len() {
            self.names = wanted;
            return repeated;
        }
        let mut names = Names::default();
        let mut uses = vec![0_usize; wanted.len()];
        for (node, wish) in self.nodes().zip(wishes) {
            let mut name = wanted.get(wish).to_owned();
            uses[wish] += 1;
            if uses[wish] > 1 {
                repeated.push(node);
                let stem = (0..=super::MAX_NAME_BYTES - 16).rfind(|&end| name.is_char_boundary(end));
                let stem = name[..stem.unwrap_or(0)].to_owned();
                while wanted.find(&name).or_else(|| names.find(&name)).is_some() {
                    name = format!("{stem}_{}", uses[wish]);
                    uses[wish] += 1;
                }
                uses[wish] -= 1;
            }
            names.intern(&name);
        }
        self.names = names;
        repeated
    }

    /// Gives every edge the weight that `weight` returns, which must be within the limit.
    pub(crate) fn reweigh(&mut self, weight: impl Fn(&Self, EdgeId) -> f64) {
        for edge in self.edges() {
            self.costs[edge.index()] = Cost::from_units(weight(self, edge));
        }
        let changes: Vec<f64> = self.transitions.iter().map(|transition| self.transition_weight(transition)).collect();
        self.scale = Scale::fitting(self.costs.iter().map(|cost| cost.units()).chain(changes.iter().copied()));
        for cost in &mut self.costs {
            *cost = self.scale.cost(cost.units());
        }
        for (transition, weight) in self.transitions.iter_mut().zip(changes) {
            transition.cost = self.scale.cost(weight);
        }
        self.has_negative = self.costs.iter().any(|&cost| cost < Cost::ZERO);
    }

    /// Makes every edge an arc from its first node to its second.
    pub(crate) fn make_directed(&mut self) {
        self.arcs = FixedBitSet::with_capacity(self.edge_count());
        self.arcs.insert_range(..);
        self.arc_count = self.edge_count();
        self.adjacency = OnceLock::new();
    }

    /// Makes one edge of two opposite arcs of equal weight and technology, in the place of the
    /// earlier, and an edge of every other arc. Returns how many pairs were joined.
    pub(crate) fn make_undirected(&mut self, control: &Control) -> Result<usize, Cancelled> {
        let surplus = self.second_halves(control)?;
        remove(&mut self.ends, &surplus);
        remove(&mut self.costs, &surplus);
        remove(&mut self.techs, &surplus);
        self.arcs = FixedBitSet::new();
        self.arc_count = 0;
        self.adjacency = OnceLock::new();
        Ok(surplus.count_ones(..))
    }

    /// The later arc of each opposite pair. Only the arcs at one node are ever sorted together.
    fn second_halves(&self, control: &Control) -> Result<FixedBitSet, Cancelled> {
        let at_lower_end = |arc: EdgeId| ((self.ends(arc).0.min(self.ends(arc).1).index(), arc), None);
        let (starts, arcs) = group(self.node_count(), self.edges().filter(|&edge| self.is_arc(edge)).map(at_lower_end));
        let mut surplus = FixedBitSet::with_capacity(self.edge_count());
        let mut here = Vec::new();
        for node in 0..self.node_count() {
            if node % 4096 == 0 {
                control.report("joining opposite arcs", node, self.node_count())?;
            }
            here.clear();
            here.extend(arcs[starts[node] as usize..starts[node + 1] as usize].iter().map(|&arc| {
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
