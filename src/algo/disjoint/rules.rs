//! What one branch of the exact search forbids, and what it charges for contested elements.

use rustc_hash::FxHashMap;

use super::problem::{Disjointness, Instance};
use super::routes::{Clash, Routes};
use crate::algo::elements::Element;
use crate::algo::states::{Move, Space, State};
use crate::graph::Cost;

/// What a price's step is multiplied by when it keeps its direction, and when it turns. Steps shrink
/// faster than they grow, so a price that swings about its best value closes in on it.
const SPEED_UP: f64 = 1.3;
const SLOW_DOWN: f64 = 0.5;

#[derive(Clone, Debug, Default)]
struct Rule {
    /// The Lagrangian price of each use.
    price: Cost,
    /// The last change of the price, with its sign.
    step_size: f64,
    /// The states in which a route may arrive when it uses the element; `None` allows all.
    entries: Option<Vec<State>>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Rules(FxHashMap<Element, Rule>);

/// How often the routes use each element.
pub(super) struct Usage(FxHashMap<Element, u32>);

impl Usage {
    pub(super) fn new(routes: &Routes, disjointness: Disjointness) -> Self {
        let mut counts: FxHashMap<Element, u32> = FxHashMap::default();
        for hop in routes.inner_hops() {
            *counts.entry(disjointness.element(hop)).or_default() += 1;
        }
        Self(counts)
    }

    /// Uses beyond the one allowed: -1 for an idle element.
    fn excess(&self, element: Element) -> f64 {
        f64::from(self.0.get(&element).copied().unwrap_or(0)) - 1.0
    }
}

/// The scale of changes in price.
#[derive(Clone, Copy, Debug)]
pub(super) struct PriceScale {
    pub(super) first_step_size: f64,
    /// Prices are multiples of this power of two, so that sums of whole costs stay exact.
    pub(super) grain: f64,
}

impl Rules {
    /// The price of a move along an edge, or `None` if it is forbidden.
    #[inline]
    pub(super) fn toll(&self, instance: &Instance<'_, impl Space>, step: Move) -> Option<Cost> {
        let element: Element = match (instance.problem.disjointness, step.edge) {
            (Disjointness::Edge, Some(edge)) => Element::Edge(edge),
            _ => Element::Node(instance.space.node(step.to)),
        };
        let Some(rule) = self.0.get(&element) else { return Some(Cost::ZERO) };
        rule.entries.as_ref().is_none_or(|entries| entries.contains(&step.to)).then_some(rule.price)
    }

    /// What the cheapest routes under these rules paid, less the price of one use of everything.
    /// Disjoint routes never pay more than that, so their cost plus this is a lower bound.
    pub(super) fn balance(&self, usage: &Usage) -> Cost {
        self.0.iter().map(|(&element, rule)| Cost::from_units(rule.price.units() * usage.excess(element))).sum()
    }

    /// Raises the price of what clashes and lowers that of what is idle. Each element has a step
    /// of its own, which grows until its price overshoots.
    pub(super) fn reprice(&mut self, usage: &Usage, clashes: &[Clash], scale: PriceScale) {
        for clash in clashes {
            self.0.entry(clash.element).or_default();
        }
        for (&element, rule) in &mut self.0 {
            let excess: f64 = usage.excess(element);
            if excess == 0.0 || (excess < 0.0 && rule.price == Cost::ZERO) {
                continue;
            }
            let length: f64 = match rule.step_size * excess.signum() {
                0.0 => scale.first_step_size,
                onward if onward > 0.0 => onward * SPEED_UP,
                back => back * -SLOW_DOWN,
            };
            rule.step_size = ((length / scale.grain).ceil() * scale.grain).copysign(excess);
            rule.price = Cost::from_units((rule.price.units() + rule.step_size).max(0.0));
        }
    }

    /// Drops the prices of idle elements, and tells whether there were any.
    pub(super) fn waive_idle(&mut self, usage: &Usage) -> bool {
        let idle = self.0.iter_mut().filter(|(element, rule)| rule.price > Cost::ZERO && usage.excess(**element) < 0.0);
        idle.map(|(_, rule)| rule.price = Cost::ZERO).count() > 0
    }

    /// Allows one of the clash's two hops, with half of the other ways into its element.
    /// Disjoint routes that obey the old rules obey those that keep one hop or the other.
    pub(super) fn keep_one_hop(&mut self, instance: &Instance<'_, impl Space>, clash: Clash, kept_hop: usize) {
        let contested: [State; 2] = clash.hops.map(|hop| instance.space.entry(hop.to, hop.edge));
        let rule: &mut Rule = self.0.entry(clash.element).or_default();
        let entries: Vec<State> = rule.entries.take().unwrap_or_else(|| match clash.element {
            Element::Node(node) => instance.space.entries(node),
            _ => contested.to_vec(),
        });
        let others = entries.into_iter().filter(|entry| !contested.contains(entry));
        let kept: Vec<State> = others.skip(kept_hop).step_by(2).chain([contested[kept_hop]]).collect();
        if kept.len() == 1 {
            // One entry lets only one route through, so no price is needed.
            rule.price = Cost::ZERO;
        }
        rule.entries = Some(kept);
    }
}
