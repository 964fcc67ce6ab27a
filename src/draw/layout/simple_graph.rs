//! The bare shape of a graph, which is all that a layout needs.

use crate::graph::Graph;

/// Nodes `0..len` and their neighbours: no directions, no self-loops and no parallel edges.
#[derive(Debug)]
pub(in crate::draw) struct SimpleGraph {
    starts: Vec<u32>,
    neighbours: Vec<u32>,
}

impl SimpleGraph {
    pub(in crate::draw) fn new(len: usize, edges: impl Iterator<Item = [usize; 2]>) -> Self {
        let mut lists = vec![Vec::new(); len];
        for [a, b] in edges {
            lists[a].push(b);
            lists[b].push(a);
        }
        Self::from_lists(lists.into_iter().map(Vec::into_iter))
    }

    pub(super) fn of(graph: &Graph) -> Self {
        let adjacency = graph.adjacency();
        Self::from_lists(
            graph.nodes().map(|node| adjacency.incident(node).iter().map(|neighbour| neighbour.node.index())),
        )
    }

    fn from_lists(lists: impl Iterator<Item = impl Iterator<Item = usize>>) -> Self {
        let mut simple = Self { starts: vec![0], neighbours: Vec::new() };
        let mut list = Vec::new();
        for (node, others) in lists.enumerate() {
            list.extend(others.filter(|&other| other != node).map(|other| other as u32));
            list.sort_unstable();
            list.dedup();
            simple.neighbours.append(&mut list);
            simple.starts.push(simple.neighbours.len() as u32);
        }
        simple
    }

    pub(in crate::draw) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub(in crate::draw) fn neighbours(&self, node: usize) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.neighbours[self.starts[node] as usize..self.starts[node + 1] as usize].iter().map(|&other| other as usize)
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

    /// Breadth-first search over the nodes whose `hops` are `UNREACHED`. Gives them in order.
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
