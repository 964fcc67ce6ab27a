//! A finished schematic, and the part of it that a pane shows.

use rustc_hash::FxHashSet;

use super::diagram::{Diagram, Label, Wire};
use super::label_rows::PlacementHints;
use super::track::{Block, Track};
use crate::draw::geometry::{Cell, Size};
use crate::draw::positions::Placement;
use crate::graph::NodeId;

/// The most rows in a run that only vertical lines pass through.
const MOST_IDLE_ROWS: usize = 3;
/// What makes a schematic hard to read, in cells of line: a reader would follow a detour this long to be spared one.
const MISSING_WEIGHT: usize = 150;
const CROSSING: usize = 60;
const BEND: usize = 12;
/// The blank cells around a schematic, where there is room, for badges to stand in.
const MARGIN: Cell = Cell::new(2, 1);

#[derive(Clone, Debug)]
pub(in crate::draw) struct Schematic {
    pub(super) labels: Vec<(Label, Block)>,
    pub(super) wires: Vec<(Wire, Track)>,
    size: Size,
    /// The columns that a printed page leaves at the left, where a weight may have to stand.
    indent: i32,
    pub(in crate::draw) crossings: usize,
    /// How many weights find no room beside their lines.
    pub(super) missing_weights: usize,
    pub(in crate::draw) placement: Placement,
}

impl Schematic {
    /// Cuts away the margins, and shortens stretches in which nothing happens.
    pub(super) fn new(
        diagram: &Diagram,
        hints: &PlacementHints,
        blocks: Vec<Block>,
        tracks: Vec<Track>,
        crossings: usize,
    ) -> Self {
        let centres = diagram.labels.iter().zip(&blocks).map(|(label, block)| (label.node, block.centre())).collect();
        let placement = Placement { pane: Size::default(), size: hints.size, pitch: hints.pitch, centres };
        let (mut busy_columns, mut busy_rows) =
            (vec![false; hints.size.width.into()], vec![false; hints.size.height.into()]);
        for cell in
            blocks.iter().flat_map(|block| block.cells()).chain(tracks.iter().flat_map(|track| track.0.iter().copied()))
        {
            (busy_columns[cell.x as usize], busy_rows[cell.y as usize]) = (true, true);
        }
        let most_idle_columns = diagram.wires.iter().map(|wire| wire.room + 2).fold(2 * hints.pitch, i32::max);
        let (columns, width) = closed_up(&busy_columns, most_idle_columns as usize);
        let (rows, height) = closed_up(&busy_rows, MOST_IDLE_ROWS.max(hints.pitch as usize - 1));
        let moved = |cell: Cell| Cell::new(columns[cell.x as usize], rows[cell.y as usize]);
        let blocks =
            blocks.into_iter().map(|block| Block { x: columns[block.x as usize], y: rows[block.y as usize], ..block });
        let tracks = tracks.into_iter().map(|track| Track(track.0.into_iter().map(moved).collect()));
        Self {
            labels: diagram.labels.iter().cloned().zip(blocks).collect(),
            wires: diagram.wires.iter().copied().zip(tracks).collect(),
            size: Size::clamped(width, height),
            indent: MARGIN.x.max(diagram.weight_width as i32),
            crossings,
            missing_weights: 0,
            placement,
        }
    }

    pub(in crate::draw) fn size(&self) -> Size {
        self.size
    }

    pub(in crate::draw) fn size_with_margins(&self) -> Size {
        Size::clamped(self.size.columns() + 2 * (self.indent + MARGIN.x), self.size.rows() + 2 * MARGIN.y)
    }

    pub(in crate::draw) fn bends(&self) -> usize {
        self.wires.iter().map(|(_, track)| track.bends()).sum()
    }

    /// How hard it is to read, in about the units of a cell of line.
    pub(super) fn penalty(&self) -> usize {
        MISSING_WEIGHT * self.missing_weights
            + CROSSING * self.crossings
            + BEND * self.bends()
            + self.wires.iter().map(|(_, track)| track.pieces().len()).sum::<usize>()
    }

    pub(in crate::draw) fn has_hidden_edges(&self) -> bool {
        self.labels.iter().any(|(label, _)| label.hidden > 0)
    }

    /// The cell in the middle of the pane: the one that was scrolled to, as far as that keeps the pane full.
    pub(in crate::draw) fn middle(&self, scroll: Option<Cell>, pane: Size) -> Cell {
        let along = |wanted: Option<i32>, schematic: i32, pane: i32, margin: i32| match wanted {
            Some(wanted) if schematic > pane => wanted.clamp(pane / 2 - margin, schematic + margin - (pane - pane / 2)),
            _ => pane / 2 - (pane - schematic) / 2,
        };
        Cell::new(
            along(scroll.map(|cell| cell.x), self.size.columns(), pane.columns(), MARGIN.x),
            along(scroll.map(|cell| cell.y), self.size.rows(), pane.rows(), MARGIN.y),
        )
    }

    /// Where the schematic's first cell lies in a pane.
    pub(in crate::draw) fn origin(&self, scroll: Option<Cell>, pane: Size) -> Cell {
        let middle = self.middle(scroll, pane);
        Cell::new(pane.columns() / 2 - middle.x, pane.rows() / 2 - middle.y)
    }

    /// The same on a printed page, which it starts.
    pub(in crate::draw) fn origin_in_print(&self, page: Size) -> Cell {
        let centred = self.origin(None, page);
        Cell::new(centred.x.min(self.indent), centred.y.min(MARGIN.y))
    }

    /// Whether a pane could show all of these nodes at once.
    pub(in crate::draw) fn can_show(&self, nodes: &[NodeId], pane: Size) -> bool {
        if pane.holds(self.size) {
            return true;
        }
        let wanted: FxHashSet<NodeId> = nodes.iter().copied().collect();
        let blocks: Vec<Block> =
            self.labels.iter().filter(|(label, _)| wanted.contains(&label.node)).map(|entry| entry.1).collect();
        let span = |low: fn(&Block) -> i32, high: fn(&Block) -> i32| {
            blocks.iter().map(high).max().unwrap_or(0) - blocks.iter().map(low).min().unwrap_or(0)
        };
        blocks.len() == wanted.len()
            && (blocks.len() <= 1
                || (span(|block: &Block| block.x, |block: &Block| block.right()) + 2 * MARGIN.x < pane.columns()
                    && span(|block: &Block| block.y, |block: &Block| block.y) + 2 * MARGIN.y < pane.rows()))
    }

    /// The scroll position that shows these nodes, or as many from the first on as fit together.
    pub(in crate::draw) fn scroll_to(&self, scroll: Option<Cell>, pane: Size, nodes: &[NodeId]) -> Option<Cell> {
        let blocks = nodes.iter().filter_map(|&node| Some(self.labels.iter().find(|(label, _)| label.node == node)?.1));
        let corners = blocks.map(|block| {
            (Cell::new(block.x - MARGIN.x, block.y - MARGIN.y), Cell::new(block.right() + MARGIN.x, block.y + MARGIN.y))
        });
        let Some((low, high)) = corners.reduce(|so_far, (low, high)| {
            let (low, high) = (
                Cell::new(low.x.min(so_far.0.x), low.y.min(so_far.0.y)),
                Cell::new(high.x.max(so_far.1.x), high.y.max(so_far.1.y)),
            );
            if high.x - low.x < pane.columns() && high.y - low.y < pane.rows() { (low, high) } else { so_far }
        }) else {
            return scroll;
        };
        let origin = self.origin(scroll, pane);
        let shift = |low: i32, high: i32, pane: i32| if low < 0 { low } else { (high + 1 - pane).max(0) };
        let (right, down) = (
            shift(low.x + origin.x, high.x + origin.x, pane.columns()),
            shift(low.y + origin.y, high.y + origin.y, pane.rows()),
        );
        if pane.holds(self.size) || (right, down) == (0, 0) {
            scroll
        } else {
            Some(self.middle(scroll, pane).moved(right, down))
        }
    }
}

/// The new number of each row or column, and how many there are.
fn closed_up(busy: &[bool], most_idle: usize) -> (Vec<i32>, i32) {
    let (mut numbers, mut count, mut idle) = (Vec::new(), 0, 0);
    for &is_busy in busy {
        if is_busy {
            count += 1 + if count == 0 { 0 } else { idle.min(most_idle) as i32 };
        }
        idle = if is_busy { 0 } else { idle + 1 };
        numbers.push(count - 1);
    }
    (numbers, count)
}
