//! Why there is no answer, in the user's terms.

use super::found::draw_passed_twice;
use super::words;
use crate::algo::parity::mixed::{self, MixedProblem};
use crate::algo::parity::{self, Demand, Parity};
use crate::algo::shortest::{Obstacle, Trip};
use crate::base::control::Cancelled;
use crate::graph::{Cost, EdgeId, Graph, Hop, NodeId, Restrictions, Walk};
use crate::query::problems::naming;
use crate::query::request::Request;
use crate::query::{Answer, Detail, show};
use crate::scene::{EdgeMark, Overlay, Sample, Stroke, Tone};
use crate::text;

const WITHOUT_REPEATS: &str = " without repeating a node";

/// Why there is no route, and what is to blame.
#[derive(Debug, Default)]
pub(super) struct Reason {
    sentence: String,
    passed_twice: Vec<NodeId>,
    obstacles: Vec<Obstacle>,
}

impl Reason {
    fn new(sentence: String) -> Self {
        Self { sentence, ..Self::default() }
    }

    pub(super) fn answer(self, request: &Request<'_>) -> Answer {
        let mut answer: Answer = Answer::none(self.sentence);
        if !self.obstacles.is_empty() {
            let phrases = self.obstacles.iter().map(|&obstacle: &Obstacle| phrase(request.graph, obstacle));
            let verb: &str = if self.obstacles.len() == 1 { "stands" } else { "stand" };
            answer.remark(format!("{} {verb} in the way", show::some_of(phrases)));
        }
        if request.detail >= Detail::Scene {
            draw_passed_twice(&mut answer.scene.overlay, &self.passed_twice);
            self.obstacles.iter().for_each(|&obstacle: &Obstacle| draw(&mut answer.scene.overlay, obstacle));
        }
        answer
    }
}

fn phrase(graph: &Graph, obstacle: Obstacle) -> String {
    match obstacle {
        Obstacle::Terminal(node) => format!("transit=no at {}", show::junction(graph, node)),
        Obstacle::ClosedNode(node) => format!("the closure of {}", show::junction(graph, node)),
        Obstacle::ClosedEdge(edge) => format!("the closure of {}", show::street(graph, edge)),
        Obstacle::ClosedDirection(hop) => format!("the closure of {}", naming::hop(graph, hop)),
        Obstacle::Impassable(edge) => format!("the infinite weight of {}", show::street(graph, edge)),
        Obstacle::WrongWay(edge) => format!("the one-way {}", show::street(graph, edge)),
    }
}

/// Closures have their marks already.
fn draw(overlay: &mut Overlay, obstacle: Obstacle) {
    const SIGN: &str = "!";
    match obstacle {
        Obstacle::Terminal(node) => overlay.add_badge(node, Tone::Notice, SIGN),
        Obstacle::Impassable(edge) | Obstacle::WrongWay(edge) => {
            let note: Option<String> = Some(SIGN.to_owned());
            overlay.edges.insert(edge, EdgeMark { note, ..EdgeMark::new(Stroke::Double, Tone::Notice) });
        }
        Obstacle::ClosedNode(_) | Obstacle::ClosedEdge(_) | Obstacle::ClosedDirection(_) => return,
    }
    overlay.explain(Sample::Symbol(SIGN.to_owned(), Tone::Notice), "in the way");
}

/// For `path`. Arcs alone get no search for the ones to blame, which in a batch would cost more than the answers.
pub(super) fn for_path(trip: &Trip<'_>) -> Result<Reason, Cancelled> {
    if trip.restrictions.is_empty() { Ok(not_connected(trip, Vec::new())) } else { unreachable(trip) }
}

fn unreachable(trip: &Trip<'_>) -> Result<Reason, Cancelled> {
    Ok(not_connected(trip, trip.fewest_obstacles()?))
}

fn not_connected(trip: &Trip<'_>, obstacles: Vec<Obstacle>) -> Reason {
    let is_arc = |obstacle: &Obstacle| matches!(obstacle, Obstacle::WrongWay(_));
    let is_closure = |obstacle: &Obstacle| matches!(obstacle, Obstacle::ClosedNode(_) | Obstacle::ClosedEdge(_));
    let by_arcs: bool = if obstacles.is_empty() { trip.graph.is_directed() } else { obstacles.iter().any(is_arc) };
    let along: &str = if by_arcs { " in the direction of the arcs" } else { "" };
    let without: &str = if obstacles.iter().any(is_closure) { " without the failed nodes and edges" } else { "" };
    let [source, target]: [String; 2] = end_names(trip);
    Reason { obstacles, ..Reason::new(format!("{source} is not connected to {target}{along}{without}")) }
}

pub(super) fn for_walk(trip: &Trip<'_>, parity: Parity) -> Result<Reason, Cancelled> {
    if trip.path()?.is_none() {
        return for_path(trip);
    }
    let obstacles: Vec<Obstacle> = restrictions_to_blame(trip, |freer: &Trip<'_>| freer.walk(parity))?;
    Ok(Reason { obstacles, ..Reason::new(every_route(trip, parity.flipped())) })
}

pub(super) fn for_simple_path(problem: MixedProblem<'_>) -> Result<Reason, Cancelled> {
    let MixedProblem { trip, demand, entry } = problem;
    if trip.source == trip.target {
        let source: &str = &naming::node(trip.graph, trip.source);
        return Ok(Reason::new(format!(
            "a path repeats no node, so the only one from {source} to itself has no edges"
        )));
    }
    // In a plain graph the blocks settle it, without a search.
    if let Demand::Via(edge) = demand
        && trip.restrictions.is_empty()
        && !trip.graph.is_directed()
        && let Some(gate) = parity::gate_to(trip, edge)?
    {
        return Ok(passing_twice(trip.graph, cannot_cross(problem, edge) + WITHOUT_REPEATS, vec![gate]));
    }
    if trip.path()?.is_none() {
        return unreachable(trip);
    }
    let mut reason: Reason = match demand {
        Demand::Length(parity) => wrong_parity(problem, parity)?,
        Demand::Via(edge) => no_crossing(problem, edge)?,
    };
    if reason.obstacles.is_empty() {
        reason.obstacles = restrictions_to_blame(trip, |freer: &Trip<'_>| {
            mixed::any_path(MixedProblem { trip: freer, demand, entry })
        })?;
    }
    if reason.obstacles.is_empty() && !problem.is_undirected() {
        blame_directions(problem, &mut reason)?;
    }
    Ok(reason)
}

fn wrong_parity(problem: MixedProblem<'_>, parity: Parity) -> Result<Reason, Cancelled> {
    let every: String = every_route(problem.trip, parity.flipped());
    if problem.trip.walk(parity)?.is_none() {
        return Ok(Reason::new(every));
    }
    let sentence: String = format!("{every} unless it repeats a node, as {}-walk may", words::parity(parity));
    // Without arcs, the blossoms show where the odd cycles hang.
    if problem.is_undirected() { Ok(Reason::new(sentence)) } else { with_junctions(problem, sentence) }
}

/// The via edge, in the direction that the query or else the file gives it.
fn named_hop(problem: MixedProblem<'_>, edge: EdgeId) -> Hop {
    let from: NodeId = problem.entry.unwrap_or(problem.trip.graph.ends(edge).0);
    Hop { from, edge, to: problem.trip.graph.other_end(edge, from) }
}

fn cannot_cross(problem: MixedProblem<'_>, edge: EdgeId) -> String {
    let (graph, [source, target]): (&Graph, [String; 2]) = (problem.trip.graph, end_names(problem.trip));
    let name: String =
        if problem.entry.is_some() { naming::hop(graph, named_hop(problem, edge)) } else { naming::edge(graph, edge) };
    format!("no route from {source} to {target} can cross {name}")
}

fn no_crossing(problem: MixedProblem<'_>, edge: EdgeId) -> Result<Reason, Cancelled> {
    let (trip, named, cannot): (&Trip<'_>, Hop, String) =
        (problem.trip, named_hop(problem, edge), cannot_cross(problem, edge));
    let crossings: Vec<Hop> = problem.crossings();
    if crossings.is_empty() && named.from != named.to {
        let mut obstacles: Vec<Obstacle> = trip.obstacles_at(named).collect();
        let is_barred: bool = trip.restrictions.is_terminal(named.from) && named.from != trip.source;
        obstacles.extend(is_barred.then_some(Obstacle::Terminal(named.from)));
        return Ok(Reason { obstacles, ..Reason::new(cannot) });
    }
    let mut broken_legs: Vec<Trip<'_>> = Vec::new();
    for hop in &crossings {
        for leg in [Trip { target: hop.from, ..trip.clone() }, Trip { source: hop.to, ..trip.clone() }] {
            if leg.path()?.is_none() {
                broken_legs.push(leg);
                break;
            }
        }
    }
    if let Some(leg) = broken_legs.first().filter(|_| broken_legs.len() == crossings.len()) {
        let reason: Reason = unreachable(leg)?;
        return Ok(Reason { sentence: format!("{cannot}: {}", reason.sentence), ..reason });
    }
    with_junctions(problem, cannot + WITHOUT_REPEATS)
}

fn with_junctions(problem: MixedProblem<'_>, sentence: String) -> Result<Reason, Cancelled> {
    Ok(passing_twice(problem.trip.graph, sentence, mixed::nodes_passed_twice(problem)?))
}

fn passing_twice(graph: &Graph, sentence: String, passed_twice: Vec<NodeId>) -> Reason {
    if passed_twice.is_empty() {
        return Reason::new(sentence);
    }
    let junctions = passed_twice.iter().map(|&node: &NodeId| show::junction(graph, node));
    let sentence: String = format!("{sentence}: it would have to pass {} twice", text::listed(junctions, "or"));
    Reason { passed_twice, ..Reason::new(sentence) }
}

/// Names the one-way edges against which there would be a path, if they are few enough to be the cause.
fn blame_directions(problem: MixedProblem<'_>, reason: &mut Reason) -> Result<(), Cancelled> {
    const MOST_BLAMED: usize = 3;
    let hops: Vec<Hop> = mixed::wrong_ways(problem)?;
    let is_reversed = |hop: &Hop| problem.entry == Some(hop.to) && problem.demand == Demand::Via(hop.edge);
    match hops[..] {
        [hop] if is_reversed(&hop) && problem.trip.obstacles_at(hop).next().is_none() => {
            reason.sentence += &format!("; one can cross {}", naming::hop(problem.trip.graph, hop));
        }
        _ if hops.len() <= MOST_BLAMED && !hops.iter().any(is_reversed) => {
            reason.obstacles = hops.iter().flat_map(|&hop: &Hop| problem.trip.obstacles_at(hop)).collect();
        }
        _ => {}
    }
    Ok(())
}

/// The obstacles on a route that `search` finds with the closures lifted, or else `transit=no`, or else both.
fn restrictions_to_blame(
    trip: &Trip<'_>,
    search: impl Fn(&Trip<'_>) -> Result<Option<Walk>, Cancelled>,
) -> Result<Vec<Obstacle>, Cancelled> {
    let (graph, given): (&Graph, &Restrictions) = (trip.graph, trip.restrictions);
    for (lifts_closures, lifts_transit) in [(true, false), (false, true), (true, true)] {
        if (lifts_closures && !given.has_closures()) || (lifts_transit && !given.has_terminals()) {
            continue;
        }
        let mut freer: Restrictions = if lifts_transit { Restrictions::default() } else { Restrictions::of(graph) };
        freer.set_ends(trip.source, Some(trip.target));
        // No search can add up these weights, whatever else is lifted.
        let is_unfit = |&edge: &EdgeId| !(Cost::ZERO..Cost::INFINITE).contains(&graph.cost(edge));
        graph.edges().filter(is_unfit).for_each(|edge: EdgeId| freer.close_edge(edge));
        if !lifts_closures {
            given.closed_nodes().for_each(|node: NodeId| freer.close_node(node));
            given.closed_edges().for_each(|edge: EdgeId| freer.close_edge(edge));
            given.closed_directions(graph).for_each(|(from, edge)| freer.close_direction(graph, from, edge));
        }
        if let Some(walk) = search(&Trip { restrictions: &freer, ..trip.clone() })? {
            return Ok(trip.obstacles_on(&walk));
        }
    }
    Ok(Vec::new())
}

fn every_route(trip: &Trip<'_>, parity: Parity) -> String {
    let [source, target]: [String; 2] = end_names(trip);
    format!("every route from {source} to {target} has an {} number of edges", words::parity(parity))
}

fn end_names(trip: &Trip<'_>) -> [String; 2] {
    [trip.source, trip.target].map(|end: NodeId| naming::node(trip.graph, end).into_owned())
}
