//! Where a label stands, and the cells that a wire runs through.

use std::ops::RangeInclusive;

use crate::draw::geometry::{Cell, Compass};

/// The cells of a label.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Block {
    /// The column of the opening bracket.
    pub(super) x: i32,
    pub(super) y: i32,
    pub(super) width: i32,
}

impl Block {
    pub(super) fn around(centre: Cell, width: i32) -> Self {
        Self { x: centre.x - (width - 1) / 2, y: centre.y, width }
    }

    /// The column of the closing bracket.
    #[inline]
    pub(super) fn right(self) -> i32 {
        self.x + self.width - 1
    }

    #[inline]
    pub(super) fn centre(self) -> Cell {
        Cell::new(self.x + (self.width - 1) / 2, self.y)
    }

    /// The columns in which a line may leave upward or downward.
    #[inline]
    pub(super) fn ports(self) -> RangeInclusive<i32> {
        self.x + 1..=self.right() - 1
    }

    /// The blank columns between two blocks; negative if they overlap.
    #[inline]
    pub(super) fn gap(self, other: Self) -> i32 {
        (other.x - self.right()).max(self.x - other.right()) - 1
    }

    pub(super) fn cells(self) -> impl Iterator<Item = Cell> {
        (self.x..=self.right()).map(move |x| Cell::new(x, self.y))
    }
}

/// One cell of a track.
#[derive(Clone, Copy, Debug)]
pub(super) struct Piece {
    pub(super) cell: Cell,
    /// The direction in which the track enters.
    pub(super) enters: Compass,
    pub(super) leaves: Compass,
}

impl Piece {
    pub(super) fn is_straight(self) -> bool {
        self.enters == self.leaves
    }
}

/// A wire's line, as the cell of one label, the corners, and the cell of the other label.
#[derive(Clone, Debug, Default)]
pub(super) struct Track(pub(super) Vec<Cell>);

impl Track {
    pub(super) fn bends(&self) -> usize {
        self.0.len().saturating_sub(2)
    }

    /// The cells between the two labels, in order.
    pub(super) fn pieces(&self) -> Vec<Piece> {
        let mut pieces = Vec::new();
        for (index, leg) in self.0.windows(2).enumerate() {
            let heading = leg[0].towards(leg[1]);
            let length = (leg[1].x - leg[0].x).abs() + (leg[1].y - leg[0].y).abs();
            let mut cell = leg[0];
            for _ in 1..length {
                cell = cell.next(heading);
                pieces.push(Piece { cell, enters: heading, leaves: heading });
            }
            if let Some(&after) = self.0.get(index + 2) {
                pieces.push(Piece { cell: leg[1], enters: heading, leaves: leg[1].towards(after) });
            }
        }
        pieces
    }
}
