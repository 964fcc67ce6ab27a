//! The last tie-break, exactly: the lightest routes with no more conflicts than the record.
//!
//! Branch and bound. With every pair on its lightest admitted route, the weights bound all that lies
//! below; where those routes conflict, branch on which flows that corridor admits.

use super::flow::{Flows, Tally};
use super::network::{CorridorId, Leg, Network};
use super::plan::{Plan, Record};
use super::router::{CLOSED, Router};
use crate::base::clock::{Budget, Clock, Halt};

/// A corridor whose flows are being decided.
struct Branch {
    corridor: CorridorId,
    /// The sets still to be tried, the next one last.
    options: Vec<Flows>,
    /// What the decisions above this one allow.
    paid: Tally,
    /// The pairs that the present option displaced, with the routes that they had.
    undo: Vec<(usize, Vec<Leg>)>,
}

struct Search<'a> {
    network: &'a Network<'a>,
    clock: &'a Clock<'a>,
    plan: Plan<'a>,
    router: Router<'a>,
    /// By corridor, once it is decided.
    admitted: Vec<Option<Flows>>,
    /// The record at the start, whose neighbourhood is searched first.
    guide: Plan<'a>,
}

/// Improves the record, which then has the lightest routes unless the budget ran out.
pub(super) fn search(
    network: &Network<'_>,
    record: &mut Record,
    clock: &Clock<'_>,
    budget: Budget,
) -> Result<(), Halt> {
    let pairs = record.routes.len();
    let mut search = Search {
        network,
        clock,
        plan: Plan::new(network, vec![Vec::new(); pairs], clock)?,
        router: Router::new(network, clock),
        admitted: vec![None; network.corridor_count()],
        guide: Plan::new(network, record.routes.clone(), clock)?,
    };
    for pair in (0..pairs).take_while(|_| clock.within(budget)) {
        search.reroute(pair)?;
    }
    let mut stack = Vec::new();
    if clock.within(budget) {
        stack.extend(search.branch(Tally::ZERO, record));
    }
    while let Some(branch) = stack.last_mut().filter(|_| clock.within(budget)) {
        for (pair, route) in branch.undo.drain(..) {
            search.plan.replace(pair, route);
        }
        let option = branch.options.pop();
        search.admitted[branch.corridor.index()] = option;
        let Some(flows) = option else {
            stack.pop();
            continue;
        };
        let paid = branch.paid + network.width(branch.corridor).price(flows);
        if paid <= record.tally() && search.displace(branch, flows, record)? {
            stack.extend(search.branch(paid, record));
        }
    }
    Ok(())
}

impl Search<'_> {
    /// Gives a pair its lightest admitted route and returns the old one, if there is such a route.
    fn reroute(&mut self, pair: usize) -> Result<Option<Vec<Leg>>, Halt> {
        let colour = self.plan.colour(pair);
        let toll = |leg: Leg| match self.admitted[leg.corridor().index()] {
            Some(flows) if !flows.has(leg.flow(colour)) => CLOSED,
            _ => self.network.cost(leg.corridor()).units(),
        };
        let route = self.router.route(self.network.graph.pairs()[pair], toll)?;
        Ok(route.map(|route| self.plan.replace(pair, route)))
    }

    /// Moves the pairs that `flows` shuts out, and says whether the record can still be beaten.
    fn displace(&mut self, branch: &mut Branch, flows: Flows, record: &Record) -> Result<bool, Halt> {
        for pair in self.plan.users(self.clock, |leg, flow| leg.corridor() == branch.corridor && !flows.has(flow))? {
            let Some(old) = self.reroute(pair)? else { return Ok(false) };
            branch.undo.push((pair, old));
            if self.plan.rank().1 >= record.rank.1 {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The next decision, unless the routes are good already or too heavy.
    fn branch(&self, paid: Tally, record: &mut Record) -> Option<Branch> {
        record.offer(&self.plan);
        if self.plan.rank().1 >= record.rank.1 {
            return None;
        }
        // Conflicts that the guide has are mostly forced, and paying for them early prunes the rest.
        let undecided =
            self.plan.conflicts().iter().copied().filter(|corridor| self.admitted[corridor.index()].is_none());
        let corridor =
            undecided.max_by_key(|&corridor| (self.guide.price(corridor), self.plan.price(corridor), corridor))?;
        let width = self.network.width(corridor);
        let is_maximal = |flows: &Flows| {
            width.possible().iter().all(|flow| flows.has(flow) || width.price(flows.with(flow)) > width.price(*flows))
        };
        let mut options: Vec<Flows> = width.possible_sets().filter(is_maximal).collect();
        options.sort_by_key(|&flows| {
            let keeps_guide = self.guide.flows(corridor).iter().all(|flow| flows.has(flow));
            (keeps_guide, std::cmp::Reverse(width.price(flows)))
        });
        Some(Branch { corridor, options, paid, undo: Vec::new() })
    }
}
