//! Diversion where no polynomial method is known: in a block that is not planar, or has arcs.
//!
//! `fence`, `coarsen` and `polish` find ever cheaper diversions. `rings` and `chains` bound the cost from below,
//! the latter in a `drawing` with few overpasses, and `branch` closes the gap if time allows.

mod branch;
mod chains;
mod coarsen;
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
