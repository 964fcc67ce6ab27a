//! The bare shape of a graph, which is all that a layout needs.

use crate::base::csr::Csr;
use crate::graph::{Graph, Neighbour, NodeId};

/// Nodes `0..len` and their neighbours: no directions, no self-loops and no parallel edges.
#[derive(Debug)]
pub(in crate::draw) struct SimpleGraph(Csr<u32>);

impl SimpleGraph {
    pub(in crate::draw) fn new(len: usize, edges: impl Iterator<Item = [usize; 2]> + Clone) -> Self {
        let lists: Csr<usize> = Csr::two_sided(len, edges.map(|[a, b]: [usize; 2]| ((a, b), Some((b, a)))));
        Self::from_lists((0..len).map(|node: usize| lists.row(node).iter().copied()))
    }

    pub(super) fn of(graph: &Graph) -> Self {
        let others = |node: NodeId| graph.adjacency().incident(node).iter().map(|other: &Neighbour| other.node.index());
        Self::from_lists(graph.nodes().map(others))
    }

    fn from_lists(lists: impl Iterator<Item = impl Iterator<Item = usize>>) -> Self {
        let (mut rows, mut list): (Csr<u32>, Vec<u32>) = (Csr::default(), Vec::new());
        for (node, others) in lists.enumerate() {
            list.extend(others.filter(|&other: &usize| other != node).map(|other: usize| other as u32));
            list.sort_unstable();
            list.dedup();
            rows.push_row(list.drain(..));
        }
        Self(rows)
    }

    pub(in crate::draw) fn len(&self) -> usize {
        self.0.row_count()
    }

    #[inline]
    pub(in crate::draw) fn neighbours(&self, node: usize) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.0.row(node).iter().map(|&other: &u32| other as usize)
    }

    pub(in crate::draw) fn degree(&self, node: usize) -> usize {
        self.neighbours(node).len()
    }

    /// Each edge once.
    pub(in crate::draw) fn edges(&self) -> impl Iterator<Item = [usize; 2]> {
        (0..self.len()).flat_map(|a| self.neighbours(a).filter(move |&b| a < b).map(move |b| [a, b]))
    }

    /// The nodes of each component, in breadth-first order.
    pub(in crate::draw) fn components(&self) -> Vec<Vec<usize>> {
        let mut hops = vec![UNREACHED; self.len()];
        let mut components = Vec::new();
        for root in 0..self.len() {
            if hops[root] == UNREACHED {
                components.push(self.search(root, &mut hops));
            }
        }
        components
    }

    /// Breadth-first search over the nodes whose `hops` are `UNREACHED`. Gives them in order. It is not a `Flood`,
    /// because callers keep the hop counts, and share one array of them among many components.
    pub(in crate::draw) fn search(&self, root: usize, hops: &mut [u32]) -> Vec<usize> {
        let mut order = vec![root];
        hops[root] = 0;
        let mut next = 0;
        while let Some(&node) = order.get(next) {
            for other in self.neighbours(node) {
                if hops[other] == UNREACHED {
                    hops[other] = hops[node] + 1;
                    order.push(other);
                }
            }
            next += 1;
        }
        order
    }

    /// The middle of a long shortest path through the component of `member`.
    pub(in crate::draw) fn centre(&self, member: usize) -> usize {
        let sweep = |root| {
            let mut hops = vec![UNREACHED; self.len()];
            (self.search(root, &mut hops), hops)
        };
        let last = |order: &[usize]| order[order.len() - 1];
        let (order, from_one) = sweep(last(&sweep(member).0));
        let (_, from_other) = sweep(last(&order));
        let rank = |&node: &usize| (from_one[node].max(from_other[node]), usize::MAX - self.degree(node), node);
        order.into_iter().min_by_key(rank).unwrap_or(member)
    }

    /// One component as a graph of its own, numbered as in `members`. `numbers` is scratch space.
    pub(super) fn part(&self, members: &[usize], numbers: &mut [u32]) -> Self {
        for (number, &node) in members.iter().enumerate() {
            numbers[node] = number as u32;
        }
        Self::from_lists(members.iter().map(|&node| self.neighbours(node).map(|other| numbers[other] as usize)))
    }
}

pub(in crate::draw) const UNREACHED: u32 = u32::MAX;
