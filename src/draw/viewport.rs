//! How the user wants to look at a graph.

use std::fmt;

use super::geometry::{Bounds, Cell, Size};
use super::plan::Plan;
use super::planner::{MOST_EDGES, MOST_NODES};
use crate::graph::{Graph, NodeId, Point};

/// The most steps that a schematic and a map can be zoomed in.
pub(super) const MOST_ROOM: i32 = 3;
const MOST_DETAIL: i32 = 36;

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

impl Style {
    /// Whether a graph is small enough for this style.
    pub(crate) fn takes(self, graph: &Graph) -> bool {
        let is_small = graph.node_count() <= MOST_NODES && graph.edge_count() <= MOST_EDGES;
        is_small || !matches!(self, Self::Schematic | Self::Layers)
    }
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
    /// Steps in from the fitted view. At -1, a map stands in for a schematic larger than the pane.
    pub(super) zoom: i32,
    /// The point of the layout in the middle of a map.
    pub(super) centre: Option<Point>,
    /// The cell of a large schematic in the middle of the pane.
    pub(super) scroll: Option<Cell>,
}

impl Viewport {
    pub(crate) fn new(style: Style, ascii: bool) -> Self {
        Self { style, ascii, ..Self::default() }
    }

    /// Moves the view by so many cells to the right and down.
    pub(crate) fn pan(&mut self, plan: &Plan, size: Size, right: i32, down: i32) {
        match plan.scrolled_schematic() {
            Some(schematic) => self.scroll = Some(schematic.middle(self.scroll, size).moved(right, down)),
            None => self.centre = Some(plan.layout().atlas.bounds.nearest(plan.camera(self, size).panned(right, down))),
        }
    }

    /// Zooms in, or out if `steps` is negative. A schematic gets more room, and a map more detail.
    pub(crate) fn zoom(&mut self, plan: &Plan, size: Size, steps: i32) {
        let (least, most) = match plan.scrolled_schematic() {
            Some(schematic) => (-i32::from(self.zoom <= 0 && !size.holds(schematic.size())), MOST_ROOM),
            None => (self.zoom.min(0), MOST_DETAIL),
        };
        let zoom = self.zoom.saturating_add(steps).clamp(least, most);
        if zoom != self.zoom {
            (self.zoom, self.scroll) = (zoom, None);
        }
        if zoom <= 0 && steps < 0 {
            self.centre = None;
        }
    }

    /// Puts a node in the middle of a zoomed map.
    pub(crate) fn centre_on(&mut self, plan: &Plan, node: NodeId) {
        if self.zoom > 0 && plan.scrolled_schematic().is_none() {
            self.centre = Some(plan.layout().point(node));
        }
    }

    /// Undoes all panning and zooming.
    pub(crate) fn fit(&mut self) {
        (self.zoom, self.centre, self.scroll) = (0, None, None);
    }

    /// Brings nodes into view, and does nothing if they are there. If they cannot all be seen at
    /// once, the first counts most.
    pub(crate) fn reveal(&mut self, plan: &Plan, size: Size, nodes: &[NodeId]) {
        if let Some(schematic) = plan.scrolled_schematic() {
            self.scroll = schematic.scroll_to(self.scroll, size, nodes);
            return;
        }
        let wanted = Bounds::around(nodes.iter().map(|&node| plan.layout().point(node)));
        let is_seen = |viewport: &Self| {
            let view = plan.camera(viewport, size).view();
            view.contains(wanted.low) && view.contains(wanted.high)
        };
        if !nodes.is_empty() && !is_seen(self) {
            self.centre = Some(wanted.centre());
            while self.zoom > 0 && !is_seen(self) {
                self.zoom -= 1;
            }
        }
    }
}
