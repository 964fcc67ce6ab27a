//! Drawings. Nothing here knows a terminal.
//!
//! A picture is made in three steps, from the slowest to the fastest:
//!
//! 1. [`Layout::new`] gives every node a position, once for each graph.
//! 2. [`Plan::new`] chooses a style for a [`Viewport`] and a pane, and places labels and lines on
//!    the cell grid. Keep the plan for as long as [`Plan::suits`] says so. It knows no overlay,
//!    so a new answer never moves a node of a schematic that shows the whole graph.
//! 3. [`Plan::paint`] lays an overlay and a selection over it and gives a [`Canvas`], in time for
//!    every frame. A plan that no longer suits can still be painted while the next is being made.
//!
//! [`svg()`] makes a vector drawing from the same layout and overlay.

mod ascii;
mod canvas;
mod captions;
mod excerpt;
mod geometry;
mod glyphs;
#[cfg(feature = "bench-hooks")]
pub mod hooks;
mod layout;
mod legend;
mod map;
mod marks;
mod navigation;
mod notes;
mod palette;
mod plan;
mod planner;
mod positions;
mod schematic;
pub(crate) mod street_names;
mod style;
mod svg;
#[cfg(test)]
mod tests;
mod tree;
mod viewport;

pub(crate) use ascii::{ascii_mark, ascii_text};
pub(crate) use canvas::{Canvas, Emphasis, Hit, Span};
pub(crate) use geometry::Size;
pub(crate) use layout::Layout;
pub(crate) use legend::legend;
pub(crate) use marks::Selection;
pub(crate) use navigation::MapCursor;
pub(crate) use palette::colour;
pub(crate) use plan::Plan;
pub(crate) use schematic::LARGEST;
pub(crate) use style::Style;
pub(crate) use svg::{SvgOptions, svg, svg_of_chart};
pub(crate) use viewport::{Request, Viewport};
