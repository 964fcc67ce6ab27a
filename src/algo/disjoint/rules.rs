//! What one branch of the exact search forbids, and what it charges for contested parts.

use rustc_hash::FxHashMap;

use super::routes::{Clash, Part, Routes};
use super::space::{Move, Space, State};
use super::{Kind, Setting};
use crate::graph::Cost;

/// What a price's stride is multiplied by when it keeps its direction, and when it turns.
const SPEED_UP: f64 = 1.3;
const SLOW_DOWN: f64 = 0.5;

#[derive(Clone, Debug, Default)]
struct Rule {
    /// The Lagrangian price of each use.
    price: Cost,
    /// The last change of the price, with its sign.
    stride: f64,
    /// The states in which a route may arrive when it uses the part; `None` allows all.
    gates: Option<Vec<State>>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Rules(FxHashMap<Part, Rule>);

/// How often a pair of routes uses each part.
pub(super) struct Usage(FxHashMap<Part, u32>);

impl Usage {
    pub(super) fn new(routes: &Routes, kind: Kind) -> Self {
        let mut counts = FxHashMap::default();
        for hop in routes.inner_hops() {
            *counts.entry(kind.part(hop)).or_default() += 1;
        }
        Self(counts)
    }

    /// Uses beyond the one allowed: -1 for an idle part.
    fn excess(&self, part: Part) -> f64 {
        f64::from(self.0.get(&part).copied().unwrap_or(0)) - 1.0
    }
}

/// The scale of changes in price.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pace {
    pub(super) first_stride: f64,
    /// Prices are multiples of this power of two, so that sums of whole costs stay exact.
    pub(super) grain: f64,
}

impl Rules {
    /// The price of a move along an edge, or `None` if it is forbidden.
    #[inline]
    pub(super) fn toll(&self, setting: &Setting<'_, impl Space>, step: Move) -> Option<Cost> {
        let part = match (setting.problem.kind, step.edge) {
            (Kind::Edge, Some(edge)) => Part::Edge(edge),
            _ => Part::Node(setting.space.node(step.to)),
        };
        let Some(rule) = self.0.get(&part) else { return Some(Cost::ZERO) };
        rule.gates.as_ref().is_none_or(|gates| gates.contains(&step.to)).then_some(rule.price)
    }

    /// What the cheapest routes under these rules paid, less the price of one use of everything.
    /// Disjoint routes never pay more than that, so their cost plus this is a lower bound.
    pub(super) fn balance(&self, usage: &Usage) -> Cost {
        self.0.iter().map(|(&part, rule)| Cost::from_units(rule.price.units() * usage.excess(part))).sum()
    }

    /// Raises the price of what clashes and lowers that of what is idle. Each part has a stride
    /// of its own, which grows until its price overshoots.
    pub(super) fn reprice(&mut self, usage: &Usage, clashes: &[Clash], pace: Pace) {
        for clash in clashes {
            self.0.entry(clash.part).or_default();
        }
        for (&part, rule) in &mut self.0 {
            let excess = usage.excess(part);
            if excess == 0.0 || (excess < 0.0 && rule.price == Cost::ZERO) {
                continue;
            }
            let length = match rule.stride * excess.signum() {
                0.0 => pace.first_stride,
                onward if onward > 0.0 => onward * SPEED_UP,
                back => back * -SLOW_DOWN,
            };
            rule.stride = ((length / pace.grain).ceil() * pace.grain).copysign(excess);
            rule.price = Cost::from_units((rule.price.units() + rule.stride).max(0.0));
        }
    }

    /// Drops the prices of idle parts, and tells whether there were any.
    pub(super) fn waive_idle(&mut self, usage: &Usage) -> bool {
        let idle = self.0.iter_mut().filter(|(part, rule)| rule.price > Cost::ZERO && usage.excess(**part) < 0.0);
        idle.map(|(_, rule)| rule.price = Cost::ZERO).count() > 0
    }

    /// Allows one of the clash's two hops, with half of the other ways into its part.
    /// Disjoint routes that obey the old rules obey those of one side or the other.
    pub(super) fn take_side(&mut self, setting: &Setting<'_, impl Space>, clash: Clash, side: usize) {
        let contested = clash.hops.map(|hop| setting.space.entry(hop.to, hop.edge));
        let rule = self.0.entry(clash.part).or_default();
        let gates = rule.gates.take().unwrap_or_else(|| match clash.part {
            Part::Node(node) => setting.space.entries(node),
            Part::Edge(_) => contested.to_vec(),
        });
        let others = gates.into_iter().filter(|gate| !contested.contains(gate));
        let kept: Vec<State> = others.skip(side).step_by(2).chain([contested[side]]).collect();
        if kept.len() == 1 {
            // One gate lets only one route through, so no price is needed.
            rule.price = Cost::ZERO;
        }
        rule.gates = Some(kept);
    }
}
