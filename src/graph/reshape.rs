//! Changing the direction or the weights of a whole graph.

use super::{Graph, Transition};

impl Graph {
    /// A transition's cost exactly as the file gave it.
    pub(crate) fn transition_weight(&self, transition: &Transition) -> f64 {
        self.scale.weight(transition.cost)
    }
}
