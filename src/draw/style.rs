//! The kinds of drawing, and the graphs that each can show.

use std::fmt;

use crate::graph::Graph;

/// The most nodes and edges of any schematic. One of this size takes many seconds.
pub(super) const MOST_NODES: usize = 1000;
pub(super) const MOST_EDGES: usize = 2000;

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
    /// One node, with the arcs into it above and the arcs out of it below
    Tree,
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
            Self::Tree => "tree",
        })
    }
}
