//! The JSON field `distances`. It has an object for each node, so it is spelled out only when asked for.

use std::sync::Arc;

use crate::algo::distances::{Distances, Reached};
use crate::graph::{Graph, Scale, Topology};
use crate::query::field::Deferred;
use crate::text::json;

#[derive(Debug)]
pub(super) struct Listing {
    distances: Arc<Distances>,
    scale: Scale,
}

impl Listing {
    pub(super) fn new(graph: &Graph, distances: Arc<Distances>) -> Self {
        Self { distances, scale: graph.scale() }
    }
}

impl Deferred for Listing {
    fn write(&self, topology: &Topology, out: &mut String) {
        json::push_list(out, &self.distances.reached, |out: &mut String, reached: &Reached| {
            out.push_str("{\"node\":");
            json::push_string(out, topology.name(reached.node));
            for (key, cost) in
                [(",\"cost\":", reached.cost()), (",\"odd\":", reached.odd), (",\"even\":", reached.even)]
            {
                out.push_str(key);
                if cost.is_finite() { json::push_number(out, self.scale.value(cost)) } else { out.push_str("null") }
            }
            out.push('}');
        });
    }
}
