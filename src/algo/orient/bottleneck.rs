//! Unavoidable conflicts: places that more flows must cross than there are lanes.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::cuts::Cuts;
use super::flood::Flood;
use super::flow::{Flow, Flows, Tally, Width};
use super::network::{CorridorId, Leg, Network};
use super::orientation::{Orientation, colour_of};
use super::plan::Plan;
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
    pub(crate) flows: Flows,
    /// The least that they cause here.
    pub(crate) tally: Tally,
    /// The further lanes that would give each flow its own.
    pub(crate) shortfall: usize,
}

/// A lower bound. An orientation with just this many conflicts has no fewer alternating lanes either.
pub(super) fn total(bottlenecks: &[Bottleneck]) -> Tally {
    bottlenecks.iter().map(|bottleneck| bottleneck.tally).sum()
}

/// Bottlenecks of up to three corridors, the narrowest first, no two with a corridor in common.
/// Each holds a conflict of any orientation, so only the conflicts of `known` are looked at.
pub(super) fn find(
    network: &Network<'_>,
    known: &Orientation,
    clock: &Clock<'_>,
) -> Result<Vec<Bottleneck>, Cancelled> {
    let mut found = Vec::new();
    if known.tally().conflicts > 0 {
        clock.report("finding bottlenecks", 0, 0)?;
        until_deadline(search(network, known, clock, &mut found))?;
    }
    found.sort_by_key(|bottleneck| (bottleneck.lanes.len(), bottleneck.lanes[0]));
    Ok(found)
}

fn search(
    network: &Network<'_>,
    known: &Orientation,
    clock: &Clock<'_>,
    found: &mut Vec<Bottleneck>,
) -> Result<(), Halt> {
    let plan = Plan::new(network, known.legs(network), clock)?;
    let mut suspects = plan.conflicts().to_vec();
    suspects.sort_unstable();
    let mut survey = Survey {
        network,
        clock,
        cuts: Cuts::new(network, clock)?,
        flood: Flood::new(network, clock),
        taken: FixedBitSet::with_capacity(network.corridor_count()),
        found,
    };
    for &corridor in &suspects {
        if survey.cuts.label_of(corridor) == 0 {
            survey.record(&[corridor], network.width(corridor), plan.flows(corridor));
        }
    }
    if network.graph.is_directed() {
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
    network: &'a Network<'a>,
    clock: &'a Clock<'a>,
    cuts: Cuts<'a>,
    flood: Flood<'a>,
    taken: FixedBitSet,
    found: &'a mut Vec<Bottleneck>,
}

impl Survey<'_> {
    fn corridors_by_label(&self) -> Result<Labelled, Halt> {
        let mut labelled = Labelled { firsts: FxHashMap::default(), nexts: vec![None; self.network.corridor_count()] };
        labelled.firsts.reserve(self.network.corridor_count());
        for corridor in self.network.corridors().filter(|&corridor| self.cuts.label_of(corridor) != 0) {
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

    /// With arcs, a corridor can be the only way for a pair without being a bridge.
    fn try_only_way(&mut self, corridor: CorridorId, plan: &Plan<'_>) -> Result<(), Halt> {
        let network = self.network;
        let budget = self.clock.budget(STEPS);
        let mut forced = Flows::NONE;
        for index in plan.users(self.clock, |leg, _| leg.corridor() == corridor)? {
            let pair = network.graph.pairs()[index];
            let Some(leg) = plan.route(index).iter().find(|leg| leg.corridor() == corridor) else { continue };
            let flow = leg.flow(colour_of(pair));
            let elsewhere = |other: Leg| other.corridor() != corridor && network.leads(other);
            if !forced.has(flow)
                && self.clock.within(budget)
                && self.flood.path(pair.source, pair.target, elsewhere)?.is_none()
            {
                forced = forced.with(flow);
            }
        }
        self.record(&[corridor], network.width(corridor), forced);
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
        let (from, to) = self.network.ends(first);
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
        let (network, is_inside) = (self.network, self.cuts.sides(cut));
        let outward = |&corridor: &CorridorId| {
            let width = network.width(corridor);
            if is_inside(network.ends(corridor).0) { width } else { width.reversed() }
        };
        let width = cut.iter().map(outward).fold(Width::default(), Width::beside);
        self.clock.spend(network.graph.pairs().len())?;
        let crossing = network.graph.pairs().iter().filter(|pair| is_inside(pair.source) != is_inside(pair.target));
        let flows = crossing.map(|&pair| Flow::new(colour_of(pair), is_inside(pair.source))).collect();
        drop(is_inside);
        Ok(self.record(cut, width, flows))
    }

    fn record(&mut self, corridors: &[CorridorId], width: Width, flows: Flows) -> bool {
        let tally = width.price(flows);
        if tally.conflicts > 0 {
            self.taken.extend(corridors.iter().map(|corridor| corridor.index()));
            let mut lanes: Vec<EdgeId> =
                corridors.iter().flat_map(|&corridor| self.network.lanes(corridor)).copied().collect();
            lanes.sort_unstable();
            self.found.push(Bottleneck { lanes, flows, tally, shortfall: width.shortfall(flows) });
        }
        tally.conflicts > 0
    }
}
