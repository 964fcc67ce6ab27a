//! The graphs that routes between two ends are searched in: the network itself, or, where changes
//! of technology cost something, the network with an entry and an exit for each technology at each node.

mod estimate;
mod layered;
mod ports;
mod space;
mod steered;
mod transition_costs;

pub(crate) use estimate::Estimate;
pub(crate) use layered::Layered;
pub(crate) use space::{Ceilings, Move, Plain, Space, State};
pub(crate) use steered::{SteeredSearch, edges_of};
pub(crate) use transition_costs::{Change, changes, charged_transitions, route_cost};
