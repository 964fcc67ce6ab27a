//! The cheapest way to the target when some moves are forbidden or dearer.
//!
//! It is A* on the shared Dijkstra, so it takes that algorithm's time at worst. Usually it looks
//! only at the states through which a way is no dearer than the one that it returns.

use super::estimate::Estimate;
use super::space::{Move, Space, State};
use crate::algo::search::dijkstra::Dijkstra;
use crate::base::control::{Cancelled, Control};
use crate::graph::{Cost, Direction, EdgeId};

pub(crate) struct SteeredSearch<'a, S> {
    space: &'a S,
    estimate: Estimate<'a>,
    control: &'a Control,
    /// Each state keeps the move that reached it, turned round.
    search: Dijkstra<State, Move>,
}

impl<'a, S: Space> SteeredSearch<'a, S> {
    pub(crate) fn new(space: &'a S, estimate: Estimate<'a>, control: &'a Control) -> Self {
        Self { space, estimate, control, search: Dijkstra::default() }
    }

    /// The moves from `start` to the target, each at its cost with the toll. `toll` gives the extra
    /// cost of a move from a state, or forbids it.
    pub(crate) fn cheapest(
        &mut self,
        start: State,
        toll: impl Fn(State, Move) -> Option<Cost>,
    ) -> Result<Option<Vec<Move>>, Cancelled> {
        let Self { space, estimate, control, search } = self;
        search.reset(space.len());
        search.add_source(start);
        while let Some((state, distance)) = search.settle() {
            control.check()?;
            if state == space.target() {
                return Ok(Some(self.trace(start)));
            }
            space.moves(state, Direction::Forward, |step: Move| {
                if let Some(extra) = toll(state, step) {
                    let back: Move = Move { to: state, edge: step.edge, cost: step.cost + extra };
                    search.relax_towards(step.to, distance + back.cost, estimate.of(step.to), back);
                }
            });
        }
        Ok(None)
    }

    fn trace(&self, start: State) -> Vec<Move> {
        let mut moves: Vec<Move> = Vec::new();
        let mut state: State = self.space.target();
        while state != start {
            let back: Move = self.search.via(state);
            moves.push(Move { to: state, ..back });
            state = back.to;
        }
        moves.reverse();
        moves
    }
}

pub(crate) fn edges_of(moves: &[Move]) -> Vec<EdgeId> {
    moves.iter().filter_map(|step: &Move| step.edge).collect()
}
