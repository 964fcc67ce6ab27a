//! Why there is no diversion, in the user's terms.

use std::borrow::Cow;

use super::closures::{mark_chosen, mark_to_blame};
use crate::algo::divert::{Blockage, Cause, DiversionProblem, Obstacle};
use crate::algo::flow::CutSide;
use crate::graph::{EdgeId, Graph, NodeId};
use crate::query::problems::naming;
use crate::query::{Answer, Detail, show};
use crate::scene::Overlay;

pub(super) fn answer(problem: &DiversionProblem<'_>, obstacle: &Obstacle, detail: Detail) -> Answer {
    let mut answer: Answer = Answer::none(sentence(problem, obstacle));
    if detail >= Detail::Scene {
        mark(&mut answer.scene.overlay, obstacle);
        mark_chosen(&mut answer.scene.overlay, problem.edge);
    }
    answer
}

fn sentence(problem: &DiversionProblem<'_>, obstacle: &Obstacle) -> String {
    let graph: &Graph = problem.graph;
    let [source, target]: [Cow<'_, str>; 2] =
        [problem.source, problem.target].map(|end: NodeId| naming::node(graph, end));
    let edge: String = naming::chosen(graph, problem.edge, problem.entry);
    let cannot: String = format!("no route from {source} to {target} can use {edge}");
    match obstacle {
        Obstacle::SameEnds => {
            format!("{source} is both source and target, so no closure can force traffic over {edge}")
        }
        Obstacle::SelfLoop => format!("{edge} is a self-loop, which traffic can always skip"),
        Obstacle::Impassable => format!("{cannot}: its weight is infinite"),
        Obstacle::ClosedDirection => format!("{cannot}: that direction of it is closed"),
        Obstacle::NoTransit(node) => format!("{cannot}: {} has transit=no", show::junction(graph, *node)),
        Obstacle::Disconnected => format!("{source} is not connected to {target}, so there is no traffic to divert"),
        Obstacle::Elsewhere => format!("{edge} is not connected to {source} and {target}"),
        Obstacle::Behind(node) => {
            format!("{cannot}: it would have to pass {} twice, there and back", show::junction(graph, *node))
        }
        Obstacle::WrongWay => format!("every route from {source} to {target} crosses {edge} the other way"),
        Obstacle::Blocked(blockages) => {
            let mut clauses: Vec<String> =
                blockages.iter().map(|blockage: &Blockage| clause(problem, blockage)).collect();
            clauses.dedup();
            if clauses.len() > 1 {
                for (clause, blockage) in clauses.iter_mut().zip(blockages) {
                    *clause = format!("entering it at {}, {clause}", naming::node(graph, blockage.posts[0]));
                }
            }
            format!("traffic from {source} to {target} cannot be forced over {edge}: {}", clauses.join("; "))
        }
        Obstacle::Exhausted if problem.has_kept() => {
            format!("traffic from {source} to {target} cannot be forced over {edge} while the kept edges stay open")
        }
        Obstacle::Exhausted => format!("{cannot}: every way there meets every way on from it"),
    }
}

fn clause(problem: &DiversionProblem<'_>, Blockage { posts, cause }: &Blockage) -> String {
    let graph: &Graph = problem.graph;
    let streets = |edges: &[EdgeId]| show::some_of(edges.iter().map(|&edge: &EdgeId| show::street(graph, edge)));
    match cause {
        Cause::Junction(node) => format!("a route would have to pass {} twice", show::junction(graph, *node)),
        Cause::Junctions(node) => {
            format!("a route would have to pass some node twice, such as {}", show::junction(graph, *node))
        }
        Cause::OneWay(side, arcs) => {
            let ends: [NodeId; 2] =
                if *side == CutSide::Source { [problem.source, posts[0]] } else { [posts[1], problem.target] };
            let [from, to]: [Cow<'_, str>; 2] = ends.map(|end: NodeId| naming::node(graph, end));
            let why: String = if arcs.is_empty() {
                String::new()
            } else {
                format!(" without going against the one-way {}", streets(arcs))
            };
            format!("there is no way from {from} to {to}{why}")
        }
        Cause::Kept(edges) => format!("it could get past over {}, which must stay open", streets(edges)),
    }
}

fn mark(overlay: &mut Overlay, obstacle: &Obstacle) {
    match obstacle {
        Obstacle::Behind(node) => mark_to_blame(overlay, &[*node], &[], "the only way to the chosen edge"),
        Obstacle::NoTransit(node) => mark_to_blame(overlay, &[*node], &[], "in the way"),
        Obstacle::Blocked(blockages) => {
            for Blockage { cause, .. } in blockages {
                match cause {
                    Cause::Junction(node) | Cause::Junctions(node) => mark_to_blame(overlay, &[*node], &[], "to blame"),
                    Cause::OneWay(_, edges) | Cause::Kept(edges) => mark_to_blame(overlay, &[], edges, "to blame"),
                }
            }
        }
        _ => {}
    }
}
