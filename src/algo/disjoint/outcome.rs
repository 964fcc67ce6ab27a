//! What a search for disjoint routes gives, while it runs and when it ends.

use super::routes::Routes;
use crate::base::clock::Deadline;
use crate::graph::{Cost, EdgeId, Walk};

/// How long an exact search may take, and who hears of each better answer and the bound so far.
#[derive(Clone, Copy)]
pub(crate) struct TimeLimit<'a> {
    pub(crate) deadline: Deadline,
    pub(crate) on_improvement: &'a dyn Fn(&Routes, Cost),
}

/// The ways of getting from a first path to two routes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Technique {
    /// Suurballe's algorithm, without regard to transitions.
    Blind,
    /// Suurballe's algorithm with transitions. Its routes may clash.
    Suurballe,
    /// A second path in what the first leaves of the graph.
    Removal,
    /// Find-Path and Reassemble-Path.
    Reversal,
}

/// One try at a pair, with enough of its working to show.
#[derive(Clone, Debug)]
pub(crate) struct Attempt {
    pub(crate) technique: Technique,
    pub(crate) first: Walk,
    pub(crate) second: Option<Walk>,
    /// The edges of the first path that the second takes backwards.
    pub(crate) overlap: Vec<EdgeId>,
    pub(crate) routes: Option<Routes>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Outcome {
    /// Only `Jgl2` can miss a pair that exists.
    pub(crate) routes: Option<Routes>,
    /// No routes cost less. Only `Exact` gives one, and it is the routes' cost when they are proved best.
    pub(crate) lower_bound: Option<Cost>,
    pub(crate) attempts: Vec<Attempt>,
    /// How many flows `Exact` computed.
    pub(crate) relaxations: usize,
}

impl Outcome {
    /// The cheapest routes among the attempts; of equals, the earliest.
    pub(super) fn best_of(attempts: impl IntoIterator<Item = Attempt>) -> Self {
        let attempts: Vec<Attempt> = attempts.into_iter().collect();
        let routes: Option<&Routes> =
            attempts.iter().filter_map(|attempt| attempt.routes.as_ref()).min_by_key(|routes| routes.cost());
        Self { routes: routes.cloned(), attempts, ..Self::default() }
    }

    pub(crate) fn is_optimal(&self) -> bool {
        self.routes.as_ref().is_some_and(|routes| Some(routes.cost()) == self.lower_bound)
    }
}
