//! Finding blank cells for badges, notes and weights, where it is plain what they belong to.

use rustc_hash::FxHashSet;

use super::canvas::{Canvas, Hit, Pen, cells_for};
use super::geometry::{Cell, Compass};

/// The cost of a spot beside something that the text might seem to belong to, and beside anything else.
const AMBIGUOUS: i32 = 30;
const TOUCHING: i32 = 2;

pub(super) struct NotePlacer<'a> {
    canvas: &'a mut Canvas,
    /// The cells that hold a note. Two notes never touch, or they would read as one.
    taken: FxHashSet<Cell>,
}

impl<'a> NotePlacer<'a> {
    pub(super) fn new(canvas: &'a mut Canvas) -> Self {
        Self { canvas, taken: FxHashSet::default() }
    }

    /// Before or after the label that starts at `start` if there is room, else above or below it. Tells whether
    /// there was, or the label is out of view.
    pub(super) fn beside_label(&mut self, start: Cell, label_width: i32, text: &str, pen: Pen) -> bool {
        let spots: Vec<(Cell, i32)> = label_spots(start, label_width, cells_for(text));
        self.place(&spots, text, pen, (0..label_width).map(|right: i32| start.moved(right, 0)))
    }

    /// The same for a badge that must be seen: it covers as little line as it can, or else the label's bracket.
    pub(super) fn over_lines(&mut self, start: Cell, label_width: i32, text: &str, pen: Pen) {
        let width: i32 = cells_for(text);
        let damage = |&(spot, cost): &(Cell, i32)| {
            let cell_damage = |cell: Cell| match self.canvas.owner(cell) {
                _ if self.canvas.size().index(cell).is_none() || self.taken.contains(&cell) => None,
                Some(Hit::Node(_)) => None,
                owner => Some(i32::from(owner.is_some())),
            };
            Some(((0..width).map(|right: i32| cell_damage(spot.moved(right, 0))).sum::<Option<i32>>()?, cost, spot))
        };
        let spots: Vec<(Cell, i32)> = label_spots(start, label_width, width);
        let best = spots.iter().filter_map(damage).min_by_key(|&(damage, cost, _): &(i32, i32, Cell)| (damage, cost));
        self.write(best.map_or(Cell::new(start.x.max(0), start.y), |(.., spot): (i32, i32, Cell)| spot), text, pen);
    }

    /// Lists a text as one that found no room.
    pub(super) fn leave_out(&mut self, text: &str, pen: Pen) {
        self.canvas.left_out.extend(pen.hit.map(|hit: Hit| (hit, text.to_owned())));
    }

    /// Near the middle of a line, given its straight cells and their directions.
    pub(super) fn beside_line(&mut self, cells: &[(Cell, Compass)], text: &str, pen: Pen) {
        let width = cells_for(text);
        let mut spots = Vec::new();
        for (index, &(cell, heading)) in cells.iter().enumerate() {
            let off_middle = (2 * index as i32 + 1 - cells.len() as i32).abs().min(24) / 2;
            if heading.is_vertical() {
                spots.extend([(cell.moved(1, 0), off_middle), (cell.moved(-width, 0), off_middle + 1)]);
                continue;
            }
            for left in 0..width {
                let start = cell.moved(-left, 0);
                let overhang =
                    (0..width).filter(|&right| self.canvas.owner(start.moved(right, 0)) != pen.hit).count() as i32;
                let cost = off_middle + (left - width / 2).abs() + 3 * overhang;
                spots.extend([(start.next(Compass::Up), cost), (start.next(Compass::Down), cost + 2)]);
            }
        }
        if !self.place(&spots, text, pen, cells.iter().map(|&(cell, _)| cell)) {
            self.leave_out(text, pen);
        }
    }

    /// Takes the cheapest free spot. False if there is none, though its owner is in view.
    fn place(&mut self, spots: &[(Cell, i32)], text: &str, pen: Pen, mut owner: impl Iterator<Item = Cell>) -> bool {
        let (width, pane) = (cells_for(text), self.canvas.size());
        if !owner.any(|cell| pane.index(cell).is_some()) {
            return true;
        }
        let is_free = |start: Cell| {
            self.canvas.is_blank(start, width)
                && [-1, width].iter().all(|&right| !self.taken.contains(&start.moved(right, 0)))
        };
        let free = spots.iter().filter(|&&(start, _)| is_free(start));
        let best: Option<(Cell, i32)> =
            free.copied().min_by_key(|&(start, cost): &(Cell, i32)| cost + self.confusion(start, width, pen.hit));
        best.inspect(|&(start, _): &(Cell, i32)| self.write(start, text, pen)).is_some()
    }

    fn write(&mut self, start: Cell, text: &str, pen: Pen) {
        self.canvas.write(start, text, pen);
        self.taken.extend((0..cells_for(text)).map(|right: i32| start.moved(right, 0)));
    }

    /// The cost of touching other things, above all those that the text might seem to belong to.
    fn confusion(&self, start: Cell, width: i32, owner: Option<Hit>) -> i32 {
        let cost = |cell: Cell| match self.canvas.owner(cell) {
            None => 0,
            other if other == owner => 0,
            Some(other)
                if !self.taken.contains(&cell)
                    && owner.is_some_and(|owner| std::mem::discriminant(&owner) == std::mem::discriminant(&other)) =>
            {
                AMBIGUOUS
            }
            Some(_) => TOUCHING,
        };
        let along = |down| (0..width).map(|right| cost(start.moved(right, down))).max().unwrap_or(0);
        cost(start.moved(-1, 0)) + cost(start.moved(width, 0)) + (along(-1) + along(1)) / 2
    }
}

/// The starts of a text that shares a side with a label, each with its cost. One that only met a corner would float free.
fn label_spots(start: Cell, label_width: i32, width: i32) -> Vec<(Cell, i32)> {
    let mut spots: Vec<(Cell, i32)> = vec![(start.moved(-width, 0), 0), (start.moved(label_width, 0), 1)];
    for right in 1 - width..label_width {
        let overhang: i32 = (-right).max(right + width - label_width).max(0);
        spots.extend([(start.moved(right, -1), 2 + 3 * overhang), (start.moved(right, 1), 3 + 3 * overhang)]);
    }
    spots
}
