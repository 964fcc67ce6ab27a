//! Giving every wire a track of its own, by negotiation: wires that collide are routed again and
//! again, while the cells that they fight over get dearer. This is the negotiated congestion of the
//! PathFinder router for circuits. Each round costs one A* search for each wire that collides.

use super::budget::Budget;
use super::diagram::Diagram;
use super::label_rows::PlacementHints;
use super::routing_grid::RoutingGrid;
use super::track::{Block, Piece, Track};
use super::track_search::{Terminal, TrackSearch};
use crate::base::control::{Cancelled, Control};
use crate::draw::geometry::{Cell, Compass};

const ROUNDS: usize = 40;
/// Rounds without progress before giving up.
const PATIENCE: usize = 10;
/// Dearer than any detour.
const FORBIDDEN: i32 = 50_000;

pub(super) struct Router<'a> {
    diagram: &'a Diagram,
    blocks: &'a [Block],
    tracks: Vec<Track>,
    grid: RoutingGrid,
    search: TrackSearch,
    is_layered: bool,
    budget: &'a Budget,
}

impl<'a> Router<'a> {
    /// `tracks` are first drafts, which may be empty or collide.
    pub(super) fn new(
        diagram: &'a Diagram,
        blocks: &'a [Block],
        tracks: Vec<Track>,
        hints: &PlacementHints,
        crossing: i32,
        budget: &'a Budget,
    ) -> Self {
        let size = hints.size;
        let mut grid = RoutingGrid::new(size, blocks, crossing, diagram.weight_width);
        tracks.iter().for_each(|track| grid.stamp(track, 1));
        let pieces: Vec<Piece> = tracks.iter().flat_map(Track::pieces).collect();
        let crossed = pieces.iter().filter(|&&piece| grid.is_crossing(piece)).count();
        // Among many crossings the estimate falls far short of the true cost, and A* would search the whole grid.
        let estimate_weight = if crossed < 200 { 1 } else { 2 + crossed * crossing as usize / (3 * pieces.len()) };
        Self {
            diagram,
            blocks,
            tracks,
            grid,
            search: TrackSearch::new(size, estimate_weight as i32),
            is_layered: !hints.bands.is_empty(),
            budget,
        }
    }

    /// Tracks that can be read back, and their number of crossings; `None` if there is no room.
    pub(super) fn run(mut self, control: &Control) -> Result<Option<(Vec<Track>, usize)>, Cancelled> {
        if !self.negotiate(control)? {
            return Ok(None);
        }
        self.polish(control)?;
        let pieces = self.tracks.iter().flat_map(Track::pieces);
        let crossings = pieces.filter(|&piece| self.grid.is_crossing(piece)).count() / 2;
        Ok(Some((self.tracks, crossings)))
    }

    fn negotiate(&mut self, control: &Control) -> Result<bool, Cancelled> {
        let (mut fewest, mut improved_in) = (usize::MAX, 0);
        for round in 0..ROUNDS {
            let first_cost = self.grid.crossing.max(100) * self.search.estimate_weight.pow(2);
            self.grid.collision = (f64::from(first_cost) * 1.4_f64.powi(round as i32)).min(f64::from(FORBIDDEN)) as i32;
            // Collisions start cheap, so that wires find their natural tracks, and get dearer until one gives way.
            let mut faulty = 0;
            for wire in 0..self.tracks.len() {
                let Some(cells) = self.fault(wire) else { continue };
                control.check()?;
                if self.budget.is_spent() {
                    return Ok(false);
                }
                faulty += 1;
                let history_cost =
                    if round == 0 { 0 } else { self.grid.crossing.max(100) as u16 / 6 + 4 * round as u16 };
                cells.into_iter().for_each(|cell| self.grid.add_history_cost(cell, history_cost));
                self.reroute(wire);
            }
            if faulty == 0 {
                return Ok(true);
            }
            if faulty < fewest {
                (fewest, improved_in) = (faulty, round);
            }
            // Collisions fall quickly in a negotiation that is going to succeed.
            let is_hopeless = round >= 4 && fewest > 8 + self.tracks.len() / round;
            if is_hopeless || round >= improved_in + PATIENCE {
                break;
            }
        }
        Ok(false)
    }

    /// Routes each wire once more, now that all the others are known, and keeps what is sound.
    /// A large congestion would gain little for the time.
    fn polish(&mut self, control: &Control) -> Result<(), Cancelled> {
        self.grid.clear_history();
        self.grid.collision = FORBIDDEN;
        let passes = if self.search.estimate_weight == 1 { 2 } else { usize::from(self.tracks.len() < 200) };
        for _ in 0..passes {
            for wire in 0..self.tracks.len() {
                control.check()?;
                if self.budget.is_spent() {
                    return Ok(());
                }
                let old = self.reroute(wire);
                if old.0 != self.tracks[wire].0 && (self.fault(wire).is_some() || self.spoils_another(wire)) {
                    self.replace(wire, old);
                }
            }
        }
        Ok(())
    }

    /// A new crossing may take the last straight cell of a short wire.
    fn spoils_another(&self, wire: usize) -> bool {
        self.tracks[wire].pieces().into_iter().any(|piece| self.grid.is_crossing(piece))
            && (0..self.tracks.len()).any(|other| self.fault(other).is_some())
    }

    /// The cells to blame, if a wire's track will not do.
    fn fault(&self, wire: usize) -> Option<Vec<Cell>> {
        let pieces = self.tracks[wire].pieces();
        let is_barred =
            |piece: Piece| self.grid.collides(piece) || self.diagram.is_forest && self.grid.is_crossing(piece);
        let barred: Vec<Cell> = pieces.iter().filter(|&&piece| is_barred(piece)).map(|piece| piece.cell).collect();
        if !barred.is_empty() {
            return Some(barred);
        }
        let plain = pieces.iter().filter(|&&piece| piece.is_straight() && !self.grid.is_crossing(piece)).count();
        (plain < self.diagram.wires[wire].straight_cells_needed())
            .then(|| pieces.iter().map(|piece| piece.cell).collect())
    }

    /// Gives the old track.
    fn reroute(&mut self, wire: usize) -> Track {
        let old = self.replace(wire, Track::default());
        let [from, to] = self.terminals(wire);
        let new = self.search.cheapest(&self.grid, &from, &to, self.budget).unwrap_or_default();
        self.replace(wire, new);
        old
    }

    fn replace(&mut self, wire: usize, track: Track) -> Track {
        self.grid.stamp(&self.tracks[wire], -1);
        self.grid.stamp(&track, 1);
        std::mem::replace(&mut self.tracks[wire], track)
    }

    /// A self-loop leaves on the left of some columns and returns on their right. A label's
    /// loops take such columns in pairs, for one above and one below.
    fn terminals(&self, index: usize) -> [Terminal; 2] {
        let (wires, wire) = (&self.diagram.wires, self.diagram.wires[index]);
        if !wire.is_loop() {
            let [from, to] = wire.ends.map(|end| self.blocks[end]);
            let terminal = |block: Block, other: Block| {
                let facing = (self.is_layered && block.y != other.y).then_some(if block.y < other.y {
                    Compass::Down
                } else {
                    Compass::Up
                });
                Terminal { block, columns: block.x..=block.right(), facing }
            };
            return [terminal(from, to), terminal(to, from)];
        }
        let pairs_before = |end: usize| wires[..end].iter().filter(|other| other.ends == wire.ends).count() as i32 / 2;
        let block = self.blocks[wire.ends[0]];
        let last = wires.iter().rposition(|other| other.ends == wire.ends).unwrap_or(index);
        let middle = block.x + (block.width - 1) * (2 * pairs_before(index) + 1) / (2 * pairs_before(last) + 2);
        let returns_from = middle + wire.straight_cells_needed() as i32;
        [
            Terminal { block, columns: block.x..=middle - 1, facing: None },
            Terminal { block, columns: returns_from..=block.right(), facing: None },
        ]
    }
}
