//! How the user wants to look at a graph, and all else that a plan depends on.

use super::geometry::{Bounds, Cell, Size};
use super::marks::Selection;
use super::style::Style;
use crate::graph::{NodeId, Point};

/// The most steps that a schematic can be zoomed in.
pub(super) const MOST_ROOM: i32 = 3;

/// The style, and the part of the drawing that is in view. Its moves are in `navigation`.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Viewport {
    pub(crate) style: Style,
    /// Whether weights stand beside the lines.
    pub(crate) weights: bool,
    /// Whether to use nothing but ASCII. Escaped names are longer, so plans depend on it.
    pub(crate) ascii: bool,
    /// Whether all of the graph must be in view, if need be as a map.
    pub(super) is_overview: bool,
    /// The part of the layout that fills a map before any zooming; `None` for all of it.
    pub(super) frame: Option<Bounds>,
    /// Steps in from the fitted view. It is negative only on a map that has a frame.
    pub(super) zoom: i32,
    /// The point of the layout in the middle of a map.
    pub(super) centre: Option<Point>,
    /// The cell of a large schematic or tree in the middle of the pane.
    pub(super) scroll: Option<Cell>,
    /// The row of a tree that the keys have moved to.
    pub(super) tree_row: Option<usize>,
}

impl Viewport {
    pub(crate) fn new(style: Style, ascii: bool) -> Self {
        Self { style, ascii, ..Self::default() }
    }

    /// Undoes all panning, zooming and framing.
    pub(super) fn reset(&mut self) {
        *self = Self { weights: self.weights, ..Self::new(self.style, self.ascii) };
    }

    /// Shows the whole graph.
    pub(crate) fn fit(&mut self) {
        self.reset();
        self.is_overview = true;
    }

    /// For a tree with a new root.
    pub(crate) fn leave_tree_row(&mut self) {
        if self.tree_row.take().is_some() {
            self.scroll = None;
        }
    }
}

/// All that a plan depends on, besides the graph and its layout.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Request {
    pub(crate) viewport: Viewport,
    /// The pane.
    pub(crate) size: Size,
    /// Whether the user can pan, so that a picture may be larger than the pane.
    pub(crate) pans: bool,
    /// `Selection::of` the answer.
    pub(crate) answer: Selection,
    /// What the user has selected: the root of a tree, and the middle of a focus that has no route to show.
    pub(crate) subject: Selection,
    /// The name of the graph's weights, on which the room for weights and the sharing of lines depend.
    pub(crate) weighting: String,
}

impl Request {
    /// What the focus style shows. It is empty if nothing is asked or selected.
    pub(super) fn focus(&self) -> Selection {
        if !self.answer.edges.is_empty() || self.subject.nodes.is_empty() {
            return self.answer.clone();
        }
        // With no route between them, both ends stay in view.
        let ends = self
            .answer
            .nodes
            .iter()
            .filter(|node: &&NodeId| self.answer.nodes.len() == 2 && !self.subject.nodes.contains(node));
        Selection { nodes: self.subject.nodes.iter().chain(ends).copied().collect(), edges: self.subject.edges.clone() }
    }
}
