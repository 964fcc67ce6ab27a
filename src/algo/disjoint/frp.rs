//! Find-Reassemble-Path, from Chia-Ching Li, "Find-Reassemble-Path Algorithm for Finding Node
//! Disjoint Paths in Telecommunication Networks with Two Technologies" (2001), section 3.
//! It returns two node-disjoint routes, which need not be the cheapest, in O(m log m) time in the size of its space.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::a_star::{AStar, Label, LabelId, ROOT, edges};
use super::outcome::{Attempt, Technique};
use super::problem::Instance;
use super::routes::{Detour, Routes, reassemble, without_loops};
use crate::algo::shortest::Trip;
use crate::algo::states::{Move, Space, State};
use crate::base::control::Cancelled;
use crate::graph::{Cost, EdgeId, Hop, NodeId, Walk};

/// Reverses a first path that repeats no node, finds a second, and reassembles the two.
pub(super) fn by_reversal(instance: &Instance<'_, impl Space>, first: Walk) -> Result<Attempt, Cancelled> {
    let places: FxHashMap<NodeId, usize> = first.nodes.iter().enumerate().map(|(place, &node)| (node, place)).collect();
    let reversed = Reversed { instance, first: &first, places };
    // The paper overlooks that a node with two labels can end up on both routes.
    let second: Option<Walk> =
        reversed.second_path()?.map(|second| without_loops(&second, |node| reversed.place(node).is_none()));
    let (detours, overlap): (Vec<Detour>, Vec<EdgeId>) =
        second.as_ref().map(|second| reversed.split(second)).unwrap_or_default();
    let routes: Option<Routes> = branch_to_target(detours, first.edges.len())
        .map(|branch| Routes::along(instance.problem, reassemble(&first.edges, &branch)));
    Ok(Attempt { technique: Technique::Reversal, first, second, overlap, routes })
}

/// The graph with the first path turned round.
struct Reversed<'a, S> {
    instance: &'a Instance<'a, S>,
    first: &'a Walk,
    places: FxHashMap<NodeId, usize>,
}

impl<S: Space> Reversed<'_, S> {
    fn place(&self, node: NodeId) -> Option<usize> {
        self.places.get(&node).copied()
    }

    /// Step 2 of Find-Path. A node of the first path has one label for each technology. If that
    /// label came from elsewhere, it may only go back along the path; if it came back along the
    /// path, it may also leave for the target or a node off the path.
    fn second_path(&self) -> Result<Option<Walk>, Cancelled> {
        let Instance { problem, space, estimate } = self.instance;
        let steered: bool = self.estimate_holds();
        let estimate = |state| if steered { estimate.of(state) } else { Cost::ZERO };
        let (mut search, mut labelled, mut onto_path) = (AStar::new(*space), FxHashSet::default(), Vec::new());
        search.restart(*space);
        let mut next: Option<LabelId> = Some(ROOT);
        while let Some(id) = next {
            problem.trip.control.check()?;
            let label: Label = search.label(id);
            if label.state == space.target() {
                return Ok(Some(Walk::along(problem.trip.graph, problem.trip.source, edges(&search.trace(id)))));
            }
            let place: Option<usize> = self.place(space.node(label.state));
            // A node of the first path counts once for each technology, and may be left only by a
            // label that came back along that path.
            let may_leave: bool = match place.zip(label.edge) {
                Some((place, edge)) if labelled.insert((place, problem.trip.graph.technology(edge))) => {
                    onto_path.extend(self.step_back(place, edge));
                    edge == self.first.edges[place]
                }
                Some(_) => false,
                None => true,
            };
            if may_leave {
                self.expand(&mut search, id, place, estimate, &mut onto_path);
            }
            for step in onto_path.drain(..) {
                let arrival: LabelId = search.aside(id, step);
                search.enqueue(arrival, estimate(step.to));
            }
            next = search.settle_next();
        }
        Ok(None)
    }

    /// Moves to inner nodes of the first path are left in `onto_path`.
    fn expand(
        &self,
        search: &mut AStar,
        id: LabelId,
        place: Option<usize>,
        estimate: impl Fn(State) -> Cost,
        onto_path: &mut Vec<Move>,
    ) {
        let (space, last) = (self.instance.space, self.first.edges.len());
        let reversed_edge: Option<EdgeId> = place.map(|place| self.first.edges[place]);
        search.expand(space, id, estimate, |step| match self.place(space.node(step.to)) {
            _ if step.edge == reversed_edge => None,
            Some(reached) if reached < last => {
                onto_path.extend((reached > 0 && place.is_none_or(|place| place == 0)).then_some(step));
                None
            }
            _ => Some(Cost::ZERO),
        });
    }

    /// The move back along the first path for a route that arrived by `arrival`.
    fn step_back(&self, place: usize, arrival: EdgeId) -> Option<Move> {
        let graph = self.instance.problem.trip.graph;
        (place > 1).then(|| {
            let (behind, edge): (NodeId, EdgeId) = (self.first.nodes[place - 1], self.first.edges[place - 1]);
            let change: Cost =
                graph.transition_cost(self.first.nodes[place], graph.technology(arrival), graph.technology(edge));
            Move { to: self.instance.space.entry(behind, edge), edge: Some(edge), cost: change + graph.cost(edge) }
        })
    }

    /// A reversed arc is a new way to the target, which may be shorter than the estimate allows.
    fn estimate_holds(&self) -> bool {
        let Instance { problem, space, estimate } = self.instance;
        let Trip { graph, restrictions, .. } = *problem.trip;
        let is_one_way =
            |hop: &Hop| graph.is_arc(hop.edge) || restrictions.closes_direction(hop.to, hop.edge, hop.from);
        let inner_hops = self.first.hops().take(self.first.edges.len() - 1).skip(1);
        inner_hops.filter(is_one_way).all(|hop| {
            let behind: Cost = estimate.of(space.entry(hop.from, hop.edge)) + graph.cost(hop.edge);
            graph.adjacency().incident(hop.to).iter().all(|neighbour| {
                let change: Cost =
                    graph.transition_cost(hop.to, graph.technology(neighbour.edge), graph.technology(hop.edge));
                estimate.of(space.entry(hop.to, neighbour.edge)) <= change + behind
            })
        })
    }

    /// The second path's detours, and the edges on which it overlaps the first.
    fn split(&self, second: &Walk) -> (Vec<Detour>, Vec<EdgeId>) {
        let (mut detours, mut overlap): (Vec<Detour>, Vec<EdgeId>) = (Vec::new(), Vec::new());
        let (mut leaves, mut stretch): (usize, Vec<EdgeId>) = (0, Vec::new());
        for hop in second.hops() {
            stretch.push(hop.edge);
            let Some(rejoins) = self.place(hop.to) else { continue };
            let edges: Vec<EdgeId> = std::mem::take(&mut stretch);
            if self.first.edges.get(rejoins) == Some(&hop.edge) {
                overlap.push(hop.edge);
            } else {
                detours.push(Detour { leaves, rejoins, edges });
            }
            leaves = rejoins;
        }
        (detours, overlap)
    }
}

/// Step 3 of Reassemble-Path: grows a tree of detours breadth first, and gives the branch that
/// reaches the target. A detour's children are the unclaimed ones that leave before it rejoins.
fn branch_to_target(mut detours: Vec<Detour>, target: usize) -> Option<Vec<Detour>> {
    detours.sort_by_key(|detour| detour.leaves);
    let mut parents: Vec<Option<usize>> = vec![None; detours.len()];
    let mut unclaimed = (1..detours.len()).peekable();
    let mut tips: VecDeque<usize> = VecDeque::from_iter((!detours.is_empty()).then_some(0));
    while let Some(tip) = tips.pop_front() {
        let reach: usize = detours[tip].rejoins;
        if reach == target {
            let indices: Vec<usize> = std::iter::successors(Some(tip), |&index| parents[index]).collect();
            return Some(indices.iter().rev().map(|&index| detours[index].clone()).collect());
        }
        while let Some(child) = unclaimed.next_if(|&child| detours[child].leaves < reach) {
            parents[child] = Some(tip);
            tips.extend((detours[child].rejoins > reach).then_some(child));
        }
    }
    None
}
