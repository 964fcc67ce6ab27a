//! The last tie-break, exactly: the lightest routes with no more conflicts than the incumbent.
//!
//! Branch and bound. With every pair on its lightest admitted route, the weights bound all that lies
//! below; where those routes conflict, branch on which uses that corridor admits. It takes
//! exponential time at worst, and so has a budget.

use super::corridors::{CorridorGraph, CorridorId, Leg};
use super::lane_use::{LaneUses, Tally};
use super::plan::{Incumbent, Plan};
use super::router::{CLOSED, Router};
use super::width::Width;
use crate::base::clock::{Budget, Clock, Halt};

/// A corridor whose uses are being decided.
struct Branch {
    corridor: CorridorId,
    /// The sets still to be tried, the next one last.
    options: Vec<LaneUses>,
    /// What the decisions above this one allow.
    paid: Tally,
    /// The pairs that the present option displaced, with the routes that they had.
    undo: Vec<(usize, Vec<Leg>)>,
}

struct BranchAndBound<'a> {
    corridors: &'a CorridorGraph<'a>,
    clock: &'a Clock<'a>,
    plan: Plan<'a>,
    router: Router<'a>,
    /// By corridor, once it is decided.
    admitted: Vec<Option<LaneUses>>,
    /// The incumbent at the start, whose neighbourhood is searched first.
    guide: Plan<'a>,
}

/// Improves the incumbent, which then has the lightest routes unless the budget ran out.
pub(super) fn search(
    corridors: &CorridorGraph<'_>,
    incumbent: &mut Incumbent,
    clock: &Clock<'_>,
    budget: Budget,
) -> Result<(), Halt> {
    let pairs = incumbent.routes.len();
    let mut search = BranchAndBound {
        corridors,
        clock,
        plan: Plan::new(corridors, vec![Vec::new(); pairs], clock)?,
        router: Router::new(corridors, clock),
        admitted: vec![None; corridors.len()],
        guide: Plan::new(corridors, incumbent.routes.clone(), clock)?,
    };
    for pair in (0..pairs).take_while(|_| clock.within(budget)) {
        search.reroute(pair)?;
    }
    let mut stack = Vec::new();
    if clock.within(budget) {
        stack.extend(search.branch(Tally::ZERO, incumbent));
    }
    while let Some(branch) = stack.last_mut().filter(|_| clock.within(budget)) {
        for (pair, route) in branch.undo.drain(..) {
            search.plan.replace(pair, route);
        }
        let option = branch.options.pop();
        search.admitted[branch.corridor.index()] = option;
        let Some(uses) = option else {
            stack.pop();
            continue;
        };
        let paid = branch.paid + corridors.price(branch.corridor, uses);
        if paid <= incumbent.tally() && search.displace(branch, uses, incumbent)? {
            stack.extend(search.branch(paid, incumbent));
        }
    }
    Ok(())
}

impl BranchAndBound<'_> {
    /// Gives a pair its lightest admitted route and returns the old one, if there is such a route.
    fn reroute(&mut self, pair: usize) -> Result<Option<Vec<Leg>>, Halt> {
        let colour = self.plan.colour(pair);
        let toll = |leg: Leg| match self.admitted[leg.corridor().index()] {
            Some(uses) if !uses.has(leg.lane_use(colour)) => CLOSED,
            _ => self.corridors.cost(leg.corridor()).units(),
        };
        let route = self.router.route(self.corridors.journeys[pair], toll)?;
        Ok(route.map(|route| self.plan.replace(pair, route)))
    }

    /// Moves the pairs that `uses` shuts out, and says whether the incumbent can still be beaten.
    fn displace(&mut self, branch: &mut Branch, uses: LaneUses, incumbent: &Incumbent) -> Result<bool, Halt> {
        for pair in
            self.plan.users(self.clock, |leg, lane_use| leg.corridor() == branch.corridor && !uses.has(lane_use))?
        {
            let Some(old) = self.reroute(pair)? else { return Ok(false) };
            branch.undo.push((pair, old));
            if self.plan.rank().1 >= incumbent.rank.1 {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The next decision, unless the routes are good already or too heavy.
    fn branch(&self, paid: Tally, incumbent: &mut Incumbent) -> Option<Branch> {
        incumbent.offer(&self.plan);
        if self.plan.rank().1 >= incumbent.rank.1 {
            return None;
        }
        // Conflicts that the guide has are mostly forced, and paying for them early prunes the rest.
        let undecided =
            self.plan.conflicts().iter().copied().filter(|corridor| self.admitted[corridor.index()].is_none());
        let corridor =
            undecided.max_by_key(|&corridor| (self.guide.price(corridor), self.plan.price(corridor), corridor))?;
        let (width, open): (Width, LaneUses) = (self.corridors.widths(corridor)[0], self.corridors.open(corridor));
        let is_maximal = |uses: &LaneUses| {
            open.iter().all(|lane_use| uses.has(lane_use) || width.price(uses.with(lane_use)) > width.price(*uses))
        };
        let mut options: Vec<LaneUses> = open.subsets().filter(is_maximal).collect();
        options.sort_by_key(|&uses| {
            let keeps_guide = self.guide.uses(corridor).iter().all(|lane_use| uses.has(lane_use));
            (keeps_guide, std::cmp::Reverse(width.price(uses)))
        });
        Some(Branch { corridor, options, paid, undo: Vec::new() })
    }
}
