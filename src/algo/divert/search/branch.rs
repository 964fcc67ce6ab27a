//! Branch and bound: pins nodes to sides until a minimum cut breaks neither leg.
//!
//! A minimum cut between the pins is a lower bound. Where it breaks a leg, some node on the frontier
//! of each piece must join that leg's side, so the search branches on the frontier that promises the
//! fewest cases. The cases are exponentially many at worst, but each takes time only for the smaller side.

use fixedbitset::FixedBitSet;

use crate::algo::divert::instance::{Instance, Split};
use crate::algo::divert::legs::{self, Leg, Pin};
use crate::algo::divert::subgraph::Subgraph;
use crate::algo::flow::{Checkpoint, CutSide, FlowNeighbour, MaxFlow};
use crate::base::clock::{Budget, Clock, Halt};
use crate::base::flood::Flood;
use crate::graph::{Cost, NodeId};

/// A depth-first search for the cheapest split below a ceiling. It can be put down and taken up again.
pub(super) struct Branching<'a> {
    instance: &'a Instance,
    flow: MaxFlow<'a>,
    unpinned: Checkpoint,
    /// The orders of the posts, each with the pins that follow from it.
    roots: Vec<([NodeId; 2], Vec<Pin>)>,
    /// The first so many are still to try.
    roots_left: usize,
    legs: [Leg<'a>; 2],
    /// The cases still to try under the current root, the next one last.
    open: Vec<Case>,
    piece: Flood<NodeId>,
    /// The legs are next traced in full once this has run out.
    next_propagation: Option<Budget>,
    /// Cases that cost this much are dropped. It falls with each split found.
    pub(super) ceiling: Cost,
}

/// The flow as it was, with one more pin.
struct Case {
    from: Checkpoint,
    pin: Pin,
}

/// The free nodes round a piece of a broken leg.
#[derive(Clone, Copy)]
struct Frontier {
    side: CutSide,
    /// The one to try first, if there is any.
    first: Option<NodeId>,
    /// A guess at the work of trying them all.
    effort: f64,
}

enum CaseResult {
    Dropped,
    Solved(Split),
    /// A leg is broken, and this pin might help to mend it.
    Branch(Pin),
}

/// How far a search from one terminal of a leg got.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Piece {
    Joined,
    CutOff,
    TooLarge,
}

/// A minimum cut through EDGE, as its source side, with no regard for the legs.
pub(super) fn minimum_cut(instance: &Instance, clock: &Clock<'_>) -> Result<Option<FixedBitSet>, Halt> {
    let (mut ceiling, mut cheapest): (Cost, Option<FixedBitSet>) = (Cost::INFINITE, None);
    for posts in instance.crossings() {
        let mut flow: MaxFlow<'_> = MaxFlow::new(&instance.graph);
        let mut pins =
            [instance.ends, posts].into_iter().flat_map(|pair: [NodeId; 2]| pair.into_iter().zip(CutSide::BOTH));
        if pins.all(|(node, side): Pin| flow.pin(node, side))
            && let Some(whole) = flow.maximise(ceiling, clock)?
        {
            (ceiling, cheapest) = (flow.value(), Some(flow.source_side(whole)));
        }
    }
    Ok(cheapest)
}

/// The next ceiling for a search that has proved `bound`. It aims at part of the gap only, so that the bound rises even
/// if the cost of the best diversion is out of reach.
pub(super) fn next_aim(bound: Cost, best: Cost) -> Cost {
    /// The share of the bound that one round adds. Each round then takes a few times as long as the last.
    const STRIDE: f64 = 0.09;
    /// While the bound is still near zero, the share of the best cost.
    const LEAST_STRIDE: f64 = 0.02;
    let stride: Cost = Cost::from_units((STRIDE * bound.units()).max(LEAST_STRIDE * best.units()));
    // A round that stopped just short of the best would have to be done all over again.
    if bound + stride + stride >= best { best } else { bound + stride }
}

impl<'a> Branching<'a> {
    /// Looks at the splits that keep the given nodes on their sides.
    pub(super) fn new(instance: &'a Instance, given: &[Pin], ceiling: Cost) -> Self {
        let root = |posts: [NodeId; 2]| Some((posts, legs::forced_pins(instance, posts, given).ok()?));
        let mut flow: MaxFlow<'a> = MaxFlow::new(&instance.graph);
        let roots: Vec<([NodeId; 2], Vec<Pin>)> = instance.crossings().filter_map(root).collect();
        Self {
            instance,
            unpinned: flow.checkpoint(),
            flow,
            roots_left: roots.len(),
            roots,
            legs: Leg::both(instance, instance.posts),
            open: Vec::new(),
            piece: Flood::new(instance.graph.node_count()),
            next_propagation: None,
            ceiling,
        }
    }

    /// Begins again under another ceiling.
    pub(super) fn restart(&mut self, ceiling: Cost) {
        self.open.clear();
        (self.roots_left, self.ceiling) = (self.roots.len(), ceiling);
    }

    /// Whether it is proved that no split is cheaper than the ceiling.
    pub(super) fn is_finished(&self) -> bool {
        self.open.is_empty() && self.roots_left == 0
    }

    /// Tries cases while the budget lasts, and stops early at a split that is cheaper than the ceiling.
    pub(super) fn advance(&mut self, budget: Budget, clock: &Clock<'_>) -> Result<Option<Split>, Halt> {
        while clock.within(budget) && !self.is_finished() {
            let result: CaseResult = if self.enter_next_case() { self.solve_case(clock)? } else { CaseResult::Dropped };
            match result {
                CaseResult::Solved(split) if split.cost < self.ceiling => {
                    self.ceiling = split.cost;
                    return Ok(Some(split));
                }
                CaseResult::Dropped | CaseResult::Solved(_) => {}
                CaseResult::Branch((node, side)) => {
                    let from: Checkpoint = self.flow.checkpoint();
                    self.open.extend([side.opposite(), side].map(|side: CutSide| Case { from, pin: (node, side) }));
                }
            }
        }
        Ok(None)
    }

    /// Sets the pins of the next case. Fails if they plainly shut a leg in.
    fn enter_next_case(&mut self) -> bool {
        /// Pins mostly shut a leg in close to its terminal, and looking further would cost more than it saves.
        const NEARBY: usize = 24;
        if let Some(Case { from, pin: (node, side) }) = self.open.pop() {
            self.flow.rewind(from);
            if !self.flow.pin(node, side) {
                return false;
            }
            let (leg, flow): (Leg<'_>, &MaxFlow<'_>) = (self.legs[side.opposite().index()], &self.flow);
            let is_free = |node: NodeId| flow.side(node) != Some(side);
            return terminals(leg).into_iter().all(|start: (NodeId, CutSide)| {
                explore(&mut self.piece, leg, start, NEARBY, is_free) != Piece::CutOff
            });
        }
        self.roots_left -= 1;
        let (posts, pins): &([NodeId; 2], Vec<Pin>) = &self.roots[self.roots_left];
        self.legs = Leg::both(self.instance, *posts);
        self.flow.rewind(self.unpinned);
        pins.iter().all(|&(node, side): &Pin| self.flow.pin(node, side))
    }

    fn solve_case(&mut self, clock: &Clock<'_>) -> Result<CaseResult, Halt> {
        /// A leg on the larger side is searched this far first, since one of its pieces may be small.
        const SMALL_PIECE: usize = 256;
        let Some(whole) = self.flow.maximise(self.ceiling, clock)? else { return Ok(CaseResult::Dropped) };
        for (side, limit) in [(whole, usize::MAX), (whole.opposite(), SMALL_PIECE), (whole.opposite(), usize::MAX)] {
            let Some(frontier) = self.easiest_frontier(self.legs[side.index()], whole, limit, clock)? else { continue };
            return Ok(match frontier.first {
                // If the node has just been pinned, one of its cases is dropped at once.
                Some(node) if self.propagate(clock)? => CaseResult::Branch((node, frontier.side)),
                _ => CaseResult::Dropped,
            });
        }
        clock.spend(4 * self.instance.graph.edge_count())?;
        Ok(self.instance.split(&self.flow.source_side(whole)).map_or(CaseResult::Dropped, CaseResult::Solved))
    }

    /// Pins the nodes that a leg cannot do without, and fails if a leg has no way left. That reads the
    /// whole graph, so in a large one it waits for the other work to catch up, unless it has just paid off.
    fn propagate(&mut self, clock: &Clock<'_>) -> Result<bool, Halt> {
        const PASSES: usize = 8;
        /// The other work gets so many times as long.
        const WAIT: usize = 16;
        /// About the work of one case, which is never worth waiting for.
        const CASE_STEPS: usize = 5000;
        if self.next_propagation.is_some_and(|budget: Budget| clock.within(budget)) {
            return Ok(true);
        }
        let steps: usize = PASSES * self.instance.graph.edge_count();
        clock.spend(steps)?;
        let given: Vec<Pin> = self.flow.pins().collect();
        let pins: Option<Vec<Pin>> =
            legs::forced_pins(self.instance, self.legs.map(|leg: Leg<'_>| leg.post), &given).ok();
        self.next_propagation = pins.is_some().then(|| clock.budget((WAIT * steps.saturating_sub(CASE_STEPS)) as u64));
        Ok(pins.is_some_and(|pins: Vec<Pin>| pins.into_iter().all(|(node, side): Pin| self.flow.pin(node, side))))
    }

    /// If the cut breaks the leg, the easier frontier of its pieces that have at most `limit` nodes.
    fn easiest_frontier(
        &mut self,
        leg: Leg<'_>,
        whole: CutSide,
        limit: usize,
        clock: &Clock<'_>,
    ) -> Result<Option<Frontier>, Halt> {
        let mut easiest: Option<Frontier> = None;
        for start in terminals(leg) {
            let is_on_side = |node: NodeId| self.flow.encloses(whole, node) == (leg.side == whole);
            let piece: Piece = explore(&mut self.piece, leg, start, limit, is_on_side);
            clock.spend(4 * self.piece.reached().len())?;
            match piece {
                Piece::Joined => break,
                Piece::TooLarge => {}
                Piece::CutOff => {
                    let frontier: Frontier = self.frontier(leg.side, start.1);
                    easiest = easiest.filter(|other: &Frontier| other.effort <= frontier.effort).or(Some(frontier));
                }
            }
        }
        Ok(easiest)
    }

    /// The frontier of the piece just explored. A node whose other edges would use up much of the
    /// room below the ceiling leads to few cases.
    fn frontier(&self, side: CutSide, towards: CutSide) -> Frontier {
        /// How steeply the number of cases falls as the room shrinks. It was fitted on street networks.
        const STEEPNESS: i32 = 4;
        let (graph, room): (&Subgraph, f64) = (&self.instance.graph, (self.ceiling - self.flow.value()).units());
        let (mut frontier, mut heaviest): (Frontier, f64) = (Frontier { side, first: None, effort: 0.0 }, -1.0);
        for next in self.piece.reached().iter().flat_map(|&node: &NodeId| graph.onward(node, towards)) {
            if self.piece.has(next.node) || self.flow.side(next.node).is_some() {
                continue;
            }
            let weight: f64 = graph.weight_around(next.node, side);
            let rise: f64 = (weight - graph.weight(next.dart) - graph.weight(next.dart.twin())).max(0.0);
            frontier.effort += (1.0 + rise / room).powi(-STEEPNESS);
            if weight > heaviest {
                (frontier.first, heaviest) = (Some(next.node), weight);
            }
        }
        frontier
    }
}

/// The post and the end of a leg, each with the side whose `onward` leads from it along the leg.
fn terminals(leg: Leg<'_>) -> [(NodeId, CutSide); 2] {
    [(leg.post, leg.side.opposite()), (leg.end, leg.side)]
}

/// Floods from one terminal of a leg, among the nodes that `allows` lets it have, until it meets the other.
fn explore(
    piece: &mut Flood<NodeId>,
    leg: Leg<'_>,
    (start, towards): (NodeId, CutSide),
    limit: usize,
    allows: impl Fn(NodeId) -> bool,
) -> Piece {
    let goal: NodeId = if start == leg.post { leg.end } else { leg.post };
    piece.clear();
    piece.seed(start);
    while let Some(node) = piece.pop() {
        if node == goal {
            return Piece::Joined;
        }
        if piece.reached().len() > limit {
            return Piece::TooLarge;
        }
        for next in leg.instance.graph.onward(node, towards).filter(|next: &FlowNeighbour| allows(next.node)) {
            piece.reach(next.node, ());
        }
    }
    Piece::CutOff
}
