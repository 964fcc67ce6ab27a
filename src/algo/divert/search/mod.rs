//! Diversion where no polynomial method is known: in a block that is not planar, or has arcs.
//!
//! `fence`, `coarsen` and `polish` find ever cheaper diversions. `districts`, `rings` and `chains` bound the cost from
//! below, the last in a `drawing` with few overpasses, and `branch` closes the gap if time allows.

mod branch;
mod chains;
mod coarsen;
mod districts;
mod drawing;
mod fence;
mod incumbent;
mod planarise;
mod polish;
mod rings;
#[cfg(test)]
mod tests;
mod turns;

pub(super) use turns::run;
