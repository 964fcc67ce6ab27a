//! Reachability: strong components, two labels for each, and an index that makes them exact.

mod clock;
mod condensation;
mod gain;
mod hubs;
mod index;
mod labels;
mod pruned;
mod rows;
mod spread;
mod summary;
mod witness;

pub(crate) use condensation::ComponentId;
pub(crate) use gain::{Gain, measure_gain};
pub(crate) use index::{Decider, Index, Verdict};
pub(crate) use labels::Label;
pub(crate) use spread::{Heading, spread};
pub(crate) use witness::witness;

use crate::base::control::{Cancelled, Control};

/// Reports the progress of a loop now and then, and checks for cancellation as it does.
fn pulse(control: &Control, stage: &'static str, done: usize, total: usize) -> Result<(), Cancelled> {
    if done.is_multiple_of(4096) { control.report(stage, done, total) } else { Ok(()) }
}
