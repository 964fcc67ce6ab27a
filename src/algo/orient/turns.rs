//! Local search and the exact search take turns, each turn longer than the last, until the best
//! routes meet the bound. It takes exponential time at worst, and stops at the clock's deadline.

use super::bottleneck::Bottleneck;
use super::corridors::{CorridorGraph, Leg};
use super::lane_use::Tally;
use super::local::LocalSearch;
use super::plan::Incumbent;
use super::proof::Proof;
use crate::base::clock::{Budget, Clock, Halt};

/// The steps of the first turn, for each pair and corridor.
const FIRST_TURN: u64 = 20;
const SHORTEST_TURN: u64 = 1000;
/// The longest turn, so that news of a better incumbent is never far off.
const LONGEST_TURN: u64 = 5_000_000;
/// Within this many conflicts of the bound the incumbent is mostly the optimum already, and the exact
/// search gets turns so many times as long.
const NEAR: usize = 2;
const NEAR_FAVOUR: u64 = 8;
/// The steps for fewer alternating lanes, once the conflicts are proved.
const ALTERNATING_STEPS: u64 = 40_000_000;

pub(super) struct Turns<'a> {
    corridors: &'a CorridorGraph<'a>,
    clock: &'a Clock<'a>,
    pub(super) local: LocalSearch<'a>,
    pub(super) incumbent: Incumbent,
    /// No plan is better than this.
    pub(super) bound: Tally,
    tie_break: Option<Budget>,
}

impl<'a> Turns<'a> {
    /// Starts from a route for each pair, and a bound that is known to hold.
    pub(super) fn new(
        corridors: &'a CorridorGraph<'a>,
        routes: Vec<Vec<Leg>>,
        bound: Tally,
        clock: &'a Clock<'a>,
    ) -> Result<Self, Halt> {
        let local: LocalSearch<'a> = LocalSearch::new(corridors, routes, clock)?;
        Ok(Self { corridors, clock, incumbent: local.incumbent(), local, bound, tie_break: None })
    }

    /// Whether the tally may yet fall. The alternating lanes get a budget once the conflicts are proved.
    fn is_open(&mut self) -> bool {
        if self.incumbent.tally().conflicts > self.bound.conflicts {
            return true;
        }
        let budget: Budget = *self.tie_break.get_or_insert(self.clock.budget(ALTERNATING_STEPS));
        self.incumbent.tally() > self.bound && self.clock.within(budget)
    }

    /// Brings the incumbent and the bound together, for as long as `goes_on` agrees before each turn.
    /// Each of the bottlenecks must hold a conflict.
    pub(super) fn separate(
        &mut self,
        bottlenecks: &[Bottleneck],
        mut goes_on: impl FnMut(&Self) -> bool,
    ) -> Result<(), Halt> {
        let (corridors, clock): (&'a CorridorGraph<'a>, &'a Clock<'a>) = (self.corridors, self.clock);
        let mut turn: u64 =
            (FIRST_TURN * (corridors.len() * corridors.journeys.len()) as u64).clamp(SHORTEST_TURN, LONGEST_TURN);
        // Many floors never need the exact search, so it is set up only when its first turn comes.
        let mut proof: Option<Proof<'a>> = None;
        if self.incumbent.tally() > self.bound {
            self.local.rebuild(&mut self.incumbent)?;
        }
        while self.is_open() && goes_on(self) {
            self.local.separate(&mut self.incumbent, self.bound, clock.budget(turn))?;
            if self.is_open() {
                let is_near: bool = self.incumbent.tally().conflicts <= self.bound.conflicts + NEAR;
                let proof: &mut Proof<'a> = match &mut proof {
                    Some(proof) => proof,
                    None => proof.insert(Proof::new(corridors, &self.incumbent, bottlenecks, clock)?),
                };
                let outcome: Result<(), Halt> =
                    proof.advance(&mut self.incumbent, clock.budget(if is_near { turn * NEAR_FAVOUR } else { turn }));
                self.bound = self.bound.max(proof.bound());
                outcome?;
            }
            turn = (turn * 2).min(LONGEST_TURN);
        }
        Ok(())
    }
}
