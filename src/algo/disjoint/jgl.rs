//! The heuristics of De Jongh, Gendreau and Labbé (Operations Research 47, 1999), as Li's
//! Find-Reassemble-Path paper states them. Each returns two node-disjoint routes or none, in
//! O(m log m) time in the size of its space. The third is the second, with the first to fall back on.

use rustc_hash::FxHashSet;

use super::a_star::{AStar, Label, edges};
use super::outcome::{Attempt, Technique};
use super::problem::{Instance, Problem};
use super::routes::{Routes, without_loops};
use super::suurballe::Suurballe;
use crate::algo::states::{Move, Plain, Space};
use crate::base::control::Cancelled;
use crate::graph::{Cost, NodeId, Walk};

/// Heuristic 1: the pair of least transmission cost, with its transitions added afterwards.
/// It finds routes whenever there are any.
pub(super) fn ignoring_transitions(problem: Problem<'_>, plain: &Plain<'_>) -> Result<Option<Attempt>, Cancelled> {
    Instance::with(problem, plain, |instance| Suurballe::new(instance).run(Technique::Blind, |_| Some(Cost::ZERO)))
        .map(Option::flatten)
}

/// Heuristic 2: the cheapest path, and then the cheapest that avoids its inner nodes.
/// A cheapest path that passes a node twice has its loop cut out.
pub(super) fn by_removal(instance: &Instance<'_, impl Space>) -> Result<Option<Attempt>, Cancelled> {
    let problem: Problem<'_> = instance.problem;
    let simple = |labels: Vec<Label>| {
        without_loops(&Walk::along(problem.trip.graph, problem.trip.source, edges(&labels)), |_| true)
    };
    let mut search: AStar = AStar::new(instance.space);
    let Some(first) = search.cheapest(instance, |_| Some(Cost::ZERO))?.map(simple) else { return Ok(None) };
    let removed: FxHashSet<NodeId> = first.nodes[1..first.edges.len()].iter().copied().collect();
    // A first path of one edge has no inner node, so its edge is removed by name.
    let remains = |step: Move| step.edge != Some(first.edges[0]) && !removed.contains(&instance.space.node(step.to));
    let second: Option<Walk> = search.cheapest(instance, |step| remains(step).then_some(Cost::ZERO))?.map(simple);
    let routes: Option<Routes> =
        second.as_ref().map(|second| Routes::along(problem, [first.edges.clone(), second.edges.clone()]));
    Ok(Some(Attempt { technique: Technique::Removal, first, second, overlap: Vec::new(), routes }))
}
