//! Schematics: labels on the cell grid, and every edge on a track of its own.
//!
//! One attempt gives each label a home (`spread`, `lattice`, `ranks` or `tidy`), lets the labels
//! move about to straighten their lines (`anneal`), and routes the lines for real (`router`).
//! `fitting` decides which attempts to make. Nothing depends on the clock.

mod anneal;
mod budget;
mod cost_grid;
mod diagram;
mod finished;
mod fitting;
mod label_rows;
mod lattice;
mod moves;
mod paint;
mod ranks;
mod router;
mod routing_grid;
mod shapes;
mod spread;
mod tidy;
mod track;
mod track_search;

pub(super) use budget::Budget;
pub(super) use diagram::Diagram;
pub(super) use finished::Schematic;
pub(crate) use fitting::LARGEST;
pub(super) use fitting::{Fitter, Guide};
pub(super) use ranks::Ranks;
pub(super) use spread::Seeds;
