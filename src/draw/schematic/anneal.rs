//! Placing labels by simulated annealing, at the cost of the lines that they would need.
//!
//! It gives a place for each label and a first track for each wire, in O(sweeps · wires · length of a line).

use fastrand::Rng;

use super::budget::Budget;
use super::cost_grid::{CostGrid, Shape};
use super::diagram::{Diagram, Wire};
use super::label_rows::{LabelRows, PlacementHints};

use super::shapes;
use super::track::{Block, Track};
use crate::base::control::{Cancelled, Control};

/// Labels nearer than this many columns look crowded.
const EASY_GAP: i32 = 5;
/// The cost of a chain that turns at a label.
const KINK: i32 = 10;
/// Stands for the cost of a label that has just moved, so that its next move gets a full trial.
const UNKNOWN: i32 = 1 << 15;
/// In steps of the budget: proposing a move, and laying one of its wires again.
const PROPOSAL_STEPS: usize = 3;
const WIRE_STEPS: usize = 6;
/// A move with so many wires, squared, always gets its trial.
const FREE_TRIALS: usize = 30;
/// The cost of a vertical line with only one cell: for an arc, which then has none for its arrow, and for an edge.
const STUBBY_ARC: i32 = 150;
const STUBBY_EDGE: i32 = 10;
/// So low that hardly a move for the worse is taken.
const FINAL_TEMPERATURE: f64 = 1.5;

pub(super) struct Annealer<'a> {
    pub(super) diagram: &'a Diagram,
    pub(super) hints: &'a PlacementHints,
    pub(super) label_rows: LabelRows,
    pub(super) rng: Rng,
    /// The labels that the move under trial takes elsewhere.
    pub(super) moves: Vec<(usize, Block)>,
    cost_grid: CostGrid,
    shapes: Vec<Shape>,
    /// The cost of each wire and each label when it was last looked at.
    wire_costs: Vec<i32>,
    label_costs: Vec<i32>,
    /// The wires of the labels that move: the least cost after the move, the wire, the old shape.
    touched: Vec<(i32, usize, Shape)>,
    vacated: Vec<Block>,
    /// The work that the budget has not been told of yet.
    steps: usize,
}

impl<'a> Annealer<'a> {
    pub(super) fn new(
        diagram: &'a Diagram,
        hints: &'a PlacementHints,
        label_rows: LabelRows,
        crossing: i32,
        seed: u64,
    ) -> Self {
        let mut annealer = Self {
            diagram,
            hints,
            label_rows,
            rng: Rng::with_seed(seed),
            moves: Vec::new(),
            cost_grid: CostGrid::new(hints.size, crossing),
            shapes: vec![Shape::default(); diagram.wires.len()],
            wire_costs: vec![0; diagram.wires.len()],
            label_costs: vec![UNKNOWN; diagram.labels.len()],
            touched: Vec::new(),
            vacated: Vec::new(),
            steps: 0,
        };
        annealer.label_rows.blocks.iter().for_each(|&block| annealer.cost_grid.stamp_label(block, 1));
        let mut wires: Vec<usize> = (0..diagram.wires.len()).filter(|&wire| !diagram.wires[wire].is_loop()).collect();
        wires.sort_by_key(|&wire| annealer.least_cost(wire));
        for wire in wires {
            (annealer.shapes[wire], annealer.wire_costs[wire]) = annealer.cheapest(wire);
            annealer.cost_grid.stamp(&annealer.shapes[wire], 1);
        }
        annealer
    }

    /// Tries `sweeps` moves for each label while it cools. Gives the labels' places and a first
    /// track for each wire but the self-loops; tracks may still collide.
    pub(super) fn run(
        mut self,
        sweeps: usize,
        budget: &Budget,
        control: &Control,
    ) -> Result<(Vec<Block>, Vec<Track>), Cancelled> {
        let first_temperature = self.hints.temperature;
        // The router needs the rest of the budget.
        let (allowance, left_at_start): (usize, usize) = (budget.left() / 2, budget.left());
        for sweep in 0..if first_temperature > 0.0 { sweeps } else { 0 } {
            control.check()?;
            budget.spend(std::mem::take(&mut self.steps) + PROPOSAL_STEPS * self.diagram.labels.len());
            // When steps run out sooner than sweeps, it cools by them, and so still ends cold.
            let progress: f64 =
                (sweep as f64 / sweeps as f64).max((left_at_start - budget.left()) as f64 / allowance.max(1) as f64);
            if progress >= 1.0 {
                break;
            }
            let temperature = first_temperature * (FINAL_TEMPERATURE / first_temperature).powf(progress.powi(2));
            for label in 0..self.diagram.labels.len() {
                if self.propose(label) {
                    let tolerance = (-temperature * self.rng.f64().max(1e-9).ln()) as i32;
                    self.try_moves(tolerance);
                }
            }
        }
        let track = |(wire, shape): (&Wire, &Shape)| {
            let (mut corners, start) = (shape.points().to_vec(), self.label_rows.blocks[wire.ends[0]]);
            if corners.first().is_some_and(|&first| !start.cells().any(|cell| cell == first)) {
                corners.reverse();
            }
            Track(corners)
        };
        let tracks = self.diagram.wires.iter().zip(&self.shapes).map(track).collect();
        Ok((self.label_rows.blocks, tracks))
    }

    /// Makes the moves if they raise the cost by no more than `tolerance`.
    fn try_moves(&mut self, tolerance: i32) {
        let tolerance = tolerance - self.added_kinks();
        let Some(least) = self.lower_bound(tolerance) else { return };
        // Moving a hub means laying many wires again and seldom pays, so it gets fewer trials.
        if self.rng.usize(..self.touched.len().pow(2).max(1)) > FREE_TRIALS {
            return;
        }
        self.steps += WIRE_STEPS * self.touched.len();
        let most = self.lift() + tolerance;
        if least > most || !self.put_down(most - least) {
            for (&(label, _), &block) in self.moves.iter().zip(&self.vacated) {
                self.label_rows.add(label, block);
                self.cost_grid.stamp_label(block, 1);
            }
            for &(_, wire, shape) in &self.touched {
                self.shapes[wire] = shape;
                self.cost_grid.stamp(&shape, 1);
            }
        }
    }

    /// The least that the moved labels and their wires will cost, unless that is plainly too
    /// much. Most moves end here, before the cost_grid is touched.
    fn lower_bound(&mut self, tolerance: i32) -> Option<i32> {
        let (mut before, mut least) = (0, 0);
        self.touched.clear();
        self.exchange_blocks();
        for (index, &(label, _)) in self.moves.iter().enumerate() {
            before += self.label_costs[label];
            least += self.hints.displacement_cost(label, self.label_rows.blocks[label]);
            for &wire in &self.diagram.incident[label] {
                let other = self.diagram.wires[wire].other_end(label);
                if self.moves[..index].iter().all(|&(earlier, _)| earlier != other) {
                    let cost = self.least_cost(wire);
                    self.touched.push((cost, wire, self.shapes[wire]));
                    (before, least) = (before + self.wire_costs[wire], least + cost);
                }
            }
        }
        self.exchange_blocks();
        (least <= before + tolerance).then_some(least)
    }

    /// What the moves add to the cost of chains that turn at a label, which makes rings and
    /// paths run straight instead of in steps.
    fn added_kinks(&mut self) -> i32 {
        let before = self.kinks();
        self.exchange_blocks();
        let after = self.kinks();
        self.exchange_blocks();
        KINK * (after - before)
    }

    /// Counts them at and next to the labels that move.
    fn kinks(&self) -> i32 {
        let diagram = self.diagram;
        let is_kink = |label: usize| {
            let [one, other] = diagram.incident[label][..] else { return false };
            let [here, before, after] =
                [label, diagram.wires[one].other_end(label), diagram.wires[other].other_end(label)]
                    .map(|label| self.label_rows.blocks[label]);
            let is_level = before.y == here.y && after.y == here.y;
            let is_upright = here.gap(before) <= -3 && here.gap(after) <= -3;
            !is_level && !is_upright
        };
        let mut count = 0;
        for &(label, _) in &self.moves {
            count += i32::from(is_kink(label));
            for &wire in &diagram.incident[label] {
                let other = diagram.wires[wire].other_end(label);
                count += i32::from(is_kink(other) && self.moves.iter().all(|entry| entry.0 != other));
            }
        }
        count
    }

    fn exchange_blocks(&mut self) {
        for (label, block) in &mut self.moves {
            std::mem::swap(&mut self.label_rows.blocks[*label], block);
        }
    }

    /// Takes the labels and their wires off the cost_grid, and gives what they cost.
    fn lift(&mut self) -> i32 {
        let mut total = 0;
        self.touched.sort_unstable_by_key(|&(cost, wire, _)| (cost, wire));
        for &(_, wire, shape) in self.touched.iter().rev() {
            self.cost_grid.stamp(&shape, -1);
            self.wire_costs[wire] = self.cost_grid.cost(&shape) + self.misfit_cost(wire);
            total += self.wire_costs[wire];
        }
        self.vacated.clear();
        for &(label, _) in &self.moves {
            let block = self.label_rows.blocks[label];
            self.vacated.push(block);
            self.label_rows.remove(label);
            self.cost_grid.stamp_label(block, -1);
            self.label_costs[label] = self.crowding(block) + self.hints.displacement_cost(label, block);
            total += self.label_costs[label];
        }
        total
    }

    /// Puts them in their new places, unless that costs more than `slack` above the least.
    fn put_down(&mut self, mut slack: i32) -> bool {
        let (mut labels, mut wires) = (0, 0);
        for &(label, block) in &self.moves {
            slack = if self.label_rows.in_the_way(block).next().is_some() { -1 } else { slack - self.crowding(block) };
            if slack < 0 {
                break;
            }
            self.label_rows.add(label, block);
            self.cost_grid.stamp_label(block, 1);
            labels += 1;
        }
        while slack >= 0 && wires < self.touched.len() {
            let (least, wire, _) = self.touched[wires];
            let (shape, cost) = self.cheapest(wire);
            slack -= cost - least;
            if slack >= 0 {
                self.cost_grid.stamp(&shape, 1);
                (self.shapes[wire], self.touched[wires].0) = (shape, cost);
                wires += 1;
            }
        }
        if slack >= 0 {
            self.touched.iter().for_each(|&(cost, wire, _)| self.wire_costs[wire] = cost);

            self.moves.iter().for_each(|&(label, _)| self.label_costs[label] = UNKNOWN);
            return true;
        }
        self.touched[..wires].iter().for_each(|&(_, wire, _)| self.cost_grid.stamp(&self.shapes[wire], -1));
        for &(label, block) in &self.moves[..labels] {
            self.label_rows.remove(label);
            self.cost_grid.stamp_label(block, -1);
        }
        false
    }

    #[inline]
    fn ends(&self, wire: usize) -> (Block, Block) {
        let [a, b] = self.diagram.wires[wire].ends;
        (self.label_rows.blocks[a], self.label_rows.blocks[b])
    }

    #[inline]
    fn least_cost(&self, wire: usize) -> i32 {
        let (a, b) = self.ends(wire);
        shapes::least_cost(a, b) + self.misfit_cost(wire)
    }

    fn cheapest(&self, wire: usize) -> (Shape, i32) {
        let (a, b) = self.ends(wire);
        let (shape, cost) = shapes::cheapest(&self.cost_grid, a, b);
        (shape, cost.min(1 << 20) + self.misfit_cost(wire))
    }

    /// The cost of a line that is too short for its marks, or that meets its labels off centre.
    #[inline]
    fn misfit_cost(&self, wire: usize) -> i32 {
        let (a, b) = self.ends(wire);
        let (wire, gap, rows) = (self.diagram.wires[wire], a.gap(b), (a.y - b.y).abs());
        if rows == 0 {
            8 * (wire.room - gap).max(0)
        } else if gap <= -3 {
            let stubby = if rows > 2 {
                0
            } else if wire.is_arc {
                STUBBY_ARC
            } else {
                STUBBY_EDGE
            };
            let off_centre = (a.centre().x - b.centre().x).abs();
            stubby + if off_centre == 0 { 0 } else { 4 + off_centre.min(4) + 3 * (gap + 6).max(0) }
        } else {
            0
        }
    }

    /// The cost of a place, for the labels beside it and the lines through it.
    fn crowding(&self, block: Block) -> i32 {
        let nearness = |(_, other): (usize, Block)| 5 * (EASY_GAP - other.gap(block)).max(0);
        self.label_rows.on_row(block.y).map(nearness).sum::<i32>() + self.cost_grid.label_cost(block)
    }
}
