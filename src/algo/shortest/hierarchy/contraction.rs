//! Building the hierarchy: the order of the nodes, and the shortcuts.
//!
//! No bound holds in general, but on roads the work is close to linear. On other graphs the
//! shortcuts multiply, and a budget ends the attempt.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::index::{Hierarchy, Makeup};
use super::witness::{ArcId, Neighbour, Remainder, WitnessSearch};
use crate::base::control::{Cancelled, Control};
use crate::graph::{Cost, Graph, Hop, NodeId, Restrictions};

/// When to give up.
#[derive(Clone, Copy, Debug)]
pub(super) struct Budget {
    /// In arcs looked at.
    pub(super) effort: u64,
    /// Shortcuts and the edges' own directions together.
    pub(super) arcs: usize,
}

/// A node with more pairs of neighbours than this is not tried. If only such are left, the graph has no hierarchy.
const MOST_PAIRS: usize = 10_000;

const UNTRIED: u32 = u32::MAX;

struct Contraction {
    graph: Remainder,
    makeups: Vec<Makeup>,
    /// How many edges each arc stands for.
    lengths: Vec<u32>,
    /// The longest chain of contracted neighbours below each node.
    depths: Vec<u32>,
    search: WitnessSearch,
    /// The pairs of arcs that the node last tried would need shortcuts for.
    shortcuts: Vec<[Neighbour; 2]>,
}

/// The hierarchy for routes that heed the graph's own `restrictions`, or `None` if it is over the budget.
/// No weight may be negative.
pub(super) fn build(graph: &Graph, budget: Budget, control: &Control) -> Result<Option<Hierarchy>, Cancelled> {
    let restrictions: Restrictions = Restrictions::of(graph);
    let mut contraction: Contraction = Contraction::new(graph, &restrictions);
    // Terminals go first, and without shortcuts. No search then climbs to one, so no route passes through one.
    let (mut order, others): (Vec<NodeId>, Vec<NodeId>) =
        graph.nodes().partition(|&node| restrictions.is_terminal(node));
    order.iter().for_each(|&terminal: &NodeId| contraction.remove(terminal));
    let mut queue: BinaryHeap<Reverse<(u32, NodeId)>> = BinaryHeap::with_capacity(others.len());
    for node in others {
        control.check()?;
        if contraction.search.effort > budget.effort {
            return Ok(None);
        }
        queue.push(Reverse((contraction.importance(node), node)));
    }
    while let Some(Reverse((_, node))) = queue.pop() {
        if order.len().is_multiple_of(256) {
            control.report("building an index", order.len(), graph.node_count())?;
        }
        // Its neighbours may have gone since it was queued, so it is judged again only now.
        let importance: u32 = contraction.importance(node);
        if queue.peek().is_some_and(|&Reverse((next, _))| importance > next) {
            queue.push(Reverse((importance, node)));
        } else if importance == UNTRIED {
            return Ok(None);
        } else {
            contraction.remove(node);
            contraction.add_shortcuts();
            order.push(node);
        }
        if contraction.search.effort > budget.effort || contraction.makeups.len() > budget.arcs {
            return Ok(None);
        }
    }
    let has_free_edges: bool = graph.edges().any(|edge| graph.cost(edge) == Cost::ZERO);
    Ok(Some(Hierarchy::new(&order, &contraction.graph, contraction.makeups, has_free_edges)))
}

impl Contraction {
    fn new(graph: &Graph, restrictions: &Restrictions) -> Self {
        let nodes: usize = graph.node_count();
        let mut contraction: Self = Self {
            graph: Remainder { outgoing: vec![Vec::new(); nodes], incoming: vec![Vec::new(); nodes] },
            makeups: Vec::new(),
            lengths: Vec::new(),
            depths: vec![0; nodes],
            search: WitnessSearch::new(nodes),
            shortcuts: Vec::new(),
        };
        let mut hops: Vec<Hop> = Vec::new();
        for edge in graph.edges().filter(|&edge| !restrictions.bars_edge(edge)) {
            let (from, to): (NodeId, NodeId) = graph.ends(edge);
            // An edge between two terminals is a whole route, which the query looks for itself.
            if from != to && !(restrictions.is_terminal(from) && restrictions.is_terminal(to)) {
                hops.push(Hop { from, edge, to });
                hops.extend((!graph.is_arc(edge)).then_some(Hop { from: to, edge, to: from }));
            }
        }
        // Of parallel arcs only the cheapest counts, and of those the first in the file.
        hops.sort_unstable_by_key(|hop: &Hop| (hop.from, hop.to, graph.cost(hop.edge), hop.edge));
        hops.dedup_by_key(|hop: &mut Hop| (hop.from, hop.to));
        for Hop { from, edge, to } in hops {
            contraction.add_arc(from, to, graph.cost(edge), Makeup::Edge(edge, to), 1);
        }
        contraction
    }

    fn add_arc(&mut self, from: NodeId, to: NodeId, cost: Cost, makeup: Makeup, length: u32) {
        let arc: ArcId = ArcId::new(self.makeups.len());
        self.makeups.push(makeup);
        self.lengths.push(length);
        self.graph.outgoing[from.index()].push(Neighbour { node: to, arc, cost });
        self.graph.incoming[to.index()].push(Neighbour { node: from, arc, cost });
    }

    /// Tries the node's contraction, and leaves its shortcuts in `shortcuts`. The measure is the node's depth,
    /// plus the ratio of arcs added to arcs removed, plus the same ratio by the edges that they stand for.
    fn importance(&mut self, node: NodeId) -> u32 {
        const UNIT: u64 = 1000;
        let (incoming, outgoing) = (&self.graph.incoming[node.index()], &self.graph.outgoing[node.index()]);
        self.shortcuts.clear();
        if incoming.len() * outgoing.len() > MOST_PAIRS {
            return UNTRIED;
        }
        for &first in incoming {
            self.search
                .unwitnessed(&self.graph, first, node, |&second: &Neighbour| self.shortcuts.push([first, second]));
        }
        let length = |neighbour: &Neighbour| u64::from(self.lengths[neighbour.arc.index()]);
        let by_arcs: u64 = UNIT * self.shortcuts.len() as u64 / (incoming.len() + outgoing.len()).max(1) as u64;
        let by_edges: u64 = UNIT * self.shortcuts.iter().flatten().map(length).sum::<u64>()
            / incoming.iter().chain(outgoing).map(length).sum::<u64>().max(1);
        (UNIT * u64::from(self.depths[node.index()]) + by_arcs + by_edges).min(u64::from(UNTRIED - 1)) as u32
    }

    /// Takes the node out of its neighbours' lists. Its own lists stay: they are its arcs upward.
    fn remove(&mut self, node: NodeId) {
        let Remainder { outgoing, incoming } = &mut self.graph;
        let depth: u32 = self.depths[node.index()] + 1;
        let mut leave = |own: &[Neighbour], theirs: &mut [Vec<Neighbour>]| {
            for neighbour in own.iter().map(|neighbour: &Neighbour| neighbour.node.index()) {
                self.search.effort += theirs[neighbour].len() as u64;
                theirs[neighbour].retain(|other: &Neighbour| other.node != node);
                self.depths[neighbour] = self.depths[neighbour].max(depth);
            }
        };
        leave(&outgoing[node.index()], incoming);
        leave(&incoming[node.index()], outgoing);
    }

    fn add_shortcuts(&mut self) {
        while let Some([first, second]) = self.shortcuts.pop() {
            // Any arc that is there is dearer, or the search would have taken it as a witness.
            self.graph.outgoing[first.node.index()].retain(|other: &Neighbour| other.node != second.node);
            self.graph.incoming[second.node.index()].retain(|other: &Neighbour| other.node != first.node);
            let length: u32 = self.lengths[first.arc.index()].saturating_add(self.lengths[second.arc.index()]);
            self.add_arc(
                first.node,
                second.node,
                first.cost + second.cost,
                Makeup::Shortcut(first.arc, second.arc),
                length,
            );
        }
    }
}
