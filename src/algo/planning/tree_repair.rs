//! What each single failure does to the routes from one source.
//!
//! A failure changes only the distances below it in the shortest-path tree, so only that subtree
//! is searched again (Ramalingam and Reps, 1996). Two things make a repair cheap. The tree is
//! numbered in preorder, so a subtree and the arcs into it are each one run of memory. And costs are
//! reduced by the old distances, so tree arcs are free: a node's added cost goes to all below it at
//! once, and only other arcs enter the queue.
//!
//! All edges, or all nodes, take O(h m log n) time for a tree of height h, in O(n + m) memory.

use std::ops::Range;

use super::demands::{Delivery, Harm, Traffic, increase};
use super::offers::Offers;
use crate::algo::elements::{Element, ElementKind, RiskId};
use crate::algo::search::dijkstra::Dijkstra;
use crate::algo::search::network::{Network, Vertex};
use crate::base::control::Cancelled;
use crate::base::csr::Csr;
use crate::graph::{Cost, Direction, EdgeId, NodeId, Restrictions};

/// A node of the tree. Its place in preorder stands for it, and the source has place 0.
#[derive(Clone, Copy, Debug, Default)]
struct TreeNode {
    vertex: Vertex,
    /// The edge from its parent.
    edge: EdgeId,
    /// The first place after its subtree.
    end: u32,
    demand: f64,
}

/// An arc outside the tree, between two places.
#[derive(Clone, Copy, Debug, Default)]
struct Sidetrack {
    tail: u32,
    head: u32,
    edge: EdgeId,
    /// What a route loses by taking it.
    reduced_cost: Cost,
}

/// A shortest-path tree. Its memory serves one source after another.
#[derive(Debug, Default)]
pub(super) struct Tree {
    search: Dijkstra<Vertex, (Vertex, EdgeId)>,
    /// By vertex, for those in the tree.
    places: Vec<u32>,
    nodes: Vec<TreeNode>,
    /// How many of the places before each have a demand.
    targets_before: Vec<u32>,
    incoming: Csr<Sidetrack>,
    outgoing: Csr<Sidetrack>,
    /// Room for the next row of `outgoing`.
    row: Vec<Sidetrack>,
    repair: Repair,
}

#[derive(Debug, Default)]
struct Repair {
    offers: Offers,
    /// The places that a failure has cut off, and that no new route has reached yet.
    is_cut_off: Vec<bool>,
    /// The runs of places that the last offer reconnected.
    reconnected: Vec<Range<usize>>,
}

impl Tree {
    /// Grows the tree from a source, and tells how many of its pairs have no route.
    pub(super) fn grow(
        &mut self,
        traffic: Traffic<'_>,
        network: &Network,
        source: NodeId,
        deliveries: &[Delivery],
    ) -> Result<usize, Cancelled> {
        let mut restrictions: Restrictions = traffic.restrictions.clone();
        restrictions.set_ends(source, None);
        let mut settled: Vec<Vertex> = Vec::with_capacity(self.nodes.len());
        self.search.reset(network.len());
        self.search.add_source(network.vertex(source.index()));
        self.search.run(traffic.control, |vertex: Vertex| {
            settled.push(vertex);
            let neighbours = network.allowed(&restrictions, Direction::Forward, vertex);
            neighbours.map(move |next| (next.to, next.cost, (vertex, next.edge)))
        })?;
        self.number_in_preorder(network.len(), &settled);
        let mut unrouted: usize = 0;
        for &(target, demand) in deliveries {
            let vertex: Vertex = network.vertex(target.index());
            if self.search.distance(vertex).is_finite() {
                self.nodes[self.places[vertex.index()] as usize].demand = demand;
            } else {
                unrouted += 1;
            }
        }
        self.targets_before.clear();
        self.targets_before.push(0);
        for (place, node) in self.nodes.iter().enumerate() {
            self.targets_before.push(self.targets_before[place] + u32::from(node.demand > 0.0));
        }
        self.list_sidetracks(traffic, network, &restrictions);
        Ok(unrouted)
    }

    /// `settled` has each parent before its children, which spares a walk through the tree.
    fn number_in_preorder(&mut self, vertex_count: usize, settled: &[Vertex]) {
        // Until a vertex has its place, this holds the size of its subtree.
        self.places.resize(vertex_count, 0);
        settled.iter().for_each(|vertex: &Vertex| self.places[vertex.index()] = 1);
        for &vertex in settled[1..].iter().rev() {
            self.places[self.search.via(vertex).0.index()] += self.places[vertex.index()];
        }
        self.nodes.clear();
        self.nodes.resize(settled.len(), TreeNode { vertex: settled[0], end: 1, ..TreeNode::default() });
        self.places[settled[0].index()] = 0;
        for &vertex in &settled[1..] {
            let (parent, edge): (Vertex, EdgeId) = self.search.via(vertex);
            // A parent's end moves on as each child takes the room for its subtree.
            let end: &mut u32 = &mut self.nodes[self.places[parent.index()] as usize].end;
            let place: u32 = *end;
            *end += std::mem::replace(&mut self.places[vertex.index()], place);
            self.nodes[place as usize] = TreeNode { vertex, edge, end: place + 1, demand: 0.0 };
        }
    }

    fn list_sidetracks(&mut self, traffic: Traffic<'_>, network: &Network, restrictions: &Restrictions) {
        let Self { search, places, nodes, outgoing, row, .. } = self;
        outgoing.clear();
        for (tail, node) in (0..).zip(&*nodes) {
            let distance: Cost = search.distance(node.vertex);
            row.resize(row.len().max(network.outgoing(node.vertex).len()), Sidetrack::default());
            // The processor cannot guess which arcs are in the tree, so each is written, and only a sidetrack counted.
            let mut count: usize = 0;
            for next in network.allowed(restrictions, Direction::Forward, node.vertex) {
                let head: u32 = places[next.to.index()];
                let reduced_cost: Cost = increase(traffic.graph, search.distance(next.to), distance + next.cost);
                row[count] = Sidetrack { tail, head, edge: next.edge, reduced_cost };
                let is_in_tree: bool = (head > tail) & (nodes[head as usize].edge == next.edge);
                count += usize::from((head != 0) & (head != tail) & !is_in_tree);
            }
            outgoing.push_row(row[..count].iter().copied());
        }
        self.incoming = Csr::new(nodes.len(), outgoing.items().iter().map(|&arc: &Sidetrack| (arc.head as usize, arc)));
    }

    fn subtree(&self, place: usize) -> Range<usize> {
        place..self.nodes[place].end as usize
    }

    fn target_count(&self, places: &Range<usize>) -> usize {
        (self.targets_before[places.end] - self.targets_before[places.start]) as usize
    }

    /// About how many nodes and arcs `harms` will look at.
    pub(super) fn repair_steps(&self) -> usize {
        let subtrees = (1..self.nodes.len()).map(|place: usize| self.subtree(place));
        let needed = subtrees.filter(|places: &Range<usize>| self.target_count(places) > 0);
        needed.map(|places: Range<usize>| places.len() + self.incoming.rows(places).len()).sum()
    }

    /// Every failure that harms the source's pairs.
    pub(super) fn harms(&mut self, traffic: Traffic<'_>, network: &Network) -> Result<Vec<(Element, Harm)>, Cancelled> {
        let mut repair: Repair = std::mem::take(&mut self.repair);
        repair.is_cut_off.resize(self.nodes.len(), false);
        let mut harms: Vec<(Element, Harm)> = Vec::with_capacity(self.nodes.len());
        let mut in_risks: Vec<(RiskId, usize)> = Vec::new();
        for (place, node) in self.nodes.iter().enumerate().skip(1) {
            traffic.control.check()?;
            match traffic.failing {
                // No other arc into the subtree is the failed edge, so none need be ruled out.
                ElementKind::Edge => {
                    harms.push((Element::Edge(node.edge), repair.run(self, &[self.subtree(place)], |_, _| false)));
                }
                ElementKind::Node => {
                    let below: Range<usize> = place + 1..node.end as usize;
                    let harm: Harm = repair.run(self, &[below], |tail: usize, _| tail == place);
                    harms.push((Element::Node(network.node(node.vertex)), harm));
                }
                ElementKind::Risk => in_risks.extend(traffic.risks.on(node.edge).iter().map(|&risk| (risk, place))),
            }
        }
        in_risks.sort_unstable();
        for failed in in_risks.chunk_by(|a, b| a.0 == b.0) {
            traffic.control.check()?;
            let risk: RiskId = failed[0].0;
            let mut subtrees: Vec<Range<usize>> = failed.iter().map(|&(_, place)| self.subtree(place)).collect();
            subtrees.dedup_by(|inner: &mut Range<usize>, outer: &mut Range<usize>| inner.start < outer.end);
            let harm: Harm = repair.run(self, &subtrees, |_, edge: EdgeId| traffic.risks.on(edge).contains(&risk));
            harms.push((Element::Risk(risk), harm));
        }
        self.repair = repair;
        harms.retain(|(_, harm)| !harm.is_harmless());
        Ok(harms)
    }
}

impl Repair {
    /// Finds new routes to the places that are cut off, which do not overlap. `has_failed` is asked of
    /// an arc's tail and its edge.
    fn run(&mut self, tree: &Tree, cut_off: &[Range<usize>], has_failed: impl Fn(usize, EdgeId) -> bool) -> Harm {
        let mut harm: Harm = Harm::default();
        let mut targets_left: usize = cut_off.iter().map(|places: &Range<usize>| tree.target_count(places)).sum();
        if targets_left == 0 {
            return harm;
        }
        let Self { offers, is_cut_off, reconnected } = self;
        offers.clear();
        cut_off.iter().for_each(|places: &Range<usize>| is_cut_off[places.clone()].fill(true));
        let is_working = |arc: &Sidetrack| !has_failed(arc.tail as usize, arc.edge);
        for places in cut_off {
            let way_in =
                |arc: &Sidetrack| (arc.reduced_cost, arc.head, !is_cut_off[arc.tail as usize] & is_working(arc));
            offers.extend(tree.incoming.rows(places.clone()).iter().map(way_in));
        }
        while targets_left > 0
            && let Some((added, top)) = offers.cheapest(is_cut_off)
        {
            reconnected.clear();
            let (mut place, end): (usize, usize) = (top, tree.nodes[top].end as usize);
            while place < end {
                // What is already reconnected took all below it along, and a failed edge passes nothing down.
                let (first, mut demand): (usize, f64) = (place, 0.0);
                while place < end && is_cut_off[place] && (place == top || !has_failed(top, tree.nodes[place].edge)) {
                    is_cut_off[place] = false;
                    demand += tree.nodes[place].demand;
                    place += 1;
                }
                let targets: usize = tree.target_count(&(first..place));
                harm.add_pairs(targets, demand, added);
                targets_left -= targets;
                reconnected.push(first..place);
                if place < end {
                    place = tree.nodes[place].end as usize;
                }
            }
            for places in reconnected.iter().filter(|_| targets_left > 0) {
                let way_on = |arc: &Sidetrack| {
                    (added + arc.reduced_cost, arc.head, is_cut_off[arc.head as usize] & is_working(arc))
                };
                offers.extend(tree.outgoing.rows(places.clone()).iter().map(way_on));
            }
        }
        for places in cut_off {
            for place in places.clone().take_while(|_| targets_left > 0) {
                if is_cut_off[place] && tree.nodes[place].demand > 0.0 {
                    harm.add_pairs(1, tree.nodes[place].demand, Cost::INFINITE);
                }
            }
            is_cut_off[places.clone()].fill(false);
        }
        harm
    }
}
