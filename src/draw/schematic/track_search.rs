//! The cheapest track between two labels, by A*, in O(c log c) for c cells.
//!
//! It is not the shared Dijkstra, because it walks a grid that is never built as a graph, whose costs depend on
//! the heading and change with every wire.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::RangeInclusive;

use super::budget::Budget;
use super::cost_grid::{BEND, COLUMN, ROW};
use super::routing_grid::RoutingGrid;
use super::track::{Block, Track};
use crate::draw::geometry::{Cell, Compass, Size};

/// The part of a label at which a track may end.
#[derive(Clone, Debug)]
pub(super) struct Terminal {
    pub(super) block: Block,
    /// With a bracket's column, the track may also leave sideways there.
    pub(super) columns: RangeInclusive<i32>,
    /// The side on which tracks should end, as arcs do between layers.
    pub(super) facing: Option<Compass>,
}

impl Terminal {
    /// The cost of leaving one of the label's cells on one side, if a track may. It makes up
    /// for the length that a line saves by keeping to the label's near end.
    #[inline]
    fn port_cost(&self, cell: Cell, side: Compass) -> Option<i32> {
        let block = self.block;
        if cell.y != block.y || !self.columns.contains(&cell.x) {
            return None;
        }
        let askew = match self.facing {
            Some(facing) if facing == side.opposite() => 8 * BEND,
            Some(facing) if facing != side => BEND / 2,
            _ => 0,
        };
        match side {
            Compass::Left => (cell.x == block.x).then_some(askew),
            Compass::Right => (cell.x == block.right()).then_some(askew),
            _ => block.ports().contains(&cell.x).then(|| {
                let from_end = (cell.x - block.x).min(block.right() - cell.x);
                let off_centre = (cell.x - block.centre().x).abs();
                askew + 3 * (((block.width - 1) / 2).min(3) - from_end).max(0) + off_centre.min(2)
            }),
        }
    }

    /// No track from this cell to the label costs less.
    #[inline]
    fn estimate(&self, cell: Cell, is_vertical: bool) -> i32 {
        let columns = (self.block.x - cell.x).max(cell.x - self.block.right()).max(0);
        let rows = (cell.y - self.block.y).abs();
        let must_turn = if is_vertical { columns > 0 } else { rows > 0 };
        COLUMN * (columns - 1).max(0) + ROW * (rows - 1).max(0) + BEND * i32::from(must_turn)
    }
}

/// A state is a cell and the axis along which it was entered.
#[derive(Clone, Copy)]
struct State {
    /// The search that last reached it, so that nothing needs clearing.
    search: u32,
    cost: i32,
    heading: Compass,
    is_settled: bool,
    /// Whether the cell before was entered vertically; `None` if that is the label.
    before: Option<bool>,
}

pub(super) struct TrackSearch {
    size: Size,
    states: Vec<State>,
    count: u32,
    /// The estimated total cost, then the cell and its axis.
    queue: BinaryHeap<Reverse<u64>>,
    /// Multiplies the estimates. Above 1 a track may not be the cheapest, but in a congestion of
    /// crossings it is found many times sooner.
    pub(super) estimate_weight: i32,
}

impl TrackSearch {
    pub(super) fn new(size: Size, estimate_weight: i32) -> Self {
        let unseen = State { search: 0, cost: 0, heading: Compass::Up, is_settled: false, before: None };
        Self { size, states: vec![unseen; 2 * size.area()], count: 0, queue: BinaryHeap::new(), estimate_weight }
    }

    pub(super) fn cheapest(
        &mut self,
        grid: &RoutingGrid,
        from: &Terminal,
        to: &Terminal,
        budget: &Budget,
    ) -> Option<Track> {
        self.count += 1;
        self.queue.clear();
        for cell in from.block.cells() {
            for side in Compass::ALL {
                if let Some(cost) = from.port_cost(cell, side) {
                    self.enter(grid, to, cell.next(side), side, cost, None);
                }
            }
        }
        let mut best: Option<(i32, Cell, bool, Compass)> = None;
        while let Some(Reverse(entry)) = self.queue.pop() {
            let (estimate, cell, is_vertical) = unpack(entry);
            if best.is_some_and(|best| best.0 <= estimate) {
                break;
            }
            let state = self.state(cell, is_vertical);
            if state.is_settled {
                continue;
            }
            budget.spend(1);
            let slot = self.slot(cell, is_vertical);
            self.states[slot].is_settled = true;
            let turned = state.cost + grid.turn_cost(cell, !is_vertical);
            for side in Compass::ALL.into_iter().filter(|&side| side != state.heading.opposite()) {
                let cost = if side == state.heading { state.cost } else { turned };
                match to.port_cost(cell.next(side), side.opposite()) {
                    Some(port) if best.is_none_or(|best| cost + port < best.0) => {
                        best = Some((cost + port, cell, is_vertical, side))
                    }
                    Some(_) => {}
                    None => self.enter(grid, to, cell.next(side), side, cost, Some(is_vertical)),
                }
            }
        }
        best.map(|(_, cell, is_vertical, side)| self.trace(cell, is_vertical, side))
    }

    #[inline]
    fn slot(&self, cell: Cell, is_vertical: bool) -> usize {
        2 * (cell.y * self.size.columns() + cell.x) as usize + usize::from(is_vertical)
    }

    #[inline]
    fn state(&self, cell: Cell, is_vertical: bool) -> State {
        self.states[self.slot(cell, is_vertical)]
    }

    #[inline]
    fn enter(
        &mut self,
        grid: &RoutingGrid,
        to: &Terminal,
        cell: Cell,
        heading: Compass,
        so_far: i32,
        before: Option<bool>,
    ) {
        let is_vertical = heading.is_vertical();
        let Some(cost) = grid.cost(cell, is_vertical).map(|cost| so_far + cost) else { return };
        let slot = self.slot(cell, is_vertical);
        let state = &mut self.states[slot];
        if state.search != self.count || (cost < state.cost && !state.is_settled) {
            *state = State { search: self.count, cost, heading, is_settled: false, before };
            self.queue.push(Reverse(pack(
                cost + self.estimate_weight * to.estimate(cell, is_vertical),
                cell,
                is_vertical,
            )));
        }
    }

    /// The track whose last piece is in `cell` and leaves it on one side.
    fn trace(&self, mut cell: Cell, is_vertical: bool, mut leaves: Compass) -> Track {
        let mut corners = vec![cell.next(leaves)];
        let mut axis = Some(is_vertical);
        while let Some(is_vertical) = axis {
            let state = self.state(cell, is_vertical);
            if state.heading != leaves {
                corners.push(cell);
            }
            (cell, leaves, axis) = (cell.next(state.heading.opposite()), state.heading, state.before);
        }
        corners.push(cell);
        corners.reverse();
        Track(corners)
    }
}

#[inline]
fn pack(estimate: i32, cell: Cell, is_vertical: bool) -> u64 {
    (estimate as u64) << 33 | (cell.y as u64) << 17 | (cell.x as u64) << 1 | u64::from(is_vertical)
}

#[inline]
fn unpack(entry: u64) -> (i32, Cell, bool) {
    ((entry >> 33) as i32, Cell::new(i32::from((entry >> 1) as u16), i32::from((entry >> 17) as u16)), entry & 1 == 1)
}
