//! Branch and bound: pin nodes to sides until a minimum cut leaves both sides connected.

use fixedbitset::FixedBitSet;

use super::instance::{Instance, Split};
use super::{Clock, Halt};
use crate::algo::divert::flow::{Checkpoint, Flow, Side};
use crate::graph::{Cost, Neighbour, NodeId};

/// A search for the cheapest split below a ceiling. It can be put down and taken up again.
pub(super) struct Branching<'a> {
    instance: &'a Instance,
    flow: Flow<'a>,
    /// What all of each node's edges weigh.
    weights: Vec<Cost>,
    /// The cases still to try, the next one last.
    open: Vec<Case>,
    /// Cases that cost this much are dropped. It falls with each split found.
    pub(super) ceiling: Cost,
}

/// The flow as it was, with one more pin.
struct Case {
    from: Checkpoint,
    node: NodeId,
    side: Side,
}

/// One of the free nodes round a stranded piece must join its side.
struct WayOut {
    side: Side,
    /// The one to try first, if there is any.
    node: Option<NodeId>,
    /// A guess at the work of trying them all.
    effort: f64,
}

enum Verdict {
    Dropped,
    Solved(Split),
    /// This side is in pieces, and the node might help to join them.
    Undecided(NodeId, Side),
}

impl<'a> Branching<'a> {
    /// Looks at the splits that keep these nodes on these sides.
    pub(super) fn new(instance: &'a Instance, pins: impl Iterator<Item = (NodeId, Side)>, ceiling: Cost) -> Self {
        let mut flow = Flow::new(&instance.part);
        let mut pins = instance.ends.into_iter().zip(Side::BOTH).chain(pins);
        let possible = pins.all(|(node, side)| flow.pin(node, side));
        let cases = Side::BOTH.map(|side| Case { from: flow.checkpoint(), node: instance.posts[0], side });
        let weights = instance.part.nodes().map(|node| instance.part.cost_around(node)).collect();
        Self { instance, weights, open: if possible { cases.into() } else { Vec::new() }, flow, ceiling }
    }

    /// Whether it is proved that no split is cheaper than the ceiling.
    pub(super) fn is_finished(&self) -> bool {
        self.open.is_empty()
    }

    /// Tries up to this many cases, and stops early at a split that is cheaper than the ceiling.
    pub(super) fn advance(&mut self, cases: &mut usize, clock: Clock<'_>) -> Result<Option<Split>, Halt> {
        while *cases > 0 {
            let Some(case) = self.open.pop() else { break };
            *cases -= 1;
            match self.judge(&case, clock)? {
                Verdict::Dropped => {}
                Verdict::Solved(split) if split.cost >= self.ceiling => {}
                Verdict::Solved(split) => {
                    self.ceiling = split.cost;
                    return Ok(Some(split));
                }
                Verdict::Undecided(node, side) => {
                    let from = self.flow.checkpoint();
                    self.open.extend([side.opposite(), side].map(|side| Case { from, node, side }));
                }
            }
        }
        Ok(None)
    }

    fn judge(&mut self, case: &Case, clock: Clock<'_>) -> Result<Verdict, Halt> {
        let [first, second] = self.instance.posts;
        self.flow.rewind(case.from);
        let pinned =
            self.flow.pin(case.node, case.side) && (case.node != first || self.flow.pin(second, case.side.opposite()));
        if !pinned {
            return Ok(Verdict::Dropped);
        }
        loop {
            clock.check()?;
            if self.flow.value() >= self.ceiling {
                return Ok(Verdict::Dropped);
            }
            if !self.flow.grow() {
                break;
            }
        }
        let source_side = self.flow.source_side();
        let ways: Vec<WayOut> = Side::BOTH.into_iter().flat_map(|side| self.ways_out(side, &source_side)).collect();
        Ok(match ways.into_iter().min_by(|a, b| a.effort.total_cmp(&b.effort)) {
            None => self.instance.split(&source_side).map_or(Verdict::Dropped, Verdict::Solved),
            Some(WayOut { node: Some(node), side, .. }) if self.can_join(case.side.opposite()) => {
                Verdict::Undecided(node, side)
            }
            Some(_) => Verdict::Dropped,
        })
    }

    /// The end and the post that are pinned to a side.
    fn terminals(&self, side: Side) -> [NodeId; 2] {
        let Instance { ends, posts, .. } = self.instance;
        [ends, posts].map(|pair| if self.flow.side(pair[0]) == Some(side) { pair[0] } else { pair[1] })
    }

    /// If the cut leaves a side's end and post in different pieces, the way out of each.
    fn ways_out(&self, side: Side, source_side: &FixedBitSet) -> Vec<WayOut> {
        let belongs = |link: Neighbour| source_side.contains(link.node.index()) == (side == Side::Source);
        let [end, post] = self.terminals(side);
        let first = self.instance.part.flood(post, belongs);
        if first.contains(end.index()) {
            return Vec::new();
        }
        [first, self.instance.part.flood(end, belongs)].iter().map(|piece| self.way_out(piece, side)).collect()
    }

    /// An exit whose other edges would use up much of the room below the ceiling leads to few cases.
    fn way_out(&self, piece: &FixedBitSet, side: Side) -> WayOut {
        let room = (self.ceiling - self.flow.value()).units();
        let links = piece.ones().flat_map(|node| self.instance.part.links(NodeId::new(node)));
        let exits = links.filter(|link| !piece.contains(link.node.index()) && self.flow.side(link.node).is_none());
        let mut way = WayOut { side, node: None, effort: 0.0 };
        for link in exits {
            let weight = self.weights[link.node.index()];
            let rise = (weight.units() - 2.0 * self.instance.part.cost(link.edge).units()).max(0.0);
            way.effort += (1.0 + rise / room).powi(-4);
            if way.node.is_none_or(|heaviest| weight > self.weights[heaviest.index()]) {
                way.node = Some(link.node);
            }
        }
        way
    }

    /// Whether the nodes pinned to a side can still reach each other past those pinned to the other.
    fn can_join(&self, side: Side) -> bool {
        let open = |node: NodeId| self.flow.side(node) != Some(side.opposite());
        let reached = self.instance.part.flood(self.terminals(side)[0], |link| open(link.node));
        self.flow.pins().iter().all(|&node| !open(node) || reached.contains(node.index()))
    }
}
