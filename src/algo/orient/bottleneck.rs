//! Unavoidable conflicts: places where more colours and directions must cross than there are lanes.
//!
//! Bridges take linear time. Cuts of two and three corridors come from their labels, within a fixed budget.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::corridors::{CorridorGraph, CorridorId, Journey, Leg};
use super::cuts::Cuts;
use super::flood::CorridorFlood;
use super::lane_use::{LaneUse, LaneUses, Tally};
use super::orientation::Orientation;
use super::plan::Plan;
use super::width::LaneCounts;
use crate::base::clock::{Budget, Clock, Halt, until_deadline};
use crate::base::control::Cancelled;
use crate::graph::EdgeId;

/// The steps for each kind of bottleneck but bridges, which are all found.
const STEPS: u64 = 3_000_000;

/// Lanes of which some are a conflict in every orientation.
#[derive(Clone, Debug)]
pub(crate) struct Bottleneck {
    /// Lowest number first.
    pub(crate) lanes: Vec<EdgeId>,
    /// What has no other way. Which direction is forward is arbitrary.
    pub(crate) uses: LaneUses,
    /// The least that they cause here.
    pub(crate) tally: Tally,
    /// The further lanes that would give each use its own. Fewer will not do; these may not either,
    /// since routes may not be able to get to them.
    pub(crate) shortfall: usize,
}

/// A lower bound. An orientation with just this many conflicts has no fewer alternating lanes either.
pub(super) fn total(bottlenecks: &[Bottleneck]) -> Tally {
    bottlenecks.iter().map(|bottleneck| bottleneck.tally).sum()
}

/// Bottlenecks of up to three corridors, the narrowest first, no two with a corridor in common.
/// Each holds a conflict of any orientation, so only the conflicts of `known` are looked at.
pub(super) fn find(
    corridors: &CorridorGraph<'_>,
    known: &Orientation,
    clock: &Clock<'_>,
) -> Result<Vec<Bottleneck>, Cancelled> {
    let mut found = Vec::new();
    if known.tally().conflicts > 0 {
        clock.report("finding bottlenecks", 0, 0)?;
        until_deadline(search(corridors, known, clock, &mut found))?;
    }
    found.sort_by_key(|bottleneck| (bottleneck.lanes.len(), bottleneck.lanes[0]));
    Ok(found)
}

fn search(
    corridors: &CorridorGraph<'_>,
    known: &Orientation,
    clock: &Clock<'_>,
    found: &mut Vec<Bottleneck>,
) -> Result<(), Halt> {
    let plan = Plan::new(corridors, known.legs(corridors), clock)?;
    let mut suspects = plan.conflicts().to_vec();
    suspects.sort_unstable();
    let mut survey = Survey {
        corridors,
        clock,
        cuts: Cuts::new(corridors, clock)?,
        flood: CorridorFlood::new(corridors, clock),
        taken: FixedBitSet::with_capacity(corridors.len()),
        found,
    };
    for &corridor in &suspects {
        if survey.cuts.label_of(corridor) == 0 {
            survey.record(&[corridor], corridors.lanes_and_twins(corridor)[0], plan.uses(corridor));
        }
    }
    if corridors.floor.is_selective()
        || corridors.ids().any(|corridor: CorridorId| corridors.open(corridor) != LaneUses::ALL)
    {
        survey.each_suspect(&suspects, |survey, suspect, _| survey.try_only_way(suspect, &plan))?;
    }
    let labelled = survey.corridors_by_label()?;
    survey.each_suspect(&suspects, |survey, suspect, budget| survey.try_two(suspect, &labelled, budget))?;
    survey.each_suspect(&suspects, |survey, suspect, budget| survey.try_three(suspect, &labelled, budget))
}

/// The corridors that are no bridges, by label.
struct Labelled {
    firsts: FxHashMap<u128, CorridorId>,
    nexts: Vec<Option<CorridorId>>,
}

impl Labelled {
    fn with(&self, label: u128) -> impl Iterator<Item = CorridorId> {
        std::iter::successors(self.firsts.get(&label).copied(), |corridor| self.nexts[corridor.index()])
    }
}

struct Survey<'a> {
    corridors: &'a CorridorGraph<'a>,
    clock: &'a Clock<'a>,
    cuts: Cuts<'a>,
    flood: CorridorFlood<'a>,
    taken: FixedBitSet,
    found: &'a mut Vec<Bottleneck>,
}

impl Survey<'_> {
    fn corridors_by_label(&self) -> Result<Labelled, Halt> {
        let mut labelled = Labelled { firsts: FxHashMap::default(), nexts: vec![None; self.corridors.len()] };
        labelled.firsts.reserve(self.corridors.len());
        for corridor in self.corridors.ids().filter(|&corridor| self.cuts.label_of(corridor) != 0) {
            self.clock.spend(2)?;
            labelled.nexts[corridor.index()] = labelled.firsts.insert(self.cuts.label_of(corridor), corridor);
        }
        Ok(labelled)
    }

    fn each_suspect(
        &mut self,
        suspects: &[CorridorId],
        attempt: impl Fn(&mut Self, CorridorId, Budget) -> Result<(), Halt>,
    ) -> Result<(), Halt> {
        let budget = self.clock.budget(STEPS);
        for &suspect in suspects {
            if self.clock.within(budget) && !self.taken.contains(suspect.index()) {
                attempt(self, suspect, budget)?;
            }
        }
        Ok(())
    }

    /// With arcs or reserved rooms, a corridor can be the only way for a pair without being a bridge.
    fn try_only_way(&mut self, corridor: CorridorId, plan: &Plan<'_>) -> Result<(), Halt> {
        let corridors = self.corridors;
        let budget = self.clock.budget(STEPS);
        let mut forced = LaneUses::NONE;
        for index in plan.users(self.clock, |leg, _| leg.corridor() == corridor)? {
            let journey: Journey = corridors.journeys[index];
            let Some(leg) = plan.route(index).iter().find(|leg| leg.corridor() == corridor) else { continue };
            let lane_use = leg.lane_use(journey.colour);
            let elsewhere = |other: Leg| other.corridor() != corridor && corridors.permits(journey, other);
            if !forced.has(lane_use)
                && self.clock.within(budget)
                && self.flood.path(journey.source, journey.target, elsewhere)?.is_none()
            {
                forced = forced.with(lane_use);
            }
        }
        self.record(&[corridor], corridors.lanes_and_twins(corridor)[0], forced);
        Ok(())
    }

    fn try_two(&mut self, first: CorridorId, labelled: &Labelled, budget: Budget) -> Result<(), Halt> {
        for second in labelled.with(self.cuts.label_of(first)).filter(|&second| second != first) {
            if self.try_cut(&[first, second])? || !self.clock.within(budget) {
                break;
            }
        }
        Ok(())
    }

    /// A cut meets every cycle an even number of times, so a short one holds the second corridor.
    fn try_three(&mut self, first: CorridorId, labelled: &Labelled, budget: Budget) -> Result<(), Halt> {
        let (from, to) = self.corridors.ends(first);
        let cycle = self.flood.path(from, to, |leg| leg.corridor() != first)?.unwrap_or_default();
        for second in cycle.into_iter().map(Leg::corridor) {
            for third in labelled.with(self.cuts.label_of(first) ^ self.cuts.label_of(second)) {
                if self.try_cut(&[first, second, third])? || !self.clock.within(budget) {
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    /// Records a cut if it is a new bottleneck, and says so.
    fn try_cut(&mut self, cut: &[CorridorId]) -> Result<bool, Halt> {
        self.clock.spend(1)?;
        if cut.iter().any(|corridor| self.taken.contains(corridor.index())) {
            return Ok(false);
        }
        let (corridors, is_inside) = (self.corridors, self.cuts.sides(cut));
        let outward = |&corridor: &CorridorId| {
            let leads_out: bool = is_inside(corridors.ends(corridor).0);
            let admits = corridors.lanes(corridor).iter().map(|&lane: &EdgeId| corridors.floor.admits(lane));
            admits.map(move |uses: LaneUses| if leads_out { uses } else { uses.reversed() })
        };
        let width: LaneCounts = cut.iter().flat_map(outward).collect();
        self.clock.spend(corridors.journeys.len())?;
        let crossing = corridors
            .journeys
            .iter()
            .filter(|journey: &&Journey| is_inside(journey.source) != is_inside(journey.target));
        let uses: LaneUses =
            crossing.map(|journey: &Journey| LaneUse::new(journey.colour, is_inside(journey.source))).collect();
        drop(is_inside);
        Ok(self.record(cut, width, uses))
    }

    fn record(&mut self, members: &[CorridorId], width: LaneCounts, uses: LaneUses) -> bool {
        // Every pair has a route, so the lanes admit what must cross them.
        let tally: Tally = width.price(uses).unwrap_or_default();
        if tally.conflicts > 0 {
            self.taken.extend(members.iter().map(|corridor| corridor.index()));
            let mut lanes: Vec<EdgeId> =
                members.iter().flat_map(|&corridor| self.corridors.lanes(corridor)).copied().collect();
            lanes.sort_unstable();
            self.found.push(Bottleneck { lanes, uses, tally, shortfall: width.shortfall(uses) });
        }
        tally.conflicts > 0
    }
}
