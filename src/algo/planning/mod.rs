//! What single failures do to routes, and the next cheapest routes.

mod audit;
mod demands;
mod impact;
mod offers;
mod replacement;
mod tree_repair;
mod yen;

pub(crate) use audit::{Audit, AuditedFailure, audit, estimated_seconds};
pub(crate) use demands::{Demands, Harm, Traffic};
pub(crate) use impact::{PairImpact, affected_pairs};
pub(crate) use replacement::replacement_costs;
pub(crate) use yen::{Ranking, cheapest_paths};
