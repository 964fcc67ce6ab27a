//! The cheapest two paths of a space that share no state, or no edge in the same direction.
//!
//! J. W. Suurballe, "Disjoint paths in a network" (1974): two searches, in O(m log m) time.
//!
//! The residual graph is never built. Going back along the first path is free in reduced costs,
//! so when the second search meets that path, all of it behind the meeting opens at once.

use rustc_hash::FxHashMap;

use super::a_star::{AStar, Label, LabelId, ROOT, edges};
use super::outcome::{Attempt, Technique};
use super::problem::{Disjointness, Instance};
use super::routes::{Detour, Routes, reassemble};
use crate::algo::states::{Move, Space, State};
use crate::base::control::Cancelled;
use crate::graph::{Cost, Walk};

pub(super) struct Suurballe<'a, S> {
    instance: &'a Instance<'a, S>,
    first: AStar,
    second: AStar,
}

/// The first path, and where each of its states stands on it.
struct FirstPath {
    labels: Vec<Label>,
    places: FxHashMap<State, usize>,
}

impl<'a, S: Space> Suurballe<'a, S> {
    pub(super) fn new(instance: &'a Instance<'a, S>) -> Self {
        Self { instance, first: AStar::new(instance.space), second: AStar::new(instance.space) }
    }

    /// `toll` gives the extra cost of a move along an edge, or forbids it. `None` when there is
    /// not even one path.
    pub(super) fn run(
        &mut self,
        technique: Technique,
        toll: impl Fn(Move) -> Option<Cost>,
    ) -> Result<Option<Attempt>, Cancelled> {
        let Some(labels) = self.first.cheapest(self.instance, &toll)? else { return Ok(None) };
        let places: FxHashMap<State, usize> =
            labels.iter().enumerate().map(|(place, label)| (label.state, place)).collect();
        let path: FirstPath = FirstPath { labels, places };
        let second: Option<Vec<Label>> = self.second_path(&path, toll)?;
        let problem = self.instance.problem;
        let walk = |labels: &[Label]| Walk::along(problem.trip.graph, problem.trip.source, edges(labels));
        let first: Walk = walk(&path.labels);
        Ok(Some(Attempt {
            technique,
            second: second.as_deref().map(walk),
            overlap: second.iter().flatten().filter(|label| label.is_aside).filter_map(|label| label.edge).collect(),
            routes: second.map(|second| Routes::along(problem, reassemble(&first.edges, &path.detours(&second)))),
            first,
        }))
    }

    /// Its labels on the way back along the first path are made `aside`.
    fn second_path(
        &mut self,
        path: &FirstPath,
        toll: impl Fn(Move) -> Option<Cost>,
    ) -> Result<Option<Vec<Label>>, Cancelled> {
        let Self { instance: Instance { problem, space, estimate }, first, second } = self;
        // What the first search settled is known better than the estimate knows it, and these
        // potentials make every move of the first path free, so that going back is free too.
        let length: Cost = path.labels[path.labels.len() - 1].cost();
        let potential = |state| first.settled_cost(state).map_or_else(|| estimate.of(state), |cost| length - cost);
        let leave = |search: &mut AStar, id: LabelId, place: usize| {
            let taken = path.labels[place + 1].edge;
            search.expand(*space, id, potential, |step| toll(step).filter(|_| step.edge != taken));
        };
        second.restart(*space);
        leave(second, ROOT, 0);
        // The first path has been left from every place up to this one.
        let mut opened: usize = 0;
        while let Some(mut id) = second.settle_next() {
            problem.trip.control.check()?;
            let state: State = second.label(id).state;
            if state == space.target() {
                return Ok(Some(second.trace(id)));
            }
            let Some(&met) = path.places.get(&state) else {
                second.expand(*space, id, potential, &toll);
                continue;
            };
            // Routes that may share a node can go on from the meeting itself. Others must first go back.
            if problem.disjointness == Disjointness::Edge && met > opened {
                id = second.aside(id, Move { to: state, edge: None, cost: Cost::ZERO });
                leave(second, id, met);
            }
            for place in (opened + 1..met).rev() {
                let (here, ahead): (Label, Label) = (path.labels[place], path.labels[place + 1]);
                id = second.aside(id, Move { to: here.state, edge: ahead.edge, cost: here.cost() - ahead.cost() });
                leave(second, id, place);
            }
            opened = opened.max(if problem.disjointness == Disjointness::Edge { met } else { met - 1 });
        }
        Ok(None)
    }
}

impl FirstPath {
    /// The stretches of the second path that lie between its ways back.
    fn detours(&self, second: &[Label]) -> Vec<Detour> {
        let count_edges = |count: &mut usize, label: &Label| {
            *count += usize::from(label.edge.is_some());
            Some(*count)
        };
        let edges_behind: Vec<usize> = self.labels.iter().scan(0, count_edges).collect();
        let place = |label: &Label| edges_behind[self.places[&label.state]];
        let stretches = second.chunk_by(|_, next| !next.is_aside).filter(|stretch| stretch.len() > 1);
        let detour = |stretch: &[Label]| Detour {
            leaves: place(&stretch[0]),
            rejoins: place(&stretch[stretch.len() - 1]),
            edges: edges(&stretch[1..]),
        };
        stretches.map(detour).collect()
    }
}
