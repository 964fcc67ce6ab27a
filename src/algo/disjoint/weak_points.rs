//! Why there is no pair: the nodes and edges that every route must cross.
//!
//! It goes along one route, flooding the rest of the graph from each node in turn. An element is
//! unavoidable when nothing before it leads to the route beyond it. O(n + m) time.

use rustc_hash::FxHashMap;

use super::problem::{Disjointness, Problem};
use crate::algo::elements::Element;
use crate::algo::shortest::Trip;
use crate::algo::states::{Move, Plain, Space, State};
use crate::base::control::{Cancelled, Control};
use crate::base::flood::Flood;
use crate::graph::{Direction, EdgeId, Walk};

#[derive(Clone, Debug)]
pub(crate) struct WeakPoints {
    /// A route with the fewest edges.
    pub(crate) route: Walk,
    /// In the order that every route meets them. For [`Disjointness::Edge`], only edges.
    /// There are none exactly when two disjoint routes exist.
    pub(crate) elements: Vec<Element>,
}

/// The single points of failure, or `None` when the source does not reach the target.
pub(crate) fn weak_points(problem: Problem<'_>) -> Result<Option<WeakPoints>, Cancelled> {
    let Trip { graph, source, control, .. } = *problem.trip;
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
    let route: Walk = Walk::along(graph, source, hops.iter().map(|&(_, edge)| edge).collect());
    Ok(Some(WeakPoints { route, elements }))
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
