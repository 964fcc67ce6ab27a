//! Vector drawings, from the same layout and overlay as the terminal's.
//!
//! `diagram`, `layered` or `map` places the graph on a page as a `Figure`. `paint` draws that under the overlay,
//! `lettering` adds the text, and `page` the headline and the legend.

mod diagram;
mod figure;
mod layered;
mod legend;
mod lettering;
mod map;
mod markup;
mod page;
mod paint;
mod space;

pub(crate) use page::{SvgOptions, svg, svg_of_chart};
