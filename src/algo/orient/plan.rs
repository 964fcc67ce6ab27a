//! Routes over corridors that can be changed one at a time, with their conflicts kept up to date.

use super::corridors::{CorridorGraph, CorridorId, Leg};
use super::lane_use::{LaneUse, LaneUses, Tally};
use super::twins::{self, Allotment};
use crate::base::clock::{Clock, Halt};
use crate::graph::{Colour, Cost};

/// Lower is better: conflicts, then alternating lanes, then the routes' weights.
pub(super) type Rank = (Tally, Cost);

/// Counts as the conflicts of routes that go against more arcs than can be twinned.
pub(super) const UNROUTABLE: usize = usize::MAX / 2;

pub(super) struct Plan<'a> {
    corridors: &'a CorridorGraph<'a>,
    /// By pair; empty while a pair is taken out.
    routes: Vec<Vec<Leg>>,
    costs: Vec<Cost>,
    /// By corridor, the routes of each use.
    traffic: Vec<[u32; 4]>,
    uses: Vec<LaneUses>,
    tally: Tally,
    /// The corridors with a conflict, and where each stands in that list.
    conflicts: Vec<CorridorId>,
    places: Vec<u32>,
}

impl<'a> Plan<'a> {
    pub(super) fn new(
        corridors: &'a CorridorGraph<'a>,
        routes: Vec<Vec<Leg>>,
        clock: &Clock<'_>,
    ) -> Result<Self, Halt> {
        let count: usize = corridors.len();
        let mut plan = Self {
            corridors,
            routes: vec![Vec::new(); routes.len()],
            costs: vec![Cost::ZERO; routes.len()],
            traffic: vec![[0; 4]; count],
            uses: vec![LaneUses::NONE; count],
            tally: Tally::ZERO,
            conflicts: Vec::new(),
            places: vec![0; count],
        };
        for (pair, route) in routes.into_iter().enumerate() {
            clock.spend(route.len() + 1)?;
            plan.replace(pair, route);
        }
        Ok(plan)
    }

    /// Gives a pair another route, and returns the one that it had.
    pub(super) fn replace(&mut self, pair: usize, route: Vec<Leg>) -> Vec<Leg> {
        let colour = self.colour(pair);
        let old = std::mem::take(&mut self.routes[pair]);
        route.iter().for_each(|&leg| self.count(leg, colour, 1));
        old.iter().for_each(|&leg| self.count(leg, colour, -1));
        self.costs[pair] = self.corridors.weight(&route);
        self.routes[pair] = route;
        old
    }

    fn count(&mut self, leg: Leg, colour: Colour, change: i32) {
        let (corridor, lane_use) = (leg.corridor(), leg.lane_use(colour));
        let traffic = &mut self.traffic[corridor.index()][lane_use.index()];
        *traffic = traffic.wrapping_add_signed(change);
        let before = self.uses[corridor.index()];
        let after = if *traffic > 0 { before.with(lane_use) } else { before.without(lane_use) };
        if before == after {
            return;
        }
        self.uses[corridor.index()] = after;
        let [before, after] = [before, after].map(|uses| self.corridors.price(corridor, uses));
        self.tally = self.tally + after - before;
        if before == Tally::ZERO && after != Tally::ZERO {
            self.places[corridor.index()] = self.conflicts.len() as u32;
            self.conflicts.push(corridor);
        } else if before != Tally::ZERO && after == Tally::ZERO {
            let place = self.places[corridor.index()];
            self.conflicts.swap_remove(place as usize);
            if let Some(moved) = self.conflicts.get(place as usize) {
                self.places[moved.index()] = place;
            }
        }
    }

    pub(super) fn colour(&self, pair: usize) -> Colour {
        self.corridors.journeys[pair].colour
    }

    pub(super) fn route(&self, pair: usize) -> &[Leg] {
        &self.routes[pair]
    }

    pub(super) fn cost(&self, pair: usize) -> Cost {
        self.costs[pair]
    }

    pub(super) fn routes(&self) -> &[Vec<Leg>] {
        &self.routes
    }

    #[inline]
    pub(super) fn uses(&self, corridor: CorridorId) -> LaneUses {
        self.uses[corridor.index()]
    }

    pub(super) fn price(&self, corridor: CorridorId) -> Tally {
        self.corridors.price(corridor, self.uses(corridor))
    }

    /// What one more route over `leg` would add; nothing at all when its use is there already.
    #[inline]
    pub(super) fn added_by(&self, leg: Leg, colour: Colour) -> Option<Tally> {
        let (uses, lane_use) = (self.uses(leg.corridor()), leg.lane_use(colour));
        let price = |uses: LaneUses| self.corridors.price(leg.corridor(), uses);
        (!uses.has(lane_use)).then(|| price(uses.with(lane_use)) - price(uses))
    }

    pub(super) fn tally(&self) -> Tally {
        self.tally
    }

    pub(super) fn rank(&self) -> Rank {
        (self.tally, self.costs.iter().copied().sum())
    }

    /// The best use of the spare lanes for these routes, unless they need more than there are.
    pub(super) fn allotment(&self) -> Option<Allotment> {
        let conflicts: Vec<(CorridorId, LaneUses)> =
            self.conflicts.iter().map(|&corridor: &CorridorId| (corridor, self.uses(corridor))).collect();
        twins::allot(self.corridors, &conflicts)
    }

    /// The rank; but in a search for lanes to add, only the conflicts that those would leave.
    fn merit(&self) -> Rank {
        if self.corridors.spare_lanes.is_none() {
            return self.rank();
        }
        let conflicts: usize = self.allotment().map_or(UNROUTABLE, |allotment: Allotment| allotment.conflicts);
        (Tally { conflicts, alternating: 0 }, Cost::ZERO)
    }

    /// In no particular order.
    pub(super) fn conflicts(&self) -> &[CorridorId] {
        &self.conflicts
    }

    /// The pairs whose routes have a leg that `wanted` accepts.
    pub(super) fn users(&self, clock: &Clock<'_>, wanted: impl Fn(Leg, LaneUse) -> bool) -> Result<Vec<usize>, Halt> {
        let mut users = Vec::new();
        for (pair, route) in self.routes.iter().enumerate() {
            clock.spend(route.len() / 4 + 1)?;
            let colour = self.colour(pair);
            if route.iter().any(|&leg| wanted(leg, leg.lane_use(colour))) {
                users.push(pair);
            }
        }
        Ok(users)
    }
}

/// The best routes so far. A search that is halted leaves its plan half changed, but never this.
pub(super) struct Incumbent {
    pub(super) routes: Vec<Vec<Leg>>,
    pub(super) rank: Rank,
}

impl Incumbent {
    pub(super) fn of(plan: &Plan<'_>) -> Self {
        Self { routes: plan.routes.clone(), rank: plan.merit() }
    }

    pub(super) fn tally(&self) -> Tally {
        self.rank.0
    }

    /// Keeps the plan, which must route every pair, if it is better.
    pub(super) fn offer(&mut self, plan: &Plan<'_>) {
        // Adding up the weights takes a pass over the pairs, which most offers can do without.
        if plan.tally > self.tally() && plan.corridors.spare_lanes.is_none() {
            return;
        }
        let rank: Rank = plan.merit();
        if rank < self.rank {
            self.routes.clone_from(&plan.routes);
            self.rank = rank;
        }
    }
}
