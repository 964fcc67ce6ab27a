//! Reachability: strong components, two labels for each, and an index that makes them exact.
//!
//! "The report" is S. Prathiba's, "Accessibility of nodes in a graph using novel nomenclature and
//! computing time gain when compared to usual methods" (2018).

mod condensation;
mod cycles;
mod gain;
mod hubs;
mod index;
mod labels;
mod pruned;
mod pulse;
mod spread;
mod stopwatch;
mod strong;
mod summary;
mod witness;

pub(crate) use cycles::{CyclicComponent, cyclic_components};
pub(crate) use gain::{Gain, measure_gain};
pub(crate) use index::{Decider, Decision, Index};
pub(crate) use labels::Label;
pub(crate) use spread::spread;
pub(crate) use strong::ComponentId;
pub(crate) use witness::witness;
