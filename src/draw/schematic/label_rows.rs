//! The rows that labels may stand on, and which labels stand there.

use std::ops::RangeInclusive;

use super::diagram::Diagram;
use super::track::Block;
use crate::draw::geometry::{Cell, Size};

/// The fewest blank columns between two labels.
pub(super) const LEAST_GAP: i32 = 2;

/// Where each label would like to be, and where it may be.
#[derive(Clone, Debug)]
pub(super) struct PlacementHints {
    /// The cells that labels and lines may use.
    pub(super) size: Size,
    /// The first row for labels, and the distance to each next one.
    pub(super) top: i32,
    pub(super) pitch: i32,
    /// The cell for the centre of each label.
    pub(super) homes: Vec<Cell>,
    /// The rows that each label is confined to; empty if all are free.
    pub(super) bands: Vec<RangeInclusive<i32>>,
    /// For each label, the cost of being 16 columns from home. It grows with the square of the distance.
    pub(super) pulls: Vec<i32>,
    /// How much the labels are shaken at first, as a cost; 0 leaves them at home.
    pub(super) temperature: f64,
}

impl PlacementHints {
    #[inline]
    pub(super) fn allows(&self, label: usize, block: Block) -> bool {
        block.x >= 0
            && block.right() < self.size.columns()
            && (self.top..self.size.rows()).contains(&block.y)
            && self.bands.get(label).is_none_or(|band| band.contains(&block.y))
    }

    #[inline]
    pub(super) fn displacement_cost(&self, label: usize, block: Block) -> i32 {
        let (right, down) =
            (i64::from(block.centre().x - self.homes[label].x), i64::from(block.y - self.homes[label].y));
        ((right * right + 8 * down * down) * i64::from(self.pulls[label]) / 256).min(1 << 24) as i32
    }
}

pub(super) struct LabelRows {
    pub(super) blocks: Vec<Block>,
    /// The labels on each row of cells.
    rows: Vec<Vec<usize>>,
}

impl LabelRows {
    /// Gives each label the free place nearest its home, hubs first. `None` if one finds none.
    pub(super) fn new(diagram: &Diagram, hints: &PlacementHints) -> Option<Self> {
        let count = diagram.labels.len();
        let mut label_rows =
            Self { blocks: vec![Block::default(); count], rows: vec![Vec::new(); hints.size.height.into()] };
        let mut order: Vec<usize> = (0..count).collect();
        order.sort_by_key(|&label| std::cmp::Reverse((diagram.incident[label].len(), diagram.labels[label].width)));
        for label in order {
            let block = label_rows.nearest_free(hints, label, diagram.labels[label].width)?;
            label_rows.add(label, block);
        }
        Some(label_rows)
    }

    fn nearest_free(&self, hints: &PlacementHints, label: usize, width: i32) -> Option<Block> {
        let home = Block::around(hints.homes[label], width);
        let home_x = home.x.min(hints.size.columns() - width).max(0);
        let places = (hints.top..hints.size.rows()).step_by(hints.pitch as usize).flat_map(|y| {
            let others = self.on_row(y).map(|(_, other)| other);
            let beside = others.flat_map(move |other| [other.x - LEAST_GAP - width, other.right() + 1 + LEAST_GAP]);
            beside.chain([home_x]).map(move |x| Block { x, y, width })
        });
        let free = places.filter(|&block| hints.allows(label, block) && self.in_the_way(block).next().is_none());
        free.min_by_key(|block| i64::from(block.x - home.x).pow(2) + 8 * i64::from(block.y - home.y).pow(2))
    }

    #[inline]
    pub(super) fn on_row(&self, y: i32) -> impl Iterator<Item = (usize, Block)> {
        let row = usize::try_from(y).ok().and_then(|y| self.rows.get(y)).map_or(&[][..], Vec::as_slice);
        row.iter().map(|&label| (label, self.blocks[label]))
    }

    /// The labels that are too near a block.
    #[inline]
    pub(super) fn in_the_way(&self, block: Block) -> impl Iterator<Item = usize> {
        self.on_row(block.y).filter(move |(_, other)| other.gap(block) < LEAST_GAP).map(|(label, _)| label)
    }

    pub(super) fn add(&mut self, label: usize, block: Block) {
        self.blocks[label] = block;
        self.rows[block.y as usize].push(label);
    }

    pub(super) fn remove(&mut self, label: usize) {
        self.rows[self.blocks[label].y as usize].retain(|&other| other != label);
    }
}
