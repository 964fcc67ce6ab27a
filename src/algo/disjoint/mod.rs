//! Two routes that no single failure breaks, at the least transmission plus transition cost.
//!
//! Every method searches a [`Space`]: the graph itself when no transition costs anything, and
//! otherwise the graph with an entry and an exit for each technology at each node.

mod estimate;
mod exact;
mod frp;
mod jgl;
mod layered;
mod ports;
mod routes;
mod rules;
mod search;
mod space;
mod suurballe;
mod tariff;
mod weak_points;

pub(crate) use routes::{Change, Part, Routes, changes, route_cost};
pub(crate) use weak_points::{WeakPoints, weak_points};

use crate::algo::search::network::Network;
use crate::base::clock::Deadline;
use crate::base::control::{Cancelled, Control};
use crate::graph::{Cost, EdgeId, Graph, NodeId, Restrictions, Transition, Walk};
use estimate::Estimate;
use layered::Layered;
use ports::Ports;
use space::{Plain, Space};

/// What the two routes may not share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// No node but the ends, and no edge. Neither route passes a node twice.
    Node,
    /// No edge. Neither route takes an edge twice, but it may come back to a node.
    Edge,
}

/// All but `Exact` are for [`Kind::Node`] only.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    Exact,
    Frp,
    Jgl1,
    Jgl2,
    Jgl3,
}

/// Neither end has failed, and no weight or transition that can be used is negative.
#[derive(Clone, Copy)]
pub(crate) struct Problem<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) source: NodeId,
    pub(crate) target: NodeId,
    pub(crate) kind: Kind,
    pub(crate) restrictions: &'a Restrictions,
    pub(crate) control: &'a Control,
}

/// How long the exact search may take, and who hears of each better pair and the bound so far.
#[derive(Clone, Copy)]
pub(crate) struct Budget<'a> {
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
    /// No pair costs less. Only `Exact` gives one, and it is the routes' cost when they are proved best.
    pub(crate) lower_bound: Option<Cost>,
    pub(crate) attempts: Vec<Attempt>,
    /// How many flows of two units `Exact` computed.
    pub(crate) relaxations: usize,
}

impl Outcome {
    /// The cheapest routes among the attempts; of equals, the earliest.
    fn best_of(attempts: impl IntoIterator<Item = Attempt>) -> Self {
        let attempts: Vec<Attempt> = attempts.into_iter().collect();
        let routes = attempts.iter().filter_map(|attempt| attempt.routes.as_ref()).min_by_key(|routes| routes.cost());
        Self { routes: routes.cloned(), attempts, ..Self::default() }
    }

    pub(crate) fn is_optimal(&self) -> bool {
        self.routes.as_ref().is_some_and(|routes| Some(routes.cost()) == self.lower_bound)
    }
}

/// The transitions that change a route's cost.
pub(crate) fn charged_transitions(graph: &Graph) -> impl Iterator<Item = &Transition> {
    graph.transitions().iter().filter(|listed| listed.cost != Cost::ZERO && listed.key.from != listed.key.to)
}

/// Two disjoint routes by the given method.
pub(crate) fn solve(problem: Problem<'_>, method: Method, budget: Budget<'_>) -> Result<Outcome, Cancelled> {
    if problem.source == problem.target {
        let routes = Routes::along(problem, [Vec::new(), Vec::new()]);
        return Ok(Outcome { routes: Some(routes), lower_bound: Some(Cost::ZERO), ..Outcome::default() });
    }
    let network = Network::of(problem.graph, problem.control)?;
    let plain = Plain::new(problem, &network);
    if method == Method::Jgl1 {
        Ok(Outcome::best_of(jgl::ignoring_transitions(problem, &plain)?))
    } else if charged_transitions(problem.graph).next().is_none() {
        solve_in(problem, &plain, &plain, method, budget)
    } else {
        let ports = problem.graph.derived(|| Ports::new(problem.graph, &network, problem.control))?;
        solve_in(problem, &plain, &Layered::new(problem, &network, &ports), method, budget)
    }
}

/// A problem, ready to be searched.
struct Setting<'a, S> {
    problem: Problem<'a>,
    space: &'a S,
    estimate: Estimate,
}

impl<'a, S: Space> Setting<'a, S> {
    /// `None` when the source does not reach the target.
    fn new(problem: Problem<'a>, space: &'a S) -> Result<Option<Self>, Cancelled> {
        Ok(Estimate::new(space, problem.control)?.map(|estimate| Self { problem, space, estimate }))
    }
}

fn solve_in(
    problem: Problem<'_>,
    plain: &Plain<'_>,
    space: &impl Space,
    method: Method,
    budget: Budget<'_>,
) -> Result<Outcome, Cancelled> {
    let Some(setting) = Setting::new(problem, space)? else { return Ok(Outcome::default()) };
    if method == Method::Exact {
        return exact::solve(&setting, plain, budget);
    }
    let Some(removal) = jgl::by_removal(&setting)? else { return Ok(Outcome::default()) };
    let disconnected = removal.routes.is_none();
    let mut attempts = vec![if method == Method::Frp { frp::by_reversal(&setting, removal.first)? } else { removal }];
    if disconnected && method != Method::Jgl2 {
        attempts.extend(jgl::ignoring_transitions(problem, plain)?);
    }
    Ok(Outcome::best_of(attempts))
}
