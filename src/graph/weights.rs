//! One set of weights for a topology.

use super::cost::{Cost, Scale};
use super::elements::{Transition, TransitionKey};
use super::ids::EdgeId;

/// The costs of the edges and of the transitions, in one unit.
#[derive(Debug)]
pub(super) struct Weights {
    pub(super) costs: Vec<Cost>,
    pub(super) transitions: Vec<Transition>,
    pub(super) scale: Scale,
    pub(super) has_negative: bool,
    /// The edges of infinite weight.
    pub(super) impassable: Vec<EdgeId>,
    /// The edges that had no value for the attribute that a query chose, and weigh 1.
    pub(super) lacking: Vec<EdgeId>,
}

impl Weights {
    pub(super) fn new(weights: Vec<f64>, transitions: &[(TransitionKey, f64)]) -> Self {
        let scale: Scale = Scale::fitting(weights.iter().copied().chain(transitions.iter().map(|entry| entry.1)));
        // A cost is as large as a weight, so this reuses the weights' memory.
        let costs: Vec<Cost> = weights.into_iter().map(|weight| scale.cost(weight)).collect();
        let infinite = costs.iter().enumerate().filter(|(_, cost)| !cost.is_finite());
        Self {
            transitions: transitions
                .iter()
                .map(|&(key, weight)| Transition { key, cost: scale.cost(weight) })
                .collect(),
            scale,
            has_negative: costs.iter().any(|&cost| cost < Cost::ZERO),
            impassable: infinite.map(|(index, _)| EdgeId::new(index)).collect(),
            lacking: Vec::new(),
            costs,
        }
    }
}
