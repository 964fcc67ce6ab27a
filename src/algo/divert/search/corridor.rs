//! Diversions made by fencing in a path from S or T to one end of EDGE.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use fastrand::Rng;
use fixedbitset::FixedBitSet;

use super::instance::{Instance, Split};
use super::{Clock, Halt};
use crate::graph::{Cost, NodeId};

/// A first diversion, in linear time. In a block, Menger's theorem promises two disjoint paths from
/// S and T to the posts; the one from S is fenced in.
pub(super) fn first(instance: &Instance) -> Split {
    let mut paths = DisjointPaths { instance, previous: vec![None; instance.part.node_count()] };
    for end in instance.ends {
        paths.augment(end);
    }
    let paths = instance.posts.map(|post| paths.ending_at(post));
    let splits = paths.iter().filter_map(|path| fence(instance, path));
    splits.min_by_key(|split| split.cost).expect("a block has two disjoint paths between any two pairs of nodes")
}

/// The diversion that closes every edge beside the path from `end` to `post` that looks cheapest to
/// fence in, unless that path cuts the other end from the other post. With `rng`, looks deceive a little.
pub(super) fn cheapest(
    instance: &Instance,
    (end, post): (NodeId, NodeId),
    mut rng: Option<&mut Rng>,
    clock: Clock<'_>,
) -> Result<Option<Split>, Halt> {
    let part = &instance.part;
    let mut noise = || rng.as_mut().map_or(1.0, |rng| 0.25 + 1.5 * rng.f64());
    let mut labels = vec![(Cost::INFINITE, post); part.node_count()];
    labels[post.index()].0 = Cost::ZERO;
    let mut queue = BinaryHeap::from([Reverse((Cost::ZERO, post))]);
    while let Some(Reverse((cost, node))) = queue.pop() {
        clock.control.check()?;
        if node == end {
            let path = std::iter::successors(Some(end), |&node| (node != post).then(|| labels[node.index()].1));
            return Ok(fence(instance, &path.collect::<Vec<_>>()));
        }
        if cost > labels[node.index()].0 {
            continue;
        }
        // Passing a node closes all its edges but the two that the path uses.
        let around = part.cost_around(node);
        let entry = part.links(node).iter().find(|link| link.node == labels[node.index()].1);
        let (others, factor) = (around - entry.map_or(Cost::ZERO, |link| part.cost(link.edge)), noise());
        for link in part.links(node).iter().filter(|link| link.node == end || !instance.is_terminal(link.node)) {
            let further = cost + Cost::from_units((others - part.cost(link.edge)).units().max(0.0) * factor);
            if further < labels[link.node.index()].0 {
                labels[link.node.index()] = (further, node);
                queue.push(Reverse((further, link.node)));
            }
        }
    }
    Ok(None)
}

/// The diversion that has the path, and all that it cuts off, as one side.
fn fence(instance: &Instance, path: &[NodeId]) -> Option<Split> {
    let mut nodes = FixedBitSet::with_capacity(instance.part.node_count());
    nodes.extend(path.iter().map(|node| node.index()));
    if nodes.contains(instance.ends[1].index()) {
        nodes.toggle_range(..);
    }
    instance.split(&nodes)
}

/// A flow in which every node carries at most one unit, from the ends to the posts.
struct DisjointPaths<'a> {
    instance: &'a Instance,
    /// The node before each one on its path; a path's first node has itself.
    previous: Vec<Option<NodeId>>,
}

impl DisjointPaths<'_> {
    /// Adds a path from `start`, rerouting an earlier one if need be. The search goes from one node's
    /// exit to the next exit: a free node's own, or else that of the node before it on its path.
    fn augment(&mut self, start: NodeId) {
        let Instance { part, ends, posts } = self.instance;
        // For each exit reached: the exit before, and the node entered between them.
        let mut steps: Vec<Option<(NodeId, NodeId)>> = vec![None; part.node_count()];
        let mut queue = VecDeque::from([start]);
        steps[start.index()] = Some((start, start));
        self.previous[start.index()] = Some(start);
        let taken = posts.iter().copied().find(|post| *post != start && self.previous[post.index()].is_some());
        while let Some(mut exit) = queue.pop_front() {
            if posts.contains(&exit) && Some(exit) != taken {
                while let Some((before, entered)) = steps[exit.index()].filter(|_| exit != start) {
                    self.previous[entered.index()] = (before != entered).then_some(before);
                    exit = before;
                }
                return;
            }
            let backwards = self.previous[exit.index()].map(|_| exit);
            for entered in part.links(exit).iter().map(|link| link.node).chain(backwards) {
                let next = self.previous[entered.index()].unwrap_or(entered);
                if !ends.contains(&entered) && steps[next.index()].is_none() {
                    steps[next.index()] = Some((exit, entered));
                    queue.push_back(next);
                }
            }
        }
    }

    fn ending_at(&self, post: NodeId) -> Vec<NodeId> {
        std::iter::successors(Some(post), |&node| self.previous[node.index()].filter(|&before| before != node))
            .collect()
    }
}
