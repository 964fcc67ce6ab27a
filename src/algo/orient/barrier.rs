//! Why the flows that a model admits leave pairs without a route.
//!
//! Without arcs, directions can be left out of the reason. Lanes can be directed to suit one
//! colour's pairs just when each cut has as many of them as there are ways that the pairs cross it:
//! what has no bridge can be made strongly connected (Robbins' theorem), and each bridge is then
//! needed one way only. Such reasons rule out far more models than those that name directions.

use super::flood::Flood;
use super::flow::{Flow, Flows};
use super::network::{CorridorId, Leg, Network};
use super::orientation::colour_of;
use crate::base::clock::{Clock, Halt};
use crate::graph::{Colour, NodeId, Pair};

/// Something that every orientation opens, and the model does not.
#[derive(PartialEq, Eq)]
pub(super) enum Barrier {
    /// Red must cross these corridors in `ways[0]` directions, and green in `ways[1]`.
    Cut { corridors: Vec<CorridorId>, ways: [usize; 2] },
    /// A colour must take one of these legs.
    Legs { legs: Vec<Leg>, colour: Colour },
}

pub(super) struct Barriers<'a> {
    network: &'a Network<'a>,
    clock: &'a Clock<'a>,
    inside: Flood<'a>,
    outside: Flood<'a>,
}

impl<'a> Barriers<'a> {
    /// More for one model would mostly repeat each other.
    const MOST: usize = 64;

    pub(super) fn new(network: &'a Network<'a>, clock: &'a Clock<'a>) -> Self {
        Self { network, clock, inside: Flood::new(network, clock), outside: Flood::new(network, clock) }
    }

    /// Different barriers that stop the `stranded` pairs: cuts if there are any, or else legs.
    pub(super) fn find(&mut self, stranded: &[Pair], admitted: &[Flows]) -> Result<Vec<Barrier>, Halt> {
        let mut found = Vec::new();
        for search in [Self::cuts, Self::legs] {
            for &pair in stranded {
                for barrier in search(self, pair, admitted)? {
                    if !found.contains(&barrier) {
                        found.push(barrier);
                    }
                }
                if found.len() >= Self::MOST {
                    break;
                }
            }
            if !found.is_empty() {
                break;
            }
        }
        Ok(found)
    }

    /// Cuts that have no lane of the pair's colour, or one where it needs two.
    fn cuts(&mut self, pair: Pair, admitted: &[Flows]) -> Result<Vec<Barrier>, Halt> {
        let colour = colour_of(pair);
        let is_open = |leg: Leg| admitted[leg.corridor().index()].ways(colour) > 0;
        let Some(path) = self.inside.path(pair.source, pair.target, is_open)? else {
            let sides = [(pair.source, pair.target), (pair.target, pair.source)];
            return sides.into_iter().filter_map(|(near, far)| self.cut(near, far, is_open).transpose()).collect();
        };
        let mut cuts = Vec::new();
        for wrong_way in path.iter().filter(|leg| !admitted[leg.corridor().index()].has(leg.flow(colour))) {
            let cut =
                self.cut(pair.source, pair.target, |leg| leg.corridor() != wrong_way.corridor() && is_open(leg))?;
            cuts.extend(cut.filter(
                |cut| matches!(cut, Barrier::Cut { ways, .. } if ways[usize::from(colour == Colour::Green)] == 2),
            ));
        }
        Ok(cuts)
    }

    /// The closed cut next to `near`, if `far` is beyond it.
    fn cut(&mut self, near: NodeId, far: NodeId, is_open: impl Fn(Leg) -> bool) -> Result<Option<Barrier>, Halt> {
        let Some(legs) = self.frontier(near, far, is_open, |_| true)? else { return Ok(None) };
        let pairs = self.network.graph.pairs();
        self.clock.spend(pairs.len())?;
        let crossing = pairs.iter().filter(|pair| self.outside.has(pair.source) != self.outside.has(pair.target));
        let flows: Flows = crossing.map(|&pair| Flow::new(colour_of(pair), self.outside.has(pair.target))).collect();
        let mut corridors: Vec<CorridorId> = legs.into_iter().map(Leg::corridor).collect();
        corridors.sort_unstable();
        Ok(Some(Barrier::Cut { corridors, ways: [Colour::Red, Colour::Green].map(|colour| flows.ways(colour)) }))
    }

    /// The closed legs next to the pair's source, and those next to its target.
    fn legs(&mut self, pair: Pair, admitted: &[Flows]) -> Result<Vec<Barrier>, Halt> {
        let (network, colour) = (self.network, colour_of(pair));
        let is_open = |leg: Leg| network.leads(leg) && admitted[leg.corridor().index()].has(leg.flow(colour));
        let leaving = self.frontier(pair.source, pair.target, is_open, |leg| network.leads(leg))?;
        let arriving = self.frontier(
            pair.target,
            pair.source,
            |leg| is_open(leg.reversed()),
            |leg| network.leads(leg.reversed()),
        )?;
        let arriving = arriving.map(|legs| legs.into_iter().map(Leg::reversed).collect());
        let barrier = |mut legs: Vec<Leg>| {
            legs.sort_unstable_by_key(|leg| leg.corridor());
            Barrier::Legs { legs, colour }
        };
        Ok(leaving.into_iter().chain(arriving).map(barrier).collect())
    }

    /// The legs that leave all that `near` reaches over open ones, unless that includes `far`.
    /// Those from which `far` cannot be reached over `possible` legs are left out.
    fn frontier(
        &mut self,
        near: NodeId,
        far: NodeId,
        is_open: impl Fn(Leg) -> bool,
        possible: impl Fn(Leg) -> bool,
    ) -> Result<Option<Vec<Leg>>, Halt> {
        let Self { network, inside, outside, .. } = self;
        if inside.spread(near, Some(far), |exit| is_open(exit.leg))? {
            return Ok(None);
        }
        outside.spread(far, None, |exit| !inside.has(exit.to) && possible(exit.leg.reversed()))?;
        let exits = inside.reached().iter().flat_map(|&node| network.exits(node));
        Ok(Some(exits.filter(|exit| outside.has(exit.to) && possible(exit.leg)).map(|exit| exit.leg).collect()))
    }
}
