//! How the routes were found: the first path, its reversal, the overlaps and the reassembly.

use super::elements::{element_name, some_of};
use super::marks::{self, LINES};
use super::route_list::RouteList;
use crate::algo::disjoint::{Attempt, Disjointness, Outcome, Problem, Routes, Technique};
use crate::algo::elements::Risks;
use crate::algo::states::route_cost;
use crate::graph::{Cost, Graph, NodeId, Restrictions, Walk};
use crate::query::problems::naming;
use crate::query::show;
use crate::scene::{EdgeMark, Overlay, Sample, Step, Steps, Stroke, Tone};
use crate::text;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    First,
    /// The first path is reversed or removed.
    Altered,
    Second,
    Overlap,
    Pair,
    Clash,
}

#[derive(Debug)]
pub(super) struct Derivation {
    ends: (NodeId, NodeId),
    disjointness: Disjointness,
    restrictions: Restrictions,
    outcome: Outcome,
    /// Each with the index of its attempt. One more step, the result, may follow.
    stages: Vec<(usize, Stage)>,
}

impl Derivation {
    pub(super) fn new(problem: Problem<'_>, outcome: Outcome) -> Self {
        let mut stages: Vec<(usize, Stage)> = Vec::new();
        for (index, attempt) in outcome.attempts.iter().enumerate() {
            let clashes: bool =
                attempt.routes.as_ref().is_some_and(|routes| !routes.shared_elements(problem.disjointness).is_empty());
            let all = [
                (Stage::First, true),
                (Stage::Altered, true),
                (Stage::Second, true),
                (Stage::Overlap, !attempt.overlap.is_empty()),
                (Stage::Pair, attempt.routes.is_some()),
                (Stage::Clash, clashes),
            ];
            stages.extend(all.into_iter().filter(|&(_, happens)| happens).map(|(stage, _)| (index, stage)));
        }
        let ends: (NodeId, NodeId) = (problem.trip.source, problem.trip.target);
        Self {
            ends,
            disjointness: problem.disjointness,
            restrictions: problem.trip.restrictions.clone(),
            outcome,
            stages,
        }
    }

    fn stage(&self, graph: &Graph, index: usize, stage: Stage) -> Step {
        let attempt: &Attempt = &self.outcome.attempts[index];
        match (stage, &attempt.routes) {
            (Stage::First, _) => first(graph, attempt, index > 0),
            (Stage::Altered, _) => altered(graph, attempt),
            (Stage::Overlap, _) => overlap(graph, attempt),
            (Stage::Pair, Some(routes)) => pair(graph, attempt, routes),
            (Stage::Clash, Some(routes)) => clash(graph, routes, self.disjointness),
            _ => second(graph, attempt),
        }
    }

    fn result(&self, graph: &Graph, routes: &Routes) -> Step {
        let (outcome, cost) = (&self.outcome, show::cost(graph, routes.cost()));
        let bounds: String = text::count(outcome.relaxations, "bound");
        let clashed: bool = self.stages.iter().any(|&(_, stage)| stage == Stage::Clash);
        let sentence = match outcome.lower_bound {
            Some(_) if !clashed => format!("Nothing is used twice, so {cost} is the least that any pair can cost."),
            Some(_) if outcome.is_optimal() => {
                format!("Pricing and forbidding the clashes proves, in {bounds}, that this pair at {cost} is the best.")
            }
            Some(bound) => format!(
                "Time runs out after {bounds}: this pair costs {cost}, and none costs less than {}.",
                show::cost(graph, bound)
            ),
            None if outcome.attempts.iter().filter(|attempt| attempt.routes.is_some()).count() > 1 => {
                format!("The cheaper of the two pairs is kept, at {cost}.")
            }
            None => format!("The heuristic stops here, at {cost}, without proof that no pair is cheaper."),
        };
        with_routes(graph, routes, sentence)
    }
}

impl Steps for Derivation {
    fn count(&self) -> usize {
        self.stages.len() + usize::from(self.outcome.routes.is_some())
    }

    fn step(&self, graph: &Graph, index: usize) -> Step {
        let mut step: Step = match (self.stages.get(index), &self.outcome.routes) {
            (Some(&(attempt, stage)), _) => self.stage(graph, attempt, stage),
            (None, Some(routes)) => self.result(graph, routes),
            (None, None) => Step::default(),
        };
        step.overlay.add_ends(self.ends.0, self.ends.1);
        step.overlay.add_failures(graph, &self.restrictions);
        step
    }
}

fn path_text(graph: &Graph, walk: &Walk) -> String {
    naming::nodes(graph, &walk.nodes, " > ")
}

fn first(graph: &Graph, attempt: &Attempt, is_fallback: bool) -> Step {
    let (walk, mut overlay) = (&attempt.first, Overlay::default());
    marks::add_line(&mut overlay, graph, walk, LINES[0], "first path");
    let (opening, cost) = match attempt.technique {
        Technique::Blind if is_fallback => {
            ("Removing that path elements the ends, so jgl1 starts again without transitions: its", walk.cost(graph))
        }
        Technique::Blind => ("With transitions ignored, the", walk.cost(graph)),
        _ => ("The", route_cost(graph, walk)),
    };
    let sentence = format!("{opening} first path is {}, at {}.", path_text(graph, walk), show::cost(graph, cost));
    Step { sentence, overlay, tables: Vec::new() }
}

fn altered(graph: &Graph, attempt: &Attempt) -> Step {
    let (first, mut overlay) = (&attempt.first, Overlay::default());
    let sentence = if attempt.technique == Technique::Removal {
        let mut removed: Restrictions = Restrictions::default();
        first.nodes[1..first.edges.len()].iter().for_each(|&node| removed.close_node(node));
        first.edges.iter().for_each(|&edge| removed.close_edge(edge));
        overlay.add_failures(graph, &removed);
        overlay.legend = vec![(Sample::Line(Stroke::Dashed, Tone::Closed), "removed".to_owned())];
        "The first path is removed, with its inner nodes and all their edges."
    } else {
        let mut reversed: Walk = first.clone();
        reversed.nodes.reverse();
        reversed.edges.reverse();
        marks::add_line(&mut overlay, graph, &reversed, LINES[0], "first path, reversed");
        if attempt.technique == Technique::Reversal {
            "The first path is reversed: a second path that meets it must go back along it, and pays to."
        } else {
            "The first path is reversed: a second path may go back along it, and gets the cost refunded."
        }
    };
    Step { sentence: sentence.to_owned(), overlay, tables: Vec::new() }
}

fn second(graph: &Graph, attempt: &Attempt) -> Step {
    let mut step: Step = altered(graph, attempt);
    step.sentence = match &attempt.second {
        Some(walk) => {
            marks::add_line(&mut step.overlay, graph, walk, LINES[1], "second path");
            format!("The second path is {}.", path_text(graph, walk))
        }
        None => "No second path reaches the target.".to_owned(),
    };
    step
}

fn overlap(graph: &Graph, attempt: &Attempt) -> Step {
    let mut overlay: Overlay = Overlay::default();
    marks::add_line(&mut overlay, graph, &attempt.first, LINES[0], "first path");
    if let Some(second) = &attempt.second {
        marks::add_line(&mut overlay, graph, second, LINES[1], "second path");
    }
    overlay.edges.extend(attempt.overlap.iter().map(|&edge| (edge, EdgeMark::new(Stroke::Dashed, Tone::Notice))));
    overlay.explain(Sample::Line(Stroke::Dashed, Tone::Notice), "overlap");
    let edges: String = some_of(&attempt.overlap, "edge", "and", |edge| naming::edge(graph, edge));
    Step { sentence: format!("The paths overlap on {edges}, in opposite directions."), overlay, tables: Vec::new() }
}

fn pair(graph: &Graph, attempt: &Attempt, routes: &Routes) -> Step {
    let cost: String = show::cost(graph, routes.cost());
    let how: &str = if attempt.overlap.is_empty() {
        "The paths do not overlap, so they are the two routes"
    } else {
        "Reassembled at the ends of the overlaps, the pieces make two routes"
    };
    let transmission: Cost = routes.walks.iter().map(|walk| walk.cost(graph)).sum();
    let added: &str = if attempt.technique == Technique::Blind && transmission < routes.cost() {
        " with transitions added"
    } else {
        ""
    };
    with_routes(graph, routes, format!("{how}, at {cost}{added}."))
}

fn clash(graph: &Graph, routes: &Routes, disjointness: Disjointness) -> Step {
    let elements = routes.shared_elements(disjointness);
    let names: String =
        some_of(&elements, if disjointness == Disjointness::Node { "node" } else { "edge" }, "and", |element| {
            element_name(graph, &Risks::default(), element)
        });
    let cost: String = show::cost(graph, routes.cost());
    let mut step: Step =
        with_routes(graph, routes, format!("These routes use {names} twice, so {cost} is only a lower bound."));
    marks::flag(&mut step.overlay, &Risks::default(), &elements, "used twice");
    step
}

fn with_routes(graph: &Graph, routes: &Routes, sentence: String) -> Step {
    let list: RouteList = RouteList::protecting(routes);
    Step { sentence, overlay: list.overlay(graph), tables: vec![list.cost_table(graph)] }
}
