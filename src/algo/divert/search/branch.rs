//! Branch and bound: pin nodes to sides until a minimum cut leaves both sides connected.

use fixedbitset::FixedBitSet;

use super::instance::{Instance, Split};
use super::{Clock, Halt};
use crate::algo::divert::flow::{Checkpoint, Flow, Side};
use crate::graph::{Cost, NodeId};

/// A search for the cheapest split below a ceiling. It can be put down and taken up again.
pub(super) struct Branching<'a> {
    instance: &'a Instance,
    flow: Flow<'a>,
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
        Self { instance, open: if possible { cases.into() } else { Vec::new() }, flow, ceiling }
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
        let pieces = Side::BOTH.map(|side| self.way_out(side, &source_side).map(|way| (way, side)));
        Ok(match pieces.into_iter().flatten().min_by_key(|((count, _), _)| *count) {
            None => self.instance.split(&source_side).map_or(Verdict::Dropped, Verdict::Solved),
            Some(((_, Some(node)), side)) if self.can_join(Side::Source) && self.can_join(Side::Target) => {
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

    /// If the cut leaves a side's end and post in different pieces, then one of the free nodes round
    /// each piece must join that side. Gives the smaller number of those, and the likeliest one.
    fn way_out(&self, side: Side, source_side: &FixedBitSet) -> Option<(usize, Option<NodeId>)> {
        let part = &self.instance.part;
        let belongs = |node: NodeId| source_side.contains(node.index()) == (side == Side::Source);
        let [end, post] = self.terminals(side);
        let first = part.flood(post, |link| belongs(link.node));
        if first.contains(end.index()) {
            return None;
        }
        let ways = [first, part.flood(end, |link| belongs(link.node))].map(|piece| {
            let links = piece.ones().flat_map(|node| part.links(NodeId::new(node)));
            let exits = links.filter(|link| !belongs(link.node) && self.flow.side(link.node).is_none());
            (exits.clone().count(), exits.max_by_key(|link| part.cost(link.edge)).map(|link| link.node))
        });
        ways.into_iter().min()
    }

    /// Whether the nodes pinned to a side can still reach each other past those pinned to the other.
    fn can_join(&self, side: Side) -> bool {
        let open = |node: NodeId| self.flow.side(node) != Some(side.opposite());
        let reached = self.instance.part.flood(self.terminals(side)[0], |link| open(link.node));
        self.flow.pins().iter().all(|&node| !open(node) || reached.contains(node.index()))
    }
}
