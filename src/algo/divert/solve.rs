//! Chooses the method for a diversion problem.
//!
//! Where the block that holds EDGE is planar and directions do not matter, this is chapter 5 of
//! Steinar Simonnes's thesis "Diverting Networks with Odd Paths" (2024), in O(m log n) time, and the
//! deadline plays no part. Elsewhere no polynomial method is known, and with arcs the problem is NP-hard.

use std::sync::Arc;

use fixedbitset::FixedBitSet;

use super::block::Block;
use super::dual::Dual;
use super::instance::Instance;
use super::outcome::{Diversion, Listener, Method, Obstacle, Outcome};
use super::problem::DiversionProblem;
use super::{blame, search};
use crate::algo::flow::{CutSide, Dart, FlowNeighbour};
use crate::base::control::Cancelled;
use crate::graph::{Cost, EdgeId, Hop, NodeId, Walk};

/// The cheapest diversion, or the best found by the deadline. Without arcs and kept edges, one is
/// found even after the deadline.
pub(crate) fn solve(problem: &DiversionProblem<'_>, listener: Listener<'_>) -> Result<Outcome, Cancelled> {
    if let Some(obstacle) = plain_obstacle(problem) {
        return Ok(Outcome::Impossible(obstacle));
    }
    let Some(reference) = problem.route_without(&[problem.edge])? else { return without_detour(problem) };
    if let Some(dual) = Dual::of_graph(problem)? {
        let has_kept: bool = problem.has_kept();
        let usable = |edge: EdgeId| !has_kept || problem.closing_cost(edge).is_finite();
        if let Some(cycle) = dual.cheapest_cycle(problem.edge, &reference.edges, usable, problem.control)? {
            let faces: Vec<Vec<EdgeId>> = faces(problem, &dual, problem.edge, &cycle);
            return Ok(Outcome::Found(Diversion { cut: cycle, method: Method::Dual { reference, faces } }));
        }
    }
    match Block::around(problem)? {
        Ok(block) => solve_block(problem, block, reference, listener),
        Err(obstacle) => Ok(Outcome::Impossible(obstacle)),
    }
}

/// What can be seen without a search.
fn plain_obstacle(problem: &DiversionProblem<'_>) -> Option<Obstacle> {
    let posts: [NodeId; 2] = problem.graph.ends(problem.edge).into();
    if problem.source == problem.target {
        Some(Obstacle::SameEnds)
    } else if posts[0] == posts[1] {
        Some(Obstacle::SelfLoop)
    } else if problem.restrictions.bars_edge(problem.edge) {
        Some(Obstacle::Impassable)
    } else if problem.entries().is_empty() {
        Some(Obstacle::ClosedDirection)
    } else {
        posts.into_iter().find(|&post: &NodeId| !problem.restrictions.allows_node(post)).map(Obstacle::NoTransit)
    }
}

/// When no route avoids EDGE. S then reaches only one post without it, so all routes cross it the same way.
fn without_detour(problem: &DiversionProblem<'_>) -> Result<Outcome, Cancelled> {
    let is_right_way = |hop: Hop| hop.edge == problem.edge && problem.entries().contains(&hop.from);
    Ok(match problem.route_without(&[])? {
        None => Outcome::Impossible(Obstacle::Disconnected),
        Some(route) if route.hops().any(is_right_way) => {
            Outcome::Found(Diversion { cut: Vec::new(), method: Method::Unavoidable })
        }
        Some(_) => Outcome::Impossible(Obstacle::WrongWay),
    })
}

fn solve_block(
    problem: &DiversionProblem<'_>,
    mut block: Block,
    reference: Walk,
    listener: Listener<'_>,
) -> Result<Outcome, Cancelled> {
    if let Err(blockages) = blame::rule_out_directions(&mut block) {
        return Ok(Outcome::Impossible(Obstacle::Blocked(blockages)));
    }
    let (instance, mut lower): (&Instance, Cost) = (&block.instance, Cost::ZERO);
    if instance.graph.is_symmetric()
        && let Some(embedding) = instance.graph.embedding(problem.control)?
    {
        let dual: Dual = Dual::new(
            Arc::new(embedding),
            |edge: EdgeId| Some(instance.graph.capacity(Dart::along(edge))),
            problem.control,
        )?;
        // The block may have dropped an arc between the posts. Every cycle crosses all edges there, so EDGE can stand in.
        let posts: [NodeId; 2] = problem.graph.ends(problem.edge).into();
        let joins_posts = |hop: &Hop| posts.contains(&hop.from) && posts.contains(&hop.to);
        let others: Vec<EdgeId> =
            reference.hops().filter(|hop: &Hop| !joins_posts(hop)).map(|hop: Hop| hop.edge).collect();
        let mut crossed: Vec<EdgeId> = block.local_edges(&others);
        crossed.extend(reference.hops().find(joins_posts).map(|_| Block::EDGE));
        let is_closable = |edge: EdgeId| instance.graph.capacity(Dart::along(edge)).is_finite();
        let Some(cycle) = dual.cheapest_cycle(Block::EDGE, &crossed, is_closable, problem.control)? else {
            return Ok(Outcome::Impossible(Obstacle::Exhausted));
        };
        let closed: FixedBitSet = cycle.iter().map(|edge: &EdgeId| edge.index()).collect();
        let is_uncut = |next: FlowNeighbour| !closed.contains(next.dart.edge().index());
        let source_side: FixedBitSet = instance.graph.flood(instance.ends[0], CutSide::Source, is_uncut);
        let outward = |&edge: &EdgeId| {
            let dart: Dart = Dart::along(edge);
            block.graph_edge(if source_side.contains(instance.graph.tail(dart).index()) { dart } else { dart.twin() })
        };
        let cut: Vec<EdgeId> = cycle.iter().map(outward).collect();
        if instance.is_reversible || source_side.contains(instance.posts[0].index()) {
            let faces = faces(problem, &dual, Block::EDGE, &cycle).into_iter();
            let faces: Vec<Vec<EdgeId>> = faces.map(|face: Vec<EdgeId>| face.iter().map(outward).collect()).collect();
            return Ok(Outcome::Found(Diversion { cut, method: Method::Dual { reference, faces } }));
        }
        // The dual cannot tell the directions of EDGE apart. Its cycle has the wrong one, and is only a bound.
        lower = problem.cost(&cut);
    }
    search::run(problem, &block, lower, listener)
}

fn faces(problem: &DiversionProblem<'_>, dual: &Dual, edge: EdgeId, cycle: &[EdgeId]) -> Vec<Vec<EdgeId>> {
    if problem.wants_steps { dual.faces_along(edge, cycle) } else { Vec::new() }
}
