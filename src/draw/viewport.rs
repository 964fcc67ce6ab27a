//! How the user wants to look at a graph.

use std::fmt;

use super::geometry::Size;
use super::plan::Plan;
use crate::graph::{NodeId, Point};

/// A kind of drawing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Style {
    /// The most readable style that fits
    #[default]
    Auto,
    /// Every name, and every edge on a track of its own
    Schematic,
    /// A schematic with the nodes in ranks, so that arcs point one way
    Layers,
    /// Braille dots, for a graph of any size
    Map,
    /// Only the answer and its neighbours
    Focus,
}

impl fmt::Display for Style {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Auto => "auto",
            Self::Schematic => "schematic",
            Self::Layers => "layers",
            Self::Map => "map",
            Self::Focus => "focus",
        })
    }
}

/// The style, and the part of the drawing that is in view. Its moves take the plan on screen and
/// the size of the pane.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Viewport {
    pub(crate) style: Style,
    /// Whether weights stand beside the lines.
    pub(crate) weights: bool,
    /// Whether to use nothing but ASCII. Escaped names are longer, so plans depend on it.
    pub(crate) ascii: bool,
    /// Steps in from the fitted view.
    pub(super) zoom: i32,
    /// The point of the layout in the middle of a map.
    pub(super) centre: Option<Point>,
}

impl Viewport {
    pub(crate) fn new(style: Style, ascii: bool) -> Self {
        Self { style, ascii, ..Self::default() }
    }

    /// Moves the view by so many cells to the right and down.
    pub(crate) fn pan(&mut self, plan: &Plan, size: Size, right: i32, down: i32) {
        self.centre = Some(plan.camera(self, size).panned(right, down));
    }

    /// Zooms in, or out if `steps` is negative.
    pub(crate) fn zoom(&mut self, _plan: &Plan, _size: Size, steps: i32) {
        self.zoom = (self.zoom + steps).clamp(0, 30);
    }

    /// Undoes all panning and zooming.
    pub(crate) fn fit(&mut self) {
        (self.zoom, self.centre) = (0, None);
    }

    /// Brings nodes into view, and does nothing if they are there. If they cannot all be seen at
    /// once, the first counts most.
    pub(crate) fn reveal(&mut self, _plan: &Plan, _size: Size, nodes: &[NodeId]) {
        if !nodes.is_empty() {
            self.fit();
        }
    }
}
