//! Why the uses that a model admits leave pairs without a route.
//!
//! Without arcs, directions can be left out of the reason. Lanes can be directed to suit one
//! colour's pairs just when each cut has as many of them as there are ways that the pairs cross it:
//! what has no bridge can be made strongly connected (Robbins' theorem), and each bridge is then
//! needed one way only. Such reasons rule out far more models than those that name directions.
//!
//! Each barrier takes a few graph searches to find.

use super::corridors::{CorridorGraph, CorridorId, Journey, Leg};
use super::flood::CorridorFlood;
use super::lane_use::{LaneUse, LaneUses};
use crate::algo::search::dijkstra::Dijkstra;
use crate::base::clock::{Clock, Halt};
use crate::graph::{Colour, Cost, Direction, NodeId};

/// Something that every orientation opens, and the model does not.
#[derive(PartialEq, Eq)]
pub(super) enum Barrier {
    /// Red must cross these corridors in `ways[0]` directions, and green in `ways[1]`.
    Cut { members: Vec<CorridorId>, ways: [usize; 2] },
    /// A colour must take one of these legs.
    Legs { legs: Vec<Leg>, colour: Colour },
}

pub(super) struct Barriers<'a> {
    corridors: &'a CorridorGraph<'a>,
    clock: &'a Clock<'a>,
    inside: CorridorFlood<'a>,
    outside: CorridorFlood<'a>,
    /// From a journey's source, and to its target.
    searches: [Dijkstra<NodeId>; 2],
}

impl<'a> Barriers<'a> {
    /// More for one model would mostly repeat each other.
    const MOST: usize = 64;

    pub(super) fn new(corridors: &'a CorridorGraph<'a>, clock: &'a Clock<'a>) -> Self {
        Self {
            corridors,
            clock,
            inside: CorridorFlood::new(corridors, clock),
            outside: CorridorFlood::new(corridors, clock),
            searches: Default::default(),
        }
    }

    /// Different barriers that stop the `stranded` pairs: cuts if there are any, or else legs.
    pub(super) fn find(&mut self, stranded: &[Journey], admitted: &[LaneUses]) -> Result<Vec<Barrier>, Halt> {
        let mut found = Vec::new();
        for search in [Self::cuts, Self::legs] {
            for &journey in stranded {
                for barrier in search(self, journey, admitted)? {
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
    fn cuts(&mut self, journey: Journey, admitted: &[LaneUses]) -> Result<Vec<Barrier>, Halt> {
        let colour = journey.colour;
        let is_open = |leg: Leg| admitted[leg.corridor().index()].ways(colour) > 0;
        let Some(path) = self.inside.path(journey.source, journey.target, is_open)? else {
            let sides = [(journey.source, journey.target), (journey.target, journey.source)];
            return sides.into_iter().filter_map(|(near, far)| self.cut(near, far, is_open).transpose()).collect();
        };
        let mut cuts = Vec::new();
        for wrong_way in path.iter().filter(|leg| !admitted[leg.corridor().index()].has(leg.lane_use(colour))) {
            let cut =
                self.cut(journey.source, journey.target, |leg| leg.corridor() != wrong_way.corridor() && is_open(leg))?;
            cuts.extend(cut.filter(
                |cut| matches!(cut, Barrier::Cut { ways, .. } if ways[usize::from(colour == Colour::Green)] == 2),
            ));
        }
        Ok(cuts)
    }

    /// The closed cut next to `near`, if `far` is beyond it.
    fn cut(&mut self, near: NodeId, far: NodeId, is_open: impl Fn(Leg) -> bool) -> Result<Option<Barrier>, Halt> {
        let Some(legs) = self.frontier(near, far, is_open, |_| true)? else { return Ok(None) };
        let journeys = &self.corridors.journeys;
        self.clock.spend(journeys.len())?;
        let crossing =
            journeys.iter().filter(|journey| self.outside.has(journey.source) != self.outside.has(journey.target));
        let uses: LaneUses =
            crossing.map(|&journey| LaneUse::new(journey.colour, self.outside.has(journey.target))).collect();
        let mut members: Vec<CorridorId> = legs.into_iter().map(Leg::corridor).collect();
        members.sort_unstable();
        Ok(Some(Barrier::Cut { members, ways: [Colour::Red, Colour::Green].map(|colour| uses.ways(colour)) }))
    }

    /// The closed legs next to the pair's source, and those next to its target.
    fn legs(&mut self, journey: Journey, admitted: &[LaneUses]) -> Result<Vec<Barrier>, Halt> {
        let (corridors, colour): (&CorridorGraph<'_>, Colour) = (self.corridors, journey.colour);
        let is_permitted = |leg: Leg| corridors.permits(journey, leg);
        let is_open = |leg: Leg| is_permitted(leg) && admitted[leg.corridor().index()].has(leg.lane_use(colour));
        let (leaving, arriving): (Option<Vec<Leg>>, Option<Vec<Leg>>) = if journey.limit.is_finite() {
            let [leaving, arriving]: [Result<Vec<Leg>, Halt>; 2] = [Direction::Forward, Direction::Backward]
                .map(|first: Direction| self.within_limit(journey, first, is_open));
            (Some(leaving?), Some(arriving?))
        } else {
            let backward: Option<Vec<Leg>> = self.frontier(
                journey.target,
                journey.source,
                |leg: Leg| is_open(leg.reversed()),
                |leg: Leg| is_permitted(leg.reversed()),
            )?;
            let arriving: Option<Vec<Leg>> =
                backward.map(|legs: Vec<Leg>| legs.into_iter().map(Leg::reversed).collect());
            (self.frontier(journey.source, journey.target, is_open, is_permitted)?, arriving)
        };
        let barrier = |mut legs: Vec<Leg>| {
            legs.sort_unstable_by_key(|leg| leg.corridor());
            Barrier::Legs { legs, colour }
        };
        Ok(leaving.into_iter().chain(arriving).map(barrier).collect())
    }

    /// Closed legs of which every route within the journey's limit takes one. It keeps those that can
    /// be the first on such a route, seen from one end, and of these the ones that can be first from the other.
    fn within_limit(
        &mut self,
        journey: Journey,
        first: Direction,
        is_open: impl Fn(Leg) -> bool,
    ) -> Result<Vec<Leg>, Halt> {
        let second: Direction = if first == Direction::Forward { Direction::Backward } else { Direction::Forward };
        let mut legs: Vec<Leg> = self.first_closed(journey, first, is_open)?;
        legs.sort_unstable();
        self.first_closed(journey, second, |leg: Leg| legs.binary_search(&leg).is_err())
    }

    /// The closed legs that a route within the limit can come to, in this direction, over open ones alone.
    fn first_closed(
        &mut self,
        journey: Journey,
        direction: Direction,
        is_open: impl Fn(Leg) -> bool,
    ) -> Result<Vec<Leg>, Halt> {
        let Self { corridors, clock, searches: [from_source, to_target], .. } = self;
        let is_forward: bool = direction == Direction::Forward;
        corridors.measure(journey, Direction::Forward, |leg: Leg| !is_forward || is_open(leg), from_source, clock)?;
        corridors.measure(journey, Direction::Backward, |leg: Leg| is_forward || is_open(leg), to_target, clock)?;
        let mut legs: Vec<Leg> = Vec::new();
        for &node in from_source.reached() {
            for next in corridors.neighbours(node) {
                let least: Cost =
                    from_source.distance(node) + corridors.cost(next.leg.corridor()) + to_target.distance(next.to);
                if least <= journey.limit && corridors.permits(journey, next.leg) && !is_open(next.leg) {
                    legs.push(next.leg);
                }
            }
        }
        Ok(legs)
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
        let Self { corridors, inside, outside, .. } = self;
        if inside.spread(near, Some(far), |next| is_open(next.leg))? {
            return Ok(None);
        }
        outside.spread(far, None, |next| !inside.has(next.to) && possible(next.leg.reversed()))?;
        let neighbours = inside.flood.reached().iter().flat_map(|&node| corridors.neighbours(node));
        Ok(Some(neighbours.filter(|next| outside.has(next.to) && possible(next.leg)).map(|next| next.leg).collect()))
    }
}
