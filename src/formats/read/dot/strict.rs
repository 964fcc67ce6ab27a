//! In a `strict` graph, an edge that is written again is the same edge, and its later attributes hold.

use std::borrow::Cow;
use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};

use super::attributes::{Attribute, Defaults};
use crate::graph::{EdgeId, EdgeKind, NodeId, Topology};

/// An edge with all that its statements have said.
pub(super) struct Merged<'a> {
    pub(super) ends: [NodeId; 2],
    pub(super) at: &'a str,
    /// Those in force where it was first written.
    pub(super) defaults: Defaults<'a>,
    pub(super) own: Vec<Attribute<'a>>,
}

/// Holds the edges back until the file has ended.
#[derive(Default)]
pub(super) struct StrictEdges<'a> {
    edges: Vec<Merged<'a>>,
    index: FxHashMap<[NodeId; 2], usize>,
    pub(super) repeats: usize,
    /// Of all the edges' own attributes.
    pub(super) attribute_count: usize,
}

impl<'a> StrictEdges<'a> {
    pub(super) fn add(&mut self, edge: Merged<'a>, kind: EdgeKind) {
        let [from, to]: [NodeId; 2] = edge.ends;
        self.attribute_count += edge.own.len();
        match self.index.entry(if kind == EdgeKind::OneWay { edge.ends } else { [from.min(to), from.max(to)] }) {
            Entry::Occupied(known) => {
                self.edges[*known.get()].own.extend(edge.own);
                self.repeats += 1;
            }
            Entry::Vacant(place) => {
                place.insert(self.edges.len());
                self.edges.push(edge);
            }
        }
    }

    /// Each edge has only the last of its attributes of one name.
    pub(super) fn into_edges(self) -> impl Iterator<Item = Merged<'a>> {
        self.edges.into_iter().map(|mut edge: Merged<'a>| {
            let mut seen: FxHashSet<Cow<'a, str>> = FxHashSet::default();
            edge.own.reverse();
            edge.own.retain(|attribute: &Attribute<'a>| seen.insert(attribute.name.clone()));
            edge.own.reverse();
            edge
        })
    }
}

/// Whether two edges join the same nodes; if `is_ordered`, in the same order.
pub(super) fn has_repeats(graph: &Topology, is_ordered: bool) -> bool {
    let key = |edge: EdgeId| {
        let (from, to): (NodeId, NodeId) = graph.ends(edge);
        let (from, to): (NodeId, NodeId) = if is_ordered { (from, to) } else { (from.min(to), from.max(to)) };
        (from.index() as u64) << 32 | to.index() as u64
    };
    let mut keys: Vec<u64> = graph.edges().map(key).collect();
    keys.sort_unstable();
    keys.windows(2).any(|pair: &[u64]| pair[0] == pair[1])
}
