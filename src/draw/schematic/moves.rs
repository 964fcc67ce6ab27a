//! The moves that the annealer tries.

use super::anneal::Annealer;
use super::label_rows::LEAST_GAP;
use super::track::Block;
use crate::draw::geometry::Cell;

/// The most labels that move together.
const LARGEST_GROUP: usize = 7;

impl Annealer<'_> {
    /// Fills `moves` with a random change around one label. False if it is not allowed.
    pub(super) fn propose(&mut self, label: usize) -> bool {
        self.moves.clear();
        let here = self.label_rows.blocks[label];
        let pitch = self.hints.pitch;
        // Of twenty moves, four shift a group of labels, eleven put one by a neighbour, and five only nudge it.
        match (self.rng.u8(..20), self.any_neighbour(label)) {
            (0..2, _) => {
                let right = self.either_way(3);
                self.shift_together(label, right, 0, |a, b| a.y != b.y && a.gap(b) <= -3);
            }
            (2, _) => {
                let down = pitch * self.either_way(1);
                self.shift_together(label, 0, down, |a, b| a.y == b.y);
            }
            (3, Some(other)) => {
                let (right, down) = self.lining_up(here, self.label_rows.blocks[other]);
                self.shift_with_dependants(label, other, right, down);
            }
            (4..7, Some(other)) => {
                let (right, down) = self.lining_up(here, self.label_rows.blocks[other]);
                self.jump(label, here.centre().moved(right, down));
            }
            (7..15, Some(other)) => {
                let centre = self.beside(label, self.label_rows.blocks[other]);
                self.jump(label, centre);
            }
            (15..17, _) => {
                let right = self.either_way(4);
                self.jump(label, here.centre().moved(right, 0));
            }
            _ => {
                let (right, down) = (self.rng.i32(-12..=12), pitch * self.rng.i32(-1..=1));
                self.jump(label, here.centre().moved(right, down));
            }
        }
        let is_moving = |other: usize| self.moves.iter().any(|&(label, _)| label == other);
        let is_free = |&(label, block): &(usize, Block)| {
            self.hints.allows(label, block) && self.label_rows.in_the_way(block).all(is_moving)
        };
        !self.moves.is_empty() && self.moves.iter().all(is_free)
    }

    fn either_way(&mut self, most: i32) -> i32 {
        self.rng.i32(1..=most) * if self.rng.bool() { 1 } else { -1 }
    }

    fn any_neighbour(&mut self, label: usize) -> Option<usize> {
        let wire = self.rng.choice(&self.diagram.incident[label])?;
        Some(self.diagram.wires[*wire].other_end(label))
    }

    /// The shift that brings a block into the row or the column of another.
    fn lining_up(&mut self, block: Block, other: Block) -> (i32, i32) {
        if self.rng.bool() { (other.centre().x - block.centre().x, 0) } else { (0, other.y - block.y) }
    }

    /// A centre for a label that is a straight line or one corner away from another.
    fn beside(&mut self, label: usize, other: Block) -> Cell {
        let width = self.diagram.labels[label].width;
        let down = self.hints.pitch * self.either_way(if other.width > 12 { 3 } else { 2 });
        let (gap, down) = match self.rng.u8(..8) {
            0..2 => return other.centre().moved(0, self.hints.pitch * down.signum()),
            2 => return other.centre().moved(self.rng.i32(-other.width / 2..=other.width / 2), down),
            3..6 => (self.rng.i32(4..=7), 0),
            _ => (self.rng.i32(-3..=3), down),
        };
        let x = if self.rng.bool() { other.right() + 1 + gap } else { other.x - gap - width };
        Block { x, y: other.y + down, width }.centre()
    }

    /// Moves one label. Another that is in the way takes its old place, or steps aside.
    fn jump(&mut self, label: usize, centre: Cell) {
        let here = self.label_rows.blocks[label];
        let there = Block::around(centre, here.width);
        self.moves.push((label, there));
        let Some(other) = self.label_rows.in_the_way(there).find(|&other| other != label) else { return };
        let old = self.label_rows.blocks[other];
        let gap = LEAST_GAP + 2;
        let new = match self.rng.u8(..4) {
            0 if old.centre().x < centre.x => Block { x: there.x - gap - old.width, ..old },
            0 => Block { x: there.right() + 1 + gap, ..old },
            1 => Block { y: old.y + self.hints.pitch * self.either_way(1), ..old },
            _ => Block::around(here.centre(), old.width),
        };
        self.moves.push((other, new));
    }

    /// Shifts a label with all that are joined to it by lines that `are_aligned`.
    fn shift_together(&mut self, label: usize, right: i32, down: i32, are_aligned: fn(Block, Block) -> bool) {
        self.gather(label, |annealer, from, to| {
            are_aligned(annealer.label_rows.blocks[from], annealer.label_rows.blocks[to])
        });
        self.shift(right, down);
    }

    /// Shifts a label with the leaves and chains that hang from it, but for `anchor`.
    fn shift_with_dependants(&mut self, label: usize, anchor: usize, right: i32, down: i32) {
        self.gather(label, |annealer, _, to| to != anchor && annealer.diagram.incident[to].len() <= 2);
        self.shift(right, down);
    }

    fn gather(&mut self, label: usize, follows: impl Fn(&Self, usize, usize) -> bool) {
        self.moves.push((label, self.label_rows.blocks[label]));
        let mut next = 0;
        while let Some(&(from, _)) = self.moves.get(next) {
            for &wire in &self.diagram.incident[from] {
                let to = self.diagram.wires[wire].other_end(from);
                if self.moves.len() < LARGEST_GROUP
                    && follows(self, from, to)
                    && self.moves.iter().all(|entry| entry.0 != to)
                {
                    self.moves.push((to, self.label_rows.blocks[to]));
                }
            }
            next += 1;
        }
    }

    fn shift(&mut self, right: i32, down: i32) {
        for (_, block) in &mut self.moves {
            (block.x, block.y) = (block.x + right, block.y + down);
        }
    }
}
