//! Progress reports from the index's long loops.

use crate::base::control::{Cancelled, Control};

/// A report takes a lock, so it is made only once in this many steps.
const STEPS_BETWEEN_REPORTS: usize = 4096;

/// Reports the progress of a loop now and then, and checks for cancellation as it does.
#[inline]
pub(super) fn pulse(control: &Control, stage: &'static str, done: usize, total: usize) -> Result<(), Cancelled> {
    if done.is_multiple_of(STEPS_BETWEEN_REPORTS) { control.report(stage, done, total) } else { Ok(()) }
}
