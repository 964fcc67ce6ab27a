//! Finding blank cells for badges, notes and weights, where it is plain what they belong to.

use rustc_hash::FxHashSet;

use super::canvas::{Canvas, Hit, Pen, cells_for};
use super::geometry::{Cell, Compass};

pub(super) struct NotePlacer<'a> {
    canvas: &'a mut Canvas,
    /// The cells that hold a note. Two notes never touch, or they would read as one.
    taken: FxHashSet<Cell>,
}

impl<'a> NotePlacer<'a> {
    pub(super) fn new(canvas: &'a mut Canvas) -> Self {
        Self { canvas, taken: FxHashSet::default() }
    }

    /// Before or after the label that starts at `start` if there is room, else above or below it.
    pub(super) fn beside_label(&mut self, start: Cell, label_width: i32, text: &str, pen: Pen) {
        let width = cells_for(text);
        let mut spots = vec![(start.moved(-width, 0), 0), (start.moved(label_width, 0), 1)];
        for right in -width..=label_width {
            let overhang = (-right).max(right + width - label_width).max(0);
            spots.extend([(start.moved(right, -1), 2 + 3 * overhang), (start.moved(right, 1), 3 + 3 * overhang)]);
        }
        self.place(&spots, text, pen, [start, start.moved(label_width - 1, 0)].into_iter());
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
        self.place(&spots, text, pen, cells.iter().map(|&(cell, _)| cell));
    }

    /// Takes the cheapest free spot. Without one the text is listed as left out, unless its owner is out of view.
    fn place(&mut self, spots: &[(Cell, i32)], text: &str, pen: Pen, mut owner: impl Iterator<Item = Cell>) {
        let (width, pane) = (cells_for(text), self.canvas.size());
        if !owner.any(|cell| pane.index(cell).is_some()) {
            return;
        }
        let is_free = |start: Cell| {
            self.canvas.is_blank(start, width)
                && [-1, width].iter().all(|&right| !self.taken.contains(&start.moved(right, 0)))
        };
        let free = spots.iter().filter(|&&(start, _)| is_free(start));
        match free.min_by_key(|&&(start, cost)| cost + self.confusion(start, width, pen.hit)) {
            Some(&(start, _)) => {
                self.canvas.write(start, text, pen);
                self.taken.extend((0..width).map(|right| start.moved(right, 0)));
            }
            None => self.canvas.left_out.extend(pen.hit.map(|hit| (hit, text.to_owned()))),
        }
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
                30
            }
            Some(_) => 2,
        };
        let along = |down| (0..width).map(|right| cost(start.moved(right, down))).max().unwrap_or(0);
        cost(start.moved(-1, 0)) + cost(start.moved(width, 0)) + (along(-1) + along(1)) / 2
    }
}
