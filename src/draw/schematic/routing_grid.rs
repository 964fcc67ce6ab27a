//! The grid that wires are routed on: what stands in each cell, and what it costs to pass.

use super::cost_grid::{BEND, COLUMN, HUG_DOWN, NEIGHBOUR, ROW};
use super::track::{Block, Piece, Track};
use crate::draw::geometry::{Cell, Compass, Size};

/// For each cell of a horizontal line that runs along a label, or along another line.
const HUG_ACROSS: u8 = 3;
const NEIGHBOUR_ACROSS: i32 = 1;
/// For each side of a vertical line on which another leaves no room for a weight.
const CRAMPED: i32 = 3;

/// In its pairs, the first is for horizontal lines and the second for vertical ones.
#[derive(Clone, Copy, Debug, Default)]
struct Square {
    is_label: bool,
    hug: [u8; 2],
    /// How many lines pass. A corner counts as both.
    lines: [u16; 2],
    /// Grows wherever lines keep colliding, so that those with a choice go elsewhere.
    history_cost: u16,
}

pub(super) struct RoutingGrid {
    pub(super) size: Size,
    squares: Vec<Square>,
    pub(super) crossing: i32,
    /// The cost of a cell that another line already takes in the same direction.
    pub(super) collision: i32,
    /// The columns that a weight takes, or 0 if none is shown.
    weight_width: usize,
}

impl RoutingGrid {
    pub(super) fn new(size: Size, blocks: &[Block], crossing: i32, weight_width: usize) -> Self {
        let mut grid =
            Self { size, squares: vec![Square::default(); size.area()], crossing, collision: 0, weight_width };
        for block in blocks {
            for cell in block.cells() {
                grid.change(cell, |square| square.is_label = true);
                grid.change(cell.next(Compass::Up), |square| square.hug[0] += HUG_ACROSS);
                grid.change(cell.next(Compass::Down), |square| square.hug[0] += HUG_ACROSS);
            }
            for x in [block.x - 1, block.right() + 1] {
                grid.change(Cell::new(x, block.y), |square| square.hug[1] += HUG_DOWN as u8);
            }
        }
        grid
    }

    fn change(&mut self, cell: Cell, change: impl FnOnce(&mut Square)) {
        if let Some(at) = self.size.index(cell) {
            change(&mut self.squares[at]);
        }
    }

    #[inline]
    fn square(&self, cell: Cell) -> Square {
        self.size.index(cell).map_or_else(Square::default, |at| self.squares[at])
    }

    /// The cost of a line through a cell; `None` on a label or off the grid.
    #[inline]
    pub(super) fn cost(&self, cell: Cell, is_vertical: bool) -> Option<i32> {
        let at = self.size.index(cell)?;
        let square = &self.squares[at];
        if square.is_label {
            return None;
        }
        let axis = usize::from(is_vertical);
        let (length, stride, neighbour) =
            if is_vertical { (ROW, 1, NEIGHBOUR) } else { (COLUMN, usize::from(self.size.width), NEIGHBOUR_ACROSS) };
        let has_line = |at: usize| self.squares.get(at).is_some_and(|square| square.lines[axis] > 0);
        let beside = i32::from(has_line(at.wrapping_sub(stride))) + i32::from(has_line(at + stride));
        let cramped = if is_vertical && self.weight_width > 0 {
            let is_near = |at: &dyn Fn(usize) -> usize| (1..=self.weight_width + 1).any(|gap| has_line(at(gap)));
            CRAMPED * (i32::from(is_near(&|gap| at.wrapping_sub(gap))) + i32::from(is_near(&|gap| at + gap)))
        } else {
            0
        };
        let others =
            self.collision * i32::from(square.lines[axis]) + self.crossing * i32::from(square.lines[1 - axis] > 0);
        Some(
            length
                + i32::from(square.hug[axis])
                + i32::from(square.history_cost)
                + neighbour * beside
                + cramped
                + others,
        )
    }

    /// The further cost of turning in a cell that the line entered along the other axis.
    #[inline]
    pub(super) fn turn_cost(&self, cell: Cell, to_vertical: bool) -> i32 {
        BEND + self.cost(cell, to_vertical).unwrap_or(0)
    }

    /// Adds a track if `sign` is 1, and removes it if -1.
    pub(super) fn stamp(&mut self, track: &Track, sign: i16) {
        for piece in track.pieces() {
            self.change(piece.cell, |square| {
                for axis in axes(piece) {
                    square.lines[axis] = square.lines[axis].wrapping_add_signed(sign);
                }
            });
        }
    }

    /// Whether a piece that is on the grid lies on a label, or shares its cell other than by crossing.
    pub(super) fn collides(&self, piece: Piece) -> bool {
        let square = self.square(piece.cell);
        square.is_label || axes(piece).any(|axis| square.lines[axis] > 1)
    }

    pub(super) fn is_crossing(&self, piece: Piece) -> bool {
        piece.is_straight() && self.square(piece.cell).lines.iter().all(|&lines| lines > 0)
    }

    pub(super) fn add_history_cost(&mut self, cell: Cell, amount: u16) {
        self.change(cell, |square| square.history_cost = square.history_cost.saturating_add(amount));
    }

    pub(super) fn clear_history(&mut self) {
        self.squares.iter_mut().for_each(|square| square.history_cost = 0);
    }
}

fn axes(piece: Piece) -> std::ops::Range<usize> {
    let axis = usize::from(piece.enters.is_vertical());
    if piece.is_straight() { axis..axis + 1 } else { 0..2 }
}
