//! Why there is no pair: the nodes and edges that every route must cross.

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::space::{Plain, Space, State, Way};
use super::{Kind, Part, Problem};
use crate::algo::search::network::Network;
use crate::base::control::{Cancelled, Control};
use crate::graph::{EdgeId, Walk};

#[derive(Clone, Debug)]
pub(crate) struct WeakPoints {
    /// A route with the fewest edges.
    pub(crate) route: Walk,
    /// In the order that every route meets them. For [`Kind::Edge`], only edges.
    /// There are none exactly when two disjoint routes exist.
    pub(crate) parts: Vec<Part>,
}

/// The single points of failure, or `None` when the source does not reach the target.
///
/// It goes along one route, exploring the rest of the graph from each node in turn. A part is
/// unavoidable when nothing before it leads to the route beyond it. O(n + m) time.
pub(crate) fn weak_points(problem: Problem<'_>) -> Result<Option<WeakPoints>, Cancelled> {
    let network = Network::of(problem.graph, problem.control)?;
    let space = Plain::new(problem, &network);
    let Some(hops) = fewest_hops(&space, problem.control)? else { return Ok(None) };
    let states = hops.iter().map(|&(state, _)| state).chain([space.target()]);
    let places: FxHashMap<State, usize> = states.zip(0..).collect();
    let (mut parts, mut furthest) = (Vec::new(), 0);
    let (mut seen, mut stack) = (FixedBitSet::with_capacity(space.len()), Vec::new());
    for (place, &(start, edge)) in hops.iter().enumerate() {
        if problem.kind == Kind::Node && place > 0 && furthest <= place {
            parts.push(Part::Node(space.node(start)));
        }
        stack.push(start);
        while let Some(state) = stack.pop() {
            problem.control.check()?;
            space.moves(state, Way::Forward, |step| match places.get(&step.to) {
                Some(_) if step.edge == Some(edge) => {}
                Some(&reached) => furthest = furthest.max(reached),
                None => stack.extend((!seen.put(step.to.index())).then_some(step.to)),
            });
        }
        if furthest <= place {
            parts.push(Part::Edge(edge));
        }
    }
    let route = Walk::along(problem.graph, problem.source, hops.iter().map(|&(_, edge)| edge).collect());
    Ok(Some(WeakPoints { route, parts }))
}

/// Each state of a shortest route but the target, with the edge by which it is left.
fn fewest_hops(space: &Plain<'_>, control: &Control) -> Result<Option<Vec<(State, EdgeId)>>, Cancelled> {
    let mut onward: Vec<Option<(State, EdgeId)>> = vec![None; space.len()];
    let mut queue = VecDeque::from([space.target()]);
    while let Some(mut state) = queue.pop_front() {
        control.check()?;
        if state == space.source() {
            let mut hops = Vec::new();
            while let Some((next, edge)) = onward[state.index()] {
                hops.push((state, edge));
                state = next;
            }
            return Ok(Some(hops));
        }
        space.moves(state, Way::Backward, |step| {
            if step.to != space.target() && onward[step.to.index()].is_none() {
                onward[step.to.index()] = step.edge.map(|edge| (state, edge));
                queue.push_back(step.to);
            }
        });
    }
    Ok(None)
}
