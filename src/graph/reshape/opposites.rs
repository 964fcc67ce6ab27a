//! Making one edge of two opposite arcs, in O(m log d) time for m edges and a highest degree d.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use crate::base::control::{Cancelled, Control};
use crate::base::csr::Csr;
use crate::graph::attributes::{AttributeId, AttributeValue, Attributes, Code};
use crate::graph::elements::{Limit, Point};
use crate::graph::ids::{EdgeId, NodeId, TechId};
use crate::graph::model::Graph;
use crate::graph::topology::Topology;
use crate::graph::weights::Weights;

/// Weights that agree to this many significant digits are equal. Programs that measure a street once
/// in each direction differ in the last few of sixteen.
const SIGNIFICANT_DIGITS: i32 = 9;

/// What became of the opposite arcs.
#[derive(Debug, Default)]
pub(crate) struct Joined {
    pub(crate) pairs: usize,
    /// Each attribute in which two arcs differed, or `shape`, and in how many pairs. The earlier arc's was kept.
    pub(crate) differences: Vec<(String, usize)>,
}

/// Two opposite arcs; the earlier becomes the edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Twins {
    earlier: EdgeId,
    later: EdgeId,
}

/// An arc as seen from its lower end. Sorting brings together those that could be twins.
#[derive(Clone, Copy)]
struct Half {
    class: (NodeId, Option<TechId>),
    is_backward: bool,
    weight: f64,
    arc: EdgeId,
}

impl Graph {
    /// Makes one edge of two opposite arcs of equal weight and technology, in the place of the earlier.
    pub(crate) fn join_opposite_arcs(&mut self, control: &Control) -> Result<Joined, Cancelled> {
        let mut twins: Vec<Twins> = self.twins(control)?;
        if twins.is_empty() {
            return Ok(Joined::default());
        }
        twins.sort_unstable();
        let mut surplus: FixedBitSet = FixedBitSet::with_capacity(self.edge_count());
        surplus.extend(twins.iter().map(|pair: &Twins| pair.later.index()));
        let risks: Vec<AttributeId> = self.risk_attributes().collect();
        let topology: &mut Topology = self.topology_mut();
        twins.iter().for_each(|pair: &Twins| topology.arcs.remove(pair.earlier.index()));
        let mut uneven: Vec<String> = one_sided(&topology.edge_attributes, &twins, &risks);
        let mut differences: Vec<(String, usize)> = merge_attributes(&mut topology.edge_attributes, &twins, &risks);
        uneven.extend(differences.iter().filter(|(_, count)| *count > 0).map(|(name, _)| name.clone()));
        differences.push(("shape".to_owned(), merge_shapes(topology, &twins)));
        differences.retain(|&(_, count): &(String, usize)| count > 0);
        self.remove_edges(&surplus);
        self.origin_mut().uneven_attributes = uneven;
        Ok(Joined { pairs: twins.len(), differences })
    }

    /// The edges that stay are numbered anew, in their order.
    pub(crate) fn remove_edges(&mut self, unwanted: &FixedBitSet) {
        let kept: Vec<EdgeId> = self.edges().filter(|edge: &EdgeId| !unwanted.contains(edge.index())).collect();
        let weights: Vec<f64> = kept.iter().map(|&edge: &EdgeId| self.weight(edge)).collect();
        let topology: &mut Topology = self.topology_mut();
        topology.arcs = (0..kept.len()).filter(|&new: &usize| topology.is_arc(kept[new])).collect();
        topology.arc_count = topology.arcs.count_ones(..);
        let mut shapes: Csr<Point> = Csr::default();
        for &edge in kept.iter().take_while(|edge: &&EdgeId| edge.index() < topology.shapes.row_count()) {
            shapes.push_row(topology.shape(edge).iter().copied());
        }
        topology.shapes = shapes;
        topology.edge_attributes.renumber(|row: usize| kept.binary_search(&EdgeId::new(row)).ok().map(EdgeId::new));
        remove(&mut topology.ends, unwanted);
        remove(&mut topology.techs, unwanted);
        self.weights = Weights::new(weights, &topology.transitions);
    }

    /// Only the arcs at one node are ever sorted together.
    fn twins(&self, control: &Control) -> Result<Vec<Twins>, Cancelled> {
        let at_lower_end = |arc: EdgeId| (self.ends(arc).0.min(self.ends(arc).1).index(), arc);
        let arcs: Csr<EdgeId> =
            Csr::new(self.node_count(), self.edges().filter(|&edge: &EdgeId| self.is_arc(edge)).map(at_lower_end));
        let (mut twins, mut here): (Vec<Twins>, Vec<Half>) = Default::default();
        for node in 0..self.node_count() {
            if node % 4096 == 0 {
                control.report("joining opposite arcs", node, self.node_count())?;
            }
            here.clear();
            here.extend(arcs.row(node).iter().map(|&arc: &EdgeId| {
                let (from, to): (NodeId, NodeId) = self.ends(arc);
                let class: (NodeId, Option<TechId>) = (from.max(to), self.technology(arc));
                Half { class, is_backward: from > to, weight: self.weight(arc), arc }
            }));
            here.sort_unstable_by(|a: &Half, b: &Half| {
                let by_class = (a.class, a.is_backward).cmp(&(b.class, b.is_backward));
                by_class.then(a.weight.total_cmp(&b.weight)).then(a.arc.cmp(&b.arc))
            });
            for alike in here.chunk_by(|a: &Half, b: &Half| a.class == b.class) {
                if alike[0].class.0.index() == node {
                    // A loop has no other way round, so any two of equal weight are twins.
                    for loops in alike.chunk_by(|a: &Half, b: &Half| are_equal(a.weight, b.weight)) {
                        match_by_weight(loops.split_at(loops.len().div_ceil(2)), &mut twins);
                    }
                } else {
                    match_by_weight(alike.split_at(alike.partition_point(|half: &Half| !half.is_backward)), &mut twins);
                }
            }
        }
        Ok(twins)
    }
}

/// Both sides are sorted by weight.
fn match_by_weight((mut forward, mut backward): (&[Half], &[Half]), twins: &mut Vec<Twins>) {
    while let (Some(a), Some(b)) = (forward.first(), backward.first()) {
        let is_match: bool = are_equal(a.weight, b.weight);
        if is_match {
            twins.push(Twins { earlier: a.arc.min(b.arc), later: a.arc.max(b.arc) });
        }
        forward = &forward[usize::from(is_match || a.weight < b.weight)..];
        backward = &backward[usize::from(is_match || a.weight > b.weight)..];
    }
}

/// Either they round alike, or they lie within half a unit of the last digit on both sides of a rounding boundary.
fn are_equal(a: f64, b: f64) -> bool {
    if a == b || !a.is_finite() || !b.is_finite() {
        return a == b;
    }
    let unit: f64 = 10_f64.powi(a.abs().max(b.abs()).log10().floor() as i32 + 1 - SIGNIFICANT_DIGITS);
    (a - b).abs() < unit / 2.0 || ((a - b).abs() < unit && (a / unit).round() == (b / unit).round())
}

/// The attributes, other than `risks`, that in some pair only one arc has.
fn one_sided(attributes: &Attributes<EdgeId>, twins: &[Twins], risks: &[AttributeId]) -> Vec<String> {
    if attributes.ids().next().is_none() {
        return Vec::new();
    }
    let both_ways = twins.iter().flat_map(|pair: &Twins| [(pair.earlier, pair.later), (pair.later, pair.earlier)]);
    let opposite: FxHashMap<EdgeId, EdgeId> = both_ways.collect();
    let is_one_sided = |&attribute: &AttributeId| {
        let mut others =
            attributes.stored(attribute).filter_map(|(row, _): (usize, Code)| opposite.get(&EdgeId::new(row)));
        !risks.contains(&attribute) && others.any(|&other: &EdgeId| attributes.get(attribute, other).is_none())
    };
    attributes.ids().filter(is_one_sided).map(|attribute: AttributeId| attributes.name(attribute).to_owned()).collect()
}

/// The earlier arc gets the values that only the later has, and the risks of both, since either cuts the edge.
fn merge_attributes(
    attributes: &mut Attributes<EdgeId>,
    twins: &[Twins],
    risks: &[AttributeId],
) -> Vec<(String, usize)> {
    let mut earlier_of: Vec<(usize, EdgeId)> =
        twins.iter().map(|pair: &Twins| (pair.later.index(), pair.earlier)).collect();
    earlier_of.sort_unstable();
    let mut differences: Vec<(String, usize)> = Vec::new();
    for attribute in attributes.ids().collect::<Vec<AttributeId>>() {
        let mut differing: usize = 0;
        for (row, code) in attributes.stored(attribute).collect::<Vec<(usize, Code)>>() {
            let Ok(index) = earlier_of.binary_search_by_key(&row, |pair: &(usize, EdgeId)| pair.0) else { continue };
            let (earlier, later): (EdgeId, EdgeId) = (earlier_of[index].1, EdgeId::new(row));
            match attributes.get(attribute, earlier).zip(attributes.get(attribute, later)) {
                None => attributes.set_stored(attribute, earlier, code),
                Some((a, b)) if are_alike(a, b) => {}
                Some(_) => {
                    let united: Option<Result<(), Limit>> =
                        risks.contains(&attribute).then(|| attributes.unite(attribute, earlier, later));
                    differing += usize::from(united != Some(Ok(())));
                }
            }
        }
        differences.push((attributes.name(attribute).to_owned(), differing));
    }
    differences
}

/// A list may name the pieces of a street in the order of travel, or in none.
fn are_alike(a: AttributeValue<'_>, b: AttributeValue<'_>) -> bool {
    let sorted = |value: AttributeValue<'_>| {
        let mut members: Vec<String> = value.members().map(|member: AttributeValue<'_>| member.to_string()).collect();
        members.sort_unstable();
        members
    };
    match (a, b) {
        (AttributeValue::Number(a), AttributeValue::Number(b)) => are_equal(a, b),
        (AttributeValue::List(_), AttributeValue::List(_)) => a == b || sorted(a) == sorted(b),
        _ => a == b,
    }
}

/// An earlier arc without bends gets those of the later, reversed. Returns how many pairs run differently.
fn merge_shapes(topology: &mut Topology, twins: &[Twins]) -> usize {
    let (mut shapes, mut differing): (Csr<Point>, usize) = Default::default();
    let mut twins = twins.iter().peekable();
    for edge in topology.edges().take(topology.shapes.row_count()) {
        let own: &[Point] = topology.shape(edge);
        let twin: Option<&Twins> = twins.next_if(|pair: &&Twins| pair.earlier == edge);
        let other: &[Point] = twin.map_or(&[], |pair: &Twins| topology.shape(pair.later));
        if own.is_empty() {
            shapes.push_row(other.iter().rev().copied());
        } else {
            differing += usize::from(!other.is_empty() && !own.iter().eq(other.iter().rev()));
            shapes.push_row(own.iter().copied());
        }
    }
    topology.shapes = shapes;
    differing
}

fn remove<T>(items: &mut Vec<T>, unwanted: &FixedBitSet) {
    let mut indexes = 0..;
    items.retain(|_| indexes.next().is_some_and(|index: usize| !unwanted.contains(index)));
    items.shrink_to_fit();
}
