//! Suurballe's algorithm: the cheapest two paths of a space that share no state, or no edge in
//! the same direction. It takes two searches, in O(m log m) time.
//!
//! The residual graph is never built. Going back along the first path is free in reduced costs,
//! so when the second search meets that path, all of it behind the meeting opens at once.

use rustc_hash::FxHashMap;

use super::routes::{Detour, Routes, reassemble};
use super::search::{Label, LabelId, ROOT, Search, edges};
use super::space::{Move, Space, State};
use super::{Attempt, Kind, Setting, Technique};
use crate::base::control::Cancelled;
use crate::graph::{Cost, Walk};

pub(super) struct Suurballe<'a, S> {
    setting: &'a Setting<'a, S>,
    first: Search,
    second: Search,
}

/// The first path, and where each of its states stands on it.
struct Track {
    labels: Vec<Label>,
    places: FxHashMap<State, usize>,
}

impl<'a, S: Space> Suurballe<'a, S> {
    pub(super) fn new(setting: &'a Setting<'a, S>) -> Self {
        Self { setting, first: Search::new(setting.space), second: Search::new(setting.space) }
    }

    /// `toll` gives the extra cost of a move along an edge, or forbids it. `None` when there is
    /// not even one path.
    pub(super) fn run(
        &mut self,
        technique: Technique,
        toll: impl Fn(Move) -> Option<Cost>,
    ) -> Result<Option<Attempt>, Cancelled> {
        let Some(labels) = self.first.cheapest(self.setting, &toll)? else { return Ok(None) };
        let places = labels.iter().enumerate().map(|(place, label)| (label.state, place)).collect();
        let track = Track { labels, places };
        let second = self.second_path(&track, toll)?;
        let problem = self.setting.problem;
        let walk = |labels: &[Label]| Walk::along(problem.graph, problem.source, edges(labels));
        let first = walk(&track.labels);
        Ok(Some(Attempt {
            technique,
            second: second.as_deref().map(walk),
            overlap: second.iter().flatten().filter(|label| label.is_aside).filter_map(|label| label.edge).collect(),
            routes: second.map(|second| Routes::along(problem, reassemble(&first.edges, &track.detours(&second)))),
            first,
        }))
    }

    /// Its labels on the way back along the first path are made `aside`.
    fn second_path(
        &mut self,
        track: &Track,
        toll: impl Fn(Move) -> Option<Cost>,
    ) -> Result<Option<Vec<Label>>, Cancelled> {
        let Self { setting: Setting { problem, space, estimate }, first, second } = self;
        let length = track.labels[track.labels.len() - 1].cost();
        let potential = |state| first.settled_cost(state).map_or_else(|| estimate.of(state), |cost| length - cost);
        let leave = |search: &mut Search, id: LabelId, place: usize| {
            let taken = track.labels[place + 1].edge;
            search.expand(*space, id, potential, |step| toll(step).filter(|_| step.edge != taken));
        };
        second.restart(*space);
        leave(second, ROOT, 0);
        let mut opened = 0;
        while let Some(mut id) = second.settle_next() {
            problem.control.check()?;
            let state = second.label(id).state;
            if state == space.target() {
                return Ok(Some(second.trace(id)));
            }
            let Some(&met) = track.places.get(&state) else {
                second.expand(*space, id, potential, &toll);
                continue;
            };
            if problem.kind == Kind::Edge && met > opened {
                id = second.aside(id, Move { to: state, edge: None, cost: Cost::ZERO });
                leave(second, id, met);
            }
            for place in (opened + 1..met).rev() {
                let (here, ahead) = (track.labels[place], track.labels[place + 1]);
                id = second.aside(id, Move { to: here.state, edge: ahead.edge, cost: here.cost() - ahead.cost() });
                leave(second, id, place);
            }
            opened = opened.max(if problem.kind == Kind::Edge { met } else { met - 1 });
        }
        Ok(None)
    }
}

impl Track {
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
