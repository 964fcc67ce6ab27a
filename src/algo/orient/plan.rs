//! Routes over corridors that can be changed one at a time, with their conflicts kept up to date.

use super::flow::{Flow, Flows, Tally};
use super::network::{CorridorId, Leg, Network};
use super::orientation::colour_of;
use crate::base::clock::{Clock, Halt};
use crate::graph::{Colour, Cost};

/// Lower is better: conflicts, then alternating lanes, then the routes' weights.
pub(super) type Rank = (Tally, Cost);

pub(super) struct Plan<'a> {
    network: &'a Network<'a>,
    /// By pair; empty while a pair is taken out.
    routes: Vec<Vec<Leg>>,
    costs: Vec<Cost>,
    /// By corridor, the routes of each flow.
    traffic: Vec<[u32; 4]>,
    flows: Vec<Flows>,
    tally: Tally,
    /// The corridors with a conflict, and where each stands in that list.
    conflicts: Vec<CorridorId>,
    places: Vec<u32>,
}

impl<'a> Plan<'a> {
    pub(super) fn new(network: &'a Network<'a>, routes: Vec<Vec<Leg>>, clock: &Clock<'_>) -> Result<Self, Halt> {
        let corridors = network.corridor_count();
        let mut plan = Self {
            network,
            routes: vec![Vec::new(); routes.len()],
            costs: vec![Cost::ZERO; routes.len()],
            traffic: vec![[0; 4]; corridors],
            flows: vec![Flows::NONE; corridors],
            tally: Tally::ZERO,
            conflicts: Vec::new(),
            places: vec![0; corridors],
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
        self.costs[pair] = route.iter().map(|leg| self.network.cost(leg.corridor())).sum();
        self.routes[pair] = route;
        old
    }

    fn count(&mut self, leg: Leg, colour: Colour, change: i32) {
        let (corridor, flow) = (leg.corridor(), leg.flow(colour));
        let traffic = &mut self.traffic[corridor.index()][flow.index()];
        *traffic = traffic.wrapping_add_signed(change);
        let before = self.flows[corridor.index()];
        let after = if *traffic > 0 { before.with(flow) } else { before.without(flow) };
        if before == after {
            return;
        }
        self.flows[corridor.index()] = after;
        let [before, after] = [before, after].map(|flows| self.network.width(corridor).price(flows));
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
        colour_of(self.network.graph.pairs()[pair])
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
    pub(super) fn flows(&self, corridor: CorridorId) -> Flows {
        self.flows[corridor.index()]
    }

    pub(super) fn price(&self, corridor: CorridorId) -> Tally {
        self.network.width(corridor).price(self.flows(corridor))
    }

    /// What one more route over `leg` would add; nothing at all when its flow is there already.
    #[inline]
    pub(super) fn added_by(&self, leg: Leg, colour: Colour) -> Option<Tally> {
        let (flows, flow) = (self.flows(leg.corridor()), leg.flow(colour));
        if flows == Flows::NONE {
            return Some(Tally::ZERO);
        }
        let width = self.network.width(leg.corridor());
        (!flows.has(flow)).then(|| width.price(flows.with(flow)) - width.price(flows))
    }

    pub(super) fn tally(&self) -> Tally {
        self.tally
    }

    pub(super) fn rank(&self) -> Rank {
        (self.tally, self.costs.iter().copied().sum())
    }

    /// In no particular order.
    pub(super) fn conflicts(&self) -> &[CorridorId] {
        &self.conflicts
    }

    /// The pairs whose routes have a leg that `wanted` accepts.
    pub(super) fn users(&self, clock: &Clock<'_>, wanted: impl Fn(Leg, Flow) -> bool) -> Result<Vec<usize>, Halt> {
        let mut users = Vec::new();
        for (pair, route) in self.routes.iter().enumerate() {
            clock.spend(route.len() / 4 + 1)?;
            let colour = self.colour(pair);
            if route.iter().any(|&leg| wanted(leg, leg.flow(colour))) {
                users.push(pair);
            }
        }
        Ok(users)
    }
}

/// The best routes so far. A search that is halted leaves its plan half changed, but never this.
pub(super) struct Record {
    pub(super) routes: Vec<Vec<Leg>>,
    pub(super) rank: Rank,
}

impl Record {
    pub(super) fn of(plan: &Plan<'_>) -> Self {
        Self { routes: plan.routes.clone(), rank: plan.rank() }
    }

    pub(super) fn tally(&self) -> Tally {
        self.rank.0
    }

    /// Keeps the plan, which must route every pair, if it is better.
    pub(super) fn offer(&mut self, plan: &Plan<'_>) {
        if plan.tally <= self.tally() && plan.rank() < self.rank {
            self.routes.clone_from(&plan.routes);
            self.rank = plan.rank();
        }
    }
}
