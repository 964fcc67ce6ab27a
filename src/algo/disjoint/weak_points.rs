//! Why there is no pair: the nodes and edges that every route must cross.
//!
//! Without arcs or restrictions, the blocks give them. Otherwise it goes along one route, flooding
//! the rest of the graph from each node in turn: an element is unavoidable when nothing before it
//! leads to the route beyond it. O(n + m) time.

use rustc_hash::FxHashMap;

use super::problem::{Disjointness, Problem};
use crate::algo::elements::Element;
use crate::algo::search::blocks::Blocks;
use crate::algo::shortest::Trip;
use crate::algo::states::{Move, Plain, Space, State};
use crate::base::control::{Cancelled, Control};
use crate::base::flood::Flood;
use crate::graph::{Direction, EdgeId};

/// Whether the graph's blocks alone show that there are no two routes.
pub(crate) fn lacks_pair_by_shape(problem: Problem<'_>) -> Result<bool, Cancelled> {
    Ok(by_blocks(problem)?.is_none_or(|elements: Vec<Element>| !elements.is_empty()))
}

fn by_blocks(problem: Problem<'_>) -> Result<Option<Vec<Element>>, Cancelled> {
    let Trip { graph, network, control, .. } = problem.trip;
    let mut elements: Option<Vec<Element>> = Blocks::of(graph, network, control)?.between(network, problem.trip.ends());
    if let Some(elements) = elements.as_mut().filter(|_| problem.disjointness == Disjointness::Edge) {
        elements.retain(|element: &Element| matches!(element, Element::Edge(_)));
    }
    Ok(elements)
}

/// The single points of failure, in the order that every route meets them; for [`Disjointness::Edge`],
/// only edges. There are none exactly when two disjoint routes exist. `None` when there is no route.
pub(crate) fn weak_points(problem: Problem<'_>) -> Result<Option<Vec<Element>>, Cancelled> {
    let Trip { graph, restrictions, control, .. } = *problem.trip;
    if restrictions.is_empty() && !graph.is_directed() {
        return by_blocks(problem);
    }
    let space: Plain<'_> = Plain::new(problem.trip);
    let Some(hops) = fewest_hops(&space, control)? else { return Ok(None) };
    let states = hops.iter().map(|&(state, _)| state).chain([space.target()]);
    let places: FxHashMap<State, usize> = states.zip(0..).collect();
    let mut elements: Vec<Element> = Vec::new();
    let mut flood: Flood<State> = Flood::new(space.len());
    // The furthest place on the route that can be reached without the element in question.
    let mut furthest: usize = 0;
    for (place, &(start, edge)) in hops.iter().enumerate() {
        if problem.disjointness == Disjointness::Node && place > 0 && furthest <= place {
            elements.push(Element::Node(space.node(start)));
        }
        flood.seed(start);
        while let Some(state) = flood.pop() {
            control.check()?;
            space.moves(state, Direction::Forward, |step: Move| match places.get(&step.to) {
                Some(_) if step.edge == Some(edge) => {}
                Some(&reached) => furthest = furthest.max(reached),
                None => _ = flood.reach(step.to, ()),
            });
        }
        if furthest <= place {
            elements.push(Element::Edge(edge));
        }
    }
    Ok(Some(elements))
}

/// Each state of a shortest route but the target, with the edge by which it is left.
fn fewest_hops(space: &Plain<'_>, control: &Control) -> Result<Option<Vec<(State, EdgeId)>>, Cancelled> {
    // Flooding back from the target leaves each state with its next hop.
    let mut flood: Flood<State, (State, EdgeId)> = Flood::new(space.len());
    flood.seed(space.target());
    while !flood.has(space.source()) {
        control.check()?;
        let Some(state) = flood.pop() else { return Ok(None) };
        space.moves(state, Direction::Backward, |step: Move| {
            flood.reach(step.to, (state, step.edge.unwrap_or_default()));
        });
    }
    let (mut hops, mut state): (Vec<(State, EdgeId)>, State) = (Vec::new(), space.source());
    while state != space.target() {
        let (next, edge): (State, EdgeId) = flood.via(state);
        hops.push((state, edge));
        state = next;
    }
    Ok(Some(hops))
}
