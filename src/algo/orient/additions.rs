//! The at most N twins that leave the fewest conflicts, with the floor's orientation once it has them.
//!
//! The usual two searches run three times: on the floor as it is, which gives a start and a bound;
//! with the twins as further variables, which chooses them; and on the floor with those twins, for
//! the tie-breaks. Each takes exponential time at worst, and has a share of the time.

use std::sync::Arc;

use super::best;
use super::bottleneck::Bottleneck;
use super::corridors::{Bundling, CorridorGraph, Leg};
use super::floor::Floor;
use super::lane_use::Tally;
use super::plan::Plan;
use super::router::Router;
use super::solution::{Added, Outcome, Solution};
use super::solve::{GRACE, Problem, first_solution};
use super::turns::Turns;
use super::twins::Allotment;
use crate::base::clock::{Budget, Clock, Halt, until_deadline};
use crate::base::control::Cancelled;
use crate::graph::{AttributeId, AttributeValue, Builder, EdgeId, EdgeKind, Graph, Limit, NodeId};

/// The shares of the time left that the first and the second search get.
const SHARE_AS_BUILT: f64 = 0.4;
const SHARE_WITH_TWINS: f64 = 0.9;
/// The steps for doing as well with fewer lanes.
const THRIFT_STEPS: u64 = 40_000_000;

/// The result of one search that counts only conflicts.
struct Layout {
    routes: Vec<Vec<Leg>>,
    /// With the twins; `UNROUTABLE` if the routes need too many.
    conflicts: usize,
    lower_bound: usize,
}

pub(crate) fn add_lanes(problem: Problem<'_>, spare: usize) -> Result<Outcome, Cancelled> {
    problem.timed(|clock: &Clock<'_>| run(problem, spare, clock))
}

fn run(problem: Problem<'_>, spare: usize, clock: &Clock<'_>) -> Result<Outcome, Halt> {
    let floor: &Floor<'_> = problem.floor;
    let built: CorridorGraph<'_> = CorridorGraph::new(floor, Bundling::ByEnds, Some(0), clock)?;
    let roomy: CorridorGraph<'_> = CorridorGraph::new(floor, Bundling::ByEnds, Some(spare), clock)?;
    if built.journeys != roomy.journeys {
        let reason: &str = "add= cannot be combined with detour= here, since the twin of an arc would shorten a pair's cheapest route, and so move its limit";
        return Ok(Outcome::Refused(reason.to_owned()));
    }
    let (routes, without, stranded): (Vec<Vec<Leg>>, Option<Layout>, Vec<usize>) = match first_solution(&built, clock)?
    {
        Ok(first) => {
            let clock: Clock<'_> = Clock::new(problem.control, problem.deadline.share(SHARE_AS_BUILT));
            clock.report("separating the routes", 0, 0)?;
            let routes: Vec<Vec<Leg>> = first.orientation.legs(&built);
            let without: Layout = search(&built, routes, first.lower_bound, &first.bottlenecks, &clock, |_| true)?;
            (without.routes.clone(), Some(without), Vec::new())
        }
        Err(stranded) => match routes_against_arcs(&roomy, clock)? {
            Ok(routes) => (routes, None, stranded),
            Err(hopeless) => return Ok(Outcome::Stranded(hopeless)),
        },
    };
    // Moving a twin's routes onto its lane makes at most one conflict, unless that is an arc.
    let ceiling_on_savings: Option<&Layout> = without.as_ref().filter(|_| !floor.has_open_arcs());
    let bound_with =
        |lanes: usize| ceiling_on_savings.map_or(0, |without: &Layout| without.lower_bound.saturating_sub(lanes));
    let twin_clock: Clock<'_> = Clock::new(problem.control, problem.deadline.share(SHARE_WITH_TWINS));
    twin_clock.report("choosing lanes to add", 0, 0)?;
    let mut layout: Layout = search(&roomy, routes, bound_with(spare), &[], &twin_clock, |_| true)?;
    clock.grant_grace(GRACE);
    let Some(mut twinned) = twins_for(&roomy, &layout.routes, clock)? else {
        return Ok(if layout.lower_bound == layout.conflicts {
            Outcome::TooFewLanes(stranded)
        } else {
            Outcome::OutOfTime
        });
    };
    let budget: Budget = twin_clock.budget(THRIFT_STEPS);
    while layout.lower_bound == layout.conflicts
        && let Some(fewer) = twinned.len().checked_sub(1).filter(|&fewer: &usize| bound_with(fewer) <= layout.conflicts)
    {
        let tighter: CorridorGraph<'_> = CorridorGraph::new(floor, Bundling::ByEnds, Some(fewer), clock)?;
        // With no twin at all, the routes may not go against arcs, and the first search has the answer.
        let start: Option<&Layout> = if fewer == 0 { without.as_ref() } else { Some(&layout) };
        let Some(start) = start else { break };
        let may_tie =
            |turns: &Turns<'_>| fewer > 0 && turns.bound.conflicts <= layout.conflicts && twin_clock.within(budget);
        let trial: Layout = search(&tighter, start.routes.clone(), layout.conflicts, &[], &twin_clock, may_tie)?;
        clock.grant_grace(GRACE);
        let Some(lanes) = twins_for(&tighter, &trial.routes, clock)?.filter(|_| trial.conflicts == layout.conflicts)
        else {
            break;
        };
        (layout.routes, twinned) = (trial.routes, lanes);
    }
    let graph: Arc<Graph> = match with_twins(floor.graph, &twinned) {
        Ok(graph) => Arc::new(graph),
        Err(limit) => return Ok(Outcome::Refused(limit.to_string())),
    };
    let is_proved_without: bool =
        without.as_ref().is_none_or(|without: &Layout| without.lower_bound == without.conflicts);
    let conflicts_without: Option<usize> = without.map(|without: Layout| without.conflicts);
    finish(floor, &layout, Added { graph, twinned, allowed: spare, conflicts_without, is_proved_without }, clock)
}

/// Improves `routes` until they meet the bound, time runs out or `goes_on` says no.
fn search(
    corridors: &CorridorGraph<'_>,
    routes: Vec<Vec<Leg>>,
    lower_bound: usize,
    bottlenecks: &[Bottleneck],
    clock: &Clock<'_>,
    goes_on: impl FnMut(&Turns<'_>) -> bool,
) -> Result<Layout, Halt> {
    clock.grant_grace(GRACE);
    let mut turns: Turns<'_> = Turns::new(corridors, routes, Tally { conflicts: lower_bound, alternating: 0 }, clock)?;
    clock.grant_grace(0);
    until_deadline(turns.separate(bottlenecks, goes_on))?;
    Ok(Layout {
        conflicts: turns.incumbent.tally().conflicts,
        lower_bound: turns.bound.conflicts,
        routes: turns.incumbent.routes,
    })
}

/// A route for each pair, if every arc could be twinned; or else the pairs that have none even so.
fn routes_against_arcs(
    corridors: &CorridorGraph<'_>,
    clock: &Clock<'_>,
) -> Result<Result<Vec<Vec<Leg>>, Vec<usize>>, Halt> {
    let mut router: Router<'_> = Router::new(corridors, clock);
    let (mut routes, mut stranded): (Vec<Vec<Leg>>, Vec<usize>) = Default::default();
    for (index, (&journey, &pair)) in corridors.journeys.iter().zip(corridors.graph.pairs()).enumerate() {
        match router.route(journey, |_| 1.0)?.filter(|_| corridors.floor.barred_end(pair).is_none()) {
            Some(route) => routes.push(route),
            None => stranded.push(index),
        }
    }
    Ok(if stranded.is_empty() { Ok(routes) } else { Err(stranded) })
}

/// The lanes to twin for these routes, unless they need too many.
fn twins_for(
    corridors: &CorridorGraph<'_>,
    routes: &[Vec<Leg>],
    clock: &Clock<'_>,
) -> Result<Option<Vec<EdgeId>>, Halt> {
    Ok(Plan::new(corridors, routes.to_vec(), clock)?.allotment().map(|allotment: Allotment| allotment.lanes(corridors)))
}

/// Solves the floor that has the twins, from the routes and the bound that are known.
fn finish(floor: &Floor<'_>, layout: &Layout, added: Added, clock: &Clock<'_>) -> Result<Outcome, Halt> {
    let floor: Floor<'_> = floor.with_twins(&added.graph, &added.twinned);
    // A twin joins its lane's corridor, so the corridors keep their numbers and the routes still hold.
    let corridors: CorridorGraph<'_> = CorridorGraph::new(&floor, Bundling::ByEnds, None, clock)?;
    let mut start: Solution = match first_solution(&corridors, clock)? {
        Ok(start) => start,
        Err(stranded) => return Ok(Outcome::Stranded(stranded)),
    };
    best::keep_better(&corridors, &mut start, &layout.routes);
    start.lower_bound = start.lower_bound.max(layout.lower_bound);
    clock.grant_grace(0);
    let solution: Solution = best::improve(&corridors, start, clock, &|_| {})?;
    // What was proved of this floor says nothing of other twins.
    Ok(Outcome::Routed(Box::new(Solution { lower_bound: layout.lower_bound, added: Some(added.clone()), ..solution })))
}

/// All that is needed to solve, name and draw the floor, and then an edge for each twin.
fn with_twins(graph: &Graph, twinned: &[EdgeId]) -> Result<Graph, Limit> {
    let mut builder: Builder = Builder::default();
    let label: AttributeId = builder.node_attributes().declare("label");
    for node in graph.nodes() {
        builder.node(graph.name(node))?;
        if let Some(point) = graph.position(node) {
            builder.place(node, point);
        }
        if let Some(text) = graph.topology().label(node) {
            builder.node_attributes().set(label, node, AttributeValue::Text(&text))?;
        }
    }
    let lanes = graph.edges().map(|lane: EdgeId| (lane, graph.is_arc(lane)));
    for (lane, is_arc) in lanes.chain(twinned.iter().map(|&lane: &EdgeId| (lane, false))) {
        let (from, to): (NodeId, NodeId) = graph.ends(lane);
        builder.edge(from, to, if is_arc { EdgeKind::OneWay } else { EdgeKind::TwoWay }, graph.weight(lane))?;
    }
    for &pair in graph.pairs() {
        builder.pair(pair);
    }
    Ok(builder.finish(graph.origin().clone()))
}
